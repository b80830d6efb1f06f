/**
 * How well a noisy header fits each page number and subcode (EN 300 706, 9.3.1). Most services show the page number in
 * the header's text as well, so the column where they do is learnt, and the digits there count too.
 */
import { DATA_START, encodeParity, HEADER_CONTROL_BYTES, NO_PAGE, SPACE, TIME_COLUMN } from "@tv/teletext";
import { costOf, hammingCosts, leastTwo } from "../soft-bits.js";
import type { SoftPacket } from "./votes.js";

/** What tells subpages apart. */
export interface PageAddress {
  readonly page: number;
  readonly subcode: number;
}

export const isFiller = (page: number): boolean => (page & NO_PAGE) === NO_PAGE;

const DIGITS = Uint8Array.from("0123456789ABCDEF", (digit) => encodeParity(digit.charCodeAt(0)));
const FIRST_TEXT = DATA_START + HEADER_CONTROL_BYTES;

/** The bits of each of the subcode's four bytes that are not control bits, and how unusual it is for any to be set. */
const SUBCODE_DIGITS = [
  { mask: 15, surprise: 2 },
  { mask: 7, surprise: 4 },
  { mask: 15, surprise: 5 },
  { mask: 3, surprise: 5 },
];

/** Some headers show another number, so a digit of the text counts for no more than this. */
const MOST_SHOWN_COST = 7;

/** The column is trusted once it has shown the number in this many headers, and in this share of them. */
const FEWEST_SIGHTINGS = 3;
const LEAST_SHARE = 0.15;

/** What each character counts that a packet shares with the last header, beyond the few that any row may; and at most. */
const SHARED_EVIDENCE = 2;
const SHARED_BY_CHANCE = 2;
const MOST_TEXT_EVIDENCE = 14;

const lessLeast = (costs: number[]): number[] => {
  const least = Math.min(...costs);
  return costs.map((cost) => cost - least);
};

/** The cost of each value of each digit of a header's address, as a natural logarithm. */
export class AddressCosts {
  /** Magazine (with 8 as 0), tens and units; then the subcode's digits from the lowest. */
  readonly #digits: readonly (readonly number[])[];

  constructor(digits: readonly (readonly number[])[]) {
    this.#digits = digits;
  }

  of({ page, subcode }: PageAddress): number {
    let cost = this.#digits[0][(page >> 8) & 7] + this.#digits[1][(page >> 4) & 15] + this.#digits[2][page & 15];
    if (isFiller(page)) return cost + Math.min(...this.#digits[3]);
    for (let digit = 0; digit < SUBCODE_DIGITS.length; digit++)
      cost += this.#digits[3 + digit][(subcode >> (4 * digit)) & 15];
    return cost;
  }

  /** The likeliest address of a page that was never seen, how unusual its subcode is, and its lead over the next. */
  likeliest(magazine: number): PageAddress & { surprise: number; lead: number } {
    const [tens, units] = [1, 2].map((digit) => leastTwo(this.#digits[digit]));
    const page = (magazine << 8) | (tens.at << 4) | units.at;
    let lead = Math.min(tens.next - tens.least, units.next - units.least);
    let subcode = 0;
    let surprise = 0;
    for (let digit = 0; digit < SUBCODE_DIGITS.length && !isFiller(page); digit++) {
      const prior = SUBCODE_DIGITS[digit].surprise;
      const { at, least, next } = leastTwo(this.#digits[3 + digit].map((cost, value) => cost + (value && prior)));
      subcode |= at << (4 * digit);
      surprise += at && prior;
      lead = Math.min(lead, next - least);
    }
    return { page, subcode, surprise, lead };
  }

  /** The page numbers that cost no more than `most`. */
  *pagesWithin(most: number): Generator<number> {
    const [magazines, tens, units] = this.#digits;
    for (let magazine = 0; magazine < magazines.length; magazine++)
      for (let ten = 0; ten < tens.length && magazines[magazine] <= most; ten++)
        for (let unit = 0; unit < units.length && magazines[magazine] + tens[ten] <= most; unit++)
          if (magazines[magazine] + tens[ten] + units[unit] <= most) yield ((magazine || 8) << 8) | (ten << 4) | unit;
  }
}

export class HeaderReader {
  /** By the index of a byte: how many headers showed their page number from there on. */
  readonly #sightings = new Uint32Array(DATA_START + TIME_COLUMN);
  #headers = 0;
  #index = 0;
  #last: Uint8Array = new Uint8Array(0);

  /** Learns from a header that was taken to be of a page. */
  note({ bytes }: SoftPacket, page: number): void {
    if (isFiller(page)) return;
    this.#headers++;
    this.#last = bytes;
    for (let index = FIRST_TEXT; index + 3 <= this.#sightings.length; index++) {
      const shows = (place: number): boolean => bytes[index + place] === DIGITS[(page >> (8 - 4 * place)) & 15];
      if (shows(0) && shows(1) && shows(2) && ++this.#sightings[index] > this.#sightings[this.#index])
        this.#index = index;
    }
  }

  /** The evidence that a packet is a header, from the text that it shares with the last one. */
  textEvidence({ bytes }: SoftPacket): number {
    let shared = 0;
    for (let index = FIRST_TEXT; index < bytes.length; index++)
      shared += +(bytes[index] === this.#last[index] && bytes[index] !== SPACE);
    return Math.min(Math.max(shared - SHARED_BY_CHANCE, 0) * SHARED_EVIDENCE, MOST_TEXT_EVIDENCE);
  }

  /** By the three bits of the address: how badly the text fits each magazine. */
  shownMagazineCosts(header: SoftPacket): number[] {
    const shown = this.#shownCosts(header, 0, 1);
    return lessLeast([shown[8], ...shown.slice(1, 8)]);
  }

  /** For the sum of some copies of a header. No Hamming byte counts for more than `most`. */
  costsOf(header: SoftPacket, copies = 1, most = Infinity): AddressCosts {
    const valuesOf = (index: number, mask: number): number[] => {
      const values = new Array<number>(mask + 1).fill(Infinity);
      hammingCosts(header.weights, index).forEach((cost, nibble) => {
        values[nibble & mask] = Math.min(values[nibble & mask], cost);
      });
      return lessLeast(values).map((cost) => Math.min(cost, most));
    };
    const number = [valuesOf(0, 7), valuesOf(DATA_START + 1, 15), valuesOf(DATA_START, 15)].map((values, place) => {
      const shown = this.#shownCosts(header, place, copies);
      return lessLeast(values.map((cost, value) => cost + shown[place === 0 ? value || 8 : value]));
    });
    const subcode = SUBCODE_DIGITS.map(({ mask }, digit) => valuesOf(DATA_START + 2 + digit, mask));
    return new AddressCosts([...number, ...subcode]);
  }

  #shownCosts({ weights }: SoftPacket, place: number, copies: number): number[] {
    const isKnown = this.#sightings[this.#index] >= Math.max(FEWEST_SIGHTINGS, LEAST_SHARE * this.#headers);
    return Array.from(DIGITS, (digit) =>
      isKnown ? Math.min(costOf(weights, this.#index + place, digit), MOST_SHOWN_COST * copies) : 0,
    );
  }
}
