/** A scan line through a row of cells, as the outputs are before their polarities (83C055, Tables 22 and 28). */
import { MTV83C055_ROM } from "./rom.js";
import { RAM_SIZE, setsBackground, type TextRow } from "./layout.js";
import { CODE, MTV83C055_OUTPUTS } from "./registers.js";

const { VCTRL, BF } = MTV83C055_OUTPUTS;
const LEFTMOST_DOT = 1 << (MTV83C055_ROM.width - 1);

/** Where the light is for SHM = 0 to 6, as dots to the east and to the south. A dot is dark if ink lies that way. */
// prettier-ignore
const LIGHTS = [[-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0], [1, 1]] as const;
const SHADOW_MODES = [...LIGHTS.map((light) => [light]), [...LIGHTS, [0, 1]]];

/** What the registers and the beam decide about a row. */
export interface RowStyle {
  /** The dot at which the first cell starts. */
  left: number;
  /** Dots of each glyph that are displayed. */
  cellWidth: number;
  shadowMode: number;
}

export class RowPainter {
  readonly #glyphs: readonly Uint16Array[];
  /** The ink of the line above, this line and the line below, with a spare dot at each end. */
  readonly #ink = [0, 1, 2].map(() => new Uint8Array(RAM_SIZE * MTV83C055_ROM.width + 2));

  constructor(glyphs: readonly Uint16Array[]) {
    this.#glyphs = glyphs;
  }

  /** Paints from the row's left edge to the end of `outputs`. `line` counts from the top of the row. */
  paint(row: TextRow, line: number, { left, cellWidth, shadowMode }: RowStyle, outputs: Uint8Array): void {
    const { dotWidth, shadow } = row;
    const glyphLine = Math.floor(line / row.dotHeight);
    const columns = Math.min(row.length, Math.ceil((outputs.length - left) / (cellWidth * dotWidth)));
    for (let south = shadow ? -1 : 0; south <= Number(shadow); south++) {
      this.#inkLine(row, columns, glyphLine + south, cellWidth, this.#ink[south + 1]);
    }
    const ink = this.#ink[1];
    let colour = line === 0 ? row.colourBefore : row.colourAfter;
    let filled = 0;
    let at = left;
    for (let column = 0, dot = 1; column < columns; column++) {
      const cell = row.cells[column];
      const change = cell.code === CODE.splitBSpace ? cellWidth / 2 : 0;
      for (let across = 0; across < cellWidth; across++, dot++) {
        if (across === change) {
          filled = cell.box === "none" ? 0 : VCTRL;
          if (setsBackground(cell)) colour = cell.background;
        }
        let output = colour | filled | BF;
        if (ink[dot]) output = cell.foreground | VCTRL;
        else if (shadow && this.#isShaded(dot, shadowMode)) output = VCTRL | BF;
        for (let copy = 0; copy < dotWidth && at < outputs.length; copy++) outputs[at++] = output;
      }
    }
    outputs.fill(colour | BF, at);
  }

  #isShaded(dot: number, mode: number): boolean {
    for (const light of SHADOW_MODES[mode]) if (this.#ink[light[1] + 1][dot + light[0]]) return true;
    return false;
  }

  #inkLine(row: TextRow, columns: number, glyphLine: number, cellWidth: number, ink: Uint8Array): void {
    const inRow = glyphLine >= 0 && glyphLine * row.dotHeight < row.lines;
    let dot = 1;
    for (let column = 0; column < columns; column++) {
      const word = inRow ? this.#glyphs[row.cells[column].code][glyphLine] : 0;
      for (let across = 0; across < cellWidth; across++) ink[dot++] = word & (LEFTMOST_DOT >> across) ? 1 : 0;
    }
    ink[dot] = 0;
  }
}
