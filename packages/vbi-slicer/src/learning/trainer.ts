/** Measures a channel from lines whose bits have been decided, rightly or nearly so. */
import { partOf, type Floats } from "../kernels.js";
import type { Samples } from "../samples.js";
import { bitAt, historiesOf } from "./sequence-decoder.js";
import {
  designChannel,
  echoOf,
  FORWARD_TAPS,
  LEAST_VARIANCE,
  LOOK_AHEAD,
  MARGIN,
  NOISY_ERROR,
  PREAMBLE,
  RESPONSE_BITS,
  RESPONSE_LEAD,
  TEMPLATE_LEAD,
  TEMPLATE_POINTS,
  type Channel,
} from "./channel.js";
import type { LineReader, Placement } from "./line-reader.js";
import { median, solve, total } from "./statistics.js";

/** A line as it was read. `bytes` is the packet, or its start, or empty when only the preamble is known. */
export interface Reading {
  readonly samples: Samples;
  readonly placement: Placement;
  readonly bytes: Uint8Array;
  /** The same before the codes mended any. */
  readonly raw: Uint8Array;
  /** The mean square error of the filtered values, where a bit is ±1. */
  readonly error: number;
}

/** The unknowns of each half of the response: its points, the latest first, then the level. */
const UNKNOWNS = RESPONSE_BITS + 1;
const OLDEST = RESPONSE_BITS - 1 - RESPONSE_LEAD;

/** How many sightings of a pattern outweigh the linear prediction of its mean, and the pooled variance. */
const MEAN_PRIOR = 12;
const VARIANCE_PRIOR = 40;

/** Patterns are used only if they cut the error to this share: in plain noise they would learn their own mistakes. */
const WORTHWHILE = 0.92;

/** A bit's own pulse reaches this many bits each way. An echo is faint if it is below this share of the pulse. */
const PULSE_BITS = 2;
const FAINT = 0.12;

/** In heavy noise, faint echoes are mostly the imprint of wrong decisions, and would make the same ones again. */
function dropFaintEchoes(halves: readonly Float64Array[]): void {
  const faint = FAINT * Math.max(...halves[0].subarray(0, RESPONSE_BITS));
  for (const half of halves)
    for (let tap = 0; tap < RESPONSE_BITS; tap++)
      if (Math.abs(OLDEST - tap) > PULSE_BITS && Math.abs(half[tap]) < faint) half[tap] = 0;
}

export class Trainer {
  readonly #reader: LineReader;
  /** A line's bits as ±1, and 0 where unknown. Entry `n + tap` is the bit under that tap of the response in row `n`. */
  readonly #bits: Floats;
  readonly #row: Floats;
  readonly #taps: Floats;
  readonly #products: Floats;
  readonly #residue: Floats;

  constructor(reader: LineReader) {
    const { kernels, wave } = reader;
    this.#reader = reader;
    this.#bits = kernels.floats(wave.length / 2 + 2 * RESPONSE_BITS);
    this.#row = kernels.floats(wave.length / 2);
    this.#taps = kernels.floats(RESPONSE_BITS);
    this.#products = kernels.floats(RESPONSE_BITS);
    this.#residue = kernels.floats(wave.length + RESPONSE_BITS);
  }

  /** The linear channel that best explains the readings, which were made through `old`. */
  measure(old: Channel, readings: readonly Reading[]): Channel {
    const waves = readings.map((reading) => this.#waveOf(old, reading));
    const halves = this.#fitResponse(readings, waves);
    if (median(readings.map(({ error }) => error)) > NOISY_ERROR) dropFaintEchoes(halves);
    const response = new Float64Array(2 * RESPONSE_BITS).map(
      (_, point) => halves[point & 1][RESPONSE_BITS - 1 - (point >> 1)],
    );
    const template = new Float32Array(TEMPLATE_POINTS);
    for (const wave of waves)
      for (let point = 0; point < TEMPLATE_POINTS; point++) template[point] += wave[point] / waves.length;
    return designChannel({
      period: median(readings.map(({ placement }) => placement.period)),
      response,
      level: (halves[0][RESPONSE_BITS] + halves[1][RESPONSE_BITS]) / 2,
      noise: this.#measureNoise(readings, waves, halves),
      template,
    });
  }

  /** Adds what a tape does that is not linear: the true mean and variance of the value after each pattern of 8 bits. */
  measurePatterns(channel: Channel, readings: readonly Reading[]): Channel {
    const reader = this.#reader;
    const histories = new Int32Array(reader.values.length);
    const [counts, sums, squares] = [0, 1, 2].map(() => new Float64Array(256));
    for (const { samples, placement, bytes } of readings) {
      const count = PREAMBLE.length + 8 * bytes.length - LOOK_AHEAD;
      reader.load(samples);
      reader.sample(channel, placement);
      historiesOf(bytes, count, histories);
      for (let index = 0; index < count; index++) {
        const pattern = histories[index] & 255;
        const miss = reader.values.array[index] - channel.means[pattern] - echoOf(channel.feedback, histories[index]);
        counts[pattern]++;
        sums[pattern] += miss;
        squares[pattern] += miss * miss;
      }
    }
    const shifts = sums.map((sum, pattern) => sum / (counts[pattern] + MEAN_PRIOR));
    const left = squares.map((square, pattern) => square - shifts[pattern] * sums[pattern]);
    const pooled = total(left) / total(counts);
    const linear = total(squares) / total(counts);
    if (pooled > WORTHWHILE * linear) {
      return { ...channel, variances: channel.variances.map(() => Math.max(LEAST_VARIANCE, linear)) };
    }
    return {
      ...channel,
      means: channel.means.map((mean, pattern) => mean + shifts[pattern]),
      variances: Float32Array.from(left, (square, pattern) =>
        Math.max(LEAST_VARIANCE, (square + VARIANCE_PRIOR * pooled) / (counts[pattern] + VARIANCE_PRIOR)),
      ),
    };
  }

  /** The scaled wave from the start of the template to the last bit that is known: a multiple of four bits. */
  #waveOf(channel: Channel, { samples, placement, bytes }: Reading): Float32Array {
    this.#reader.load(samples);
    this.#reader.sample(channel, placement);
    const from = 2 * (MARGIN - TEMPLATE_LEAD);
    const wave = this.#reader.wave.array.slice(from, from + TEMPLATE_POINTS + 16 * bytes.length);
    for (let point = 0; point < wave.length; point++) wave[point] = (wave[point] - placement.level) / placement.gain;
    return wave;
  }

