/** The slicers' inner loops, which are WebAssembly with SIMD, and the memory that they work in. */
import { kernelLoader } from "@tv/sim";
import { KERNELS_HEX } from "./kernels.generated.js";
import { LONGEST_LINE_SAMPLES, type Samples } from "./samples.js";

type Exports = Record<
  Exclude<keyof Kernels, "floats" | "load" | "holdBytes" | "widenBytes" | "isAllOdd"> | "loadBytes",
  (...numbers: number[]) => number
>;

/** Enough for a line at the highest sample rate. */
const MEMORY_BYTES = 320 * 1024;
const LONGEST_PACKET = 48;
/** The held bytes follow the packet. */
const BYTES_ADDRESS = LONGEST_PACKET;

/** `resample` takes a set of taps for each of this many fractions of a sample. */
export const PHASES = 32;

/** An array in the kernels' memory. As an output or as taps, its length must be a multiple of 4. */
export interface Floats {
  readonly array: Float32Array;
  readonly address: number;
  readonly length: number;
}

/** A stretch of an array, for the kernels. */
export function partOf({ array, address }: Floats, from: number, length: number): Floats {
  return { array: array.subarray(from, from + length), address: address + 4 * from, length };
}

const instantiate = kernelLoader<Exports>(KERNELS_HEX);

export class Kernels {
  readonly #exports: Exports;
  readonly #buffer: ArrayBuffer;
  /** Where the kernels leave a packet: the start of their memory. */
  readonly #packet: Uint8Array;
  readonly #packetWords: Int32Array;
  /** Where 8-bit samples wait to become floats. */
  readonly #bytes: Uint8Array;
  #used = BYTES_ADDRESS + LONGEST_LINE_SAMPLES;

  constructor() {
    const { run, buffer } = instantiate(MEMORY_BYTES);
    this.#exports = run;
    this.#buffer = buffer;
    this.#packet = new Uint8Array(buffer, 0, LONGEST_PACKET);
    this.#packetWords = new Int32Array(this.#packet.buffer, this.#packet.byteOffset, LONGEST_PACKET / 4);
    this.#bytes = new Uint8Array(buffer, BYTES_ADDRESS, LONGEST_LINE_SAMPLES);
  }

  floats(least: number): Floats {
    const length = 4 * Math.ceil(least / 4);
    const address = this.#used;
    this.#used += 4 * length;
    return { array: new Float32Array(this.#buffer, address, length), address, length };
  }

  /** Copies a line into `output`, from `start` on. Bytes, which most captures hold, are converted several at a time. */
  load(output: Floats, samples: Samples, start = 0): void {
    if (!(samples instanceof Uint8Array) || samples.length > this.#bytes.length)
      return output.array.set(samples, start);
    this.holdBytes(samples);
    this.widenBytes(output, samples.length, start);
  }

  /** Keeps a line of bytes as it is, for `widenBytes` and `addNeighbourBytes`. */
  holdBytes(samples: Uint8Array): void {
    this.#bytes.set(samples);
  }

  /** Copies the first `count` of the held bytes into `output`, from `start` on. */
  widenBytes(output: Floats, count: number, start = 0): void {
    this.#exports.loadBytes(output.address + 4 * start, count, BYTES_ADDRESS);
  }

  /** Makes `output[n]` the dot product of `input` from `start + n * step` on with the taps for that fraction. */
  resample(output: Floats, input: Floats, start: number, step: number, taps: Floats): void {
    this.#exports.resample(
      output.address,
      output.length,
      input.address,
      start,
      step,
      taps.address,
      taps.length / PHASES,
    );
  }

  /** Makes `output[n]` the dot product of `input` from `start + n * step` on with the taps, less `offset`, scaled. */
  correlate(output: Floats, input: Floats, start: number, step: number, taps: Floats, scale = 1, offset = 0): void {
    this.#exports.correlate(
      output.address,
      output.length,
      input.address + 4 * start,
      step,
      taps.address,
      taps.length,
      scale,
      offset,
    );
  }

  /** Makes `output[n]` the level at `start + n * step`. */
  interpolateLinearly(output: Floats, input: Floats, start: number, step: number, count = output.length): void {
    this.#exports.interpolateLinearly(output.address, count, input.address, start, step);
  }

  /** As `interpolateLinearly`, but quicker and less noisy: each point is the sum of the samples on either side. */
  addNeighbours(output: Floats, input: Floats, start: number, step: number, count: number): void {
    this.#exports.addNeighbours(output.address, count, input.address, start, step);
  }

  /** `addNeighbours` on the held bytes. `count` is a multiple of 8. */
  addNeighbourBytes(output: Floats, start: number, step: number, count: number): void {
    this.#exports.addNeighbourBytes(output.address, count, BYTES_ADDRESS, start, step);
  }

  /** Sets bit `n` of `rises`, for each of `count` levels, if the level `spacing` points on is higher. */
  markRises(rises: Floats, count: number, levels: Floats, spacing: number): void {
    this.#exports.markRises(rises.address, count, levels.address, spacing);
  }

  /**
   * The first start from `from` on at which a signal rises and falls just where elements of the given signs would, at
   * `spacing` points an element; or at least `to`. This needs no threshold.
   */
  findEdges(rises: Floats, from: number, to: number, spacing: number, signs: Floats): number {
    return this.#exports.findEdges(rises.address, from, to, spacing, signs.address, signs.length);
  }

  /** Turns floats into the whole numbers that `decide` works in. */
  makeWhole(output: Floats, input: Floats): void {
    this.#exports.makeWhole(output.address, output.length, input.address);
  }

  /** Fills `bytes` with a bit for each of `values`, and returns the share of their power that the bits explain. */
  threshold(bytes: Uint8Array, values: Floats, level: number): number {
    return this.#take(bytes, this.#exports.threshold(0, bytes.length, values.address, level));
  }

  /**
   * Fills `bytes` by deciding each of `values` from `start` on, having taken away what a channel's `feedback` says that
   * the bits before it add. Both must have been made whole, and `values` is used up. Returns the mean square error.
   */
  decide(bytes: Uint8Array, values: Floats, start: number, feedback: Floats, history: number): number {
    return this.#take(
      bytes,
      this.#exports.decide(0, bytes.length, values.address + 4 * start, feedback.address, history),
    );
  }

  /** Whether each byte of the packet that was last filled in has odd parity, as in every sound row and header. */
  isAllOdd(length: number): boolean {
    const words = this.#packetWords;
    let odd = -1;
    for (let at = 0; at < length; at += 4) {
      let word = words[at >> 2];
      word ^= word >> 4;
      word ^= word >> 2;
      word ^= word >> 1;
      odd &= length - at < 4 ? word | (-1 << (8 * (length - at))) : word;
    }
    return (odd & 0x01010101) === 0x01010101;
  }

  #take(bytes: Uint8Array, result: number): number {
    const packet = this.#packet;
    for (let index = 0; index < bytes.length; index++) bytes[index] = packet[index];
    return result;
  }
}
