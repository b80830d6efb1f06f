/** A subpage whose rows are in a block of page memory, where data capture has put them. */
import { BLOCK_BYTES, cellOffset, COLUMNS, createPacket, ROWS, SPACE, type Page } from "@tv/teletext";

export interface StoredPage extends Page {
  /** Without it, as from an editor's file, the rows are among the packets. */
  readonly block?: Uint8Array;
}

export const blankBlock = (): Uint8Array => new Uint8Array(BLOCK_BYTES).fill(SPACE);

const CELL_OFFSETS = new Uint16Array(ROWS * COLUMNS).map((_, cell) =>
  cellOffset(Math.floor(cell / COLUMNS), cell % COLUMNS),
);

/** The codes in the first rows of a block, one row after another. */
export function codesOf(block: Uint8Array, rows = ROWS): Uint8Array {
  const codes = new Uint8Array(rows * COLUMNS);
  for (let cell = 0; cell < codes.length; cell++) codes[cell] = block[CELL_OFFSETS[cell]];
  return codes;
}

/** The page with a packet for each row that is not blank. */
export function asPackets({ block, ...page }: StoredPage): Page {
  if (!block) return page;
  const codes = codesOf(block);
  const packets = [...page.packets];
  for (let row = 1; row < ROWS; row++) {
    const text = codes.subarray(row * COLUMNS, (row + 1) * COLUMNS);
    if (text.some((code) => code !== SPACE)) packets.push(createPacket(page.page >> 8, row, text));
  }
  return { ...page, packets };
}
