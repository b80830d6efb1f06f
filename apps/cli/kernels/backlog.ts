/**
 * The packets of one subpage that data capture has yet to store. Most never need storing: a row with no parity error
 * overwrites all that came before it in that row, and a header with the erase bit clears every other row.
 */
import { copyPacket, HEADER, isSound, LAST_ROW, PACKET_BYTES } from "./packet";

const ROWS = LAST_ROW + 1;
/** A patch is a packet with a parity error, which leaves part of its row as it is. */
const MOST_PATCHES = 24;
/** Sets of rows, with a bit for each. */
const HEADER_ROW = 1 << HEADER;
const BELOW_HEADER = ~HEADER_ROW;

/** Where `drain` leaves the packets. */
export const DRAINED = heap.alloc((ROWS + MOST_PATCHES) * PACKET_BYTES);

export class Backlog {
  /** Whether the page is to be erased before these packets are stored. */
  erases: bool = false;
  /** The last sound packet of each row. */
  private rows: usize = heap.alloc(ROWS * PACKET_BYTES);
  private soundRows: i32 = 0;
  /** The patches in their order. Most subpages never have one, so their room is found on first use. */
  private patches: usize = 0;
  private patchCount: i32 = 0;
  private patchedRows: i32 = 0;
  private rowOfPatch: StaticArray<u8> = new StaticArray<u8>(MOST_PATCHES);

  get isFull(): bool {
    return this.patchCount === MOST_PATCHES;
  }

  /** Copies a packet. There must be room for it. */
  add(row: i32, packet: usize): void {
    if (inline.always(isSound(packet, row))) {
      const slot = this.rows + row * PACKET_BYTES;
      inline.always(copyPacket(slot, packet));
      this.soundRows |= 1 << row;
      if (this.patchedRows & (1 << row)) this.dropPatches(1 << row);
    } else this.addPatch(row, packet);
  }

  erase(): void {
    this.erases = true;
    this.soundRows &= HEADER_ROW;
    this.dropPatches(BELOW_HEADER);
  }

  /** Gives up the packets, and says how many there were. The headers come first, since they may erase. */
  drain(): i32 {
    const end = this.copyOut(BELOW_HEADER, this.copyOut(HEADER_ROW, DRAINED));
    this.erases = false;
    this.soundRows = this.patchedRows = this.patchCount = 0;
    return <i32>((end - DRAINED) / PACKET_BYTES);
  }

  private addPatch(row: i32, packet: usize): void {
    if (!this.patches) this.patches = heap.alloc(MOST_PATCHES * PACKET_BYTES);
    copyPacket(this.patches + this.patchCount * PACKET_BYTES, packet);
    this.rowOfPatch[this.patchCount++] = <u8>row;
    this.patchedRows |= 1 << row;
  }

  private dropPatches(rows: i32): void {
    const count = this.patchCount;
    this.patchedRows = this.patchCount = 0;
    for (let patch = 0; patch < count; patch++) {
      const row: i32 = this.rowOfPatch[patch];
      if (!(rows & (1 << row))) this.addPatch(row, this.patches + patch * PACKET_BYTES);
    }
  }

  /** Copies the packets of some rows to an address, and gives the address after them. */
  private copyOut(rows: i32, to: usize): usize {
    for (let row = 0; row < ROWS; row++) {
      if (rows & this.soundRows & (1 << row)) to = append(to, this.rows + row * PACKET_BYTES);
    }
    for (let patch = 0; patch < this.patchCount; patch++) {
      if (rows & (1 << this.rowOfPatch[patch])) to = append(to, this.patches + patch * PACKET_BYTES);
    }
    return to;
  }
}

function append(to: usize, packet: usize): usize {
  copyPacket(to, packet);
  return to + PACKET_BYTES;
}
