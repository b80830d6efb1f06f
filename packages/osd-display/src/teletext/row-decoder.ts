/** A row of teletext codes to cells: the spacing attributes (EN 300 706, 12.2; SAA55xx, 19.3 and 19.4.2). */
import { Attribute, COLUMNS, isMosaic, mosaicCharacter, ROWS, SPACE } from "@tv/teletext";
import { BANK_SHAPES, FIRST_SHAPE, isShape } from "../rom/saa55xx-rom.js";
import { BLACK_BACKGROUND, BLANK_CELL, blankCell, copyCell, emptyCell, type Cell } from "../shared/cell.js";
import { codePointOf, putCell, putRun, type TeletextText } from "./page-text.js";

/** The standard allows no double height from this row down. */
const FIRST_SINGLE_HEIGHT_ROW = 23;

/** The bits of a colour code and of a size code. */
const COLOUR = 0b111;
const TALL = 0b01;
const WIDE = 0b10;

const MOSAICS = Array.from({ length: 0x80 }, (_, code) => String.fromCodePoint(mosaicCharacter(code)));

export const isOsdSize = (code: number): boolean => code >= Attribute.osdNormalSize && code <= Attribute.osdDoubleSize;
const isSize = (code: number): boolean =>
  (code >= Attribute.normalSize && code <= Attribute.doubleSize) || isOsdSize(code);
const isOsdBackground = (code: number): boolean =>
  code >= Attribute.osdBackgroundBlack && code <= Attribute.osdBackgroundWhite;
const isAttribute = (code: number): boolean => code < SPACE || isOsdBackground(code) || isOsdSize(code);

/** The code point of each code in each mode; 0 for the codes that are more than a character. */
type RunTables = Record<"letters" | "mosaics", Uint32Array>;
const tablesOfSet = new WeakMap<readonly string[], RunTables>();

function runTables(set: readonly string[]): RunTables {
  let tables = tablesOfSet.get(set);
  if (!tables) {
    const letters = Uint32Array.from(set, (it, code) => (isAttribute(code) || isShape(code) ? 0 : codePointOf(it)));
    tables = { letters, mosaics: letters.map((letter, code) => (isMosaic(code) ? mosaicCharacter(code) : letter)) };
    tablesOfSet.set(set, tables);
  }
  return tables;
}

export class RowDecoder {
  /** The characters of the 256 codes, before and after a twist code, and those of the OSD shapes. */
  basic: readonly string[] = [];
  twisted: readonly string[] = [];
  shapes: readonly string[] = [];
  doubleHeight = true;
  quadWidth = false;
  secondShapeBank = false;
  boxes = true;
  osdBoxes = false;
  shadow = false;

  /** The attributes in force. */
  readonly #next = blankCell();
  #graphics = false;
  #separated = false;
  #hold = false;
  #twist = false;
  #heldCode = SPACE;
  #heldSeparated = false;
  /** How many more cells a wide character takes. */
  #covered = 0;
  #tall = false;

  /** Whether a row with this code in it takes up the row below as well. */
  isTall(code: number, row: number): boolean {
    const allowed = isOsdSize(code) ? row < ROWS - 1 : this.doubleHeight && row < FIRST_SINGLE_HEIGHT_ROW;
    return allowed && isSize(code) && (code & TALL) !== 0;
  }

  /** Whether a row of these codes does. */
  hasTall(codes: Uint8Array, row: number): boolean {
    return codes.some((code) => this.isTall(code, row));
  }

  /** Fills the cells of a row, and says whether it takes up the row below as well. */
  decode(codes: ArrayLike<number>, row: number, cells: Cell[]): boolean {
    this.#startRow();
    for (let column = 0; column < COLUMNS; column++) this.#step(codes, 0, row, cells, column);
    return this.#tall;
  }

