/** The SAA5155 has no CPU: its set is the generator, its page memory and its timing. */
import type { Chassis, Chip } from "@tv/chassis";
import { AntiopePageStore, readAntiopePages, readSaa5155Rom, Saa5155Display, type Saa5155Ties } from "@tv/osd-display";
import { bundledPages } from "./pages.js";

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

export function wireSaa5155(
  { circuit, raster, files, notify, characterRom }: Chassis,
  options: Saa5155Options,
): Saa5155 {
  const read = (files.length > 0 ? files : [bundledPages()]).map(readAntiopePages);
  const pages = read.flatMap((file) => file.pages);
  const { words: memory } = new AntiopePageStore(circuit, { raster, pages, pageSeconds: options.pageSeconds });
  const rom = characterRom && readSaa5155Rom(characterRom);
  const display = new Saa5155Display(circuit, { raster, memory, rom, ties: options.ties });
  const skipped = read.reduce((sum, file) => sum + file.skipped, 0);
  if (skipped > 0) notify(`skipped ${skipped} code${skipped === 1 ? "" : "s"} that the SAA5155 cannot show`);
  return { display, memory };
}
