/** Puts what a stream writes into page memory. A stream has 25 rows; the SAA5155 shows the first 21. */
import { SPACE } from "@tv/teletext";
import {
  ALPHANUMERIC,
  BACKGROUND_SHIFT,
  CELL,
  COLOUR,
  COLUMNS,
  CONTIGUOUS,
  DELIMITER,
  FOREGROUND_SHIFT,
  MODE,
  PAGE_WORDS,
  ROWS,
  SCREEN_WORD,
  USUAL_SCREEN,
  WHITE,
} from "./page-memory.js";
import { isAlphanumeric, isDelimiter } from "./row-decoder.js";

export const STREAM_ROWS = 25;

/** The attributes in force. Each flag holds its bit of the word, or 0. */
const PLAIN_PEN = { foreground: WHITE, flash: 0, size: 0, inversion: 0, background: 0, conceal: 0, box: 0, lining: 0 };
export type Pen = typeof PLAIN_PEN;

/** Those that wait for a space, which becomes their delimiter. */
const STRING_ATTRIBUTES: readonly (keyof Pen)[] = ["background", "conceal", "box", "lining"];

/** The six blocks of a mosaic code. */
const BLOCKS = CELL.code & ~CONTIGUOUS;

/** What a cell holds until it is written; no character is ever stored so. */
const UNWRITTEN = 0xffff;

const backgroundOf = (word: number): number => (word >> BACKGROUND_SHIFT) & COLOUR;
const onBackground = (colour: number): number => (colour << BACKGROUND_SHIFT) | (colour << FOREGROUND_SHIFT);

export class PageWriter {
  row = 1;
  column = 0;
  mosaics = false;
  /** Whether anything has been written since the last page was taken. */
  used = false;
  #pen = { ...PLAIN_PEN };
  #delimiterDue = false;
  readonly #words = new Uint16Array(ROWS * COLUMNS).fill(UNWRITTEN);

  /** Goes to a cell, with plain attributes. */
  moveTo(row: number, column: number): void {
    this.row = row;
    this.column = column;
    this.mosaics = this.#delimiterDue = false;
    this.#pen = { ...PLAIN_PEN };
  }

  /** Moves the cursor, round the edges of the page. Only `moveTo` reaches the header row. */
  step(down: number, right: number): void {
    const rows = down + Math.floor((this.column + right) / COLUMNS);
    this.column = (this.column + right + COLUMNS) % COLUMNS;
    if (rows !== 0) this.row = 1 + ((this.row - 1 + rows + 2 * (STREAM_ROWS - 1)) % (STREAM_ROWS - 1));
  }

  set(attribute: keyof Pen, value: number): void {
    this.#pen[attribute] = value;
    this.#delimiterDue ||= STRING_ATTRIBUTES.includes(attribute);
  }

  /** Writes a code of the chip's set, or of a mosaic, and moves on. False if the cursor is below the last row. */
  write(code: number): boolean {
    const { row, column } = this;
    const size = this.mosaics ? 0 : this.#pen.size & ~(row <= 1 ? ALPHANUMERIC.doubleHeight : 0);
    const width = size & ALPHANUMERIC.doubleWidth && column < COLUMNS - 1 ? 2 : 1;
    const tall = size & ALPHANUMERIC.doubleHeight;
    const word = this.#wordFor(code, width === 2 ? size : tall);
    if (row < ROWS) {
      for (let above = tall ? 1 : 0; above >= 0; above--) {
        const at = (row - above) * COLUMNS + column;
        this.#words.fill(word, at, at + width);
      }
      this.used = true;
    }
    this.step(tall && column + width === COLUMNS ? 1 : 0, width);
    return row < ROWS;
  }

  /** Fills the rest of the row with spaces, and stays. */
  eraseRow(): void {
    if (this.row >= ROWS) return;
    this.#words.fill(this.#wordFor(SPACE, 0), this.row * COLUMNS + this.column, (this.row + 1) * COLUMNS);
    this.used = true;
  }

  /** Gives the page, and starts an empty one. A page with a box is shown in boxing mode. */
  take(): Uint16Array {
    const page = new Uint16Array(PAGE_WORDS);
    for (let row = 0; row < ROWS; row++) carryBackgrounds(this.#words.subarray(row * COLUMNS, (row + 1) * COLUMNS));
    page.set(this.#words.map((word) => (word === UNWRITTEN ? SPACE | (WHITE << FOREGROUND_SHIFT) : word)));
    const boxed = page.some((word) => isDelimiter(word) && word & DELIMITER.box);
    page[SCREEN_WORD] = USUAL_SCREEN | (boxed ? MODE.boxing : MODE.textOnly);
    this.#words.fill(UNWRITTEN);
    this.used = false;
    return page;
  }

  #wordFor(code: number, size: number): number {
    const { foreground, background, flash, inversion, conceal, box, lining } = this.#pen;
    const ink = (foreground << FOREGROUND_SHIFT) | flash;
    if (this.mosaics) {
      const shape = (code & BLOCKS) | (lining && code & BLOCKS ? 0 : CONTIGUOUS);
      return shape | CELL.graphic | ink | (background << BACKGROUND_SHIFT);
    }
    if (code !== SPACE || !this.#delimiterDue) return code | ink | size | inversion;
    this.#delimiterDue = false;
    return onBackground(background) | conceal | box | lining;
  }
}

/**
 * In a stream a mosaic's background goes on under the text after it; in the chip it does not. So a space after
 * mosaics, or an empty mosaic before text, becomes the delimiter that carries it.
 */
function carryBackgrounds(row: Uint16Array): void {
  const isText = (word: number): boolean => word !== UNWRITTEN && isAlphanumeric(word);
  let latched = 0;
  let wanted = 0;
  row.forEach((word, column) => {
    if (word === UNWRITTEN) return void (wanted = backgroundOf(latched));
    if (isDelimiter(word)) latched = word;
    if (!isText(word)) wanted = backgroundOf(word);
    const plain = isText(word) ? !(word & ALPHANUMERIC.inversion) : isText(row[column + 1] ?? UNWRITTEN);
    if (wanted === backgroundOf(latched) || (word & CELL.code) !== SPACE || !plain) return;
    latched = row[column] = (latched & ~onBackground(COLOUR)) | onBackground(wanted);
  });
}
