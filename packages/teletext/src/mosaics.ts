/** The block mosaics of the G1 set (EN 300 706, 15.7.1), and their places in Unicode. */

/** Whether a code is a mosaic in mosaic mode. Codes 40H to 5FH stay letters. */
export function isMosaic(code: number): boolean {
  return (code & 0xa0) === 0x20;
}

/** A mosaic's six cells as bits, from 1 at top left, 2 at top right, to 32 at bottom right. */
export function mosaicCells(code: number): number {
  return (code & 0x1f) | ((code & 0x40) >> 1);
}

const LEFT_HALF = 0b010101;
const RIGHT_HALF = 0b101010;
const FIRST_SEXTANT = 0x1fb00;

/** The shapes that Unicode had before the sextants, which skip them. */
const OLDER_SHAPES: Readonly<Record<number, number | undefined>> = {
  0: 0x20,
  [LEFT_HALF]: 0x258c,
  [RIGHT_HALF]: 0x2590,
  [LEFT_HALF | RIGHT_HALF]: 0x2588,
};

/** The Unicode code point of a mosaic code: a sextant, a block element or a space. */
export function mosaicCharacter(code: number): number {
  const cells = mosaicCells(code);
  return OLDER_SHAPES[cells] ?? FIRST_SEXTANT + cells - 1 - Number(cells > LEFT_HALF) - Number(cells > RIGHT_HALF);
}
