/** A subpage that was found in a recording, in each form that a program may want. */
import type { Cell } from "@tv/osd-display";
import { hex } from "@tv/sim";
import type { Page } from "@tv/teletext";
import type { Picture } from "@tv/video";
import { markDoubts } from "./doubts.js";
import { asPackets, type StoredPage } from "./stored-page.js";
import { cellsOf, pictureOf, textOf, type PageText } from "./viewer.js";

/** A line of `tv pages --json`. */
export interface PageJson extends PageText {
  readonly page: string;
  readonly subpage: string;
  readonly version?: number;
  readonly doubts?: RecordedPage["doubts"];
}

/** One content of a subpage. Nothing is decoded until it is asked for. */
export class RecordedPage {
  /** Three hexadecimal digits, such as `101`. */
  readonly number: string;
  /** The subcode as four digits, such as `0002`. */
  readonly subpage: string;
  /** From 1, where several contents of the subpage were kept. */
  readonly version: number | undefined;
  readonly #stored: StoredPage;
  #text: string[] | undefined;

  /** @param page - Any subpage of `@tv/teletext`, as from `readTti` or from {@link toPage}. */
  constructor(page: Page, version?: number) {
    this.number = hex(page.page, 3);
    this.subpage = hex(page.subcode, 4);
    this.version = version;
    this.#stored = page;
  }

  /** Such as `101/0002`, or `101/0002 v3`. */
  get name(): string {
    return `${this.number}/${this.subpage}${this.version ? ` v${this.version}` : ""}`;
  }

  /** The 25 rows, each of 40 code points. Mosaics are Unicode block characters, and concealed text is included. */
  get text(): readonly string[] {
    return (this.#text ??= textOf(this.#stored).text);
  }

  /** The row and column, from 0, of each character that merging its copies left in doubt. */
  get doubts(): readonly (readonly [row: number, column: number])[] {
    return this.#stored.doubts ?? [];
  }

  /** The 25 rows of 40 cells, with their colours and attributes. */
  cells(): Cell[][] {
    return markDoubts(this.#stored, cellsOf(this.#stored));
  }

  /** The screen, at 768 × 576. `reuse` is an earlier picture, which is overwritten. */
  picture({ reveal = false, reuse }: { reveal?: boolean; reuse?: Picture } = {}): Picture {
    return pictureOf(this.#stored, reveal, reuse);
  }

  /** Its header and packets as plain data, for `writeTti`, a `Carousel` or `postMessage`. */
  toPage(): Page {
    return asPackets(this.#stored);
  }

  toJSON(): PageJson {
    const { number: page, subpage, version, doubts } = this;
    return {
      page,
      subpage,
      ...(version && { version }),
      ...textOf(this.#stored),
      ...(doubts.length > 0 && { doubts }),
    };
  }
}
