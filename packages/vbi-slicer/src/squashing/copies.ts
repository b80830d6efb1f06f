/**
 * Turns packets into copies that can vote. One that comes without soft bits is given weights by the noise that the
 * parity errors around it show, so the same sums serve a T42 file and a tape.
 */
import { countParity, codingOf, hasOddParity, MOST_BREACHES } from "../packet-codes.js";
import { WEIGHT_UNIT } from "../soft-bits.js";
import type { HiddenNoise } from "./hidden-noise.js";

/** A packet as it was received once. */
export interface Copy {
  /** As the weights have them, with no repair. */
  readonly bytes: Uint8Array;
  readonly weights: Int8Array;
  /** The share of its bytes that are likely wrong. */
  readonly noise: number;
  /** Whether a slicer measured the weights. */
  readonly isSoft: boolean;
}

/** With more noise than this, an address may be wrong however sure it looks. */
export const NOISY = 0.01;

interface Received {
  readonly bytes: Uint8Array;
  readonly confidence: number;
  readonly weights: Int8Array | undefined;
  /** How many of its bytes are text, and how many of those break parity. Both are 0 for 8-bit data. */
  readonly text: number;
  readonly breaches: number;
}

/** Noise is measured over this many packets, half of them ahead. */
const WINDOW = 512;

/** The weight of a bit in a stream with no errors, and at most that of one in a byte that breaks parity. */
const CLEAN_WEIGHT = 20;
const BROKEN_WEIGHT = 1.5;

/** Evidence is reckoned as if errors came in bursts, which would leave a Hamming code too little power to correct. */
const HAMMING_FACTOR = 2;

/** By the size of a weight: the chance that its bit is wrong. */
const CHANCE_WRONG = Float32Array.from({ length: 129 }, (_, weight) => 1 / (1 + Math.exp(weight / WEIGHT_UNIT)));

function softCopy(bytes: Uint8Array, weights: Int8Array): Copy {
  let wrong = 0;
  for (let index = 0; index < bytes.length; index++) {
    let right = 1;
    for (let bit = 0; bit < 8; bit++) {
      const weight = weights[8 * index + bit];
      if (weight !== 0) bytes[index] = (bytes[index] & ~(1 << bit)) | (+(weight > 0) << bit);
      right *= 1 - CHANCE_WRONG[Math.abs(weight)];
    }
    wrong += 1 - right;
  }
  return { bytes, weights, noise: wrong / bytes.length, isSoft: true };
}

function hardCopy({ bytes, confidence, text, breaches }: Received, usualNoise: number, hiddenNoise: number): Copy {
  const measured = text > 0 ? (usualNoise + breaches / text) / 2 : usualNoise;
  const noise = Math.max(measured, hiddenNoise, 1 - Math.max(confidence, 1e-4) ** (1 / bytes.length));
  const sound = Math.round(WEIGHT_UNIT * Math.min(Math.log(8 / noise - 1), CLEAN_WEIGHT));
  const { hammingBytes } = codingOf(bytes);
  const weights = new Int8Array(8 * bytes.length);
  for (let index = 0; index < bytes.length; index++) {
    const isBroken = text > 0 && !hasOddParity(bytes[index]);
    const weight =
      index < hammingBytes ? Math.min(HAMMING_FACTOR * sound, 127) : isBroken ? WEIGHT_UNIT * BROKEN_WEIGHT : sound;
    for (let bit = 0; bit < 8; bit++) weights[8 * index + bit] = (bytes[index] >> bit) & 1 ? weight : -weight;
  }
  return { bytes, weights, noise, isSoft: false };
}

export class CopyWeigher {
  readonly #hidden: HiddenNoise;
  readonly #onCopy: (copy: Copy) => void;
  /** A ring of the last packets. */
  readonly #window: Received[] = [];
  #received = 0;
  #given = 0;
  #text = 0;
  #breaches = 0;

  constructor(hidden: HiddenNoise, onCopy: (copy: Copy) => void) {
    this.#hidden = hidden;
    this.#onCopy = onCopy;
  }

  add(packet: Uint8Array, confidence: number, weights: Int8Array | undefined): void {
    const { textBytes, valid } = countParity(packet);
    const text = textBytes - valid > Math.min(MOST_BREACHES + 2 * this.#noise, 1) * textBytes ? 0 : textBytes;
    const breaches = text && text - valid;
    const oldest = this.#window.at(this.#received % WINDOW);
    this.#text += text - (oldest?.text ?? 0);
    this.#breaches += breaches - (oldest?.breaches ?? 0);
    const bytes = new Uint8Array(packet);
    this.#window[this.#received++ % WINDOW] = { bytes, confidence, weights: weights?.slice(), text, breaches };
    if (this.#received - this.#given > WINDOW / 2) this.#give();
  }

  /** Gives every packet that waits, and forgets the noise. */
  flush(): void {
    while (this.#given < this.#received) this.#give();
    this.#window.length = this.#received = this.#given = this.#text = this.#breaches = 0;
  }

  get #noise(): number {
    return this.#breaches / Math.max(this.#text, 1);
  }

  #give(): void {
    const next = this.#window[this.#given++ % WINDOW];
    this.#onCopy(next.weights ? softCopy(next.bytes, next.weights) : hardCopy(next, this.#noise, this.#hidden.noise));
  }
}
