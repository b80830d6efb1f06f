/** Where a cell's glyph comes from: the ROM, the mosaics or the redefinable characters (SAA55xx, 19.3.15 and 19.12). */
import { BANK_SHAPES, FIRST_SHAPE, type Saa55xxRom } from "../rom/saa55xx-rom.js";
import type { Cell } from "./cell.js";
import { mosaicGlyph } from "./mosaic.js";
import { GLYPH_WORDS, type Matrix } from "./painter.js";

export const DRC_WORDS = BANK_SHAPES * GLYPH_WORDS;

/** A redefinable character has no meaning but its dots, so as text it is its code in the private use area. */
const DRC_CHARACTERS = Array.from({ length: 2 * BANK_SHAPES }, (_, shape) =>
  String.fromCodePoint(0xf000 + FIRST_SHAPE + (shape % BANK_SHAPES)),
);

/** The sources of glyphs, and the settings that choose between them. */
export class Glyphs {
  readonly rom: Saa55xxRom;
  matrix: Matrix = 10;
  rowLines = 10;
  /** Whether the redefinable characters replace the ROM's shapes. */
  redefined = false;
  /** Whether each even shape and the odd one after it are the two planes of one character. */
  twoPlanes = false;
  readonly #drcs: Uint16Array[];

  constructor(rom: Saa55xxRom, drcRam: Uint16Array = new Uint16Array(DRC_WORDS)) {
    this.rom = rom;
    this.#drcs = Array.from({ length: BANK_SHAPES }, (_, shape) =>
      drcRam.subarray(shape * GLYPH_WORDS, (shape + 1) * GLYPH_WORDS),
    );
  }

  /** The character of each OSD shape. */
  get shapes(): readonly string[] {
    return this.redefined ? DRC_CHARACTERS : this.rom.shapes;
  }

  glyph(cell: Cell, plane: 0 | 1): Uint16Array | undefined {
    if (cell.shape >= 0 && this.twoPlanes) return this.#shape(cell.shape - (cell.shape % 2) + plane);
    if (plane === 1) return undefined;
    if (cell.shape >= 0) return this.#shape(cell.shape);
    if (cell.mosaic) return mosaicGlyph(cell.code, cell.separated, this.matrix, this.rowLines);
    return this.rom.glyph(cell.character, this.matrix);
  }

  #shape(shape: number): Uint16Array {
    return this.redefined ? this.#drcs[shape % BANK_SHAPES] : this.rom.glyph(this.rom.shapes[shape], this.matrix);
  }
}
