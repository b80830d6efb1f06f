/** The packets from 26 up of a subpage or a magazine, as last received without loss. */
import { PacketNumber, tripletOf, TRIPLETS, TRIPLETS_525, PACKET_BYTES } from "@tv/teletext";
import { fingerprintOfPacket } from "./stored-page.js";

/** A packet number has 16 designation codes, and with 525 lines each has two packets. */
const PLACES = 32;

interface Entry {
  readonly key: number;
  readonly packet: Uint8Array;
  /** An entry that no longer counts stays for its buffer, as most pages are erased each time that they are sent. */
  counts: boolean;
}

function hasLostTriplet(packet: Uint8Array): boolean {
  const triplets = packet.length === PACKET_BYTES ? TRIPLETS : TRIPLETS_525;
  for (let index = 0; index < triplets; index++) if (tripletOf(packet, index) < 0) return true;
  return false;
}

function isSame(one: Uint8Array, other: Uint8Array): boolean {
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

export class Extensions {
  readonly #entries: Entry[] = [];

  /** @param place - The designation code, plus 16 for the second packet of 525 lines. */
  add(packet: Uint8Array, number: number, place: number): void {
    const key = number * PLACES + place;
    const entry = this.#entries.find((it) => it.key === key);
    if (!entry) return void this.#entries.push({ key, packet: Uint8Array.from(packet), counts: true });
    if (entry.counts && number !== PacketNumber.links) {
      if (isSame(entry.packet, packet) || hasLostTriplet(packet)) return;
      // A new list of characters may be shorter than the old one.
      if (number === PacketNumber.enhancement && !hasLostTriplet(entry.packet)) this.#drop(key, (number + 1) * PLACES);
    }
    entry.packet.set(packet);
    entry.counts = true;
  }

  erase(): void {
    this.#drop(0, Infinity);
  }

  /** Copies, in the order of packet numbers and designation codes. */
  list(): Uint8Array[] {
    const counting = this.#entries.filter(({ counts }) => counts);
    return counting.sort((a, b) => a.key - b.key).map(({ packet }) => packet.slice());
  }

  /** What the packets 26 add to a page's fingerprint. */
  fingerprint(): number {
    let sum = 0;
    for (const { key, packet, counts } of this.#entries) {
      if (counts && key < (PacketNumber.enhancement + 1) * PLACES) sum += fingerprintOfPacket(packet);
    }
    return sum;
  }

  #drop(from: number, end: number): void {
    for (const entry of this.#entries) if (entry.key >= from && entry.key < end) entry.counts = false;
  }
}
