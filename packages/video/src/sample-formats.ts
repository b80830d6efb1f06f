/** The types of sample that files hold. Typed arrays read them, which takes the host to be little-endian. */
import { InputError, type ByteSource } from "@tv/sim";
import type { SampleFormat } from "./raw-layouts.js";
import type { SampledLine } from "./signals.js";

export type Samples = SampledLine["samples"];

interface Format {
  readonly array: { new (length: number): Samples; readonly BYTES_PER_ELEMENT: number };
  /** The sample in the middle of the range, and the distance from there to its end. */
  readonly middle: number;
  readonly half: number;
}

export const SAMPLE_FORMATS: Readonly<Record<SampleFormat, Format>> = {
  u8: { array: Uint8Array, middle: 128, half: 128 },
  s16: { array: Int16Array, middle: 0, half: 32768 },
  u16: { array: Uint16Array, middle: 32768, half: 32768 },
  f32: { array: Float32Array, middle: 0, half: 1 },
};

/** Far above any signal, and low enough that sums of squares stay finite. */
const LARGEST_FLOAT = 1e12;

/** Fills `into` from sample `start` on, and returns how many whole samples there were. Floats that are no level become 0. */
export function readSamples(source: ByteSource, start: number, into: Samples): number {
  const size = into.BYTES_PER_ELEMENT;
  const count = Math.floor(
    source.read(start * size, new Uint8Array(into.buffer, into.byteOffset, into.byteLength)) / size,
  );
  if (into instanceof Float32Array) {
    for (let index = 0; index < count; index++) if (!(Math.abs(into[index]) < LARGEST_FLOAT)) into[index] = 0;
  }
  return count;
}

const LOWEST_RATE = 1e6;
const HIGHEST_RATE = 200e6;

export function checkRate(rate: number, lowest = LOWEST_RATE): void {
  if (rate >= lowest && rate <= HIGHEST_RATE) return;
  throw new InputError(`the sample rate must be from ${lowest} to ${HIGHEST_RATE} Hz, not ${rate}`);
}
