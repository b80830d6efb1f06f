/**
 * The fonts of the character generators, drawn for this project. Each is read from its text art on first use.
 * Everything is drawn at 12 x 10; ASCII and the caption set are drawn again at 12 x 13; the rest is derived.
 */
import { ANTIOPE_6X10 } from "./antiope-6x10.js";
import { ARABIC_12X10 } from "./arabic.js";
import { ASCII_12X10 } from "./ascii-12x10.js";
import { ASCII_12X13 } from "./ascii-12x13.js";
import { CAPTIONS_12X13 } from "./captions-12x13.js";
import { CYRILLIC_12X10 } from "./cyrillic.js";
import { derivedFont, parseFont, type Font } from "./font.js";
import { GREEK_12X10 } from "./greek.js";
import { LATIN_12X10, SHORT_12X10 } from "./latin.js";
import { CAPITAL_MARKS_12X10, MARKS_12X10 } from "./marks.js";
import { MENU_14X18 } from "./menu-14x18.js";
import { accented, grow, type AccentParts, type Growth } from "./reshape.js";
import { SIGNS_12X10, SMALL_SIGNS_12X10 } from "./signs.js";
import { LINES_12X10, SYMBOLS_12X10 } from "./symbols.js";

export { parseFont, type Font } from "./font.js";
export { CHARACTERS_14X18, OSD_SHAPES } from "./shapes.js";

function lazy<T>(build: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= build());
}

const sheets = lazy(() => {
  const read = (...art: string[]): Font => parseFont(art.join(""), 12, 10);
  return {
    letters: read(ASCII_12X10, LATIN_12X10, GREEK_12X10, CYRILLIC_12X10, MARKS_12X10, SIGNS_12X10),
    symbols: read(ARABIC_12X10, SMALL_SIGNS_12X10, SYMBOLS_12X10),
    lines: read(LINES_12X10),
    shortLetters: read(SHORT_12X10),
    capitalMarks: read(CAPITAL_MARKS_12X10),
  };
});

/** Letters gain a row above the small letters and one within them, so that all keep one baseline. */
// prettier-ignore
const GROWTH = {
  lettersTo13: { top: 0, zones: [[2, 1], [6, 5, 4]] },
  lettersTo16: { top: 1, zones: [[3, 2], [7, 8, 6, 5]] },
  linesTo13: { top: 0, zones: [[1], [6], [8]] },
  linesTo16: { top: 0, zones: [[0], [1], [2], [6], [7], [8]] },
  markTo13: { top: 1, zones: [[5]] },
  down1: { top: 1, zones: [] },
  down2: { top: 2, zones: [] },
  down3: { top: 3, zones: [] },
  unmoved: { top: 0, zones: [] },
} satisfies Record<string, Growth>;

/** The teletext font: Latin, Greek, Cyrillic, Arabic, line drawing and menu symbols. */
export const font12x10: () => Font = lazy(() => {
  const { letters, symbols, lines, shortLetters, capitalMarks } = sheets();
  const parts: AccentParts = {
    letter: (base) => letters.glyph(base),
    shortLetter: (base) => shortLetters.glyph(base),
    mark: (mark) => letters.glyph(mark),
    highMark: (mark) => capitalMarks.glyph(mark) ?? letters.glyph(mark),
    smallLetterTop: 3,
  };
  return derivedFont(
    12,
    10,
    (character) =>
      letters.glyph(character) ?? symbols.glyph(character) ?? lines.glyph(character) ?? accented(character, parts),
  );
});

/** The font for captions and menus, with the same characters as the teletext font. */
export const font12x13: () => Font = lazy(() => {
  const { letters, symbols, lines } = sheets();
  const drawn = parseFont(ASCII_12X13 + CAPTIONS_12X13, 12, 13);
  const letter: Font["glyph"] = (base) => drawn.glyph(base) ?? grow(letters.glyph(base), GROWTH.lettersTo13, 13);
  const parts: AccentParts = {
    letter,
    shortLetter: (base) => grow(letters.glyph(base), GROWTH.down2, 13),
    mark: (mark) => grow(letters.glyph(mark), GROWTH.markTo13, 13),
    highMark: (mark) => grow(letters.glyph(mark), GROWTH.unmoved, 13),
    smallLetterTop: 4,
  };
  return derivedFont(
    12,
    13,
    (character) =>
      letter(character) ??
      grow(symbols.glyph(character), GROWTH.down1, 13) ??
      grow(lines.glyph(character), GROWTH.linesTo13, 13) ??
      accented(character, parts),
  );
});

/** The tallest font, with the same characters as the teletext font. */
export const font12x16: () => Font = lazy(() => {
  const { symbols, lines } = sheets();
  return derivedFont(
    12,
    16,
    (character) =>
      grow(symbols.glyph(character), GROWTH.down3, 16) ??
      grow(lines.glyph(character), GROWTH.linesTo16, 16) ??
      grow(font12x13().glyph(character), GROWTH.lettersTo16, 16),
  );
});

/** The 83C055's menu font: a space and `CHARACTERS_14X18`. */
export const font14x18: () => Font = lazy(() => parseFont(MENU_14X18, 14, 18));

/** The SAA5155's font: ASCII, French and Spanish letters, arrows and fractions. */
export const font6x10: () => Font = lazy(() => parseFont(ANTIOPE_6X10, 6, 10));
