/** What a teletext service says of itself, and how well it was received. */
import { hex } from "@tv/sim";
import { DATA_START, decodeHeader, HEADER_CONTROL_BYTES, NO_PAGE, type AnnouncedTeletext } from "@tv/teletext";
import { countParity, type SlicedLine } from "@tv/vbi-slicer";
import { SubtitleReader } from "../captions/teletext-subtitles.js";
import type { PacketFeed, PacketSink } from "../packets.js";
import { MOST_SUBPAGES } from "../pages/collector.js";
import { subpageKey } from "../pages/stored-page.js";
import { serviceDataOf, textOfCodes, type ProgrammeLabel } from "../station-data.js";
import type { RecordingInfo, SubtitlePageInfo } from "./facts.js";
import { Votes } from "./votes.js";

/** A time is believed once the next one that is sent follows it this closely. */
const NEXT_TIME_MILLISECONDS = 5000;

export class TeletextSurvey implements PacketSink {
  packets = 0;
  readonly labels = new Votes<ProgrammeLabel>();
  readonly #subtitles: SubtitleReader;
  readonly #subpages = new Set<number>();
  readonly #station = new Votes<string>();
  readonly #network = new Votes<string>();
  readonly #offset = new Votes<number>();
  #start: { time: Date; isBelieved: boolean } | undefined;
  #header = { text: "", errors: Infinity };
  #textBytes = 0;
  #validBytes = 0;

  constructor(clock: Pick<PacketFeed, "lines" | "seconds">) {
    this.#subtitles = new SubtitleReader(clock);
  }

  get parity(): number | undefined {
    return this.#textBytes > 0 ? this.#validBytes / this.#textBytes : undefined;
  }

  receive(packet: Uint8Array, sliced?: SlicedLine): void {
    this.packets++;
    this.#subtitles.receive(packet);
    const { textBytes, valid } = countParity(sliced?.unrepaired ?? packet);
    this.#textBytes += textBytes;
    this.#validBytes += valid;
    const header = decodeHeader(packet);
    if (!header) return this.#takeServiceData(packet);
    this.#subtitles.discard();
    if ((header.page & NO_PAGE) === NO_PAGE) return;
    if (this.#subpages.size < MOST_SUBPAGES) this.#subpages.add(subpageKey(header));
    if (textBytes - valid >= this.#header.errors) return;
    const text = textOfCodes(packet.subarray(DATA_START + HEADER_CONTROL_BYTES));
    if (text) this.#header = { text, errors: textBytes - valid };
  }

  lose(): void {
    this.#subtitles.lose();
  }

  interrupt(): void {
    this.#subtitles.interrupt();
  }

  /** @param pids - Those that were read. */
  facts(announced: readonly AnnouncedTeletext[] = [], pids: readonly number[] = []): Partial<RecordingInfo> {
    if (this.packets === 0) return {};
    this.interrupt();
    const [date, time] = this.#start?.time.toISOString().split(/[T.]/) ?? [];
    const network = this.#network.commonest;
    return {
      station: this.#station.commonest,
      network: network === "0000" ? undefined : network,
      date,
      time,
      utcOffset: date === undefined ? undefined : this.#offset.commonest,
      header: this.#header.text || undefined,
      pages: new Set(Array.from(this.#subpages, (key) => key >> 16)).size,
      subpages: this.#subpages.size,
      subtitlePages: this.#subtitlePages(announced, pids),
    };
  }

  #subtitlePages(announced: readonly AnnouncedTeletext[], pids: readonly number[]): SubtitlePageInfo[] {
    const seen = new Map(Array.from(this.#subtitles.pages, ([page, { hasText }]) => [page, hasText]));
    const listed = announced.flatMap(({ pid, pages }) =>
      pages
        .filter(({ kind }) => kind.endsWith("subtitles"))
        .map(({ page, language, kind }): SubtitlePageInfo => {
          const hasText = pids.includes(pid) ? (seen.get(page) ?? false) : undefined;
          return { page: hex(page, 3), language, hardOfHearing: kind !== "subtitles", pid, hasText };
        }),
    );
    const isListed = (page: string): boolean => listed.some((it) => it.page === page && it.hasText !== undefined);
    const others = Array.from(seen, ([page, hasText]) => ({ page: hex(page, 3), hasText })).filter(
      ({ page }) => !isListed(page),
    );
    return [...listed, ...others].sort((a, b) => parseInt(a.page, 16) - parseInt(b.page, 16));
  }

  #takeServiceData(packet: Uint8Array): void {
    const data = serviceDataOf(packet);
    if (!data) return;
    const { station, network, utcOffset, label, time } = data;
    this.#station.add(station);
    this.#network.add(network);
    this.#offset.add(utcOffset);
    this.labels.add(label);
    const start = this.#start;
    if (!time || start?.isBelieved) return;
    const later = start ? time.getTime() - start.time.getTime() : NaN;
    this.#start =
      start && later >= 0 && later < NEXT_TIME_MILLISECONDS
        ? { ...start, isBelieved: true }
        : { time, isBelieved: false };
  }
}
