/** Filtered values in, bits out. The decoder takes the preamble as known, and the bits after the packet as 0. */
import { echoOf, LOOK_AHEAD, PREAMBLE, type Channel } from "./channel.js";

/** The history at the end of the preamble. */
export const PREAMBLE_HISTORY = PREAMBLE.reduce((history, bit) => (history << 1) | +(bit > 0), 0);

/** Paths are merged when their last 7 bits agree, and dropped when they are e to this power less likely than the best. */
const STATES = 128;
const BEAM = 13;

/** For each byte of a packet, the cost of each value with its bits reversed; or nothing if all are as likely. */
export type ByteCosts = readonly (Float32Array | undefined)[];

/** Finds the likeliest sequence of bits: a Viterbi decoder in which each path cancels its own echoes. */
export class SequenceDecoder {
  readonly #histories = new Int32Array(2 * STATES);
  readonly #costs = new Float64Array(2 * STATES);
  /** For each step and path: twice the index of the path it came from, plus its newest bit. */
  readonly #trail: Uint8Array;
  readonly #pathOfState = new Int16Array(STATES);
  readonly #weights = new Float64Array(256);
  readonly #penalties = new Float64Array(256);
  #prepared: Channel | undefined;

  constructor(packetBytes: number) {
    this.#trail = new Uint8Array((8 * packetBytes + 2 * LOOK_AHEAD) * STATES);
  }

  /** Fills `bytes`, which is the whole packet or, if not `whole`, its start. */
  decode(channel: Channel, values: Float32Array, bytes: Uint8Array, whole: boolean, byteCosts: ByteCosts = []): void {
    this.#prepare(channel);
    const { feedback, means } = channel;
    const histories = this.#histories;
    const costs = this.#costs;
    const trail = this.#trail;
    const pathOfState = this.#pathOfState.fill(-1);
    const weights = this.#weights;
    const penalties = this.#penalties;
    const bits = 8 * bytes.length;
    const steps = bits + 2 * LOOK_AHEAD;
    histories[0] = PREAMBLE_HISTORY;
    costs[0] = 0;
    let paths = 1;
    let best = 0;
    let bestPath = 0;
    for (let step = 0; step < steps; step++) {
      const from = step & 1 ? STATES : 0;
      const to = STATES - from;
      const value = values[PREAMBLE.length + step - LOOK_AHEAD];
      const choices = whole && step >= bits ? 1 : 2;
      const priors = (step & 7) === 7 ? byteCosts[step >> 3] : undefined;
      const limit = best + BEAM;
      let count = 0;
      best = Infinity;
      for (let path = 0; path < paths; path++) {
        const before = costs[from + path];
        if (before > limit) continue;
        const shifted = histories[from + path] << 1;
        const rest = value - echoOf(feedback, shifted);
        for (let bit = 0; bit < choices; bit++) {
          const pattern = (shifted | bit) & 255;
          const miss = rest - means[pattern];
          const cost = before + miss * miss * weights[pattern] + penalties[pattern] + (priors ? priors[pattern] : 0);
          if (cost > best + BEAM) continue;
          let next = pathOfState[pattern & (STATES - 1)];
          if (next < 0) pathOfState[pattern & (STATES - 1)] = next = count++;
          else if (cost >= costs[to + next]) continue;
          histories[to + next] = shifted | bit;
          costs[to + next] = cost;
          trail[step * STATES + next] = 2 * path + bit;
          if (cost < best) {
            best = cost;
            bestPath = next;
          }
        }
      }
      paths = count;
      for (let path = 0; path < paths; path++) pathOfState[histories[to + path] & (STATES - 1)] = -1;
    }
    bytes.fill(0);
    for (let step = steps - 1, path = bestPath; step >= 0; step--) {
      const link = trail[step * STATES + path];
      if (step < bits) bytes[step >> 3] |= (link & 1) << (step & 7);
      path = link >> 1;
    }
  }

  #prepare(channel: Channel): void {
    if (channel === this.#prepared) return;
    this.#prepared = channel;
    channel.variances.forEach((variance, pattern) => {
      this.#weights[pattern] = 1 / (2 * variance);
      this.#penalties[pattern] = Math.log(variance) / 2;
    });
  }
}

/** Bit `index` of a line, counted from the start of the run-in; 0 outside the line. */
export function bitAt(bytes: Uint8Array, index: number): number {
  const inPacket = index - PREAMBLE.length;
  if (inPacket < 0) return +(index >= 0 && PREAMBLE[index] > 0);
  return inPacket < 8 * bytes.length ? (bytes[inPacket >> 3] >> (inPacket & 7)) & 1 : 0;
}

/** Writes the history that predicts each of a line's first `count` filtered values. */
export function historiesOf(bytes: Uint8Array, count: number, into: Int32Array): void {
  let history = 0;
  const preambleEnd = Math.min(count, PREAMBLE.length - LOOK_AHEAD);
  for (let index = 0; index < preambleEnd; index++)
    into[index] = history = PREAMBLE_HISTORY >> (PREAMBLE.length - 1 - LOOK_AHEAD - index);
  for (let index = preambleEnd; index < count; index++)
    into[index] = history = (history << 1) | bitAt(bytes, index + LOOK_AHEAD);
}
