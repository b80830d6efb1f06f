/** Chooses the likeliest bytes that keep a packet's codes (EN 300 706, 8 and 9), and says which remain in doubt. */
import {
  DATA_START,
  decodeHamming2418,
  encodeHamming2418,
  HEADER_CONTROL_BYTES,
  PacketNumber,
  UNREADABLE,
} from "@tv/teletext";
import { BREACH_COST, hasOddParity } from "../packet-codes.js";
import { HAMMING_BYTES, hammingCosts, leastTwo, WEIGHT_UNIT } from "../soft-bits.js";
import type { SoftPacket } from "./votes.js";

export interface Decided {
  readonly bytes: Uint8Array;
  /** The indexes of the bytes that remain in doubt. */
  readonly doubts: number[];
}

/** A byte is in doubt if the next likeliest value is within this of it, as a natural logarithm. */
const DOUBT_MARGIN = 6;

/** The packets 27 with a lower designation hold links, in Hamming 8/4 up to their check word. */
const LINK_DESIGNATIONS = 4;
const CHECK_WORD_BYTES = 2;

/** Each of these mends its bytes, and returns by how much the result beats the next likeliest. */
type Mender = (packet: SoftPacket, bytes: Uint8Array, index: number) => number;

function strengthsOf({ weights }: SoftPacket, index: number, bytes = 1): number[] {
  const strengths: number[] = [];
  for (let at = 8 * index; at < 8 * (index + bytes); at++) strengths.push(Math.abs(weights[at]) / WEIGHT_UNIT);
  return strengths;
}

const mendHamming: Mender = ({ weights }, bytes, index) => {
  const { at, least, next } = leastTwo(hammingCosts(weights, index));
  if (next > least) bytes[index] = HAMMING_BYTES[at];
  return next - least;
};

/** A byte stays broken if no one bit is to blame, or if it was clearly sent so. */
const mendText: Mender = (packet, bytes, index) => {
  const { at, least, next } = leastTwo(strengthsOf(packet, index));
  if (hasOddParity(bytes[index])) return least + next;
  if (next === least || least > Math.max(BREACH_COST, next / 2)) return least > BREACH_COST ? least : 0;
  bytes[index] ^= 1 << at;
  return next - least;
};

const mendTriplet: Mender = (packet, bytes, index) => {
  const data = decodeHamming2418(bytes, index);
  if (data === UNREADABLE) return 0;
  encodeHamming2418(data, bytes, index);
  // Two more bits would have to be wrong for another triplet to be meant.
  const { least, next } = leastTwo(strengthsOf(packet, index, 3));
  return least + 2 * next;
};

const leaveData: Mender = (packet, _, index) => leastTwo(strengthsOf(packet, index)).least;

/** The data bytes of a packet with a given number and designation. The address is left as it is. */
export function decide(packet: SoftPacket, number: number, designation: number): Decided {
  const bytes = packet.bytes.slice();
  const doubts: number[] = [];
  let index = DATA_START;
  const mendUpTo = (end: number, mend: Mender, size = 1): void => {
    for (; index + size <= end; index += size) {
      if (mend(packet, bytes, index) >= DOUBT_MARGIN) continue;
      for (let byte = 0; byte < size; byte++) doubts.push(index + byte);
    }
  };
  if (number === PacketNumber.header) mendUpTo(DATA_START + HEADER_CONTROL_BYTES, mendHamming);
  if (number < PacketNumber.enhancement) mendUpTo(bytes.length, mendText);
  else if (number === PacketNumber.links && designation < LINK_DESIGNATIONS) {
    mendUpTo(bytes.length - CHECK_WORD_BYTES, mendHamming);
  } else {
    mendUpTo(DATA_START + 1, mendHamming);
    if (number < PacketNumber.serviceData) mendUpTo(bytes.length, mendTriplet, 3);
  }
  mendUpTo(bytes.length, leaveData);
  return { bytes, doubts };
}
