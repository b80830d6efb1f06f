import { findBoard, Machine, type Board, type MachineOptions } from "@tv/chassis";
import { checkArgument } from "@tv/sim";
import { LINES_525 } from "@tv/video";
import { FONT } from "./font.js";
import { labelOf, PARTS, type Mtv83c055Part } from "./part-table.js";
import { OPTIONS, wireMtv83c055, type Mtv83c055 } from "./wiring.js";

export { PARTS, type Mtv83c055, type Mtv83c055Part };

/** The board for a row of the part table, or for a row of your own. */
export function mtv83c055Board(row: Mtv83c055Part): Board<Mtv83c055> {
  checkArgument(typeof row?.part === "string", "mtv83c055Board takes a row of PARTS", row);
  return {
    ...labelOf(row),
    standard: LINES_525,
    takes: ["video", "characterRom"],
    font: FONT,
    set: { afc: "P1.1" },
    crystalHz: [3.5e6, 12e6],
    options: OPTIONS,
    wire: (chassis) => wireMtv83c055(chassis, row),
  };
}

/** A board for each part number. */
export const BOARDS: readonly Board<Mtv83c055>[] = PARTS.map((row) => mtv83c055Board(row));

/** Switches on a set with one of these parts, such as `83C055`. */
export function createBoard(part: string, options: MachineOptions = {}): Machine<Mtv83c055> {
  return new Machine(findBoard(BOARDS, part), options);
}
