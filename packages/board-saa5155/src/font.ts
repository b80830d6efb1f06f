import type { FontFormat } from "@tv/chassis";
import { readSaa5155Rom, SAA5155_ROM, writeSaa5155Rom } from "@tv/osd-display";

/** The character ROM, for `tv font`. */
export const FONT: FontFormat = {
  width: SAA5155_ROM.width,
  height: SAA5155_ROM.height,
  read: (file = writeSaa5155Rom()) => readSaa5155Rom(file),
  write: writeSaa5155Rom,
};
