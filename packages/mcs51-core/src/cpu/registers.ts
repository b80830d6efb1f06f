/** The CPU's own SFRs. They live in its cells, and show in the SFR space through hooks. */
import { bit, type Circuit, type RegisterHooks, type RegisterTable } from "@tv/sim";
import { CELL, FLAG } from "./operations.js";

const REGISTERS = {
  SP: { address: 0x81, about: "Stack pointer", reset: 0x07, fixed: true },
  DPL: { address: 0x82, about: "Data pointer, low byte", fixed: true },
  DPH: { address: 0x83, about: "Data pointer, high byte", fixed: true },
  PSW: {
    address: 0xd0,
    about: "Program status word",
    fixed: true,
    fields: {
      CY: bit(7, "Carry"),
      AC: bit(6, "Auxiliary carry"),
      F0: bit(5, "Flag 0, for general use"),
      RS1: bit(4, "Register bank, high bit"),
      RS0: bit(3, "Register bank, low bit"),
      OV: bit(2, "Overflow"),
      F1: bit(1, "Flag 1, for general use"),
      P: bit(0, "Parity: set while ACC has an odd number of ones", "read-only"),
    },
  },
  ACC: { address: 0xe0, about: "Accumulator", fixed: true },
  B: { address: 0xf0, about: "B register", fixed: true },
} satisfies RegisterTable;

const ADDRESSES = Object.values(REGISTERS).map(({ address }) => address);

function parityOf(value: number): number {
  value ^= value >> 4;
  value ^= value >> 2;
  return (value ^ (value >> 1)) & 1;
}

export class CpuRegisters {
  readonly #cells: Uint8Array;
  readonly #bytes: Uint8Array;

  constructor({ sfr }: Circuit, cells: Uint8Array) {
    this.#cells = cells;
    this.#bytes = sfr.bytes;
    const hooks = Object.entries(REGISTERS).map(([name, { address }]): [string, RegisterHooks] => [
      name,
      { refresh: () => this.store(), written: () => void (cells[CELL.SFR + address] = sfr.bytes[address]) },
    ]);
    sfr.claim("CPU", REGISTERS, Object.fromEntries(hooks));
    this.load();
  }

  /** Takes the values that a reset or a snapshot put in the SFR space. */
  load(): void {
    for (const address of ADDRESSES) this.#cells[CELL.SFR + address] = this.#bytes[address];
  }

  /** Brings the SFR space up to date. */
  store(): void {
    this.updateParity();
    for (const address of ADDRESSES) this.#bytes[address] = this.#cells[CELL.SFR + address];
  }

  /** The parity is worked out only when someone can see it. */
  updateParity(): void {
    const cells = this.#cells;
    cells[CELL.PSW] = (cells[CELL.PSW] & ~FLAG.P) | parityOf(cells[CELL.ACC]);
  }
}
