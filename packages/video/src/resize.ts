/** Scaling pictures, one direction at a time. */
import { checkArgument } from "@tv/sim";
import type { LineStandard } from "./line-standard.js";
import { clampLevel, rgb, squareSize, type Picture } from "./picture.js";

interface Filter {
  /** How far from a new pixel's centre old pixels count, when a new pixel is `scale` old ones wide. */
  reach(scale: number): number;
  weight(distance: number, scale: number): number;
  /** Whether to mix light (taken as the square of the level) and not levels. */
  readonly mixesLight: boolean;
}

const CATMULL_ROM: Filter = {
  reach: (scale) => 2 * Math.max(1, scale),
  weight(distance, scale) {
    const x = distance / Math.max(1, scale);
    return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : x < 2 ? ((2.5 - 0.5 * x) * x - 4) * x + 2 : 0;
  },
  mixesLight: false,
};

/** Each old pixel counts by how much of the new one it covers, so a stroke gives the same light wherever it falls. */
const COVERAGE: Filter = {
  reach: (scale) => (scale + 1) / 2,
  weight: (distance, scale) => Math.max(0, Math.min(1, scale, (scale + 1) / 2 - distance)),
  mixesLight: true,
};

/** For each of `to` new pixels, `count` old pixels and their weights. */
function tapsOf(
  filter: Filter,
  from: number,
  to: number,
): { count: number; sources: Int32Array; weights: Float32Array } {
  const scale = from / to;
  const reach = filter.reach(scale);
  const count = Math.ceil(2 * reach);
  const sources = new Int32Array(to * count);
  const weights = new Float32Array(to * count);
  for (let target = 0; target < to; target++) {
    const centre = (target + 0.5) * scale - 0.5;
    const first = Math.floor(centre - reach) + 1;
    let total = 0;
    for (let tap = 0; tap < count; tap++) {
      sources[target * count + tap] = Math.max(0, Math.min(from - 1, first + tap));
      total += weights[target * count + tap] = filter.weight(Math.abs(first + tap - centre), scale);
    }
    for (let tap = 0; tap < count; tap++) weights[target * count + tap] /= total;
  }
  return { count, sources, weights };
}

function repeatsRowAbove(pixels: Int32Array, y: number, width: number): boolean {
  for (let at = y * width, end = at + width; at < end; at++) if (pixels[at] !== pixels[at - width]) return false;
  return true;
}

/** Fills a row from `x` on while its old pixels are all of one colour, and gives the place at which they are not. */
function fillFlat(
  old: Int32Array,
  origin: number,
  sources: Int32Array,
  count: number,
  pixels: Uint32Array,
  start: number,
  x: number,
): number {
  const width = sources.length / count;
  const last = origin + sources[sources.length - 1];
  let edge = origin + sources[x * count];
  const colour = old[edge];
  while (edge <= last && old[edge] === colour) edge++;
  while (x < width && origin + sources[(x + 1) * count - 1] < edge) pixels[start + x++] = colour;
  return x;
}

/** Changes either the width or the height. */
function stretch(picture: Picture, width: number, height: number, filter: Filter, reuse?: Picture): Picture {
  if (width === picture.width && height === picture.height) return picture;
  const across = width !== picture.width;
  const { count, sources, weights } = tapsOf(filter, across ? picture.width : picture.height, across ? width : height);
  const old = new Int32Array(picture.pixels.buffer, picture.pixels.byteOffset, picture.pixels.length);
  const pixels = reuse?.width === width && reuse.height === height ? reuse.pixels : new Uint32Array(width * height);
  const step = across ? 1 : width;
  const { mixesLight } = filter;
  for (let y = 0; y < height; y++) {
    if (across && y > 0 && repeatsRowAbove(old, y, picture.width)) {
      pixels.copyWithin(y * width, (y - 1) * width, y * width);
      continue;
    }
    for (let x = 0; x < width; x++) {
      if (across) x = fillFlat(old, y * picture.width, sources, count, pixels, y * width, x);
      if (x === width) break;
      const origin = across ? y * picture.width : x;
      const first = (across ? x : y) * count;
      const end = first + count;
      const colour = old[origin + sources[first] * step];
      let tap = first + 1;
      while (tap < end && old[origin + sources[tap] * step] === colour) tap++;
      if (tap === end) {
        pixels[y * width + x] = colour;
        continue;
      }
      let red = 0;
      let green = 0;
      let blue = 0;
      for (tap = first; tap < end; tap++) {
        const pixel = old[origin + sources[tap] * step];
        const r = pixel & 255;
        const g = (pixel >> 8) & 255;
        const b = (pixel >> 16) & 255;
        red += weights[tap] * (mixesLight ? r * r : r);
        green += weights[tap] * (mixesLight ? g * g : g);
        blue += weights[tap] * (mixesLight ? b * b : b);
      }
      pixels[y * width + x] = mixesLight
        ? rgb(clampLevel(Math.sqrt(red)), clampLevel(Math.sqrt(green)), clampLevel(Math.sqrt(blue)))
        : rgb(clampLevel(red), clampLevel(green), clampLevel(blue));
    }
  }
  return { width, height, pixels };
}

function scaleWith(filter: Filter, picture: Picture, width: number, height: number, reuse?: Picture): Picture {
  const widthFirst = width * picture.height <= picture.width * height;
  const half = stretch(
    picture,
    widthFirst ? width : picture.width,
    widthFirst ? picture.height : height,
    filter,
    reuse,
  );
  return stretch(half, width, height, filter, reuse);
}

/** Scales a photograph or a frame of video smoothly. A picture that has the size already is returned as it is. */
export function resize(picture: Picture, width: number, height: number): Picture {
  checkArgument(ArrayBuffer.isView(picture?.pixels), "resize takes a picture", picture);
  return scaleWith(CATMULL_ROM, picture, width, height);
}

/**
 * A picture at 768 x 576 for 625 lines or 640 x 480 for 525, with hard edges kept hard and strokes of equal weight.
 * A picture that has the size already is returned as it is.
 * @param reuse - An earlier result, which is overwritten. Over many pictures that saves much time.
 */
export function squarePixels(picture: Picture, standard: LineStandard, reuse?: Picture): Picture {
  const { width, height } = squareSize(standard);
  return scaleWith(COVERAGE, picture, width, height, reuse);
}

/** Any number of rows, each as {@link squarePixels} makes it in a frame that has the right height. */
export function squareWidth(rows: Picture, standard: LineStandard): Picture {
  return stretch(rows, squareSize(standard).width, rows.height, COVERAGE);
}
