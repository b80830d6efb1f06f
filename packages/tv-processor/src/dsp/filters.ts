/** Filters designed from their frequency response, for any sample rate. */
import { at, type Floats, type Workspace } from "./kernels.js";

export const TURN = 2 * Math.PI;

export type Complex = readonly [real: number, imaginary: number];

/** A frequency response, which is zero outside its band. */
export interface Response {
  readonly fromHz: number;
  readonly toHz: number;
  gain(hz: number): number | Complex;
}

/** The response of a delay with some gain. */
export function delayed(seconds: number, hz: number, gain: number): Complex {
  return [gain * Math.cos(TURN * hz * seconds), -gain * Math.sin(TURN * hz * seconds)];
}

/** Half a cosine from 0 at `from` to 1 at `to`, which may be the lower. */
export function slope(value: number, from: number, to: number): number {
  return 0.5 - 0.5 * Math.cos(Math.PI * Math.min(1, Math.max(0, (value - from) / (to - from))));
}

const DESIGN_STEPS = 256;
/** The share of each tail of a filter that is not faded out. */
const UNTAPERED = 0.6;

/** Taps at the ends that are smaller than this, against the largest, are left out. */
const NEGLIGIBLE = 0.004;

/** One set of taps, in the form that is quickest to run. */
class Taps {
  readonly #workspace: Workspace;
  readonly #weights: Floats;
  #count = 0;
  #before = 0;
  #mirror = 0;

  constructor(workspace: Workspace, most: number) {
    this.#workspace = workspace;
    this.#weights = workspace.floats(most);
  }

