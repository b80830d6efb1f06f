/**
 * Finds and numbers the lines of composite video at any level and offset (ITU-R BT.470; SAA55xx data sheet, 18.1).
 * A flywheel follows line sync, the broad pulses of field sync set the line count, and the length of a line tells
 * 625 lines from 525. Sync tips must be negative.
 */
import { LINES_525, LINES_625, type LineStandard } from "@tv/video";
import { checkRate, clamp } from "./samples.js";

/** Where the flywheel stands. Positions count samples from the start of the signal. */
export interface SyncTiming {
  /** The leading edge of the next line's sync. */
  edge: number;
  /** Samples a line. */
  period: number;
  /** Rises with each sync pulse that comes when due and falls with each that does not; 0 while searching. */
  trust: number;
  /** The level of the sync tip, and how far below blanking it lies. */
  tip: number;
  depth: number;
  /** The next line's number in the frame; 0 until field sync is seen. */
  line: number;
  /** How many half lines in a row held a broad pulse. */
  broadPulses: number;
  linesSinceFieldSync: number;
}

/** All that a separator remembers, as plain data. */
export interface SyncState {
  readonly timing: SyncTiming;
  /** The latest samples, the position of the first of them, and how many there are. */
  readonly samples: Float32Array;
  first: number;
  count: number;
}

/** Parts of a line, in microseconds from the leading edge of sync. */
type Span = readonly [from: number, to: number];
const FRONT_PORCH: Span = [-1.2, -0.4];
const EDGE: Span = [-0.7, 0.7];
const ANY_PULSE: Span = [0.7, 1.9];
const LINE_PULSE: Span = [0, 4.7];
const END_OF_LINE_PULSE: Span = [2.7, 4];
const BACK_PORCH: Span = [5.5, 9];
const BROAD_PULSES: readonly Span[] = [
  [10, 22],
  [42, 54],
];

/** How far the phase may jump without loss of the line count, as it does when a tape's heads switch. */
const JUMP_MICROSECONDS = 10;
const MARGIN_MICROSECONDS = JUMP_MICROSECONDS + 2;

const LOCKED_TRUST = 12;
export const FULL_TRUST = 32;
const LEVEL_GAIN = 0.2;
const PERIOD_RANGE = 0.015;
const MIDDLE_LINE_SECONDS = (LINES_625.lineSeconds + LINES_525.lineSeconds) / 2;

/** The line in which the broad pulses have ended, by the half of it in which they have. */
const LINE_AFTER_BROAD_PULSES = { 625: [316, 3], 525: [7, 269] } as const;

export class SyncSeparator {
  readonly state: SyncState;
  readonly #timing: SyncTiming;
  readonly #microsecond: number;
  readonly #middlePeriod: number;
  readonly #onLine: (line: number, edge: number) => void;

