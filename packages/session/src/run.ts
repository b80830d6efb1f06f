/** A run of a set from start to end, in slices between which its host can show progress or stop it. */
import type { Machine } from "@tv/chassis";
import { explainWaits, type Wait } from "@tv/chassis/waits";
import type { CodeAddress, StopReason } from "@tv/mcs51-core";
import { checkArgument, hex, InputError, WiringError } from "@tv/sim";
import { Expectation } from "./expect.js";
import { note, type Notice } from "./notices.js";
import { emptyChannel } from "./reception.js";
import type { TelevisionSet } from "./switch-on.js";

/** How long a run lasts when nothing says: alone, after its last key, and while it waits for an address or a text. */
const USUAL_SECONDS = { least: 5, afterKeys: 3, until: 1000, expect: 60 };
/** A screen is read for an expected text once in each field, of either standard. */
const LOOK_SECONDS = 1 / 60;
/** Enough for one whole frame, wherever in a frame it starts. */
const LAST_FRAME_SECONDS = 0.085;

/** Something to do to the set in the course of a run. */
export interface TimedAction {
  /** What a message calls it. */
  readonly name: string;
  /** From the run's start. */
  readonly seconds: number;
  readonly act: () => void;
}

/**
 * How to run. With no limit, a run lasts 5 s, or 3 s past the last key; it waits up to 1,000 s for `until`, and up to
 * 60 s past the last key for `expect`.
 */
export interface RunOptions {
  readonly seconds?: number;
  /** Machine cycles. With `seconds` too, the shorter counts. */
  readonly cycles?: number;
  /** Stop before the instruction at this address. */
  readonly until?: CodeAddress;
  /** Stop when the screen or the serial output shows this text, or has shown each of these in turn. */
  readonly expect?: string | readonly string[];
  readonly actions?: readonly TimedAction[];
  /** Scan the last frame line by line, for a screenshot. */
  readonly drawEnd?: boolean;
  /** Whether the run will go on from a snapshot, so that keys which are still to come are not lost. */
  readonly goesOn?: boolean;
  /** Emulated time between looks at the real world; 0.1 s by default. */
  readonly sliceSeconds?: number;
  /** Asked after each slice. True ends the run, as if its time were over. */
  readonly isOver?: () => boolean;
  /** Awaited after each slice, with the fraction that is done. */
  readonly onProgress?: (fraction: number) => void | Promise<void>;
}

/** How a run ended. */
export interface RunResult {
  readonly stop: "until" | "expect" | "time";
  /** The first text of `expect` that was not shown. */
  readonly missing?: string;
  /** What was left undone, each finding, and each of the `waits`. */
  readonly notices: readonly Notice[];
  /** What the firmware is waiting for. */
  readonly waits: readonly Wait[];
}

/** A run ends with a whole instruction. Its snapshot notes the ticks past its time, so that runs add up exactly. */
function ticksToRun(
  { tv, labels }: TelevisionSet,
  { seconds = Infinity, cycles = Infinity, until, expect }: RunOptions,
): number {
  const { clock } = tv.circuit;
  if (![seconds, cycles].every((limit) => typeof limit === "number" && limit >= 0)) {
    throw new TypeError("a run's seconds and cycles are numbers from 0 up");
  }
  const overrun = Math.max(0, Number(labels.overrun) || 0);
  const asked = Math.min(clock.ticks(seconds) - overrun, cycles * tv.ticksPerCycle);
  if (asked < Infinity) return asked;
  if (until) return clock.ticks(USUAL_SECONDS.until);
  const keys = Math.max(0, tv.controls.busyUntil - tv.seconds);
  if (expect !== undefined) return clock.ticks(keys + USUAL_SECONDS.expect);
  return clock.ticks(Math.max(USUAL_SECONDS.least, keys + USUAL_SECONDS.afterKeys));
}

