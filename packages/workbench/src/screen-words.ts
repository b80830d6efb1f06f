/** A screen as words, for a screen reader. */

const MOSAICS = /[\u2580-\u259f\u{1fb00}-\u{1fbff}\p{Co}]/gu;

/** The rows that have words, a line each. */
export const withoutMosaics = (rows: readonly string[]): string =>
  rows
    .map((row) => row.replace(MOSAICS, " ").replace(/\s+/g, " ").trim())
    .filter((row) => row !== "")
    .join("\n");
