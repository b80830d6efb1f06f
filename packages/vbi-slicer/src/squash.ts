/** Merges the copies of each page that a recording holds into one better than any of them. */
import { InputError } from "@tv/sim";
import {
  DATA_START,
  decodeHamming84,
  decodeHeader,
  magazineOf,
  NO_PAGE,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  TIME_COLUMN,
  UNREADABLE,
  type PageHeader,
} from "@tv/teletext";
import { codingOf, hasOddParity, isHammingByte } from "./packet-codes.js";

/** One content of a subpage, merged from its copies. */
export interface SquashedPage extends PageHeader {
  /** The header, and then the rows and packets 26 to 28 in order. */
  readonly packets: readonly Uint8Array[];
  /** For each of `packets`, the indexes of the bytes that remain in doubt. */
  readonly doubts: readonly (readonly number[])[];
  /** How often this content came. */
  readonly copies: number;
  /** True for one content of each subpage: the commonest, and the latest of equals. */
  readonly best: boolean;
}

interface Copy {
  readonly bytes: Uint8Array;
  readonly confidence: number;
}

/** One content of a subpage: the best copies of each of its packets, and how often it came. */
interface Version {
  readonly rows: Map<number, Copy[]>;
  sightings: number;
}

const MOST_COPIES = 9;
const MOST_VERSIONS = 16;
const MOST_SUBPAGES = 50_000;

/** Packets are copies of each other if no more than this share of what is not blank differs. */
const MOST_DIFFERENCE = 0.25;

/** A version is dropped as a stray if another came this many times as often. */
const STRAY_RATIO = 4;

/** The vote of a byte that breaks its code, against 1 for one that keeps it. */
const BROKEN_WEIGHT = 0.1;

const BLANK = 0x20;
const DESIGNATIONS = 16;

/** The share of the bytes that differ, of those that are sound in both packets of a pair and not blank in both. */
function difference(pairs: readonly (readonly [Uint8Array, Uint8Array])[]): number {
  let compared = 0;
  let different = 0;
  for (const [one, other] of pairs) {
    for (let index = DATA_START; index < one.length; index++) {
      if ((one[index] === BLANK && other[index] === BLANK) || !hasOddParity(one[index]) || !hasOddParity(other[index]))
        continue;
      compared++;
      different += +(one[index] !== other[index]);
    }
  }
  return different / Math.max(compared, 8);
}

function vote(copies: readonly Copy[]): Uint8Array {
  const { hammingBytes, text } = codingOf(copies[0].bytes);
  const weightOf = (copy: Copy): number => copy.confidence + 0.01;
  return copies[0].bytes.map((_, index) => {
    const isSound = (byte: number): boolean =>
      index < hammingBytes ? isHammingByte(byte) : !text || hasOddParity(byte);
    // Where every copy is broken, the majority of each bit may still be right.
    let majority = 0;
    for (let mask = 1; mask < 256; mask <<= 1) {
      if (copies.reduce((sum, copy) => sum + (copy.bytes[index] & mask ? 1 : -1) * weightOf(copy), 0) > 0)
        majority |= mask;
    }
    const votes = new Map([[majority, isSound(majority) ? BROKEN_WEIGHT : 0]]);
    for (const copy of copies) {
      const byte = copy.bytes[index];
      votes.set(byte, (votes.get(byte) ?? 0) + weightOf(copy) * (isSound(byte) ? 1 : BROKEN_WEIGHT / MOST_COPIES));
    }
    return [...votes].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
  });
}

/** Adds a copy to a list of the most confident ones. */
function keepBest(rows: Map<number, Copy[]>, key: number, copy: Copy): void {
  const copies = [copy, ...(rows.get(key) ?? [])].sort((a, b) => b.confidence - a.confidence);
  rows.set(key, copies.slice(0, MOST_COPIES));
}

const inOrder = <T>(map: Map<number, T>): [number, T][] => [...map].sort(([a], [b]) => a - b);

/**
 * Takes teletext packets in the order of their transmission, and gives each subpage once, every byte chosen by a vote
 * of its copies weighted by confidence. A subpage whose content changed is given once for each content.
 */
export class PageSquasher {
  /** How many packets could be given to no page. */
  unplaced = 0;
  /** By page and subcode, the latest version last. */
  readonly #subpages = new Map<number, Version[]>();
  /** The page that each magazine is sending. */
  readonly #open = new Map<number, { subpage: number; rows: Map<number, Copy> }>();
  /** The latest packets 29 and 30, which belong to no page. */
  readonly #loose = new Map<number, Uint8Array>();

