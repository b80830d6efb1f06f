import { findBoard, Machine, type Board, type MachineOptions } from "@tv/chassis";
import { LINES_625 } from "@tv/video";
import { saa55xxDie, type ControllerDie, type DieSizes } from "./die.js";
import { FONT } from "./font.js";
import { DIE_OPTIONS } from "./options.js";
import { labelOf, PARTS, type Saa55xxPart } from "./part-table.js";
import type { TextSection } from "./text-section.js";
import { wireControllerDie, type Saa55xx } from "./wiring.js";

export {
  DIE_OPTIONS,
  FONT,
  PARTS,
  saa55xxDie,
  wireControllerDie,
  type ControllerDie,
  type DieSizes,
  type TextSection,
  type Saa55xx,
  type Saa55xxPart,
};

/** The board for a row of the part table, or for a row of your own. */
export function saa55xxBoard(row: Saa55xxPart): Board<Saa55xx> {
  const die = { ...saa55xxDie(row), listsOptions: true };
  return {
    ...labelOf(row),
    standard: LINES_625,
    takes: ["video", "av", "characterRom"],
    font: FONT,
    options: DIE_OPTIONS,
    wire(chassis) {
      const chip = wireControllerDie(chassis, die);
      return { ...chip, pictureControls: chip.pwms.slice(1, 4) };
    },
  };
}

/** A board for each part number. */
export const BOARDS: readonly Board<Saa55xx>[] = PARTS.map((row) => saa55xxBoard(row));

/** Switches on a set with one of these parts, such as `SAA5565`. */
export function createBoard(part: string, options: MachineOptions = {}): Machine<Saa55xx> {
  return new Machine(findBoard(BOARDS, part), options);
}
