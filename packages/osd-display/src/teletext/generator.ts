/** TXT mode: 25 rows of 40 codes under the control of the TXT registers (SAA55xx, 19.3 to 19.6 and 19.17). */
import {
  BLOCK_BYTES,
  COLUMNS,
  Control,
  EXTENSION_BLOCK,
  ExtensionRow,
  languageOf,
  ROWS,
  type PageLayout,
} from "@tv/teletext";
import { DIMMED_VIDEO_DOT, VIDEO_DOT } from "@tv/video";
import type { DisplayRegisters } from "../saa55xx/registers.js";
import { BLACK_BACKGROUND, blankCells, emptyCell, type Cell } from "../shared/cell.js";
import type { DisplayState } from "../shared/display-state.js";
import type { Generator } from "../shared/generator.js";
import type { Glyphs } from "../shared/glyphs.js";
import { ALL_DIRECTIONS, FRINGE } from "../shared/painter.js";
import { Row, type RowLine } from "../shared/row.js";
import { FetchedRow } from "./fetched-row.js";
import { isOsdSize, lowerHalves, RowDecoder } from "./row-decoder.js";

const STATUS_ROW = 24;
const HALF_PAGE = 12;

/** In place of an offset in memory, for a block that the part does not have. */
const NOWHERE = -1;

/** The control bits that change what is displayed lie below this one. */
const CONTROL_BITS = 15;

type ModeRegister = DisplayRegisters["TXT5"];

/** TXT5 or TXT6 at 03H, whatever its COR bits say. */
const isTvMode = (mode: ModeRegister): boolean =>
  mode.PICTURE_ON_IN + mode.PICTURE_ON_OUT === 2 && mode.TEXT_IN + mode.TEXT_OUT + mode.BKGND_IN + mode.BKGND_OUT === 0;

export class TeletextGenerator implements Generator {
  readonly glyphs: Glyphs;
  readonly colours: Uint32Array;
  readonly columns = COLUMNS;
  fringeColour = 0;
  fringeDirections = 0;
  readonly #registers: DisplayRegisters;
  readonly #state: DisplayState;
  readonly #layout: PageLayout;
  readonly #decoder = new RowDecoder();
  readonly #rows = Array.from({ length: ROWS }, () => new Row(COLUMNS));
  readonly #found: RowLine = { row: this.#rows[0], number: 0, line: 0, zoom: 1 };
  readonly #fetched = Array.from({ length: ROWS }, () => new FetchedRow());
  readonly #memory: DataView;
  #header = { first: 0, second: 0, control: 0 };
  #block = NOWHERE;

  constructor(registers: DisplayRegisters, state: DisplayState, layout: PageLayout) {
    this.#layout = layout;
    this.#registers = registers;
    this.#state = state;
    this.#memory = new DataView(state.memory.buffer, state.memory.byteOffset, state.memory.length);
    this.glyphs = state.glyphs;
    this.colours = state.colours;
  }

  get lines(): number {
    return ROWS * this.glyphs.rowLines;
  }

  get screenDot(): number {
    const mode = this.#mode;
    return mode.PICTURE_ON_OUT ? this.#videoDot(mode.COR_OUT) : this.#blackDot;
  }

