/** A row of cells that is decoded again only when what it was decoded from has changed. */
import { blankCells, type Cell } from "./cell.js";

export class Row {
  readonly cells: Cell[];
  /** The codes that the cells were decoded from. */
  readonly codes: Uint16Array;
  /** How many of the cells are displayed. */
  length: number;
  /** Counts the changes, so that pixels can be kept too. */
  edition = 0;
  #settings = -1;
  #variant = -1;
  #source = 0;
  #flashOff = false;
  #stale = true;

  constructor(columns: number) {
    this.cells = blankCells(columns);
    this.codes = new Uint16Array(columns);
    this.length = columns;
  }

  setCode(column: number, code: number): void {
    if (this.codes[column] === code) return;
    this.codes[column] = code;
    this.#stale = true;
  }

  /**
   * Whether the caller must decode the row now.
   * @param settings - The edition of the registers.
   * @param variant - Everything else that the cells depend on, in one number.
   * @param source - The edition of the codes, for a caller that keeps them itself.
   */
  renew(settings: number, variant: number, source = 0): boolean {
    if (!this.#stale && settings === this.#settings && variant === this.#variant && source === this.#source)
      return false;
    this.#source = source;
    this.#stale = false;
    this.#settings = settings;
    this.#variant = variant;
    this.edition++;
    return true;
  }

  /** Follows the flash, which changes the look of flashing cells and nothing else. Call it once the row is decoded. */
  flash(off: boolean): void {
    if (off === this.#flashOff) return;
    this.#flashOff = off;
    if (this.cells.some((cell) => cell.flash)) this.edition++;
  }
}

/** The part of a row that one scan line shows. */
export interface RowLine {
  row: Row;
  /** The row in memory, or the entry of the display map. */
  number: number;
  /** From 0 at the top of the row. */
  line: number;
  /** 2 where the whole screen is enlarged, otherwise 1. */
  zoom: number;
}

/** Where the cursor is. */
export interface CursorPosition {
  readonly row: number;
  readonly column: number;
}
