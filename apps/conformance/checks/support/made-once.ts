import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";

const POLL_MS = 200;

/** A folder that `make` fills once in a run. The first file to ask makes it, and those in other processes wait. */
export function madeOnce(name: string, make: (folder: string) => void): string {
  const folder = join(inject("sharedFolder"), name);
  const outcome = `${folder}.outcome`;
  const first = mkdirSync(folder, { recursive: true }) !== undefined;
  if (first) {
    let failure = "";
    try {
      make(folder);
    } catch (error) {
      failure = String(error);
    }
    writeFileSync(`${outcome}.part`, failure);
    renameSync(`${outcome}.part`, outcome);
  }
  while (!existsSync(outcome)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, POLL_MS);
  const failure = readFileSync(outcome, "utf8");
  if (failure) throw new Error(failure);
  return folder;
}
