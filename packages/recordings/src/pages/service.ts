/** One teletext service, gathered from any number of inputs, and with `squash` from a vote of their copies. */
import { PACKET_BYTES, sendOnce, type Page } from "@tv/teletext";
import { PageSquasher } from "@tv/vbi-slicer";
import type { PacketSink } from "../packets.js";
import { PageCollector } from "./collector.js";
import { PageStore, type SentPage } from "./page-store.js";
import type { StoredPage } from "./stored-page.js";

export interface ServiceOptions {
  readonly squash: boolean;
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
  /** How many packets were beyond repair, or belonged to no page. */
  readonly skipped: number;
}

interface Receiver {
  readonly collector: PageCollector;
  readonly squasher?: PageSquasher;
}

export class Service {
  readonly #options: ServiceOptions;
  readonly #store: PageStore;
  /** The packets of 625 lines and of 525 have different forms. */
  readonly #receivers = new Map<625 | 525, Receiver>();

  constructor(options: ServiceOptions) {
    this.#options = options;
    this.#store = new PageStore(options.versions && !options.squash);
  }

  /** How many have been seen so far. */
  get subpages(): number {
    return this.#store.subpages;
  }

  sink(lines: 625 | 525): PacketSink {
    const { collector, squasher } = this.#receiver(lines);
    if (!squasher) return collector;
    return {
      receive(packets, sliced) {
        collector.receive(packets);
        for (let at = 0; at < packets.length; at += PACKET_BYTES) {
          squasher.add(packets.subarray(at, at + PACKET_BYTES), sliced?.confidence);
        }
      },
      lose: () => collector.lose(),
      interrupt() {
        collector.interrupt();
        squasher.interrupt();
      },
    };
  }

  /** Takes the pages of an editor's file. */
  addPages(pages: readonly Page[]): void {
    if (!this.#options.squash) return pages.forEach((page) => this.#add(this.#store.edited(page)));
    const [sink, source] = [this.sink(625), sendOnce(pages)];
    for (let index = 0; index < source.length; index++) sink.receive(source.packet(index) as Uint8Array);
    sink.interrupt();
  }

  finish(): Gathered {
    const skipped = [...this.#receivers.values()].reduce((sum, { collector }) => sum + collector.skipped, 0);
    const { passedOver, overflowed } = this.#store;
    return this.#options.squash
      ? { ...this.#voted(), overflowed: false, skipped }
      : { subpages: this.#store.pages(), passedOver, overflowed, skipped };
  }

  #receiver(lines: 625 | 525): Receiver {
    const receiver = this.#receivers.get(lines) ?? {
      collector: new PageCollector(lines, (subpage) => this.#add(subpage)),
      squasher: this.#options.squash ? new PageSquasher() : undefined,
    };
    this.#receivers.set(lines, receiver);
    return receiver;
  }

  #add(sent: SentPage): void {
    if (this.#store.add(sent)) this.#options.onPage?.(sent.copy()());
  }

  /** Each content that the vote gives is sent once more, onto an empty page. */
  #voted(): Pick<Gathered, "subpages" | "passedOver"> {
    const { versions } = this.#options;
    const store = new PageStore(versions);
    let passedOver = 0;
    for (const [lines, { squasher }] of this.#receivers) {
      const collector = new PageCollector(lines, (subpage) => store.add(subpage));
      for (const packet of squasher?.servicePackets() ?? []) collector.receive(packet);
      for (const { packets, best } of squasher?.pages() ?? []) {
        if (versions || best) collector.replace(packets);
        else passedOver++;
      }
    }
    return { subpages: store.pages(), passedOver };
  }
}
