import { writeSync } from "node:fs";
import { systemCode } from "./errors.js";

const RETRY_MILLISECONDS = 2;
const never = new Int32Array(new SharedArrayBuffer(4));

/** Reads or writes as if the descriptor were blocking; another process may have left a shared pipe otherwise. */
export function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (systemCode(error) === "EOF") return 0; // the end of a pipe on Windows
      if (systemCode(error) !== "EAGAIN") throw error;
      Atomics.wait(never, 0, 0, RETRY_MILLISECONDS);
    }
  }
}

export function writeWhole(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += blocking(() => writeSync(descriptor, bytes, done));
}
