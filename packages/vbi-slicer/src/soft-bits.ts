/**
 * Soft bits. A bit's weight is the natural logarithm of the odds that it is 1: 0 says nothing, and
 * the weights of several copies add up. Bit `n` of byte `m` has weight `8 * m + n`.
 */
import { encodeHamming84 } from "@tv/teletext";

export type Weights = Int8Array | Int16Array;

/** Weights are whole numbers: this many make 1. Everything else here is in natural logarithms. */
export const WEIGHT_UNIT = 4;

export const HAMMING_BYTES = Uint8Array.from({ length: 16 }, (_, nibble) => encodeHamming84(nibble));

/** One error often turns several bits, and each then has its whole weight. So all but the heaviest count for only this. */
const OVERLAP = 0.25;

/** The evidence against some bits of one byte, from the greatest of their weights and the sum. */
export const evidenceOf = (most: number, sum: number): number => (most + OVERLAP * (sum - most)) / WEIGHT_UNIT;

/** How much less likely a value is than the one that a byte's weights suggest. */
export function costOf(weights: Weights, index: number, value: number): number {
  let most = 0;
  let sum = 0;
  for (let bit = 0; bit < 8; bit++) {
    const against = (value >> bit) & 1 ? -weights[8 * index + bit] : weights[8 * index + bit];
    if (against <= 0) continue;
    sum += against;
    if (against > most) most = against;
  }
  return evidenceOf(most, sum);
}

/** The cost of each Hamming 8/4 byte, by its four bits. */
export function hammingCosts(weights: Weights, index: number): number[] {
  const costs: number[] = [];
  for (const byte of HAMMING_BYTES) costs.push(costOf(weights, index, byte));
  return costs;
}

/** The least of some costs, where it first is, and the next least. */
export function leastTwo(costs: readonly number[]): { at: number; least: number; next: number } {
  let at = 0;
  let least = Infinity;
  let next = Infinity;
  for (let index = 0; index < costs.length; index++) {
    next = Math.min(next, Math.max(least, costs[index]));
    if (costs[index] < least) least = costs[(at = index)];
  }
  return { at, least, next };
}

export const likeliestHamming = (weights: Weights, index: number): number =>
  HAMMING_BYTES[leastTwo(hammingCosts(weights, index)).at];
