/** The instructions that led to the present moment. Nothing is logged as the set runs: the past is run again. */
import type { Inspector, ListedInstruction } from "./inspector.js";
import type { Runner } from "./runner.js";
import type { Target } from "./target.js";

const [ACC, PSW] = [0xe0, 0xd0];

/** An instruction that has run, or the call that the CPU made to an interrupt's vector. */
export interface TracedStep {
  /** When it began. */
  readonly cycle: number;
  /** Absent for the call to a vector. */
  readonly instruction?: ListedInstruction;
  /** The registers that it left. */
  readonly after: Readonly<Record<"pc" | "a" | "psw" | "sp" | "dptr", number>>;
}

export function lastSteps(runner: Runner, target: Target, inspect: Inspector, count: number): TracedStep[] {
  const { sfr } = target.machine.circuit;
  const [low, high] = ["DPL", "DPH"].map((name) => sfr.registers.find((it) => it.name === name)?.address ?? 0);
  const moves = runner.recall(count, ({ kind, from, to }) => {
    const dptr = (sfr.peek(high) << 8) | sfr.peek(low);
    return { kind, from, after: { pc: to.address, a: sfr.peek(ACC), psw: sfr.peek(PSW), sp: to.sp, dptr } };
  });
  const listed = new Map<string, ListedInstruction>();
  return moves.map(({ kind, from, after }) => {
    const key = `${from.bank} ${from.address}`;
    if (!listed.has(key)) listed.set(key, inspect.disassemble(1, from)[0]);
    const cycle = Math.floor(from.tick / target.cpu.ticksPerCycle);
    return { cycle, instruction: kind === "interrupt" ? undefined : listed.get(key), after };
  });
}
