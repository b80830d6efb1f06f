/** The noise of a weak signal. It depends only on the field and the line, so a picture can be drawn twice. */
import { gainOf } from "../dac.js";
import { at, type Floats, type Workspace } from "../dsp/kernels.js";
import { MARGIN, WIDTH, type Planes } from "./planes.js";

const TABLE_LENGTH = 1 << 15;
/** With no signal, the AGC fills the range with noise. */
const BARE_SNOW = { mean: 0.42, deviation: 0.26 };
const CHROMA_SHARE = 0.35;
/** How much of each value carries over to the next, for the bandwidths of luminance and chrominance. */
const MEMORY = { luma: 0.35, chroma: 0.9 };

/** A number from 0 up to 1 that looks random (the finaliser of MurmurHash3). */
export function scatter(field: number, line: number): number {
  let bits = Math.imul(field + 1, 0x9e3779b1) + line;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
}

export class Snow {
  readonly #workspace: Workspace;
  #tables: { luma: Floats; chroma: Floats } | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  add({ y, u, v }: Planes, snowDb: number, field: number, line: number, coloured: boolean): void {
    const { luma, chroma } = (this.#tables ??= { luma: this.#table(MEMORY.luma), chroma: this.#table(MEMORY.chroma) });
    const seed = 3 * line;
    if (snowDb === -Infinity) return this.#mix(y, luma, scatter(field, seed), BARE_SNOW.deviation, BARE_SNOW.mean);
    const deviation = gainOf(-snowDb);
    this.#mix(y, luma, scatter(field, seed), deviation, 0);
    if (!coloured) return;
    this.#mix(u, chroma, scatter(field, seed + 1), CHROMA_SHARE * deviation, 0);
    this.#mix(v, chroma, scatter(field, seed + 2), CHROMA_SHARE * deviation, 0);
  }

  #mix(plane: Floats, table: Floats, place: number, deviation: number, mean: number): void {
    const noise = at(table, Math.floor(place * TABLE_LENGTH));
    this.#workspace.run.mix(at(plane), 1, noise, deviation, mean, at(plane), plane.length);
  }

  /** Noise with a deviation of 1. The sum of three uniform numbers is near enough to a normal one. */
  #table(memory: number): Floats {
    const table = this.#workspace.floats(TABLE_LENGTH + WIDTH + 2 * MARGIN);
    for (let index = 0, value = 0; index < table.length; index++) {
      const fresh = 2 * (scatter(0, index) + scatter(1, index) + scatter(2, index)) - 3;
      table[index] = value = memory * value + Math.sqrt(1 - memory ** 2) * fresh;
    }
    return table;
  }
}
