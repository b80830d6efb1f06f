/** Moves a machine through time, in either direction, until something stops it. */
import type { CodeAddress } from "@tv/mcs51-core";
import type { Breakpoints, Hit } from "./breakpoints.js";
import type { History } from "./history.js";
import type { Goal, Move, Point } from "./stepping.js";
import type { Target } from "./target.js";

/** Why the machine stopped: a hit; the motion is `done`; its `time` is used up; or it is at the `start` of history. */
export type Halt = Hit | { readonly reason: "done" | "time" | "start" };

/** Following each move is slow, so the past is looked through in pieces: this many cycles, and then ever more. */
const FIRST_PIECE_CYCLES = 256;
const GROWTH = 4;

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
  forwards(end: number, goal?: Goal, arrived?: () => boolean): Halt {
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
        const done = kind === undefined ? reason === "address" && arrived?.() : goal?.({ kind, from, to });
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

  /** Runs at full speed to a tick, a hit, or one of some places, which may need a stack pointer too. */
  runToAny(end: number, places: readonly (CodeAddress & { readonly sp?: number })[]): Halt {
    const target = this.#target;
    const arrived = (): boolean => places.some((it) => target.isAt(it) && (it.sp ?? target.sp) === target.sp);
    this.#breakpoints.setStops(places);
    try {
      return this.forwards(end, undefined, arrived);
    } finally {
      this.#breakpoints.setStops();
    }
  }

  /** Goes back to the latest hit or the end of a step. It looks a piece at a time, and stops at one before `end`. */
  backwards(end: number, goal?: Goal): Halt {
    const target = this.#target;
    const origin = target.now;
    let cycles = goal ? FIRST_PIECE_CYCLES : Infinity;
    for (let until = origin; until > this.#history.start; cycles *= GROWTH) {
      const { first, found } = this.#replay(() => this.#search(this.#rewind(until, cycles), until, origin, goal));
      this.seek(found?.tick ?? first);
      if (found) return found.halt;
      if (first <= end && first > this.#history.start) return { reason: "time" };
      until = first;
    }
    return { reason: "start" };
  }

  /** Goes to the first instruction boundary at or after a tick, past any hit. */
  seek(tick: number): void {
    this.#replay(() => {
      if (tick < this.#target.now) this.#history.restore(tick);
      this.#runTo(tick);
    });
  }

  /** Runs the past again, for what `note` makes of each of the last `count` moves. It is called just after each. */
  recall<Note>(count: number, note: (move: Move) => Note): Note[] {
    const target = this.#target;
    const origin = target.now;
    let notes: Note[] = [];
    this.#replay(() => {
      let cycles = FIRST_PIECE_CYCLES;
      for (let until = origin; until > this.#history.start && notes.length < count; cycles *= GROWTH) {
        const first = this.#rewind(until, cycles);
        const part: Note[] = [];
        while (target.now < until) this.forwards(until, (move) => part.push(note(move)) < 0);
        notes = part.concat(notes).slice(-count);
        until = first;
      }
    });
    this.seek(origin);
    return notes;
  }

  #runTo(tick: number): void {
    while (this.#target.now < tick) {
      this.#target.machine.runTo(Math.min(tick, this.#history.due));
      this.#history.catchUp();
    }
  }

  /** Goes to some cycles before a tick, but no further than the snapshot before it, and gives the tick that it is at. */
  #rewind(until: number, cycles: number): number {
    this.#history.restore(until - 1);
    this.#runTo(until - cycles * this.#target.cpu.ticksPerCycle);
    return this.#target.now;
  }

  /** Runs from `first` up to `until`, and finds the last moment before `origin` to stop at. */
  #search(
    first: number,
    until: number,
    origin: number,
    goal?: Goal,
  ): { first: number; found?: { tick: number; halt: Halt } } {
    const target = this.#target;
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
