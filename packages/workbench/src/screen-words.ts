/** A screen as words, for a screen reader. */
import type { Machine } from "@tv/chassis";

/** What the kit's displays give beside their text. */
interface WithCells {
  cells?(): readonly (readonly { character: string; across: number; down: number }[])[];
}

const MOSAICS = /[\u2580-\u259f\u{1fb00}-\u{1fbff}\p{Co}]/gu;

/** The rows that have words, a line each. */
export const withoutMosaics = (rows: readonly string[]): string =>
  rows
    .map((row) => row.replace(MOSAICS, " ").replace(/\s+/g, " ").trim())
    .filter((row) => row !== "")
    .join("\n");

/** The rows on a set's screen, with each enlarged character once. */
export function screenWords(machine: Machine): string[] {
  const rows = (machine.chip.display as WithCells | undefined)?.cells?.();
  if (!rows) return machine.screenText();
  return rows.map((cells) =>
    cells.map(({ character, across, down }) => (across > 0 ? "" : down > 0 ? " " : character)).join(""),
  );
}
