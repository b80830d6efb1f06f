/** Test patterns, and measurements of pictures and sound. */
import { createPicture, LINES_625, rgb, stillSignal, type Picture } from "@tv/video";
import { expect } from "vitest";
import { AUDIO_RATE } from "../index.js";

export type Colour = [red: number, green: number, blue: number];

export function pixel({ width, pixels }: Picture, x: number, y: number): Colour {
  const value = pixels[Math.round(y) * width + Math.round(x)];
  return [value & 255, (value >> 8) & 255, (value >> 16) & 255];
}

export const centre = (picture: Picture) => pixel(picture, picture.width / 2, picture.height / 2);

export const isDark = ({ pixels }: Picture) => pixels.every((value) => value === rgb(0, 0, 0));

/** A still of 768 by 576 pixels. */
export function painted(colourAt: (x: number, y: number) => Colour | number, standard = LINES_625) {
  const picture = createPicture(768, 2 * standard.activeLines);
  for (let index = 0; index < picture.pixels.length; index++) {
    const colour = colourAt(index % 768, Math.floor(index / 768));
    picture.pixels[index] = typeof colour === "number" ? rgb(colour, colour, colour) : rgb(...colour);
  }
  return stillSignal(standard, picture);
}

/** The EBU's bars: full white, and colours at 75%. */
const BARS: Colour[] = [
  [255, 255, 255],
  [191, 191, 0],
  [0, 191, 191],
  [0, 191, 0],
  [191, 0, 191],
  [191, 0, 0],
  [0, 0, 191],
  [0, 0, 0],
];

/** The colour at the centre of each bar, on some rows. */
export function barsOf(picture: Picture, rows = [100, 101, 302, 303]) {
  return rows.flatMap((row) => BARS.map((_, bar) => pixel(picture, ((bar + 0.5) * picture.width) / 8, row)));
}

/** The greatest error of any colour at any bar's centre. */
export function barError(picture: Picture, rows?: number[]) {
  return Math.max(
    ...barsOf(picture, rows).flatMap((colour, bar) => colour.map((level, gun) => Math.abs(level - BARS[bar % 8][gun]))),
  );
}

export const isMonochrome = (picture: Picture) => barsOf(picture).every((it) => Math.max(...it) - Math.min(...it) <= 1);

export const decibels = (ratio: number) => 20 * Math.log10(ratio);

export const rms = (values: number[]) =>
  Math.sqrt(values.reduce((total, value) => total + value ** 2, 0) / values.length);

/** The RMS of one frequency, and how far it stands above all the rest, over a whole number of its cycles. */
export function tone(samples: number[], hz = 1000) {
  const volts = samples.slice(samples.length % (AUDIO_RATE / 100));
  const wave = (shape: (angle: number) => number) =>
    volts.map((_, index) => shape((2 * Math.PI * hz * index) / AUDIO_RATE));
  const parts = [wave(Math.cos), wave(Math.sin)].map((unit) => {
    const amplitude = (2 * unit.reduce((total, value, index) => total + value * volts[index], 0)) / volts.length;
    return unit.map((value) => value * amplitude);
  });
  const pure = volts.map((_, index) => parts[0][index] + parts[1][index]);
  return { volts: rms(pure), aboveRestDb: decibels(rms(pure) / rms(volts.map((value, index) => value - pure[index]))) };
}

/** Passes if a number is within `tolerance` of another. */
export function expectNear(actual: number, expected: number, tolerance: number) {
  expect(actual).toBeGreaterThanOrEqual(expected - tolerance);
  expect(actual).toBeLessThanOrEqual(expected + tolerance);
}

/** One gun's levels along a row. */
export const rowOf = (picture: Picture, y = 100, gun = 1) =>
  Array.from({ length: picture.width }, (_, x) => pixel(picture, x, y)[gun]);

/** One gun's levels down a column. */
export const columnOf = (picture: Picture, x = 384, gun = 1) =>
  Array.from({ length: picture.height }, (_, y) => pixel(picture, x, y)[gun]);

/** Where levels pass through a value, in pixels from the picture's edge. */
export function crossings(levels: number[], value = 128) {
  return levels.slice(1).flatMap((level, index) => {
    const before = levels[index];
    return before < value !== level < value ? [index + 0.5 + (value - before) / (level - before)] : [];
  });
}

export const PIXELS_A_MICROSECOND = 768 / 52;
