import { DIE_OPTIONS, FONT } from "@tv/board-saa55xx";
import { findBoard, Machine, type Board, type MachineOptions } from "@tv/chassis";
import { checkArgument } from "@tv/sim";
import { LINES_525, LINES_625 } from "@tv/video";
import { labelOf, PARTS, type Tda955xPart } from "./part-table.js";
import { IF_HZ, wireTda955x, type Tda955xOptions, type Tda955x } from "./wiring.js";

export { PARTS, type Tda955xOptions, type Tda955x, type Tda955xPart };

/** The board for a row of the table of versions, or for a row of your own, with any more inputs to its processor. */
export function tda955xBoard(row: Tda955xPart, options: Tda955xOptions = {}): Board<Tda955x> {
  checkArgument(typeof row?.part === "string", "tda955xBoard takes a row of PARTS", row);
  return {
    ...labelOf(row),
    standard: row.pal || row.secam ? LINES_625 : LINES_525,
    takes: ["video", "av", "characterRom"],
    font: FONT,
    options: [...DIE_OPTIONS, { ...IF_HZ, default: options.ifHz ?? IF_HZ.default }],
    wire: (chassis) => wireTda955x(chassis, row, options),
  };
}

/** A board for each part number. */
export const BOARDS: readonly Board<Tda955x>[] = PARTS.map((row) => tda955xBoard(row));

/** Switches on a set with one of these parts, such as `TDA9563`. */
export function createBoard(part: string, options: MachineOptions & Tda955xOptions = {}): Machine<Tda955x> {
  const boards = PARTS.map((row) => tda955xBoard(row, options));
  return new Machine(findBoard(boards, part), options);
}
