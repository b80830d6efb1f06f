import { YUV, type ColourSystem } from "./colour-systems.js";
import { convolve, gaussianTaps } from "./filters.js";
import { squareSize, type Picture } from "./picture.js";
import { resize } from "./resize.js";

const CHROMA_HZ = 1.3e6;

/** Blank pixels on each side of a row, into which its filtered edges spread. */
const MARGIN = 8;

/** A row of the picture: luminance in volts, and the band-limited B - Y and R - Y, with white as 1. */
export interface Row {
  readonly luma: Float32Array;
  readonly blue: Float32Array;
  readonly red: Float32Array;
}

/** Turns pictures into rows. The rows of a still are worked out once. */
export class PictureRows {
  /** Pixels a second. */
  readonly pixelHz: number;
  /** When the middle of the first pixel of a row's margin is sent. */
  readonly startSeconds: number;
  readonly #system: ColourSystem;
  readonly #width: number;
  readonly #height: number;
  readonly #taps: Float32Array;
  readonly #blue: Float32Array;
  readonly #red: Float32Array;
  readonly #rows: (Row & { picture?: Picture })[] = [];
  #source?: Picture;
  #scaled?: Picture;

  constructor(system: ColourSystem) {
    const { standard } = system;
    this.#system = system;
    ({ width: this.#width, height: this.#height } = squareSize(standard));
    this.pixelHz = this.#width / standard.activeSeconds;
    this.startSeconds = standard.activeStartSeconds + (0.5 - MARGIN) / this.pixelHz;
    this.#taps = gaussianTaps(CHROMA_HZ, this.pixelHz);
    this.#blue = new Float32Array(this.#width + 2 * MARGIN + this.#taps.length - 1);
    this.#red = this.#blue.slice();
  }

  row(picture: Picture, y: number): Row {
    const row = (this.#rows[y] ??= { luma: this.#blank(), blue: this.#blank(), red: this.#blank() });
    if (row.picture === picture) return row;
    if (!this.#scaled || this.#source !== picture) this.#scaled = resize(picture, this.#width, this.#height);
    row.picture = this.#source = picture;
    this.#convert(this.#scaled.pixels, y * this.#width, row);
    return row;
  }

  #blank(): Float32Array {
    return new Float32Array(this.#width + 2 * MARGIN);
  }

  #convert(pixels: Uint32Array, first: number, row: Row): void {
    const { blackLevel, whiteLevel } = this.#system;
    const lead = MARGIN + (this.#taps.length >> 1);
    for (let x = 0; x < this.#width; x++) {
      const pixel = pixels[first + x] | 0;
      const red = (pixel & 255) * (1 / 255);
      const blue = ((pixel >> 16) & 255) * (1 / 255);
      const luma = YUV.red * red + YUV.green * ((pixel >> 8) & 255) * (1 / 255) + YUV.blue * blue;
      row.luma[MARGIN + x] = blackLevel + luma * (whiteLevel - blackLevel);
      this.#blue[lead + x] = blue - luma;
      this.#red[lead + x] = red - luma;
    }
    convolve(this.#blue, this.#taps, row.blue);
    convolve(this.#red, this.#taps, row.red);
  }
}

/** A row's level between its pixels, by a straight line. */
export function between(row: Float32Array, position: number): number {
  const pixel = position | 0;
  return row[pixel] + (position - pixel) * (row[pixel + 1] - row[pixel]);
}

/** A row's level between its pixels, by a Catmull-Rom curve, which keeps more of the detail. */
export function curveBetween(row: Float32Array, position: number): number {
  const pixel = position | 0;
  const part = position - pixel;
  const before = row[pixel - 1];
  const left = row[pixel];
  const right = row[pixel + 1];
  const after = row[pixel + 2];
  const bend = 2 * before - 5 * left + 4 * right - after + part * (3 * (left - right) + after - before);
  return left + 0.5 * part * (right - before + part * bend);
}

/** The samples of a line that show a row, and where in the row they fall. */
export interface Stretch {
  row?: Row;
  first: number;
  end: number;
  /** Sample `index` is at `origin + index * stride` in the row. */
  origin: number;
  readonly stride: number;
}