  /** Fills `#bits`, and returns how many rows of the wave they explain. */
  #layOut(bytes: Uint8Array): number {
    const known = PREAMBLE.length + 8 * bytes.length;
    const whole = bytes.length === this.#reader.packetBytes;
    for (let at = 0; at < this.#bits.length; at++) {
      const index = at - OLDEST - TEMPLATE_LEAD;
      this.#bits.array[at] = whole || index < known ? 2 * bitAt(bytes, index) - 1 : 0;
    }
    return TEMPLATE_LEAD + known - (whole ? 0 : 4);
  }

  /** Least squares, for the points in the middle of bits and for those between. */
  #fitResponse(readings: readonly Reading[], waves: readonly Float32Array[]): Float64Array[] {
    const matrix = new Float64Array(UNKNOWNS ** 2);
    const rights = [new Float64Array(UNKNOWNS), new Float64Array(UNKNOWNS)];
    const bits = this.#bits.array;
    const products = this.#products.array;
    const { kernels } = this.#reader;
    readings.forEach(({ bytes }, line) => {
      const rows = this.#layOut(bytes);
      const row = partOf(this.#row, 0, rows);
      // Each product of two columns is that of the two before them, but for its first and last term.
      kernels.correlate(this.#products, this.#bits, 0, 1, partOf(this.#bits, 0, rows));
      for (let lag = 0; lag < RESPONSE_BITS; lag++) {
        for (let tap = 0, sum = products[lag]; tap + lag < RESPONSE_BITS; tap++) {
          matrix[tap * UNKNOWNS + tap + lag] += sum;
          sum += bits[rows + tap] * bits[rows + tap + lag] - bits[tap] * bits[tap + lag];
        }
      }
      row.array.fill(1);
      kernels.correlate(this.#products, this.#bits, 0, 1, row);
      for (let tap = 0; tap < RESPONSE_BITS; tap++) matrix[tap * UNKNOWNS + RESPONSE_BITS] += products[tap];
      matrix[UNKNOWNS ** 2 - 1] += rows;
      rights.forEach((right, half) => {
        for (let at = 0; at < rows; at++) right[RESPONSE_BITS] += row.array[at] = waves[line][2 * at + half];
        kernels.correlate(this.#products, this.#bits, 0, 1, row);
        for (let tap = 0; tap < RESPONSE_BITS; tap++) right[tap] += products[tap];
      });
    });
    // Where the data cannot tell, as in rows of spaces, the response is taken to be short.
    const onlyPreambles = readings[0].bytes.length === 0;
    const strength = onlyPreambles ? 0.01 * readings.length : 0.1;
    for (let tap = 0; tap < RESPONSE_BITS; tap++) {
      const age = OLDEST - tap;
      matrix[tap * (UNKNOWNS + 1)] += strength * (0.1 + (age < 0 ? 4 : 1) * Math.min(age * age, 100));
    }
    return rights.map((right) => solve(matrix, right));
  }

  #measureNoise(readings: readonly Reading[], waves: readonly Float32Array[], halves: Float64Array[]): Float64Array {
    const noise = new Float64Array(FORWARD_TAPS);
    const { kernels } = this.#reader;
    let points = 0;
    readings.forEach(({ bytes }, line) => {
      const rows = this.#layOut(bytes);
      const residue = this.#residue.array.fill(0);
      halves.forEach((half, parity) => {
        this.#taps.array.set(half.subarray(0, RESPONSE_BITS));
        kernels.correlate(this.#row, this.#bits, 0, 1, this.#taps);
        for (let at = 0; at < rows; at++)
          residue[2 * at + parity] = waves[line][2 * at + parity] - this.#row.array[at] - half[RESPONSE_BITS];
      });
      kernels.correlate(this.#products, this.#residue, 0, 1, partOf(this.#residue, 0, 2 * rows));
      for (let lag = 0; lag < FORWARD_TAPS; lag++) noise[lag] += this.#products.array[lag];
      points += 2 * rows;
    });
    // Few points say little about the noise's colour, so the far lags are faded out.
    return noise.map((sum, lag) => (sum / points) * Math.exp((-20 * lag) / points));
  }
}
