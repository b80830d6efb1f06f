import { findBoard, Machine, type Board, type MachineOptions } from "@tv/chassis";
import { LINES_525 } from "@tv/video";
import { FONT } from "./font.js";
import { labelOf, PARTS, type P8xCx70Part } from "./part-table.js";
import { wireP8xCx70, type P8xCx70, type P8xCx70Options } from "./wiring.js";

export { PARTS, type P8xCx70, type P8xCx70Options, type P8xCx70Part };

/** The board for a row of the part table, or for a row of your own. */
export function p8xcx70Board(row: P8xCx70Part, options: P8xCx70Options = {}): Board<P8xCx70> {
  return {
    ...labelOf(row),
    standard: LINES_525,
    font: FONT,
    wire: (chassis) => wireP8xCx70(chassis, row, options),
  };
}

/** A board for each part number. */
export const BOARDS: readonly Board<P8xCx70>[] = PARTS.map((row) => p8xcx70Board(row));

/** Switches on a set with one of these parts, such as `P83C770`. */
export function createBoard(part: string, options: MachineOptions & P8xCx70Options = {}): Machine<P8xCx70> {
  const boards = PARTS.map((row) => p8xcx70Board(row, options));
  return new Machine(findBoard(boards, part), options);
}
