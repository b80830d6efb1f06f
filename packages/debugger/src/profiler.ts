import { OPCODES } from "@tv/mcs51-core";
import { hex, type Unsubscribe } from "@tv/sim";
import { BANK_STEP } from "./banks.js";
import type { Location, Symbols } from "./symbols/symbols.js";
import type { Target } from "./target.js";

const VECTORING_CYCLES = 2;

/** Where the time went, in machine cycles. */
export interface Profile {
  readonly cycles: number;
  /** In idle, power-down or reset. */
  readonly asleep: number;
  /**
   * The busiest first. A function's cycles leave out what it calls, and interrupts; its `entries` count the runs of
   * its first instruction. Code without a symbol goes under the nearest address below it that was called.
   */
  readonly functions: readonly { readonly name: string; readonly cycles: number; readonly entries: number }[];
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

export class Profiler {
  readonly stop: Unsubscribe;
  readonly #target: Target;
  readonly #symbols: Symbols;
  /** How often each instruction has run, by bank and address. */
  readonly #runs: (Float64Array | undefined)[] = [];
  /** The addresses that calls and interrupts have gone to. */
  readonly #called = new Set<number>();
  readonly #interrupts = new Map<string, { count: number; total: number; worst: number }>();
  #asleep = 0;
  #calling = false;
  #deepest: { sp: number; address: number; bank: number };

  constructor(target: Target, symbols: Symbols, ignoring: () => boolean) {
    this.#target = target;
    this.#symbols = symbols;
    this.#deepest = { sp: target.sp, ...target.here };
    this.stop = target.cpu.observe({
      instruction: (address, bank) => ignoring() || this.#count(address, bank),
      interruptEntered: (name, latency) => ignoring() || this.#interrupted(name, latency),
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
    (this.#runs[bank] ??= new Float64Array(BANK_STEP))[address]++;
    if (this.#calling) this.#called.add(address);
    this.#calling = this.#target.flowAt(address, bank) === "call";
    const { sp } = this.#target;
    if (sp > this.#deepest.sp) this.#deepest = { sp, address, bank };
  }

  #interrupted(name: string, latency: number): void {
    const { count = 0, total = 0, worst = 0 } = this.#interrupts.get(name) ?? {};
    this.#interrupts.set(name, { count: count + 1, total: total + latency, worst: Math.max(worst, latency) });
    this.#calling = true;
  }

  #functions(): Profile["functions"] {
    const totals = new Map<string, { name: string; cycles: number; entries: number }>();
    this.#runs.forEach((counts, bank) => {
      let start = -1;
      counts?.forEach((runs, address) => {
        if (runs === 0) return;
        const { function: symbol, offset } = this.#symbols.locate({ address, bank });
        if (symbol !== undefined) start = -1;
        else if (start < 0 || this.#called.has(address)) start = address;
        const name = symbol ?? `${hex(start, 4)}H`;
        const total = totals.get(name) ?? { name, cycles: 0, entries: 0 };
        totals.set(name, total);
        total.cycles += runs * (OPCODES[this.#target.code(bank)[address]]?.cycles ?? 1);
        if (offset === 0 || address === start) total.entries += runs;
      });
    });
    return [...totals.values()].sort((a, b) => b.cycles - a.cycles);
  }
}
