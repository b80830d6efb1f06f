/** The packets from 26 up of a subpage or a magazine, as last received without loss. */
import { PacketNumber, tripletOf, TRIPLETS, TRIPLETS_525 } from "@tv/teletext";

/** With 525 lines each designation code has two packets. */
const PLACES = 32;

interface Entry {
  readonly packet: Uint8Array;
  /** An entry that no longer counts stays for its buffer, as most pages are erased each time they are sent. */
  counts: boolean;
}

export class Extensions {
  readonly #entries = new Map<number, Entry>();
  readonly #triplets: number;

  constructor(lines: 625 | 525) {
    this.#triplets = lines === 525 ? TRIPLETS_525 : TRIPLETS;
  }

  /** In the order of their numbers and designation codes. */
  get packets(): Uint8Array[] {
    const entries = [...this.#entries].sort(([a], [b]) => a - b);
    return entries.flatMap(([, { packet, counts }]) => (counts ? [packet] : []));
  }

  add(packet: Uint8Array, number: number, designation: number, tabulated: boolean): void {
    const key = number * PLACES + designation + (tabulated ? PLACES / 2 : 0);
    const earlier = this.#entries.get(key);
    if (!earlier) return void this.#entries.set(key, { packet: packet.slice(), counts: true });
    if (earlier.counts && number !== PacketNumber.links) {
      if (isSame(earlier.packet, packet) || this.#hasLostTriplet(packet)) return;
      // A new list of characters may be shorter than the old one.
      if (number === PacketNumber.enhancement && !this.#hasLostTriplet(earlier.packet)) {
        this.#drop(key, (number + 1) * PLACES);
      }
    }
    earlier.packet.set(packet);
    earlier.counts = true;
  }

  erase(): void {
    for (const entry of this.#entries.values()) entry.counts = false;
  }

  #drop(first: number, end: number): void {
    for (const [key, entry] of this.#entries) if (key >= first && key < end) entry.counts = false;
  }

  #hasLostTriplet(packet: Uint8Array): boolean {
    for (let index = 0; index < this.#triplets; index++) if (tripletOf(packet, index) < 0) return true;
    return false;
  }
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
