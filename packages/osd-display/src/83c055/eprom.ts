/** The 83C055's character EPROM, as a programmer sees it from C000H on (data sheet, 15 and Tables 34 and 35). */
import { InputError } from "@tv/sim";
import { CHARACTERS_14X18, font14x18 } from "../fonts/index.js";

/** The layout of the 83C055's character EPROM. */
export const MTV_EPROM = { address: 0xc000, size: 0x1000, characters: 64, width: 14, height: 18 } as const;

const CHARACTER_BYTES = MTV_EPROM.size / MTV_EPROM.characters;

/** Each line is the LOWER section, which is on the right, and then the UPPER. Their top bits are not used. */
const SECTION_DOTS = 7;
const SECTION = (1 << SECTION_DOTS) - 1;

/** A glyph that is not one of the built-in ones has no meaning but its dots: as text it is this plus its code. */
const PRIVATE_USE = 0xf000;

const codes = (): number[] => [...Array(MTV_EPROM.characters).keys()];

function builtInGlyphs(): Uint16Array[] {
  const characters = [...CHARACTERS_14X18];
  return codes().map((code) => font14x18().glyph(characters[code] ?? " ") ?? new Uint16Array(MTV_EPROM.height));
}

/** The 64 glyphs of an EPROM's 4,096 bytes: a word for each line, with the leftmost dot in bit 13. */
export function readMtvEprom(bytes: Uint8Array): Uint16Array[] {
  if (bytes.length !== MTV_EPROM.size) {
    throw new InputError(`the character EPROM has ${MTV_EPROM.size} bytes, not ${bytes.length}`);
  }
  return codes().map((code) =>
    new Uint16Array(MTV_EPROM.height).map((_, line) => {
      const lower = code * CHARACTER_BYTES + 2 * line;
      return ((bytes[lower + 1] & SECTION) << SECTION_DOTS) | (bytes[lower] & SECTION);
    }),
  );
}

/** The bytes of an EPROM with 64 glyphs; by default, the font drawn for this project. Unused bits are 0. */
export function writeMtvEprom(glyphs: readonly Uint16Array[] = builtInGlyphs()): Uint8Array {
  const bytes = new Uint8Array(MTV_EPROM.size);
  glyphs.forEach((glyph, code) =>
    glyph.forEach((word, line) =>
      bytes.set([word & SECTION, (word >> SECTION_DOTS) & SECTION], code * CHARACTER_BYTES + 2 * line),
    ),
  );
  return bytes;
}

/** What each glyph is as text. The built-in ones are known by their dots, at whatever code they stand. */
export function charactersOf(glyphs: readonly Uint16Array[]): string[] {
  const characters = [...CHARACTERS_14X18];
  const known = new Map(builtInGlyphs().map((glyph, code) => [glyph.join(), characters[code] ?? " "]));
  return glyphs.map((glyph, code) => known.get(glyph.join()) ?? String.fromCodePoint(PRIVATE_USE + code));
}