  /**
   * As `decode`, from a row of a page to that row of its text. Only attributes and wide characters are made into cells,
   * in `scratch`; the characters between them are looked up in runs. Tall columns are marked with a 2 in `heights`.
   */
  read(page: Uint8Array, row: number, text: TeletextText, heights: Uint8Array, scratch: Cell[]): boolean {
    const start = row * COLUMNS;
    const next = this.#next;
    this.#startRow();
    for (let column = 0; ; column++) {
      if (next.width === 1 && this.#covered === 0) {
        const end = this.#readRun(page, start + column, start + COLUMNS, text) - start;
        if (this.#tall) heights.fill(next.height, column, end);
        column = end;
      }
      if (column === COLUMNS) return this.#tall;
      this.#step(page, start, row, scratch, column);
      putCell(text, start + column, scratch[column]);
      heights[column] = scratch[column].height;
    }
  }

  #readRun(page: Uint8Array, from: number, limit: number, text: TeletextText): number {
    const tables = runTables(this.#twist ? this.twisted : this.basic);
    const end = putRun(text, page, from, limit, this.#graphics ? tables.mosaics : tables.letters, this.#next);
    if (!this.#graphics) return end;
    let last = end - 1;
    while (last >= from && !isMosaic(page[last])) last--;
    if (last >= from) this.#holdMosaic(page[last]);
    return end;
  }

  #startRow(): void {
    copyCell(BLANK_CELL, this.#next);
    this.#graphics = this.#tall = false;
    this.#covered = 0;
    this.#resetEffects();
  }

  #step(codes: ArrayLike<number>, start: number, row: number, cells: Cell[], column: number): void {
    const code = codes[start + column];
    if (isAttribute(code)) this.#obey(code, column ? codes[start + column - 1] : SPACE, row, cells, column);
    else this.#place(code, false, cells, column);
  }

  #obey(code: number, previous: number, row: number, cells: Cell[], column: number): void {
    const next = this.#next;
    const quad = this.quadWidth && isSize(code) && isSize(previous) && (code & previous & WIDE) !== 0;
    const closesOsdBox = next.box === "osd" && isOsdSize(code) && !quad;
    if (closesOsdBox) next.box = "none";
    this.#setAt(code, previous);
    this.#place(code, true, cells, column);
    if (!isSize(code)) return this.#setAfter(code);
    const tall = this.isTall(code, row);
    this.#tall ||= tall;
    this.#resize(quad ? 4 : code & WIDE ? 2 : 1, tall || (quad && next.height === 2) ? 2 : 1);
    if (this.osdBoxes && isOsdSize(code) && !closesOsdBox) this.#openOsdBox();
  }

  #place(code: number, attribute: boolean, cells: Cell[], column: number): void {
    const cell = cells[column];
    this.#fill(code, attribute, cell);
    if (this.#covered > 0) {
      copyCell(cells[column - 1], cell);
      cell.across++;
      this.#covered--;
    } else {
      // A size code never covers the character that follows it, and no character runs off the end of the row.
      if (isSize(code) || column === COLUMNS - 1) cell.width = 1;
      this.#covered = cell.width - 1;
    }
  }

  #setAt(code: number, previous: number): void {
    const next = this.#next;
    if (code === Attribute.steady) next.flash = false;
    else if (code === Attribute.normalSize) this.#resize(1, 1);
    else if (code === Attribute.conceal) next.conceal = true;
    else if (code === Attribute.contiguous) this.#separated = false;
    else if (code === Attribute.separated) this.#separated = true;
    else if (code === Attribute.blackBackground) next.background = BLACK_BACKGROUND;
    else if (code === Attribute.newBackground) next.background = BLACK_BACKGROUND + next.foreground;
    else if (code === Attribute.holdMosaics) this.#hold = true;
    else if (isOsdBackground(code)) next.background = BLACK_BACKGROUND + (code & COLOUR);
    else if (code === Attribute.startBox && previous === code && this.boxes && next.box === "none") next.box = "boxed";
  }

  #setAfter(code: number): void {
    const next = this.#next;
    if (code <= Attribute.alphaWhite) this.#setColour(code, false);
    else if (code >= Attribute.mosaicBlack && code <= Attribute.mosaicWhite) this.#setColour(code, true);
    else if (code === Attribute.flash) next.flash = true;
    else if (code === Attribute.endBox && next.box === "boxed") next.box = "none";
    else if (code === Attribute.twist) this.#twist = !this.#twist;
    else if (code === Attribute.releaseMosaics) this.#hold = false;
  }

  #fill(code: number, attribute: boolean, cell: Cell): void {
    copyCell(this.#next, cell);
    const mosaic = this.#graphics && (attribute ? this.#hold : isMosaic(code));
    if (mosaic) {
      if (!attribute) this.#holdMosaic(code);
      cell.mosaic = true;
      cell.code = this.#heldCode;
      cell.separated = this.#heldSeparated;
      cell.character = MOSAICS[cell.code];
    } else if (!attribute) {
      if (isShape(code)) cell.shape = code - FIRST_SHAPE + (this.#graphics && this.secondShapeBank ? BANK_SHAPES : 0);
      cell.code = code;
      cell.character = isShape(code) ? this.shapes[cell.shape] : (this.#twist ? this.twisted : this.basic)[code];
      cell.fringe = this.shadow;
    }
  }

  #holdMosaic(code: number): void {
    this.#heldCode = code;
    this.#heldSeparated = this.#separated;
  }

  /** The held mosaic becomes a space at each change of mode or of size. */
  #setColour(code: number, graphics: boolean): void {
    this.#next.foreground = code & COLOUR;
    this.#next.conceal = false;
    if (graphics !== this.#graphics) this.#heldCode = SPACE;
    this.#graphics = graphics;
  }

  #resize(width: number, height: number): void {
    const next = this.#next;
    if (width !== next.width || height !== next.height) this.#heldCode = SPACE;
    next.width = width;
    next.height = height;
  }

  #openOsdBox(): void {
    this.#resetEffects();
    this.#next.box = "osd";
  }

  #resetEffects(): void {
    this.#next.flash = this.#next.conceal = false;
    this.#separated = this.#heldSeparated = this.#hold = this.#twist = false;
    this.#heldCode = SPACE;
  }
}

/** Turns the cells of a row with double height into those of the row below it, where only the tall ones show. */
export function lowerHalves(cells: readonly Cell[]): void {
  for (const cell of cells) {
    if (cell.height === 2) cell.down = 1;
    else emptyCell(cell);
  }
}
