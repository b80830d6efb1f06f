/** The programming format of the character EPROM: from C000H, each word as OSDL and then OSDH (data sheet, 20.3). */
import type { FontFormat } from "@tv/chassis";
import { extract, readImage, writeHex } from "@tv/mcs51-core";
import { P8XCX70_ROM, readP8xCx70Rom, writeP8xCx70Rom } from "@tv/osd-display";
import { hex, InputError } from "@tv/sim";

const EPROM = { address: 0xc000, size: 0x2000 };

/** Intel HEX at C000H to DFFFH. A file that starts at 0, as a programmer's binary dump does, is read as well. */
function imageIn(file: Uint8Array): Uint8Array {
  const segments = readImage(file);
  const ends = segments.map(({ address, bytes }) => address + bytes.length);
  if (segments.length === 0) throw new InputError("the file holds no data");
  const start = ends.every((end) => end <= EPROM.size) ? 0 : EPROM.address;
  const stray = segments.findIndex(({ address }, index) => address < start || ends[index] > start + EPROM.size);
  if (stray >= 0) {
    const range = `${hex(segments[stray].address, 4)}H to ${hex(ends[stray] - 1, 4)}H`;
    throw new InputError(`it has data from ${range}, but the character EPROM is C000H to DFFFH`);
  }
  return extract(segments, start, P8XCX70_ROM.size, 0);
}

function writeEprom(characters: readonly Uint16Array[]): Uint8Array {
  const bytes = writeP8xCx70Rom(characters);
  return Uint8Array.from(writeHex([{ address: EPROM.address, bytes }]), (character) => character.charCodeAt(0));
}

/** Each character has the 13 lines that are displayed, a line above and below them for fringes, and one spare. */
export const FONT: FontFormat = {
  width: P8XCX70_ROM.width,
  height: P8XCX70_ROM.height,
  read: (file) => readP8xCx70Rom(file ? imageIn(file) : writeP8xCx70Rom()),
  write: writeEprom,
};
