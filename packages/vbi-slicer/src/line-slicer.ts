/**
 * The plain slicer: a threshold and a bit clock, as in the chips (SAA55xx data sheet, 18.1; P8xCx70 data sheet, 17.1).
 * The run-in and framing code give the level and the phase; a level loop and a clock loop then follow the line.
 * It remembers nothing from one line to the next.
 */
import { DATA_SERVICES, type DataLine, type DataService, type Service } from "@tv/video";
import { checkRate, clamp, confidenceOf, levelAt, type Samples } from "./samples.js";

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
const SEARCH_STEP_ELEMENTS = 0.3;

/** Shares of a line's power that its bits explain: the least for data, and enough to need no second look. */
const LEAST_FIT = 0.8;
const OPEN_EYE_FIT = 0.95;

/** The time constant of the level loop, and the share of a timing error that each edge corrects. */
const LEVEL_LOOP_SECONDS = 8e-6;
const CLOCK_LOOP_GAIN = 0.06;

/** The low-pass filter before the slower services is a moving average of this many elements. */
const SMOOTHING_ELEMENTS = 0.8;

const signsOf = (elements: string): Int8Array => Int8Array.from(elements, (element) => (element === "1" ? 1 : -1));

/** Reads one service from the samples of single lines, wherever in the line it starts. */
export class LineSlicer {
  readonly #service: Service;
  readonly #format: DataService;
  /** Samples an element. */
  readonly #period: number;
  readonly #levelGain: number;
  readonly #preamble: Int8Array;
  /** The elements of the preamble that differ from the one before, the last first. */
  readonly #edges: Int32Array;
  readonly #one: Int8Array;
  readonly #positions: Float32Array;
  readonly #thresholds: Float32Array;
  /** The height of each element above the threshold. */
  readonly #heights: Float32Array;
  #smoothed = new Float32Array(0);

  // What the preamble showed: the middle of the first element, the threshold, and half the swing.
  #start = 0;
  #threshold = 0;
  #amplitude = 0;

  constructor({ service, rate }: LineSlicerOptions) {
    checkRate(rate);
    const format = DATA_SERVICES[service];
    const preamble = signsOf((format.runIn + format.framing).slice(SKIPPED_ELEMENTS));
    const elements = preamble.length + format.bits * format.one.length;
    this.#service = service;
    this.#format = format;
    this.#period = rate / format.elementHz;
    this.#levelGain = 1 / (LEVEL_LOOP_SECONDS * format.elementHz);
    this.#preamble = preamble;
    this.#edges = Int32Array.from(preamble.keys())
      .filter((index) => index > 0 && preamble[index] !== preamble[index - 1])
      .reverse();
    this.#one = signsOf(format.one);
    this.#positions = new Float32Array(elements);
    this.#thresholds = new Float32Array(elements);
    this.#heights = new Float32Array(elements);
  }

