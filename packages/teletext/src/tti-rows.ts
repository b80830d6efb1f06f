/** The text of a TTI file's `OL` lines, and the bits of its `PS` line. */
import { decodeText } from "@tv/sim";
import { Attribute, SPACE } from "./attributes.js";
import { designationOf, encodeTriplets, tripletOf, TRIPLETS } from "./enhancement.js";
import { decodeHamming84, decodeParity, encodeHamming84 } from "./error-codes.js";
import { Control } from "./header.js";
import { LINK_CONTROL } from "./links.js";
import { isMosaic, mosaicCharacter } from "./mosaics.js";
import { createPacket, DATA_START, packetAddress, PacketNumber, packetNumberOf } from "./packet.js";
import { COLUMNS } from "./page.js";

export const ESCAPE = "\x1b";
/** Added to an attribute after ESC, and to the four or six bits that a character of packets 26 to 29 holds. */
const PRINTABLE = 0x40;
/** A raw double height code would end the line, so inserters write this one for it. */
const DOUBLE_HEIGHT_STAND_IN = "\x10";
/** What an editor that assumes Windows-1252 makes of the bytes from 80H. */
const WINDOWS_1252 = /* @__PURE__ */ decodeText(new Uint8Array(32).map((_, index) => 0x80 + index));

const STATUS_TRANSMIT = 0x8000;
const STATUS_ERASE = 0x4000;
const STATUS_C5_TO_C14 = 0x3ff;

export function controlOfStatus(status: number): number {
  return ((status & STATUS_C5_TO_C14) << 5) | (status & STATUS_ERASE ? Control.erase : 0);
}

export const isTransmitted = (status: number): boolean => (status & STATUS_TRANSMIT) !== 0;

export function statusOfControl(control: number, transmit = true): number {
  return (
    (transmit ? STATUS_TRANSMIT : 0) |
    ((control >> 5) & STATUS_C5_TO_C14) |
    (control & Control.erase ? STATUS_ERASE : 0)
  );
}

/** The code of a character beyond ASCII that stands for a byte with its top bit set. */
export function codeOfByte(character: string): number {
  const point = character.charCodeAt(0);
  if (point <= 0xff) return point & 0x7f;
  return WINDOWS_1252.includes(character) ? WINDOWS_1252.indexOf(character) : SPACE;
}

/** The code of a character beyond ASCII that someone typed: a letter of the page's language, or a mosaic. */
export function codeOfTyped(character: string, table: Uint16Array): number {
  const point = character.codePointAt(0);
  for (let code = SPACE; code <= 0x7f; code++) {
    if (table[code] === point || (isMosaic(code) && mosaicCharacter(code) === point)) return code;
  }
  return character.charCodeAt(0) <= 0xff ? codeOfByte(character) : "?".charCodeAt(0);
}

/** The 40 codes of a row. A short row is filled with spaces, and a long one cut. */
export function decodeRow(text: string, codeOf: (character: string) => number): Uint8Array {
  const codes = new Uint8Array(COLUMNS).fill(SPACE);
  let column = 0;
  let escaped = false;
  for (const character of text) {
    if (column === COLUMNS) break;
    const point = character.charCodeAt(0);
    if (escaped) codes[column++] = point & 0x3f;
    else if (character === DOUBLE_HEIGHT_STAND_IN) codes[column++] = Attribute.doubleHeight;
    else if (character !== ESCAPE) codes[column++] = point <= 0x7f ? point : codeOf(character);
    escaped = !escaped && character === ESCAPE;
  }
  return codes;
}

export function encodeRow(codes: Iterable<number>): string {
  const text = (code: number): string =>
    (code < SPACE ? ESCAPE : "") + String.fromCharCode(code < SPACE ? code + PRINTABLE : code);
  return Array.from(codes, text).join("");
}

const holdsNibbles = (number: number, designation: number): boolean => number === PacketNumber.links && designation < 4;

/** The packet for the codes of an `OL` line. */
export function packetOfCodes(magazine: number, number: number, codes: Uint8Array): Uint8Array {
  if (number < PacketNumber.enhancement) return createPacket(magazine, number, codes);
  const designation = codes[0] & 0xf;
  if (holdsNibbles(number, designation)) {
    const packet = createPacket(magazine, number);
    packet.set(codes.map(encodeHamming84), DATA_START);
    return packet.fill(0, LINK_CONTROL + 1);
  }
  const sixBits = (column: number): number => (codes[column] < PRINTABLE ? 0x3f : codes[column] & 0x3f);
  const triplet = (_: unknown, index: number): number =>
    sixBits(3 * index + 1) | (sixBits(3 * index + 2) << 6) | (sixBits(3 * index + 3) << 12);
  return encodeTriplets(magazine, number, designation, Array.from({ length: TRIPLETS }, triplet));
}

/** The codes of a packet's `OL` line. A character with bad parity becomes a space, and a bad triplet a terminator. */
export function codesOfPacket(packet: Uint8Array): number[] {
  const number = packetNumberOf(packetAddress(packet));
  const data = [...packet.subarray(DATA_START)];
  if (number < PacketNumber.enhancement) return data.map(decodeParity).map((code) => (code < 0 ? SPACE : code));
  const designation = designationOf(packet) & 0xf;
  if (holdsNibbles(number, designation)) return data.map((byte) => PRINTABLE | (decodeHamming84(byte) & 0xf));
  const triplets = Array.from({ length: TRIPLETS }, (_, index) => tripletOf(packet, index));
  const parts = triplets.flatMap((triplet) => [triplet, triplet >> 6, triplet >> 12]);
  return [designation, ...parts].map((part) => PRINTABLE | (part & 0x3f));
}
