/** The instructions that load, stop or start timer 0 or 1, as they work on the `TimerCache`, which says why they may. */
import { OVERFLOW, TIMER_BITS } from "../../peripherals/timers.js";
import { TCON } from "../../shared-registers.js";
import { CELL, firstCell, OP, secondCell, WORD } from "../operations.js";
import { IMPORT, MEMORY, SFR_OPERANDS, TIMER, x, y } from "./layout.js";
import { add, and, call, ELSE, greater, not, or, shiftLeft, subtract, unequal, when, wordAt } from "./wasm.js";
import type { Code, Value, Variable } from "./wasm.js";

const entryOf = (timer: number, word: number): Variable =>
  wordAt(MEMORY.TIMER_CACHE + 4 * (timer * TIMER.WORDS + word));

/** Gives a timer a new count and state, with `y` cycles left, or does `miss`. */
function change(timer: number, countFrom: (count: Value) => Value, runs: boolean | undefined, miss: Code): Code {
  const [held, running, sum, left] = [TIMER.HELD, TIMER.RUNNING, TIMER.SUM, TIMER.LEFT].map((it) => entryOf(timer, it));
  const willRun = runs === undefined ? running.value : -Number(runs);
  const store = [sum.set(x.value), running.set(willRun), left.set(y.value)];
  return [
    when(not(held.value), x.set(call(IMPORT.OPEN_TIMER, timer, 0))),
    x.set(add(countFrom(subtract(sum.value, and(y.value, running.value))), and(y.value, willRun))),
    when(
      or(not(held.value), greater(x.value, OVERFLOW)),
      miss,
      ELSE,
      runs === undefined ? store : when(unequal(running.value, willRun), store),
    ),
  ];
}

/**
 * For MOV to a timer's byte, and SETB or CLR of its TR: code that uses the cache if it can, and else does `miss`.
 * For any other instruction, `miss` itself.
 */
export function timerAccess(word: number, miss: Code): Code {
  const op = word & WORD.OP_MASK;
  const address = firstCell(word) - CELL.SFR;
  const mask = secondCell(word) - CELL.CONSTANT;
  const { value } = SFR_OPERANDS[0];
  for (const [timer, { low, high, run }] of TIMER_BITS.entries()) {
    if (op === OP.MOVE && address === low)
      return change(timer, (count) => or(and(count, 0xff00), value), undefined, miss);
    if (op === OP.MOVE && address === high)
      return change(timer, (count) => or(shiftLeft(value, 8), and(count, 0xff)), undefined, miss);
    const switches = (op === OP.OR && mask === run) || (op === OP.AND && mask === (run ^ 0xff));
    if (switches && address === TCON.address) return change(timer, (count) => count, op === OP.OR, miss);
  }
  return miss;
}
