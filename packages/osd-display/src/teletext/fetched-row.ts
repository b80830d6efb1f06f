/** The codes that the display last took from memory for a row. Anyone may write that memory, so each fetch compares. */
import { COLUMNS, SPACE, type PageLayout } from "@tv/teletext";

/** A layout splits its rows at a multiple of this, so a word's codes lie together. */
const WORD_BYTES = 4;
const SPACES = SPACE * 0x01010101;

export class FetchedRow {
  readonly codes = new Uint8Array(COLUMNS);
  /** Changes whenever the codes do. */
  edition = 0;
  /** Whether the codes take up the row below as well, if that has been worked out since they changed. */
  tall: boolean | undefined = undefined;
  readonly #words = new Int32Array(this.codes.buffer);

  fetch(memory: DataView, layout: PageLayout, blockStart: number, row: number): void {
    const split = layout.splitColumn;
    const left = blockStart + layout.cellOffset(row, 0);
    const right = blockStart + layout.cellOffset(row, split) - split;
    for (let column = 0; column < COLUMNS; column += WORD_BYTES) {
      this.#take(column, memory.getInt32((column < split ? left : right) + column, true));
    }
  }

  blank(): void {
    for (let column = 0; column < COLUMNS; column += WORD_BYTES) this.#take(column, SPACES);
  }

  #take(column: number, word: number): void {
    if (this.#words[column >> 2] === word) return;
    this.#words[column >> 2] = word;
    this.edition++;
    this.tall = undefined;
  }
}
