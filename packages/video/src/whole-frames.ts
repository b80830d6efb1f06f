/** Cutting a recording so that it can go round and round with no jump in its sync. */
import { LINES_525, LINES_625 } from "./line-standard.js";
import type { CompositeSignal, IqSignal } from "./signals.js";

/** Lines are compared in means of steps this long, which takes the subcarrier out. */
const STEP_SECONDS = 1e-6;
const STEPS = 1024;

/** A stretch of the video's levels, or of the power of IQ, without its fine detail. */
function outline(signal: CompositeSignal | IqSignal, start: number, step: number): Float32Array {
  const isIq = signal.depth === "iq";
  const numbers = new Float32Array(STEPS * step * (isIq ? 2 : 1));
  const sums = new Float32Array(STEPS);
  signal.read(start, numbers);
  numbers.forEach((value, index) => (sums[Math.floor((index * STEPS) / numbers.length)] += isIq ? value ** 2 : value));
  return sums;
}

/** Samples a frame: of 625 or 525 lines, exact or, as hacktv makes them, each rounded to whole samples. */
function frameLength(signal: CompositeSignal | IqSignal): number | undefined {
  const step = Math.ceil(STEP_SECONDS * signal.rate);
  const lengths = [LINES_625, LINES_525].flatMap(({ lines, lineSeconds }) => [
    lines * lineSeconds * signal.rate,
    lines * Math.round(lineSeconds * signal.rate),
  ]);
  if (signal.length < Math.max(...lengths) + STEPS * step) return undefined;
  const first = outline(signal, 0, step);
  const differences = lengths.map((length) =>
    outline(signal, Math.round(length), step).reduce((sum, level, index) => sum + Math.abs(level - first[index]), 0),
  );
  return lengths[differences.indexOf(Math.min(...differences))];
}

/** A signal less the part of a frame that is left over at its end. One with no end, or under 41 ms, stays whole. */
export function wholeFrames<Signal extends CompositeSignal | IqSignal>(signal: Signal): Signal {
  const frame = Number.isFinite(signal.length) ? frameLength(signal) : undefined;
  if (!frame) return signal;
  const length = Math.min(signal.length, Math.round(frame * Math.floor((signal.length + 1) / frame)));
  const numbersASample = signal.depth === "iq" ? 2 : 1;
  return {
    ...signal,
    length,
    read: (start, into) => signal.read(start, into.subarray(0, Math.max(0, length - start) * numbersASample)),
  };
}
