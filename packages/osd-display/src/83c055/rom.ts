/** The 83C055's character EPROM, as a programmer sees it from C000H on (data sheet, 15 and Tables 34 and 35). */
import { checkArgument } from "@tv/sim";
import { CHARACTERS_14X18, font14x18 } from "../fonts/index.js";
import { readGlyphs, writeGlyphs, type RomLayout } from "../shared/glyph-rom.js";

/** The 83C055's character EPROM. */
export const MTV83C055_ROM: RomLayout = { size: 0x1000, characters: 64, width: 14, height: 18 };

/** Each line is the LOWER section, which is on the right, and then the UPPER. Their top bits are not used. */
const SECTION_DOTS = 7;
const SECTION = (1 << SECTION_DOTS) - 1;

/** A glyph that is not one of the built-in ones has no meaning but its dots: as text it is this plus its code. */
const PRIVATE_USE = 0xf000;

const CHARACTERS = Array.from({ length: MTV83C055_ROM.characters }, (_, code) => [...CHARACTERS_14X18].at(code) ?? " ");

export const withBuiltIn = (glyphs: readonly Uint16Array[] = []): Uint16Array[] =>
  CHARACTERS.map(
    (character, code) => glyphs[code] ?? font14x18().glyph(character) ?? new Uint16Array(MTV83C055_ROM.height),
  );

/** The 64 glyphs of an EPROM's 4,096 bytes. */
export function readMtv83c055Rom(image: Uint8Array): Uint16Array[] {
  checkArgument(typeof image === "object" && image?.length >= 0, "readMtv83c055Rom takes the bytes of a file", image);
  return readGlyphs(image, MTV83C055_ROM, (start, line) => {
    const lower = start + 2 * line;
    return ((image[lower + 1] & SECTION) << SECTION_DOTS) | (image[lower] & SECTION);
  });
}

/** The bytes of an EPROM, with its unused bits 0. Any glyphs that are left out are those drawn for this project. */
export function writeMtv83c055Rom(glyphs?: readonly Uint16Array[]): Uint8Array {
  checkArgument(
    glyphs === undefined || Array.isArray(glyphs),
    "writeMtv83c055Rom takes an array of characters",
    glyphs,
  );
  return writeGlyphs(withBuiltIn(glyphs), MTV83C055_ROM, (dots) => [dots & SECTION, (dots >> SECTION_DOTS) & SECTION]);
}

/** What each glyph is as text. The built-in ones are known by their dots, at whatever code they stand. */
export function charactersOf(glyphs: readonly Uint16Array[]): string[] {
  const known = new Map(withBuiltIn().map((glyph, code) => [glyph.join(), CHARACTERS[code]]));
  return glyphs.map((glyph, code) => known.get(glyph.join()) ?? String.fromCodePoint(PRIVATE_USE + code));
}
