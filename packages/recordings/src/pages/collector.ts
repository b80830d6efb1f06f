/**
 * Every subpage of a broadcast, as last received (EN 300 706, 7.2.1 and 9.3.1). Each has a block of page memory, as if
 * it had a request of its own, which is lent to data capture while the subpage is being sent. Packets 26 to 29 are kept
 * as they were sent, since a page's character set may be named after its accents.
 */
import { InputError } from "@tv/sim";
import {
  Control,
  DATA_START,
  decodeHamming84,
  decodeHeader,
  designationOf,
  HEADER_CONTROL_BYTES,
  NO_PAGE,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  TABULATION_BIT,
  widenExtensions,
  type PageHeader,
} from "@tv/teletext";
import type { PacketSink } from "../packets.js";
import { Capture, MAGAZINES } from "./capture.js";
import { Extensions } from "./extensions.js";
import { blankBlock, codesOf, fingerprintOf, subpageKey, type StoredPage } from "./stored-page.js";

/** A large service has 3,000. Each takes about 2 kB. */
export const MOST_SUBPAGES = 200_000;
const NO_MAGAZINE = 0;
/** The byte of a header whose lowest bit is C11, for serial transmission. */
const SERIAL_BYTE = DATA_START + 7;
const DESIGNATIONS = 16;

/** A subpage that goes on changing as it is sent again. */
export class Subpage {
  header: PageHeader;
  readonly block = blankBlock();
  readonly extensions = new Extensions();
  readonly #magazineFormats: Extensions;
  readonly #lines: 625 | 525;

  constructor(header: PageHeader, magazineFormats: Extensions, lines: 625 | 525) {
    this.header = header;
    this.#magazineFormats = magazineFormats;
    this.#lines = lines;
  }

  /** Copies it as it is now. The result joins that to its magazine's packets 29, which may be sent later. */
  copy(): () => StoredPage {
    const [header, block, own] = [this.header, this.block.slice(), this.extensions.list()];
    return () => {
      const kept = [...own, ...this.#magazineFormats.list()];
      const packets = this.#lines === 525 ? widenExtensions(header.page >> 8, kept) : kept;
      return { ...header, headerText: codesOf(block, 1).slice(HEADER_CONTROL_BYTES), packets, block };
    };
  }

  fingerprint(): number {
    return fingerprintOf(this.block, this.extensions.enhancements());
  }
}

export class PageCollector implements PacketSink {
  /** How many packets had an address or a header that was beyond repair. */
  skipped = 0;
  readonly #lines: 625 | 525;
  readonly #onPage: (subpage: Subpage) => void;
  readonly #capture: Capture;
  readonly #subpages = new Map<number, Subpage>();
  /** By magazine: the subpage that is being sent, and the packets 29. */
  readonly #open = new Array<Subpage | undefined>(MAGAZINES + 1).fill(undefined);
  readonly #formats = Array.from({ length: MAGAZINES + 1 }, () => new Extensions());
  /** The magazine of the last header, if that had C11 set, so that any header ends its page. */
  #serialMagazine = NO_MAGAZINE;

  /** @param onPage - Hears of each subpage each time that it has been sent. */
  constructor(lines: 625 | 525, onPage: (subpage: Subpage) => void) {
    this.#lines = lines;
    this.#onPage = onPage;
    this.#capture = new Capture(lines);
  }

  receive(packet: Uint8Array): void {
    const address = packetAddress(packet);
    if (address < 0) return void this.skipped++;
    const short = this.#lines === 525;
    const magazine = ((address - 1) & ((short ? TABULATION_BIT : MAGAZINES) - 1)) + 1;
    const tabulated = short && (address & TABULATION_BIT) !== 0;
    const number = packetNumberOf(address);
    if (number === PacketNumber.header && !tabulated) this.#start(magazine, packet);
    const subpage = this.#open[magazine];
    if (number <= PacketNumber.prompts) {
      if (subpage) this.#capture.receive(packet);
    } else if (number >= PacketNumber.enhancement && number <= PacketNumber.magazineFormat) {
      const designation = designationOf(packet);
      const extensions = number === PacketNumber.magazineFormat ? this.#formats[magazine] : subpage?.extensions;
      if (designation < 0) this.skipped++;
      else extensions?.add(packet, number, designation + (tabulated ? DESIGNATIONS : 0));
    }
  }

  interrupt(): void {
    for (let magazine = 1; magazine <= MAGAZINES; magazine++) this.#end(magazine);
  }

  /** Takes a header and its packets as a whole page, to which earlier copies add nothing. */
  replace(packets: readonly Uint8Array[]): void {
    this.#subpages.clear();
    for (const packet of packets) this.receive(packet);
    this.interrupt();
  }

  #start(magazine: number, packet: Uint8Array): void {
    const serialBits = decodeHamming84(packet[SERIAL_BYTE]);
    const serial = serialBits < 0 ? this.#serialMagazine !== NO_MAGAZINE : (serialBits & 1) === 1;
    this.#end(this.#serialMagazine);
    this.#end(magazine);
    this.#serialMagazine = serial ? magazine : NO_MAGAZINE;
    const sent = decodeHeader(packet);
    if (!sent) return void this.skipped++;
    if ((sent.page & NO_PAGE) === NO_PAGE) return;
    // With 525 lines a header's address alone would make magazine 4 an 8.
    const header = { page: (magazine << 8) | (sent.page & NO_PAGE), subcode: sent.subcode, control: sent.control };
    const subpage = this.#subpages.get(subpageKey(header)) ?? this.#add(header);
    subpage.header = header;
    if (header.control & Control.erase) subpage.extensions.erase();
    this.#capture.block(magazine).set(subpage.block);
    this.#open[magazine] = subpage;
  }

  #end(magazine: number): void {
    const subpage = this.#open[magazine];
    if (!subpage) return;
    this.#open[magazine] = undefined;
    subpage.block.set(this.#capture.block(magazine));
    this.#onPage(subpage);
  }

  #add(header: PageHeader): Subpage {
    if (this.#subpages.size === MOST_SUBPAGES) {
      throw new InputError(`there are more than ${MOST_SUBPAGES} different subpages`);
    }
    const subpage = new Subpage(header, this.#formats[header.page >> 8], this.#lines);
    this.#subpages.set(subpageKey(header), subpage);
    return subpage;
  }
}
