/** Teletext cells for a terminal. */
import type { Cell } from "@tv/osd-display";
import { printable } from "./io/terminal.js";

const RESET = "\x1b[0m";
const COLOURS = 8;

/** The corners of the 256-colour cube, which no terminal's theme changes. Red is 1, green 2 and blue 4. */
const cubeCorner = (colour: number): number =>
  16 + (colour & 1 ? 180 : 0) + (colour & 2 ? 30 : 0) + (colour & 4 ? 5 : 0);

const pen = ({ foreground, background }: Cell): string =>
  `\x1b[38;5;${cubeCorner(foreground % COLOURS)};48;5;${cubeCorner(background % COLOURS)}m`;

/** A terminal cannot enlarge a letter, so it stands once. An enlarged mosaic is repeated to fill its area. */
function shown({ character, conceal, mosaic, across, down }: Cell): string {
  return conceal || (!mosaic && (across > 0 || down > 0)) ? " " : printable(character);
}

/** Each row as text with colour codes, or without them if NO_COLOR is set. Concealed text stays hidden. */
export function colourRows(rows: readonly (readonly Cell[])[]): string[] {
  if (process.env.NO_COLOR) return rows.map((cells) => cells.map(shown).join("").trimEnd());
  return rows.map((cells) => {
    const pens = cells.map(pen);
    return (
      cells.map((cell, column) => (pens[column] === pens[column - 1] ? "" : pens[column]) + shown(cell)).join("") +
      RESET
    );
  });
}
