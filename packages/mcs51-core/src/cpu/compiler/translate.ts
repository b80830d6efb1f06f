/** Each operation as WebAssembly. The interpreter defines what they mean, and a test holds the two together. */
import { CELL, FLAG, OP } from "../operations.js";
import { cell, IMPORT, x, y } from "./layout.js";
import { add, and, byteAt, call, choose, divide, equal, greater, less, multiply, not, or, shiftLeft } from "./wasm.js";
import { countOnes, shiftRight, subtract, unequal, when, xor, type Code, type Value, type Variable } from "./wasm.js";

/** A decoded instruction. */
export interface Operands {
  readonly op: number;
  readonly first: Variable;
  readonly second: Variable;
  readonly argument: number;
  /** The address of the instruction after it. */
  readonly next: number;
  /** The first operand is PSW. */
  readonly isStatus: boolean;
}

/** The steps of an instruction, in their order. */
export interface Translation {
  /** True if the instruction needs the slow path after all. */
  readonly unless?: Value;
  readonly effect?: Code;
  /** True if it jumps to its argument. */
  readonly jumpIf?: Value;
  readonly jumpTo?: Value;
}

const { CY, AC, OV, P } = FLAG;
const [A, B, PSW, SP, DPL, DPH] = [CELL.ACC, CELL.B, CELL.PSW, CELL.SP, CELL.DPL, CELL.DPH].map(cell);

const word = (high: Value, low: Value): Value => or(shiftLeft(high, 8), low);
const carry = shiftRight(PSW.value, 7);
const dptr = word(DPH.value, DPL.value);
const indexed = (base: Value): Value => and(add(base, A.value), 0xffff);
const stack = (offset: number): Variable => byteAt(add(SP.value, offset));
const moveStack = (bytes: number): Code => SP.set(add(SP.value, bytes));
const setFlags = (mask: number, flags: Value): Code => PSW.set(or(and(PSW.value, ~mask), flags));
const setDptr = (value: Value): Code => [x.set(value), DPL.set(x.value), DPH.set(shiftRight(x.value, 8))];

export const updateParity = setFlags(P, and(countOnes(A.value), P));

function arithmetic(operand: Value, result: Value): Code {
  // Bit n of y is the carry, or the borrow, into bit n.
  const out = shiftRight(y.value, 1);
  const overflow = and(shiftRight(xor(y.value, out), 5), OV);
  return [
    x.set(result),
    y.set(xor(xor(A.value, operand), x.value)),
    setFlags(CY | AC | OV, or(or(and(out, CY), and(shiftLeft(y.value, 2), AC)), overflow)),
    A.set(x.value),
  ];
}

function division(): Code {
  return [
    setFlags(CY | OV, choose(B.value, 0, OV)),
    when(
      B.value,
      x.set(divide(A.value, B.value)),
      B.set(subtract(A.value, multiply(x.value, B.value))),
      A.set(x.value),
    ),
  ];
}

function decimalAdjustment(): Code {
  return [
    x.set(add(A.value, choose(or(greater(and(A.value, 0x0f), 9), and(PSW.value, AC)), 0x06, 0))),
    x.set(add(x.value, choose(or(greater(x.value, 0x9f), carry), 0x60, 0))),
    when(greater(x.value, 0xff), setFlags(CY, CY)),
    A.set(x.value),
  ];
}

