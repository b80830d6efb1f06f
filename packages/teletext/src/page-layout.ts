/**
 * Where a decoder keeps its pages in display memory. A chip's acquisition and display are each given its layout; the
 * SAA55xx's is the default (data sheet, Tables 12 and 15, and 18.1.6.4).
 */
import { WiringError } from "@tv/sim";
import { controlOfNibbles } from "./header.js";
import { COLUMNS, ROWS } from "./page.js";

/** The size of a block, which holds one page. */
export const BLOCK_BYTES = 0x400;
/** The blocks in a bank. A device of 20 pages has two banks, and here its upper one has the blocks 10 to 19. */
export const BANK_BLOCKS = 10;
/** The block that can hold the inventory page. */
export const INVENTORY_BLOCK = 8;
/** The block that can hold the extension packets. */
export const EXTENSION_BLOCK = 9;

/** The values of a {@link PageLayout}. */
export interface PageLayoutSpec {
  /** The ten blocks of a bank, from the lowest address up. */
  readonly blockOrder: readonly number[];
  /** The columns from this one on are kept apart, from a block's end downwards: 24, 28, 32 or 36; or 40 for none. */
  readonly splitColumn: number;
}

/** Finds blocks, rows and columns in a chip's display memory. */
export class PageLayout {
  readonly splitColumn: number;
  readonly #offsets: readonly number[];

  constructor({ blockOrder, splitColumn }: PageLayoutSpec) {
    const places = Array.from({ length: BANK_BLOCKS }, (_, block) => blockOrder.indexOf(block));
    if (blockOrder.length !== BANK_BLOCKS || places.includes(-1) || ![24, 28, 32, 36, COLUMNS].includes(splitColumn)) {
      throw new WiringError("a page layout has each block from 0 to 9 once, and splits rows at 24, 28, 32, 36 or 40");
    }
    this.splitColumn = splitColumn;
    this.#offsets = [...places, ...places.map((place) => BANK_BLOCKS + place)].map((place) => place * BLOCK_BYTES);
  }

  /** Where a block, 0 to 19, starts. */
  blockOffset(block: number): number {
    return this.#offsets[block];
  }

  /** Where a row and column are in a block. */
  cellOffset(row: number, column: number): number {
    const split = this.splitColumn;
    return column < split ? row * split + column : BLOCK_BYTES - (COLUMNS - split) * (row + 1) + (column - split);
  }

  /** C4 to C14 in row 25 of the block that starts at `blockStart`, for `Control` and `languageOf`. */
  storedControl(memory: Uint8Array, blockStart: number): number {
    return controlOfNibbles(memory, blockStart + this.cellOffset(ROWS, 0));
  }
}

/** Of the SAA55xx and the TDA955x. */
export const SAA55XX_PAGE_LAYOUT = /* @__PURE__ */ new PageLayout({
  blockOrder: [0, 9, 1, 2, 3, 4, 5, 6, 7, 8],
  splitColumn: 32,
});

/** {@link PageLayout.blockOffset} for the SAA55xx. */
export function blockOffset(block: number): number {
  return SAA55XX_PAGE_LAYOUT.blockOffset(block);
}

/** {@link PageLayout.cellOffset} for the SAA55xx. */
export function cellOffset(row: number, column: number): number {
  return SAA55XX_PAGE_LAYOUT.cellOffset(row, column);
}

/** {@link PageLayout.storedControl} for the SAA55xx. */
export function storedControl(memory: Uint8Array, blockStart: number): number {
  return SAA55XX_PAGE_LAYOUT.storedControl(memory, blockStart);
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

/** The rows of the extension block. */
export const ExtensionRow = {
  /** Packet 24 of a block's page. */
  prompts: (block: number): number => (block ? 2 * block + 2 : 0),
  /** Packet 27/0 of a block's page. */
  links: (block: number): number => (block ? 2 * block + 3 : 1),
  /** Packet 8/30 with a designation code. */
  serviceData: (designation: number): number => (designation < 2 ? 2 : designation < 4 ? 3 : 20),
} as const;
