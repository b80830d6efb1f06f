import { findBoard, Machine, type Board, type MachineOptions } from "@tv/chassis";
import type { CoreOptions } from "@tv/mcs51-core";
import { LINES_525 } from "@tv/video";
import { labelOf, PARTS, type Mcs51Part } from "./part-table.js";
import { wireMcs51, type Mcs51 } from "./wiring.js";

export { PARTS, type Mcs51, type Mcs51Part };

/** The board for a row of the part table, or for a row of your own, with any other memory map or core. */
export function mcs51Board(row: Mcs51Part, options: CoreOptions = {}): Board<Mcs51> {
  if (!PARTS.some(({ core }) => core === row.core)) throw new TypeError(`core must be "80C51" or "80C52"`);
  return {
    ...labelOf(row),
    standard: LINES_525,
    takes: ["memory"],
    wire: (chassis) => wireMcs51(chassis, row, options),
  };
}

/** A board for each part number. */
export const BOARDS: readonly Board<Mcs51>[] = PARTS.map((row) => mcs51Board(row));

/** Switches on a set with one of these parts, such as `80C52`. */
export function createBoard(part: string, options: MachineOptions = {}): Machine<Mcs51> {
  return new Machine(findBoard(BOARDS, part), options);
}
