/** The dots of a cell on one scan line. Rounding works in half dots, so a cell has 12, with the leftmost in bit 11. */
import { ALL_DOTS, type Cell } from "../shared/cell.js";
import { mosaicGlyph } from "../shared/mosaic.js";
import { SAA5155_ROM } from "./rom.js";

export const ROW_LINES = SAA5155_ROM.height;

/** A separated block gives up its left dot and its lowest line. */
const SEPARATED_DOTS = 0b001111_001111;

/** Each of six dots twice. */
function doubled(dots: number): number {
  let word = 0;
  for (let dot = 0; dot < SAA5155_ROM.width; dot++) if (dots & (1 << dot)) word |= 0b11 << (2 * dot);
  return word;
}

/** Where two dots meet only at their corners, half a dot fills the step. */
function rounded(own: number, neighbour: number): number {
  const a = doubled(own);
  const b = doubled(neighbour);
  return a | ((a >> 1) & b & ~(b >> 1)) | ((a << 1) & b & ~(b << 1));
}

/**
 * @param halfLine - From the top of the row, in lines of a frame, 0 to 19.
 * @param glyphs - The character ROM.
 */
export function cellDots(cell: Cell, halfLine: number, rounding: boolean, glyphs: readonly Uint16Array[]): number {
  if (cell.mosaic) {
    const gap = cell.separated && mosaicGlyph(cell.code, true, ROW_LINES, ROW_LINES)[halfLine >> 1] === 0;
    const blocks = mosaicGlyph(cell.code, false, ROW_LINES, ROW_LINES)[halfLine >> 1];
    return gap ? 0 : blocks & (cell.separated ? SEPARATED_DOTS : ALL_DOTS);
  }
  const glyphHalfLine = Math.floor((cell.down * 2 * ROW_LINES + halfLine) / cell.height);
  const line = glyphHalfLine >> 1;
  if (cell.underline && line === ROW_LINES - 1) return ALL_DOTS;
  if (cell.code === 0) return 0;
  const glyph = glyphs[cell.code];
  const neighbour = line + (glyphHalfLine % 2 ? 1 : -1);
  const word = rounded(glyph[line], rounding && neighbour >= 0 && neighbour < ROW_LINES ? glyph[neighbour] : 0);
  return cell.width === 1 ? word : doubled(cell.across ? word : word >> SAA5155_ROM.width);
}
