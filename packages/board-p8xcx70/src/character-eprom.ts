/** The programming format of the character EPROM: from C000H, each word as OSDL and then OSDH (data sheet, 20.3). */
import type { FontFormat } from "@tv/chassis";
import { extract, readImage, writeHex } from "@tv/mcs51-core";
import { builtInCaptionCharacters } from "@tv/osd-display";
import { hex, InputError } from "@tv/sim";

const EPROM = { address: 0xc000, size: 0x2000 };
const CHARACTERS = 176;
const WORDS = 16;
const DOTS = 12;

/** Intel HEX at C000H to DFFFH. A file that starts at 0, as a programmer's binary dump does, is read as well. */
function readEprom(file: Uint8Array): Uint16Array[] {
  const segments = readImage(file);
  const ends = segments.map(({ address, bytes }) => address + bytes.length);
  if (segments.length === 0) throw new InputError("the file holds no data");
  const start = ends.every((end) => end <= EPROM.size) ? 0 : EPROM.address;
  const stray = segments.findIndex(({ address }, index) => address < start || ends[index] > start + EPROM.size);
  if (stray >= 0) {
    const range = `${hex(segments[stray].address, 4)}H to ${hex(ends[stray] - 1, 4)}H`;
    throw new InputError(`it has data from ${range}, but the character EPROM is C000H to DFFFH`);
  }
  const bytes = new DataView(extract(segments, start, EPROM.size, 0).buffer);
  return Array.from({ length: CHARACTERS }, (_, character) =>
    new Uint16Array(WORDS).map((_, word) => bytes.getUint16(2 * (character * WORDS + word), true) % 2 ** DOTS),
  );
}

function writeEprom(characters: readonly Uint16Array[]): Uint8Array {
  const bytes = Uint8Array.from(characters.flatMap((words) => [...words].flatMap((word) => [word, word >> 8])));
  return Uint8Array.from(writeHex([{ address: EPROM.address, bytes }]), (character) => character.charCodeAt(0));
}

/** Each character has the 13 lines that are displayed, a line above and below them for fringes, and one spare. */
export const CHARACTER_EPROM: FontFormat = {
  width: DOTS,
  height: WORDS,
  read: (file) => (file ? readEprom(file) : builtInCaptionCharacters()),
  write: writeEprom,
};
