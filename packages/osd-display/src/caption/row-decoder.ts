/** A row of 12-bit words to cells: parallel characters and serial attributes (SAA55xx, 19.4.1, Tables 21 and 22). */
import { FIRST_SHAPE, isShape } from "../rom/saa55xx-rom.js";
import { BLANK_CELL, blankCell, copyCell, type Cell } from "../shared/cell.js";

export const Parallel = { code: 0x0ff, colour: 0x700, colourShift: 8 };
export const Serial = { marker: 0x800, mode1: 0x400, background: 0x00f, underline: 0x010, overline: 0x020, box: 0x040 };
export const Mode0 = { flash: 0x080, italic: 0x100, fringe: 0x200 };
/** In the first position, the sizes take the place of underline and overline. */
export const Mode1 = { wide: 0x010, tall: 0x020, upperBank: 0x080, duration: 0x100, endOfRow: 0x200 };

const BANK_COLOURS = 8;
const CODES_IN_A_COLUMN = 16;

const has = (word: number, mask: number): boolean => (word & mask) === mask;
const isMode1 = (word: number): boolean => has(word, Serial.marker | Serial.mode1);

/** How many times the normal height a row has, from its first word. */
export const rowHeight = (first: number): number => (isMode1(first) && has(first, Mode1.tall) ? 2 : 1);

/** Where the P8xCx70 differs. */
export interface CaptionQuirks {
  /** The column of the character table whose 16 codes are half as wide (18.2.5). */
  readonly narrowColumn?: number;
  /** The faults of 25.2: a wide row's first character loses its colour, and a tall row has a stray fringe. */
  readonly errata?: boolean;
}

export class CaptionRowDecoder {
  /** The characters of the 256 codes, and those of the OSD shapes. */
  characters: readonly string[] = [];
  shapes: readonly string[] = [];
  /** Whether a serial attribute is never underlined, as in a closed caption (P8xCx70, Table 100). */
  captionStyle = false;
  quirks: CaptionQuirks = {};

  /** The attributes in force. */
  readonly #next = blankCell();
  readonly #cell = blankCell();
  #bank = 0;

  /**
   * Fills cells for a width of at most `columns`, and returns how many. A character of double width takes two.
   * @param cursor - The index of the word under the cursor, if any is.
   */
  decode(words: ArrayLike<number>, columns: number, cursor: number, cells: Cell[]): number {
    const next = this.#next;
    const cell = this.#cell;
    copyCell(BLANK_CELL, next);
    next.foreground = this.#bank = 0;
    let length = 0;
    for (let index = 0, filled = 0; filled < columns; index++) {
      const word = words[index];
      const ends = isMode1(word) && has(word, Mode1.endOfRow);
      if (ends && !has(word, Mode1.duration)) break;
      if (has(word, Serial.marker)) this.#attribute(word, index === 0);
      else this.#character(index === 1 && next.width === 2 && this.quirks.errata ? word & Parallel.code : word);
      cell.cursor = index === cursor;
      const span = this.#isNarrow(word) ? cell.width / 2 : cell.width;
      if (span < 1) cell.width = span;
      for (; cell.across < span && filled < columns; cell.across++, filled += Math.min(span, 1)) {
        copyCell(cell, cells[length++]);
      }
      if (ends) for (; filled < columns; filled++) copyCell(next, cells[length++]);
    }
    return length;
  }

  #isNarrow(word: number): boolean {
    const column = Math.floor((word & Parallel.code) / CODES_IN_A_COLUMN);
    return column === this.quirks.narrowColumn && !has(word, Serial.marker);
  }

  #character(word: number): void {
    const cell = this.#cell;
    const code = word & Parallel.code;
    this.#next.foreground = this.#bank + ((word & Parallel.colour) >> Parallel.colourShift);
    copyCell(this.#next, cell);
    cell.code = code;
    cell.shape = isShape(code) ? code - FIRST_SHAPE : -1;
    cell.character = isShape(code) ? this.shapes[cell.shape] : this.characters[code];
  }

  #attribute(word: number, first: boolean): void {
    const next = this.#next;
    const setAfter = isMode1(word) && !first;
    if (setAfter) copyCell(next, this.#cell);
    next.background = word & Serial.background;
    next.box = has(word, Serial.box) ? "boxed" : "none";
    if (isMode1(word) && first) {
      next.width = has(word, Mode1.wide) ? 2 : 1;
      next.height = rowHeight(word);
    } else {
      next.underline = has(word, Serial.underline);
      next.overline = has(word, Serial.overline);
    }
    if (isMode1(word)) {
      this.#bank = has(word, Mode1.upperBank) ? BANK_COLOURS : 0;
      next.foreground = this.#bank + (next.foreground % BANK_COLOURS);
    } else {
      next.flash = has(word, Mode0.flash);
      next.italic = has(word, Mode0.italic);
      next.fringe = has(word, Mode0.fringe);
    }
    if (!setAfter) copyCell(next, this.#cell);
    if (this.captionStyle) this.#cell.underline = false;
  }
}
