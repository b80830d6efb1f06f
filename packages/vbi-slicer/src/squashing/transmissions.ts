/** Sorts a stream of copies into transmissions: a header, and the packets of its magazine up to the next header. */
import {
  DATA_START,
  magazineOf,
  PACKET_BYTES_525,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  TABULATION_BIT,
  UNREADABLE,
} from "@tv/teletext";
import { hasOddParity } from "../packet-codes.js";
import { hammingCosts, leastTwo } from "../soft-bits.js";
import { AddressReader } from "./addresses.js";
import { NOISY, type Copy } from "./copies.js";
import type { HeaderReader } from "./headers.js";
import { isExtensionSlot, numberOfSlot, slotOf } from "./slots.js";
import { changeOf } from "./votes.js";

export interface Transmission {
  readonly magazine: number;
  readonly header: Copy;
  /** By slot. */
  readonly rows: ReadonlyMap<number, Copy>;
}

export interface TransmissionListener {
  page(transmission: Transmission): void;
  /** A packet 29 or 30, which belongs to no page. */
  service(magazine: number, slot: number, copy: Copy): void;
}

interface Placed {
  readonly slot: number;
  readonly copy: Copy;
  /** Of its address over the next likeliest. */
  readonly lead: number;
}

/** An address with a smaller lead, as a natural logarithm, may well be wrong; and one with next to none is a guess. */
const SURE_LEAD = 8;
const LEAST_LEAD = 0.3;

/** Two copies of a row differ if the evidence is more than this. */
const DIFFERENT = 6;

/** Half of all random bytes break parity. */
const RUBBISH = 0.4;

/** Idle lines are often filled with this packet, which then needs no header. */
const FILLER = 25;

/** No page has so many packets. */
const MOST_PACKETS = 256;

const isRow = (slot: number): boolean => numberOfSlot(slot) < PacketNumber.enhancement && !isExtensionSlot(slot);
const differ = (one: Placed | undefined, other: Placed): boolean => !!one && changeOf(one.copy, other.copy) > DIFFERENT;

/** What a threshold slicer makes of a line with no teletext. */
function isRubbish({ bytes, isSoft }: Copy): boolean {
  if (isSoft || packetAddress(bytes) !== UNREADABLE) return false;
  return bytes.filter((byte) => !hasOddParity(byte)).length > RUBBISH * bytes.length;
}

/**
 * How many of the packets that followed a header are its own. A second, different copy of a row means that the next
 * header was lost, where the rows last started again; unless one of the two is a lone packet with a doubtful address.
 */
function ownCount(packets: readonly Placed[]): number {
  const seen = new Map<number, Placed>();
  let restart = 0;
  let lastRow = 0;
  for (const [index, packet] of packets.entries()) {
    const earlier = seen.get(packet.slot);
    if (isRow(packet.slot) && packet.slot <= lastRow) restart = index;
    if (isRow(packet.slot)) lastRow = packet.slot;
    if (earlier && differ(earlier, packet)) {
      const next = packets.at(index + 1);
      const mayBeAstray = Math.min(earlier.lead, packet.lead) < SURE_LEAD || packet.copy.noise > NOISY;
      const isLone = mayBeAstray && !(next && differ(seen.get(next.slot), next));
      if (!isLone) return restart > packets.indexOf(earlier) ? restart : index;
    }
    seen.set(packet.slot, packet);
  }
  return packets.length;
}

export class TransmissionSorter {
  /** How many packets had no address, or came with no header before them. */
  unplaced = 0;
  readonly #listener: TransmissionListener;
  readonly #addresses: AddressReader;
  /** By magazine. */
  readonly #open = new Map<number, { header: Copy; packets: Placed[] }>();

  constructor(headers: HeaderReader, listener: TransmissionListener) {
    this.#addresses = new AddressReader(headers);
    this.#listener = listener;
  }

  add(copy: Copy): void {
    if (isRubbish(copy)) return void this.unplaced++;
    const { address, lead } = this.#addresses.read(copy);
    const number = packetNumberOf(address);
    if (number > PacketNumber.serviceData) return;
    const isExtension =
      copy.bytes.length === PACKET_BYTES_525 && (address & TABULATION_BIT) !== 0 && number !== PacketNumber.header;
    const magazine = magazineOf(isExtension ? address & ~TABULATION_BIT : address);
    if (number === PacketNumber.header) {
      this.#close(magazine);
      return void this.#open.set(magazine, { header: copy, packets: [] });
    }
    const designation =
      number >= PacketNumber.enhancement ? leastTwo(hammingCosts(copy.weights, DATA_START)) : undefined;
    if (lead < LEAST_LEAD || (designation && designation.next === designation.least)) return void this.unplaced++;
    const placed = { slot: slotOf(number, designation?.at, isExtension), copy, lead };
    if (number >= PacketNumber.magazineFormat) return this.#listener.service(magazine, placed.slot, copy);

    const packets = this.#open.get(magazine)?.packets;
    const last = packets?.at(-1);
    // Some services fill idle lines with one packet, over and over.
    if (last?.slot === placed.slot && !differ(last, placed)) return;
    if (!packets) this.unplaced += +(number !== FILLER);
    else if (packets.push(placed) === MOST_PACKETS) this.#close(magazine);
  }

  /** Ends every open page. */
  flush(): void {
    for (const magazine of [...this.#open.keys()]) this.#close(magazine);
  }

  #close(magazine: number): void {
    const open = this.#open.get(magazine);
    if (!open) return;
    this.#open.delete(magazine);
    const own = open.packets.slice(0, ownCount(open.packets));
    this.unplaced += open.packets.length - own.length;
    // Of two packets in one slot, the one with the surer address stands.
    const rows = new Map(own.sort((a, b) => a.lead - b.lead).map(({ slot, copy }) => [slot, copy]));
    this.#listener.page({ magazine, header: open.header, rows });
  }
}
