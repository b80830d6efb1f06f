/** One line on its way to the tube. */
import type { LineStandard } from "@tv/video";
import type { Floats } from "../dsp/kernels.js";

/** Pixels across the active line; they are square on 625 lines. */
export const WIDTH = 768;
/** Pixels of luminance beyond each end, for the filters. */
export const MARGIN = 16;

export function pixelRate(standard: LineStandard): number {
  return WIDTH / standard.activeSeconds;
}

/** Y, with its margins, and U and V, scaled as in PAL. White is 1. */
export interface Planes {
  readonly y: Floats;
  readonly u: Floats;
  readonly v: Floats;
}

/** One field of decoded samples. */
export interface DecodedField {
  /** Fills the planes with an active line, counted from 0. */
  read(line: number, into: Planes): void;
  readLuma(line: number, into: Float32Array): void;
}
