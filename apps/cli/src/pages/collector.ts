/**
 * Every subpage of a broadcast, as last received. Each has a block of page memory, as if it had a request of its own,
 * and a backlog of packets, which data capture stores in that block when the backlog is full and at the end.
 * Packets 26 to 29 are kept as they were sent, since a page's character set may be named after its accents.
 */
import { InputError } from "@tv/sim";
import {
  Control,
  DATA_START,
  decodeHamming84,
  decodeHeader,
  designationOf,
  HEADER_CONTROL_BYTES,
  magazineOf,
  NO_PAGE,
  PACKET_BYTES,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  TABULATION_BIT,
  widenExtensions,
  type PageHeader,
} from "@tv/teletext";
import { Backlog } from "./backlog.js";
import { Capture, MAGAZINES } from "./capture.js";
import { Extensions } from "./extensions.js";
import { blankBlock, codesOf, type StoredPage } from "./stored-page.js";

/** A large service has 3,000. Each takes about 4 kB. */
const MOST_SUBPAGES = 200_000;
/** The byte of a header whose lowest bit is C11, for serial transmission. */
const SERIAL_BYTE = DATA_START + 7;
const NO_MAGAZINE = 0;

interface Subpage {
  header: PageHeader;
  readonly block: Uint8Array;
  readonly backlog: Backlog;
  readonly extensions: Extensions;
}

/** A number for a subpage, in the order of pages and then subcodes. */
export const subpageKey = ({ page, subcode }: PageHeader): number => (page << 16) | subcode;

export class PageCollector {
  /** How many packets had an address or a header that was beyond repair. */
  skipped = 0;
  readonly #lines: 625 | 525;
  readonly #capture: Capture;
  readonly #subpages = new Map<number, Subpage>();
  /** By magazine: the subpage that is being sent, and its packets 29. */
  readonly #open = new Array<Subpage | undefined>(MAGAZINES + 1).fill(undefined);
  readonly #magazines: Extensions[];
  /** The magazine of the last header, if that had C11 set, so that any header ends its page. */
  #serialMagazine = NO_MAGAZINE;

  constructor(lines: 625 | 525) {
    this.#lines = lines;
    this.#capture = new Capture(lines);
    this.#magazines = this.#open.map(() => new Extensions(lines));
  }

  get count(): number {
    return this.#subpages.size;
  }

  /** Takes packets of 42 bytes, end to end, or a shorter one of 525 lines. */
  receive(sent: Uint8Array): void {
    const packets = sent.length < PACKET_BYTES ? padded(sent) : sent;
    const view = new DataView(packets.buffer, packets.byteOffset, packets.length);
    for (let at = 0; at < packets.length; at += PACKET_BYTES) this.#receivePacket(packets, view, at);
  }

  /** The subpages so far. Each has the packets 29 of its magazine too. */
  pages(): StoredPage[] {
    return Array.from(this.#subpages.values(), (subpage) => {
      this.#acquire(subpage);
      const { header, block, extensions } = subpage;
      const magazine = header.page >> 8;
      const kept = [...extensions.packets, ...this.#magazines[magazine].packets];
      const packets = this.#lines === 525 ? widenExtensions(magazine, kept) : kept;
      return { ...header, headerText: codesOf(block, 1).slice(HEADER_CONTROL_BYTES), packets, block };
    });
  }

  #receivePacket(packets: Uint8Array, view: DataView, at: number): void {
    const address = packetAddress(packets, at);
    if (address < 0) return void this.skipped++;
    const short = this.#lines === 525;
    const number = packetNumberOf(address);
    const tabulated = short && (address & TABULATION_BIT) !== 0;
    const magazine = short ? address % TABULATION_BIT || TABULATION_BIT : magazineOf(address);
    if (number === PacketNumber.header && !tabulated) {
      this.#endPages(magazine, decodeHamming84(packets[at + SERIAL_BYTE]));
      this.#startPage(magazine, decodeHeader(packets, at));
    }
    const subpage = this.#open[magazine];
    if (number <= PacketNumber.prompts) {
      subpage?.backlog.add(number, view, at);
      if (subpage?.backlog.isFull) this.#acquire(subpage);
    } else if (number >= PacketNumber.enhancement && number <= PacketNumber.magazineFormat) {
      const packet = packets.subarray(at, at + PACKET_BYTES);
      const designation = designationOf(packet);
      const extensions = number === PacketNumber.magazineFormat ? this.#magazines[magazine] : subpage?.extensions;
      if (designation < 0) this.skipped++;
      else extensions?.add(packet, number, designation, tabulated);
    }
  }

  #endPages(magazine: number, serialBits: number): void {
    this.#open[this.#serialMagazine] = this.#open[magazine] = undefined;
    const serial = serialBits < 0 ? this.#serialMagazine !== NO_MAGAZINE : serialBits & 1;
    this.#serialMagazine = serial ? magazine : NO_MAGAZINE;
  }

  #startPage(magazine: number, sent: PageHeader | undefined): void {
    if (!sent) this.skipped++;
    if (!sent || (sent.page & NO_PAGE) === NO_PAGE) return;
    const short = this.#lines === 525;
    const header = short ? { ...sent, page: (magazine << 8) | (sent.page & NO_PAGE) } : sent;
    const subpage = this.#subpages.get(subpageKey(header)) ?? this.#add(header);
    subpage.header = header;
    this.#open[magazine] = subpage;
    if (!(header.control & Control.erase)) return;
    // With 525 lines the header's last columns, which an erase leaves, share a packet with those of other rows.
    if (short) this.#acquire(subpage);
    subpage.backlog.erase();
    subpage.extensions.erase();
  }

  #add(header: PageHeader): Subpage {
    if (this.count === MOST_SUBPAGES) throw new InputError(`there are more than ${MOST_SUBPAGES} different subpages`);
    const subpage = { header, block: blankBlock(), backlog: new Backlog(), extensions: new Extensions(this.#lines) };
    this.#subpages.set(subpageKey(header), subpage);
    return subpage;
  }

  #acquire({ header, block, backlog }: Subpage): void {
    const control = backlog.erases ? Control.erase : 0;
    block.set(this.#capture.store(header.page >> 8, block, control, backlog.drain()));
  }
}

/** The zeros are parity errors, so a short packet never passes for a whole row. */
function padded(packet: Uint8Array): Uint8Array {
  const whole = new Uint8Array(PACKET_BYTES);
  whole.set(packet);
  return whole;
}
