import { findBoard, Machine, type Board, type MachineOptions } from "@tv/chassis";
import { checkArgument } from "@tv/sim";
import { LINES_525 } from "@tv/video";
import { FONT } from "./font.js";
import { labelOf, PARTS, type P8xCx70Part } from "./part-table.js";
import { OPTIONS, wireP8xCx70, type P8xCx70 } from "./wiring.js";

export { PARTS, type P8xCx70, type P8xCx70Part };

/** The board for a row of the part table, or for a row of your own. */
export function p8xcx70Board(row: P8xCx70Part): Board<P8xCx70> {
  checkArgument(typeof row?.part === "string", "p8xcx70Board takes a row of PARTS", row);
  return {
    ...labelOf(row),
    standard: LINES_525,
    takes: ["video", "characterRom"],
    font: FONT,
    set: { afc: "P1.1" },
    options: OPTIONS,
    wire: (chassis) => wireP8xCx70(chassis, row),
  };
}

/** A board for each part number. */
export const BOARDS: readonly Board<P8xCx70>[] = PARTS.map((row) => p8xcx70Board(row));

/** Switches on a set with one of these parts, such as `P83C770`. */
export function createBoard(part: string, options: MachineOptions = {}): Machine<P8xCx70> {
  return new Machine(findBoard(BOARDS, part), options);
}
