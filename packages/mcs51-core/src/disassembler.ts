/** Instructions as text, in Intel's notation. */
import { checkArgument, hex, type RegisterInfo } from "@tv/sim";
import { byteOfBit, OPCODES, operandValues, type Operand } from "./opcodes.js";

/** Names to show in place of numbers. */
export interface DisassemblyNames {
  /** The chip's SFRs, as `circuit.sfr.registers` gives them. Their fields name the bits. */
  readonly registers?: readonly RegisterInfo[];
  /** Labels, by their address in program memory. */
  readonly code?: ReadonlyMap<number, string>;
  /** Variables, by their direct address. */
  readonly data?: ReadonlyMap<number, string>;
  /** Bit variables, by their bit address. */
  readonly bits?: ReadonlyMap<number, string>;
}

/** One disassembled instruction. */
export interface Instruction {
  readonly address: number;
  readonly bytes: readonly number[];
  /** Such as `MOV A,#0FFH`. A byte that begins no whole instruction reads `DB 0A5H`. */
  readonly text: string;
  /** Machine cycles. */
  readonly cycles: number;
  /** Where it jumps or calls, if the instruction itself says. */
  readonly target?: number;
}

const JUMP_OPERANDS: readonly Operand[] = ["rel", "addr11", "addr16"];

function number(value: number, digits = 2): string {
  return `${hex(value, digits)}H`.replace(/^[A-F]/, "0$&");
}

function directName(address: number, { registers, data }: DisassemblyNames): string {
  return registers?.find((it) => it.address === address)?.name ?? data?.get(address) ?? number(address);
}

function bitName(address: number, names: DisassemblyNames): string {
  const byte = byteOfBit(address);
  const index = address & 7;
  const field = names.registers?.find((it) => it.address === byte)?.fields.find(({ mask }) => mask === 1 << index);
  return field?.name ?? names.bits?.get(address) ?? `${directName(byte, names)}.${index}`;
}

function operandText(operand: Operand, value: number, names: DisassemblyNames): string {
  if (JUMP_OPERANDS.includes(operand)) return names.code?.get(value) ?? number(value, 4);
  switch (operand) {
    case "Rn":
      return `R${value}`;
    case "@Ri":
      return `@R${value}`;
    case "direct":
      return directName(value, names);
    case "bit":
      return bitName(value, names);
    case "/bit":
      return `/${bitName(value, names)}`;
    case "#data":
      return `#${number(value)}`;
    case "#data16":
      return `#${number(value, 4)}`;
    default:
      return operand;
  }
}

/** The instruction at `address` of `code`, which is program memory as the CPU sees it, from 0000H on. */
export function disassemble(code: Uint8Array, address: number, names: DisassemblyNames = {}): Instruction {
  checkArgument(
    typeof code === "object" && code?.length >= 0 && Number.isInteger(address),
    "disassemble takes bytes and an address",
    code,
  );
  const opcode = OPCODES[code[address]];
  const bytes = Array.from({ length: opcode?.length ?? 1 }, (_, offset) => code.at((address + offset) & 0xffff));
  if (!opcode || !bytes.every((byte) => byte !== undefined)) {
    const byte = bytes[0] ?? 0xff;
    return { address, bytes: [byte], text: `DB ${number(byte)}`, cycles: 1 };
  }
  const { mnemonic, operands, cycles } = opcode;
  const values = operandValues(code, address, opcode);
  const text = `${mnemonic} ${operands.map((operand, index) => operandText(operand, values[index], names)).join(",")}`;
  const target = values.find((_, index) => JUMP_OPERANDS.includes(operands[index]));
  return { address, bytes, text: text.trimEnd(), cycles, target };
}
