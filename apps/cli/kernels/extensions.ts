/** The packets from 26 up of a subpage or a magazine, as last received without loss. */
import { hasLostTriplet, listed } from "./host";
import { copyPacket, ENHANCEMENT, isSame, LINKS, PACKET_BYTES } from "./packet";

/** With 525 lines each designation code has two packets. */
const PLACES = 32;

class Entry {
  packet: usize = heap.alloc(PACKET_BYTES);
  /** An entry that no longer counts stays for its buffer, as most pages are erased each time they are sent. */
  counts: bool = false;

  constructor(
    public key: i32,
    public next: Entry | null,
  ) {}
}

export class Extensions {
  /** The head of a list in the order of packet numbers and designation codes. It never counts. */
  private head: Entry = new Entry(-1, null);

  add(packet: usize, number: i32, designation: i32, tabulated: bool): void {
    const entry = this.entryFor(number * PLACES + designation + (tabulated ? PLACES / 2 : 0));
    if (entry.counts && number !== LINKS) {
      if (isSame(entry.packet, packet) || hasLostTriplet(packet)) return;
      // A new list of characters may be shorter than the old one.
      if (number === ENHANCEMENT && !hasLostTriplet(entry.packet)) drop(entry, (number + 1) * PLACES);
    }
    copyPacket(entry.packet, packet);
    entry.counts = true;
  }

  erase(): void {
    drop(this.head, i32.MAX_VALUE);
  }

  list(): void {
    for (let entry: Entry | null = this.head; entry; entry = entry.next) if (entry.counts) listed(entry.packet);
  }

  private entryFor(key: i32): Entry {
    let before = this.head;
    while (before.next && before.next!.key <= key) before = before.next!;
    if (before.key === key) return before;
    const added = new Entry(key, before.next);
    before.next = added;
    return added;
  }
}

function drop(entry: Entry | null, endKey: i32): void {
  if (!entry || entry.key >= endKey) return;
  entry.counts = false;
  drop(entry.next, endKey);
}
