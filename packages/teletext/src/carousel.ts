/** A teletext inserter: it sends a set of pages round and round. What it sends depends on the position alone. */
import { hex, InputError } from "@tv/sim";
import { Attribute } from "./attributes.js";
import { Control, encodeHeader, type PageHeader } from "./header.js";
import { pageBody525, serviceDataTail, shorten, tails } from "./lines-525.js";
import { encodeServiceData } from "./links.js";
import type { PacketSource } from "./packet.js";
import { closingHeader, type Page } from "./page.js";

/** The options of {@link Carousel}. */
export interface CarouselOptions {
  /** The name in packet 8/30, up to 20 characters, and in the header, up to 8. */
  readonly station?: string;
  /** The 32 characters of a header; the last 8 should be the time. By default the station, page, date and time. */
  readonly header?: (page: number, time: Date) => string;
  /** The time of the first packet, shown in UTC. By default noon on 1 January 2000. */
  readonly start?: Date;
  /** Whether pages follow one another, as by default, or the magazines take turns line by line. */
  readonly transmission?: "serial" | "parallel";
  /** With 525, packets have 34 bytes, and magazines 5 to 8 are sent as 1 to 4. */
  readonly lines?: 625 | 525;
  /** How fast the packets will be played, which sets the clock. By default 16 in each field. */
  readonly packetsPerSecond?: number;
}

const DEFAULT_START = Date.UTC(2000, 0, 1, 12);
const DEFAULT_CYCLE_TIME = { count: 8, unit: "seconds" } as const;

function standardHeader(station: string, page: number, time: Date): string {
  const [weekday, day, month, , clock] = time.toUTCString().split(/,? /);
  const yellow = String.fromCharCode(Attribute.alphaYellow);
  return `${station.padEnd(8).slice(0, 8)} ${hex(page, 3)} ${weekday} ${day} ${month}${yellow}${clock}`;
}

/** The lines that one page number has in each cycle, enough for its longest subpage. */
interface Slot {
  readonly subpages: readonly Page[];
  /** The packets of each subpage that never change. */
  readonly bodies: readonly (readonly Uint8Array[])[];
  readonly start: number;
}

/** The pages that follow one another: those of a magazine, or in serial transmission all. */
interface Lane {
  /** The slot of each line of a cycle. */
  readonly slots: readonly Slot[];
  readonly cycleSeconds: number;
}

function groupBy(pages: readonly Page[], keyOf: (page: Page) => number): Page[][] {
  const groups = new Map<number, Page[]>();
  for (const page of pages) {
    const group = groups.get(keyOf(page));
    if (group) group.push(page);
    else groups.set(keyOf(page), [page]);
  }
  return [...groups.entries()].sort(([a], [b]) => a - b).map(([, group]) => group);
}

/** Which subpage a cycle sends, and whether that takes the place of another. */
function turnOf({ subpages }: Slot, cycle: number, cycleSeconds: number): { subpage: number; changed: boolean } {
  const cyclesOf = ({ cycleTime: { count, unit } = DEFAULT_CYCLE_TIME }: Page): number =>
    Math.max(1, Math.round(unit === "cycles" ? count : count / cycleSeconds));
  let left = cycle % subpages.reduce((sum, page) => sum + cyclesOf(page), 0);
  let subpage = 0;
  while (left >= cyclesOf(subpages[subpage])) left -= cyclesOf(subpages[subpage++]);
  return { subpage, changed: left === 0 && subpages.length > 1 };
}

/**
 * Broadcasts pages in the order of their numbers, without end. Subpages take turns, and the erase bit is set when one
 * replaces another. Each second opens with packet 8/30. A subpage that is marked not to be transmitted is held back.
 */
