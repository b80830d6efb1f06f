/**
 * A subpage that goes on changing as it is sent again: its block of page memory, as if it had a request of its own, and
 * its packets 26 to 28 as they were sent, since a page's character set may be named after its accents.
 *
 * Most rows come again as they were. The same packet on the same row gives the same result, so data capture is spared
 * those, and their rows stay as they are in the block.
 */
import {
  cellOffset,
  COLUMNS,
  Control,
  DATA_START,
  HEADER_CONTROL_BYTES,
  ROWS,
  widenExtensions,
  type PageHeader,
} from "@tv/teletext";
import { Extensions } from "./extensions.js";
import { blankBlock, codesOf, fingerprintOf, type StoredPage } from "./stored-page.js";

const WORDS = COLUMNS / 4;
/** Where each four columns of each row are in a block, counted in words. */
const WORD_PLACES = /* @__PURE__ */ Uint16Array.from(
  { length: ROWS * WORDS },
  (_, word) => cellOffset(Math.floor(word / WORDS), 4 * (word % WORDS)) / 4,
);

export class Subpage {
  header: PageHeader;
  readonly block = new Int32Array(blankBlock().buffer);
  readonly extensions = new Extensions();
  readonly #magazineFormats: Extensions;
  readonly #lines: 625 | 525;
  /** The data of the packet that each row last had. */
  readonly #packets = new Int32Array(ROWS * WORDS);
  /** A bit for each row: it holds that packet; it holds nothing older; it has come, or been spared, since the header. */
  #held = 0;
  #alone = 0;
  #sent = 0;
  #spared = 0;
  #rowsFingerprint: number | undefined;

  constructor(header: PageHeader, magazineFormats: Extensions, lines: 625 | 525) {
    this.header = header;
    this.#magazineFormats = magazineFormats;
    this.#lines = lines;
  }

  start(header: PageHeader): void {
    this.header = header;
    this.#sent = this.#spared = 0;
    if (!(header.control & Control.erase)) return;
    this.extensions.erase();
    this.#held &= this.#alone;
  }

  /** Whether a row of 625 lines has come since the header. */
  hasHad(row: number): boolean {
    return (this.#sent & (1 << row)) !== 0;
  }

  /**
   * Notes a row of 625 lines, and says whether data capture can be spared it.
   * @param memory - Where data capture is storing the page.
   */
  repeats(row: number, packets: DataView, at: number, memory: Int32Array): boolean {
    const bit = 1 << row;
    const isFirst = (this.#sent & bit) === 0;
    this.#sent |= bit;
    if (this.#held & bit && isSame(packets, at + DATA_START, this.#packets, row * WORDS)) {
      if (isFirst) this.#spared |= bit;
      return true;
    }
    for (let word = 0; word < WORDS; word++) {
      this.#packets[row * WORDS + word] = packets.getInt32(at + DATA_START + 4 * word, true);
    }
    if (this.#spared & bit) copyRow(row, this.block, memory);
    this.#spared &= ~bit;
    this.#held |= bit;
    this.#alone = isFirst && this.header.control & Control.erase ? this.#alone | bit : this.#alone & ~bit;
    return false;
  }

  /** Takes back what data capture has stored. */
  end(memory: Int32Array): void {
    if (this.header.control & Control.erase) this.#held &= this.#sent;
    for (let row = 0; row < ROWS; row++) {
      if (this.#spared & (1 << row)) continue;
      if (copyRow(row, memory, this.block) && row > 0) this.#rowsFingerprint = undefined;
    }
  }

  /** Copies it as it is now. The result joins that to its magazine's packets 29, which may be sent later. */
  copy(): () => StoredPage {
    const [header, block, own] = [this.header, new Uint8Array(this.block.slice().buffer), this.extensions.list()];
    return () => {
      const kept = [...own, ...this.#magazineFormats.list()];
      const packets = this.#lines === 525 ? widenExtensions(header.page >> 8, kept) : kept;
      return { ...header, headerText: codesOf(block, 1).slice(HEADER_CONTROL_BYTES), packets, block };
    };
  }

  fingerprint(): number {
    return ((this.#rowsFingerprint ??= fingerprintOf(this.block)) + this.extensions.fingerprint()) | 0;
  }
}

/** Compares the 40 bytes of a row. It runs for nearly every packet, and is twice as quick written out. */
function isSame(packets: DataView, at: number, kept: Int32Array, word: number): boolean {
  return (
    packets.getInt32(at, true) === kept[word] &&
    packets.getInt32(at + 4, true) === kept[word + 1] &&
    packets.getInt32(at + 8, true) === kept[word + 2] &&
    packets.getInt32(at + 12, true) === kept[word + 3] &&
    packets.getInt32(at + 16, true) === kept[word + 4] &&
    packets.getInt32(at + 20, true) === kept[word + 5] &&
    packets.getInt32(at + 24, true) === kept[word + 6] &&
    packets.getInt32(at + 28, true) === kept[word + 7] &&
    packets.getInt32(at + 32, true) === kept[word + 8] &&
    packets.getInt32(at + 36, true) === kept[word + 9]
  );
}

/** Says whether that changed it. */
function copyRow(row: number, from: Int32Array, to: Int32Array): boolean {
  let differences = 0;
  for (let word = row * WORDS; word < (row + 1) * WORDS; word++) {
    const place = WORD_PLACES[word];
    differences |= to[place] ^ from[place];
    to[place] = from[place];
  }
  return differences !== 0;
}
