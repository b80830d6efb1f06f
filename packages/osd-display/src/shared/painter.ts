/** Cells to pixels, a scan line at a time: sizes, italics, lining, fringes, meshing and the cursor (SAA55xx, 19.3). */
import { ALL_DOTS, CELL_WIDTH, dotsAcross, type Cell } from "./cell.js";

/** Where a fringe falls, as in the low bits of the Fringing Control register. */
export const FRINGE = { north: 8, east: 4, south: 2, west: 1 } as const;
export const ALL_DIRECTIONS = FRINGE.north | FRINGE.east | FRINGE.south | FRINGE.west;

/** The colour table's entries for the two colours that a second plane adds (SAA55xx, Table 20). */
const SECOND_PLANE_COLOUR = 6;
const UPPER_BANK = 8;

/** In a line of ink, 0 is none. Otherwise the low bits are an entry of the colour table. */
const COLOUR = 0x0f;
const INKED = 0x10;
const CASTS_FRINGE = 0x20;

const LEFTMOST_DOT = 1 << (CELL_WIDTH - 1);

/** Every glyph has room for the tallest matrix. */
export const GLYPH_WORDS = 16;

/** A glyph's first word. One of 13 lines has a line above it and a line below it, for fringes (SAA55xx, 19.12.1). */
export const firstGlyphWord = (matrix: number): number => (matrix === 13 ? 1 : 0);

/** The lines in a glyph. */
export type Matrix = 10 | 13 | 16;

export interface GlyphSource {
  /** Scan lines in a row. */
  readonly rowLines: number;
  readonly matrix: Matrix;
  /** Whether the colours of a second plane come from the foreground's bank (P8xCx70, Table 53). */
  readonly bankedPlanes?: boolean;
  /** Whether italics can be overlined, and characters of two planes lined at all (P8xCx70, 18.2.14 and 18.2.15). */
  readonly linesAll?: boolean;
  /** A word for each line, starting at {@link firstGlyphWord}. Most characters have nothing in plane 1. */
  glyph(cell: Cell, plane: 0 | 1): Uint16Array | undefined;
}

/** What a generator's settings make of a cell. */
export interface Pen {
  readonly glyphs: GlyphSource;
  /** The dot for each entry of the colour table. */
  readonly colours: Uint32Array;
  readonly fringeColour: number;
  /** Any of {@link FRINGE}. */
  readonly fringeDirections: number;
  /** Whether the last line of a tall row casts a fringe to the north with nothing on it (P8xCx70, 25.2). */
  readonly strayFringe?: boolean;
  /** Whether the cell's foreground is displayed at this moment. */
  shows(cell: Cell): boolean;
  /** The dot behind the foreground. `gap` is true at every second dot, where a mesh has its holes. */
  paper(cell: Cell, gap: boolean): number;
}

/** A row of cells. Its edition changes whenever the cells do, or what the pen makes of them. */
export interface CellRow {
  readonly cells: readonly Cell[];
  readonly length: number;
  readonly edition: number;
}

/** What the pen makes of one cell, which is the same for all its lines. */
class Look {
  /** The cell's first dot, and the one after its last. */
  start = 0;
  end = 0;
  paper = 0;
  gapPaper = 0;
  /** Absent while the foreground is hidden. */
  glyph: Uint16Array | undefined;
  secondPlane: Uint16Array | undefined;
}

export class Painter {
  /** Each has a spare dot before the line and a spare cell after it, for fringes and italics. */
  readonly #ink: Uint8Array;
  readonly #neighbour: Uint8Array;
  readonly #looks: Look[];
  /** The row that the looks are of. */
  #row: CellRow = { cells: [], length: 0, edition: 0 };
  #edition = 0;
  #fringed = false;
  #width = 0;

  constructor(columns: number) {
    this.#ink = new Uint8Array(1 + (columns + 1) * CELL_WIDTH);
    this.#neighbour = new Uint8Array(this.#ink.length);
    this.#looks = Array.from({ length: columns }, () => new Look());
  }

