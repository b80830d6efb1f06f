/** The memory that all plain slicers share: the line being sliced, and what is fixed for each service. */
import { DATA_SERVICES, type Service } from "@tv/video";
import { Kernels, partOf, type Floats } from "./kernels.js";
import { LONGEST_LINE_SAMPLES } from "./samples.js";

/** A transmitter may drop the first elements of a run-in. */
const SKIPPED_ELEMENTS = 4;

/** At how many places in each element a preamble is looked for, and at how many in a line. */
export const SEARCH_STEPS = 3;
export const MOST_PLACES = 4096;

export interface Preamble {
  /** +1 for each high element, and -1 for each low one. */
  readonly signs: Floats;
  /** Room for a line's levels in the middle of each element and between them. */
  readonly levels: Floats;
  /** Rows that weight the levels to give each of `measures`. */
  readonly weights: Floats;
  /** Room for the threshold, half the swing, and the height above the threshold at the edges, which shows lateness. */
  readonly measures: Floats;
}

export const signsOf = (elements: string): Int8Array =>
  Int8Array.from(elements, (element) => (element === "1" ? 1 : -1));

function createPreamble(kernels: Kernels, service: Service): Preamble {
  const { runIn, framing } = DATA_SERVICES[service];
  const values = signsOf((runIn + framing).slice(SKIPPED_ELEMENTS));
  const signs = partOf(kernels.floats(values.length), 0, values.length);
  signs.array.set(values);
  const levels = kernels.floats(2 * values.length);
  const measures = kernels.floats(3);
  const weights = kernels.floats(measures.length * levels.length);
  const [threshold, swing, lateness] = [0, 1, 2].map((row) => weights.array.subarray(row * levels.length));
  const edges = [...values.keys()].filter((index) => index > 0 && values[index] !== values[index - 1]);
  const balance = edges.reduce((sum, index) => sum + values[index], 0) / edges.length;
  const share = 1 / (2 * edges.length);
  for (const index of edges) {
    for (const element of [index - 1, index]) {
      threshold[2 * element] += share;
      swing[2 * element] += share * values[element];
      lateness[2 * element] -= share * balance;
    }
    lateness[2 * index - 1] += 2 * share * values[index];
  }
  return { signs, levels, weights, measures };
}

class Workspace {
  readonly kernels = new Kernels();
  /** With room for a search that runs a few elements past the end. */
  readonly line = this.kernels.floats(1.1 * LONGEST_LINE_SAMPLES);
  /** The line at other points than its samples. */
  readonly grid = this.kernels.floats(1.5 * MOST_PLACES);
  /** A bit for each point. */
  readonly rises = this.kernels.floats(this.grid.length / 16);
  readonly #preambles: Partial<Record<Service, Preamble>> = {};

  preambleOf(service: Service): Preamble {
    return (this.#preambles[service] ??= createPreamble(this.kernels, service));
  }
}

let shared: Workspace | undefined;

export function sharedWorkspace(): Workspace {
  return (shared ??= new Workspace());
}
