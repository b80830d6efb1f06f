/** Turns an instruction into an operation on cells. Each is decoded once, unless it is in RAM and changes. */
import { byteOfBit, OPCODES, operandValues, type Opcode, type Operand } from "../opcodes.js";
import { CELL, FLAG, firstCell, isOutside, OP, readsParity, secondCell, WORD } from "./operations.js";

/** These mark a cell as one of R0 to R7, and as holding the address of the operand. */
const REGISTER = 0x400;
const INDIRECT = 0x800;
const NOP: Opcode = { mnemonic: "NOP", operands: [], length: 1, cycles: 1 };

type Operation = readonly [op: number, first?: number, second?: number, argument?: number];

/** An operand as a cell, and the bits of that cell that it means. */
interface Place {
  readonly kind: Operand;
  readonly value: number;
  readonly cell: number;
  readonly mask: number;
}

const constant = (value: number): number => CELL.CONSTANT + (value & 0xff);
const direct = (address: number): number => (address < 0x80 ? address : CELL.SFR + address);

function placeOf(kind: Operand, value: number): Place {
  const place = (cell: number, mask = 0xff): Place => ({ kind, value, cell, mask });
  switch (kind) {
    case "A":
      return place(CELL.ACC);
    case "C":
      return place(CELL.PSW, FLAG.CY);
    case "Rn":
      return place(value | REGISTER);
    case "@Ri":
      return place(value | REGISTER | INDIRECT);
    case "direct":
      return place(direct(value));
    case "bit":
    case "/bit":
      return place(direct(byteOfBit(value)), 1 << (value & 7));
    default:
      return place(constant(value));
  }
}

function externalMove(op: number, { kind, cell }: Place): Operation {
  return kind === "@DPTR" ? [op, CELL.DPH, CELL.DPL] : [op, CELL.PAGE, cell & ~INDIRECT];
}

function carryLogic(op: number, { kind, cell, mask }: Place): Operation {
  return [op, cell, constant(mask), kind === "/bit" ? mask : 0];
}

function move(to: Place, from: Place): Operation {
  if (to.kind === "DPTR") return [OP.LOAD_DPTR, constant(0), constant(0), from.value];
  if (to.kind === "C") return carryLogic(OP.LOAD_CARRY, from);
  return from.kind === "C" ? carryLogic(OP.STORE_CARRY, to) : [OP.MOVE, to.cell, from.cell];
}

function operationOf(mnemonic: string, [x, y, z]: Place[]): Operation {
  switch (mnemonic) {
    case "MOV":
      return move(x, y);
    case "MOVC":
      return [y.kind === "@A+PC" ? OP.LOAD_NEAR_CODE : OP.LOAD_CODE];
    case "MOVX":
      return x.kind === "A" ? externalMove(OP.LOAD_EXTERNAL, y) : externalMove(OP.STORE_EXTERNAL, x);
    case "XCH":
      return [OP.EXCHANGE, y.cell];
    case "XCHD":
      return [OP.EXCHANGE_DIGIT, y.cell];
    case "PUSH":
      return [OP.PUSH, x.cell];
    case "POP":
      return [OP.POP, x.cell];

    case "ADD":
      return [OP.ADD, y.cell];
    case "ADDC":
      return [OP.ADD_WITH_CARRY, y.cell];
    case "SUBB":
      return [OP.SUBTRACT, y.cell];
    case "INC":
      return x.kind === "DPTR" ? [OP.INCREASE_DPTR] : [OP.INCREASE, x.cell, constant(1)];
    case "DEC":
      return [OP.INCREASE, x.cell, constant(-1)];
    case "MUL":
      return [OP.MULTIPLY];
    case "DIV":
      return [OP.DIVIDE];
    case "DA":
      return [OP.DECIMAL_ADJUST];

    case "ANL":
      return x.kind === "C" ? carryLogic(OP.AND_CARRY, y) : [OP.AND, x.cell, y.cell];
    case "ORL":
      return x.kind === "C" ? carryLogic(OP.OR_CARRY, y) : [OP.OR, x.cell, y.cell];
    case "XRL":
      return [OP.XOR, x.cell, y.cell];
    case "CLR":
      return [OP.AND, x.cell, constant(~x.mask)];
    case "SETB":
      return [OP.OR, x.cell, constant(x.mask)];
    case "CPL":
      return [OP.XOR, x.cell, constant(x.mask)];
    case "RL":
      return [OP.ROTATE, constant(1)];
    case "RR":
      return [OP.ROTATE, constant(7)];
    case "SWAP":
      return [OP.ROTATE, constant(4)];
    case "RLC":
      return [OP.ROTATE_LEFT_CARRY];
    case "RRC":
      return [OP.ROTATE_RIGHT_CARRY];

    case "ACALL":
    case "LCALL":
      return [OP.CALL, constant(0), constant(0), x.value];
    case "RET":
      return [OP.RETURN];
    case "RETI":
      return [OP.RETURN_FROM_INTERRUPT];
    case "AJMP":
    case "LJMP":
    case "SJMP":
      return [OP.JUMP_IF_CLEAR, constant(0), constant(0), x.value];
    case "JMP":
      return [OP.JUMP_INDEXED];
    case "JZ":
      return [OP.JUMP_IF_CLEAR, CELL.ACC, constant(0xff), x.value];
    case "JNZ":
      return [OP.JUMP_IF_SET, CELL.ACC, constant(0xff), x.value];
    case "JC":
      return [OP.JUMP_IF_SET, CELL.PSW, constant(FLAG.CY), x.value];
    case "JNC":
      return [OP.JUMP_IF_CLEAR, CELL.PSW, constant(FLAG.CY), x.value];
    case "JB":
      return [OP.JUMP_IF_SET, x.cell, constant(x.mask), y.value];
    case "JNB":
      return [OP.JUMP_IF_CLEAR, x.cell, constant(x.mask), y.value];
    case "JBC":
      return [OP.JUMP_AND_CLEAR, x.cell, constant(x.mask), y.value];
    case "CJNE":
      return [OP.COMPARE_AND_JUMP, x.cell, y.cell, z.value];
    case "DJNZ":
      return [OP.COUNT_AND_JUMP, x.cell, constant(0), y.value];
    default:
      return [OP.MOVE, CELL.ACC, CELL.ACC];
  }
}

/** Decodes the instruction at `address` into its two words of `program`. */
export function decode(code: Uint8Array, address: number, program: Int32Array): void {
  const opcode = OPCODES[code[address]] ?? NOP;
  const values = operandValues(code, address, opcode);
  const places = opcode.operands.map((kind, index) => placeOf(kind, values[index]));
  const [op, first = constant(0), second = constant(0), argument = 0] = operationOf(opcode.mnemonic, places);
  const word =
    op |
    ((opcode.cycles - 1) << WORD.CYCLES_SHIFT) |
    ((first & WORD.CELL_MASK) << WORD.FIRST_SHIFT) |
    ((second & WORD.CELL_MASK) << WORD.SECOND_SHIFT) |
    (first & REGISTER ? WORD.FIRST_REGISTER : 0) |
    (second & REGISTER ? WORD.SECOND_REGISTER : 0) |
    ((first | second) & INDIRECT ? WORD.INDIRECT : 0);
  const reachesOut = isOutside(firstCell(word)) || isOutside(secondCell(word)) || op === OP.RETURN_FROM_INTERRUPT;
  program[2 * address] = opcode === NOP || reachesOut || readsParity(word) ? word | WORD.SLOW_PATH : word;
  program[2 * address + 1] = ((address + opcode.length) & 0xffff) | (argument << 16);
}
