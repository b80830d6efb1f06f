/**
 * The vertical sync separator (TDA955x data sheet, notes 44 and 50).
 * A stream may start anywhere and drift against the scan, so each field of the scan takes the nearest field of the
 * stream that has its parity, as a frame synchroniser would.
 */
import type { SampleStream } from "@tv/video";
import { MICROSECOND, readPadded } from "../dsp/streams.js";
import { LinePulseFinder, lowestRun, NOMINAL_LINE_SECONDS, type LinePulses } from "./line-pulses.js";
import { SEARCH_WINDOW } from "./vertical-divider.js";

/** Where one field lies in a stream. Positions are samples. */
export interface FieldLock {
  /** The start of the first broad pulse. */
  broad: number;
  /** Whether that is in mid-line. */
  odd: boolean;
  /** Lines a field, such as 312.5; 0 where no vertical sync was found, and `broad` is the start of any line. */
  lines: number;
  /** Samples a line. */
  period: number;
  blanking: number;
  /** From blanking down to the sync tip. */
  depth: number;
}

/** A field, and the lines near its top that it was measured on. */
export interface FoundField {
  readonly lock: FieldLock;
  readonly pulses: LinePulses;
  /** Whether its vertical pulse is there, and lies `lock.lines` from another. */
  readonly counted: boolean;
}

export const NO_LOCK: Readonly<FieldLock> = { broad: 0, odd: false, lines: 0, period: 0, blanking: 0, depth: 0 };

/** The lengths of field that are measured, in lines: a little more than the divider takes. */
const SEARCH = { from: 200, to: SEARCH_WINDOW.to };
const MOST_LINES_AT_60_HZ = 288;
const LONGEST_LINE_AT_60_HZ_SECONDS = 63.78 * MICROSECOND;
/** The integrator works on the means of short steps. */
const STEP_SECONDS = 4 * MICROSECOND;
const BROAD_LINES = 2.5;
/** The part of a half line that only a broad pulse is low in. */
const BROAD_SECONDS = { from: 8 * MICROSECOND, to: 22 * MICROSECOND };
/** How far from where it is expected vertical sync is looked for, in lines. */
const WINDOW_LINES = 3;
/** The first line after the broad pulses in which every system has its burst. */
const FIRST_MEASURED_LINE = 23;
/** Slicing levels, as shares of the pulse below blanking. */
const SLICING = { clean: 0.6, noisy: 0.35 };
export const NOISY_DB = 24;

/** The standard that a field belongs to. */
export function standardLines({ lines, period }: FieldLock, rate: number): 625 | 525 {
  return (lines ? lines > MOST_LINES_AT_60_HZ : period / rate > LONGEST_LINE_AT_60_HZ_SECONDS) ? 625 : 525;
}

/** The field some fields from a known one, where it should be. */
export function fieldAfter(lock: FieldLock, fields: number): FieldLock {
  const turned = (fields * lock.lines) % 1 !== 0;
  return { ...lock, broad: lock.broad + fields * lock.lines * lock.period, odd: lock.odd !== turned };
}

/** Where the field to show from `position` on should be. */
function fieldFor(position: number, odd: boolean, known: FieldLock): FieldLock {
  const distance = (position - known.broad) / (known.lines * known.period);
  const interlaced = known.lines % 1 !== 0;
  const stride = interlaced ? 2 : 1;
  const skew = Number(interlaced && odd !== known.odd);
  // The quarter keeps a stream that starts on a field's boundary from wavering between two choices.
  const nearest = fieldAfter(known, Math.round((distance - skew - 0.25) / stride) * stride + skew);
  return nearest.broad < -known.period / 4 ? fieldAfter(nearest, stride) : nearest;
}

export class FieldFinder {
  /** In more noise than this, vertical sync is sliced nearer to blanking. */
  noisyBelowDb = NOISY_DB;
  /** Whether a field without a vertical pulse is taken to lie where the known one puts it. */
  coasts = false;
  readonly #rate: number;
  readonly #line: number;
  readonly #step: number;
  readonly #pulses: LinePulseFinder;
  readonly #piece: Float32Array;
  readonly #means: Float32Array;

  constructor(rate: number) {
    this.#rate = rate;
    this.#line = NOMINAL_LINE_SECONDS * rate;
    this.#step = Math.round(STEP_SECONDS * rate);
    this.#pulses = new LinePulseFinder(rate);
    this.#piece = new Float32Array(this.#step * Math.round(this.#line / this.#step));
    this.#means = new Float32Array(Math.ceil(((SEARCH.to + 4 * WINDOW_LINES) * this.#line) / this.#step));
  }

  /** Line pulses near a position. It looks in two places, as one may be the vertical interval or past the end. */
  lines(stream: SampleStream, position: number): LinePulses | undefined {
    const apart = 2 * FIRST_MEASURED_LINE * this.#line;
    return this.#pulses.find(stream, position + apart) ?? this.#pulses.find(stream, position + 2 * apart);
  }

