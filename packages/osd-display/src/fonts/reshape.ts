/** Makes new glyphs from drawn ones: taller, by repeating the rows where it shows least, or with a mark added. */
import type { Font } from "./font.js";

/** How a glyph is carried into a taller cell. */
export interface Growth {
  /** Blank rows added above. */
  readonly top: number;
  /** One row of each zone is repeated. Rows are listed in order of preference. */
  readonly zones: readonly (readonly number[])[];
}

/** The longest horizontal stroke in a row. */
function longestRun(row: number): number {
  let length = 0;
  for (let dots = row; dots !== 0; dots &= dots << 1) length++;
  return length;
}

/** Upright strokes can be lengthened unseen; a repeated bar or diagonal looks heavy. */
function costOfRepeating(glyph: Uint16Array, row: number): number {
  const dots = glyph[row] ?? 0;
  const upright = dots === glyph[row - 1] || dots === glyph[row + 1];
  return longestRun(dots) / (upright ? 2 : 1);
}

/** Carries a glyph, if there is one, into a cell of `height` rows. */
export function grow(glyph: Uint16Array | undefined, { top, zones }: Growth, height: number): Uint16Array | undefined {
  if (!glyph) return undefined;
  const repeated = zones.map((zone) =>
    zone.reduce((best, row) => (costOfRepeating(glyph, row) < costOfRepeating(glyph, best) ? row : best)),
  );
  const rows = [...glyph].flatMap((dots, row) => (repeated.includes(row) ? [dots, dots] : [dots]));
  return Uint16Array.from({ length: height }, (_, row) => rows[row - top] ?? 0);
}

/** What accented letters are put together from. */
export interface AccentParts {
  readonly letter: Font["glyph"];
  /** A capital or ascender, shortened to leave room above it. */
  readonly shortLetter: Font["glyph"];
  /** A combining mark, placed for a small letter. */
  readonly mark: Font["glyph"];
  /** A combining mark, placed above a shortened letter. */
  readonly highMark: Font["glyph"];
  /** The first row of a small letter. */
  readonly smallLetterTop: number;
}

const MARK = /\p{M}/u;
const MARK_BELOW = /[\u0323-\u0332]/u;
const DOTLESS: Readonly<Record<string, string>> = { i: "ı", і: "ı", j: "ȷ" };

/** Composes a letter that Unicode decomposes into a base and one mark. */
export function accented(character: string, parts: AccentParts): Uint16Array | undefined {
  const [base, mark, ...more] = character.normalize("NFD");
  if (base === undefined || mark === undefined || !MARK.test(mark) || more.length > 0) return undefined;
  if (MARK_BELOW.test(mark)) return overlay(parts.letter(base), parts.mark(mark));
  const letter = parts.letter(DOTLESS[base] ?? base);
  const tall = letter?.subarray(0, parts.smallLetterTop).some((dots) => dots !== 0);
  return tall ? overlay(parts.shortLetter(base), parts.highMark(mark)) : overlay(letter, parts.mark(mark));
}

function overlay(letter: Uint16Array | undefined, mark: Uint16Array | undefined): Uint16Array | undefined {
  return letter && mark && letter.map((dots, row) => dots | (mark[row] ?? 0));
}
