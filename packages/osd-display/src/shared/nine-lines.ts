/** The 12 x 9 matrix of a 525-line display, made from the 12 x 10 one so that descenders and accents are kept. */

/** The line of a 12 x 10 glyph that its letters stand on. */
const BASELINE = 7;

const shortGlyphs = new WeakMap<Uint16Array, Uint16Array>();

const countDots = (word: number): number => (word ? (word & 1) + countDots(word >> 1) : 0);

/** A blank line is not missed, unless it parts a mark of one line from its letter. Nor is one that is like the next. */
function costOfLosing(glyph: Uint16Array, line: number): number {
  if (glyph[line] !== 0) return countDots(glyph[line] ^ glyph[line + 1]);
  return line === 1 && glyph[0] !== 0 ? Infinity : 0;
}

/** A glyph without the first of the lines above its baseline that are missed least. */
export function nineLines(glyph: Uint16Array): Uint16Array {
  let short = shortGlyphs.get(glyph);
  if (!short) {
    const costs = Array.from({ length: BASELINE }, (_, line) => costOfLosing(glyph, line));
    const spare = costs.indexOf(Math.min(...costs));
    short = glyph.slice().copyWithin(spare, spare + 1);
    shortGlyphs.set(glyph, short);
  }
  return short;
}
