/** Filtered values in, bits out. The decoder takes the preamble as known, and the bits after the packet as 0. */
import { echoOf, LOOK_AHEAD, PREAMBLE, type Channel } from "./channel.js";
import { BEAM, Lattice } from "./lattice.js";

/** The history at the end of the preamble. */
export const PREAMBLE_HISTORY = PREAMBLE.reduce((history, bit) => (history << 1) | +(bit > 0), 0);

/** Paths are merged when their last 7 bits agree. */
const STATES = 128;

/** Finds the likeliest sequence of bits: a Viterbi decoder in which each path cancels its own echoes. */
export class SequenceDecoder {
  /** Every path that the last decoding weighed. */
  readonly lattice: Lattice;
  readonly #histories = new Int32Array(2 * STATES);
  readonly #nodeOfState = new Int32Array(STATES);
  readonly #weights = new Float64Array(256);
  readonly #penalties = new Float64Array(256);
  #prepared: Channel | undefined;

  constructor(packetBytes: number) {
    this.lattice = new Lattice(8 * packetBytes + 2 * LOOK_AHEAD, STATES);
  }

  /** Fills `bytes`, which is the whole packet or, if not `whole`, its start. */
  decode(channel: Channel, values: Float32Array, bytes: Uint8Array, whole: boolean): void {
    this.#prepare(channel);
    const { feedback, means } = channel;
    const { lattice } = this;
    const { firstEdges, sources, targets, patterns, edgeCosts, costs, arrivals } = lattice;
    const histories = this.#histories;
    const nodeOfState = this.#nodeOfState.fill(0);
    const weights = this.#weights;
    const penalties = this.#penalties;
    const bits = 8 * bytes.length;
    const steps = bits + 2 * LOOK_AHEAD;
    const ring = histories.length - 1;
    histories[0] = PREAMBLE_HISTORY;
    let node = 0;
    let nodes = 1;
    let edges = 0;
    let best = 0;
    let bestNode = 0;
    for (let step = 0; step < steps; step++) {
      const value = values[PREAMBLE.length + step - LOOK_AHEAD];
      const choices = whole && step >= bits ? 1 : 2;
      const limit = best + BEAM;
      const firstNew = nodes;
      firstEdges[step] = edges;
      best = Infinity;
      for (; node < firstNew; node++) {
        const before = costs[node];
        if (before > limit) continue;
        const shifted = histories[node & ring] << 1;
        const rest = value - echoOf(feedback, shifted);
        for (let bit = 0; bit < choices; bit++) {
          const pattern = (shifted | bit) & 255;
          const miss = rest - means[pattern];
          const added = miss * miss * weights[pattern] + penalties[pattern];
          const cost = before + added;
          if (cost > best + BEAM) continue;
          let next = nodeOfState[pattern & (STATES - 1)];
          const isNew = next < firstNew;
          if (isNew) nodeOfState[pattern & (STATES - 1)] = next = nodes++;
          sources[edges] = node;
          targets[edges] = next;
          patterns[edges] = pattern;
          edgeCosts[edges++] = added;
          if (!isNew && cost >= costs[next]) continue;
          histories[next & ring] = shifted | bit;
          costs[next] = cost;
          arrivals[next] = edges - 1;
          if (cost < best) {
            best = cost;
            bestNode = next;
          }
        }
      }
    }
    lattice.end(steps, edges, node, nodes);
    bytes.fill(0);
    for (let step = steps - 1; step >= 0 && best < Infinity; step--) {
      const edge = arrivals[bestNode];
      if (step < bits) bytes[step >> 3] |= (patterns[edge] & 1) << (step & 7);
      bestNode = sources[edge];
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
  for (let index = preambleEnd, bit = 0; index < count; index++, bit++) {
    const byte = bit >> 3 < bytes.length ? bytes[bit >> 3] : 0;
    into[index] = history = (history << 1) | ((byte >> (bit & 7)) & 1);
  }
}