  /** The field to show from `position` on. With a `known` field of the stream, few samples are read. */
  find(stream: SampleStream, position: number, odd: boolean, known: FieldLock): FoundField | undefined {
    const followed = known.lines ? this.#follow(stream, position, odd, known) : undefined;
    if (followed) return followed;
    if (!this.lines(stream, position)) return undefined;
    const any = this.#search(stream, position);
    const found = any && this.#follow(stream, position, odd, any.lock);
    if (found) return { ...found, counted: any.counted };
    const coasted = this.coasts && known.lines ? this.#coast(stream, fieldFor(position, odd, known)) : undefined;
    if (coasted) return coasted;
    const pulses = this.lines(stream, position);
    return pulses && { pulses, lock: lockOf(pulses, 0, 0), counted: false };
  }

  #follow(stream: SampleStream, position: number, odd: boolean, known: FieldLock): FoundField | undefined {
    const expected = fieldFor(position, odd, known);
    const found = this.#fieldNear(stream, expected.broad, known.lines);
    const inStep = found?.lock.odd === expected.odd && Math.abs(found.lock.broad - expected.broad) < 2 * known.period;
    return inStep ? found : undefined;
  }

  /** A field that has only its line pulses to go by. */
  #coast(stream: SampleStream, { broad, odd, lines }: FieldLock): FoundField | undefined {
    const pulses = this.#pulses.find(stream, broad + FIRST_MEASURED_LINE * this.#line);
    if (!pulses) return undefined;
    const half = odd ? 0.5 : 0;
    const whole = Math.round((broad - pulses.origin - pulses.edges[0]) / pulses.period - half);
    return { pulses, lock: lockOf(pulses, 2 * (whole + half), lines), counted: false };
  }

  /** Finds two fields in a row, to count the lines between them. */
  #search(stream: SampleStream, position: number): Omit<FoundField, "pulses"> | undefined {
    const near = (from: number, lines: number): FieldLock | undefined =>
      this.#fieldNear(stream, this.#integrate(stream, from, lines).low, 0)?.lock;
    const first = near(position, SEARCH.to + 2 * WINDOW_LINES);
    if (!first) return undefined;
    const second = near(first.broad + SEARCH.from * first.period, SEARCH.to - SEARCH.from + 2 * WINDOW_LINES);
    if (!second) return { lock: { ...first, lines: standardLines(first, this.#rate) / 2 }, counted: false };
    const length = second.broad - first.broad;
    const half = first.odd === second.odd ? 0 : 0.5;
    const lines = Math.round((2 * length) / (first.period + second.period) - half) + half;
    return { lock: { ...first, lines, period: length / lines }, counted: true };
  }

  #fieldNear(stream: SampleStream, expected: number, lines: number): FoundField | undefined {
    const from = expected - WINDOW_LINES * this.#line;
    const { origin, means, low } = this.#integrate(stream, from, 3 * WINDOW_LINES);
    const pulses = this.#pulses.find(stream, low + FIRST_MEASURED_LINE * this.#line);
    if (!pulses) return undefined;

    const noisy = pulses.noiseDb < this.noisyBelowDb;
    const slice = pulses.blanking - pulses.depth * (noisy ? SLICING.noisy : SLICING.clean);
    const isBroad = (halves: number): boolean => {
      const start = lockOf(pulses, halves, lines).broad - origin;
      const first = Math.round((start + BROAD_SECONDS.from * this.#rate) / this.#step);
      const last = Math.round((start + BROAD_SECONDS.to * this.#rate) / this.#step);
      return meanOf(means, first, last) < slice;
    };
    const nearest = Math.round((2 * (low - pulses.origin - pulses.edges[0])) / pulses.period);
    for (let halves = nearest - 2; halves <= nearest + 1; halves++) {
      if (isBroad(halves) && isBroad(halves + 1) && isBroad(halves + 2)) {
        return { pulses, lock: lockOf(pulses, halves, lines), counted: true };
      }
    }
    return undefined;
  }

  /** The means of short steps over some lines, and the position where the signal stays lowest for the longest. */
  #integrate(stream: SampleStream, from: number, lines: number): { origin: number; means: Float32Array; low: number } {
    const step = this.#step;
    const piece = this.#piece;
    const origin = Math.max(0, Math.round(from));
    const wanted = Math.floor((lines * this.#line) / step);
    let count = 0;
    for (let length = piece.length; count < wanted && length === piece.length;) {
      length = readPadded(stream, origin + count * step, piece);
      for (let start = 0; start + step <= length; start += step)
        this.#means[count++] = meanOf(piece, start, start + step);
    }
    const means = this.#means.subarray(0, count);
    return {
      origin,
      means,
      low: origin + step * lowestRun(means, Math.round((BROAD_LINES * this.#line) / step), 0, count),
    };
  }
}

function meanOf(values: Float32Array, from: number, to: number): number {
  let total = 0;
  for (let index = from; index < to; index++) total += values[index];
  return total / (to - from);
}

/** The field whose broad pulses start some half lines from the first of `pulses`. */
function lockOf({ origin, edges, period, blanking, depth }: LinePulses, halves: number, lines: number): FieldLock {
  return { broad: origin + edges[0] + (halves * period) / 2, odd: halves % 2 !== 0, lines, period, blanking, depth };
}
