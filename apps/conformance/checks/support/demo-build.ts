import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { madeOnce } from "./made-once.js";
import { root } from "./outside.js";

/** Builds the demo programs, once in a run: a folder with SDCC's files for each image, and how the check of the committed ones ended. */
export function demoBuild() {
  const folder = madeOnce("demo-build", (into) => {
    const args = [join(root, "packages/firmware/scripts/build-images.mjs"), "--check", "--listings", into];
    const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    writeFileSync(join(into, "check.json"), JSON.stringify({ status, stderr }));
  });
  return { folder, check: JSON.parse(readFileSync(join(folder, "check.json"), "utf8")) };
}
