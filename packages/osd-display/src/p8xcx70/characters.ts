/** The 176 characters of the ROM, and the codes that reach them (P8xCx70, 18.2.5, 18.2.16 and 18.10). */
import { BASIC_CHARACTERS, EXTENDED_CHARACTERS, SPECIAL_CHARACTERS } from "@tv/captions";
import { builtInRom, FIRST_SHAPE, isShape } from "../rom/character-rom.js";
import type { Cell } from "../shared/cell.js";
import { GLYPH_WORDS, type GlyphSource } from "../shared/painter.js";

const MATRIX = 13;
const ROM_CHARACTERS = 176;
const CODES = 256;

/** Column A holds the proportional characters. */
export const NARROW_COLUMN = 0xa;

/** Columns B, C and D show the ROM's columns 8, 9 and A as ordinary characters. Columns E and F are blank. */
const ALIAS_DISTANCE = 0x30;
const romIndex = (code: number): number => (code < ROM_CHARACTERS ? code : code - ALIAS_DISTANCE);

/** The 64 extended characters take every place that is free. Code 0 stays blank, so the apostrophe has none. */
const EXTENDED = EXTENDED_CHARACTERS.replace("’", "");
const IN_COLUMN_0 = 15;
const ROM_TEXT = ` ${EXTENDED.slice(0, IN_COLUMN_0)}${SPECIAL_CHARACTERS}${BASIC_CHARACTERS}${EXTENDED.slice(IN_COLUMN_0)}`;

/** The character of each code, as text. */
export const CHARACTERS = Array.from({ length: CODES }, (_, code) =>
  (ROM_TEXT.at(romIndex(code)) ?? " ").replace("\u00a0", " "),
);

/** The P8xCx70's own character ROM: 176 characters of 16 words, with the 13 lines of each in words 1 to 13. */
export const builtInCaptionCharacters = (): Uint16Array[] =>
  CHARACTERS.slice(0, ROM_CHARACTERS).map((character) => builtInRom().glyph(character, MATRIX).slice());

const BLANK = new Uint16Array(GLYPH_WORDS);

export class RomGlyphs implements GlyphSource {
  readonly rowLines = MATRIX;
  readonly matrix = MATRIX;
  readonly bankedPlanes = true;
  readonly shapes = CHARACTERS.slice(FIRST_SHAPE);
  #rom: readonly Uint16Array[] | undefined;

  constructor(rom: readonly Uint16Array[] | undefined) {
    this.#rom = rom;
  }

  glyph({ code }: Cell, plane: 0 | 1): Uint16Array | undefined {
    const rom = (this.#rom ??= builtInCaptionCharacters());
    if (isShape(code)) return rom.at(code - (code % 2) + plane) ?? BLANK;
    if (plane === 1) return undefined;
    return rom.at(romIndex(code)) ?? BLANK;
  }
}
