import { checkArgument, InputError } from "@tv/sim";
import type { LineStandard } from "./line-standard.js";

/** A whole frame. It fills a 4:3 screen whatever its width and height, so its pixels need not be square. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Rows from the top; each pixel is an opaque {@link rgb}. The same bytes are a canvas's RGBA. */
  readonly pixels: Uint32Array;
}

const OPAQUE = 0xff000000;

/** A pixel from three levels of 0 to 255. */
export function rgb(red: number, green: number, blue: number): number {
  return (OPAQUE | (blue << 16) | (green << 8) | red) >>> 0;
}

/** A black picture. */
export function createPicture(width: number, height: number): Picture {
  checkArgument(
    typeof width === "number" && typeof height === "number",
    "createPicture takes a width and a height",
    typeof width === "number" ? height : width,
  );
  return { width, height, pixels: new Uint32Array(width * height).fill(OPAQUE) };
}

/** The size at which a standard's frame has square pixels. */
export function squareSize(standard: LineStandard): { width: number; height: number } {
  const height = 2 * standard.activeLines;
  return { width: (height * 4) / 3, height };
}

/** The nearest whole level from 0 to 255. */
export function clampLevel(level: number): number {
  return level <= 0 ? 0 : level >= 255 ? 255 : (level + 0.5) | 0;
}

const MOST_PIXELS_A_SIDE = 16_384;
const MOST_PIXELS = 40e6;

/** Refuses a file's picture size before any memory is spent on it. */
export function checkPictureSize(width: number, height: number): void {
  const fits = (side: number): boolean => Number.isInteger(side) && side > 0 && side <= MOST_PIXELS_A_SIDE;
  if (fits(width) && fits(height) && width * height <= MOST_PIXELS) return;
  throw new InputError(
    `a picture of ${width} x ${height} is out of range (1 to ${MOST_PIXELS_A_SIDE} a side, ${MOST_PIXELS / 1e6} million pixels)`,
  );
}
