/**
 * Soft bits. A bit's weight is the natural logarithm of the odds that it is 1, by the signal alone: 0 says nothing, and
 * the weights of several copies add up. Bit `n` of byte `m` has weight `8 * m + n`.
 */
import { encodeHamming84 } from "@tv/teletext";

export type Weights = Int8Array | Int16Array;

/** Weights are whole numbers: this many make 1. Everything else here is in natural logarithms. */
export const WEIGHT_UNIT = 4;

export const HAMMING_BYTES = Uint8Array.from({ length: 16 }, (_, nibble) => encodeHamming84(nibble));

/** How much less likely a value is than the one that a byte's weights suggest. */
export function costOf(weights: Weights, index: number, value: number): number {
  let cost = 0;
  for (let bit = 0; bit < 8; bit++) {
    const against = (value >> bit) & 1 ? -weights[8 * index + bit] : weights[8 * index + bit];
    if (against > 0) cost += against;
  }
  return cost / WEIGHT_UNIT;
}

/** The likeliest Hamming 8/4 byte. */
export function likeliestHamming(weights: Weights, index: number): number {
  let best = 0;
  for (let nibble = 0, least = Infinity; nibble < HAMMING_BYTES.length; nibble++) {
    const cost = costOf(weights, index, HAMMING_BYTES[nibble]);
    if (cost < least) [best, least] = [HAMMING_BYTES[nibble], cost];
  }
  return best;
}