  /** `taps[centre]` is the weight of the sample at the output's own position. */
  set(taps: number[], centre: number, steadyGain?: number): void {
    const least = NEGLIGIBLE * Math.max(...taps.map(Math.abs));
    const mirrored = (sign: number): boolean =>
      taps.every((tap, index) => Math.abs(tap - sign * taps[2 * centre - index]) <= least / 100);
    this.#mirror = [1, -1].find(mirrored) ?? 0;
    const first = Math.min(
      centre,
      taps.findIndex((tap) => Math.abs(tap) >= least),
    );
    const last = this.#mirror
      ? 2 * centre - first
      : Math.max(
          centre,
          taps.findLastIndex((tap) => Math.abs(tap) >= least),
        );
    const kept = taps.slice(first, last + 1);
    this.#count = kept.length;
    this.#before = centre - first;
    if (steadyGain !== undefined) kept[this.#before] += steadyGain - kept.reduce((total, tap) => total + tap);
    if (this.#mirror) kept[this.#before] /= 2;
    this.#weights.set(kept);
  }

  /** How many samples before an output it reads. */
  get before(): number {
    return this.#before;
  }

  /** The weight that the kernel gives the sample so far before the output. */
  weightBefore(distance: number): number {
    return distance > this.#before ? 0 : this.#weights[this.#before - distance];
  }

  /** Filters `input` from its sample `first` on, then applies a gain and an offset. */
  apply(input: Floats, first: number, output: Floats, length = output.length, gain = 1, offset = 0): void {
    const { run } = this.#workspace;
    run.convolve(
      at(input, first - this.#before),
      at(this.#weights),
      this.#count,
      this.#mirror,
      gain,
      offset,
      at(output),
      length,
    );
  }
}

/**
 * A filter that keeps positive frequencies, doubled. From a real input, {@link Filter.real} gives the filtered signal
 * and {@link Filter.imaginary} its quadrature. It reads up to `before` samples before each output and `after` after it.
 */
export class Filter {
  readonly real: Taps;
  readonly imaginary: Taps;
  readonly #before: number;
  readonly #after: number;

  constructor(workspace: Workspace, before: number, after = before) {
    this.#before = before;
    this.#after = after;
    this.real = new Taps(workspace, before + 1 + after);
    this.imaginary = new Taps(workspace, before + 1 + after);
  }

  /** Gives the filter a response; with `steadyGain`, the real part has exactly that gain at 0 Hz. */
  design(rate: number, response: Response, steadyGain?: number): this {
    const stepHz = (response.toHz - response.fromHz) / DESIGN_STEPS;
    const points = Array.from({ length: DESIGN_STEPS }, (_, step) => {
      const hz = response.fromHz + (step + 0.5) * stepHz;
      const gain = response.gain(hz);
      const [x, y] = typeof gain === "number" ? [gain, 0] : gain;
      return { hz, size: (Math.hypot(x, y) * 2 * stepHz) / rate, angle: Math.atan2(y, x) };
    });
    const tapsOf = (wave: (angle: number) => number): number[] =>
      Array.from({ length: this.#before + 1 + this.#after }, (_, tap) => {
        const age = this.#before - tap;
        const taper = slope(Math.abs(age) / ((age > 0 ? this.#before : this.#after) + 1), 1, UNTAPERED);
        return (
          taper *
          points.reduce((total, { hz, size, angle }) => total + size * wave(angle + (TURN * hz * age) / rate), 0)
        );
      });
    this.real.set(tapsOf(Math.cos), this.#before, steadyGain);
    this.imaginary.set(tapsOf(Math.sin), this.#before);
    return this;
  }
}

/** The modified Bessel function I0, for Kaiser's window. */
function bessel(x: number): number {
  let total = 1;
  for (let k = 1, term = 1; k < 20; k++) total += term *= (x / (2 * k)) ** 2;
  return total;
}

export interface ResamplerShape {
  /** Where the gain is a half, in cycles a sample of the input. */
  readonly cutoff: number;
  /** The least length of the filter, in samples of the input. */
  readonly span: number;
  /** Kaiser's β: higher for a deeper stop band and a gentler slope. */
  readonly beta: number;
  /** There are 2 to this power positions between two samples. */
  readonly phaseBits: number;
}

/** A low-pass filter that is read at any position between samples. */
export class Resampler {
  /** How many samples it reads on each side of a position, at most. */
  readonly reach: number;
  readonly #workspace: Workspace;
  readonly #table: Floats;
  readonly #taps: number;
  readonly #phaseBits: number;

  constructor(workspace: Workspace, { cutoff, span, beta, phaseBits }: ResamplerShape) {
    const taps = Math.ceil(span / 8) * 8;
    const phases = 1 << phaseBits;
    this.#workspace = workspace;
    this.#taps = taps;
    this.#phaseBits = phaseBits;
    this.#table = workspace.floats(taps * phases);
    this.reach = taps / 2 + 1;
    for (let phase = 0; phase < phases; phase++) {
      const row = Array.from({ length: taps }, (_, tap) => {
        const distance = tap + 1 - taps / 2 - phase / phases;
        const angle = TURN * cutoff * distance;
        return (angle ? Math.sin(angle) / angle : 1) * bessel(beta * Math.sqrt(1 - ((2 * distance) / taps) ** 2));
      });
      const total = row.reduce((a, b) => a + b);
      row.forEach((weight, tap) => (this.#table[phase * taps + tap] = weight / total));
    }
  }

  /** Writes the input's values at `first`, `first + step` and so on to `output`, from its item `offset`. */
  read(input: Floats, first: number, step: number, output: Floats, offset: number, length: number): void {
    const taps = this.#taps;
    const start = first + 1 - taps / 2;
    const { run } = this.#workspace;
    run.resample(at(input), start, step, at(this.#table), taps, this.#phaseBits, at(output, offset), length);
  }
}

/**
 * Multiplies a complex signal by `gain` at an angle of `phase`, which grows by `step` a sample. Angles are in turns.
 * A `sign` of -1 gives the conjugate of that.
 */
export function shift(
  { run }: Workspace,
  real: Floats,
  imaginary: Floats,
  length: number,
  phase: number,
  step: number,
  gain = 1,
  sign = 1,
): void {
  const angle = TURN * (phase % 1);
  const x = gain * Math.cos(angle);
  const y = gain * Math.sin(angle);
  run.rotate(at(real), at(imaginary), length, x, y, Math.cos(TURN * step), Math.sin(TURN * step), sign);
}
