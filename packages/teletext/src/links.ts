/** The packets that point to pages: the Fastext links, X/27/0, and the service data, 8/30 (EN 300 706, 9.6 and 9.8). */
import { designationOf } from "./enhancement.js";
import { decodeHamming84, encodeHamming84 } from "./error-codes.js";
import { ANY_SUBCODE } from "./header.js";
import {
  createPacket,
  DATA_START,
  magazineOf,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  writeText,
} from "./packet.js";

const LINKS = 6;
const LINK_BYTES = 6;
/** A link that leads nowhere. */
export const NO_LINK = 0x8ff;
/** Where the link control byte is in X/27/0; its top bit asks a set to show row 24. */
export const LINK_CONTROL = DATA_START + 1 + LINKS * LINK_BYTES;
const SHOW_PROMPTS = 0xf;

const linkOffset = (link: number): number => DATA_START + 1 + link * LINK_BYTES;

/** A link's magazine is sent as its difference from the packet's own, in the spare bits of the subcode. */
function writeLink(packet: Uint8Array, link: number, page: number): void {
  const magazine = ((page >> 8) ^ packetAddress(packet)) & 7;
  const word = (page & 0xff) | (ANY_SUBCODE << 8) | ((magazine & 1) << 15) | ((magazine >> 1) << 22);
  for (let index = 0; index < LINK_BYTES; index++)
    packet[linkOffset(link) + index] = encodeHamming84(word >> (4 * index));
}

function readLink(packet: Uint8Array, link: number): number {
  let word = 0;
  for (let index = 0; index < LINK_BYTES; index++)
    word |= decodeHamming84(packet[linkOffset(link) + index]) << (4 * index);
  if (word < 0) return NO_LINK;
  const magazine = ((word >> 15) & 1) | ((word >> 22) << 1);
  return (magazineOf(magazine ^ packetAddress(packet)) << 8) | (word & 0xff);
}

/** Packet X/27/0, from the pages of the red, green, yellow and cyan keys, a spare and the index. Its CRC is 0. */
export function encodeLinks(magazine: number, pages: readonly number[]): Uint8Array {
  const packet = createPacket(magazine, PacketNumber.links).fill(0, LINK_CONTROL);
  packet[DATA_START] = encodeHamming84(0);
  for (let link = 0; link < LINKS; link++) writeLink(packet, link, pages[link] ?? NO_LINK);
  packet[LINK_CONTROL] = encodeHamming84(SHOW_PROMPTS);
  return packet;
}

/** The six pages in a packet X/27/0; nothing for any other packet. */
export function decodeLinks(packet: Uint8Array): number[] | undefined {
  if (packetNumberOf(packetAddress(packet)) !== PacketNumber.links || designationOf(packet) !== 0) return undefined;
  return Array.from({ length: LINKS }, (_, link) => readLink(packet, link));
}

/** The column of 8/30 at which the station's name starts. */
export const STATUS_COLUMN = 20;
const DAY_MILLISECONDS = 86_400_000;
const JULIAN_DAY_OF_1970 = 40_587;
const NETWORK_COLUMN = 7;
const ZERO_TIME_OFFSET = 0x81;

/** Decimal digits as 8/30 sends them: two to a byte, each raised by 1. */
function timeBytes(...pairs: number[]): number[] {
  return pairs.map((pair) => ((Math.floor(pair / 10) % 10) + 1) * 16 + (pair % 10) + 1);
}

/** Packet 8/30 in format 1: the first page to show, the date and time in UTC, and the station's name. */
export function encodeServiceData(initialPage: number, time: Date, station: string): Uint8Array {
  const packet = createPacket(8, PacketNumber.serviceData);
  packet[DATA_START] = encodeHamming84(0);
  writeLink(packet, 0, initialPage);
  const day = Math.floor(time.getTime() / DAY_MILLISECONDS) + JULIAN_DAY_OF_1970;
  const date = timeBytes(Math.floor(day / 10_000), Math.floor(day / 100), day);
  const clock = timeBytes(time.getUTCHours(), time.getUTCMinutes(), time.getUTCSeconds());
  packet.set([0, 0, ZERO_TIME_OFFSET, date[0] & 0xf, date[1], date[2], ...clock], DATA_START + NETWORK_COLUMN);
  writeText(packet, STATUS_COLUMN, station);
  return packet;
}