function keysLeft({ controls: { queued } }: Machine): string[] {
  const more = queued.length > 1 ? ` and ${queued.length - 1} more` : "";
  return queued.length > 0 ? [`the run ended before the key "${queued[0]}"${more}`] : [];
}

/** Blocks take a snapshot's state on trust, so one that was tampered with may trip them long after it was loaded. */
function runFurther({ tv, contents: { snapshot } }: TelevisionSet, tick: number): StopReason {
  try {
    return tv.runTo(tick);
  } catch (error) {
    const isFault = error instanceof TypeError || error instanceof RangeError || error instanceof WiringError;
    if (!snapshot || !isFault) throw error;
    const message = `${snapshot.name}: the set cannot go on from this snapshot, which may be damaged: ${error.message}`;
    throw Object.assign(new InputError(message), { cause: error });
  }
}

function bytesLeft({ terminal }: Machine): string[] {
  const count = terminal?.pending ?? 0;
  const bytes = count === 1 ? "1 byte" : `${count} bytes`;
  return count > 0
    ? [`the run ended with ${bytes} of serial input not sent; each goes when the firmware is listening`]
    : [];
}

/** Runs a set to the end of its time, to an address, or until it shows a text. */
export async function runSet(set: TelevisionSet, options: RunOptions = {}): Promise<RunResult> {
  checkArgument(typeof options === "object", "runSet takes a set and options such as { seconds }", options);
  const { tv } = set;
  const { clock } = tv.circuit;
  const { until, actions = [], drawEnd = false, goesOn = false, isOver, onProgress } = options;
  const expected = options.expect === undefined ? undefined : new Expectation(tv, options.expect);
  const sliceSeconds = Math.min(options.sliceSeconds ?? 0.1, expected && tv.chip.display ? LOOK_SECONDS : Infinity);
  const start = clock.now;
  const end = start + ticksToRun(set, options);
  const waiting = actions
    .map((it) => ({ ...it, tick: start + clock.ticks(it.seconds) }))
    .sort((a, b) => a.tick - b.tick);
  const runTo = async (tick: number): Promise<StopReason> => {
    for (;;) {
      while (waiting.length > 0 && waiting[0].tick <= clock.now) waiting.shift()?.act();
      const stop = runFurther(
        set,
        Math.min(tick, waiting.at(0)?.tick ?? Infinity, clock.now + clock.ticks(sliceSeconds)),
      );
      if (expected?.look()) return "requested";
      if (stop !== "time" || clock.now >= tick || isOver?.()) return stop;
      await onProgress?.((clock.now - start) / (end - start));
    }
  };

  if (until) tv.chip.cpu?.stopAt([until]);
  let reason = await runTo(drawEnd ? end - clock.ticks(LAST_FRAME_SECONDS) : end);
  if (drawEnd && reason === "time") {
    tv.screen?.watch(() => {});
    reason = await runTo(end);
  }
  if (reason === "address") tv.circuit.findings.conclude();
  if (until) tv.chip.cpu?.stopAt([]);
  expected?.stop();
  set.labels.overrun = String(Math.max(0, clock.now - end));

  const waits = explainWaits(tv).filter(({ kind }) => reason === "time" || !["pin", "flag"].includes(kind));
  const messages = [
    ...waiting.map(({ name }) => `the run ended before ${name}`),
    ...(reason === "time" && !goesOn ? [...keysLeft(tv), ...bytesLeft(tv)] : []),
    ...emptyChannel(tv, set.contents),
    ...tv.findings.map(
      ({ rule, pc, bank, message }) =>
        `finding at ${hex(pc, 4)}H${bank ? ` of bank ${bank}` : ""}: ${message} [${rule}]`,
    ),
    ...waits.map(({ message }) => message),
  ];
  const missing = expected?.missing;
  const stop = reason === "time" ? "time" : expected && missing === undefined ? "expect" : "until";
  return { stop, ...(missing && { missing }), notices: messages.map(note), waits };
}
