/** The character EPROM, which a programmer selects with P1.4 (data sheet, 20.3). */
import type { FontFormat } from "@tv/chassis";
import { readEprom, type EpromLayout } from "@tv/mcs51-core";
import { P8XCX70_ROM, readP8xCx70Rom, writeP8xCx70Rom } from "@tv/osd-display";

export const EPROM: EpromLayout = { name: "character EPROM", address: 0xc000, size: 0x2000 };

/** The bytes of the built-in characters, or of a file's. What a file leaves out is blank. */
export const epromOf = (file?: Uint8Array): Uint8Array =>
  file ? readEprom(file, EPROM, new Uint8Array(P8XCX70_ROM.size)) : writeP8xCx70Rom();

/** Each character has the 13 lines that are displayed, a line above and below them for fringes, and one spare. */
export const FONT: FontFormat = {
  address: EPROM.address,
  width: P8XCX70_ROM.width,
  height: P8XCX70_ROM.height,
  read: (file) => readP8xCx70Rom(epromOf(file)),
  write: writeP8xCx70Rom,
};
