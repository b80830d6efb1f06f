/** Display RAM to rows of cells (83C055 data sheet, 13.1.1, 13.5 and Table 21). */
import { blankCells, type Cell } from "../shared/cell.js";
import { MTV83C055_ROM } from "./rom.js";
import { CODE, NEXT_ROW } from "./registers.js";

export const RAM_SIZE = 128;
const NO_COLOUR = -1;

const SHORT_ROW_LINES = 4;

/** No field is longer. */
const FIELD_LINES = 313;

/** The ten bits of each location. */
export interface DisplayRam {
  readonly codes: Uint8Array;
  /** OSAT.B_E and OSAT.COLOUR. */
  readonly flags: Uint8Array;
  readonly colours: Uint8Array;
}

export class TextRow {
  readonly cells = blankCells(RAM_SIZE);
  length = 0;
  /** Scan lines below the top of the first row, and the row's own. */
  top = 0;
  lines = 0;
  /** Dots across a dot of a glyph, and scan lines down it. */
  dotWidth = 1;
  dotHeight = 1;
  shadow = false;
  /** The Bcolor register as the row starts, and after each of its scan lines. */
  colourBefore = 0;
  colourAfter = 0;
  /** Whether the row has a BSpace or a SplitBSpace. */
  setsColour = false;
}

export const setsBackground = ({ code }: Cell): boolean => code === CODE.bSpace || code === CODE.splitBSpace;

export class Layout {
  /** The Bcolor register above the first row, and below the last. */
  colourBefore = 0;
  colourAfter = 0;
  /** How many of `rows` are displayed. */
  count = 0;
  readonly rows: TextRow[] = [];
  readonly #ram: DisplayRam;
  readonly #characters: readonly string[];

  constructor(ram: DisplayRam, characters: readonly string[]) {
    this.#ram = ram;
    this.#characters = characters;
  }

  /**
   * Follows the RAM from address 0 to a New Line with E set; without one, round and round to the end of the field.
   * @param colour - The Bcolor register at the start of the field.
   * @param zoom - 2 with DH set, otherwise 1.
   */
  read(colour: number, zoom: number): void {
    const { flags, colours } = this.#ram;
    this.colourBefore = this.colourAfter = colour;
    this.count = 0;
    for (let address = 0, top = 0, attributes = 0; top < FIELD_LINES;) {
      const row = (this.rows[this.count++] ??= new TextRow());
      row.dotWidth = attributes & NEXT_ROW.double ? 2 : 1;
      row.dotHeight = row.dotWidth * zoom;
      row.shadow = (attributes & NEXT_ROW.shadow) !== 0;
      row.lines = (attributes & NEXT_ROW.short ? SHORT_ROW_LINES : MTV83C055_ROM.height) * row.dotHeight;
      row.top = top;
      top += row.lines;
      this.#readRow(row, address);
      if (row.length === RAM_SIZE) continue;
      const newLine = (address + row.length) % RAM_SIZE;
      if (flags[newLine]) return;
      attributes = colours[newLine];
      address = (newLine + 1) % RAM_SIZE;
    }
  }

  /** The number of the row that a scan line crosses, counted from the top of the first row; -1 for none. */
  rowAt(line: number): number {
    if (line < 0) return -1;
    for (let index = 0; index < this.count; index++) {
      if (line < this.rows[index].top + this.rows[index].lines) return index;
    }
    return -1;
  }

  #readRow(row: TextRow, start: number): void {
    const { codes, flags, colours } = this.#ram;
    let colour = NO_COLOUR;
    for (row.length = 0; row.length < RAM_SIZE; row.length++) {
      const address = (start + row.length) % RAM_SIZE;
      if (codes[address] === CODE.newLine) break;
      const cell = row.cells[row.length];
      cell.code = codes[address];
      cell.character = this.#characters[cell.code];
      cell.foreground = colours[address];
      if (setsBackground(cell)) colour = colours[address];
      cell.background = colour;
      cell.box = flags[address] ? "boxed" : "none";
      cell.width = row.dotWidth;
      cell.height = row.dotHeight;
      cell.fringe = row.shadow;
    }
    row.setsColour = colour !== NO_COLOUR;
    row.colourBefore = this.colourAfter;
    this.colourAfter = row.colourAfter = row.setsColour ? colour : row.colourBefore;
    for (let column = 0; column < row.length && row.cells[column].background === NO_COLOUR; column++) {
      row.cells[column].background = row.colourAfter;
    }
  }
}