  /** @param onLine - Called for each line, with its number in the frame, or 0 while the separator is not locked. */
  constructor(rate: number, onLine: (line: number, edge: number) => void) {
    checkRate(rate);
    this.#microsecond = rate / 1e6;
    this.#middlePeriod = rate * MIDDLE_LINE_SECONDS;
    this.#onLine = onLine;
    this.#timing = this.#searchingAt(0);
    this.state = {
      timing: this.#timing,
      samples: new Float32Array(Math.ceil(4 * this.#middlePeriod)),
      first: 0,
      count: 0,
    };
  }

  /** Whether both line sync and field sync are being followed. */
  get locked(): boolean {
    const { trust, line, linesSinceFieldSync } = this.#timing;
    return trust >= LOCKED_TRUST && line > 0 && linesSinceFieldSync < 2 * LINES_625.lines;
  }

  get standard(): LineStandard {
    return this.#timing.period < this.#middlePeriod ? LINES_525 : LINES_625;
  }

  /** Starts again, at a position or from a known timing. Returns the position of the first sample to push. */
  restart(from: number | SyncTiming): number {
    Object.assign(this.#timing, typeof from === "number" ? this.#searchingAt(from) : from);
    this.state.count = 0;
    return (this.state.first = Math.floor(this.#timing.edge - MARGIN_MICROSECONDS * this.#microsecond));
  }

  push(samples: Float32Array): void {
    const state = this.state;
    const timing = this.#timing;
    const margin = MARGIN_MICROSECONDS * this.#microsecond;
    for (let taken = 0; taken < samples.length;) {
      const count = Math.min(samples.length - taken, state.samples.length - state.count);
      state.samples.set(count === samples.length ? samples : samples.subarray(taken, taken + count), state.count);
      state.count += count;
      taken += count;
      while (timing.edge + timing.period + margin < state.first + state.count) {
        if (timing.trust > 0) this.#followLine();
        else this.#search();
      }
      const spent = clamp(Math.floor(timing.edge - margin) - state.first, 0, state.count);
      state.samples.copyWithin(0, spent, state.count);
      state.first += spent;
      state.count -= spent;
    }
  }

  /** The samples of the line that `onLine` is being called for. */
  lineAt(edge: number): Float32Array {
    const start = Math.max(0, Math.round(edge) - this.state.first);
    return this.state.samples.subarray(start, start + Math.floor(this.#middlePeriod));
  }

  #searchingAt(edge: number): SyncTiming {
    const period = this.#middlePeriod;
    return { edge, period, trust: 0, tip: 0, depth: 0, line: 0, broadPulses: 0, linesSinceFieldSync: 0 };
  }

  /** The mean level of a part of the line that starts at `edge`. */
  #mean(edge: number, span: Span): number {
    const { samples, first, count } = this.state;
    const from = clamp(edge - first + span[0] * this.#microsecond + 0.5, 0, count - 2);
    const to = clamp(edge - first + span[1] * this.#microsecond + 0.5, from + 0.5, count - 1);
    let sum = samples[to | 0] * (to % 1) - samples[from | 0] * (from % 1);
    for (let index = from | 0; index < (to | 0); index++) sum += samples[index];
    return sum / (to - from);
  }

  /** Takes the lowest stretch of a line's length of signal for a sync pulse, which the next lines must confirm. */
  #search(): void {
    const timing = this.#timing;
    let edge = timing.edge;
    let lowest = Infinity;
    for (let at = timing.edge; at < timing.edge + timing.period; at += this.#microsecond / 2) {
      const level = this.#mean(at, LINE_PULSE);
      if (level < lowest) [lowest, edge] = [level, at];
    }
    const tip = this.#mean(edge, ANY_PULSE);
    const depth = this.#mean(edge, BACK_PORCH) - tip;
    this.#onLine(0, edge);
    const found = depth > 0 && depth < Infinity;
    Object.assign(timing, this.#searchingAt((found ? edge : timing.edge) + this.#middlePeriod));
    if (found) Object.assign(timing, { trust: 1, tip, depth });
  }

  #followLine(): void {
    const timing = this.#timing;
    const found = this.#edgeNear(timing.edge);
    if (this.#isPulse(found)) this.#pull(found);
    else {
      const jumped = timing.trust >= LOCKED_TRUST ? this.#jump() : undefined;
      timing.edge = jumped ?? timing.edge;
      timing.trust = Math.max(0, timing.trust - (timing.trust < LOCKED_TRUST ? 4 : 1));
    }
    this.#countLine();
    this.#onLine(this.locked ? timing.line : 0, timing.edge);
    timing.edge += timing.period;
    if (timing.line > 0) timing.line = (timing.line % this.standard.lines) + 1;
  }

  /** Where the signal falls through half the sync's depth, from the area under it, which noise hardly moves. */
  #edgeNear(edge: number): number {
    const width = (EDGE[1] - EDGE[0]) * this.#microsecond;
    for (let pass = 0; pass < 2; pass++) {
      const share = (this.#mean(edge, EDGE) - this.#mean(edge, ANY_PULSE)) / this.#timing.depth;
      edge += (clamp(share || 0, 0, 1) - 0.5) * width;
    }
    return edge;
  }

  #isPulse(edge: number): boolean {
    const { tip, depth, trust } = this.#timing;
    const level = this.#mean(edge, ANY_PULSE);
    if (!(Math.abs(level - tip) < depth / 2 && this.#mean(edge, FRONT_PORCH) - level > 0.3 * depth)) return false;
    // Until it is locked, the flywheel might be half a line out on the pulses of the field interval.
    return trust >= LOCKED_TRUST || (this.#isLow(edge, END_OF_LINE_PULSE) && !this.#isLow(edge, BACK_PORCH));
  }

  #isLow(edge: number, span: Span): boolean {
    return this.#mean(edge, span) < this.#timing.tip + this.#timing.depth / 2;
  }

  /** Corrects the flywheel with the gains of a straight-line fit at first, and with fixed ones later. */
  #pull(edge: number): void {
    const timing = this.#timing;
    const count = timing.trust + 1;
    const error = edge - timing.edge;
    const period = timing.period + (error * 6) / (count * (count + 1));
    timing.edge += error * Math.max(0.4, (2 * (2 * count - 1)) / (count * (count + 1)));
    timing.period = this.#middlePeriod * clamp(period / this.#middlePeriod, 1 - PERIOD_RANGE, 1 + PERIOD_RANGE);
    timing.trust = Math.min(count, FULL_TRUST);
    timing.tip += LEVEL_GAIN * (this.#mean(edge, ANY_PULSE) - timing.tip);
    const depth = this.#mean(edge, BACK_PORCH) - timing.tip;
    if (depth > timing.depth / 2) timing.depth += LEVEL_GAIN * (Math.min(depth, 2 * timing.depth) - timing.depth);
  }

  #jump(): number | undefined {
    const { edge } = this.#timing;
    for (let shift = -JUMP_MICROSECONDS; shift <= JUMP_MICROSECONDS; shift += 0.5) {
      const at = edge + shift * this.#microsecond;
      if (!this.#isLow(at, FRONT_PORCH) && this.#isLow(at, EDGE) && this.#isPulse(at)) return this.#edgeNear(at);
    }
    return undefined;
  }

  #countLine(): void {
    const timing = this.#timing;
    timing.linesSinceFieldSync++;
    for (let half = 0; half < 2; half++) {
      if (timing.trust >= LOCKED_TRUST && this.#isLow(timing.edge, BROAD_PULSES[half])) {
        timing.broadPulses++;
        continue;
      }
      // There are five with 625 lines and six with 525.
      if (timing.broadPulses >= 4 && timing.broadPulses <= 7) {
        timing.line = LINE_AFTER_BROAD_PULSES[this.standard.lines][half];
        timing.linesSinceFieldSync = 0;
      }
      timing.broadPulses = 0;
    }
  }
}
