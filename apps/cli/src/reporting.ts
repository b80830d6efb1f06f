/** The terminal as the listener of a job on a recording. */
import type { ReadOptions } from "@tv/recordings";
import { Progress, warn } from "./io/terminal.js";

export function reporting(progress = new Progress()): Required<Pick<ReadOptions, "warn" | "onProgress">> {
  return { warn, onProgress: ({ fraction, text }) => progress.update(fraction, () => text) };
}