  /** The data of a line, or nothing if it does not carry the service. `line` is only passed on. */
  slice(samples: Samples, line: number): DataLine | undefined {
    const filtered = this.#filter(samples);
    const latest = filtered.length - 2 - (this.#heights.length - 1) * this.#period;
    const step = SEARCH_STEP_ELEMENTS * this.#period;
    for (let start = 0; start < latest + step; start += step) {
      if (!this.#hasEdges(filtered, start) || !this.#lockOn(filtered, start)) continue;
      const quick = this.#one.length === 1 && this.#start < latest ? this.#readQuickly(filtered, line) : undefined;
      if (quick && (quick.confidence ?? 0) > confidenceOf(OPEN_EYE_FIT)) return quick;
      if (!this.#isSmooth(filtered)) continue;
      this.#follow(filtered);
      const followed = this.#decide(line);
      const best = (followed?.confidence ?? 0) > (quick?.confidence ?? 0) ? followed : quick;
      if (best) return best;
    }
    return undefined;
  }

  /** What a scope would show of `slice`, or nothing if the line does not carry the service. */
  trace(samples: Samples): SliceTrace | undefined {
    if (!this.slice(samples, 0)) return undefined;
    this.#follow(this.#filter(samples));
    return {
      positions: this.#positions.slice(),
      thresholds: this.#thresholds.slice(),
      decisions: Uint8Array.from(this.#heights, (height) => Number(height > 0)),
      firstDataElement: this.#preamble.length,
    };
  }

  #filter(samples: Samples): Samples {
    const reach = Math.floor((SMOOTHING_ELEMENTS * this.#period) / 2);
    if (this.#one.length === 1 || reach === 0) return samples;
    if (this.#smoothed.length !== samples.length) this.#smoothed = new Float32Array(samples.length);
    const smoothed = this.#smoothed;
    const last = samples.length - 1;
    const scale = 1 / (2 * reach + 1);
    let sum = 0;
    for (let index = -reach; index <= reach; index++) sum += samples[clamp(index, 0, last)];
    for (let index = 0; index <= last; index++) {
      smoothed[index] = sum * scale;
      sum += samples[Math.min(index + reach + 1, last)] - samples[Math.max(index - reach, 0)];
    }
    return smoothed;
  }

  /** Whether the signal rises and falls where a preamble would. This needs no threshold, and mostly fails at once. */
  #hasEdges(samples: Samples, start: number): boolean {
    const edges = this.#edges;
    const period = this.#period;
    for (let index = 0; index < edges.length; index++) {
      const after = start + edges[index] * period;
      const rise = levelAt(samples, after) - levelAt(samples, after - period);
      if (!(rise * this.#preamble[edges[index]] > 0)) return false;
    }
    return true;
  }

  /** Takes the level and the phase from a preamble near `start`, and says whether all of it then reads right. */
  #lockOn(samples: Samples, start: number): boolean {
    const period = this.#period;
    const preamble = this.#preamble;
    const edges = this.#edges;
    for (let tries = 0; tries < 3; tries++) {
      let sum = 0;
      let swing = 0;
      let lateness = 0;
      let balance = 0;
      for (let index = 0; index < edges.length; index++) {
        const sign = preamble[edges[index]];
        const position = start + edges[index] * period;
        const after = levelAt(samples, position);
        const before = levelAt(samples, position - period);
        sum += after + before;
        swing += sign * (after - before);
        lateness += sign * levelAt(samples, position - period / 2);
        balance += sign;
      }
      this.#threshold = sum / (2 * edges.length);
      this.#amplitude = swing / (2 * edges.length);
      const shift = Math.atan2(lateness - balance * this.#threshold, swing / 2) / Math.PI;
      start = Math.max(0, start - shift * period);
      if (Math.abs(shift) < 0.15) break;
    }
    this.#start = start;
    for (let index = 0; index < preamble.length; index++) {
      if (!((levelAt(samples, start + index * period) - this.#threshold) * preamble[index] > 0)) return false;
    }
    return this.#amplitude > 0;
  }

  /** Whether the preamble reads right beside the middles of its elements too, as one that noise made does not. */
  #isSmooth(samples: Samples): boolean {
    const aside = this.#period / 4;
    return this.#preamble.every((sign, index) => {
      const position = this.#start + index * this.#period;
      const level = (levelAt(samples, Math.max(0, position - aside)) + levelAt(samples, position + aside)) / 2;
      return (level - this.#threshold) * sign > 0;
    });
  }

  /** Reads bits of one element each, the lowest first, with both loops open. */
  #readQuickly(samples: Samples, line: number): DataLine | undefined {
    const period = this.#period;
    const threshold = this.#threshold;
    const bytes = new Uint8Array(this.#format.bits >> 3);
    let position = this.#start + this.#preamble.length * period;
    let sum = 0;
    let power = 0;
    for (let index = 0; index < bytes.length; index++) {
      let byte = 0;
      for (let bit = 0; bit < 8; bit++, position += period) {
        const height = levelAt(samples, position) - threshold;
        byte |= +(height > 0) << bit;
        sum += Math.abs(height);
        power += height * height;
      }
      bytes[index] = byte;
    }
    const fit = (sum * sum) / (power * this.#format.bits);
    return fit >= LEAST_FIT ? { service: this.#service, line, bytes, confidence: confidenceOf(fit) } : undefined;
  }

  /** Samples every element with both loops closed. */
  #follow(samples: Samples): void {
    const period = this.#period;
    const amplitude = this.#amplitude;
    const end = samples.length - 2;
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
    for (let bit = 0, element = this.#preamble.length; bit < bits; bit++) {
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
