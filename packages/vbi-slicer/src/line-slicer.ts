/**
 * The plain slicer: a threshold and a bit clock, as in the chips (SAA55xx data sheet, 18.1; P8xCx70 data sheet, 17.1).
 * The run-in and framing code give the level and the phase; a level loop and a clock loop then follow the line.
 * It remembers nothing from one line to the next.
 */
import { DATA_SERVICES, type DataLine, type DataService, type Service } from "@tv/video";
import { chanceOfBits, chanceOfPacket, OPEN_EYE_NOISE } from "./confidence.js";
import { checkRate, clamp, LONGEST_LINE_SAMPLES, type Samples } from "./samples.js";
import { MOST_PLACES, SEARCH_STEPS, sharedWorkspace, signsOf, type Preamble } from "./workspace.js";

/** The service to read, and the rate of its samples. */
export interface LineSlicerOptions {
  readonly service: Service;
  /** Samples a second; 12 MHz or more for teletext. */
  readonly rate: number;
}

/** How a line was sliced, element by element from the run-in on. A bit of VPS, WSS or captions is several elements. */
export interface SliceTrace {
  /** Where each element was sampled, in samples from the start of the line. */
  readonly positions: Float32Array;
  readonly thresholds: Float32Array;
  /** 1 where the signal was above the threshold. */
  readonly decisions: Uint8Array;
  /** The index of the first element after the framing code. */
  readonly firstDataElement: number;
}

/** With this many samples a bit, the nearest sample is near enough. */
const DENSE_PERIOD = 3.8;

/** How far past the last place of the search locking on may read, beyond the preamble. */
const LOCKING_ELEMENTS = 6;

/** Shares of a line's power that its bits explain: the least for data, and enough to need no second look. */
const LEAST_FIT = 0.8;
const OPEN_EYE_FIT = 0.94;

/** The time constant of the level loop, and the share of a timing error that each edge corrects. */
const LEVEL_LOOP_SECONDS = 8e-6;
const CLOCK_LOOP_GAIN = 0.06;

/** The low-pass filter before the slower services is a moving average of this many elements. */
const SMOOTHING_ELEMENTS = 0.8;

/** The level at a position between two samples. */
function levelAt(samples: Float32Array, position: number): number {
  const index = position | 0;
  return samples[index] + (samples[index + 1] - samples[index]) * (position - index);
}

/** Reads one service from the samples of single lines, wherever in the line it starts. */
export class LineSlicer {
  readonly #service: Service;
  readonly #format: DataService;
  /** Samples an element. */
  readonly #period: number;
  /** Whether the service is teletext, with so many samples a bit that no points between them are needed. */
  readonly #isDense: boolean;
  readonly #levelGain: number;
  readonly #workspace = sharedWorkspace();
  readonly #preamble: Preamble;
  readonly #one: Int8Array;
  readonly #positions: Float32Array;
  readonly #thresholds: Float32Array;
  /** The height of each element above the threshold. */
  readonly #heights: Float32Array;
  /** How many samples the line has. */
  #length = 0;
  /** Whether the line is held as bytes, of which only those that the search reads are floats yet. */
  #isHeld = false;

  // What the preamble showed: the middle of the first element, the threshold, and half the swing.
  #start = 0;
  #threshold = 0;
  #amplitude = 0;
  /** The share of the power that the bits of the last reading explained. */
  #fit = 0;

  constructor({ service, rate }: LineSlicerOptions) {
    checkRate(rate);
    const format = DATA_SERVICES[service];
    const preamble = this.#workspace.preambleOf(service);
    const elements = preamble.signs.length + format.bits * format.one.length;
    this.#service = service;
    this.#format = format;
    this.#period = rate / format.elementHz;
    this.#isDense = format.one.length === 1 && this.#period >= DENSE_PERIOD;
    this.#levelGain = 1 / (LEVEL_LOOP_SECONDS * format.elementHz);
    this.#preamble = preamble;
    this.#one = signsOf(format.one);
    this.#positions = new Float32Array(elements);
    this.#thresholds = new Float32Array(elements);
    this.#heights = new Float32Array(elements);
  }

