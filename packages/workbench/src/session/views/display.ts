/** The display generator's cells, colours and characters. */
import type { Machine } from "@tv/chassis";
import { createPicture, rgb, type Overlay, type Picture } from "@tv/video";

/** What the displays of `@tv/osd-display` have beside their dots. A custom display may have it too. */
interface CellSource extends Overlay {
  cellAt?(dot: number, line: number): Cell | undefined;
  /** Where its colour look-up table is in XDATA, at a 16-bit word an entry. */
  readonly colourTable?: { readonly address: number; readonly entries: number };
}

type Cell = { readonly row: number; readonly column: number } & Readonly<Record<string, string | number | boolean>>;

export interface CellView {
  readonly cell: Cell;
  /** As fractions of the screen. */
  readonly box: { readonly left: number; readonly top: number; readonly width: number; readonly height: number };
}

/** Black, red, green, yellow, blue, magenta, cyan and white, in a chip with no colour table. */
const FIXED_COLOURS = [0x000, 0xf00, 0x0f0, 0xff0, 0x00f, 0xf0f, 0x0ff, 0xfff];
const FONT_COLUMNS = 32;
const INK = rgb(255, 255, 255);
const GRID = rgb(44, 48, 56);

/** The cell at a place on the screen, given as fractions of its width and height. */
export function cellView({ chip, raster: { standard } }: Machine, x: number, y: number): CellView | undefined {
  const display: CellSource | undefined = chip.display;
  if (!display?.cellAt) return undefined;
  const [firstDot, dots] = [standard.activeStartSeconds, standard.activeSeconds].map((it) =>
    Math.round(it * display.dotHz),
  );
  const [dot, line] = [Math.floor(x * dots), Math.floor(y * standard.activeLines)];
  const at = (across: number, down: number): Cell | undefined =>
    display.cellAt?.(firstDot + dot + across, standard.firstActiveLine + line + down);
  const cell = at(0, 0);
  if (!cell) return undefined;
  const reach = (across: number, down: number): number => {
    let steps = 1;
    const same = (other?: Cell): boolean => other?.row === cell.row && other.column === cell.column;
    while (steps < dots && same(at(across * steps, down * steps))) steps++;
    return steps - 1;
  };
  const [left, up] = [reach(-1, 0), reach(0, -1)];
  const box = {
    left: (dot - left) / dots,
    top: (line - up) / standard.activeLines,
    width: (left + 1 + reach(1, 0)) / dots,
    height: (up + 1 + reach(0, 1)) / standard.activeLines,
  };
  return { cell, box };
}

/** The colours as words of 4 bits each of red, green and blue, and the address of their table if there is one. */
export function colourView({ chip, circuit: { xdata } }: Machine): { address?: number; colours: number[] } {
  const display: CellSource | undefined = chip.display;
  const table = display?.colourTable;
  if (!table) return { colours: FIXED_COLOURS };
  const word = (address: number): number => xdata.peek(address) | (xdata.peek(address + 1) << 8);
  const colours = Array.from({ length: table.entries }, (_, entry) => word(table.address + 2 * entry));
  return { address: table.address, colours };
}

/** The character ROM as a sheet, in which each character has a line of grid to its right and below it. */
export function fontView({
  board: { font },
  roms,
}: Machine): { sheet: Picture; width: number; height: number; count: number } | undefined {
  if (!font) return undefined;
  const { width, height } = font;
  const characters = font.read(roms.characterRom);
  const sheet = createPicture(FONT_COLUMNS * (width + 1), Math.ceil(characters.length / FONT_COLUMNS) * (height + 1));
  sheet.pixels.fill(GRID);
  characters.forEach((rows, index) => {
    const corner = Math.floor(index / FONT_COLUMNS) * (height + 1) * sheet.width + (index % FONT_COLUMNS) * (width + 1);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        sheet.pixels[corner + y * sheet.width + x] = (rows[y] >> (width - 1 - x)) & 1 ? INK : rgb(0, 0, 0);
      }
    }
  });
  return { sheet, width, height, count: characters.length };
}