  /**
   * Fills `dots` from 0 to the width of the cells, and returns that.
   * @param line - Scan lines below the top of the row.
   * @param zoom - Scan lines for each line of a character of normal height.
   * @param meshPhase - Alternates from one scan line to the next.
   */
  paint(row: CellRow, line: number, zoom: number, meshPhase: number, pen: Pen, dots: Uint32Array): number {
    if (row !== this.#row || row.edition !== this.#edition) this.#takeRow(row, pen);
    const width = this.#width;
    const gap = meshPhase % 2;
    for (let column = 0; column < row.length; column++) {
      const { start, end, paper, gapPaper } = this.#looks[column];
      for (let dot = start; dot < end; dot += 2) {
        dots[dot + gap] = gapPaper;
        dots[dot + 1 - gap] = paper;
      }
    }
    const ink = this.#inkLine(line, zoom, pen, this.#ink);
    if (this.#fringed) {
      const { north, south } = FRINGE;
      castFringe(ink, width, pen, dots);
      if (pen.fringeDirections & south)
        castFringe(this.#inkLine(line - 1, zoom, pen, this.#neighbour), width, pen, dots);
      if (pen.fringeDirections & north)
        castFringe(this.#inkLine(line + 1, zoom, pen, this.#neighbour), width, pen, dots);
      if (pen.strayFringe && pen.fringeDirections & north) this.#castStrayFringe(line, pen, dots);
    }
    const { colours } = pen;
    for (let dot = 0; dot < width; dot++) if (ink[dot + 1] !== 0) dots[dot] = colours[ink[dot + 1] & COLOUR];
    return width;
  }

  #castStrayFringe(line: number, pen: Pen, dots: Uint32Array): void {
    const { cells, length } = this.#row;
    if (line + 1 !== 2 * (pen.glyphs.rowLines - 1)) return;
    for (let column = 0; column < length; column++) {
      const { start, end, glyph } = this.#looks[column];
      if (glyph && cells[column].fringe) dots.fill(pen.colours[pen.fringeColour], start, end);
    }
  }

  #takeRow(row: CellRow, pen: Pen): void {
    this.#row = row;
    this.#edition = row.edition;
    this.#fringed = false;
    this.#width = 0;
    for (let column = 0; column < row.length; column++) {
      const cell = row.cells[column];
      const look = this.#looks[column];
      look.start = this.#width;
      look.end = this.#width += dotsAcross(cell);
      look.paper = cell.cursor ? pen.colours[cell.foreground] : pen.paper(cell, false);
      look.gapPaper = cell.cursor ? look.paper : pen.paper(cell, true);
      look.glyph = pen.shows(cell) ? pen.glyphs.glyph(cell, 0) : undefined;
      look.secondPlane = pen.glyphs.glyph(cell, 1);
      this.#fringed ||= cell.fringe;
    }
  }

  /** A neighbouring line, which only casts a fringe, takes in the lines that a glyph keeps outside its matrix. */
  #inkLine(line: number, zoom: number, pen: Pen, ink: Uint8Array): Uint8Array {
    const { rowLines, matrix, linesAll } = pen.glyphs;
    const { cells, length } = this.#row;
    const first = firstGlyphWord(matrix);
    const margin = ink === this.#neighbour ? first : 0;
    ink.fill(0);
    for (let column = 0; column < length; column++) {
      const { glyph, secondPlane } = this.#looks[column];
      if (!glyph) continue;
      const cell = cells[column];
      const start = 1 + this.#looks[column].start;
      const glyphLine = (cell.down * rowLines * zoom + line) >> halvings(cell.height * zoom);
      const colour = INKED | (cell.cursor ? cell.background : cell.foreground);
      const inGlyph = glyphLine >= -margin && glyphLine < matrix + margin;
      const word = inGlyph ? glyph[first + glyphLine] : 0;
      const slanted = start + (cell.italic ? (Math.max(matrix - 1 - glyphLine, 0) >> 1) * Math.ceil(cell.width) : 0);
      const value = cell.fringe && !secondPlane ? colour | CASTS_FRINGE : colour;
      if (secondPlane) {
        const second = inGlyph ? secondPlane[first + glyphLine] : 0;
        const third = SECOND_PLANE_COLOUR + (pen.glyphs.bankedPlanes ? cell.foreground & UPPER_BANK : 0);
        stamp(word & ~second, cell, colour, ink, slanted);
        stamp(second & ~word, cell, INKED | third, ink, slanted);
        stamp(second & word, cell, INKED | (third + 1), ink, slanted);
        if (!linesAll) continue;
      } else stamp(word, cell, value, ink, slanted);
      const lined =
        glyphLine === 0 ? cell.overline && (linesAll || !cell.italic) : cell.underline && glyphLine === rowLines - 1;
      if (lined) stamp(ALL_DOTS, cell, value, ink, start);
    }
    return ink;
  }
}

/** The shift that divides by a size of 1, 2 or 4. */
const halvings = (size: number): number => size >> 1;

function castFringe(ink: Uint8Array, width: number, pen: Pen, dots: Uint32Array): void {
  const fromLeft = pen.fringeDirections & FRINGE.east ? CASTS_FRINGE : 0;
  const fromRight = pen.fringeDirections & FRINGE.west ? CASTS_FRINGE : 0;
  const colour = pen.colours[pen.fringeColour];
  for (let dot = 0; dot < width; dot++) {
    if ((ink[dot] & fromLeft) | (ink[dot + 1] & CASTS_FRINGE) | (ink[dot + 2] & fromRight)) dots[dot] = colour;
  }
}

/** Inks the dots of a glyph's line that fall in this cell. */
function stamp(word: number, cell: Cell, value: number, ink: Uint8Array, start: number): void {
  if (word === 0) return;
  const skipped = cell.across * CELL_WIDTH;
  const shift = halvings(cell.width);
  for (let dot = 0, dots = dotsAcross(cell); dot < dots; dot++) {
    if (word & (LEFTMOST_DOT >> ((skipped + dot) >> shift))) ink[start + dot] = value;
  }
}
