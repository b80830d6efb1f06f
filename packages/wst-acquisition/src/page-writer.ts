/** Data capture's way into page memory: checked bytes, which leave what packet 26 has written in place. */
import { cellOffset, COLUMNS, SPACE } from "@tv/teletext";
import { CHECKED, type RowChecks } from "./error-checks.js";

/** Columns from here on are stored apart from the rest of their row. */
const SPLIT_COLUMN = 32;

export class PageWriter {
  /** 1 for each byte of memory that holds a character from packet 26 of the page in progress. */
  readonly guarded: Uint8Array;
  /** The packet being stored, and how much further on in it a column's byte is than the column's number. */
  #packet: Uint8Array = new Uint8Array();
  #skew = 0;
  readonly #bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.guarded = new Uint8Array(bytes.length);
  }

  /** Makes the byte at `index` of a packet the one for `column`. */
  take(packet: Uint8Array, index: number, column: number): void {
    this.#packet = packet;
    this.#skew = index - column;
  }

  /** Stores the columns from `first` up to `end` in a row of the block that starts at `blockStart`. */
  store(blockStart: number, row: number, first: number, end: number, checks: RowChecks): void {
    const split = Math.max(first, Math.min(end, SPLIT_COLUMN));
    this.#storeRun(blockStart + cellOffset(row, 0), first, split, checks);
    this.#storeRun(blockStart + cellOffset(row, SPLIT_COLUMN) - SPLIT_COLUMN, split, end, checks);
  }

  /** Fills the rows from `first` to `last` with spaces. */
  clear(blockStart: number, first: number, last = first): void {
    this.#fillRows(this.#bytes, SPACE, blockStart, first, last);
  }

  /** Lets the rows from `first` to `last` be overwritten again. */
  unguard(blockStart: number, first: number, last = first): void {
    this.#fillRows(this.guarded, 0, blockStart, first, last);
  }

  #fillRows(memory: Uint8Array, value: number, blockStart: number, first: number, last: number): void {
    memory.fill(value, blockStart + cellOffset(first, 0), blockStart + cellOffset(last, SPLIT_COLUMN - 1) + 1);
    memory.fill(value, blockStart + cellOffset(last, SPLIT_COLUMN), blockStart + cellOffset(first, COLUMNS - 1) + 1);
  }

  #storeRun(columnZero: number, first: number, end: number, checks: RowChecks): void {
    const bytes = this.#bytes;
    const packet = this.#packet;
    const skew = this.#skew;
    const { guarded } = this;
    for (let column = first; column < end; column++) {
      const value = CHECKED[checks[column] + packet[column + skew]];
      if (value >= 0 && guarded[columnZero + column] === 0) bytes[columnZero + column] = value;
    }
  }
}
