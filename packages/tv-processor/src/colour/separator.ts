/** The chroma trap and the band-pass in one pass over a line. It has their own taps, and so gives what they give. */
import type { Filter } from "../dsp/filters.js";
import { at, type Floats, type Workspace } from "../dsp/kernels.js";
import { MARGIN } from "../picture/planes.js";
import { FILTER_REACH, LEAD } from "./demodulators.js";

const FILTERS = 3;

export class Separator {
  readonly #workspace: Workspace;
  readonly #taps: Floats;
  #reach = 0;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#taps = workspace.floats(FILTERS * (FILTER_REACH + 1));
  }

  /** Neither filter may shift the phase, so that their taps are the same on both sides. */
  combine(trap: Filter, bandPass: Filter): void {
    const filters = [trap.real, bandPass.real, bandPass.imaginary];
    const reach = (this.#reach = Math.max(...filters.map(({ before }) => before)));
    for (let index = 0; index < FILTERS * (reach + 1); index++) {
      this.#taps[index] = filters[index % FILTERS].weightBefore(reach - Math.floor(index / FILTERS));
    }
  }

  /** Writes the luminance with its margins. `u` and `v` must have room for such margins around them. */
  apply(pixels: Floats, gain: number, offset: number, luma: Floats, u: Floats, v: Floats): void {
    const input = at(pixels, LEAD - MARGIN);
    const { run } = this.#workspace;
    run.separate(
      input,
      at(this.#taps),
      this.#reach,
      gain,
      offset,
      at(luma),
      at(u, -MARGIN),
      at(v, -MARGIN),
      luma.length,
    );
  }
}
