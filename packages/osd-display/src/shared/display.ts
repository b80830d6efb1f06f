import type { Overlay } from "@tv/video";
import type { Cell, PlacedCell } from "./cell.js";

/** What every display here has: dots to lay over the video, and the cells that they are made from. */
export interface CharacterDisplay extends Overlay {
  /** Copies of the cells of `text()`, one for each code point. A background that is not displayed is black. */
  cells(): Cell[][];
  /** The cell at a dot, counted from the leading edge of line sync, of a line of a field. */
  cellAt(dot: number, line: number): PlacedCell | undefined;
}

export const textOf = (rows: readonly (readonly Cell[])[]): string[] =>
  rows.map((row) => row.map(({ character }) => character).join(""));
