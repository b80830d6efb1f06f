/**
 * Every subpage of a broadcast, as last received. Data capture fills one block for each magazine. A block is put aside
 * when its page ends and brought back when that subpage comes again, as if each subpage had a request of its own.
 * Packets 26 to 29 are kept as they were sent, since a page's character set may be named after its accents.
 */
import { InputError } from "@tv/sim";
import {
  BLOCK_BYTES,
  COLUMNS,
  Control,
  createPacket,
  decodeHeader,
  designationOf,
  HEADER_CONTROL_BYTES,
  magazineOf,
  NO_PAGE,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  ROWS,
  SPACE,
  TABULATION_BIT,
  tripletOf,
  TRIPLETS,
  TRIPLETS_525,
  widenExtensions,
  type Page,
  type PageHeader,
} from "@tv/teletext";
import { Capture, codesOf, MAGAZINES } from "./capture.js";

/** A large service has 3,000. Each takes under 2 kB. */
const MOST_SUBPAGES = 200_000;
const DESIGNATIONS = 32;
const BLANK_ROW = new Uint8Array(COLUMNS).fill(SPACE);

/** Packets from 26 up, by their number and designation code. */
type Extensions = Map<number, Uint8Array>;

interface Subpage {
  header: PageHeader;
  readonly block: Uint8Array;
  readonly extensions: Extensions;
}

/** A number for a subpage, in the order of pages and then subcodes. */
export const subpageKey = ({ page, subcode }: PageHeader): number => (page << 16) | subcode;

export class PageCollector {
  /** How many packets had an address or a header that was beyond repair. */
  skipped = 0;
  readonly #short: boolean;
  readonly #capture: Capture;
  readonly #subpages = new Map<number, Subpage>();
  /** By magazine: the subpage that is in its block, and its packets 29. */
  readonly #open = new Array<Subpage | undefined>(MAGAZINES + 1).fill(undefined);
  readonly #magazines = this.#open.map((): Extensions => new Map());

  constructor(lines: 625 | 525) {
    this.#short = lines === 525;
    this.#capture = new Capture(lines);
  }

  get count(): number {
    return this.#subpages.size;
  }

  receive(packet: Uint8Array): void {
    const address = packetAddress(packet);
    if (address < 0) {
      this.skipped++;
      return;
    }
    const number = packetNumberOf(address);
    const tabulated = this.#short && (address & TABULATION_BIT) !== 0;
    const magazine = this.#short ? address % TABULATION_BIT || TABULATION_BIT : magazineOf(address);
    if (number === PacketNumber.header && !tabulated) this.#startPage(packet, magazine);
    if (number <= PacketNumber.prompts) this.#capture.receive(packet);
    else if (number >= PacketNumber.enhancement && number <= PacketNumber.magazineFormat) {
      this.#keepExtension(packet, magazine, number, tabulated);
    }
  }

  /** The subpages so far. Each has the packets 29 of its magazine too. */
  pages(): Page[] {
    this.#open.forEach((subpage, magazine) => subpage?.block.set(this.#capture.block(magazine)));
    return Array.from(this.#subpages.values(), (subpage) => this.#pageOf(subpage));
  }

  #startPage(packet: Uint8Array, magazine: number): void {
    const block = this.#capture.block(magazine);
    this.#open[magazine]?.block.set(block);
    this.#open[magazine] = undefined;
    const sent = decodeHeader(packet);
    if (!sent) this.skipped++;
    if (!sent || (sent.page & NO_PAGE) === NO_PAGE) return;
    const header = this.#short ? { ...sent, page: (magazine << 8) | (sent.page & NO_PAGE) } : sent;
    const subpage = this.#subpages.get(subpageKey(header)) ?? this.#add(header);
    subpage.header = header;
    if (header.control & Control.erase && subpage.extensions.size > 0) subpage.extensions.clear();
    block.set(subpage.block);
    this.#open[magazine] = subpage;
  }

  #add(header: PageHeader): Subpage {
    if (this.count === MOST_SUBPAGES) throw new InputError(`there are more than ${MOST_SUBPAGES} different subpages`);
    const subpage = { header, block: new Uint8Array(BLOCK_BYTES).fill(SPACE), extensions: new Map() };
    this.#subpages.set(subpageKey(header), subpage);
    return subpage;
  }

  #keepExtension(packet: Uint8Array, magazine: number, number: number, tabulated: boolean): void {
    const ofPage = this.#capture.isReceiving(magazine) ? this.#open[magazine]?.extensions : undefined;
    const kept = number === PacketNumber.magazineFormat ? this.#magazines[magazine] : ofPage;
    const designation = designationOf(packet);
    if (designation < 0) this.skipped++;
    if (!kept || designation < 0) return;
    const key = number * DESIGNATIONS + designation + (tabulated ? DESIGNATIONS / 2 : 0);
    const earlier = kept.get(key);
    if (earlier && number !== PacketNumber.links) {
      if (isSame(earlier, packet) || this.#hasLostTriplet(packet)) return;
      // A new list of characters may be shorter than the old one.
      if (number === PacketNumber.enhancement && !this.#hasLostTriplet(earlier))
        for (let later = key + 1; later % DESIGNATIONS; later++) kept.delete(later);
    }
    if (earlier) earlier.set(packet);
    else kept.set(key, packet.slice());
  }

  #hasLostTriplet(packet: Uint8Array): boolean {
    const triplets = this.#short ? TRIPLETS_525 : TRIPLETS;
    for (let index = 0; index < triplets; index++) if (tripletOf(packet, index) < 0) return true;
    return false;
  }

  #pageOf({ header, block, extensions }: Subpage): Page {
    const magazine = header.page >> 8;
    const kept = [...extensions, ...this.#magazines[magazine]].sort(([a], [b]) => a - b).map(([, packet]) => packet);
    const packets = this.#short ? widenExtensions(magazine, kept) : kept;
    const codes = codesOf(block);
    for (let row = 1; row < ROWS; row++) {
      const text = codes.subarray(row * COLUMNS, (row + 1) * COLUMNS);
      if (!isSame(text, BLANK_ROW)) packets.push(createPacket(magazine, row, text));
    }
    return { ...header, headerText: codes.slice(HEADER_CONTROL_BYTES, COLUMNS), packets };
  }
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
