/** The summed weights of the copies of one packet, and the evidence that two packets were not sent alike. */
import { DATA_START, SPACE } from "@tv/teletext";
import { hasOddParity } from "../packet-codes.js";
import { evidenceOf, type Weights } from "../soft-bits.js";

export interface SoftPacket {
  readonly bytes: Uint8Array;
  readonly weights: Weights;
}

/** How unlikely it is, as a natural logarithm, that a given byte of a changed row took a given new value. */
const CHANGE_COST = 5;

/** Rows are near each other if no more than this share of what is not blank differs. */
export const NEAR = 1 / 3;

const MOST_WEIGHT = 2 ** 15 - 1;

export class Votes implements SoftPacket {
  readonly weights: Int16Array;
  /** The signs of the weights. Where there is a tie, the earlier bit stands. */
  readonly bytes: Uint8Array;

  constructor({ bytes, weights }: SoftPacket) {
    this.bytes = bytes.slice();
    this.weights = new Int16Array(weights);
  }

  add(other: SoftPacket): void {
    const { bytes, weights } = this;
    const added = other.weights;
    for (let index = 0; index < bytes.length && index < other.bytes.length; index++) {
      let byte = bytes[index];
      for (let at = 8 * index, mask = 1; mask < 256; at++, mask <<= 1) {
        const sum = weights[at] + added[at];
        if (sum <= MOST_WEIGHT && sum >= -MOST_WEIGHT) weights[at] = sum;
        if (sum !== 0) byte = sum > 0 ? byte | mask : byte & ~mask;
      }
      bytes[index] = byte;
    }
  }
}

/** How much less likely a byte of two packets becomes if it must be the same in both. */
function conflictAt(one: SoftPacket, other: SoftPacket, index: number): number {
  let most = 0;
  let sum = 0;
  for (let at = 8 * index; at < 8 * index + 8; at++) {
    const a = one.weights[at];
    const b = other.weights[at];
    const against = a * b < 0 ? Math.min(Math.abs(a), Math.abs(b)) : 0;
    sum += against;
    if (against > most) most = against;
  }
  return evidenceOf(most, sum);
}

/** The conflict between two packets, counting only what each byte has beyond an `allowance`. */
export function conflictOf(one: SoftPacket, other: SoftPacket, allowance = 0): number {
  let sum = 0;
  for (let index = DATA_START; index < one.bytes.length && index < other.bytes.length; index++) {
    if (one.bytes[index] !== other.bytes[index]) sum += Math.max(0, conflictAt(one, other, index) - allowance);
  }
  return sum;
}

/** The logarithm of the odds that some bytes were changed, against noise alone having made the differences; 0 at least. */
export const changeOf = (one: SoftPacket, other: SoftPacket): number => conflictOf(one, other, CHANGE_COST);

/** The share of the bytes that differ by more than `noise` explains, of those that are sound and not blank in both. */
export function distanceOf({ bytes: one }: SoftPacket, { bytes: other }: SoftPacket, noise: number): number {
  let compared = 0;
  let different = 0;
  for (let index = DATA_START; index < one.length && index < other.length; index++) {
    if (!hasOddParity(one[index]) || !hasOddParity(other[index])) continue;
    different += +(one[index] !== other[index]);
    compared += one[index] === SPACE || other[index] === SPACE ? +(one[index] !== other[index]) : 1;
  }
  return (different - 2 * noise * one.length) / Math.max(compared, one.length / 2);
}
