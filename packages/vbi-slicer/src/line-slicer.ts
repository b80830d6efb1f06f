/**
 * The plain slicer: a threshold and a bit clock, as in the chips (SAA55xx data sheet, 18.1; P8xCx70 data sheet, 17.1).
 * The run-in and framing code give the level and the phase; a level loop and a clock loop then follow the line.
 * It remembers nothing from one line to the next.
 */
import { DATA_SERVICES, type DataLine, type DataService, type Service } from "@tv/video";
import { Kernels, partOf, type Floats } from "./kernels.js";
import { checkRate, clamp, confidenceOf, LONGEST_LINE_SAMPLES, type Samples } from "./samples.js";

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

/** A transmitter may drop the first elements of a run-in. */
const SKIPPED_ELEMENTS = 4;
/** At how many places in each element a preamble is looked for, and in how many elements at most. */
const SEARCH_STEPS = 3;
const SEARCH_ELEMENTS = 600;

/** Shares of a line's power that its bits explain: the least for data, and enough to need no second look. */
const LEAST_FIT = 0.8;
const OPEN_EYE_FIT = 0.94;

/** The time constant of the level loop, and the share of a timing error that each edge corrects. */
const LEVEL_LOOP_SECONDS = 8e-6;
const CLOCK_LOOP_GAIN = 0.06;

/** The low-pass filter before the slower services is a moving average of this many elements. */
const SMOOTHING_ELEMENTS = 0.8;

const signsOf = (elements: string): Int8Array => Int8Array.from(elements, (element) => (element === "1" ? 1 : -1));

/** The level at a position between two samples. */
function levelAt(samples: Float32Array, position: number): number {
  const index = position | 0;
  return samples[index] + (samples[index + 1] - samples[index]) * (position - index);
}

/** One workspace serves all slicers. It holds the line being sliced, and what is fixed for each service. */
class Workspace {
  readonly kernels = new Kernels();
  /** With room for a search that runs a few elements past the end. */
  readonly line = this.kernels.floats(1.1 * LONGEST_LINE_SAMPLES);
  readonly grid = this.kernels.floats(1.2 * SEARCH_STEPS * SEARCH_ELEMENTS);
  readonly rises = this.kernels.floats(this.grid.length / 16);
  readonly #preambles = new Map<Service, Preamble>();

  preambleOf(service: Service): Preamble {
    const known = this.#preambles.get(service);
    if (known) return known;
    const { runIn, framing } = DATA_SERVICES[service];
    const values = signsOf((runIn + framing).slice(SKIPPED_ELEMENTS));
    const signs = partOf(this.kernels.floats(values.length), 0, values.length);
    signs.array.set(values);
    const preamble = { signs, levels: this.kernels.floats(2 * values.length) };
    this.#preambles.set(service, preamble);
    return preamble;
  }
}

interface Preamble {
  /** +1 for each high element, and -1 for each low one. */
  readonly signs: Floats;
  /** Room for a line's levels in the middle of each element and between them. */
  readonly levels: Floats;
}

let workspace: Workspace | undefined;

/** Reads one service from the samples of single lines, wherever in the line it starts. */
export class LineSlicer {
  readonly #service: Service;
  readonly #format: DataService;
  /** Samples an element. */
  readonly #period: number;
  readonly #levelGain: number;
  readonly #workspace = (workspace ??= new Workspace());
  readonly #preamble: Preamble;
  readonly #one: Int8Array;
  readonly #positions: Float32Array;
  readonly #thresholds: Float32Array;
  /** The height of each element above the threshold. */
  readonly #heights: Float32Array;
  /** How many samples the line has. */
  #length = 0;

  // What the preamble showed: the middle of the first element, the threshold, and half the swing.
  #start = 0;
  #threshold = 0;
  #amplitude = 0;

  constructor({ service, rate }: LineSlicerOptions) {
    checkRate(rate);
    const format = DATA_SERVICES[service];
    const preamble = this.#workspace.preambleOf(service);
    const elements = preamble.signs.length + format.bits * format.one.length;
    this.#service = service;
    this.#format = format;
    this.#period = rate / format.elementHz;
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
    const step = this.#period / SEARCH_STEPS;
    const places = Math.min(Math.ceil(latest / step) + 1, SEARCH_STEPS * SEARCH_ELEMENTS);
    if (places <= 0) return undefined;
    const points = places + SEARCH_STEPS * signs.length;
    kernels.interpolateLinearly(grid, input, 0, step, points);
    kernels.markRises(rises, points, grid, SEARCH_STEPS);
    for (let place = 0; ; place++) {
      place = kernels.findEdges(rises, place, places, SEARCH_STEPS, signs);
      if (place >= places) return undefined;
      // The edges are first seen about a step before the middles of the elements.
      if (!this.#lockOn((place + 1) * step)) continue;
      const quick = this.#one.length === 1 && this.#start < latest ? this.#readQuickly(line) : undefined;
      if (quick && (quick.confidence ?? 0) > confidenceOf(OPEN_EYE_FIT)) return quick;
      if (!this.#isSmooth()) continue;
      this.#follow();
      const followed = this.#decide(line);
      const best = (followed?.confidence ?? 0) > (quick?.confidence ?? 0) ? followed : quick;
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
    const copy = this.#workspace.line.array;
    const last = samples.length - 1;
    this.#length = samples.length;
    if (this.#one.length === 1) return copy.set(samples);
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
    const signs = this.#preamble.signs.array;
    const levels = this.#preamble.levels.array;
    for (let tries = 0, shift = 1; tries < 3 && Math.abs(shift) > 0.2; tries++) {
      kernels.interpolateLinearly(this.#preamble.levels, line, start, period / 2);
      let edges = 0;
      let sum = 0;
      let swing = 0;
      let lateness = 0;
      let balance = 0;
      for (let index = 1; index < signs.length; index++) {
        const sign = signs[index];
        if (sign === signs[index - 1]) continue;
        edges++;
        sum += levels[2 * index] + levels[2 * index - 2];
        swing += sign * (levels[2 * index] - levels[2 * index - 2]);
        lateness += sign * levels[2 * index - 1];
        balance += sign;
      }
      if (!(swing > 0 && swing < Infinity)) return false;
      this.#threshold = sum / (2 * edges);
      this.#amplitude = swing / (2 * edges);
      shift = Math.atan((2 * (lateness - balance * this.#threshold)) / swing) / Math.PI;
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
    kernels.interpolateLinearly(grid, input, start, this.#period, this.#format.bits);
    const fit = kernels.threshold(bytes, grid, this.#threshold);
    return fit >= LEAST_FIT ? { service: this.#service, line, bytes, confidence: confidenceOf(fit) } : undefined;
  }

  /** Samples every element with both loops closed. */
  #follow(): void {
    const samples = this.#workspace.line.array;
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
      if (firstHalf + secondHalf > 0) bytes[bit >> 3] |= mask;
      if (errors && firstHalf * secondHalf <= 0) errors[bit >> 3] |= mask;
      sum += Math.abs(firstHalf + secondHalf);
    }
    const fit = (sum * sum) / (power * bits * one.length);
    // Noise fits bits of several elements much worse than it fits bits of one.
    if (!(fit >= (one.length > 1 ? LEAST_FIT ** 2 : LEAST_FIT))) return undefined;
    return { service: this.#service, line, bytes, ...(errors && { errors }), confidence: confidenceOf(fit) };
  }
}
