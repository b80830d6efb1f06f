/**
 * The paths that the sequence decoder weighed for one line, and what follows from them: how sure each bit is, the
 * likeliest packet that keeps its codes, and the chance that a packet is exact (the max-log form of the
 * forward-backward algorithm). A cost is the negative natural logarithm of a likelihood.
 */
import { WEIGHT_UNIT } from "../soft-bits.js";

/** Paths are dropped when they cost this much more than the best, so no bit is surer than this. */
export const BEAM = 13;

/** For each byte of a packet, the cost of each value with its bits reversed; or nothing if all are as likely. */
export type ByteCosts = (Float32Array | undefined)[];

/** A step is one bit. Nodes and edges are numbered in the order of their steps, and node 0 is the start. */
export class Lattice {
  readonly firstEdges: Int32Array;
  // By edge: the nodes that it joins, the last eight bits of its path with the newest lowest, and what it costs.
  readonly sources: Uint16Array;
  readonly targets: Uint16Array;
  readonly patterns: Uint8Array;
  readonly edgeCosts: Float32Array;
  // By node: the cost of the best path from the start, and that path's last edge.
  readonly costs: Float64Array;
  readonly arrivals: Int32Array;
  /** By node: the cost of the best path to the end. */
  readonly #remaining: Float64Array;
  #steps = 0;
  #firstEnd = 0;
  #nodes = 0;

  constructor(steps: number, states: number) {
    const nodes = steps * states + 1;
    this.firstEdges = new Int32Array(steps + 1);
    this.sources = new Uint16Array(2 * nodes);
    this.targets = new Uint16Array(2 * nodes);
    this.patterns = new Uint8Array(2 * nodes);
    this.edgeCosts = new Float32Array(2 * nodes);
    this.costs = new Float64Array(nodes);
    this.arrivals = new Int32Array(nodes);
    this.#remaining = new Float64Array(nodes);
  }

  /** Says how much the decoder filled in. The nodes from `firstEnd` on are those of the last step. */
  end(steps: number, edges: number, firstEnd: number, nodes: number): void {
    this.firstEdges[steps] = edges;
    this.#steps = steps;
    this.#firstEnd = firstEnd;
    this.#nodes = nodes;
  }

  /** Brings the codes into the account, from here on. */
  expect(byteCosts: ByteCosts): void {
    const { firstEdges, sources, targets, patterns, edgeCosts } = this;
    const costs = this.costs.fill(Infinity, 1, this.#nodes);
    for (let step = 0; step < this.#steps; step++) {
      const priors = (step & 7) === 7 ? byteCosts[step >> 3] : undefined;
      for (let edge = firstEdges[step], end = firstEdges[step + 1]; edge < end; edge++) {
        if (priors) edgeCosts[edge] += priors[patterns[edge]];
        const cost = costs[sources[edge]] + edgeCosts[edge];
        if (cost < costs[targets[edge]]) costs[targets[edge]] = cost;
      }
    }
  }

  /**
   * Writes each bit's weight, with costs multiplied by `trust`, and returns how many bits are likely wrong.
   * It must come before `likeliest` and `chanceOf`.
   */
  weigh(weights: Int8Array, trust: number): number {
    const { firstEdges, sources, targets, patterns, edgeCosts, costs } = this;
    const remaining = this.#remaining.fill(Infinity, 0, this.#firstEnd).fill(0, this.#firstEnd, this.#nodes);
    let doubt = 0;
    for (let step = this.#steps - 1; step >= 0; step--) {
      let zero = Infinity;
      let one = Infinity;
      for (let edge = firstEdges[step], end = firstEdges[step + 1]; edge < end; edge++) {
        const source = sources[edge];
        const onward = edgeCosts[edge] + remaining[targets[edge]];
        if (onward === Infinity) continue;
        if (onward < remaining[source]) remaining[source] = onward;
        const whole = costs[source] + onward;
        if (patterns[edge] & 1) one = whole < one ? whole : one;
        else zero = whole < zero ? whole : zero;
      }
      if (step >= weights.length) continue;
      const margin = Math.min(Math.abs(one - zero), BEAM);
      if (margin < BEAM) doubt += Math.exp(-trust * margin);
      weights[step] = (one < zero ? 1 : -1) * Math.ceil(trust * WEIGHT_UNIT * margin);
    }
    return doubt;
  }

  /** Fills `bytes` from the best path, and returns the chance that it is the one that was sent. */
  likeliest(bytes: Uint8Array, trust: number): number {
    return this.#walk(bytes.fill(0), trust, true);
  }

  chanceOf(bytes: Uint8Array, trust: number): number {
    return this.#walk(bytes, trust, false);
  }

  /** Follows a path from the start. At each fork, its chance is shared with the best path down the other branch. */
  #walk(bytes: Uint8Array, trust: number, isFree: boolean): number {
    const { firstEdges, sources, targets, patterns } = this;
    let chance = 1;
    for (let step = 0, node = 0; step < 8 * bytes.length; step++) {
      const end = firstEdges[step + 1];
      let edge = firstEdges[step];
      while (edge < end && sources[edge] !== node) edge++;
      if (edge === end) return 0;
      if (edge + 1 < end && sources[edge + 1] === node) {
        const lead = this.#onward(edge) - this.#onward(edge + 1);
        const isOne = isFree ? lead > 0 : (bytes[step >> 3] >> (step & 7)) & 1;
        if (isOne) edge++;
        if (Math.abs(lead) < Infinity) chance /= 1 + Math.exp((isOne ? -lead : lead) * trust);
      }
      bytes[step >> 3] |= (patterns[edge] & 1) << (step & 7);
      node = targets[edge];
    }
    return chance;
  }

  #onward(edge: number): number {
    return this.edgeCosts[edge] + this.#remaining[this.targets[edge]];
  }
}
