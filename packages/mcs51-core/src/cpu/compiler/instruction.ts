/** One decoded instruction as WebAssembly: its operands, its operation, and its accesses to other blocks' SFRs. */
import { ACCESS, argumentOf, CELL, cyclesOf, EFFECTS, firstCell, jumpsToItself, nextOf } from "../operations.js";
import { isOutside, secondCell, WORD } from "../operations.js";
import { cell, IMPORT, left, LINE, MEMORY, register, selectRegisters, SFR_OPERANDS, y } from "./layout.js";
import { translate, updateParity, type Translation } from "./translate.js";
import { add, and, byteAt, call, ELSE, greater, less, not, or, subtract, when, wordAt, xor } from "./wasm.js";
import type { Code, Value, Variable } from "./wasm.js";

/** A program, and the facts about its CPU that are compiled in. */
export interface Source {
  readonly program: Int32Array;
  /** For each address; see `ACCESS`. */
  readonly accesses: Uint16Array;
  readonly ramSize: number;
  /** Where the compiled code's memory has the program memory that is in view. */
  readonly code: number;
  /** The SFR that holds the high address byte of `MOVX @Ri`. */
  readonly pageAddress: number;
}

export interface Instruction extends Omit<Translation, "unless"> {
  /** Each is worked out in turn, and if it is true the instruction is left to the slow path. */
  readonly exits: readonly Value[];
  /** It may change the cycles that are left, and compiled code is often entered after it. */
  readonly endsBlock: boolean;
  readonly address: number;
  readonly next: number;
  readonly argument: number;
  readonly cycles: number;
}

const lineOf = (index: number, byte: number): Variable =>
  byteAt(MEMORY.SFR_CACHE + (index - CELL.SFR) * LINE.BYTES + byte);
const isRefused = less(y.value, 0);

/** Reads an SFR into an operand, from the cache if it can. True if it is refused. */
function read(index: number, operand: Variable, fromLatch: number): Value {
  const [value, ones, zeros] = [LINE.VALUE, LINE.WITH_ONES, LINE.WITH_ZEROS].map((byte) => lineOf(index, byte).value);
  const hit = y.set(fromLatch ? value : xor(zeros, and(value, xor(ones, zeros))));
  const miss = y.set(call(IMPORT.READ_SFR, index - CELL.SFR, fromLatch));
  const cached = lineOf(index, fromLatch ? LINE.LATCH_READS : LINE.PINS_READ).value;
  return [when(cached, hit, ELSE, miss), operand.set(y.value), isRefused];
}

/** Writes an SFR from the first operand, to the cache if it can, and puts the cycles then left in `y`. True if it is refused. */
function write(index: number, cycles: number): Value {
  const [deferred, cached] = [LINE.DEFERRED, LINE.VALUE].map((byte) => lineOf(index, byte));
  const { value } = SFR_OPERANDS[0];
  const hit = [cached.set(value), wordAt(MEMORY.LEFT_AT_WRITE).set(y.value)];
  const miss = y.set(call(IMPORT.WRITE_SFR, or((index - CELL.SFR) << 8, value), y.value));
  const misses = or(not(deferred.value), and(xor(value, cached.value), xor(deferred.value, 0xff)));
  return [y.set(subtract(left.value, cycles)), when(misses, miss, ELSE, hit), isRefused];
}

/** An operation that writes an SFR changes only that operand, so it has done no harm if the write is refused. */
function withSfrs(word: number, access: number, effect: Code, pageAddress: number): { exits: Value[]; effect: Code } {
  const first = firstCell(word);
  const cycles = cyclesOf(word);
  const exits = [less(left.value, cycles + 1)];
  if (access & ACCESS.READS_FIRST) exits.push(read(first, SFR_OPERANDS[0], access & ACCESS.FROM_LATCH));
  if (access & ACCESS.READS_SECOND) exits.push(read(secondCell(word), SFR_OPERANDS[1], 0));
  const operation = [access & ACCESS.READS_PARITY ? updateParity : [], effect];
  if (!(access & (ACCESS.WRITES_FIRST | ACCESS.CLEARS_FIRST))) return { exits, effect: operation };
  exits.push([operation, write(first, cycles)]);
  const page = first === CELL.SFR + pageAddress ? cell(CELL.PAGE).set(SFR_OPERANDS[0].value) : [];
  return { exits, effect: [left.set(add(y.value, cycles)), page] };
}

/** Gives nothing for an instruction that is better left to the interpreter. */
export function instructionAt(source: Source, address: number): Instruction | undefined {
  const { program, accesses, ramSize, code, pageAddress } = source;
  const word = program[2 * address];
  const endsBlock = (word & WORD.SLOW_PATH) !== 0;
  if ((endsBlock && !(accesses[address] & ACCESS.COMPILES)) || jumpsToItself(program, address)) return undefined;
  let pointer: Variable | undefined;
  const operand = (index: number, isRegister: number, sfr: Variable): Variable => {
    if (!isRegister) return isOutside(index) ? sfr : cell(index);
    return word & WORD.INDIRECT ? byteAt((pointer = register(index)).value) : register(index);
  };
  const op = word & WORD.OP_MASK;
  const first = operand(firstCell(word), word & WORD.FIRST_REGISTER, SFR_OPERANDS[0]);
  const second = operand(secondCell(word), word & WORD.SECOND_REGISTER, SFR_OPERANDS[1]);
  const next = nextOf(program, address);
  const argument = argumentOf(program, address);
  const isStatus = firstCell(word) === CELL.PSW;
  const steps = translate({ op, first, second, argument, next, isStatus }, ramSize, code);
  if (!steps) return undefined;

  const { jumpIf, jumpTo } = steps;
  const effect = [steps.effect ?? [], isStatus && EFFECTS[op].writes ? selectRegisters : []];
  const unless = pointer && ramSize <= 0xff ? greater(pointer.value, ramSize - 1) : steps.unless;
  const body = endsBlock
    ? withSfrs(word, accesses[address], effect, pageAddress)
    : { exits: unless === undefined ? [] : [unless], effect };
  return { address, next, argument, cycles: cyclesOf(word), endsBlock, jumpIf, jumpTo, ...body };
}
