/** Messages and progress, on standard error. */
import { setImmediate } from "node:timers/promises";
import { writeWhole } from "./blocking.js";
import { systemCode } from "./errors.js";

const STDERR = 2;
const CLEAR_LINE = "\r\x1b[K";
const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 24;

let progressShown = false;
let diverted: ((message: string) => void) | undefined;

/** Text from a file or a broadcast, made unable to command a terminal. Line ends stay. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, "\ufffd");
}

/** A message that cannot be written, as to a closed pipe or a full disk, is lost, and the work goes on. */
function write(text: string): void {
  try {
    writeWhole(STDERR, Buffer.from(text));
  } catch (error) {
    if (!systemCode(error)) throw error;
  }
}

function clearProgress(): void {
  if (progressShown) write(CLEAR_LINE);
  progressShown = false;
}

/** Tells the user something that is not a result. */
export function tell(message: string): void {
  if (diverted) return diverted(printable(message));
  clearProgress();
  write(`${printable(message)}\n`);
}

/** Sends messages elsewhere, as to an editor, until the result is called. */
export function divertMessages(to: (message: string) => void): () => void {
  diverted = to;
  return () => (diverted = undefined);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

/** A progress line, shown on a terminal once the work has proved long. */
export class Progress {
  #nextDraw = performance.now() + QUIET_MILLISECONDS;

  /**
   * Call this several times a second. It also lets signals such as Ctrl-C be handled.
   * @param fraction - From 0 to 1; anything else when the end is not known.
   */
  async update(fraction: number, describe: () => string): Promise<void> {
    if (performance.now() < this.#nextDraw) return;
    this.#nextDraw = performance.now() + REDRAW_MILLISECONDS;
    if (process.stderr.isTTY) {
      const known = fraction > 0 && fraction <= 1;
      const bar = known ? `${"█".repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, "░")} ` : "";
      write(`${CLEAR_LINE}${bar}${describe()}`);
      progressShown = true;
    }
    await setImmediate();
  }

  done(): void {
    clearProgress();
  }
}
