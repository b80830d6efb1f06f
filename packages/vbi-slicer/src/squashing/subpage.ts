/** All that was received of one subpage: the variants of each of its packets, and the versions that they make up. */
import {
  Control,
  DATA_START,
  encodeHeader,
  HEADER_CONTROL_BYTES,
  controlOfNibbles,
  decodeHamming84,
  TIME_COLUMN,
  type PageHeader,
} from "@tv/teletext";
import type { Copy } from "./copies.js";
import type { Decided } from "./decide.js";
import type { PageAddress } from "./headers.js";
import type { HiddenNoise } from "./hidden-noise.js";
import { packetOf } from "./slots.js";
import type { Transmission } from "./transmissions.js";
import { Slot, type Variant } from "./variants.js";
import {
  bestOf,
  compareRows,
  completeRows,
  mergeVersions,
  settleVersions,
  type Habits,
  type Version,
} from "./versions.js";
import { Votes, type SoftPacket } from "./votes.js";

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

const CLOCK_START = DATA_START + TIME_COLUMN;
const TEXT_START = DATA_START + HEADER_CONTROL_BYTES;

/** A transmission is compared with this many of the latest versions. They are settled when twice as many are new. */
const LATEST_VERSIONS = 32;

/** How many of the latest headers and clocks are kept for later copies to join. */
const LATEST_HEADERS = 4;

/** A copy with weights for only some of its bytes. */
function partOf(copy: Copy, from: number, to: number): Copy {
  return {
    ...copy,
    weights: copy.weights
      .slice()
      .fill(0, 0, 8 * from)
      .fill(0, 8 * to),
  };
}

function controlOf(header: Uint8Array): number {
  return controlOfNibbles(
    header.slice(DATA_START, TEXT_START).reduce<number[]>((all, byte) => [...all, decodeHamming84(byte)], []),
  );
}

export class Subpage implements PageAddress {
  page: number;
  subcode: number;
  /** The sum of all its headers. */
  readonly headerVotes: Votes;
  copies = 0;
  readonly #hidden: HiddenNoise;
  readonly #slots = new Map<number, Slot>();
  readonly #headers = new Slot();
  readonly #clocks = new Slot();
  /** The latest to be seen last. */
  #versions: Version[] = [];
  #settledVersions = 0;
  #packets = 0;
  #noiseSum = 0;

  constructor({ page, subcode }: PageAddress, header: Copy, hidden: HiddenNoise) {
    this.page = page;
    this.subcode = subcode;
    this.headerVotes = new Votes({ bytes: header.bytes, weights: new Int8Array(header.weights.length) });
    this.#hidden = hidden;
  }

  /** How many packets it was made from. */
  get packets(): number {
    return this.#packets;
  }

