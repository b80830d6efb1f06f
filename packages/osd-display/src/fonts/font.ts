/** Bitmap fonts, and the text art they are drawn in. */
import { InputError } from "@tv/sim";

/** A set of glyphs of one size. */
export interface Font {
  /** Dots in a row, at most 16. */
  readonly width: number;
  /** Rows in a glyph. */
  readonly height: number;
  /** A word for each row, with the leftmost dot in the highest of `width` bits. The array is shared: do not change it. */
  glyph(character: string): Uint16Array | undefined;
}

const MAX_WIDTH = 16;
const LABEL_CHARACTER = /U\+(10[\dA-F]{4}|[\dA-F]{4,5})|./gu;

/**
 * Reads a font from text art: a line of labels, then `height` lines of glyphs side by side, drawn in `#` and `.`,
 * and so on. A label lists the characters that share its glyph, each as itself or as `U+0020`.
 */
export function parseFont(art: string, width: number, height: number): Font {
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || width > MAX_WIDTH || height < 1) {
    throw new RangeError(`a glyph is 1 to ${MAX_WIDTH} dots wide and at least 1 high, not ${width} by ${height}`);
  }
  const lines = art
    .split("\n")
    .map((text, index) => ({ words: text.trim().split(/\s+/), number: index + 1 }))
    .filter(({ words }) => words[0] !== "");
  const glyphs = new Map<string, Uint16Array>();
  for (const [at, labels] of lines.entries()) {
    if (at % (height + 1) !== 0) continue;
    const rows = lines.slice(at + 1, at + 1 + height);
    if (rows.length < height) {
      throw new InputError(`${height} rows should follow the labels, not ${rows.length}`, { line: labels.number });
    }
    const words = rows.map((row) => readRow(row.words, labels.words.length, width, row.number));
    for (const [column, label] of labels.words.entries()) {
      const glyph = Uint16Array.from(words, (row) => row[column] ?? 0);
      for (const [text, code] of label.matchAll(LABEL_CHARACTER)) {
        const character = code === undefined ? text : String.fromCodePoint(parseInt(code, 16));
        if (glyphs.has(character)) throw new InputError(`${text} is drawn twice`, { line: labels.number });
        glyphs.set(character, glyph);
      }
    }
  }
  return { width, height, glyph: (character) => glyphs.get(character) };
}

function readRow(drawn: string[], count: number, width: number, line: number): number[] {
  if (drawn.length !== count || drawn.some((dots) => dots.length !== width || /[^#.]/.test(dots))) {
    throw new InputError(`expected ${count} groups of ${width} dots, each "#" or "."`, { line });
  }
  return drawn.map((dots) => parseInt(dots.replaceAll("#", "1").replaceAll(".", "0"), 2));
}

/** A font that works each glyph out when first asked for it. */
export function derivedFont(width: number, height: number, derive: Font["glyph"]): Font {
  const glyphs = new Map<string, Uint16Array | undefined>();
  return {
    width,
    height,
    glyph(character) {
      if (!glyphs.has(character)) glyphs.set(character, derive(character));
      return glyphs.get(character);
    },
  };
}
