/** What the sequence decoder can say of a line beyond its likeliest bits: weights, dropouts, repair and confidence. */
import {
  breachCosts,
  codingOf,
  countBreaches,
  hasOddParity,
  isFlat,
  isMeantToKeep,
  MOST_BREACHES,
  type Coding,
} from "../packet-codes.js";
import { likeliestHamming, WEIGHT_UNIT } from "../soft-bits.js";
import { LEAST_VARIANCE, PREAMBLE } from "./channel.js";
import type { LineReader } from "./line-reader.js";

export interface Packet {
  readonly bytes: Uint8Array;
  readonly confidence: number;
  readonly unrepaired?: Uint8Array;
  readonly weights?: Int8Array;
  readonly dropouts?: readonly number[];
}

/** The decoder's odds are too bold, as the noise was measured against bits that were chosen to fit it. */
const TRUST = 0.85;

/** Mean square errors of eight bits, against the usual and at least: that raise a suspicion, and that prove a dropout. */
const MISFIT = { ratio: 5, least: 0.16 };
const GROSS_MISFIT = { ratio: 10, least: 0.4 };

/** The chance that a packet is exact though the signal does not fit some bytes, if they keep their parity. */
const CHANCE_DESPITE_MISFIT = 0.5;

/** If the signal alone leaves less doubt than this, the codes have nothing to add. */
const NO_DOUBT = 0.002;

/** Noise makes a flat byte only through a bit that is less sure than this. */
const SURE_WEIGHT = 6 * WEIGHT_UNIT;

/** Through a blur, grey looks just like alternating bits. */
export const isGrey = (byte: number): boolean => byte === 0x55 || byte === 0xaa;

/** For each byte, the worst mean square error of any eight bits in a row that reach into it. */
function misfitsOf(misses: Float32Array, bytes: number): Float32Array {
  const misfits = new Float32Array(bytes);
  for (let bit = 0, squares = 0; bit < 8 * bytes; bit++) {
    squares += misses[PREAMBLE.length + bit] ** 2 - (bit < 8 ? 0 : misses[PREAMBLE.length + bit - 8] ** 2);
    if (bit < 7) continue;
    if (squares > 8 * misfits[bit >> 3]) misfits[bit >> 3] = squares / 8;
    if (squares > 8 * misfits[(bit - 7) >> 3]) misfits[(bit - 7) >> 3] = squares / 8;
  }
  return misfits;
}

/** Whether the signal lay flat for a byte of text, at any level. */
function liesFlat(bytes: Uint8Array, weights: Int8Array, index: number): boolean {
  const byte = bytes[index];
  if (!isFlat(byte) && !isGrey(byte)) return false;
  if (byte === bytes[index - 1] || byte === bytes[index + 1]) return true;
  return weights.subarray(8 * index, 8 * index + 8).every((weight) => Math.abs(weight) > SURE_WEIGHT);
}

/**
 * Finds the runs of bytes that the signal does not fit or where it lay flat. One is a dropout if the misfit is gross or
 * its text breaks parity, and else only suspicious.
 */
function findDropouts(
  misses: Float32Array,
  bytes: Uint8Array,
  weights: Int8Array,
  usual: number,
  isText: boolean,
): { dropouts: number[]; misfitting: number[]; isSuspicious: boolean } {
  const misfits = misfitsOf(misses, bytes.length);
  const [limit, grossLimit] = [MISFIT, GROSS_MISFIT].map(({ ratio, least }) => Math.max(ratio * usual, least));
  const flat = (index: number): boolean => isText && liesFlat(bytes, weights, index);
  const dropouts: number[] = [];
  let isSuspicious = false;
  for (let index = 0; index < bytes.length; index++) {
    const run: number[] = [];
    for (
      ;
      index < bytes.length && (misfits[index] > limit || flat(index - 1) || flat(index) || flat(index + 1));
      index++
    )
      run.push(index);
    if (run.some((at) => misfits[at] > grossLimit || (isText && !hasOddParity(bytes[at])))) dropouts.push(...run);
    else isSuspicious ||= run.length > 0;
  }
  return { dropouts, misfitting: dropouts.filter((index) => misfits[index] > limit), isSuspicious };
}

/** The codes that a packet seems meant to keep. */
function likeliestCoding(bytes: Uint8Array, weights: Int8Array, wrongBits: number): Coding | undefined {
  const coding = codingOf(Uint8Array.of(likeliestHamming(weights, 0), likeliestHamming(weights, 1)));
  return isMeantToKeep(bytes, coding) || wrongBits > MOST_BREACHES * bytes.length ? coding : undefined;
}

/** Completes the reading of the line that was last decoded into `raw`, with `error`, where `usual` is the channel's. */
export function softPacket(reader: LineReader, raw: Uint8Array, error: number, usual: number, repair: boolean): Packet {
  const { lattice } = reader;
  const trust = TRUST * Math.min(1, Math.max(usual, LEAST_VARIANCE) / error);
  const weights = new Int8Array(8 * raw.length);
  const doubt = lattice.weigh(weights, trust);
  const coding = likeliestCoding(raw, weights, doubt);
  const { dropouts, misfitting, isSuspicious } = findDropouts(
    reader.misses,
    raw,
    weights,
    usual,
    coding?.text ?? false,
  );
  if (doubt < NO_DOUBT && !isSuspicious && dropouts.length === 0 && (!coding || countBreaches(raw, coding) === 0))
    return { bytes: raw, confidence: 1 - doubt, weights };
  const costs = coding ? breachCosts(raw.length, coding) : [];
  for (const index of dropouts) costs[index] = undefined;
  lattice.expect(costs);
  lattice.weigh(repair ? weights : new Int8Array(0), trust);
  for (const index of dropouts) weights.fill(0, 8 * index, 8 * index + 8);
  const bytes = raw.slice();
  const chance = repair ? lattice.likeliest(bytes, trust) : lattice.chanceOf(bytes, trust);
  // Bad parity is the one way in which a plain packet can say that a character is unknown. Bytes that fit the
  // signal are left alone, as they may have been sent so.
  if (repair && coding?.text)
    for (const index of misfitting)
      if (index >= coding.hammingBytes && hasOddParity(bytes[index])) bytes[index] ^= 0x80;
  return {
    bytes,
    confidence: dropouts.length > 0 ? 0 : chance * (isSuspicious ? CHANCE_DESPITE_MISFIT : 1),
    unrepaired: bytes.some((byte, index) => byte !== raw[index]) ? raw : undefined,
    weights,
    dropouts: dropouts.length > 0 ? dropouts : undefined,
  };
}
