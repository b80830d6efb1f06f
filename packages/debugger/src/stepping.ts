/**
 * When a step is over. A step follows the CPU's moves, forwards or backwards, and passes over interrupts by counting
 * them and over calls by the stack pointer, which also suits SDCC's banked and indirect calls.
 */
import type { CodeAddress } from "@tv/mcs51-core";
import type { Symbols } from "./symbols/symbols.js";

/** The CPU between two moves. */
export interface Point extends CodeAddress {
  readonly tick: number;
  readonly sp: number;
}

/** One instruction, or the call to an interrupt's vector. */
export interface Move {
  readonly kind: "plain" | "call" | "return" | "interrupt" | "return-from-interrupt";
  readonly from: Point;
  readonly to: Point;
}

/** `instruction` and `step` go into calls, and the `next` ones over them; `step` and `next` go by lines of C. */
export type StepKind = "instruction" | "next-instruction" | "step" | "next" | "finish";

/** Takes each move in turn, and says whether the step ends with it. */
export type Goal = (move: Move) => boolean;

const FORWARDS = { enter: "interrupt", leave: "return-from-interrupt", descend: "call", ascend: "return" };
const BACKWARDS = { enter: "return-from-interrupt", leave: "interrupt", descend: "return", ascend: "call" };

/** @param within - Hears of each place in the line that a step by lines goes on from, and may end it there. */
export function goalOf(
  kind: StepKind,
  backwards: boolean,
  start: Point,
  symbols: Symbols,
  within?: (point: Point) => boolean,
): Goal {
  if (kind === "instruction") return () => true;
  const { enter, leave, descend, ascend } = backwards ? BACKWARDS : FORWARDS;
  const { file, line } = symbols.locate(start);
  const byLine = (kind === "step" || kind === "next") && line !== undefined;
  const startsLine = symbols.lineStarting(start) !== undefined;
  const arrived = (point: Point): boolean => {
    const next = symbols.lineStarting(point);
    if (!next) return false;
    return next.file !== file || next.line !== line || (backwards && !startsLine);
  };
  let interrupts = 0;
  /** The stack pointer that ends the call being passed over. */
  let outside = Infinity;

  return (move) => {
    const [from, to] = backwards ? [move.to, move.from] : [move.from, move.to];
    if (to.address === 0) return true; // a reset
    if (move.kind === enter) interrupts++;
    if (interrupts > 0) {
      if (move.kind === leave) interrupts--;
      return false;
    }
    const passing = outside !== Infinity;
    if (!passing && move.kind === descend && kind !== "step") outside = from.sp;
    else if (to.sp <= outside) outside = Infinity;
    if (outside !== Infinity) return false;
    if (kind === "finish") return !passing && (move.kind === leave || (move.kind === ascend && to.sp < start.sp));
    return !byLine || arrived(to) || (within?.(to) ?? false);
  };
}
