import { writeSync } from "node:fs";
import { systemCode } from "./errors.js";

const RETRY_MILLISECONDS = 2;
const never = new Int32Array(new SharedArrayBuffer(4));

/** Waits a moment, without turning the event loop. */
export function pause(): void {
  Atomics.wait(never, 0, 0, RETRY_MILLISECONDS);
}

/** Reads or writes as if the descriptor were blocking; another process may have left a shared pipe otherwise. */
export function blocking(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (systemCode(error) === "EOF") return 0; // the end of a pipe on Windows
      if (systemCode(error) !== "EAGAIN") throw error;
      pause();
    }
  }
}

export function writeWhole(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += blocking(() => writeSync(descriptor, bytes, done));
}
