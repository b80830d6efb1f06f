/** Runs the built command as a user does. `npm test` builds it first. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const BIN = fileURLToPath(new URL("../../bin/tv.js", import.meta.url));

/** Gives `tv`, which runs in a scratch folder, and `path`, which names a file there. Call it at the top of a file. */
export function inScratchFolder() {
  const cwd = mkdtempSync(join(tmpdir(), "tv café "));
  afterAll(() => rmSync(cwd, { recursive: true, force: true }));
  return {
    path: (name = "") => join(cwd, name),
    tv(args: string[], input?: Uint8Array | string) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
        cwd,
        input,
        maxBuffer: 2 ** 30,
      });
      return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
    },
  };
}
