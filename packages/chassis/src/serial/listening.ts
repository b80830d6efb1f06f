/**
 * Whether firmware is waiting for a byte: it looks at RI, or at the RXD pin, again and again with nothing in its RAM
 * changing. An interpreter's look for Ctrl-C between statements is no such wait, and would throw a byte away.
 */
import type { Cpu } from "@tv/mcs51-core";
import type { Circuit } from "@tv/sim";
import { bitsTested, ramHash, type SfrBits } from "../sensing.js";

/** The longest turn of a waiting loop, in machine cycles. */
const LONGEST_TURN = 200;

/** What the firmware waits on. */
export type Awaited = "" | "RI" | "RXD";

export class ListeningWatch {
  readonly #circuit: Circuit;
  readonly #cpu: Cpu;
  /** The look that began this turn of the loop. */
  readonly #state = { awaited: "" as Awaited, pc: -1, cycle: 0, ram: 0 };

  constructor(circuit: Circuit, cpu: Cpu) {
    this.#circuit = circuit;
    this.#cpu = cpu;
    circuit.keep("terminal watch", this.#state);
  }

  get awaited(): Awaited {
    return this.#state.awaited;
  }

  /** Starts afresh, after the firmware was given something. */
  forget(): void {
    Object.assign(this.#state, { awaited: "", pc: -1 });
  }

  /** Follows the looks at a flag or a pin while `wanted`, and calls `found` at the one that shows a wait. */
  follow(name: Awaited, { address, mask }: SfrBits, wanted: () => boolean, found: () => void): void {
    const cpu = this.#cpu;
    const state = this.#state;
    const looking = (): boolean => !state.awaited && wanted();
    const read = (): void => {
      if (!looking()) return;
      const tested = bitsTested(cpu.code(), cpu.pc);
      // A whole port is read for its other pins too.
      if (name === "RXD" ? tested !== mask : !(tested & mask)) return;
      const recent = state.pc >= 0 && cpu.cycles - state.cycle <= LONGEST_TURN;
      if (recent && cpu.pc !== state.pc) return;
      const ram = ramHash(cpu);
      if (recent && ram === state.ram) {
        state.awaited = name;
        found();
      } else Object.assign(state, { pc: cpu.pc, cycle: cpu.cycles, ram });
    };
    this.#circuit.sfr.observe(address, { read, steadyUntil: () => (looking() ? 0 : Infinity) });
  }
}
