/** Data capture's way into page memory: checked bytes, which leave what packet 26 has written in place. */
import { COLUMNS, SPACE, type PageLayout } from "@tv/teletext";
import { CHECKED, TEXT_CHECKS, type RowChecks } from "./error-checks.js";

/** Of four bytes at once: the lowest bit of each, and all but the parity bit. */
const LOW_BITS = 0x01010101;
const CODE_BITS = 0x7f7f7f7f;

export class PageWriter {
  /** 1 for each byte of memory that holds a character from packet 26 of the page in progress. */
  readonly guarded: Uint8Array;
  /** The packet being stored, and how much further on in it a column's byte is than the column's number. */
  #packet: Uint8Array = new Uint8Array();
  #skew = 0;
  readonly #layout: PageLayout;
  readonly #bytes: Uint8Array;
  readonly #words: DataView;
  readonly #guardedWords: DataView;

  constructor(bytes: Uint8Array, layout: PageLayout) {
    this.#layout = layout;
    this.#bytes = bytes;
    this.guarded = new Uint8Array(bytes.length);
    this.#words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#guardedWords = new DataView(this.guarded.buffer);
  }

  /** Makes the byte at `index` of a packet the one for `column`. */
  take(packet: Uint8Array, index: number, column: number): void {
    this.#packet = packet;
    this.#skew = index - column;
  }

  /** Stores the columns from `first` up to `end` in a row of the block that starts at `blockStart`. */
  store(blockStart: number, row: number, first: number, end: number, checks: RowChecks): void {
    if (checks === TEXT_CHECKS) first = this.#storeSoundText(blockStart, row, first, end);
    if (first === end) return;
    const split = Math.max(first, Math.min(end, this.#layout.splitColumn));
    this.#storeRun(blockStart + this.#layout.cellOffset(row, 0), first, split, checks);
    this.#storeRun(
      blockStart + this.#layout.cellOffset(row, this.#layout.splitColumn) - this.#layout.splitColumn,
      split,
      end,
      checks,
    );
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
    memory.fill(
      value,
      blockStart + this.#layout.cellOffset(first, 0),
      blockStart + this.#layout.cellOffset(last, this.#layout.splitColumn - 1) + 1,
    );
    memory.fill(
      value,
      blockStart + this.#layout.cellOffset(last, this.#layout.splitColumn),
      blockStart + this.#layout.cellOffset(first, COLUMNS - 1) + 1,
    );
  }

  /** The usual case, four columns at a time. Gives the column at which it met bad parity, a guard or the end. */
  #storeSoundText(blockStart: number, row: number, first: number, end: number): number {
    const packet = this.#packet;
    const skew = this.#skew;
    const words = this.#words;
    const guarded = this.#guardedWords;
    const { splitColumn } = this.#layout;
    const left = blockStart + this.#layout.cellOffset(row, 0);
    const right = blockStart + this.#layout.cellOffset(row, splitColumn) - splitColumn;
    let column = first;
    for (; column + 4 <= end && (column & 3) === 0; column += 4) {
      const from = column + skew;
      const word = packet[from] | (packet[from + 1] << 8) | (packet[from + 2] << 16) | (packet[from + 3] << 24);
      let parity = word ^ (word >> 4);
      parity ^= parity >> 2;
      parity ^= parity >> 1;
      const to = (column < splitColumn ? left : right) + column;
      if ((~parity & LOW_BITS) | guarded.getInt32(to, true)) break;
      words.setInt32(to, word & CODE_BITS, true);
    }
    return column;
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
