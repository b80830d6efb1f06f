/** A row of page memory to cells (SAA5155 data sheet, Table 1). */
import { mosaicCharacter } from "@tv/teletext";
import { BLANK_CELL, copyCell, type Cell } from "../shared/cell.js";
import { CHARACTERS } from "./rom.js";
import {
  ALPHANUMERIC,
  BACKGROUND_SHIFT,
  CELL,
  COLOUR,
  COLUMNS,
  CONTIGUOUS,
  DELIMITER,
  FOREGROUND_SHIFT,
  WHITE,
} from "./page-memory.js";

const MOSAICS = CHARACTERS.map((_, code) => String.fromCodePoint(mosaicCharacter(code)));

export const isDelimiter = (word: number): boolean => (word & CELL.code) === 0;
export const isAlphanumeric = (word: number): boolean => !isDelimiter(word) && !(word & CELL.graphic);

/** Whether a row shows the lower halves of double-height characters: every second row of those that have any. */
export function showsLowerHalves(memory: Uint16Array, row: number): boolean {
  let above = row - 1;
  while (above >= 0 && hasDoubleHeight(memory, above)) above--;
  return (row - above) % 2 === 0;
}

function hasDoubleHeight(memory: Uint16Array, row: number): boolean {
  for (let at = row * COLUMNS; at < (row + 1) * COLUMNS; at++) {
    if (memory[at] & ALPHANUMERIC.doubleHeight && isAlphanumeric(memory[at])) return true;
  }
  return false;
}

/** Inversion stays in the word, since it turns the dots over and leaves the colours as they are. */
export function decodeRow(words: Uint16Array, lowerHalves: boolean, cells: readonly Cell[]): void {
  let latched = 0;
  let ink = WHITE;
  let rightHalf = false;
  for (let column = 0; column < COLUMNS; column++) {
    const word = words[column];
    const cell = cells[column];
    const colour = (word >> FOREGROUND_SHIFT) & COLOUR;
    const boxedBefore = latched & DELIMITER.box;
    if (isDelimiter(word)) latched = word;
    else ink = colour;
    copyCell(BLANK_CELL, cell);
    cell.code = word & CELL.code;
    cell.foreground = ink;
    cell.background = (latched >> BACKGROUND_SHIFT) & COLOUR;
    cell.box = boxedBefore || latched & DELIMITER.box ? "boxed" : "none";
    cell.conceal = (latched & DELIMITER.conceal) !== 0;
    cell.underline = (latched & DELIMITER.underline) !== 0;
    if (isDelimiter(word)) cell.background = colour;
    else if (word & CELL.outputsOff) switchOff(cell);
    else if (word & CELL.graphic) decodeGraphic(word, cell);
    else decodeAlphanumeric(word, lowerHalves, rightHalf, cell);
    rightHalf = cell.width === 2 && !rightHalf;
  }
}

function switchOff(cell: Cell): void {
  cell.code = cell.background = 0;
  cell.underline = false;
}

function decodeGraphic(word: number, cell: Cell): void {
  cell.character = MOSAICS[cell.code];
  cell.mosaic = true;
  cell.separated = !(word & CONTIGUOUS);
  cell.background = (word >> BACKGROUND_SHIFT) & COLOUR;
  cell.flash = (word & CELL.flash) !== 0;
  cell.underline = false;
}

function decodeAlphanumeric(word: number, lowerHalf: boolean, rightHalf: boolean, cell: Cell): void {
  cell.character = CHARACTERS[cell.code];
  cell.flash = (word & CELL.flash) !== 0;
  cell.height = word & ALPHANUMERIC.doubleHeight ? 2 : 1;
  cell.width = word & ALPHANUMERIC.doubleWidth ? 2 : 1;
  cell.down = Number(lowerHalf && cell.height === 2);
  cell.across = Number(rightHalf && cell.width === 2);
}
