import { OPCODES } from "@tv/mcs51-core";
import { hex, type Unsubscribe } from "@tv/sim";
import { linked, unlinked } from "./banks.js";
import type { Location, Symbols } from "./symbols/symbols.js";
import type { Target } from "./target.js";

const VECTORING_CYCLES = 2;
/** A routine that resets the stack never returns, and must not fill the memory. */
const DEEPEST_NESTING = 8;

/** Where the time went, in machine cycles. */
export interface Profile {
  readonly cycles: number;
  /** In idle, power-down or reset. */
  readonly asleep: number;
  /**
   * The busiest first. A function's cycles leave out what it calls, and interrupts; its `entries` count the arrivals at
   * its first instruction, but for the turns of a loop. Code without a symbol goes under the nearest address below it that was called.
   */
  readonly functions: readonly {
    readonly name: string;
    readonly cycles: number;
    readonly entries: number;
    readonly comment?: string;
  }[];
  /** Latency runs from the cycle in which a request is first sampled to the CPU's arrival at the vector. */
  readonly interrupts: readonly {
    readonly name: string;
    readonly count: number;
    readonly meanLatency: number;
    readonly worstLatency: number;
  }[];
  /** The highest stack pointer, and where the CPU first had it. */
  readonly deepestStack: { readonly sp: number; readonly location: Location };
}

/** What is known of one instruction. */
interface Tally {
  runs: number;
  cycles: number;
  /** Whether a call or an interrupt has come to it. */
  called: boolean;
  /** How often a jump from further on has come to it, by the jump's address. */
  loops?: Map<number, number>;
}

interface Previous {
  readonly at: number;
  readonly flow?: "call" | "return";
}

export class Profiler {
  readonly stop: Unsubscribe;
  readonly #target: Target;
  readonly #symbols: Symbols;
  /** By address, with bank n at n × 10000H. */
  readonly #tallies = new Map<number, Tally>();
  readonly #interrupts = new Map<string, { count: number; total: number; worst: number }>();
  #asleep = 0;
  /** The last instruction, and the same for each level that an interrupt has broken into. */
  #last: Previous = { at: -1 };
  readonly #interruptedAt: Previous[] = [];
  #deepest: { sp: number; address: number; bank: number };

  constructor(target: Target, symbols: Symbols, ignoring: () => boolean) {
    this.#target = target;
    this.#symbols = symbols;
    this.#deepest = { sp: target.sp, ...target.here };
    this.stop = target.cpu.observe({
      instruction: (address, bank) => ignoring() || this.#count(address, bank),
      interruptEntered: (name, latency) => ignoring() || this.#interrupted(name, latency),
      interruptLeft: () => ignoring() || (this.#last = this.#interruptedAt.pop() ?? { at: -1 }),
      slept: (cycles) => ignoring() || (this.#asleep += cycles),
    });
  }

  get profile(): Profile {
    const functions = this.#functions();
    const interrupts = [...this.#interrupts].map(([name, { count, total, worst }]) => {
      return { name, count, meanLatency: total / count, worstLatency: worst };
    });
    const running = functions.reduce((sum, { cycles }) => sum + cycles, 0);
    const vectoring = interrupts.reduce((sum, { count }) => sum + count * VECTORING_CYCLES, 0);
    const deepestStack = { sp: this.#deepest.sp, location: this.#symbols.locate(this.#deepest) };
    return { cycles: running + vectoring + this.#asleep, asleep: this.#asleep, functions, interrupts, deepestStack };
  }

  #count(address: number, bank: number): void {
    const at = linked(address, bank);
    const last = this.#last;
    let tally = this.#tallies.get(at);
    if (!tally) this.#tallies.set(at, (tally = { runs: 0, cycles: 0, called: false }));
    tally.runs++;
    tally.cycles += OPCODES[this.#target.code(bank)[address]]?.cycles ?? 1;
    tally.called ||= last.flow === "call";
    if (!last.flow && last.at >= at) (tally.loops ??= new Map()).set(last.at, (tally.loops.get(last.at) ?? 0) + 1);
    this.#last = { at, flow: this.#target.flowAt(address, bank) };
    const { sp } = this.#target;
    if (sp > this.#deepest.sp) this.#deepest = { sp, address, bank };
  }

  #interrupted(name: string, latency: number): void {
    const { count = 0, total = 0, worst = 0 } = this.#interrupts.get(name) ?? {};
    this.#interrupts.set(name, { count: count + 1, total: total + latency, worst: Math.max(worst, latency) });
    this.#interruptedAt.push(this.#last);
    if (this.#interruptedAt.length > DEEPEST_NESTING) this.#interruptedAt.shift();
    this.#last = { at: -1, flow: "call" };
  }

  /** The address at which the function of each instruction starts. */
  #starts(): Map<number, number> {
    const starts = new Map<number, number>();
    let unnamed = -1;
    for (const [at, { called }] of [...this.#tallies].sort(([a], [b]) => a - b)) {
      const { offset } = this.#symbols.locate(unlinked(at));
      if (offset !== undefined) unnamed = -1;
      else if (unnamed < 0 || called || unlinked(unnamed).bank !== unlinked(at).bank) unnamed = at;
      starts.set(at, offset === undefined ? unnamed : at - offset);
    }
    return starts;
  }

  #functions(): Profile["functions"] {
    const starts = this.#starts();
    const totals = new Map<number, { cycles: number; entries: number }>();
    for (const [at, { runs, cycles, loops = [] }] of this.#tallies) {
      const start = starts.get(at) ?? at;
      const total = totals.get(start) ?? { cycles: 0, entries: 0 };
      totals.set(start, total);
      total.cycles += cycles;
      if (at !== start) continue;
      total.entries = runs;
      for (const [from, turns] of loops) if (starts.get(from) === start) total.entries -= turns;
    }
    const named = [...totals].map(([start, total]) => {
      const { function: name, bank, address, comment } = this.#symbols.locate(unlinked(start));
      const unnamed = `${hex(address, 4)}H${bank === undefined ? "" : ` of bank ${bank}`}`;
      return { name: name ?? unnamed, ...total, ...(comment && { comment }) };
    });
    return named.sort((a, b) => b.cycles - a.cycles);
  }
}
