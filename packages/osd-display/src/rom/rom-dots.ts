/** A ROM as nothing but dots: for each character that it can display, its three matrices one below another. */
import { InputError } from "@tv/sim";
import type { Font } from "../fonts/index.js";
import { CELL_WIDTH } from "../shared/cell.js";
import type { RomLayout } from "../shared/glyph-rom.js";
import { firstGlyphWord } from "../shared/painter.js";
import { MATRICES, repertoireOf } from "./rom-file.js";
import { builtInRom, Saa55xxRom } from "./saa55xx-rom.js";

const linesOf = (matrices: readonly number[]): number => matrices.reduce((sum, lines) => sum + lines, 0);

/** The size of a character in {@link dotsOfSaa55xxRom}: its matrices of 10, 13 and 16 lines, from the top down. */
export const SAA55XX_DOTS: Pick<RomLayout, "width" | "height"> = { width: CELL_WIDTH, height: linesOf(MATRICES) };

/**
 * Each character of a ROM, in the order of its file, as a word for each line with the rightmost dot in bit 0. A ROM
 * that changes what codes stand for is refused, since dots cannot say so.
 */
export function dotsOfSaa55xxRom(rom = builtInRom()): Uint16Array[] {
  const otherShapes = rom.shapes.some((shape, index) => shape !== builtInRom().shapes[index]);
  if (otherShapes || rom.changes.codes?.some(({ table }) => table !== "shapes")) {
    throw new InputError("this ROM gives some codes other characters, and a sheet holds only dots; edit it as text");
  }
  return repertoireOf(rom).map((character) =>
    Uint16Array.from(
      MATRICES.flatMap((matrix) => [...rom.glyph(character, matrix).subarray(firstGlyphWord(matrix))].slice(0, matrix)),
    ),
  );
}

/** The ROM that has these dots, as {@link dotsOfSaa55xxRom} gives them. Characters past the last stay as built in. */
export function saa55xxRomOfDots(dots: readonly Uint16Array[]): Saa55xxRom {
  const drawn = new Map(repertoireOf(builtInRom()).map((character, index) => [character, dots.at(index)]));
  const fonts = MATRICES.map((height, index): Font => {
    const top = linesOf(MATRICES.slice(0, index));
    return { width: CELL_WIDTH, height, glyph: (character) => drawn.get(character)?.subarray(top, top + height) };
  });
  return new Saa55xxRom({ fonts });
}
