/** The SAA5155's 127 characters (data sheet, Fig. 3), and a file format for their glyphs. */
import { InputError } from "@tv/sim";
import { font6x10 } from "../fonts/index.js";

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

/** The layout of an SAA5155 character ROM file: a byte for each line of each code, with the leftmost dot in bit 5. */
export const ANTIOPE_ROM = { characters: 128, width: 6, height: 10 } as const;

const { characters, width, height } = ANTIOPE_ROM;

/** The 128 glyphs of a character ROM file. */
export function readAntiopeRom(file: Uint8Array): Uint16Array[] {
  if (file.length !== characters * height) {
    throw new InputError(`an SAA5155 character ROM has ${characters * height} bytes, not ${file.length}`);
  }
  const offset = file.findIndex((line) => line >> width !== 0);
  if (offset >= 0) throw new InputError(`a line of a glyph has only ${width} dots`, { offset });
  return CHARACTERS.map((_, code) => Uint16Array.from(file.subarray(code * height, (code + 1) * height)));
}

/** A character ROM file with 128 glyphs; by default, those drawn for this project. */
export function writeAntiopeRom(glyphs?: readonly Uint16Array[]): Uint8Array {
  const file = new Uint8Array(characters * height);
  CHARACTERS.forEach((character, code) => file.set(glyphs?.[code] ?? font6x10().glyph(character) ?? [], code * height));
  return file;
}
