/** The 176 characters of the ROM, and the codes that reach them (P8xCx70, 18.2.5, 18.2.16, 18.10 and 20.3). */
import { BASIC_CHARACTERS, EXTENDED_CHARACTERS, SPECIAL_CHARACTERS } from "@tv/captions";
import { checkArgument } from "@tv/sim";
import { builtInRom, FIRST_SHAPE, isShape } from "../rom/saa55xx-rom.js";
import { ALL_DOTS, CELL_WIDTH, type Cell } from "../shared/cell.js";
import { readGlyphs, writeGlyphs, type RomLayout } from "../shared/glyph-rom.js";
import { GLYPH_WORDS, type GlyphSource } from "../shared/painter.js";

const MATRIX = 13;
const ROM_CHARACTERS = 176;
const CODES = 256;

/** The P8xCx70's character ROM. Lines 1 to 13 of a glyph are displayed, and lines 0 and 14 only cast fringes. */
export const P8XCX70_ROM: RomLayout = {
  size: 2 * GLYPH_WORDS * ROM_CHARACTERS,
  characters: ROM_CHARACTERS,
  width: CELL_WIDTH,
  height: GLYPH_WORDS,
};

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

const withBuiltIn = (glyphs: readonly Uint16Array[] = []): Uint16Array[] =>
  CHARACTERS.slice(0, ROM_CHARACTERS).map((character, code) => glyphs[code] ?? builtInRom().glyph(character, MATRIX));

/** The 176 glyphs of a ROM's 5,632 bytes, in which each line is a word with its low byte first. */
export function readP8xCx70Rom(image: Uint8Array): Uint16Array[] {
  checkArgument(typeof image === "object" && image?.length >= 0, "readP8xCx70Rom takes the bytes of a file", image);
  return readGlyphs(image, P8XCX70_ROM, (start, line) => {
    const low = start + 2 * line;
    return (image[low] | (image[low + 1] << 8)) & ALL_DOTS;
  });
}

/** The bytes of a ROM. Any glyphs that are left out are those drawn for this project. */
export function writeP8xCx70Rom(glyphs?: readonly Uint16Array[]): Uint8Array {
  checkArgument(glyphs === undefined || Array.isArray(glyphs), "writeP8xCx70Rom takes an array of characters", glyphs);
  return writeGlyphs(withBuiltIn(glyphs), P8XCX70_ROM, (dots) => [dots & 0xff, dots >> 8]);
}

const BLANK = new Uint16Array(GLYPH_WORDS);

export class RomGlyphs implements GlyphSource {
  readonly rowLines = MATRIX;
  readonly matrix = MATRIX;
  readonly bankedPlanes = true;
  readonly linesAll = true;
  readonly shapes = CHARACTERS.slice(FIRST_SHAPE);
  readonly #given: readonly Uint16Array[] | undefined;
  #rom: readonly Uint16Array[] | undefined;

  constructor(rom: readonly Uint16Array[] | undefined) {
    this.#given = rom;
  }

  /** A byte as the CPU reads it: each line is a word, with its low byte first. */
  byte(offset: number): number {
    const line = offset >> 1;
    const word = this.#glyphs[Math.floor(line / GLYPH_WORDS)][line % GLYPH_WORDS];
    return offset % 2 ? word >> 8 : word & 0xff;
  }

  glyph({ code }: Cell, plane: 0 | 1): Uint16Array | undefined {
    const rom = this.#glyphs;
    if (isShape(code)) return rom.at(code - (code % 2) + plane) ?? BLANK;
    if (plane === 1) return undefined;
    return rom.at(romIndex(code)) ?? BLANK;
  }

  get #glyphs(): readonly Uint16Array[] {
    return (this.#rom ??= withBuiltIn(this.#given));
  }
}
