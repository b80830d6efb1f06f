/** An instruction's accesses to other blocks' SFRs: in the cache of `FastSfr` where that can be, and else by calling it. */
import { ACCESS, CELL, cyclesOf, firstCell, secondCell } from "../operations.js";
import { cell, IMPORT, left, LINE, MEMORY, SFR_OPERANDS, y } from "./layout.js";
import { timerAccess } from "./timer-access.js";
import { updateParity } from "./translate.js";
import { add, and, byteAt, call, ELSE, less, not, or, subtract, when, wordAt, xor } from "./wasm.js";
import type { Code, Value, Variable } from "./wasm.js";

const lineOf = (index: number, byte: number): Variable =>
  byteAt(MEMORY.SFR_CACHE + (index - CELL.SFR) * LINE.BYTES + byte);
/** Each access leaves its result in `y`. */
const isRefused = less(y.value, 0);

/** Reads an SFR into an operand. */
function read(index: number, operand: Variable, fromLatch: number): Code {
  const [value, ones, zeros] = [LINE.VALUE, LINE.WITH_ONES, LINE.WITH_ZEROS].map((byte) => lineOf(index, byte).value);
  const hit = y.set(fromLatch ? value : xor(zeros, and(value, xor(ones, zeros))));
  const miss = y.set(call(IMPORT.READ_SFR, index - CELL.SFR, fromLatch));
  const cached = lineOf(index, fromLatch ? LINE.LATCH_READS : LINE.PINS_READ).value;
  return [when(cached, hit, ELSE, miss), operand.set(y.value)];
}

/** Writes an SFR from the first operand. `y` has the cycles that are left after the instruction, before and after. */
function write(index: number): Code {
  const [deferred, cached] = [LINE.DEFERRED, LINE.VALUE].map((byte) => lineOf(index, byte));
  const { value } = SFR_OPERANDS[0];
  const hit = [cached.set(value), wordAt(MEMORY.LEFT_AT_WRITE).set(y.value)];
  const miss = y.set(call(IMPORT.WRITE_SFR, or((index - CELL.SFR) << 8, value), y.value));
  return when(or(not(deferred.value), and(xor(value, cached.value), xor(deferred.value, 0xff))), miss, ELSE, hit);
}

/**
 * Puts an operation's `effect` between its reads and its write, and gives the conditions on which it is left to the slow
 * path. One that writes an SFR changes only that operand, so it has done no harm if the write is refused.
 */
export function withSfrs(
  word: number,
  access: number,
  effect: Code,
  pageAddress: number,
): { exits: Value[]; effect: Code } {
  const first = firstCell(word);
  const cycles = cyclesOf(word);
  const exits = [less(left.value, cycles + 1)];
  const operation = [access & ACCESS.READS_PARITY ? updateParity : [], effect];
  const readFirst = access & ACCESS.READS_FIRST ? read(first, SFR_OPERANDS[0], access & ACCESS.FROM_LATCH) : undefined;
  if (access & ACCESS.READS_SECOND) exits.push([read(secondCell(word), SFR_OPERANDS[1], 0), isRefused]);
  if (!(access & (ACCESS.WRITES_FIRST | ACCESS.CLEARS_FIRST))) {
    return { exits: readFirst ? [...exits, [readFirst, isRefused]] : exits, effect: operation };
  }
  const count = y.set(subtract(left.value, cycles));
  const modify = readFirst && [readFirst, when(not(isRefused), operation, count, write(first))];
  exits.push([modify ? [] : operation, count, timerAccess(word, modify ?? write(first)), isRefused]);
  const page = first === CELL.SFR + pageAddress ? cell(CELL.PAGE).set(SFR_OPERANDS[0].value) : [];
  return { exits, effect: [left.set(add(y.value, cycles)), page] };
}
