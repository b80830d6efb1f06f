/** A teletext page without a chip: its bytes to cells, and cells to a picture. */
import { checkArgument } from "@tv/sim";
import { BasicSet, COLUMNS, type CharacterSelection } from "@tv/teletext";
import { createPicture, VIDEO_DOT, type Picture } from "@tv/video";
import { builtInRom, type Saa55xxRom } from "../rom/saa55xx-rom.js";
import { BLACK_BACKGROUND, blankCells, CELL_WIDTH, type Cell } from "../shared/cell.js";
import { teletextColours } from "../shared/colours.js";
import { Glyphs } from "../shared/glyphs.js";
import { Painter, type Pen } from "../shared/painter.js";
import { createText, putLowerHalves, type TeletextText } from "./page-text.js";
import { lowerHalves, RowDecoder } from "./row-decoder.js";

/** Which characters the codes of a page are. */
export interface TeletextCharacters {
  /** Western Latin by default. */
  readonly selection?: CharacterSelection;
  /** C12, C13 and C14 of the page's header as a number; 0, which is English, by default. */
  readonly language?: number;
}

/** Options of {@link teletextCells}, and of {@link teletextText}, which gives another kind of result. */
export interface TeletextCellsOptions<Result = readonly Cell[][]> extends TeletextCharacters {
  /** The set that code 1BH switches to and from. Without it that code is only a space. */
  readonly twist?: TeletextCharacters;
  readonly rom?: Saa55xxRom;
  /** An earlier result, which is overwritten. Over many pages this is much faster than making new ones. */
  readonly reuse?: Result;
}

/** Options of {@link drawTeletext}. */
export interface DrawTeletextOptions {
  /** Show concealed characters. */
  readonly reveal?: boolean;
  /** The phase in which flashing characters are hidden. */
  readonly flashOff?: boolean;
  /**
   * What is left transparent, for video to show through: with `true` every background, as in a set's mix mode; with
   * `"black"` the black ones; with `"unboxed"` everything outside the boxes, as for subtitles. By default nothing.
   */
  readonly transparent?: boolean | "black" | "unboxed";
  readonly rom?: Saa55xxRom;
}

const WESTERN_LATIN = { basicSet: BasicSet.latin, nationalTable: 0, east: false };

function decoderFor(options: TeletextCellsOptions<unknown>): RowDecoder {
  const { rom = builtInRom(), twist = options } = options;
  const decoder = new RowDecoder();
  decoder.basic = rom.teletext(options.selection ?? WESTERN_LATIN, options.language ?? 0);
  decoder.twisted = rom.teletext(twist.selection ?? WESTERN_LATIN, twist.language ?? 0);
  decoder.shapes = rom.shapes;
  return decoder;
}

/**
 * The cells of a page, row by row. Concealed and flashing characters are there, with their attributes.
 * @param page - 40 codes for each row from row 0 on, without parity bits. Codes from 80H up are the SAA55xx's own.
 */
export function teletextCells(page: Uint8Array, options: TeletextCellsOptions = {}): Cell[][] {
  checkArgument(typeof page === "object" && page?.length >= 0, "teletextCells takes the bytes of a page", page);
  const { reuse = [] } = options;
  const decoder = decoderFor(options);
  const count = Math.floor(page.length / COLUMNS);
  const rows: Cell[][] = [];
  while (rows.length < count) {
    const row = rows.length;
    const codes = page.subarray(row * COLUMNS, (row + 1) * COLUMNS);
    const cells = reuse.at(row) ?? blankCells(COLUMNS);
    const tall = decoder.decode(codes, row, cells);
    rows.push(cells);
    if (rows.length < count && tall) {
      const below = reuse.at(row + 1) ?? blankCells(COLUMNS);
      decoder.decode(codes, row, below);
      lowerHalves(below);
      rows.push(below);
    }
  }
  return rows;
}

const heights = new Uint8Array(COLUMNS);
let scratch: Cell[] | undefined;

/** Only the characters and colours of {@link teletextCells}, in a fraction of its time. */
export function teletextText(page: Uint8Array, options: TeletextCellsOptions<TeletextText> = {}): TeletextText {
  checkArgument(typeof page === "object" && page?.length >= 0, "teletextText takes the bytes of a page", page);
  const count = Math.floor(page.length / COLUMNS);
  const text = options.reuse?.codes.length === count * COLUMNS ? options.reuse : createText(count * COLUMNS);
  const decoder = decoderFor(options);
  scratch ??= blankCells(COLUMNS);
  for (let row = 0; row < count; row++) {
    heights.fill(1);
    if (decoder.read(page, row, text, heights, scratch) && row + 1 < count) putLowerHalves(text, row++, heights);
  }
  return text;
}

/** Both fields of some rows of cells in the teletext colours: 12 by 20 pixels a cell, so 480 by 500 for a page. */
export function drawTeletext(rows: readonly (readonly Cell[])[], options: DrawTeletextOptions = {}): Picture {
  const { transparent = false } = options;
  const isClear = (cell: Cell): boolean =>
    transparent === "black"
      ? cell.background === BLACK_BACKGROUND
      : transparent === "unboxed"
        ? cell.box === "none"
        : transparent;
  checkArgument(
    [true, false, "black", "unboxed"].includes(transparent),
    'transparent is true, false, "black" or "unboxed"',
    transparent,
  );
  const colours = teletextColours();
  const pen: Pen = {
    glyphs: new Glyphs(options.rom ?? builtInRom()),
    colours,
    fringeColour: 0,
    fringeDirections: 0,
    shows: (cell) =>
      !(cell.conceal && !options.reveal) &&
      !(cell.flash && options.flashOff) &&
      !(transparent === "unboxed" && isClear(cell)),
    paper: (cell) => (isClear(cell) ? VIDEO_DOT : colours[cell.background]),
  };
  const { rowLines } = pen.glyphs;
  const columns = Math.max(0, ...rows.map((cells) => cells.length));
  const painter = new Painter(columns);
  const picture = createPicture(columns * CELL_WIDTH, 2 * rows.length * rowLines);
  const { width, pixels } = picture;
  if (transparent) pixels.fill(VIDEO_DOT);
  for (const [row, cells] of rows.entries()) {
    const cellRow = { cells, length: cells.length, edition: 0 };
    for (let line = 0; line < rowLines; line++) {
      const start = 2 * (row * rowLines + line) * width;
      painter.paint(cellRow, line, 1, 0, pen, pixels.subarray(start));
      pixels.copyWithin(start + width, start, start + width);
    }
  }
  return picture;
}