  /** Takes the next packet, in the order sent, with its confidence from 0 to 1. */
  add(packet: Uint8Array, confidence = 1): void {
    const address = packetAddress(packet);
    if (packet.every((byte) => byte === 0)) return;
    if (address === UNREADABLE) return void this.unplaced++;
    const magazine = magazineOf(address);
    const number = packetNumberOf(address);
    const designation = number >= PacketNumber.enhancement ? decodeHamming84(packet[DATA_START]) : 0;
    if (designation === UNREADABLE || number > PacketNumber.serviceData) return;
    const bytes = Uint8Array.from(packet);
    if (number >= PacketNumber.magazineFormat) return void this.#loose.set(address * DESIGNATIONS + designation, bytes);
    if (number === PacketNumber.header) this.#start(magazine, packet);

    const rows = this.#open.get(magazine)?.rows;
    const key = number * DESIGNATIONS + designation;
    const earlier = rows?.get(key);
    // A second, different copy of a row means that the next page's header was lost.
    if (earlier && difference([[earlier.bytes, bytes]]) > MOST_DIFFERENCE) this.#close(magazine);
    else rows?.set(key, { bytes, confidence });
  }

  /** Ends every open page, as a gap in a recording or the end of one does. */
  interrupt(): void {
    for (const magazine of [...this.#open.keys()]) this.#close(magazine);
  }

  /** Packets 29 and 30, which belong to no page. */
  servicePackets(): Uint8Array[] {
    return inOrder(this.#loose).map(([, bytes]) => bytes);
  }

  /** Every distinct content, by page and subcode. Pages that were still being sent count as complete. */
  pages(): SquashedPage[] {
    this.interrupt();
    return inOrder(this.#subpages).flatMap(([, versions]) => {
      const best = versions.reduce((one, other) => (other.sightings >= one.sightings ? other : one));
      return versions.flatMap((version) => {
        const packets = inOrder(version.rows).map(([key, copies]) => {
          const packet = vote(copies);
          const time = Math.min(packet.length, DATA_START + TIME_COLUMN);
          // Each header has its own time.
          if (key === PacketNumber.header) packet.set(copies[0].bytes.subarray(time), time);
          return packet;
        });
        const header = decodeHeader(packets[0]);
        const doubts = packets.map(() => []);
        return header ? { ...header, packets, doubts, copies: version.sightings, best: version === best } : [];
      });
    });
  }

  /** The service's own packets, and then those of every content that is not a stray. */
  *packets(): Generator<Uint8Array> {
    const pages = this.pages();
    const keyOf = ({ page, subcode }: PageHeader): number => page * 2 ** 16 + subcode;
    const most = new Map(pages.filter(({ best }) => best).map((page) => [keyOf(page), page.copies]));
    yield* this.servicePackets();
    for (const page of pages) if (page.copies * STRAY_RATIO > (most.get(keyOf(page)) ?? 0)) yield* page.packets;
  }

  #start(magazine: number, packet: Uint8Array): void {
    this.#close(magazine);
    const header = decodeHeader(packet);
    if (!header || (header.page & NO_PAGE) === NO_PAGE) return;
    this.#open.set(magazine, { subpage: header.page * 2 ** 16 + header.subcode, rows: new Map() });
  }

  #close(magazine: number): void {
    const page = this.#open.get(magazine);
    if (!page) return;
    this.#open.delete(magazine);
    const versions = this.#subpages.get(page.subpage) ?? [];
    if (this.#subpages.set(page.subpage, versions).size > MOST_SUBPAGES) {
      throw new InputError(`there are more than ${MOST_SUBPAGES} subpages to squash; split the recording`);
    }
    const differences = versions.map(({ rows }) =>
      difference(
        [...page.rows].flatMap(([key, { bytes }]) => {
          const known = key === PacketNumber.header ? undefined : rows.get(key);
          return known ? [[bytes, known[0].bytes] as const] : [];
        }),
      ),
    );
    const least = Math.min(...differences);
    const version =
      least <= MOST_DIFFERENCE
        ? versions.splice(differences.lastIndexOf(least), 1)[0]
        : { rows: new Map<number, Copy[]>(), sightings: 0 };
    if (versions.length >= MOST_VERSIONS) {
      const fewest = Math.min(...versions.map(({ sightings }) => sightings));
      versions.splice(
        versions.findIndex(({ sightings }) => sightings === fewest),
        1,
      );
    }
    versions.push(version);
    version.sightings++;
    for (const [key, copy] of page.rows) keepBest(version.rows, key, copy);
  }
}
