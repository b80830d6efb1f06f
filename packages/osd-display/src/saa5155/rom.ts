/** The SAA5155's 127 characters (data sheet, Fig. 3), and a file format for their glyphs. */
import { checkArgument, InputError } from "@tv/sim";
import { font6x10 } from "../fonts/index.js";
import { readGlyphs, writeGlyphs, type RomLayout } from "../shared/glyph-rom.js";

/** The character of each code. Code 0 is the delimiter. */
export const CHARACTERS = [
  ..." ¡¢àíóôùúüûñ←↑→↓",
  ..."°±áâèéêë÷îœç¼½¾¿",
  ..." !\"#$%&'()*+,-./",
  ..."0123456789:;<=>?",
  ..."@ABCDEFGHIJKLMNO",
  ..."PQRSTUVWXYZ[\\]©®",
  ..."—abcdefghijklmno",
  ..."pqrstuvwxyz⅛|⅜⅝⅞",
];

/** The SAA5155's character ROM. */
export const SAA5155_ROM: RomLayout = { size: 1280, characters: 128, width: 6, height: 10 };

export const withBuiltIn = (glyphs: readonly Uint16Array[] = []): Uint16Array[] =>
  CHARACTERS.map(
    (character, code) => glyphs[code] ?? font6x10().glyph(character) ?? new Uint16Array(SAA5155_ROM.height),
  );

/** The 128 glyphs of a ROM's 1,280 bytes, in which each line is a byte. */
export function readSaa5155Rom(image: Uint8Array): Uint16Array[] {
  checkArgument(typeof image === "object" && image?.length >= 0, "readSaa5155Rom takes the bytes of a file", image);
  const { width } = SAA5155_ROM;
  const glyphs = readGlyphs(image, SAA5155_ROM, (start, line) => image[start + line]);
  const offset = image.findIndex((dots) => dots >> width !== 0);
  if (offset >= 0) throw new InputError(`a line of a glyph has only ${width} dots`, { offset });
  return glyphs;
}

/** The bytes of a ROM. Any glyphs that are left out are those drawn for this project. */
export function writeSaa5155Rom(glyphs?: readonly Uint16Array[]): Uint8Array {
  checkArgument(glyphs === undefined || Array.isArray(glyphs), "writeSaa5155Rom takes an array of characters", glyphs);
  return writeGlyphs(withBuiltIn(glyphs), SAA5155_ROM, (dots) => [dots]);
}
