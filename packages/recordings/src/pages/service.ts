/** One teletext service, gathered from any number of inputs, as last received or from a vote of their copies. */
import { PACKET_BYTES, sendOnce, type Page } from "@tv/teletext";
import { PageSquasher, type SlicedLine } from "@tv/vbi-slicer";
import type { PacketSink } from "../packets.js";
import { PageCollector } from "./collector.js";
import { doubtsOf } from "./doubts.js";
import { PageStore, type SentPage } from "./page-store.js";
import { asPackets, type Place, type StoredPage } from "./stored-page.js";

export interface ServiceOptions {
  /** Without it, the copies vote from the moment that samples prove poor. */
  readonly squash: boolean | undefined;
  readonly versions: boolean;
  /** Hears of each content as it first arrives, before any vote. */
  readonly onPage?: (page: StoredPage) => void;
}

/** What a service came to. */
export interface Gathered {
  /** The contents of each subpage, in order. */
  readonly subpages: StoredPage[][];
  /** How many distinct contents were left out, and whether there were more than that. */
  readonly passedOver: number;
  readonly overflowed: boolean;
  /** How many packets were beyond repair. */
  readonly skipped: number;
  /** Whether the copies voted, and how many packets then belonged to no page. */
  readonly isMerged: boolean;
  readonly unplaced: number;
}

/** A signal is poor when more than this many of about its last 250 packets are likely wrong. */
const POOR_PACKETS = 3;
const FORGETTING = 1 / 250;

/** At least this many of the lines before that moment still get their vote. */
const RECENT_LINES = 1024;

export class Service {
  readonly #options: ServiceOptions;
  #store: PageStore;
  /** The packets of 625 lines and of 525 have different forms. */
  readonly #collectors = new Map<625 | 525, PageCollector>();
  #squashers: Record<625 | 525, PageSquasher> | undefined;
  /** While it is open whether to merge: the last lines, and whether anything came before them. */
  #recent: SlicedLine[] = [];
  #hasEarlier = false;
  #likelyWrong = 0;

  constructor(options: ServiceOptions) {
    this.#options = options;
    this.#store = new PageStore(options.versions);
    if (options.squash) this.#startMerging();
  }

  /** How many have been seen so far. */
  get subpages(): number {
    return this.#store.subpages;
  }

  sink(lines: 625 | 525): PacketSink {
    const collector = this.#collectors.get(lines) ?? new PageCollector(lines, (subpage) => this.#add(subpage));
    this.#collectors.set(lines, collector);
    return {
      receive: (packets, sliced) => {
        collector.receive(packets);
        if (this.#squashers) vote(this.#squashers[lines], packets, sliced);
        else if (sliced && this.#options.squash === undefined) this.#watch(sliced, lines);
        else this.#hasEarlier = true;
      },
      lose: () => collector.lose(),
      interrupt: () => {
        collector.interrupt();
        this.#squashers?.[lines].interrupt();
        this.#hasEarlier ||= this.#recent.splice(0).length > 0;
      },
    };
  }

  /** Takes the pages of an editor's file. */
  addPages(pages: readonly Page[]): void {
    this.#hasEarlier = true;
    if (this.#squashers) send(pages, this.sink(625));
    else pages.forEach((page) => this.#add(this.#store.edited(page)));
  }

  finish(): Gathered {
    if (this.#squashers) return this.#voted(this.#squashers);
    const skipped = [...this.#collectors.values()].reduce((sum, collector) => sum + collector.skipped, 0);
    const { passedOver, overflowed } = this.#store;
    return { subpages: this.#store.pages(), passedOver, overflowed, skipped, isMerged: false, unplaced: 0 };
  }

  #add(sent: SentPage): void {
    if (this.#store.add(sent, this.#options.onPage !== undefined)) this.#options.onPage?.(sent.copy()());
  }

  #startMerging(): Record<625 | 525, PageSquasher> {
    if (this.#options.versions) this.#store = new PageStore(false);
    return (this.#squashers = { 625: new PageSquasher(), 525: new PageSquasher() });
  }

  /** Merging is far slower than collecting, so it starts only when it is needed, from what there is by then. */
  #watch(line: SlicedLine, lines: 625 | 525): void {
    if (this.#recent.push(line) > 2 * RECENT_LINES) this.#hasEarlier = this.#recent.splice(0, RECENT_LINES).length > 0;
    this.#likelyWrong = (1 - FORGETTING) * this.#likelyWrong + 1 - (line.confidence ?? 1);
    if (this.#likelyWrong <= POOR_PACKETS) return;
    const earlier = this.#hasEarlier ? this.#store.pages().flat().map(asPackets) : [];
    const squashers = this.#startMerging();
    send(earlier, { receive: (packet) => squashers[625].add(packet), interrupt: () => squashers[625].interrupt() });
    for (const recent of this.#recent.splice(0)) vote(squashers[lines], recent.bytes, recent);
  }

  /** Each content that the vote gives is sent once more, onto an empty page. */
  #voted(squashers: Record<625 | 525, PageSquasher>): Gathered {
    const { versions } = this.#options;
    const store = new PageStore(versions);
    let passedOver = 0;
    let unplaced = 0;
    for (const lines of [625, 525] as const) {
      let doubts: readonly Place[] = [];
      const collector = new PageCollector(lines, (subpage) => store.add(withDoubts(subpage, doubts)));
      for (const packet of squashers[lines].servicePackets()) collector.receive(packet);
      for (const page of squashers[lines].pages()) {
        doubts = doubtsOf(page, lines);
        if (versions || page.best) collector.replace(page.packets);
        else passedOver++;
      }
      unplaced += squashers[lines].unplaced;
    }
    return { subpages: store.pages(), passedOver, overflowed: false, skipped: 0, isMerged: true, unplaced };
  }
}

function vote(squasher: PageSquasher, packets: Uint8Array, sliced: SlicedLine | undefined): void {
  for (let at = 0; at < packets.length; at += PACKET_BYTES)
    squasher.add(packets.subarray(at, at + PACKET_BYTES), sliced?.confidence, sliced?.weights);
}

function send(pages: readonly Page[], sink: Omit<PacketSink, "lose">): void {
  const source = sendOnce(pages);
  for (let index = 0; index < source.length; index++) sink.receive(source.packet(index) as Uint8Array);
  sink.interrupt();
}

function withDoubts(sent: SentPage, doubts: readonly Place[]): SentPage {
  return {
    header: sent.header,
    fingerprint: () => sent.fingerprint(),
    copy() {
      const copy = sent.copy();
      return () => ({ ...copy(), ...(doubts.length > 0 && { doubts }) });
    },
  };
}
