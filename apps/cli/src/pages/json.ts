/** A subpage as a line of JSON: its rows of text, and a digit for each cell's foreground and background. */
import type { Cell } from "@tv/osd-display";
import { hex } from "@tv/sim";
import { COLUMNS, type PageHeader } from "@tv/teletext";

const COLOURS = 8;
const DIGIT_ZERO = "0".charCodeAt(0);

/** These serve every row, since making them is most of the work. */
const characters = new Array<string>(COLUMNS).fill("");
const inks = new Array<number>(COLUMNS).fill(0);
const papers = new Array<number>(COLUMNS).fill(0);

function readRow(cells: readonly Cell[]): void {
  for (let column = 0; column < COLUMNS; column++) {
    const { character, foreground, background } = cells[column];
    characters[column] = character;
    inks[column] = DIGIT_ZERO + (foreground % COLOURS);
    papers[column] = DIGIT_ZERO + (background % COLOURS);
  }
}

export function jsonOf({ page, subcode }: PageHeader, rows: readonly (readonly Cell[])[]): string {
  const [text, foreground, background]: string[][] = [[], [], []];
  for (const cells of rows) {
    readRow(cells);
    text.push(characters.join(""));
    foreground.push(String.fromCharCode(...inks));
    background.push(String.fromCharCode(...papers));
  }
  return JSON.stringify({ page: hex(page, 3), subpage: hex(subcode, 4), text, foreground, background });
}