/** Gives nothing for an operation that is never compiled. `code` is where program memory is. */
export function translate(operands: Operands, ramSize: number, code: number): Translation | undefined {
  const { op, first, second, argument, next, isStatus } = operands;
  const masked = and(first.value, second.value);
  const address = word(first.value, second.value);
  const stackPasses = (growth: number): Value => greater(SP.value, ramSize - 1 - growth);
  switch (op) {
    case OP.MOVE:
      return { effect: first.set(second.value) };
    case OP.AND:
      return { effect: first.set(masked) };
    case OP.OR:
      return { effect: first.set(or(first.value, second.value)) };
    case OP.XOR:
      return { effect: first.set(xor(first.value, second.value)) };
    case OP.INCREASE:
      return { effect: first.set(add(first.value, second.value)) };
    case OP.EXCHANGE:
      return { effect: [x.set(first.value), first.set(A.value), A.set(x.value)] };
    case OP.EXCHANGE_DIGIT: {
      const difference = and(xor(first.value, A.value), 0x0f);
      return { effect: [x.set(difference), first.set(xor(first.value, x.value)), A.set(xor(A.value, x.value))] };
    }

    case OP.ADD:
      return { effect: arithmetic(first.value, add(A.value, first.value)) };
    case OP.ADD_WITH_CARRY:
      return { effect: arithmetic(first.value, add(add(A.value, first.value), carry)) };
    case OP.SUBTRACT:
      return { effect: arithmetic(first.value, subtract(subtract(A.value, first.value), carry)) };
    case OP.MULTIPLY: {
      const product = [x.set(multiply(A.value, B.value)), A.set(x.value), B.set(shiftRight(x.value, 8))];
      return { effect: [product, setFlags(CY | OV, choose(B.value, OV, 0))] };
    }
    case OP.DIVIDE:
      return { effect: division() };
    case OP.DECIMAL_ADJUST:
      return { effect: decimalAdjustment() };
    case OP.ROTATE:
      return { effect: [x.set(shiftLeft(A.value, first.value)), A.set(or(x.value, shiftRight(x.value, 8)))] };
    case OP.ROTATE_LEFT_CARRY:
      return { effect: [x.set(or(shiftLeft(A.value, 1), carry)), setFlags(CY, and(A.value, CY)), A.set(x.value)] };
    case OP.ROTATE_RIGHT_CARRY: {
      const rotated = or(shiftRight(A.value, 1), and(PSW.value, CY));
      return { effect: [x.set(rotated), setFlags(CY, shiftLeft(A.value, 7)), A.set(x.value)] };
    }

    case OP.LOAD_CARRY:
      return { effect: setFlags(CY, choose(masked, CY, 0)) };
    case OP.STORE_CARRY:
      return { effect: first.set(or(xor(first.value, masked), choose(carry, second.value, 0))) };
    case OP.AND_CARRY:
      return { effect: when(equal(masked, argument), setFlags(CY, 0)) };
    case OP.OR_CARRY:
      return { effect: when(unequal(masked, argument), setFlags(CY, CY)) };

    case OP.LOAD_DPTR:
      return { effect: setDptr(argument) };
    case OP.INCREASE_DPTR:
      return { effect: setDptr(add(dptr, 1)) };
    case OP.LOAD_CODE:
      return { effect: A.set(byteAt(indexed(dptr), code).value) };
    case OP.LOAD_NEAR_CODE:
      return { effect: A.set(byteAt(indexed(next), code).value) };
    case OP.LOAD_EXTERNAL:
      return { unless: [x.set(call(IMPORT.LOAD_EXTERNAL, address, 0)), less(x.value, 0)], effect: A.set(x.value) };
    case OP.STORE_EXTERNAL:
      return { unless: less(call(IMPORT.STORE_EXTERNAL, address, A.value), 0) };

    case OP.PUSH: {
      const parity = isStatus ? updateParity : [];
      return { unless: stackPasses(1), effect: [parity, moveStack(1), stack(0).set(first.value)] };
    }
    case OP.POP:
      return { unless: stackPasses(0), effect: [x.set(stack(0).value), moveStack(-1), first.set(x.value)] };
    case OP.CALL:
      return { unless: stackPasses(2), effect: [stack(1).set(next), stack(2).set(next >> 8), moveStack(2)], jumpIf: 1 };
    case OP.RETURN: {
      const effect = [x.set(word(stack(0).value, stack(-1).value)), moveStack(-2)];
      return { unless: or(stackPasses(0), not(SP.value)), effect, jumpTo: x.value };
    }

    case OP.JUMP_IF_SET:
      return { jumpIf: masked };
    case OP.JUMP_IF_CLEAR:
      return { jumpIf: not(masked) };
    case OP.JUMP_AND_CLEAR:
      return { effect: [x.set(masked), first.set(xor(first.value, x.value))], jumpIf: x.value };
    case OP.COMPARE_AND_JUMP: {
      const effect = [x.set(subtract(first.value, second.value)), setFlags(CY, and(shiftRight(x.value, 8), CY))];
      return { effect, jumpIf: x.value };
    }
    case OP.COUNT_AND_JUMP:
      return { effect: first.set(subtract(first.value, 1)), jumpIf: first.value };
    case OP.JUMP_INDEXED:
      return { jumpTo: indexed(dptr) };
    default:
      return undefined;
  }
}
