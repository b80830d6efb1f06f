/** The user's keyboard as the set's terminal, with the set held to real time. */
import type { Machine } from "@tv/chassis";
import { checkNeeds, type RunOptions } from "@tv/session";
import { setTimeout } from "node:timers/promises";
import { tell } from "../io/terminal.js";

const [CTRL_C, CTRL_RIGHT_BRACKET] = [0x03, 0x1d];
/** A key gives a few bytes at most; more at once were pasted. */
const MOST_TYPED = 4;
const TWICE_MILLISECONDS = 500;
/** A set that has fallen further behind than this does not hurry to catch up. */
const MOST_LAG_MILLISECONDS = 100;

/** How a run goes with a person at the keyboard. */
interface Keyboard extends Required<Pick<RunOptions, "sliceSeconds" | "isOver">> {
  /** Waits until the real world has caught up with the set. */
  readonly keepPace: () => Promise<void>;
  readonly close: () => void;
}

export function attachKeyboard(tv: Machine): Keyboard {
  checkNeeds(tv, { serial: "--serial-in" });
  const { stdin } = process;
  let over = false;
  let lastBreak = -Infinity;
  let origin = performance.now() - tv.seconds * 1000;
  tell(`The ${tv.board.part} is on this terminal. Ctrl-] leaves, and so does Ctrl-C twice.`);
  stdin.setRawMode(true);
  stdin.on("end", () => (over = true));
  stdin.on("data", (bytes: Buffer) => {
    over ||= bytes.includes(CTRL_RIGHT_BRACKET);
    const breaks = bytes.filter((byte) => byte === CTRL_C).length;
    if (breaks > 0) {
      if (breaks > 1 || performance.now() - lastBreak < TWICE_MILLISECONDS) process.kill(process.pid, "SIGINT");
      lastBreak = performance.now();
    }
    if (!over) tv.terminal?.send(bytes, { typed: bytes.length <= MOST_TYPED });
  });
  return {
    sliceSeconds: 0.01,
    isOver: () => over,
    keepPace() {
      const ahead = origin + tv.seconds * 1000 - performance.now();
      if (ahead < -MOST_LAG_MILLISECONDS) origin -= ahead;
      return setTimeout(Math.max(0, ahead));
    },
    close() {
      stdin.setRawMode(false);
      stdin.destroy();
    },
  };
}
