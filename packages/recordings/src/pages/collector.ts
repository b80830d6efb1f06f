/**
 * Sorts the packets of a broadcast by subpage (EN 300 706, 7.2.1 and 9.3.1). Each subpage's block of page memory is lent
 * to data capture while it is being sent.
 */
import { InputError } from "@tv/sim";
import {
  DATA_START,
  decodeHamming84,
  decodeHeader,
  designationOf,
  NO_PAGE,
  PACKET_BYTES,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  TABULATION_BIT,
  type PageHeader,
} from "@tv/teletext";
import type { PacketSink } from "../packets.js";
import { Capture, MAGAZINES } from "./capture.js";
import { Extensions } from "./extensions.js";
import { subpageKey } from "./stored-page.js";
import { Subpage } from "./subpage.js";

/** A large service has 3,000. Each takes about 3 kB. */
export const MOST_SUBPAGES = 200_000;
const NO_MAGAZINE = 0;
/** The byte of a header whose lowest bit is C11, for serial transmission. */
const SERIAL_BYTE = DATA_START + 7;
const DESIGNATIONS = 16;

type Wants = (page: number, control: number) => boolean;

export class PageCollector implements PacketSink {
  /** How many packets had an address or a header that was beyond repair. */
  skipped = 0;
  readonly #lines: 625 | 525;
  readonly #onPage: (subpage: Subpage) => void;
  readonly #wants: Wants;
  readonly #capture: Capture;
  readonly #subpages = new Map<number, Subpage>();
  /** By magazine: the subpage that is being sent, and the packets 29. */
  readonly #open = new Array<Subpage | undefined>(MAGAZINES + 1).fill(undefined);
  readonly #formats = Array.from({ length: MAGAZINES + 1 }, () => new Extensions());
  /** The magazine of the last header, if that had C11 set, so that any header ends its page. */
  #serialMagazine = NO_MAGAZINE;
  /** By magazine, as bits: whether a packet may have been lost since its header. */
  #doubtful = 0;
  /** Of the buffer that the packets are in. */
  #view: DataView = new DataView(new ArrayBuffer(0));

  /** @param onPage - Hears of each subpage that is wanted, each time that it has been sent. */
  constructor(lines: 625 | 525, onPage: (subpage: Subpage) => void, wants: Wants = () => true) {
    this.#wants = wants;
    this.#lines = lines;
    this.#onPage = onPage;
    this.#capture = new Capture(lines);
  }

  receive(packets: Uint8Array): void {
    if (this.#view.buffer !== packets.buffer) this.#view = new DataView(packets.buffer);
    const { byteOffset } = packets;
    for (let at = 0; at < packets.length; at += PACKET_BYTES) this.#receive(packets, at, byteOffset);
  }

  lose(): void {
    this.#doubtful = ~0;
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

  #receive(packets: Uint8Array, at: number, byteOffset: number): void {
    const address = packetAddress(packets, at);
    if (address < 0) {
      this.skipped++;
      return this.lose();
    }
    const short = this.#lines === 525;
    const magazine = ((address - 1) & ((short ? TABULATION_BIT : MAGAZINES) - 1)) + 1;
    const number = packetNumberOf(address);
    const isRow = number > PacketNumber.header && number <= PacketNumber.prompts;
    // After a loss, a row that comes again is the next page's, whose header is gone.
    if (isRow && this.#doubtful & (1 << magazine) && this.#open[magazine]?.hasHad(number)) this.#end(magazine);
    const subpage = this.#open[magazine];
    if (
      isRow &&
      (!subpage || (!short && subpage.repeats(number, this.#view, byteOffset + at, this.#capture.block(magazine))))
    )
      return;

    const packet = packets.subarray(at, at + PACKET_BYTES);
    const tabulated = short && (address & TABULATION_BIT) !== 0;
    if (isRow) this.#capture.receive(packet);
    else if (number === PacketNumber.header && !tabulated) this.#start(magazine, packet);
    else if (number >= PacketNumber.enhancement && number <= PacketNumber.magazineFormat) {
      const designation = designationOf(packet);
      const extensions = number === PacketNumber.magazineFormat ? this.#formats[magazine] : subpage?.extensions;
      if (designation < 0) this.skipped++;
      else extensions?.add(packet, number, designation + (tabulated ? DESIGNATIONS : 0));
    }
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
    if (!this.#wants(header.page, header.control)) return;
    this.#doubtful &= ~(1 << magazine);
    const subpage = this.#subpages.get(subpageKey(header)) ?? this.#add(header);
    subpage.start(header);
    this.#capture.block(magazine).set(subpage.block);
    this.#capture.receive(packet);
    this.#open[magazine] = subpage;
  }

  #end(magazine: number): void {
    const subpage = this.#open[magazine];
    if (!subpage) return;
    this.#open[magazine] = undefined;
    subpage.end(this.#capture.block(magazine));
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
