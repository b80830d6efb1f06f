/** Which bytes of a packet have which error code (ETSI EN 300 706, 7.1.2 and 9), as odds for the sequence decoder. */
import {
  DATA_START,
  decodeHamming84,
  decodeParity,
  encodeHamming84,
  HEADER_CONTROL_BYTES,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  UNREADABLE,
} from "@tv/teletext";
import type { ByteCosts } from "./learning/lattice.js";

/** How unlikely it is, as a natural logarithm, that a byte was sent in breach of its code. Some real ones are. */
export const BREACH_COST = 9;

/** With more breaches than this, a packet is taken to carry 8-bit data. */
export const MOST_BREACHES = 0.3;

export const isHammingByte = (byte: number): boolean => encodeHamming84(decodeHamming84(byte)) === byte;
const ODD = new Uint8Array(256).map((_, byte) => +(decodeParity(byte) !== UNREADABLE));
export const hasOddParity = (byte: number): boolean => ODD[byte] === 1;

/** How many Hamming 8/4 bytes open a packet, and whether all the others are text with odd parity. */
export interface Coding {
  readonly hammingBytes: number;
  readonly text: boolean;
}

export function codingOf(packet: Uint8Array): Coding {
  const address = packetAddress(packet);
  if (address === UNREADABLE) return { hammingBytes: DATA_START, text: false };
  const number = packetNumberOf(address);
  if (number === PacketNumber.header) return { hammingBytes: DATA_START + HEADER_CONTROL_BYTES, text: true };
  const text = number < PacketNumber.enhancement;
  return { hammingBytes: text ? DATA_START : DATA_START + 1, text };
}

function costsOf(isValid: (byte: number) => boolean): Float32Array {
  const reversed = (byte: number): number => parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);
  return new Float32Array(256).map((_, pattern) => (isValid(reversed(pattern)) ? 0 : BREACH_COST));
}

let tables: { hamming: Float32Array; parity: Float32Array } | undefined;

/** How many bytes break the codes that a packet's address implies. */
export function countBreaches(packet: Uint8Array, { hammingBytes, text }: Coding = codingOf(packet)): number {
  let breaches = 0;
  for (let index = 0; index < hammingBytes; index++) breaches += +!isHammingByte(packet[index]);
  for (let index = hammingBytes; text && index < packet.length; index++) breaches += +!hasOddParity(packet[index]);
  return breaches;
}

/** What a dropout leaves: no edge for a whole byte. */
export const isFlat = (byte: number): boolean => byte === 0x00 || byte === 0xff;

/** Whether a packet is not 8-bit data, nor empty. Breaches that a dropout may have made do not count. */
export function isMeantToKeep(packet: Uint8Array, coding: Coding): boolean {
  let flat = 0;
  for (let index = DATA_START; coding.text && index < packet.length; index++) flat += +isFlat(packet[index]);
  return flat < packet.length - DATA_START && countBreaches(packet, coding) - flat <= MOST_BREACHES * packet.length;
}

/** What each byte of a packet costs if it breaks its code. */
export function breachCosts(length: number, { hammingBytes, text }: Coding): ByteCosts {
  const { hamming, parity } = (tables ??= { hamming: costsOf(isHammingByte), parity: costsOf(hasOddParity) });
  return new Array<Float32Array | undefined>(length).fill(text ? parity : undefined).fill(hamming, 0, hammingBytes);
}

/** How many of a packet's bytes are text by its address, and how many of those have valid parity. */
export function countParity(packet: Uint8Array): { textBytes: number; valid: number } {
  const { hammingBytes, text } = codingOf(packet);
  if (!text) return { textBytes: 0, valid: 0 };
  let valid = 0;
  for (let index = hammingBytes; index < packet.length; index++) valid += +hasOddParity(packet[index]);
  return { textBytes: packet.length - hammingBytes, valid };
}

/** Whether a packet's codes hold so well that chance can hardly have made it. */
export function keepsToCodes(packet: Uint8Array): boolean {
  const { textBytes, valid } = countParity(packet);
  if (textBytes > 0) return valid >= 0.8 * textBytes;
  return packet.subarray(0, DATA_START + 1).every(isHammingByte);
}
