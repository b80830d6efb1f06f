/** What the CPU's two ways of running, in batches and by single steps, both work on. */
import type { Circuit } from "@tv/sim";
import type { InterruptController } from "../peripherals/interrupts.js";
import type { PowerControl } from "../peripherals/power.js";
import type { Timers } from "../peripherals/timers.js";
import type { CycleClock } from "./cycle-clock.js";
import type { Datapath } from "./interpreter.js";
import type { MovxBus } from "./movx-bus.js";
import type { PollingLoop } from "./polling-loop.js";
import type { ProgramRom } from "./program-rom.js";
import type { RamChecker } from "./ram-checker.js";
import type { CpuRegisters } from "./registers.js";

/** What snapshots keep of the CPU, beside its RAM and its SFRs. */
export interface CpuState {
  pc: number;
  /** The last instruction keeps interrupts off until another has run. */
  holdOff: boolean;
  /** The cycle at which the last reset ends. If it changes during an instruction, the instruction is abandoned. */
  resetEnd: number;
}

export interface CpuParts {
  readonly circuit: Circuit;
  readonly rom: ProgramRom;
  readonly interrupts: InterruptController;
  readonly power: PowerControl;
  readonly timers: Timers;
  readonly state: CpuState;
  readonly path: Datapath;
  readonly registers: CpuRegisters;
  readonly movx: MovxBus;
  readonly ram: RamChecker;
  readonly loop: PollingLoop;
  readonly time: CycleClock;
}
