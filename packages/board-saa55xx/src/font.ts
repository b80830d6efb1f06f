/** The character ROM as dots, for `tv font`. A character is its three matrices, 10, 13 and 16 lines, one below another. */
import type { FontFormat } from "@tv/chassis";
import { dotsOfSaa55xxRom, readSaa55xxRom, SAA55XX_DOTS, saa55xxRomOfDots, writeSaa55xxRom } from "@tv/osd-display";

/** The character ROM of the SAA55xx and the TDA955x. */
export const FONT: FontFormat = {
  ...SAA55XX_DOTS,
  read: (file) => dotsOfSaa55xxRom(file && readSaa55xxRom(file)),
  write: (characters) => new TextEncoder().encode(writeSaa55xxRom(saa55xxRomOfDots(characters))),
};

// Every JavaScript host has it, but the language's own types do not.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
