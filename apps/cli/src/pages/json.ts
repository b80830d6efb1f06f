/** A subpage as a line of JSON: its rows of text, and a digit for each cell's foreground and background. */
import type { TeletextText } from "@tv/osd-display";
import { hex } from "@tv/sim";
import { COLUMNS, ROWS, type PageHeader } from "@tv/teletext";
import { Kernels } from "./kernels.js";

const CELLS = ROWS * COLUMNS;
/** A cell takes up to four bytes of text and two digits; the rest is room for the names and the punctuation. */
const LINE_BYTES = 8 * CELLS;

export class JsonLines {
  readonly #kernels = new Kernels();
  readonly #plane = this.#kernels.exports.allocate(CELLS * Uint32Array.BYTES_PER_ELEMENT);
  readonly #line = this.#kernels.exports.allocate(LINE_BYTES);
  readonly #memory = Buffer.from(this.#kernels.bytes.buffer);
  readonly #codePoints = new Uint32Array(this.#memory.buffer, this.#plane, CELLS);

  /** In UTF-8, with its line end. The next call overwrites it. */
  of({ page, subcode }: PageHeader, { codePoints, foreground, background }: TeletextText): Uint8Array {
    const { putText, putDigits } = this.#kernels.exports;
    const plane = this.#plane;
    this.#codePoints.set(codePoints);
    let end = putText(this.#put(this.#line, `{"page":"${hex(page, 3)}","subpage":"${hex(subcode, 4)}","text":`), plane);
    this.#memory.set(foreground, plane);
    end = putDigits(this.#put(end, ',"foreground":'), plane);
    this.#memory.set(background, plane);
    end = putDigits(this.#put(end, ',"background":'), plane);
    return this.#kernels.bytes.subarray(this.#line, this.#put(end, "}\n"));
  }

  #put(at: number, text: string): number {
    return at + this.#memory.write(text, at, "latin1");
  }
}
