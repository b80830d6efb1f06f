/** The horizontal sync separator: finds line pulses in a few lines of samples, whatever their levels. */
import type { SampleStream } from "@tv/video";
import { decibelsOf } from "../dac.js";
import { area, MICROSECOND, readPadded } from "../dsp/streams.js";

export const SYNC_SECONDS = 4.7 * MICROSECOND;
export const NOMINAL_LINE_SECONDS = 64 * MICROSECOND;
/** Black to white, in sync pulses. */
const WHITE_IN_SYNCS = 7 / 3;
const NOMINAL_SYNC_VOLTS = 0.3;

/** How many lines are looked at, and how many of their intervals must agree. */
const LINES = 12;
const LEAST_AGREEING = 8;
const AGREEMENT_SECONDS = 0.8 * MICROSECOND;
/** The catching range of ±0.9 kHz. */
const CATCHING_SHARE = 0.06;
/** The phase detector looks this far on each side of each edge. */
const GATE_SECONDS = 0.7 * MICROSECOND;
/** Parts of a line, in microseconds from the leading edge of sync. */
const FRONT_PORCH = [-1.1, -0.4] as const;
const TIP = [1.1, 3.6] as const;
const BACK_PORCH = [5.6, 8.6] as const;
/** The front porch lies at blanking level, within this share of the pulse. Inverted video fails here. */
const PORCH_TOLERANCE = 0.5;

/** A run of lines. Positions count from `origin` in the stream. */
export interface LinePulses {
  /** Valid until the next search. */
  readonly samples: Float32Array;
  readonly origin: number;
  /** The leading edge of each pulse. */
  readonly edges: readonly number[];
  /** Samples a line. */
  readonly period: number;
  readonly blanking: number;
  /** From blanking down to the sync tip. */
  readonly depth: number;
  /** Black to white against the noise. */
  readonly noiseDb: number;
}

/** Lines of an input that has no AGC, where noise and colour are judged against nominal levels whatever the sync. */
export function atFixedGain(pulses: LinePulses): LinePulses {
  const noiseDb = pulses.noiseDb + decibelsOf(NOMINAL_SYNC_VOLTS / pulses.depth);
  return { ...pulses, depth: NOMINAL_SYNC_VOLTS, noiseDb };
}

/** How much later than `edge` a pulse lies, in samples. It compares both flanks, so the level does not matter. */
export function phaseError(samples: Float32Array, edge: number, rate: number, depth: number): number {
  const gate = GATE_SECONDS * rate;
  const end = edge + SYNC_SECONDS * rate;
  const error = (area(samples, edge - gate, edge + gate) - area(samples, end - gate, end + gate)) / (2 * depth);
  return Math.max(-gate, Math.min(gate, error)) || 0;
}

function meanOver(samples: Float32Array, edge: number, rate: number, part: readonly [number, number]): number {
  const from = part[0] * MICROSECOND * rate;
  const to = part[1] * MICROSECOND * rate;
  return area(samples, edge + from, edge + to) / (to - from);
}

/** The blanking level of a line. */
export function backPorch(samples: Float32Array, edge: number, rate: number): number {
  return meanOver(samples, edge, rate, BACK_PORCH);
}

/** Where, from `from` to `to`, the run of `width` values with the lowest sum starts. */
export function lowestRun(values: Float32Array, width: number, from: number, to: number): number {
  let best = from;
  let lowest = 0;
  let rise = 0;
  for (let index = from, last = Math.min(to, values.length - width); index < last; index++) {
    rise += values[index + width] - values[index];
    if (rise < lowest) {
      lowest = rise;
      best = index + 1;
    }
  }
  return best;
}

const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;

export class LinePulseFinder {
  readonly #rate: number;
  readonly #samples: Float32Array;

  constructor(rate: number) {
    this.#rate = rate;
    this.#samples = new Float32Array(Math.ceil((LINES + 1.5) * NOMINAL_LINE_SECONDS * rate));
  }

  find(stream: SampleStream, from: number): LinePulses | undefined {
    const samples = this.#samples;
    const rate = this.#rate;
    const origin = Math.round(from);
    if (readPadded(stream, origin, samples) < samples.length) return undefined;
    const rough = this.#roughEdges();
    if (!rough) return undefined;

    const level = (part: readonly [number, number]): number =>
      mean(rough.map((edge) => meanOver(samples, edge, rate, part)));
    const blanking = level(BACK_PORCH);
    const depth = blanking - level(TIP);
    if (!(Math.abs(level(FRONT_PORCH) - blanking) < PORCH_TOLERANCE * depth)) return undefined;

    const edges = rough.map((edge) => edge + phaseError(samples, edge, rate, depth));
    const period = (mean(edges.slice(LINES / 2)) - mean(edges.slice(0, LINES / 2))) / (LINES / 2);
    const noise = Math.sqrt(mean(edges.map((edge) => this.#tipVariance(edge))));
    return { samples, origin, edges, period, blanking, depth, noiseDb: decibelsOf((WHITE_IN_SYNCS * depth) / noise) };
  }

  /** The lowest stretch of each line, if they are evenly spaced. One that is out of step is put back in its place. */
  #roughEdges(): number[] | undefined {
    const rate = this.#rate;
    const line = Math.round(NOMINAL_LINE_SECONDS * rate);
    const width = Math.round(SYNC_SECONDS * rate);
    const lows: number[] = [];
    for (let from = width; lows.length < LINES; from = lows[lows.length - 1] + (line >> 1)) {
      lows.push(lowestRun(this.#samples, width, from, from + line));
    }
    const intervals = lows.slice(1).map((low, index) => low - lows[index]);
    const median = intervals.toSorted((a, b) => a - b)[intervals.length >> 1];
    const agrees = (interval: number): boolean => Math.abs(interval - median) <= AGREEMENT_SECONDS * rate;
    const agreeing = intervals.filter(agrees);
    if (agreeing.length < LEAST_AGREEING || Math.abs(median / line - 1) > CATCHING_SHARE) return undefined;
    const anchor = intervals.findIndex(agrees);
    return lows.map((low, index) => {
      const expected = lows[anchor] + (index - anchor) * mean(agreeing);
      return (Math.abs(low - expected) < width / 2 ? low : expected) - 0.5;
    });
  }

  #tipVariance(edge: number): number {
    const from = Math.round(edge + TIP[0] * MICROSECOND * this.#rate);
    const to = Math.round(edge + TIP[1] * MICROSECOND * this.#rate);
    let total = 0;
    let squares = 0;
    for (let index = from; index < to; index++) {
      const value = this.#samples[index] - this.#samples[from];
      total += value;
      squares += value * value;
    }
    return Math.max(0, squares - total ** 2 / (to - from)) / (to - from - 1);
  }
}
