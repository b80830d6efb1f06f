/** Cells: what a generator makes of display memory, and what both the pixels and the screen text are made from. */

import { SPACE } from "@tv/teletext";

/** Dots across a cell. */
export const CELL_WIDTH = 12;
export const ALL_DOTS = (1 << CELL_WIDTH) - 1;

/** One character position on the screen. An enlarged character covers several cells, and each of them repeats it. */
export interface Cell {
  /** One Unicode code point, whether it is concealed or not. An attribute is a space, or the mosaic that it holds. */
  character: string;
  /** The code of that character in display memory. */
  code: number;
  /** The number of a customer's OSD shape, or -1 for any other character. */
  shape: number;
  /** An entry of the colour table. In teletext it is 0 (black) to 7 (white). */
  foreground: number;
  /** An entry of the colour table. In teletext it is 8 (black) to 15 (white), so `background % 8` is the colour. */
  background: number;
  /** How many times its normal width and height the character has. A proportional one is 0.5 wide, as is its cell. */
  width: number;
  height: number;
  /** Which part of an enlarged character the cell shows, from 0 at the left and at the top. */
  across: number;
  down: number;
  mosaic: boolean;
  separated: boolean;
  flash: boolean;
  conceal: boolean;
  box: "none" | "boxed" | "osd";
  italic: boolean;
  underline: boolean;
  overline: boolean;
  fringe: boolean;
  /** Whether the cursor reverses its colours. */
  cursor: boolean;
}

/** A cell, and its place on the screen. */
export interface PlacedCell extends Cell {
  /** The row in memory, or the entry of the display map. */
  readonly row: number;
  readonly column: number;
}

/** The dots across one cell. */
export const dotsAcross = ({ width }: Readonly<Cell>): number => (width < 1 ? CELL_WIDTH / 2 : CELL_WIDTH);

/** The colour table's entries for white text and for a black background, with which a row starts. */
const WHITE_FOREGROUND = 7;
export const BLACK_BACKGROUND = 8;

/** A space with no attribute. */
export const blankCell = (): Cell => ({
  character: " ",
  code: SPACE,
  shape: -1,
  foreground: WHITE_FOREGROUND,
  background: BLACK_BACKGROUND,
  width: 1,
  height: 1,
  across: 0,
  down: 0,
  mosaic: false,
  separated: false,
  flash: false,
  conceal: false,
  box: "none",
  italic: false,
  underline: false,
  overline: false,
  fringe: false,
  cursor: false,
});

export const BLANK_CELL: Readonly<Cell> = blankCell();

export function blankCells(count: number): Cell[] {
  const cells: Cell[] = [];
  while (cells.length < count) cells.push(blankCell());
  return cells;
}

/** Many times faster than `Object.assign`. */
export function copyCell(from: Readonly<Cell>, to: Cell): void {
  to.character = from.character;
  to.code = from.code;
  to.shape = from.shape;
  to.foreground = from.foreground;
  to.background = from.background;
  to.width = from.width;
  to.height = from.height;
  to.across = from.across;
  to.down = from.down;
  to.mosaic = from.mosaic;
  to.separated = from.separated;
  to.flash = from.flash;
  to.conceal = from.conceal;
  to.box = from.box;
  to.italic = from.italic;
  to.underline = from.underline;
  to.overline = from.overline;
  to.fringe = from.fringe;
  to.cursor = from.cursor;
}

/** Takes the character out of a cell, and leaves its colours and attributes. */
export function emptyCell(cell: Cell): void {
  cell.character = " ";
  cell.code = SPACE;
  cell.shape = -1;
  cell.mosaic = false;
}
