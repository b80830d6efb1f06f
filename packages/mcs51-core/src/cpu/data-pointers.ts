/** A second data pointer, as Philips' later 80C51s have it: a bit chooses which of the two is DPTR, DPL and DPH. */
import { bit, type Circuit } from "@tv/sim";
import { CELL } from "./operations.js";

const AUXR1 = {
  about: "Auxiliary register 1",
  fields: {
    DPS_CARRY: bit(1, "Always 0, so that INC AUXR1 changes only DPS", "read-only"),
    DPS: bit(0, "Which of the two data pointers is DPTR"),
  },
};

/** DPL and DPH always hold the selected pointer, so no instruction needs to know that there is another. */
export class DataPointers {
  readonly #cells: Uint8Array;
  readonly #state: { selected: number; other: number } | undefined;

  /** @param address - That of AUXR1, if the part has a second pointer. */
  constructor(circuit: Circuit, cells: Uint8Array, address: number | undefined) {
    this.#cells = cells;
    if (address === undefined) return;
    const state = (this.#state = circuit.keep("second data pointer", { selected: 0, other: 0 }));
    const written = (): void => {
      if (register.DPS === state.selected) return;
      const { other } = state;
      state.selected = register.DPS;
      state.other = this.#dptr;
      cells[CELL.DPL] = other;
      cells[CELL.DPH] = other >> 8;
    };
    const register = circuit.sfr.claim("data pointers", { AUXR1: { ...AUXR1, address } }, { AUXR1: { written } }).AUXR1;
    circuit.onReset(() => (state.selected = state.other = 0));
  }

  /** DPTR0, and any DPTR1. */
  get values(): number[] {
    const state = this.#state;
    if (!state) return [this.#dptr];
    return state.selected ? [state.other, this.#dptr] : [this.#dptr, state.other];
  }

  get #dptr(): number {
    return (this.#cells[CELL.DPH] << 8) | this.#cells[CELL.DPL];
  }
}
