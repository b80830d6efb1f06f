/**
 * Teletext subtitles (EN 300 706, 9.3.1.3 and 12.2): the boxed text of a page, from when its rows arrive until a header
 * brings something else. Left out: double height and width, which a subtitle file has no use for.
 */
import type { Cue, CueRow } from "@tv/captions";
import { hex, InputError } from "@tv/sim";
import { Control, magazineOf, packetAddress, PacketNumber, packetNumberOf, TABULATION_BIT } from "@tv/teletext";
import type { PacketFeed, PacketSink } from "../packets.js";
import { withCharacterSet, type Charset } from "../pages/character-set.js";
import { PageCollector } from "../pages/collector.js";
import type { Subpage } from "../pages/subpage.js";
import { cellsOf } from "../pages/viewer.js";
import type { CueBatch } from "./formats.js";
import { spansOf } from "./screen-lines.js";

const SCREEN = { rows: 24, columns: 40 };
/** Text that is on the screen as the input ends is given at least this long. */
const LAST_CUE_SECONDS = 1;
/** Once two pages have had subtitles, others are waited for this long. */
const LISTING_SECONDS = 120;

function boxedRows(subpage: Subpage, charset?: Charset): CueRow[] {
  return cellsOf(withCharacterSet(subpage.copy()(), charset)).flatMap((cells, row) => {
    if (row === 0 || cells.every(({ box }) => box === "none")) return [];
    const seen = cells
      .filter(({ across }) => across === 0)
      .map((cell) => (cell.box === "none" || cell.conceal || cell.down > 0 ? { ...cell, character: " " } : cell));
    const { column, spans } = spansOf(seen);
    return spans.length > 0 ? [{ row, column, spans }] : [];
  });
}

/** The cues of one page. */
class PageCues {
  /** Those that have ended and have not been taken. */
  readonly cues: Cue[] = [];
  count = 0;
  /** Of the page as it was last shown. */
  fingerprint: number | undefined;
  #open: { startSeconds: number; rows: CueRow[]; text: string } | undefined;

  get hasText(): boolean {
    return this.count > 0 || this.#open !== undefined;
  }

  show(rows: CueRow[], headerSeconds: number, startSeconds: number): void {
    const text = JSON.stringify(rows);
    if (text === this.#open?.text) return;
    this.end(headerSeconds);
    if (rows.length > 0) this.#open = { startSeconds, rows, text };
  }

  end(endSeconds: number, leastSeconds = 0): void {
    const open = this.#open;
    this.#open = undefined;
    if (!open) return;
    const { startSeconds, rows } = open;
    endSeconds = Math.max(endSeconds, startSeconds + leastSeconds);
    if (endSeconds <= startSeconds) return;
    this.cues.push({ startSeconds, endSeconds, rows, screen: SCREEN });
    this.count++;
  }
}

/** Makes cues of a page, or of every page whose header says that it is subtitles. */
export class SubtitleReader implements PacketSink {
  readonly pages = new Map<number, PageCues>();
  readonly #feed: Pick<PacketFeed, "lines" | "seconds">;
  readonly #collector: PageCollector;
  /** By magazine: when its last header came, and the first packet after that. */
  readonly #headerSeconds: number[] = [];
  readonly #rowSeconds: (number | undefined)[] = [];

