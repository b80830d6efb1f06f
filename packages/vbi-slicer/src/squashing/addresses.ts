/** Reads noisy packet addresses by likelihood, having learnt the order in which the service sends magazines and rows. */
import { DATA_START, HEADER_CONTROL_BYTES, PacketNumber } from "@tv/teletext";
import { hammingCosts, leastTwo } from "../soft-bits.js";
import type { Copy } from "./copies.js";
import type { HeaderReader } from "./headers.js";

const MAGAZINES = 8;
const NUMBERS = 32;

/** No expectation outweighs an address whose two bytes each lead by this much, as a natural logarithm. */
const PLAIN_LEAD = 30;

/** What a byte that may well be Hamming 8/4 adds to the odds of a header, and the most that the eight take from them. */
const HAMMING_BONUS = 1.5;
const MOST_BODY_EVIDENCE = 24;
const OPEN_WITH_HAMMING: readonly number[] = [PacketNumber.header, PacketNumber.links, PacketNumber.serviceData];

/** Counts are halved when they reach this, so that a change of habit is followed. */
const MEMORY = 2000;

/** How often each thing has followed each other. */
class Successions {
  readonly #counts: Float32Array[];
  readonly #totals: number[];

  constructor(size: number, guess: (from: number, to: number) => number) {
    const row = (from: number): Float32Array => Float32Array.from({ length: size }, (_, to) => guess(from, to));
    this.#counts = Array.from({ length: size }, (_, from) => row(from));
    this.#totals = this.#counts.map((counts) => counts.reduce((sum, count) => sum + count));
  }

  costOf(from: number, to: number): number {
    return -Math.log(this.#counts[from][to] / this.#totals[from] + 1e-4);
  }

  note(from: number, to: number): void {
    this.#counts[from][to]++;
    if (++this.#totals[from] < MEMORY) return;
    this.#counts[from] = this.#counts[from].map((count) => count / 2);
    this.#totals[from] /= 2;
  }
}

/** The evidence that the eight bytes after the address are Hamming 8/4, and not any text. */
function hammingEvidence({ weights }: Copy): number {
  let evidence = 0;
  for (let index = DATA_START; index < DATA_START + HEADER_CONTROL_BYTES; index++)
    evidence += HAMMING_BONUS - leastTwo(hammingCosts(weights, index)).least;
  return Math.max(evidence, -MOST_BODY_EVIDENCE);
}

export class AddressReader {
  readonly #headers: HeaderReader;
  readonly #magazines = new Successions(MAGAZINES, (from, to) => (from === to ? 1 : 0.3));
  readonly #numbers = new Successions(NUMBERS, (from, to) => (to === from + 1 ? 3 : to === 0 ? 0.5 : 0.1));
  #lastMagazine = 0;
  /** By magazine: the number of its last packet that belongs to a page. */
  readonly #lastNumbers = new Uint8Array(MAGAZINES);

  constructor(headers: HeaderReader) {
    this.#headers = headers;
  }

  /** The likeliest address, and its lead over the next. */
  read(copy: Copy): { address: number; lead: number } {
    const low = hammingCosts(copy.weights, 0);
    const high = hammingCosts(copy.weights, 1);
    const [first, second] = [leastTwo(low), leastTwo(high)];
    const lead = Math.min(first.next - first.least, second.next - second.least);
    const result = lead >= PLAIN_LEAD ? { address: first.at | (second.at << 4), lead } : this.#weigh(copy, low, high);
    const magazine = result.address % MAGAZINES;
    const number = result.address >> 3;
    this.#magazines.note(this.#lastMagazine, magazine);
    this.#numbers.note(this.#lastNumbers[magazine], number);
    this.#lastMagazine = magazine;
    if (number < PacketNumber.magazineFormat) this.#lastNumbers[magazine] = number;
    return result;
  }

  #weigh(copy: Copy, low: readonly number[], high: readonly number[]): { address: number; lead: number } {
    const body = hammingEvidence(copy);
    const text = this.#headers.textEvidence(copy);
    const shown = this.#headers.shownMagazineCosts(copy);
    const costs = Array.from({ length: MAGAZINES * NUMBERS }, (_, address) => {
      const magazine = address % MAGAZINES;
      const number = address >> 3;
      const cost = low[address & 15] + high[address >> 4];
      if (cost > 2 * PLAIN_LEAD) return cost;
      return (
        cost +
        this.#magazines.costOf(this.#lastMagazine, magazine) +
        this.#numbers.costOf(this.#lastNumbers[magazine], number) +
        (number === PacketNumber.header ? shown[magazine] - text : 0) -
        (OPEN_WITH_HAMMING.includes(number) ? body : 0)
      );
    });
    const { at, least, next } = leastTwo(costs);
    return { address: at, lead: next - least };
  }
}
