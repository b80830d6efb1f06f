/** A run of pictures as Y4M frames with square pixels. Only the rows that have changed are scaled and converted. */
import type { LineStandard } from "./line-standard.js";
import { squareSize, type Picture } from "./picture.js";
import { squarePixels, squareWidth } from "./resize.js";
import { y4mFrame, y4mHeader } from "./y4m-writer.js";

const PLANES = 3;

function rowsOf({ width, pixels }: Picture, rows: readonly number[]): Picture {
  const chosen = new Uint32Array(width * rows.length);
  rows.forEach((y, index) => chosen.set(pixels.subarray(y * width, (y + 1) * width), index * width));
  return { width, height: rows.length, pixels: chosen };
}

/** Makes a Y4M file of a screen: write its `header`, then each picture as `encode` gives it. */
export class Y4mEncoder {
  readonly header: Uint8Array;
  readonly #standard: LineStandard;
  #frame: Uint8Array = new Uint8Array(0);
  #scaled: Picture | undefined;
  /** The editions of the rows in the frame; none if they are not known. */
  #editions: number[] = [];

  constructor(standard: LineStandard) {
    this.header = y4mHeader(standard, squareSize(standard));
    this.#standard = standard;
  }

  /**
   * The bytes of `y4mFrame(squarePixels(picture, standard))`. Only read them: the next frame is made in their place.
   * @param rowEditions - A number for each row, which is the same as for the last picture only if the row is.
   */
  encode(picture: Picture, rowEditions?: readonly number[]): Uint8Array {
    const { height } = squareSize(this.#standard);
    // While the height needs no scaling, each row of the frame is made from one row of the picture alone.
    const editions = picture.height === height && rowEditions?.length === height ? rowEditions : [];
    const changed: number[] = [];
    for (let y = 0; y < height; y++) if (y >= editions.length || editions[y] !== this.#editions[y]) changed.push(y);
    if (changed.length === height) this.#convertAll(picture);
    else if (changed.length > 0) this.#convertRows(picture, changed);
    this.#editions = editions.slice();
    return this.#frame;
  }

  #convertAll(picture: Picture): void {
    const scaled = squarePixels(picture, this.#standard, this.#scaled);
    if (scaled !== picture) this.#scaled = scaled;
    this.#frame = y4mFrame(scaled, this.#frame);
  }

  #convertRows(picture: Picture, rows: readonly number[]): void {
    const { width, height } = squareSize(this.#standard);
    const part = y4mFrame(squareWidth(rowsOf(picture, rows), this.#standard));
    let from = part.length - PLANES * rows.length * width;
    for (let plane = 0, start = from; plane < PLANES; plane++, start += height * width) {
      for (const y of rows) this.#frame.set(part.subarray(from, (from += width)), start + y * width);
    }
  }
}
