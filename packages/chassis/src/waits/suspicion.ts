/** Whether firmware may be stuck, from the log alone. Most runs end here, and pay for no twin. */
import { disassemble, OPCODES } from "@tv/mcs51-core";
import type { Machine } from "../machine.js";
import { fieldNamed, readsRegister } from "../sensing.js";
import { MOST_INSTRUCTIONS } from "./loop.js";
import type { RunLog } from "./run-log.js";
import { hasRead } from "./twin.js";

/** Samples of the program counter that lie at more addresses than this are of firmware at work. */
const MOST_PLACES = 13;
const JUMPS = ["SJMP", "AJMP", "LJMP", "JMP"];
const RETURNS = ["RET", "RETI"];

/** Whether the code from some places on soon looks at a register. A wait on one bit is taken to last. */
function leadsToRead(code: Uint8Array, starts: readonly number[]): boolean {
  const places = new Set(starts);
  for (const pc of places) {
    if (readsRegister(code, pc)) return true;
    const { mnemonic = "", length = 1 } = OPCODES[code[pc]] ?? {};
    const { target } = disassemble(code, pc);
    const waits = target === pc && mnemonic !== "DJNZ";
    if (places.size >= MOST_INSTRUCTIONS || waits || RETURNS.includes(mnemonic)) continue;
    if (target !== undefined) places.add(target);
    if (!JUMPS.includes(mnemonic)) places.add((pc + length) & 0xffff);
  }
  return false;
}

/** Whether an interrupt is enabled that only something outside the chip can raise, beside the remote control's. */
function expectsInterrupt(machine: Machine): boolean {
  const { circuit, controls } = machine;
  const enabled = ["EX0", "EX1", "ES"].filter((name) => {
    const bit = fieldNamed(circuit, name);
    return bit && circuit.sfr.peek(bit.address) & bit.mask;
  });
  return enabled.length > Number(controls.receiver !== undefined && hasRead(machine, controls.receiver.name));
}

export function mayBeStuck(machine: Machine, { recent, ram }: RunLog): boolean {
  const code = machine.chip.cpu?.code();
  if (!code || new Set(recent).size > MOST_PLACES) return false;
  const hasEnded = (pc: number): boolean =>
    JUMPS.includes(OPCODES[code[pc]]?.mnemonic ?? "") && disassemble(code, pc).target === pc;
  if (recent.every(hasEnded)) return false;
  return new Set(ram).size <= ram.length / 4 || leadsToRead(code, recent) || expectsInterrupt(machine);
}
