/** Makes a taller glyph from a shorter one by repeating the rows where it shows least. */

/** Rows of a glyph, in order of preference, one of which is to be repeated. */
export type Zone = readonly number[];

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
  return longestRun(dots) - (upright ? 1.5 : 0);
}

/** Repeats one row in each zone, and places the result `top` rows down in a glyph of `height` rows. */
export function stretch(glyph: Uint16Array, zones: readonly Zone[], top: number, height: number): Uint16Array {
  const repeated = zones.map((zone) =>
    zone.reduce((best, row) => (costOfRepeating(glyph, row) < costOfRepeating(glyph, best) ? row : best)),
  );
  const result = new Uint16Array(height);
  result.set(
    [...glyph].flatMap((dots, row) => (repeated.includes(row) ? [dots, dots] : [dots])),
    top,
  );
  return result;
}
