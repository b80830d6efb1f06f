/** What every slicer does with a row of samples. */
import { InputError } from "@tv/sim";
import type { SampledLine } from "@tv/video";

/** The samples of one line, at any level and offset. */
export type Samples = SampledLine["samples"];

const LOWEST_RATE = 1e6;
const HIGHEST_RATE = 250e6;

/** No more of a line than this is looked at. */
export const LONGEST_LINE_SECONDS = 80e-6;
export const LONGEST_LINE_SAMPLES = LONGEST_LINE_SECONDS * HIGHEST_RATE;

export function checkRate(rate: number): void {
  if (rate >= LOWEST_RATE && rate <= HIGHEST_RATE) return;
  throw new InputError(`a sample rate of ${rate} Hz is outside ${LOWEST_RATE / 1e6} to ${HIGHEST_RATE / 1e6} MHz`);
}

export function clamp(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value;
}
