/**
 * Every subpage of a broadcast, as last received. Each has a block of page memory, as if it had a request of its own,
 * and in the kernels a backlog of packets, which data capture stores in that block when it is full and at the end.
 * Packets 26 to 29 are kept as they were sent, since a page's character set may be named after its accents.
 */
import { InputError } from "@tv/sim";
import {
  Control,
  decodeHamming84,
  decodeHeader,
  HEADER_CONTROL_BYTES,
  NO_PAGE,
  PACKET_BYTES,
  tripletOf,
  TRIPLETS,
  TRIPLETS_525,
  widenExtensions,
  type PageHeader,
} from "@tv/teletext";
import { Capture } from "./capture.js";
import { Kernels } from "./kernels.js";
import { blankBlock, codesOf, type StoredPage } from "./stored-page.js";

/** A large service has 3,000. Each takes about 3 kB. */
const MOST_SUBPAGES = 200_000;
/** The kernels take this much at a time, which stays in the processor's cache. */
const INPUT_BYTES = 512 * PACKET_BYTES;

interface Subpage {
  readonly magazine: number;
  /** The address of its last header. */
  readonly header: number;
  readonly block: Uint8Array;
}

/** A number for a subpage, in the order of pages and then subcodes. */
export const subpageKey = ({ page, subcode }: PageHeader): number => (page << 16) | subcode;

export class PageCollector {
  /** How many packets had an address or a header that was beyond repair. */
  skipped = 0;
  readonly #short: boolean;
  readonly #capture: Capture;
  readonly #subpages: Subpage[] = [];
  /** The places in which the kernels give up a backlog. */
  readonly #drained: Uint8Array[] = [];
  readonly #listed: Uint8Array[] = [];
  readonly #kernels = new Kernels({
    found: (magazine, header) => this.#add(magazine, header),
    capture: (subpage, erases, packets, count) => this.#store(this.#subpages[subpage], erases === 1, packets, count),
    hasLostTriplet: (packet) => this.#hasLostTriplet(this.#packetAt(packet)),
    listed: (packet) => this.#listed.push(this.#packetAt(packet).slice()),
  });
  readonly #input = this.#kernels.exports.allocate(INPUT_BYTES);

  constructor(lines: 625 | 525) {
    this.#short = lines === 525;
    this.#capture = new Capture(lines);
    const { bytes, exports } = this.#kernels;
    for (let byte = 0; byte <= 0xff; byte++) bytes[exports.NIBBLES.value + byte] = decodeHamming84(byte);
  }

  get count(): number {
    return this.#subpages.length;
  }

  /** Takes packets of 42 bytes, end to end, or a shorter one of 525 lines. */
  receive(packets: Uint8Array): void {
    const kernels = this.#kernels;
    // The zeros are parity errors, so a short packet never passes for a whole row.
    if (packets.length < PACKET_BYTES) this.#packetAt(this.#input).fill(0);
    for (let at = 0; at < packets.length; at += INPUT_BYTES) {
      const piece = packets.subarray(at, at + INPUT_BYTES);
      kernels.bytes.set(piece, this.#input);
      this.skipped += kernels.exports.receive(this.#input, piece.length, this.#short);
    }
  }

  /** The subpages so far. Each has the packets 29 of its magazine too. */
  pages(): StoredPage[] {
    const { exports } = this.#kernels;
    return this.#subpages.map(({ magazine, header, block }, index) => {
      exports.acquire(index);
      exports.listExtensions(index);
      const { page, subcode, control } = decodeHeader(this.#kernels.bytes, header) as PageHeader;
      const kept = this.#listed.splice(0);
      const packets = this.#short ? widenExtensions(magazine, kept) : kept;
      const headerText = codesOf(block, 1).slice(HEADER_CONTROL_BYTES);
      // With 525 lines a header's address alone would make magazine 4 an 8.
      return { page: (magazine << 8) | (page & NO_PAGE), subcode, control, headerText, packets, block };
    });
  }

  #add(magazine: number, header: number): void {
    if (this.count === MOST_SUBPAGES) throw new InputError(`there are more than ${MOST_SUBPAGES} different subpages`);
    this.#subpages.push({ magazine, header, block: blankBlock() });
  }

  #store({ magazine, block }: Subpage, erases: boolean, first: number, count: number): void {
    const drained = this.#drained;
    // A view is left empty when the memory grows.
    if (drained[0]?.length === 0) drained.length = 0;
    while (drained.length < count) drained.push(this.#packetAt(first + drained.length * PACKET_BYTES));
    block.set(this.#capture.store(magazine, block, erases ? Control.erase : 0, drained.slice(0, count)));
  }

  #packetAt(address: number): Uint8Array {
    return this.#kernels.bytes.subarray(address, address + PACKET_BYTES);
  }

  #hasLostTriplet(packet: Uint8Array): boolean {
    const triplets = this.#short ? TRIPLETS_525 : TRIPLETS;
    for (let index = 0; index < triplets; index++) if (tripletOf(packet, index) < 0) return true;
    return false;
  }
}