  get showsText(): boolean {
    if (!this.#decoder.osdBoxes) return this.#mode.TEXT_IN + this.#mode.TEXT_OUT > 0;
    for (let row = 0; row < ROWS; row++) {
      const { codes } = this.#fetch(row, this.#control);
      for (let column = 0; column < COLUMNS; column++) if (isOsdSize(codes[column])) return true;
    }
    return false;
  }

  get showsVideo(): boolean {
    const { TXT4, TXT17 } = this.#registers;
    const mode = this.#mode;
    const through = TXT4.TRANS_ENABLE + TXT4.B_MESH_ENABLE + TXT4.C_MESH_ENABLE;
    return !TXT17.SCREEN_COL && mode.PICTURE_ON_IN + mode.PICTURE_ON_OUT + through > 0;
  }

  update(): void {
    const { TXT4, TXT5, TXT6, FRINGING_CONTROL } = this.#registers;
    const decoder = this.#decoder;
    decoder.shapes = this.glyphs.shapes;
    decoder.doubleHeight = !TXT4.DISABLE_DOUBLE_HEIGHT;
    decoder.quadWidth = TXT4.QUAD_WIDTH_ENABLE === 1;
    decoder.secondShapeBank = TXT4.OSD_BANK_ENABLE === 1;
    decoder.osdBoxes = isTvMode(TXT5) && isTvMode(TXT6);
    decoder.shadow = TXT4.SHADOW_ENABLE === 1;
    this.fringeColour = FRINGING_CONTROL.FRC;
    this.fringeDirections = FRINGING_CONTROL.value & ALL_DIRECTIONS || FRINGE.south | FRINGE.east;
    this.#block = this.#blockStart(this.#state.block);
    for (const fetched of this.#fetched) fetched.tall = undefined;
  }

  rowAt(line: number): RowLine | undefined {
    const { TXT0, TXT7, STATUS } = this.#registers;
    const { rowLines } = this.glyphs;
    const found = this.#found;
    const place = Math.floor(line / rowLines);
    if (place >= ROWS) return undefined;
    const pageRow = TXT7.STATUS_ROW_TOP ? place - 1 : place;
    const status = pageRow < 0 || pageRow === STATUS_ROW;
    if (TXT0.DISPLAY_STATUS_ROW_ONLY && !status) return undefined;
    const expanded = TXT7.DOUBLE_HEIGHT === 1 && !status;
    found.zoom = expanded ? 2 : 1;
    found.line = (line % rowLines) + (expanded ? (pageRow % 2) * rowLines : 0);
    found.number = status ? STATUS_ROW : expanded ? (pageRow >> 1) + TXT7.BOTTOM_TOP * HALF_PAGE : pageRow;
    found.row = this.#row(found.number);
    found.row.flash(STATUS.FLR === 1);
    return found;
  }

  cells(): Cell[][] {
    return Array.from({ length: ROWS }, (_, place) => {
      const cells = this.rowAt(place * this.glyphs.rowLines)?.row.cells ?? blankCells(COLUMNS);
      return cells.map((cell) => {
        const seen = { ...cell, background: this.#hasBackground(cell) ? cell.background : BLACK_BACKGROUND };
        if (!this.#isLegible(cell)) emptyCell(seen);
        return seen;
      });
    });
  }

  shows(cell: Cell): boolean {
    return this.#isLegible(cell) && !(cell.flash && this.#registers.STATUS.FLR);
  }

  paper(cell: Cell, gap: boolean): number {
    const { TXT4 } = this.#registers;
    const mode = this.#mode;
    const inside = cell.box !== "none";
    const video = this.#videoDot(inside ? mode.COR_IN : mode.COR_OUT);
    if (!this.#hasBackground(cell)) return (inside ? mode.PICTURE_ON_IN : mode.PICTURE_ON_OUT) ? video : this.#blackDot;
    if (cell.background !== BLACK_BACKGROUND) return gap && TXT4.C_MESH_ENABLE ? video : this.colours[cell.background];
    return TXT4.TRANS_ENABLE || (gap && TXT4.B_MESH_ENABLE) ? video : this.#blackDot;
  }

  /** Whether COR is active over a cell, or outside the text area (19.17). */
  reducesContrast(cell?: Cell): boolean {
    return (cell && cell.box !== "none" ? this.#mode.COR_IN : this.#mode.COR_OUT) === 1;
  }

  /** The page's control bits. They are decoded again only when the header's eight bytes, their one source, change. */
  get #control(): number {
    if (this.#block === NOWHERE) return 0;
    const header = this.#header;
    const start = this.#block + this.#layout.cellOffset(ROWS, 0);
    const first = this.#memory.getInt32(start, true);
    const second = this.#memory.getInt32(start + 4, true);
    if (first !== header.first || second !== header.second) {
      this.#header = { first, second, control: this.#layout.storedControl(this.#state.memory, this.#block) };
    }
    return this.#header.control;
  }

  get #mode(): ModeRegister {
    return this.#control & (Control.newsflash | Control.subtitle) ? this.#registers.TXT6 : this.#registers.TXT5;
  }

  get #blackDot(): number {
    return this.colours[BLACK_BACKGROUND + this.#registers.TXT17.SCREEN_COL];
  }

  #videoDot(reduced: number): number {
    return this.#registers.TXT17.SCREEN_COL ? this.#blackDot : reduced ? DIMMED_VIDEO_DOT : VIDEO_DOT;
  }

  #hasText({ box }: Cell): boolean {
    return box === "osd" || (box === "boxed" ? this.#mode.TEXT_IN : this.#mode.TEXT_OUT) === 1;
  }

  #hasBackground(cell: Cell): boolean {
    if (cell.box === "osd") return true;
    return this.#hasText(cell) && (cell.box === "boxed" ? this.#mode.BKGND_IN : this.#mode.BKGND_OUT) === 1;
  }

  #isLegible(cell: Cell): boolean {
    return this.#hasText(cell) && !(cell.conceal && !this.#registers.TXT7.REVEAL);
  }

  #row(number: number): Row {
    const row = this.#rows[number];
    const control = this.#control;
    const lower = this.#isLowerHalf(number, control);
    const source = lower ? number - 1 : number;
    const { codes, edition } = this.#fetch(source, control);
    const cursor = this.#state.cursor();
    const cursorColumn = cursor?.row === source && cursor.column < COLUMNS ? cursor.column : COLUMNS;
    const variant = (((cursorColumn << 1) | Number(lower)) << CONTROL_BITS) | control;
    if (!row.renew(this.#state.edition, variant, edition)) return row;
    this.#prepareDecoder(source);
    this.#decoder.decode(codes, source, row.cells);
    if (lower) lowerHalves(row.cells);
    for (let column = cursorColumn; column < COLUMNS; column++) {
      const cell = row.cells[column];
      if (column > cursorColumn && cell.across === 0) break;
      cell.cursor = this.#hasText(cell);
    }
    return row;
  }

  #prepareDecoder(row: number): void {
    const { TXT7, TXT19, TXT20 } = this.#registers;
    const { selection, glyphs } = this.#state;
    const decoder = this.#decoder;
    decoder.boxes = (row === 0 ? TXT7.BOX_ON_0 : row === STATUS_ROW ? TXT7.BOX_ON_24 : TXT7.BOX_ON_1_23) === 1;
    decoder.basic = glyphs.rom.teletext(selection, TXT20.OSD_LANG_ENABLE ? TXT20.OSD_LAN : languageOf(this.#control));
    decoder.twisted = TXT19.TEN ? glyphs.rom.teletext({ ...selection, basicSet: TXT19.TS }, TXT19.TC) : decoder.basic;
  }

  /** A row is hidden by the one above if that has double height, and is not hidden itself. */
  #isLowerHalf(row: number, control: number): boolean {
    let above = row - 1;
    while (above >= 0 && this.#isTall(above, control)) above--;
    return (row - above) % 2 === 0;
  }

  #isTall(row: number, control: number): boolean {
    const fetched = this.#fetch(row, control);
    return (fetched.tall ??= this.#decoder.hasTall(fetched.codes, row));
  }

  #blockStart(block: number): number {
    const fitted = block >= 0 && this.#layout.blockOffset(block) + BLOCK_BYTES <= this.#state.memory.length;
    return fitted ? this.#layout.blockOffset(block) : NOWHERE;
  }

  /** The codes that the display takes for a row, as memory stands now. */
  #fetch(row: number, control: number): FetchedRow {
    const { TXT0, TXT14 } = this.#registers;
    const fetched = this.#fetched[row];
    const prompts = row === STATUS_ROW && TXT0.DISPLAY_X24 === 1 && TXT14.PAGE < EXTENSION_BLOCK;
    const block = prompts ? this.#blockStart(this.#state.block - TXT14.PAGE + EXTENSION_BLOCK) : this.#block;
    const hidden = !this.#decoder.osdBoxes && control & (row ? Control.inhibitDisplay : Control.suppressHeader);
    if (block === NOWHERE || hidden) fetched.blank();
    else fetched.fetch(this.#memory, this.#layout, block, prompts ? ExtensionRow.prompts(TXT14.PAGE) : row);
    return fetched;
  }
}
