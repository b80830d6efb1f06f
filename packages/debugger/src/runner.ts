/** Moves a machine through time, in either direction, until something stops it. */
import type { Breakpoints, Hit } from "./breakpoints.js";
import type { History } from "./history.js";
import type { Goal, Move, Point } from "./stepping.js";
import type { Target } from "./target.js";

/** Why the machine stopped: a hit; the motion is `done`; its `time` is used up; or it is at the `start` of history. */
export type Halt = Hit | { readonly reason: "done" | "time" | "start" };

export class Runner {
  /** True while the past is run again to find a moment in it. */
  replaying = false;
  readonly #target: Target;
  readonly #history: History;
  readonly #breakpoints: Breakpoints;

  constructor(target: Target, history: History, breakpoints: Breakpoints) {
    this.#target = target;
    this.#history = history;
    this.#breakpoints = breakpoints;
  }

  get point(): Point {
    const { now, sp, cpu } = this.#target;
    return { tick: now, sp, address: cpu.pc, bank: cpu.bank };
  }

  /** Runs to a tick, a hit, or the end of a step. */
  forwards(end: number, goal?: Goal): Halt {
    const target = this.#target;
    const history = this.#history;
    const start = target.now;
    let kind: Move["kind"] | undefined;
    const seen = (what: Move["kind"]): void => {
      kind = what;
      target.cpu.stop();
    };
    const disarm = this.#breakpoints.arm();
    const leave =
      goal &&
      target.cpu.observe({
        instruction: (pc, bank) => seen(target.flowAt(pc, bank) ?? "plain"),
        interruptEntered: () => seen("interrupt"),
        interruptLeft: () => seen("return-from-interrupt"),
      });
    try {
      for (let from = this.point; target.now < end;) {
        kind = undefined;
        // A step goes a cycle at a time, so that the point from which a sleeping CPU wakes is known.
        let reason = target.machine.runTo(goal ? target.now + 1 : Math.min(end, history.due));
        if (reason === "requested") reason = target.machine.runTo(target.now);
        if (target.now >= history.due) history.catchUp();
        const hit = target.now === start ? undefined : this.#breakpoints.check(reason);
        const to = this.point;
        const done = kind !== undefined && goal?.({ kind, from, to });
        if (hit) return hit;
        if (done) return { reason: "done" };
        from = to;
      }
      return { reason: "time" };
    } finally {
      leave?.();
      disarm();
    }
  }

  /** Goes back to the latest hit or the end of a step. It looks a snapshot at a time, and stops at one before `end`. */
  backwards(end: number, goal?: Goal): Halt {
    const target = this.#target;
    const origin = target.now;
    for (let until = origin; until > this.#history.start;) {
      const { first, found } = this.#replay(() => this.#search(until, origin, goal));
      this.seek(found?.tick ?? first);
      if (found) return found.halt;
      if (first <= end && first > this.#history.start) return { reason: "time" };
      until = first;
    }
    return { reason: "start" };
  }

  /** Goes to the first instruction boundary at or after a tick, past any hit. */
  seek(tick: number): void {
    const target = this.#target;
    this.#replay(() => {
      if (tick < target.now) this.#history.restore(tick);
      while (target.now < tick) {
        target.machine.runTo(Math.min(tick, this.#history.due));
        this.#history.catchUp();
      }
    });
  }

  /** Runs from the snapshot before `until` up to it, and finds the last moment before `origin` to stop at. */
  #search(until: number, origin: number, goal?: Goal): { first: number; found?: { tick: number; halt: Halt } } {
    const target = this.#target;
    this.#history.restore(until - 1);
    const first = target.now;
    const moves: Move[] = [];
    const collect = goal && ((move: Move): boolean => moves.push(move) < 0);
    const hitHere = this.#breakpoints.check(target.machine.runTo(first));
    let found: { tick: number; halt: Halt } | undefined = hitHere && { tick: first, halt: hitHere };
    while (target.now < until) {
      const halt = this.forwards(until, collect);
      if (halt.reason !== "time" && target.now < origin) found = { tick: target.now, halt };
    }
    const since = found?.tick ?? -1;
    const last = goal && moves.reverse().find((move) => move.from.tick > since && goal(move));
    return { first, found: last ? { tick: last.from.tick, halt: { reason: "done" } } : found };
  }

  #replay<Result>(work: () => Result): Result {
    this.replaying = true;
    try {
      return work();
    } finally {
      this.replaying = false;
    }
  }
}
