/** The SAA5155 has no CPU: its set is the generator, its page memory and its timing. */
import { findBoard, Machine, type Board, type Chassis, type Chip, type MachineOptions } from "@tv/chassis";
import {
  SAA5155_ROM,
  AntiopePageStore,
  readAntiopePages,
  readSaa5155Rom,
  Saa5155Display,
  writeSaa5155Rom,
  type Saa5155Ties,
} from "@tv/osd-display";
import { LINES_525 } from "@tv/video";
import { bundledPages } from "./pages.js";
import { LABELS } from "./parts.js";

export { bundledPages };

/** What the maker of a set chooses. */
export interface Saa5155Options {
  /** The pins that are tied to a supply rail. `display.tie` changes them later. */
  readonly ties?: Saa5155Ties;
  /** How long each of several pages stays; 8 seconds by default. */
  readonly pageSeconds?: number;
}

/** The blocks of the set. */
export interface Saa5155 extends Chip {
  readonly display: Saa5155Display;
  /** The 1,024 words of page memory. */
  readonly memory: Uint16Array;
}

function wire({ circuit, raster, files, notify, characterRom }: Chassis, set: Saa5155Options): Saa5155 {
  const read = (files.length > 0 ? files : [bundledPages()]).map(readAntiopePages);
  const pages = read.flatMap((file) => file.pages);
  const { words: memory } = new AntiopePageStore(circuit, { raster, pages, pageSeconds: set.pageSeconds });
  const rom = characterRom && readSaa5155Rom(characterRom);
  const display = new Saa5155Display(circuit, { raster, memory, rom, ties: set.ties });
  const skipped = read.reduce((sum, file) => sum + file.skipped, 0);
  if (skipped > 0) notify(`skipped ${skipped} code${skipped === 1 ? "" : "s"} that the SAA5155 cannot show`);
  return { display, memory };
}

/** The board, with choices of your own. */
export function saa5155Board(options: Saa5155Options = {}): Board<Saa5155> {
  return {
    ...LABELS[0],
    standard: LINES_525,
    takesFiles: true,
    font: {
      width: SAA5155_ROM.width,
      height: SAA5155_ROM.height,
      read: (file = writeSaa5155Rom()) => readSaa5155Rom(file),
      write: writeSaa5155Rom,
    },
    wire: (chassis) => wire(chassis, options),
  };
}

/** The one part number. */
export const BOARDS: readonly Board<Saa5155>[] = [saa5155Board()];

/** Switches on a set with an `SAA5155`. Its `files` are page memory images or Antiope streams. */
export function createBoard(part: string, options: MachineOptions & Saa5155Options = {}): Machine<Saa5155> {
  return new Machine(findBoard([saa5155Board(options)], part), options);
}
