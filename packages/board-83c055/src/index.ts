import { findBoard, Machine, type Board, type MachineOptions } from "@tv/chassis";
import { LINES_525 } from "@tv/video";
import { FONT } from "./images.js";
import { labelOf, PARTS, type MtvPart } from "./parts.js";
import { wire83c055, type Mtv83c055, type MtvOptions } from "./wiring.js";

export { PARTS, type Mtv83c055, type MtvOptions, type MtvPart };

/** The board for a row of the part table, or for a row of your own. */
export function mtvBoard(row: MtvPart, options: MtvOptions = {}): Board<Mtv83c055> {
  return {
    ...labelOf(row),
    standard: LINES_525,
    font: FONT,
    wire: (chassis) => wire83c055(chassis, row, options),
  };
}

/** A board for each part number. */
export const BOARDS: readonly Board<Mtv83c055>[] = PARTS.map((row) => mtvBoard(row));

/** Switches on a set with one of these parts, such as `83C055`. */
export function createBoard(part: string, options: MachineOptions & MtvOptions = {}): Machine<Mtv83c055> {
  const { dotHz, activeLow } = options;
  const boards = PARTS.map((row) => mtvBoard(row, { dotHz, activeLow }));
  return new Machine(findBoard(boards, part), options);
}
