/** Random numbers that depend only on a seed and a position. They repeat after 2³² positions. */

const TABLE_BITS = 14;
let gaussians: Float32Array | undefined;

/** 32 well-mixed bits. */
function scramble(key: number, position: number): number {
  let bits = Math.imul(position, 0x9e3779b1) ^ key;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Box and Muller's transform of an even spiral, which gives a mean of 0 and a variance of 1 closely. */
function gaussianTable(): Float32Array {
  const size = 1 << TABLE_BITS;
  const goldenAngle = Math.PI * (3 - Math.sqrt(5));
  return Float32Array.from({ length: size }, (_, index) => {
    const pair = index >> 1;
    return (index % 2 ? -1 : 1) * Math.sqrt(-2 * Math.log((2 * pair + 1) / size)) * Math.cos(pair * goldenAngle);
  });
}

/** Gaussian noise with an RMS of 1. Each `use` of a seed gives unrelated noise. */
export class Noise {
  readonly #key: number;
  readonly #table = (gaussians ??= gaussianTable());

  constructor(seed: number, use: number) {
    this.#key = scramble(scramble(1, use), seed);
  }

  at(position: number): number {
    return this.#table[scramble(this.#key, position) >>> (32 - TABLE_BITS)];
  }
}
