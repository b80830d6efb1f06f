/** What a page reads as, for programs that draw nothing. */
import { COLUMNS, SPACE } from "@tv/teletext";
import type { Cell } from "../shared/cell.js";

const COLOURS = 8;

/** The characters and colours of a page's cells, row after row. */
export interface TeletextText {
  /** As {@link Cell.code}. */
  readonly codes: Uint8Array;
  /** Those of {@link Cell.character}. */
  readonly codePoints: Uint32Array;
  /** From 0 (black) to 7 (white). */
  readonly foreground: Uint8Array;
  readonly background: Uint8Array;
}

export const createText = (cells: number): TeletextText => ({
  codes: new Uint8Array(cells),
  codePoints: new Uint32Array(cells),
  foreground: new Uint8Array(cells),
  background: new Uint8Array(cells),
});

export const codePointOf = (character: string): number => character.codePointAt(0) ?? 0;

export function putCell(text: TeletextText, at: number, cell: Cell): void {
  text.codes[at] = cell.code;
  text.codePoints[at] = codePointOf(cell.character);
  text.foreground[at] = cell.foreground;
  text.background[at] = cell.background % COLOURS;
}

/**
 * Puts the codes of a page from `at` on in the colours of a cell, and stops at `end` or at a code that has no entry
 * in `codePoints`. Gives the place where it stopped.
 */
export function putRun(
  text: TeletextText,
  page: Uint8Array,
  at: number,
  end: number,
  codePoints: Uint32Array,
  like: Cell,
): number {
  const foreground = like.foreground;
  const background = like.background % COLOURS;
  for (; at < end; at++) {
    const code = page[at];
    const codePoint = codePoints[code];
    if (codePoint === 0) break;
    text.codes[at] = code;
    text.codePoints[at] = codePoint;
    text.foreground[at] = foreground;
    text.background[at] = background;
  }
  return at;
}

/** Fills the row below one with double height: it has that row's colours, and only its tall characters. */
export function putLowerHalves(text: TeletextText, row: number, heights: Uint8Array): void {
  const start = row * COLUMNS;
  for (const plane of [text.codes, text.codePoints, text.foreground, text.background]) {
    plane.copyWithin(start + COLUMNS, start, start + COLUMNS);
  }
  for (let column = 0, at = start + COLUMNS; column < COLUMNS; column++, at++) {
    if (heights[column] !== 2) text.codes[at] = text.codePoints[at] = SPACE;
  }
}
