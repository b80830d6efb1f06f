/** Finds the small loop that firmware cannot leave, by letting a twin run on. */
import { disassemble, OPCODES, type Cpu } from "@tv/mcs51-core";
import type { Snapshot } from "@tv/sim";
import type { Machine } from "../machine.js";
import { bitsTested, CPU_REGISTERS, type SfrBits } from "../sensing.js";
import type { Twin } from "./twin.js";

/** A loop with more instructions than this is at work. */
export const MOST_INSTRUCTIONS = 64;
const OBSERVED_CYCLES = 600;
/** A loop that is left within this time was only keeping pace. */
const LOOK_AHEAD_SECONDS = 1;
/** How many instructions may lie between a read and the branch that it decides. */
const MOST_TO_BRANCH = 8;
const UNCONDITIONAL = ["SJMP", "AJMP", "LJMP", "ACALL", "LCALL"];

/** An instruction that reads a register. */
export interface Look extends SfrBits {
  readonly pc: number;
  readonly value: number;
}

/** What the firmware does, over and over. */
export interface Loop {
  /** Its instructions, and those of the interrupt routines that ran meanwhile. */
  readonly own: Set<number>;
  readonly routines: Set<number>;
  /** The ways out of it, none of which is taken. */
  readonly exits: number[];
  /** The reads that decide a branch which never goes the other way. */
  readonly looks: Look[];
  /** The set in it, clear of any reset by the watchdog. */
  readonly state: Snapshot;
}

/** Where a conditional branch can go; nothing for any other instruction. */
function branchesOf(code: Uint8Array, pc: number): number[] {
  const opcode = OPCODES[code[pc]];
  if (!opcode?.operands.includes("rel") || UNCONDITIONAL.includes(opcode.mnemonic)) return [];
  return [pc + opcode.length, disassemble(code, pc).target ?? pc];
}

class Tracer {
  readonly own = new Set<number>();
  readonly routines = new Set<number>();
  readonly looks = new Map<number, Look>();
  /** The instructions of the loop, in the order run. */
  readonly path: number[] = [];

  /** Runs a while. A RETI with no interrupt before it shows that what came first was a routine's. */
  observe(machine: Machine, cpu: Cpu): void {
    const { own, routines, looks, path } = this;
    let depth = 0;
    let from = path.length;
    const leave = [
      cpu.observe({
        instruction: (pc) => void (depth > 0 ? routines.add(pc) : path.push(pc)),
        interruptEntered: () => void depth++,
        interruptLeft: () => {
          if (depth > 0) depth--;
          else for (const pc of path.splice(from)) routines.add(pc);
          from = path.length;
        },
      }),
      machine.circuit.sfr.watch(({ kind, address, value }) => {
        const mask =
          kind === "read" && depth === 0 && !CPU_REGISTERS.includes(address) ? bitsTested(cpu.code(), cpu.pc) : 0;
        if (mask) looks.set(cpu.pc, { pc: cpu.pc, address, mask, value });
      }),
    ];
    machine.run({ cycles: OBSERVED_CYCLES });
    for (const end of leave) end();
    for (const pc of path) own.add(pc);
  }
}

/** @param seconds - How far to look ahead, if something such as the watchdog will end the loop sooner than usual. */
export function findLoop(twin: Twin, from: Snapshot | "present", seconds = LOOK_AHEAD_SECONDS): Loop | undefined {
  const { machine, cpu } = twin.from(from);
  const state = machine.save();
  const tracer = new Tracer();
  const { own, routines, path } = tracer;
  const { clock } = machine.circuit;
  const end = clock.now + clock.ticks(seconds);
  const exitsOf = (pc: number): number[] => branchesOf(cpu.code(), pc).filter((next) => !own.has(next));
  const decides = ({ pc }: Look): boolean => {
    const at = path.indexOf(pc);
    const branch =
      at < 0 ? undefined : path.slice(at, at + MOST_TO_BRANCH).find((it) => branchesOf(cpu.code(), it).length > 0);
    return branch !== undefined && exitsOf(branch).length > 0;
  };
  for (;;) {
    cpu.stopAt([]);
    const size = own.size;
    const ram = cpu.iram.slice();
    tracer.observe(machine, cpu);
    const looks = [...tracer.looks.values()].filter(decides);
    const exits = [...own].flatMap(exitsOf);
    // A loop that reads no register and changes its RAM is counting or computing.
    const computes = looks.length === 0 && routines.size === 0 && ram.some((byte, at) => byte !== cpu.iram[at]);
    if (own.size > MOST_INSTRUCTIONS || computes || (exits.length === 0 && own.size > 0)) return undefined;
    cpu.stopAt(exits);
    if (machine.runTo(end) === "time") return { own, routines, exits, looks, state };
    if (own.size === size && size > 0) return undefined;
  }
}
