/** The page header, packet 0 (EN 300 706, 9.3.1). */
import { checkArgument } from "@tv/sim";
import { decodeHamming84, encodeHamming84 } from "./error-codes.js";
import {
  createPacket,
  DATA_START,
  HEADER_CONTROL_BYTES,
  magazineOf,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  writeText,
} from "./packet.js";

/** The control bits C4 to C11, as masks of {@link PageHeader.control}. Bit `n` is Cn. */
export const Control = {
  erase: 1 << 4,
  newsflash: 1 << 5,
  subtitle: 1 << 6,
  suppressHeader: 1 << 7,
  update: 1 << 8,
  interruptedSequence: 1 << 9,
  inhibitDisplay: 1 << 10,
  serial: 1 << 11,
} as const;

/** The tens and units of a header that ends a page without starting another. */
export const NO_PAGE = 0xff;
/** The bits that a subcode has; as the subcode of a link, any subpage. */
export const ANY_SUBCODE = 0x3f7f;

/** What the Hamming bytes of a header say. */
export interface PageHeader {
  /** From 100H to 8FFH. */
  readonly page: number;
  /** From 0 to 3F7FH. */
  readonly subcode: number;
  /** C4 to C14, for {@link Control} and {@link languageOf}. */
  readonly control: number;
}

/** The national option, from 0 to 7, in the control bits. C12 is its highest bit, as in the standard's tables. */
export function languageOf(control: number): number {
  return ((control >> 10) & 4) | ((control >> 12) & 2) | ((control >> 14) & 1);
}

/** The control bits C12 to C14 of a national option. */
export function languageControl(language: number): number {
  return ((language & 4) << 10) | ((language & 2) << 12) | ((language & 1) << 14);
}

/** The eight decoded bytes that open a header as one number, four bits each, the first lowest. */
function joinNibbles(nibbles: ArrayLike<number>, offset: number): number {
  let word = 0;
  for (let index = 0; index < HEADER_CONTROL_BYTES; index++)
    word |= (Math.max(nibbles[offset + index], 0) & 0xf) << (4 * index);
  return word;
}

/** The control bits in the eight decoded bytes that open a header. Those of an unreadable byte are 0. */
export function controlOfNibbles(nibbles: ArrayLike<number>, offset = 0): number {
  const word = joinNibbles(nibbles, offset);
  return ((word >> 11) & Control.erase) | ((word >>> 22) << 5);
}

/** The header in its eight decoded bytes. */
function headerOfNibbles(magazine: number, nibbles: ArrayLike<number>): PageHeader {
  const word = joinNibbles(nibbles, 0);
  const control = controlOfNibbles(nibbles);
  return { page: (magazine << 8) | (word & 0xff), subcode: (word >> 8) & ANY_SUBCODE, control };
}

const decoded = new Int8Array(HEADER_CONTROL_BYTES);

/** The header in a packet; nothing if it is another packet, or any of its Hamming bytes is beyond repair. */
export function decodeHeader(packet: Uint8Array, offset = 0): PageHeader | undefined {
  const address = packetAddress(packet, offset);
  if (packetNumberOf(address) !== PacketNumber.header) return undefined;
  for (let index = 0; index < HEADER_CONTROL_BYTES; index++) {
    if ((decoded[index] = decodeHamming84(packet[offset + DATA_START + index])) < 0) return undefined;
  }
  return headerOfNibbles(magazineOf(address), decoded);
}

/** A header packet, with `text` from column 8. */
export function encodeHeader(
  { page, subcode, control }: PageHeader,
  text: ArrayLike<number> | string = "",
): Uint8Array {
  checkArgument(Number.isInteger(page), "encodeHeader takes a page as a number, such as 0x100", page);
  const packet = createPacket(page >> 8, PacketNumber.header);
  const word =
    (page & 0xff) | ((subcode & ANY_SUBCODE) << 8) | ((control & Control.erase) << 11) | ((control >> 5) << 22);
  for (let index = 0; index < HEADER_CONTROL_BYTES; index++) {
    packet[DATA_START + index] = encodeHamming84(word >> (4 * index));
  }
  writeText(packet, HEADER_CONTROL_BYTES, text);
  return packet;
}