  /** The share of their bytes that were likely wrong. */
  get noise(): number {
    return Math.max(this.#noiseSum / this.#packets, this.#hidden.noise);
  }

  /** The rows of its commonest version. */
  get usualRows(): ReadonlyMap<number, SoftPacket> {
    return bestOf(this.#versions, ({ copies, rows }) => copies * rows.size)?.rows ?? new Map();
  }

  /** How many of some rows it is known to have, and how many it has only others in place of. */
  compare(rows: ReadonlyMap<number, SoftPacket>): { same: number; different: number } {
    const known = [...rows].filter(([slot]) => this.#slots.has(slot));
    const same = known.filter(([slot, row]) => this.#slots.get(slot)?.hasHeld(row, this.#hidden.noise)).length;
    return { same, different: known.length - same };
  }

  add({ header, rows: copies }: Transmission): void {
    const time = this.copies++;
    this.headerVotes.add(header);
    this.#packets += 1 + copies.size;
    this.#noiseSum += header.noise;
    const matches = new Map<number, Variant | undefined>();
    for (const [slot, copy] of copies) matches.set(slot, this.#slotAt(slot).match(copy));
    const likeness = (other: Version): number => {
      const { same, different } = compareRows(matches, other.rows);
      return same - different + Math.log(other.copies) - (other.rows.size - same) / 100;
    };
    const nearest = bestOf(this.#versions.slice(-LATEST_VERSIONS), likeness);

    const rows = new Map<number, Variant>();
    for (const [number, copy] of copies) {
      const slot = this.#slotAt(number);
      const expected = nearest?.rows.get(number);
      const match = matches.get(number);
      rows.set(
        number,
        slot.add(copy, match && match !== expected ? (slot.match(copy, expected) ?? match) : match, time, this.#hidden),
      );
      this.#noiseSum += copy.noise;
    }
    const [text, clock] = [partOf(header, TEXT_START - 5, CLOCK_START), partOf(header, CLOCK_START, Infinity)];
    this.#addVersion({
      rows,
      header: this.#addPart(this.#headers, text, time),
      clock: this.#addPart(this.#clocks, clock, time),
      copies: 1,
      first: time,
      last: time,
    });
  }

  /** Takes over the copies of a subpage that was this one, misread. */
  absorb(other: Subpage): void {
    other.#settle();
    // When they came among this one's copies is not known.
    const scattered = { first: 0, last: this.copies };
    for (const [number, { variants }] of other.#slots)
      this.#slotAt(number).variants.unshift(...variants.map((variant) => Object.assign(variant, scattered)));
    const { header, clock } = this.#versions[0];
    for (const version of other.#versions) this.#versions.push({ ...version, ...scattered, header, clock });
    this.headerVotes.add(other.headerVotes);
    this.copies += other.copies;
    this.#packets += other.#packets;
    this.#noiseSum += other.#noiseSum;
  }

  /** Every distinct content, in the order first seen. */
  contents(): SquashedPage[] {
    const habits = this.#settle();
    const versions = [...this.#versions].sort((a, b) => a.first - b.first);
    const distinct = new Map<string, { version: Version; rows: Decided[]; copies: number }>();
    for (const version of versions) {
      const slots = [...completeRows(version, versions, habits)].sort(([a], [b]) => a - b);
      const rows = slots.map(([slot, variant]) => packetOf(variant, this.page >> 8, slot));
      const key = versions.length > 1 ? rows.map(({ bytes }) => String.fromCharCode(...bytes)).join("") : "";
      distinct.set(key, { version, rows, copies: version.copies + (distinct.get(key)?.copies ?? 0) });
    }
    const best = bestOf(distinct.values(), ({ version, copies }) => copies + version.last / (this.copies + 1));
    return Array.from(distinct.values(), (content) => {
      const header = this.#headerOf(content.version);
      const all = [header, ...content.rows];
      const { page, subcode } = this;
      const [packets, doubts] = [all.map(({ bytes }) => bytes), all.map(({ doubts }) => doubts)];
      return {
        page,
        subcode,
        control: controlOf(header.bytes),
        packets,
        doubts,
        copies: content.copies,
        best: content === best,
      };
    });
  }

  #headerOf({ header, clock }: Version): Decided {
    const [text, time] = [header, clock].map((part) => packetOf(part.current, this.page >> 8, 0));
    const { page, subcode } = this;
    const bytes = text.bytes;
    bytes.set(encodeHeader({ page, subcode, control: controlOf(bytes) }).subarray(0, TEXT_START));
    bytes.set(time.bytes.subarray(CLOCK_START), Math.min(CLOCK_START, bytes.length));
    const inText = text.doubts.filter((index) => index >= TEXT_START && index < CLOCK_START);
    return { bytes, doubts: [...inText, ...time.doubts.filter((index) => index >= CLOCK_START)] };
  }

  #slotAt(number: number): Slot {
    let slot = this.#slots.get(number);
    if (!slot) this.#slots.set(number, (slot = new Slot()));
    return slot;
  }

  #addPart(slot: Slot, copy: Copy, time: number): Variant {
    const variant = slot.add(copy, slot.match(copy), time);
    if (slot.variants.length > LATEST_HEADERS) this.#settleHeaders(slot);
    return variant;
  }

  #settleHeaders(slot: Slot): void {
    slot.settle(this.noise, slot === this.#headers ? this.#hidden.noise : 0);
    slot.variants = slot.variants.slice(-LATEST_HEADERS);
  }

  #addVersion(version: Version): void {
    const versions = this.#versions;
    const { size } = version.rows;
    const same = versions
      .slice(-LATEST_VERSIONS)
      .find(({ rows }) => rows.size === size && compareRows(rows, version.rows).same === size);
    if (same) mergeVersions(versions.splice(versions.lastIndexOf(same), 1)[0], version);
    versions.push(same ?? version);
    if (versions.length > 2 * (this.#settledVersions + LATEST_VERSIONS)) this.#settle();
  }

  /** Merges what noise has split, and forgets what it has added. */
  #settle(): Habits {
    const control = controlOf(packetOf(this.headerVotes, 0, 0).bytes);
    const habits = {
      noise: this.noise,
      erases: (control & Control.erase) !== 0,
      isBoxed: (control & (Control.subtitle | Control.newsflash)) !== 0,
    };
    if (this.copies === 1) return habits;
    for (const slot of this.#slots.values()) slot.settle(habits.noise, this.#hidden.noise);
    this.#settleHeaders(this.#headers);
    this.#settleHeaders(this.#clocks);
    for (const { rows } of this.#versions) for (const [slot, variant] of rows) rows.set(slot, variant.current);
    this.#versions = settleVersions(this.#versions, habits).sort((a, b) => a.last - b.last);
    this.#settledVersions = this.#versions.length;
    const used = new Set(this.#versions.flatMap(({ rows }) => [...rows.values()]));
    // What was just seen for the first time may yet prove to be a change.
    for (const slot of this.#slots.values())
      slot.variants = slot.variants.filter((variant) => used.has(variant) || variant.last >= this.copies - 3);
    return habits;
  }
}