  constructor(feed: Pick<PacketFeed, "lines" | "seconds">, wanted?: number, charset?: Charset) {
    this.#feed = feed;
    const onPage = (subpage: Subpage): void => {
      const { page } = subpage.header;
      const cues = this.pages.get(page) ?? new PageCues();
      const headerSeconds = this.#headerSeconds[page >> 8];
      this.pages.set(page, cues);
      // Decoding is slow, and most transmissions repeat the last.
      if (cues.fingerprint === subpage.fingerprint()) return;
      cues.fingerprint = subpage.fingerprint();
      cues.show(boxedRows(subpage, charset), headerSeconds, this.#rowSeconds[page >> 8] ?? headerSeconds);
    };
    // The page that clears a subtitle does not always say what it is.
    const wants = (page: number, control: number): boolean =>
      page === wanted || (control & Control.subtitle) !== 0 || this.pages.has(page);
    this.#collector = new PageCollector(feed.lines, onPage, wants);
  }

  /** The pages that have had any subtitle, in order. */
  get withText(): number[] {
    return [...this.pages].flatMap(([page, { hasText }]) => (hasText ? page : [])).sort((a, b) => a - b);
  }

  receive(packet: Uint8Array): void {
    this.#collector.receive(packet);
    const address = packetAddress(packet);
    const short = this.#feed.lines === 525;
    if (address < 0 || (short && address & TABULATION_BIT)) return;
    const magazine = short ? address & 3 || 4 : magazineOf(address);
    const isHeader = packetNumberOf(address) === PacketNumber.header;
    if (isHeader) this.#headerSeconds[magazine] = this.#feed.seconds;
    this.#rowSeconds[magazine] = isHeader ? undefined : (this.#rowSeconds[magazine] ?? this.#feed.seconds);
  }

  lose(): void {
    this.#collector.lose();
  }

  interrupt(): void {
    this.#collector.interrupt();
  }

  /** Forgets the cues that have ended. */
  discard(): void {
    for (const { cues } of this.pages.values()) cues.length = 0;
  }

  /** The input has ended. */
  finish(): void {
    this.interrupt();
    for (const cues of this.pages.values()) cues.end(this.#feed.seconds, LAST_CUE_SECONDS);
  }
}

const listed = (pages: readonly number[]): string => pages.map((page) => hex(page, 3)).join(", ");

export interface SubtitleChoice {
  readonly page?: number;
  readonly charset?: Charset;
  readonly isStopped: () => boolean;
  readonly warn: (message: string) => void;
}

/** A page's cues as they end. With no page, those of the only subtitle page, which is known when the input ends. */
export function* decodeSubtitles(
  feed: PacketFeed,
  { page, charset, isStopped, warn }: SubtitleChoice,
): Generator<CueBatch> {
  const reader = new SubtitleReader(feed, page, charset);
  const take = (from?: number): Cue[] => reader.pages.get(from ?? -1)?.cues.splice(0) ?? [];
  for (let fraction = 0, deadline = Infinity; fraction < 1 && feed.seconds < deadline && !isStopped();) {
    fraction = feed.step(reader);
    yield { fraction, cues: take(page) };
    if (page !== undefined) reader.discard();
    else if (reader.withText.length > 1) deadline = Math.min(deadline, feed.seconds + LISTING_SECONDS);
  }
  reader.finish();
  const { withText } = reader;
  const chosen = page ?? withText.at(0);
  if (page === undefined && withText.length > 1) {
    throw new InputError(`there are subtitles on pages ${listed(withText)}; choose one with --page`);
  }
  const others = withText.length > 0 ? `; there are subtitles on ${listed(withText)}` : "";
  if (page !== undefined && !reader.pages.has(page) && !isStopped()) {
    throw new InputError(`there is no page ${hex(page, 3)}${others}`);
  }
  const idle = [...reader.pages.keys()].filter((it) => !withText.includes(it)).sort((a, b) => a - b);
  if (chosen === undefined) {
    const empty = idle.length > 0 ? `, though page ${listed(idle)} is for them` : "";
    warn(`no teletext subtitles were found${empty}; --page names a page that is not marked as subtitles`);
  } else if (!withText.includes(chosen)) warn(`page ${hex(chosen, 3)} has no boxed text${others}`);
  else if (page === undefined && idle.length > 0)
    warn(`took page ${hex(chosen, 3)}, as there is no text on ${listed(idle)}`);
  feed.warnings().forEach((message) => warn(message));
  yield { fraction: 1, cues: take(chosen) };
}
