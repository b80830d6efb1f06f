/** The contents that each subpage has had, over all the inputs of a job. */
import { InputError } from "@tv/sim";
import { PacketNumber, type Page, type PageHeader } from "@tv/teletext";
import { MOST_SUBPAGES } from "./collector.js";
import { blockOf, fingerprintOf, fingerprintOfPacket, numberOf, subpageKey, type StoredPage } from "./stored-page.js";

/** Contents that are not kept are counted up to this many for a subpage, as each costs memory. */
const MOST_COUNTED = 32;

/** A subpage as it has just been sent. */
export interface SentPage {
  readonly header: PageHeader;
  fingerprint(): number;
  copy(): () => StoredPage;
}

interface History {
  last: SentPage;
  /** By fingerprint, in the order first seen. */
  readonly contents: Map<number, (() => StoredPage) | undefined>;
}

export class PageStore {
  /** Whether a subpage had more contents than were counted. */
  overflowed = false;
  readonly #keepsVersions: boolean;
  readonly #subpages = new Map<number, History>();
  /** By magazine: the packets 29 in an editor's files, which count for the whole magazine. */
  readonly #formats = new Map<number, Uint8Array[]>();
  #contents = 0;

  constructor(keepsVersions: boolean) {
    this.#keepsVersions = keepsVersions;
  }

  get subpages(): number {
    return this.#subpages.size;
  }

  /** How many distinct contents `pages` leaves out. */
  get passedOver(): number {
    return this.#keepsVersions ? 0 : this.#contents - this.subpages;
  }

  /** Says whether the content is new; of a subpage that has had very many, only if it must. */
  add(sent: SentPage, mustTell = false): boolean {
    const key = subpageKey(sent.header);
    let history = this.#subpages.get(key);
    if (!history) this.#subpages.set(key, (history = { last: sent, contents: new Map() }));
    history.last = sent;
    const isFull = !this.#keepsVersions && history.contents.size === MOST_COUNTED;
    if (isFull && this.overflowed && !mustTell) return false;
    const fingerprint = sent.fingerprint();
    if (history.contents.has(fingerprint)) return false;
    if (isFull) return (this.overflowed = true);
    if (++this.#contents > MOST_SUBPAGES && this.#keepsVersions) {
      throw new InputError(`there are more than ${MOST_SUBPAGES} versions; --squash merges those that differ by noise`);
    }
    history.contents.set(fingerprint, this.#keepsVersions ? sent.copy() : undefined);
    return true;
  }

  /** A page from an editor's file, in the form that `add` takes. */
  edited(page: Page): SentPage {
    const numbered = (number: number): Uint8Array[] => page.packets.filter((packet) => numberOf(packet) === number);
    const magazine = page.page >> 8;
    const formats = numbered(PacketNumber.magazineFormat);
    if (formats.length > 0) this.#formats.set(magazine, formats);
    return {
      header: page,
      fingerprint: () =>
        numbered(PacketNumber.enhancement).reduce(
          (sum, packet) => (sum + fingerprintOfPacket(packet)) | 0,
          fingerprintOf(new Int32Array(blockOf(page).buffer)),
        ),
      copy: () => () => ({ ...page, packets: [...page.packets, ...(this.#formats.get(magazine) ?? [])] }),
    };
  }

  /** Each subpage in order, with its last content or with all. */
  pages(): StoredPage[][] {
    return [...this.#subpages]
      .sort(([a], [b]) => a - b)
      .map(([, { last, contents }]) =>
        this.#keepsVersions ? [...contents.values()].flatMap((copy) => copy?.() ?? []) : [last.copy()()],
      );
  }
}
