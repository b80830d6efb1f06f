/** Which bit of which register a pin is, and which bits an instruction looks at. */
import { OPCODES, type Cpu } from "@tv/mcs51-core";
import type { Circuit } from "@tv/sim";

/** Some bits of a special function register. */
export interface SfrBits {
  readonly address: number;
  readonly mask: number;
}

/** The field with a name, such as `RI`, or the port bit of a pin, such as `P3.0`. */
export function fieldNamed({ sfr }: Circuit, name: string): SfrBits | undefined {
  const wanted = name.replace(".", "_");
  for (const { address, fields } of sfr.registers) {
    const field = fields.find((it) => it.name === wanted);
    if (field) return { address, mask: field.mask };
  }
  return undefined;
}

/** A number that stays the same while nothing in internal RAM changes. */
export function ramHash({ iram }: Cpu): number {
  let hash = 0;
  for (let at = 0; at < iram.length; at++) hash = (hash * 31 + iram[at]) | 0;
  return hash;
}

/** SP, DPL, DPH, PSW, ACC and B. */
export const CPU_REGISTERS = [0x81, 0x82, 0x83, 0xd0, 0xe0, 0xf0];

const ACC = 0xe0;
const [MOV_A_DIRECT, ANL_A_DATA, ANL_A_DIRECT, MOV_A_DATA, RRC, RLC] = [0xe5, 0x54, 0x55, 0x74, 0x13, 0x33];
const BIT_TESTS = ["JB", "JNB", "JBC"];
const MODIFIERS = ["ANL", "ORL", "XRL", "INC", "DEC", "DJNZ", "SETB", "CLR", "CPL", "MOV"];

/**
 * The bits of its operand that the instruction at `pc` looks at: none if it only modifies it, and all eight unless it
 * or its neighbour picks some out.
 */
export function bitsTested(code: Uint8Array, pc: number): number {
  const { mnemonic = "", operands = [] } = OPCODES[code[pc]] ?? {};
  if (MODIFIERS.includes(mnemonic) && (operands[0] === "bit" || (operands[0] === "direct" && mnemonic !== "MOV")))
    return 0;
  if (operands.includes("bit") || operands.includes("/bit")) return 1 << (code[pc + 1] & 7);
  if (code[pc] === ANL_A_DIRECT && code[pc - 2] === MOV_A_DATA) return code[pc - 1];
  if (code[pc] !== MOV_A_DIRECT) return 0xff;
  const [next, operand] = [code[pc + 2], code[pc + 3]];
  if (BIT_TESTS.includes(OPCODES[next]?.mnemonic ?? "") && (operand & ~7) === ACC) return 1 << (operand & 7);
  return next === ANL_A_DATA ? operand : next === RRC ? 0x01 : next === RLC ? 0x80 : 0xff;
}

/** Whether the instruction at `pc` looks at a register outside the CPU. */
export function readsRegister(code: Uint8Array, pc: number): boolean {
  const { mnemonic = "", operands = [] } = OPCODES[code[pc]] ?? {};
  const source = BIT_TESTS.includes(mnemonic) ? operands[0] : operands[1];
  const address = source === "direct" ? code[pc + 1] : source === "bit" || source === "/bit" ? code[pc + 1] & ~7 : 0;
  return address >= 0x80 && !CPU_REGISTERS.includes(address);
}
