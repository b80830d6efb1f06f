/**
 * Where MOVX goes. A plain 80C51 takes the high address of `MOVX @Ri` from the latch of port 2; a part with auxiliary
 * RAM takes it from XRAMP, and can switch that RAM off (SAA55xx data sheet, 8.7 and Table 5).
 * Not modelled: the bus cycle on ports 0 and 2, ALE, and memory outside a part that has auxiliary RAM.
 */
import { bit, hex, relocate, TRAP_READ, TRAP_WRITE, type Circuit, type RegisterTable } from "@tv/sim";
import { PCON } from "../shared-registers.js";
import { bankedCell, firstCell, secondCell, WORD } from "./operations.js";

const REGISTERS = {
  PCON: {
    ...PCON,
    fields: {
      ARD: bit(6, "Auxiliary RAM disable: every MOVX goes to external memory"),
      RFI: bit(5, "Stop ALE during internal access, to lessen interference"),
    },
  },
  XRAMP: { address: 0xfa, about: "Auxiliary RAM page: the high address byte of MOVX @Ri" },
} satisfies RegisterTable;

const P2 = 0xa0;
const OPEN_BUS = 0xff;

export class MovxBus {
  /** The SFR that holds the high address byte of `MOVX @Ri`. */
  readonly pageAddress: number;
  /** The SFR that can disable the RAM. */
  readonly disableAddress = PCON.address;
  readonly #circuit: Circuit;
  /** The bit of PCON that disables the RAM, or 0. */
  readonly #disable: number;
  #allTrapped?: Uint8Array;

  constructor(circuit: Circuit, xramp: number | undefined) {
    this.#circuit = circuit;
    this.#disable = xramp === undefined ? 0 : REGISTERS.PCON.fields.ARD.mask;
    this.pageAddress =
      xramp === undefined
        ? P2
        : circuit.sfr.claim("auxiliary RAM", relocate(REGISTERS, { XRAMP: xramp })).XRAMP.address;
  }

  get page(): number {
    return this.#circuit.sfr.bytes[this.pageAddress];
  }

  get traps(): Uint8Array {
    const { traps } = this.#circuit.xdata;
    return this.#disabled() ? (this.#allTrapped ??= new Uint8Array(traps.length).fill(TRAP_READ | TRAP_WRITE)) : traps;
  }

  /** The address that a decoded MOVX reaches. */
  addressOf(word: number, cells: Uint8Array): number {
    return (cells[firstCell(word)] << 8) | cells[bankedCell(secondCell(word), word & WORD.SECOND_REGISTER, cells)];
  }

  read(address: number): number {
    return this.#connected(address) ? this.#circuit.xdata.read(address) : OPEN_BUS;
  }

  write(address: number, value: number): void {
    if (this.#connected(address)) this.#circuit.xdata.write(address, value);
  }

  #disabled(): boolean {
    return (this.#circuit.sfr.bytes[PCON.address] & this.#disable) !== 0;
  }

  #connected(address: number): boolean {
    if (!this.#disabled()) return true;
    const message = `MOVX to ${hex(address, 4)}H with PCON.ARD set goes to external memory, and none is fitted`;
    this.#circuit.findings.report("auxiliary-ram-disabled", `${message} (SAA55xx, Table 5)`);
    return false;
  }
}
