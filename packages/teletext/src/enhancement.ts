/** The packets made of Hamming 24/18 triplets: 26, 28 and 29 (EN 300 706, 9.4, 9.5 and 12.3). */
import { decodeHamming2418, decodeHamming84, encodeHamming2418, encodeHamming84 } from "./error-codes.js";
import { createPacket, DATA_START, packetAddress, PacketNumber, packetNumberOf } from "./packet.js";

/** The triplets in a packet. */
export const TRIPLETS = 13;
/** The triplets in a packet of 525-line teletext. */
export const TRIPLETS_525 = 10;

const tripletOffset = (index: number): number => DATA_START + 1 + 3 * index;

/** The designation code of a packet from 26 up, or `UNREADABLE`. */
export function designationOf(packet: Uint8Array): number {
  return decodeHamming84(packet[DATA_START]);
}

/** The 18 bits of a packet's triplet, counted from 0, or `UNREADABLE`. */
export function tripletOf(packet: Uint8Array, index: number): number {
  return decodeHamming2418(packet, tripletOffset(index));
}

/** The triplet that ends a page's packets 26. */
const TERMINATOR = 0x3ffff;

/** A packet of triplets, filled up with terminators. */
export function encodeTriplets(magazine: number, number: number, designation: number, triplets: number[]): Uint8Array {
  const packet = createPacket(magazine, number);
  packet[DATA_START] = encodeHamming84(designation);
  for (let index = 0; index < TRIPLETS; index++) {
    encodeHamming2418(triplets[index] ?? TERMINATOR, packet, tripletOffset(index));
  }
  return packet;
}

/** A character set as EN 300 706 Table 32 names it. Give both parts to `selectionFor`. */
export interface Designation {
  readonly region: number;
  /** A page's header overrides this for the first set. */
  readonly language: number;
}

/** The sets of a page or magazine: the usual one, and the one that the twist code switches to. */
export interface CharacterDesignation {
  readonly first: Designation;
  readonly second: Designation | undefined;
}

const NO_SECOND_SET = 0x7f;
const PAGE_FUNCTION = 0xf;

const designation = (code: number): Designation => ({ region: (code >> 3) & 0xf, language: code & 7 });

/** The character sets in a packet X/28/0, X/28/4, M/29/0 or M/29/4; nothing for any other packet. */
export function decodeCharacterDesignation(packet: Uint8Array): CharacterDesignation | undefined {
  const number = packetNumberOf(packetAddress(packet));
  if (number !== PacketNumber.pageFormat && number !== PacketNumber.magazineFormat) return undefined;
  if (designationOf(packet) !== 0 && designationOf(packet) !== 4) return undefined;
  const [low, high] = [tripletOf(packet, 0), tripletOf(packet, 1)];
  if (low < 0 || (number === PacketNumber.pageFormat && low & PAGE_FUNCTION)) return undefined;
  const second = high < 0 ? NO_SECOND_SET : (low >> 14) | ((high & 7) << 4);
  return { first: designation(low >> 7), second: second === NO_SECOND_SET ? undefined : designation(second) };
}

/** The standard's default colours 16 to 31 (Table 30), as red, green and blue digits. */
const DEFAULT_COLOURS = [
  0xf05, 0xf70, 0x0f7, 0xffb, 0x0ca, 0x500, 0x652, 0xc77, 0x333, 0xf77, 0x7f7, 0xff7, 0x77f, 0xf7f, 0x7ff, 0xddd,
];

/** A packet X/28/0 that names a page's character set, and leaves all else as it is by default. */
export function encodeCharacterDesignation(magazine: number, { region, language }: Designation): Uint8Array {
  let stream = BigInt((((region << 3) | language) << 7) | (NO_SECOND_SET << 14));
  const levels = DEFAULT_COLOURS.flatMap((colour) => [colour >> 8, (colour >> 4) & 0xf, colour & 0xf]);
  levels.forEach((level, index) => (stream |= BigInt(level) << BigInt(28 + 4 * index)));
  const triplets = Array.from({ length: TRIPLETS }, (_, index) =>
    Number(BigInt.asUintN(18, stream >> BigInt(18 * index))),
  );
  return encodeTriplets(magazine, PacketNumber.pageFormat, 0, triplets);
}
