/** Packets: two address bytes, then 40 bytes of data (EN 300 706, 7.1 and 9.3). */
import { checkArgument } from "@tv/sim";
import { SPACE } from "./attributes.js";
import { decodeHamming84, encodeHamming84, encodeParity, UNREADABLE } from "./error-codes.js";

/** The bytes of a packet, after its framing code. */
export const PACKET_BYTES = 42;
/** The bytes of a packet of 525-line teletext. */
export const PACKET_BYTES_525 = 34;
/** Where a packet's data starts. */
export const DATA_START = 2;
/** The Hamming bytes that open a header's data; its text starts at this column. */
export const HEADER_CONTROL_BYTES = 8;
/** The header's column at which the time starts. */
export const TIME_COLUMN = 32;

/** The packet numbers that are not plain rows. */
export const PacketNumber = {
  header: 0,
  prompts: 24,
  enhancement: 26,
  links: 27,
  pageFormat: 28,
  magazineFormat: 29,
  serviceData: 30,
} as const;

/** Packets in the order of their transmission, as a pure function of position. */
export interface PacketSource {
  /** `Infinity` for a carousel, and for a pipe until its end is reached. */
  readonly length: number;
  /** A packet, which the next call may reuse; nothing for an empty or unreadable line, or past the end. */
  packet(index: number): Uint8Array | undefined;
}

/** Packets from a file, which may be damaged. */
export interface PacketRecording extends PacketSource {
  /** How many damaged pieces were left out, up to the furthest packet that has been asked for. */
  readonly skipped: number;
  /** As {@link packet}, with any number of the packets that follow it, end to end. The fastest way through a file. */
  run?(index: number): Uint8Array | undefined;
}

/** A source's first `lines` lines as a T42 file. Empty lines are zeros. */
export function writeT42(source: PacketSource, lines = source.length): Uint8Array {
  checkArgument(typeof source?.packet === "function", "writeT42 takes packets, as from readT42 or a Carousel", source);
  if (lines === Infinity) throw new RangeError("say how many lines to write of a source that has no end");
  const file = new Uint8Array(lines * PACKET_BYTES);
  for (let line = 0; line < lines; line++) file.set(source.packet(line) ?? [], line * PACKET_BYTES);
  return file;
}

/** The address of a packet, for {@link magazineOf} and {@link packetNumberOf}; or {@link UNREADABLE}. */
export function packetAddress(packet: Uint8Array, offset = 0): number {
  const address = decodeHamming84(packet[offset]) | (decodeHamming84(packet[offset + 1]) << 4);
  return address < 0 ? UNREADABLE : address;
}

/** The magazine in a packet's address, from 1 to 8. */
export function magazineOf(address: number): number {
  return address & 7 || 8;
}

/** The packet number in a packet's address, from 0 to 31. */
export function packetNumberOf(address: number): number {
  return address >> 3;
}

/** A packet with its address, and the given 7-bit codes or text from column 0, with parity and padded with spaces. */
export function createPacket(magazine: number, number: number, text: ArrayLike<number> | string = ""): Uint8Array {
  checkArgument(
    Number.isInteger(magazine + number),
    "createPacket takes the numbers of a magazine and a packet",
    Number.isInteger(magazine) ? number : magazine,
  );
  const packet = new Uint8Array(PACKET_BYTES);
  const address = (number << 3) | (magazine & 7);
  packet[0] = encodeHamming84(address);
  packet[1] = encodeHamming84(address >> 4);
  writeText(packet, 0, text);
  return packet;
}

/** Fills a packet from a column to its end. */
export function writeText(packet: Uint8Array, column: number, text: ArrayLike<number> | string): void {
  for (let index = 0; DATA_START + column + index < packet.length; index++) {
    const code = index >= text.length ? SPACE : typeof text === "string" ? text.charCodeAt(index) : text[index];
    packet[DATA_START + column + index] = encodeParity(code);
  }
}
