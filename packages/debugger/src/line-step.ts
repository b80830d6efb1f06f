/**
 * A step forwards by a line of C. A loop within the line, as one that waits for a flag, is all one step. Following each
 * move is slow, so a long one is run at full speed to one of its ways out; and one that has none is a step a turn.
 */
import { disassemble } from "@tv/mcs51-core";
import type { Halt, Runner } from "./runner.js";
import { goalOf, type Goal, type Point } from "./stepping.js";
import type { Symbols } from "./symbols/symbols.js";
import type { Target } from "./target.js";

/** Setting stops makes the CPU decode its program again, which only a long loop repays. */
const MOVES_BEFORE_HURRYING = 2000;

/** The CPU leaves a loop when it is at the address with the same stack pointer, and so at the same depth of calls. */
type Exit = Pick<Point, "address" | "bank"> & { readonly sp?: number };

const RESET: Exit = { address: 0 };

export class LineStep {
  readonly #runner: Runner;
  readonly #target: Target;
  readonly #goal: Goal;
  /** The places that the line has been through, but for those in interrupts and in calls that it passes over. */
  readonly #visited = new Map<number, Point>();
  /** The moves since the last new place. */
  #repeats = 0;
  /** Whether it has gone round since then. */
  #turned = false;
  #lowestSp = Infinity;
  /** While the loop is being hurried through. */
  #exits: Exit[] | undefined;

  constructor(runner: Runner, target: Target, symbols: Symbols, kind: "step" | "next") {
    this.#runner = runner;
    this.#target = target;
    this.#goal = goalOf(kind, false, runner.point, symbols, (point) => this.#visit(point));
    this.#visit(runner.point);
  }

  /** Carries the step on, at most to a tick. */
  proceed(end: number): Halt {
    for (;;) {
      const exits = this.#exits;
      const halt = exits ? this.#runner.runToAny(end, exits) : this.#runner.forwards(end, this.#goal);
      if (halt.reason !== "done" || !this.#exits) return halt;
      if (!exits) continue;
      this.#exits = undefined;
      const { point } = this.#runner;
      if (this.#goal({ kind: "plain", from: point, to: point })) return halt;
    }
  }

  /** True to stop following: the loop is endless, or is to be hurried through. */
  #visit(point: Point): boolean {
    const repeated = this.#visited.has(point.address);
    this.#repeats = repeated ? this.#repeats + 1 : 0;
    this.#visited.set(point.address, point);
    const long = this.#repeats === MOVES_BEFORE_HURRYING;
    // A routine without lines that is called twice is no loop, so only the line's own level counts for a turn.
    const firstTurn = repeated && !this.#turned && point.sp <= this.#lowestSp;
    this.#turned = repeated && (this.#turned || firstTurn);
    this.#lowestSp = Math.min(this.#lowestSp, point.sp);
    const exits = long || firstTurn ? this.#waysOut() : undefined;
    if (exits && long) this.#exits = [...exits, RESET];
    return exits !== undefined && (long || exits.length === 0);
  }

  /** The branches that have not been taken, and the calls that have not returned. Nothing is known of a loop that has a computed jump. */
  #waysOut(): Exit[] | undefined {
    const exits: Exit[] = [];
    for (const { address, bank, sp } of this.#visited.values()) {
      const { text, bytes, target } = disassemble(this.#target.code(bank), address);
      if (text.startsWith("JMP")) return undefined;
      if (target === undefined || /^[ALS]JMP/.test(text)) continue;
      const ways = [address + bytes.length, ...(text.includes("CALL") ? [] : [target])];
      const untaken = ways.filter((it) => !this.#visited.has(it));
      exits.push(...untaken.map((it) => ({ address: it, bank, sp })));
    }
    return exits;
  }
}