export class Carousel implements PacketSource {
  readonly length = Infinity;
  readonly #lanes: readonly Lane[];
  readonly #station: string;
  readonly #headerText: (page: number, time: Date) => string;
  readonly #start: number;
  readonly #serial: number;
  readonly #short: boolean;
  /** A header and 8/30 take two packets each on 525 lines. */
  readonly #parts: number;
  readonly #packetsPerSecond: number;
  readonly #initialPage: number;

  constructor(given: readonly Page[], options: CarouselOptions = {}) {
    if (given.length === 0) throw new InputError("there are no pages to broadcast");
    const sent = given.filter(({ transmit }) => transmit !== false);
    const pages = sent.length > 0 ? sent : [{ ...closingHeader(1), packets: [] }];
    this.#station = options.station ?? "Teletext";
    this.#headerText = options.header ?? ((page, time) => standardHeader(this.#station, page, time));
    this.#start = options.start?.getTime() ?? DEFAULT_START;
    this.#serial = options.transmission === "parallel" ? 0 : Control.serial;
    this.#short = options.lines === 525;
    this.#parts = this.#short ? 2 : 1;
    this.#packetsPerSecond = Math.round(options.packetsPerSecond ?? 16 * (this.#short ? 60 : 50));
    if (!(this.#packetsPerSecond > this.#parts)) throw new RangeError("packetsPerSecond leaves no room for pages");
    this.#initialPage = pages.reduce((lowest, { page }) => Math.min(lowest, page), Infinity);
    const lanes = groupBy(pages, ({ page }) => (this.#serial ? 0 : (page >> 8) % (this.#short ? 4 : 8)));
    this.#lanes = lanes.map((lane) => this.#layOut(lane, lanes.length));
  }

  packet(index: number): Uint8Array | undefined {
    const second = Math.floor(index / this.#packetsPerSecond);
    const part = index % this.#packetsPerSecond;
    if (part < this.#parts) return this.#serviceData(second, part);
    const turn = index - (second + 1) * this.#parts;
    const { slots, cycleSeconds } = this.#lanes[turn % this.#lanes.length];
    const position = Math.floor(turn / this.#lanes.length);
    const slot = slots[position % slots.length];
    const line = (position % slots.length) - slot.start;
    const { subpage, changed } = turnOf(slot, Math.floor(position / slots.length), cycleSeconds);
    if (line >= this.#parts) return slot.bodies[subpage][line - this.#parts];
    const page = slot.subpages[subpage];
    const header = this.#header(page, changed, second);
    if (!this.#short) return header;
    return line ? tails(page.page >> 8, 0, [header, ...page.packets]) : shorten(header);
  }

  #layOut(pages: readonly Page[], lanes: number): Lane {
    const groups = groupBy(pages, ({ page }) => page);
    const closing = { ...closingHeader(groups[groups.length - 1][0].page >> 8), packets: [] };
    const slots: Slot[] = [];
    for (const subpages of [...groups, [closing]]) {
      const bodies = subpages.map(({ page, packets }) => (this.#short ? pageBody525(page >> 8, packets) : packets));
      const slot = { subpages, bodies, start: slots.length };
      const lines = this.#parts + bodies.reduce((most, body) => Math.max(most, body.length), 0);
      for (let line = 0; line < lines; line++) slots.push(slot);
    }
    return { slots, cycleSeconds: (slots.length * lanes) / (this.#packetsPerSecond - this.#parts) };
  }

  #header({ page, subcode, control }: PageHeader, changed: boolean, second: number): Uint8Array {
    const sent = (control & ~Control.erase & ~Control.serial) | this.#serial | (changed ? Control.erase : 0);
    return encodeHeader({ page, subcode, control: sent }, this.#headerText(page, this.#timeAt(second)));
  }

  #serviceData(second: number, part: number): Uint8Array {
    const packet = encodeServiceData(this.#initialPage, this.#timeAt(second), this.#station);
    if (!this.#short) return packet;
    return part ? serviceDataTail(packet) : shorten(packet);
  }

  #timeAt(second: number): Date {
    return new Date(this.#start + 1000 * second);
  }
}
