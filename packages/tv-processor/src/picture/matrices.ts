/** Colour matrices, each as three rows of three (TDA955x data sheet, "Colour difference matrices" and Table 119). */
import { YUV } from "@tv/video";
import type { Insertion } from "../options.js";

export type Matrix = readonly number[];

/** The matrix that does `second` after `first`. */
export function after(second: Matrix, first: Matrix): Matrix {
  return second.map((_, index) => {
    const row = index - (index % 3);
    return [0, 1, 2].reduce((total, k) => total + second[row + k] * first[3 * k + (index % 3)], 0);
  });
}

export function diagonal(a: number, b: number, c: number): Matrix {
  return [a, 0, 0, 0, b, 0, 0, 0, c];
}

const { red, green, blue, u, v } = YUV;

export const RGB_TO_YUV: Matrix = [
  ...[red, green, blue],
  ...[-u * red, -u * green, u * (1 - blue)],
  ...[v * (1 - red), -v * green, -v * blue],
];

/** From Y, U and V to R, G and B. */
export const MATRICES = {
  pal: [1, 0, 1 / v, 1, -blue / green / u, -red / green / v, 1, 1 / u, 0],
  japan: [1, -0.14, 1.58, 1, -0.31, -0.53, 1, 2.03, 0],
  usa: [1, -0.24, 1.51, 1, -0.51, -0.48, 1, 2.2, -0.04],
} satisfies Record<string, Matrix>;

type Format = NonNullable<Insertion["format"]>;

/** Volts for each unit of Y, U and V, from the swings of 75% bars (YUV) and 100% bars (YPbPr). */
const COMPONENT_VOLTS = {
  yuv: [1, -1 / u, -1 / v],
  ypbpr: [0.7, 0.35 / (u * (1 - blue)), 0.35 / (v * (1 - red))],
};
const RGB_VOLTS = 0.7;

/** From a picture's R, G and B to the volts on the R/V, G/Y and B/U pins. */
function toPins(format: Format): Matrix {
  if (format === "rgb") return diagonal(RGB_VOLTS, RGB_VOLTS, RGB_VOLTS);
  const [yVolts, uVolts, vVolts] = COMPONENT_VOLTS[format];
  return after([0, 0, vVolts, yVolts, 0, 0, 0, uVolts, 0], RGB_TO_YUV);
}

/** From those pins to Y, U and V. */
function fromPins(format: Format): Matrix {
  if (format === "rgb") return RGB_TO_YUV.map((weight) => weight / RGB_VOLTS);
  const [yVolts, uVolts, vVolts] = COMPONENT_VOLTS[format];
  return [0, 1 / yVolts, 0, 0, 0, 1 / uVolts, 1 / vVolts, 0, 0];
}

/** From an inserted picture's R, G and B to Y, U and V, when it is `sent` in one format and `taken` as another. */
export function insertionMatrix(sent: Format, taken: Format): Matrix {
  return after(fromPins(taken), toPins(sent));
}
