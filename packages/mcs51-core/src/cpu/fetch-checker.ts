/** The findings about where an instruction comes from, and what it is. */
import { hex, type Circuit, type Findings } from "@tv/sim";
import { OPCODES } from "../opcodes.js";
import type { ProgramRom } from "./program-rom.js";

export class FetchChecker {
  readonly #findings: Findings;
  readonly #rom: ProgramRom;
  /** The cycle at which the last instruction from outside the ROM ended, so that a run of them is one finding. */
  readonly #state = { strayEnd: -1 };

  constructor(circuit: Circuit, rom: ProgramRom) {
    this.#findings = circuit.findings;
    this.#rom = rom;
    circuit.keep("CPU fetches", this.#state);
  }

  /** Takes an instruction of so many `cycles`, which is about to run after `cycle`. */
  check(pc: number, cycle: number, cycles: number): void {
    if (!this.#rom.holds(pc)) {
      if (this.#state.strayEnd !== cycle) {
        const message = `an instruction is fetched from ${hex(pc, 4)}H, where the part has no ROM`;
        this.#findings.report("fetch-outside-rom", `${message} (IC20, program memory)`);
      }
      this.#state.strayEnd = cycle + cycles;
    } else if (!OPCODES[this.#rom.view()[pc]]) {
      this.#findings.report("reserved-opcode", "opcode A5H is executed, but is reserved (IC20, instruction set)");
    }
  }
}
