import { findBoard, Machine, type Board, type MachineOptions } from "@tv/chassis";
import { LINES_525 } from "@tv/video";
import { FONT } from "./font.js";
import { labelOf, PARTS, type Saa5155Part } from "./part-table.js";
import { OPTIONS, wireSaa5155, type Saa5155 } from "./wiring.js";

export { PARTS, type Saa5155, type Saa5155Part };

/** The board for a row of the part table, or for a row of your own. */
export function saa5155Board(row: Saa5155Part): Board<Saa5155> {
  if (typeof row?.part !== "string") throw new TypeError("saa5155Board takes a row of PARTS");
  return {
    ...labelOf(row),
    standard: LINES_525,
    takesFiles: true,
    takes: ["characterRom"],
    font: FONT,
    options: OPTIONS,
    wire: wireSaa5155,
  };
}

/** A board for each part number. */
export const BOARDS: readonly Board<Saa5155>[] = PARTS.map((row) => saa5155Board(row));

/** Switches on a set with one of these parts, such as `SAA5155`. Its `files` are pages or Antiope streams. */
export function createBoard(part: string, options: MachineOptions = {}): Machine<Saa5155> {
  return new Machine(findBoard(BOARDS, part), options);
}
