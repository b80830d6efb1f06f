/**
 * The packets of one subpage that data capture has yet to store. Most never need storing: a row with no parity error
 * overwrites all that came before it in that row, and a header with the erase bit clears every other row.
 */
import { DATA_START, HEADER_CONTROL_BYTES, PACKET_BYTES, PacketNumber, ROWS } from "@tv/teletext";

/** A patch is a packet with a parity error, which leaves part of its row as it is. */
const MOST_PATCHES = 24;
/** Of four bytes at once: the lowest bit of each. */
const LOW_BITS = 0x01010101;
/** Sets of rows, with a bit for each. */
const HEADER = 1 << PacketNumber.header;
const BELOW_HEADER = ~HEADER;

/** Whether every byte from `start` up to `end` has odd parity. */
function isSound(view: DataView, start: number, end: number): boolean {
  let odd = LOW_BITS;
  for (let at = start; at < end; at += 4) {
    let parity = view.getInt32(at, true);
    parity ^= parity >> 4;
    parity ^= parity >> 2;
    odd &= parity ^ (parity >> 1);
  }
  return odd === LOW_BITS;
}

export class Backlog {
  /** Whether the page is to be erased before these packets are stored. */
  erases = false;
  /** A slot for the last sound packet of each row, and then the patches in their order. */
  readonly #slots = new DataView(new ArrayBuffer((ROWS + MOST_PATCHES) * PACKET_BYTES));
  #soundRows = 0;
  #patchedRows = 0;
  #patches = 0;
  readonly #rowOfPatch = new Uint8Array(MOST_PATCHES);

  get isFull(): boolean {
    return this.#patches === MOST_PATCHES;
  }

  /** Copies the packet at a place in `view`. There must be room for it. */
  add(row: number, view: DataView, at: number): void {
    const text = at + DATA_START + (row === PacketNumber.header ? HEADER_CONTROL_BYTES : 0);
    if (!isSound(view, text, at + PACKET_BYTES)) return this.#addPatch(row, view, at);
    this.#copy(row, view, at);
    this.#soundRows |= 1 << row;
    if (this.#patchedRows & (1 << row)) this.#dropPatches(1 << row);
  }

  erase(): void {
    this.erases = true;
    this.#soundRows &= HEADER;
    this.#dropPatches(BELOW_HEADER);
  }

  /** Gives up the packets, which last until the next is added. The headers come first, since they may erase. */
  drain(): Uint8Array[] {
    const slots = [...this.#slotsOf(HEADER), ...this.#slotsOf(BELOW_HEADER)];
    this.erases = false;
    this.#soundRows = this.#patchedRows = this.#patches = 0;
    const { buffer } = this.#slots;
    return slots.map((slot) => new Uint8Array(buffer, slot * PACKET_BYTES, PACKET_BYTES));
  }

  #copy(slot: number, view: DataView, at: number): void {
    const slots = this.#slots;
    const to = slot * PACKET_BYTES;
    slots.setInt16(to, view.getInt16(at, true), true);
    for (let index = DATA_START; index < PACKET_BYTES; index += 4) {
      slots.setInt32(to + index, view.getInt32(at + index, true), true);
    }
  }

  #addPatch(row: number, view: DataView, at: number): void {
    this.#copy(ROWS + this.#patches, view, at);
    this.#rowOfPatch[this.#patches++] = row;
    this.#patchedRows |= 1 << row;
  }

  #dropPatches(rows: number): void {
    const patches = this.#patches;
    this.#patchedRows = this.#patches = 0;
    for (let patch = 0; patch < patches; patch++) {
      const row = this.#rowOfPatch[patch];
      if (!(rows & (1 << row))) this.#addPatch(row, this.#slots, (ROWS + patch) * PACKET_BYTES);
    }
  }

  #slotsOf(rows: number): number[] {
    const slots = [];
    for (let row = 0; row < ROWS; row++) if (rows & this.#soundRows & (1 << row)) slots.push(row);
    for (let patch = 0; patch < this.#patches; patch++) {
      if (rows & (1 << this.#rowOfPatch[patch])) slots.push(ROWS + patch);
    }
    return slots;
  }
}
