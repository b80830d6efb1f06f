/** Which lines, functions and branches of a program have run. A branch is a conditional jump of the machine code. */
import type { Machine } from "@tv/chassis";
import { disassemble } from "@tv/mcs51-core";
import { checkArgument, InputError, type Unsubscribe } from "@tv/sim";
import { BANK_STEP, linked, unlinked } from "../banks.js";
import type { LineStart } from "../symbols/debug-info.js";
import { Symbols } from "../symbols/symbols.js";
import { Target } from "../target.js";
import { lcovText, type FileCoverage } from "./lcov.js";

const CONDITIONAL = /^(JN?[BCZ]|JBC|CJNE|DJNZ) /;
const NO_RETURN = /^(RETI?|[ALS]?JMP)\b/;
/** Keil's routines that are followed by their data, where other calls are followed by code. */
const TAKES_DATA = /^\?C[?_].*(CASE|LSTK)/;

/** Stands for the instruction before a vector, and before the first of all. */
const OUTSIDE = -1;

/** Counts what a machine's CPU runs from now on, which makes it many times slower. */
export class Coverage {
  /** Stops counting. */
  readonly stop: Unsubscribe;
  readonly #target: Target;
  readonly #symbols: Symbols;
  /** How often each instruction has run, with bank n at n × 10000H. */
  readonly #runs: Float64Array;
  /** How often the CPU has gone from an instruction to each other. The index is one more than its address. */
  readonly #moves: (Map<number, number> | undefined)[];
  /** None after a RETI, since the move to where it returns was counted as the interrupt came. */
  #last: number | undefined = OUTSIDE;

  /** Throws an `InputError` for a part without a CPU, and for symbols without lines. */
  constructor(machine: Machine, symbols: Symbols) {
    checkArgument(symbols instanceof Symbols, "Coverage takes a machine and its firmware's Symbols", symbols);
    const target = (this.#target = new Target(machine));
    if (symbols.files.length === 0) {
      throw new InputError("there are no symbols with lines; compile with sdcc --debug, or with Keil's DEBUG");
    }
    const { cpu } = target;
    symbols.attach((bank) => target.code(bank), target.usedBanks);
    this.#symbols = symbols;
    this.#runs = new Float64Array(Math.max(1, cpu.banks) * BANK_STEP);
    this.#moves = new Array<undefined>(this.#runs.length + 1);
    this.stop = cpu.observe({
      instruction: (address, bank) => {
        const at = linked(address, bank);
        this.#arrive(at);
        this.#runs[at]++;
        this.#last = at;
      },
      interruptEntered: () => {
        this.#arrive(linked((cpu.iram[target.sp] << 8) | cpu.iram[(target.sp - 1) & 0xff], cpu.bank));
        this.#last = OUTSIDE;
      },
      interruptLeft: () => (this.#last = undefined),
    });
  }

  /** The counts so far, for each source file. Code outside any function, as for initial values, is left out. */
  get files(): FileCoverage[] {
    const symbols = this.#symbols;
    const starts = symbols.lineStarts.filter(({ address }) => symbols.locate(unlinked(address)).line !== undefined);
    const branches = this.#branches(starts.map(({ address }) => address));
    const functions = this.#functions(starts);
    return symbols.files.flatMap((file) => {
      const own = <Item extends { file?: string }>(items: readonly Item[]): Item[] =>
        items.filter((it) => it.file === file);
      const lines = new Map<number, number>();
      const count = (line: number, runs: number): void => void lines.set(line, Math.max(lines.get(line) ?? 0, runs));
      for (const start of own(starts)) {
        if (symbols.lineStarting(unlinked(start.address)) === start) count(start.line, this.#runs[start.address] ?? 0);
      }
      for (const { line, calls } of own(functions)) count(line, calls);
      for (const { line, taken, passed } of own(branches)) if (!lines.get(line)) count(line, taken + passed);
      if (lines.size === 0) return [];
      return {
        file,
        lines: [...lines].sort(([a], [b]) => a - b).map(([line, runs]) => ({ line, runs })),
        functions: own(functions).map(({ name, line, calls }) => ({ name, line, calls })),
        branches: own(branches).map(({ line, taken, passed }) => ({ line, taken, passed })),
      };
    });
  }

  /**
   * The same as an lcov tracefile.
   * @param pathOf - Where a source file is, since symbols have no folders. A file with no path is left out.
   */
  lcov(pathOf: (file: string) => string | undefined = (file) => file): string {
    return this.files.flatMap((it) => [pathOf(it.file) ?? []].flat().map((path) => lcovText(path, it))).join("");
  }

  #arrive(to: number): void {
    const from = this.#last;
    if (from === undefined) return;
    const moves = (this.#moves[from + 1] ??= new Map<number, number>());
    moves.set(to, (moves.get(to) ?? 0) + 1);
  }

  /** The turns of a loop at a function's first instruction are no calls. */
  #functions(starts: readonly LineStart[]): (FileCoverage["functions"][number] & { file: string })[] {
    const startOf = (at: number): number => at - (this.#symbols.locate(unlinked(at)).offset ?? NaN);
    const first = new Map<number, LineStart>();
    for (const start of starts) if (!first.has(startOf(start.address))) first.set(startOf(start.address), start);
    const calls = new Map<number, number>();
    this.#moves.forEach((moves, index) => {
      const from = index - 1;
      for (const [to, times] of moves ?? []) {
        if (!first.has(to)) continue;
        const { address, bank } = unlinked(from);
        const isTurn = from !== OUTSIDE && startOf(from) === to && this.#target.flowAt(address, bank) !== "call";
        if (!isTurn) calls.set(to, (calls.get(to) ?? 0) + times);
      }
    });
    return [...first].map(([at, { file, line }]) => {
      const name = this.#symbols.locate(unlinked(at)).function ?? "";
      return { file, name, line, calls: this.#runs[at] ? (calls.get(at) ?? 0) : 0 };
    });
  }

  /** Follows the code from each line's start and from all that has run, so that no table is read as instructions. */
  #branches(lineStarts: readonly number[]): (FileCoverage["branches"][number] & { file: string })[] {
    const reached = new Set(lineStarts);
    this.#runs.forEach((runs, at) => runs > 0 && reached.add(at));
    const branches = [];
    for (const at of reached) {
      const { address, bank } = unlinked(at);
      const { file, line } = this.#symbols.locate({ address, bank });
      if (file === undefined || line === undefined) continue;
      const { text, bytes, target } = disassemble(this.#target.code(bank), address);
      const [next, to] = [at + bytes.length, linked(target ?? 0, bank)];
      const isCall = text.includes("CALL");
      const ends = isCall ? TAKES_DATA.test(this.#symbols.locate(unlinked(to)).function ?? "") : NO_RETURN.test(text);
      if (!ends) reached.add(next);
      if (target !== undefined && !isCall) reached.add(to);
      // A CJNE to the next instruction only compares.
      if (!CONDITIONAL.test(text) || to === next) continue;
      const moves = this.#moves[at + 1];
      branches.push({ at, file, line, taken: moves?.get(to) ?? 0, passed: moves?.get(next) ?? 0 });
    }
    return branches.sort((a, b) => a.line - b.line || a.at - b.at);
  }
}
