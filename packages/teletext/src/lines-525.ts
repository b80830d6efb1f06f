/**
 * Teletext on 525 lines (SAA55xx data sheet, 18.1.6.8). A packet has 32 bytes of data, and the top bit of its magazine
 * is the tabulation bit, which marks a packet with the last 8 columns of four rows.
 */
import {
  decodeCharacterDesignation,
  designationOf,
  encodeTriplets,
  tripletOf,
  TRIPLETS,
  TRIPLETS_525,
} from "./enhancement.js";
import { decodeLinks, encodeLinks, LINK_CONTROL, STATUS_COLUMN } from "./links.js";
import {
  createPacket,
  DATA_START,
  PACKET_BYTES,
  PACKET_BYTES_525,
  packetAddress,
  PacketNumber,
  packetNumberOf,
} from "./packet.js";

/** The bit of a 525-line packet's address that says it holds the last 8 columns of four rows. */
export const TABULATION_BIT = 4;
const TAIL_BYTES = PACKET_BYTES - PACKET_BYTES_525;
const ROWS_A_TAIL = 4;
const LINKS_525 = 5;
const DESIGNATIONS = 16;

const numberOf = (packet: Uint8Array): number => packetNumberOf(packetAddress(packet));

function addressed(magazine: number, number: number, tabulated: boolean): Uint8Array {
  return createPacket((magazine & 3) | (tabulated ? TABULATION_BIT : 0), number).slice(0, PACKET_BYTES_525);
}

/** The first 32 columns of a packet. */
export function shorten(packet: Uint8Array, tabulated = false): Uint8Array {
  const short = addressed(packetAddress(packet), numberOf(packet), tabulated);
  short.set(packet.subarray(DATA_START, PACKET_BYTES_525), DATA_START);
  if (numberOf(packet) === PacketNumber.links) short[PACKET_BYTES_525 - 1] = packet[LINK_CONTROL];
  return short;
}

/** The last 8 columns of the four rows from `firstRow`, out of the packets that have them. */
export function tails(magazine: number, firstRow: number, packets: readonly Uint8Array[]): Uint8Array {
  const tail = addressed(magazine, firstRow || 1, true);
  for (const packet of packets) {
    const place = numberOf(packet) - firstRow;
    if (place < 0 || place >= ROWS_A_TAIL || numberOf(packet) > PacketNumber.prompts) continue;
    tail.set(packet.subarray(PACKET_BYTES_525), DATA_START + place * TAIL_BYTES);
  }
  return tail;
}

function enhancements(magazine: number, packets: readonly Uint8Array[]): Uint8Array[] {
  const triplets = packets
    .filter((packet) => numberOf(packet) === PacketNumber.enhancement)
    .flatMap((packet) => Array.from({ length: TRIPLETS }, (_, index) => tripletOf(packet, index)));
  return Array.from({ length: Math.ceil(triplets.length / TRIPLETS_525) }, (_, designation) => {
    const part = triplets.slice(designation * TRIPLETS_525, (designation + 1) * TRIPLETS_525);
    return shorten(encodeTriplets(magazine, PacketNumber.enhancement, designation, part), designation > 0xf);
  });
}

/** What follows a page's header and the tails of its rows 0 to 3, which change with the time. */
export function pageBody525(magazine: number, packets: readonly Uint8Array[]): Uint8Array[] {
  const extensions = packets.filter((packet) => decodeLinks(packet) ?? decodeCharacterDesignation(packet));
  const rows = packets.filter((packet) => numberOf(packet) <= PacketNumber.prompts);
  const groups = new Set(rows.map((packet) => numberOf(packet) - (numberOf(packet) % ROWS_A_TAIL)));
  groups.delete(0);
  return [
    ...enhancements(magazine, packets),
    ...[...extensions, ...rows].map((packet) => shorten(packet)),
    ...[...groups].map((firstRow) => tails(magazine, firstRow, rows)),
  ];
}

/** The second of the two packets 4/30, with the rest of the station's name. */
export function serviceDataTail(packet: Uint8Array): Uint8Array {
  const tail = shorten(packet, true);
  tail.set(packet.subarray(PACKET_BYTES_525), DATA_START + STATUS_COLUMN);
  return tail;
}

const tripletsOf = (packet: Uint8Array): number[] =>
  Array.from({ length: TRIPLETS_525 }, (_, index) => tripletOf(packet, index));

/**
 * A 525-line page's packets 26 to 29 as 625-line ones: its characters up to the first lost packet, its links, and its
 * character sets.
 * @param packets - In the order of their designation codes.
 */
export function widenExtensions(magazine: number, packets: readonly Uint8Array[]): Uint8Array[] {
  const triplets = packets
    .filter((packet) => numberOf(packet) === PacketNumber.enhancement)
    .filter((packet, index) => designationOf(packet) === index % DESIGNATIONS)
    .flatMap(tripletsOf);
  const wide = Array.from({ length: Math.min(Math.ceil(triplets.length / TRIPLETS), DESIGNATIONS) }, (_, designation) =>
    encodeTriplets(magazine, PacketNumber.enhancement, designation, triplets.slice(designation * TRIPLETS)),
  );
  for (const packet of packets) {
    if (packetAddress(packet) & TABULATION_BIT) continue;
    // A link's magazine is relative to the packet's, whose top bit is not sent.
    const links = decodeLinks(packet)?.map((link) => (((link >> 8) & 3 || 4) << 8) | (link & 0xff));
    if (links) wide.push(encodeLinks(magazine, links.slice(0, LINKS_525)));
    if (decodeCharacterDesignation(packet))
      wide.push(encodeTriplets(magazine, numberOf(packet), designationOf(packet), tripletsOf(packet)));
  }
  return wide;
}
