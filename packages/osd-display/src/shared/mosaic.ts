/** The glyphs of block mosaics, computed for any height (EN 300 706, 15.7). */
import { mosaicCells } from "@tv/teletext";
import { firstGlyphWord, GLYPH_WORDS } from "./painter.js";

const RIGHT_BLOCK = { contiguous: 0b111111, separated: 0b011110 };
const BLOCK_WIDTH = 6;
const CODES = 0x80;

/** Every mosaic of one height, indexed by code; the separated ones follow the contiguous ones. */
const mosaicFonts = new Map<number, Uint16Array[]>();

function drawMosaic(code: number, separated: boolean, matrix: number, height: number): Uint16Array {
  const glyph = new Uint16Array(GLYPH_WORDS);
  const outer = Math.floor(height / 3);
  const edges = [0, outer, height - outer, height].map((line) => line + firstGlyphWord(matrix));
  const block = separated ? RIGHT_BLOCK.separated : RIGHT_BLOCK.contiguous;
  for (let third = 0; third < 3; third++) {
    const pair = mosaicCells(code) >> (2 * third);
    const word = (pair & 1 ? block << BLOCK_WIDTH : 0) | (pair & 2 ? block : 0);
    glyph.fill(word, edges[third], edges[third + 1] - Number(separated));
  }
  return glyph;
}

/** A mosaic fills its matrix, or the row where that is lower. */
export function mosaicGlyph(code: number, separated: boolean, matrix: number, rowLines: number): Uint16Array {
  const height = Math.min(matrix, rowLines);
  const size = (matrix << 5) | height;
  let font = mosaicFonts.get(size);
  if (!font) {
    font = Array.from({ length: 2 * CODES }, (_, index) => drawMosaic(index % CODES, index >= CODES, matrix, height));
    mosaicFonts.set(size, font);
  }
  return font[separated ? code + CODES : code];
}
