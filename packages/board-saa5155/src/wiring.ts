/** The SAA5155 has no CPU: its set is the generator, its page memory and its timing. */
import type { BoardOption, Chassis, Chip } from "@tv/chassis";
import {
  AntiopePageStore,
  bundledAntiopePages,
  readAntiopePages,
  readSaa5155Rom,
  Saa5155Display,
  type Saa5155Ties,
} from "@tv/osd-display";

const PAGE_SECONDS: BoardOption<number> = {
  name: "page-seconds",
  about: "how long each of several pages stays; 0 holds the first",
  default: 8,
  range: [0, 3600],
};

const TIES = Object.entries({
  BCS: "low gives big characters",
  TB: "high gives the bottom half in big characters",
  INT: "high gives interlace",
  ECR: "high gives character rounding",
  DD: "high hides the text",
}).map(([pin, effect]): [string, BoardOption<string>] => [
  pin,
  { name: pin.toLowerCase(), about: `ties ${pin}: ${effect}`, default: "open", choices: ["open", "low", "high"] },
]);

export const OPTIONS = [PAGE_SECONDS, ...TIES.map(([, option]) => option)];

/** The blocks of the set. */
export interface Saa5155 extends Chip {
  readonly display: Saa5155Display;
  /** The 1,024 words of page memory. */
  readonly memory: Uint16Array;
  /** The pages that take turns in it. */
  readonly pages: readonly Uint16Array[];
}

export function wireSaa5155(chassis: Chassis): Saa5155 {
  const { circuit, raster, files, notify, characterRom } = chassis;
  const pageSeconds = chassis.option(PAGE_SECONDS) || Infinity;
  const ties: Saa5155Ties = Object.fromEntries(TIES.map(([pin, option]) => [pin, chassis.option(option)]));
  const { pages, skipped } = readAntiopePages(files.length > 0 ? files : bundledAntiopePages());
  const { words: memory } = new AntiopePageStore(circuit, { raster, pages, pageSeconds });
  const rom = characterRom && readSaa5155Rom(characterRom);
  const display = new Saa5155Display(circuit, { raster, memory, rom, ties });
  if (skipped > 0) notify(`skipped ${skipped} code${skipped === 1 ? "" : "s"} that the SAA5155 cannot show`);
  return { display, memory, pages };
}