  /** The data of a line, or nothing if it does not carry the service. `line` is only passed on. */
  slice(samples: Samples, line: number): DataLine | undefined {
    this.#load(samples);
    const { kernels, line: input, grid, rises } = this.#workspace;
    const { signs } = this.#preamble;
    const latest = this.#length - 2 - (this.#heights.length - 1) * this.#period;
    const isDense = this.#isDense;
    const step = isDense ? 1 : this.#period / SEARCH_STEPS;
    const spacing = this.#period / step;
    const places = Math.min(Math.ceil(latest / step) + 1, MOST_PLACES);
    if (places <= 0) return undefined;
    const points = places + Math.ceil(spacing * signs.length);
    if (this.#isHeld) kernels.widenBytes(input, Math.min(this.#length, points + Math.ceil(LOCKING_ELEMENTS * spacing)));
    if (!isDense) kernels.interpolateLinearly(grid, input, 0, step, points);
    kernels.markRises(rises, points, isDense ? input : grid, Math.round(spacing));
    for (let place = 0; ; place++) {
      place = kernels.findEdges(rises, place, places, spacing, signs);
      if (place >= places) return undefined;
      // The edges are first seen about a third of an element early.
      if (!this.#lockOn(place * step + this.#period / 3)) continue;
      const quick = this.#one.length === 1 && this.#start < latest ? this.#readQuickly(line) : undefined;
      const quickFit = quick ? this.#fit : 0;
      if (quickFit > OPEN_EYE_FIT) return quick;
      if (!this.#isSmooth()) continue;
      this.#follow();
      const followed = this.#decide(line);
      const best = followed && this.#fit > quickFit ? followed : quick;
      if (best) return best;
    }
  }

  /** What a scope would show of `slice`, or nothing if the line does not carry the service. */
  trace(samples: Samples): SliceTrace | undefined {
    if (!this.slice(samples, 0)) return undefined;
    this.#follow();
    return {
      positions: this.#positions.slice(),
      thresholds: this.#thresholds.slice(),
      decisions: Uint8Array.from(this.#heights, (height) => Number(height > 0)),
      firstDataElement: this.#preamble.signs.length,
    };
  }

  /** Copies a line into the workspace, through the low-pass filter if the service is one of the slower ones. */
  #load(line: Samples): void {
    const samples = line.length > LONGEST_LINE_SAMPLES ? line.subarray(0, LONGEST_LINE_SAMPLES) : line;
    const { kernels, line: input } = this.#workspace;
    this.#length = samples.length;
    this.#isHeld = this.#isDense && samples instanceof Uint8Array;
    if (this.#isHeld) kernels.holdBytes(samples as Uint8Array);
    else if (this.#one.length === 1) kernels.load(input, samples);
    else this.#smooth(samples);
  }

  #smooth(samples: Samples): void {
    const copy = this.#workspace.line.array;
    const last = samples.length - 1;
    const reach = Math.floor((SMOOTHING_ELEMENTS * this.#period) / 2);
    const scale = 1 / (2 * reach + 1);
    let sum = 0;
    for (let index = -reach; index <= reach; index++) sum += samples[clamp(index, 0, last)];
    for (let index = 0; index <= last; index++) {
      copy[index] = sum * scale;
      sum += samples[Math.min(index + reach + 1, last)] - samples[Math.max(index - reach, 0)];
    }
  }

  /** Takes the level and the phase from a preamble near `start`, and says whether all of it then reads right. */
  #lockOn(start: number): boolean {
    const { kernels, line } = this.#workspace;
    const period = this.#period;
    const { levels, weights, measures } = this.#preamble;
    for (let tries = 0, shift = 1; tries < 3 && Math.abs(shift) > 0.2; tries++) {
      kernels.interpolateLinearly(levels, line, start, period / 2);
      kernels.correlate(measures, weights, 0, levels.length, levels);
      this.#threshold = measures.array[0];
      this.#amplitude = measures.array[1];
      if (!(this.#amplitude > 0 && this.#amplitude < Infinity)) return false;
      // The run-in is a sine wave, so its phase is an arc tangent, and this is near enough to one.
      const tangent = clamp(measures.array[2] / this.#amplitude, -1.9, 1.9);
      shift = tangent / (Math.PI * (1 + 0.2 * tangent * tangent));
      start = Math.max(0, start - shift * period || 0);
    }
    this.#start = start;
    if (this.#readsRight()) return true;
    kernels.interpolateLinearly(this.#preamble.levels, line, start, period / 2);
    return this.#readsRight();
  }

  #readsRight(): boolean {
    const signs = this.#preamble.signs.array;
    const levels = this.#preamble.levels.array;
    const threshold = this.#threshold;
    for (let index = 0; index < signs.length; index++) {
      if (!((levels[2 * index] - threshold) * signs[index] > 0)) return false;
    }
    return true;
  }

  /** Whether the preamble reads right beside the middles of its elements too, as one that noise made does not. */
  #isSmooth(): boolean {
    const samples = this.#workspace.line.array;
    const aside = this.#period / 4;
    return this.#preamble.signs.array.every((sign, index) => {
      const position = this.#start + index * this.#period;
      const level = (levelAt(samples, Math.max(0, position - aside)) + levelAt(samples, position + aside)) / 2;
      return (level - this.#threshold) * sign > 0;
    });
  }

  /** Reads bits of one element each, the lowest first, with both loops open. */
  #readQuickly(line: number): DataLine | undefined {
    const { kernels, line: input, grid } = this.#workspace;
    const bytes = new Uint8Array(this.#format.bits >> 3);
    const start = this.#start + this.#preamble.signs.length * this.#period;
    const isDense = this.#isDense;
    if (this.#isHeld) kernels.addNeighbourBytes(grid, start, this.#period, this.#format.bits);
    else if (isDense) kernels.addNeighbours(grid, input, start, this.#period, this.#format.bits);
    else kernels.interpolateLinearly(grid, input, start, this.#period, this.#format.bits);
    const fit = kernels.threshold(bytes, grid, (isDense ? 2 : 1) * this.#threshold);
    if (!(fit >= LEAST_FIT)) return undefined;
    this.#fit = fit;
    const isSure = fit * (1 + OPEN_EYE_NOISE) > 1 && kernels.isAllOdd(bytes.length);
    return { service: this.#service, line, bytes, confidence: isSure ? 1 : this.#judge(bytes, fit) };
  }

  /** Notes the fit of a reading, and returns the chance that it is exact. */
  #judge(bytes: Uint8Array, fit: number): number {
    const { bits, one } = this.#format;
    const noise = 1 / (this.#fit = fit) - 1;
    // The noise of a bit's elements partly cancels; the low-pass filter leaves about two of them independent.
    return one.length === 1 ? chanceOfPacket(bytes, noise, 0) : chanceOfBits(bits, noise / 2);
  }

  /** Samples every element with both loops closed. */
  #follow(): void {
    const { kernels, line } = this.#workspace;
    if (this.#isHeld) kernels.widenBytes(line, this.#length);
    const samples = line.array;
    const period = this.#period;
    const amplitude = this.#amplitude;
    const end = this.#length - 2;
    let threshold = this.#threshold;
    let position = this.#start;
    let before = 0;
    for (let index = 0; index < this.#heights.length; index++, position += period) {
      position = Math.min(position, end);
      const height = levelAt(samples, position) - threshold;
      this.#positions[index] = position;
      this.#thresholds[index] = threshold;
      this.#heights[index] = height;
      const sign = Math.sign(height);
      if (height * before < 0) {
        const halfway = levelAt(samples, Math.max(0, position - period / 2)) - threshold;
        const lateness = (sign * (halfway - (height + before) / 2)) / amplitude;
        position -= CLOCK_LOOP_GAIN * period * clamp(lateness, -1, 1);
      }
      threshold += this.#levelGain * (height - sign * amplitude);
      before = height;
    }
  }

  /** Turns the sampled elements into bits. */
  #decide(line: number): DataLine | undefined {
    const { bits, firstBit } = this.#format;
    const one = this.#one;
    const heights = this.#heights;
    const bytes = new Uint8Array(Math.ceil(bits / 8));
    const errors = one.includes(-1) ? new Uint8Array(bytes.length) : undefined;
    let sum = 0;
    let power = 0;
    for (let bit = 0, element = this.#preamble.signs.length; bit < bits; bit++) {
      let firstHalf = 0;
      let secondHalf = 0;
      for (let part = 0; part < one.length; part++, element++) {
        if (2 * part < one.length) firstHalf += heights[element] * one[part];
        else secondHalf += heights[element] * one[part];
        power += heights[element] ** 2;
      }
      const mask = firstBit === "lowest" ? 1 << (bit & 7) : 0x80 >> (bit & 7);
      // Halves that disagree are settled by the first if it is fairly strong, as libzvbi's VPS lacks its last element.
      if ((errors ? 2 : 1) * firstHalf + secondHalf > 0) bytes[bit >> 3] |= mask;
      if (errors && firstHalf * secondHalf <= 0) errors[bit >> 3] |= mask;
      sum += Math.abs(firstHalf + secondHalf);
    }
    const fit = (sum * sum) / (power * bits * one.length);
    // Noise fits bits of several elements much worse than it fits bits of one.
    if (!(fit >= (one.length > 1 ? LEAST_FIT ** 2 : LEAST_FIT))) return undefined;
    return { service: this.#service, line, bytes, ...(errors && { errors }), confidence: this.#judge(bytes, fit) };
  }
}
