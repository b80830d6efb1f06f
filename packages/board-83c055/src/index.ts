import { findBoard, Machine, type Board, type MachineOptions } from "@tv/chassis";
import { LINES_525 } from "@tv/video";
import { FONT } from "./images.js";
import { labelOf, PARTS, type Mtv83c055Part } from "./part-table.js";
import { wireMtv83c055, type Mtv83c055, type Mtv83c055Options } from "./wiring.js";

export { PARTS, type Mtv83c055, type Mtv83c055Options, type Mtv83c055Part };

/** The board for a row of the part table, or for a row of your own. */
export function mtv83c055Board(row: Mtv83c055Part, options: Mtv83c055Options = {}): Board<Mtv83c055> {
  return {
    ...labelOf(row),
    standard: LINES_525,
    font: FONT,
    wire: (chassis) => wireMtv83c055(chassis, row, options),
  };
}

/** A board for each part number. */
export const BOARDS: readonly Board<Mtv83c055>[] = PARTS.map((row) => mtv83c055Board(row));

/** Switches on a set with one of these parts, such as `83C055`. */
export function createBoard(part: string, options: MachineOptions & Mtv83c055Options = {}): Machine<Mtv83c055> {
  const boards = PARTS.map((row) => mtv83c055Board(row, options));
  return new Machine(findBoard(boards, part), options);
}
