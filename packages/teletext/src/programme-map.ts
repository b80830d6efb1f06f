/**
 * The teletext PIDs that a transport stream's programme map tables announce (ISO/IEC 13818-1, 2.4.4.8; EN 300 468,
 * 6.2.43). A map is known by its table number and its CRC, so the association table is not needed.
 */
import { magazineOf } from "./packet.js";
import { pidAt, type Payload } from "./transport-packets.js";

const MAP_TABLE = 0x02;
/** A section opens with its table number and a length; so does a descriptor, in two bytes. */
const SECTION_HEAD = 3;
const DESCRIPTOR_HEAD = 2;
/** In a map: the byte whose lowest bit says that it applies now, and the length of the programme's own descriptors. */
const CURRENT = 5;
const PROGRAMME_NUMBER = 3;
const PROGRAMME_LENGTH = 10;
/** For each stream: its type, its PID and the length of its descriptors. */
const STREAM_HEAD = 5;
const TELETEXT_DESCRIPTORS = [0x46, 0x56];
/** Such a descriptor's entries: a language, a kind of page with a magazine, and the page's tens and units. */
const ENTRY_BYTES = 5;
const PAGE_KINDS = ["other", "initial", "subtitles", "information", "schedule", "hard-of-hearing subtitles"] as const;
const CRC_BYTES = 4;
const CRC_POLYNOMIAL = 0x04c11db7;

const lengthAt = (bytes: Uint8Array, at: number): number => ((bytes[at] & 0x0f) << 8) | bytes[at + 1];

function passesCrc(section: Uint8Array): boolean {
  let crc = -1;
  for (const byte of section) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ CRC_POLYNOMIAL : crc << 1;
  }
  return crc === 0;
}

/** The teletext that a programme map announces on a PID. */
export interface AnnouncedTeletext {
  readonly pid: number;
  readonly programme: number;
  /** Each with its page from 100H to 8FFH, and its language as three letters of ISO 639. */
  readonly pages: readonly { page: number; language: string; kind: (typeof PAGE_KINDS)[number] }[];
}

/** The pages in a stream's descriptors; nothing if none of those is for teletext. */
function announcedPages(descriptors: Uint8Array): AnnouncedTeletext["pages"] | undefined {
  let pages: AnnouncedTeletext["pages"][number][] | undefined;
  for (let at = 0; at < descriptors.length; at += DESCRIPTOR_HEAD + descriptors[at + 1]) {
    if (!TELETEXT_DESCRIPTORS.includes(descriptors[at])) continue;
    pages ??= [];
    const entries = descriptors.subarray(at + DESCRIPTOR_HEAD, at + DESCRIPTOR_HEAD + descriptors[at + 1]);
    for (let entry = 0; entry + ENTRY_BYTES <= entries.length; entry += ENTRY_BYTES) {
      const language = String.fromCharCode(...entries.subarray(entry, entry + 3)).replace(/[^a-z]/gi, "");
      const page = (magazineOf(entries[entry + 3]) << 8) | entries[entry + 4];
      pages.push({ page, language, kind: PAGE_KINDS[entries[entry + 3] >> 3] ?? "other" });
    }
  }
  return pages;
}

export class ProgrammeMaps {
  /** In the order in which they were announced. */
  readonly teletextPids: number[] = [];
  /** By PID: the latest announcement, and how many there have been. */
  readonly #announced = new Map<number, AnnouncedTeletext & { count: number }>();
  /** By programme: the PIDs in its latest map, and those of them with teletext. */
  readonly #programmes = new Map<number, { pids: number[]; teletext: number[] }>();
  /** By PID: the start of a map that goes on in the next packet. */
  readonly #unfinished = new Map<number, Uint8Array>();

  get announced(): AnnouncedTeletext[] {
    return Array.from(this.#announced.values(), ({ pid, programme, pages }) => ({ pid, programme, pages }));
  }

  announcementsOf(pid: number): number {
    return this.#announced.get(pid)?.count ?? 0;
  }

  /** All the PIDs of the programme that has teletext on this one. */
  siblingsOf(pid: number): readonly number[] | undefined {
    return this.#programmes.get(this.#announced.get(pid)?.programme ?? -1)?.pids;
  }

  /** Where a programme's teletext is now, if it has left this PID. */
  successorOf(pid: number): number | undefined {
    const teletext = this.#programmes.get(this.#announced.get(pid)?.programme ?? -1)?.teletext;
    return teletext?.includes(pid) ? undefined : teletext?.[0];
  }

  receive({ pid, starts, bytes, start, end }: Payload): void {
    if (start >= end) return;
    // Where a table starts, the first byte counts those that still belong to the last one.
    const next = starts ? Math.min(start + 1 + bytes[start], end) : end;
    const earlier = this.#unfinished.get(pid);
    if (earlier) this.#read(pid, Uint8Array.of(...earlier, ...bytes.subarray(starts ? start + 1 : start, next)));
    if (next < end && bytes[next] === MAP_TABLE) this.#read(pid, bytes.slice(next, end));
  }

  #read(pid: number, bytes: Uint8Array): void {
    const length = SECTION_HEAD + lengthAt(bytes, 1);
    if (bytes.length < length) return void this.#unfinished.set(pid, bytes);
    this.#unfinished.delete(pid);
    if (!(bytes[CURRENT] & 1) || !passesCrc(bytes.subarray(0, length))) return;
    const programme = (bytes[PROGRAMME_NUMBER] << 8) | bytes[PROGRAMME_NUMBER + 1];
    const [pids, teletext]: number[][] = [[], []];
    this.#programmes.set(programme, { pids, teletext });
    let at = PROGRAMME_LENGTH + 2 + lengthAt(bytes, PROGRAMME_LENGTH);
    while (at + STREAM_HEAD <= length - CRC_BYTES) {
      const end = at + STREAM_HEAD + lengthAt(bytes, at + 3);
      const stream = pidAt(bytes, at + 1);
      const pages = announcedPages(bytes.subarray(at + STREAM_HEAD, end));
      pids.push(stream);
      if (pages) {
        teletext.push(stream);
        if (!this.#announced.has(stream)) this.teletextPids.push(stream);
        this.#announced.set(stream, { pid: stream, programme, pages, count: this.announcementsOf(stream) + 1 });
      }
      at = end;
    }
  }
}
