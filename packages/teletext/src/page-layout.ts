/** How the SAA55xx lays pages out in its display memory (data sheet, Tables 12 and 15, and 18.1.6.4). */
import { controlOfNibbles } from "./header.js";

/** The columns of a row. */
export const COLUMNS = 40;
/** The rows that can be shown, 0 to 24. */
export const ROWS = 25;
/** The size of a block, which holds one page. */
export const BLOCK_BYTES = 0x400;
/** The blocks in a bank. The 20-page device has two banks, and here its upper one has the blocks 10 to 19. */
export const BANK_BLOCKS = 10;
/** The block that can hold the inventory page. */
export const INVENTORY_BLOCK = 8;
/** The block that can hold the extension packets. */
export const EXTENSION_BLOCK = 9;

/** The blocks from the lowest address up. */
const BLOCK_ORDER = [0, 9, 1, 2, 3, 4, 5, 6, 7, 8, 10, 19, 11, 12, 13, 14, 15, 16, 17, 18];
const BLOCK_OFFSETS = BLOCK_ORDER.map((_, block) => BLOCK_ORDER.indexOf(block) * BLOCK_BYTES);

/** Where a block, 0 to 19, starts in display memory. */
export function blockOffset(block: number): number {
  return BLOCK_OFFSETS[block];
}

/** Where a row and column are in a block. Columns 32 to 39 are kept apart, from the block's end downwards. */
export function cellOffset(row: number, column: number): number {
  return column < 32 ? row * 32 + column : BLOCK_BYTES - 8 * (row + 1) + (column - 32);
}

/** Row 25 holds what is known of a block's page. Its columns 0 to 7 are the header's decoded Hamming bytes. */
export const Row25 = {
  row: 25,
  columns: 24,
  /** In columns 0 to 7: the byte was beyond repair. */
  HAMMING_ERROR: 0x10,
  /** Holds the magazine, 0 for 8, and `FOUND`. */
  magazineColumn: 8,
  FOUND: 0x10,
  /** Holds `PBLF`, "page being looked for". */
  searchColumn: 9,
  PBLF: 0x20,
  /** In the extension block: where the VPS data starts. */
  vpsColumn: 10,
} as const;

/** C4 to C14 in row 25 of the block that starts at `blockStart`, for `Control` and `languageOf`. */
export function storedControl(memory: Uint8Array, blockStart: number): number {
  return controlOfNibbles(memory, blockStart + cellOffset(Row25.row, 0));
}

/** The rows of the extension block. */
export const ExtensionRow = {
  /** Packet 24 of a block's page. */
  prompts: (block: number): number => (block ? 2 * block + 2 : 0),
  /** Packet 27/0 of a block's page. */
  links: (block: number): number => (block ? 2 * block + 3 : 1),
  /** Packet 8/30 with a designation code. */
  serviceData: (designation: number): number => (designation < 2 ? 2 : designation < 4 ? 3 : 20),
} as const;
