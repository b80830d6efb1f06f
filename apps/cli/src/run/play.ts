import type { Machine } from "@tv/chassis";
import type { StopReason } from "@tv/mcs51-core";
import { Progress } from "../io/terminal.js";

/** Emulated time between looks at the real world. */
const SLICE_SECONDS = 0.1;
/** Enough for one whole frame, wherever in a frame it starts. */
const LAST_FRAME_SECONDS = 0.085;

/** Something to do to the set in the course of a run. */
export interface TimedAction {
  readonly tick: number;
  readonly act: () => void;
}

/**
 * Runs to a tick, or to an address that the CPU stops at, and shows progress.
 * With `drawEnd` the last frame is scanned line by line, for a screenshot.
 */
export async function play(
  machine: Machine,
  end: number,
  { drawEnd = false, actions = [] as readonly TimedAction[] } = {},
): Promise<StopReason> {
  const { clock } = machine.circuit;
  const start = clock.now;
  const progress = new Progress();
  const waiting = [...actions].sort((a, b) => a.tick - b.tick);
  const runTo = async (tick: number): Promise<StopReason> => {
    for (;;) {
      while (waiting.length > 0 && waiting[0].tick <= clock.now) waiting.shift()?.act();
      const stop = machine.runTo(
        Math.min(tick, waiting.at(0)?.tick ?? Infinity, clock.now + clock.ticks(SLICE_SECONDS)),
      );
      if (stop !== "time" || clock.now >= tick) return stop;
      await progress.update((clock.now - start) / (end - start), () => `${machine.seconds.toFixed(1)} s emulated`);
    }
  };

  let stop = await runTo(drawEnd ? end - clock.ticks(LAST_FRAME_SECONDS) : end);
  if (drawEnd && stop === "time") {
    machine.screen?.watch(() => {});
    stop = await runTo(end);
  }
  if (stop === "address") machine.circuit.findings.conclude();
  progress.done();
  return stop;
}
