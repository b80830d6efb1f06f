/**
 * The decoded instructions of one ROM bank, and the running of those that need no clock.
 * They are interpreted at first. The pages in which that takes long are compiled, which changes nothing but the speed.
 */
import { CompiledCode, type Compilation } from "./compiler/compiled-code.js";
import type { CompilerMemory } from "./compiler/memory.js";
import { canCompile } from "./compiler/wasm.js";
import { execute, type Datapath } from "./interpreter.js";
import { ACCESS, jumpsToItself, nextOf, OP, WORD } from "./operations.js";
import type { PollingLoop } from "./polling-loop.js";
import { CODE_SPACE } from "./program-rom.js";

const LONGEST_INSTRUCTION = 3;
const PAGE_SIZE = 0x100;
/** The cycles that are interpreted between two samples of where the program is. */
const SAMPLE_CYCLES = 256;
/** An SFR access on the slow path costs as much as interpreting this many cycles. */
const ACCESS_CYCLES = 16;
/** Compiling takes time, in which the program stands still. */
const MOST_INSTRUCTIONS = 2500;

/** When to compile. Tests lower these, to make short programs reach the compiler. */
export const THRESHOLDS = {
  /** The samples before compiling is first considered. */
  firstReview: 512,
  /** An instruction is worth compiling after this many samples for each, and after this many times more each further time. */
  samples: 8,
  /** With fewer cycles than this to go, entering compiled code costs more than it saves. */
  leastCycles: 6,
};

/** What a program needs in order to be compiled. */
export interface CompilerHost extends Omit<Compilation, "memory" | "accesses"> {
  readonly memory: CompilerMemory;
  readonly loop: PollingLoop;
}

export class Program {
  /** The 64 KB that it is decoded from. */
  readonly code: Uint8Array;
  /** Two for each address; see `WORD`. */
  readonly words = new Int32Array(2 * CODE_SPACE);
  /** For each address; see `ACCESS`. */
  readonly accesses = new Uint16Array(CODE_SPACE);
  readonly #host: CompilerHost;
  /** For each page, the samples that fell in it. */
  readonly #heat = new Float64Array(CODE_SPACE / PAGE_SIZE);
  /** The cycles since the last sample, and the samples since the last compilation. */
  #interpreted = 0;
  #samples = 0;
  #reviewAt = THRESHOLDS.firstReview;
  #threshold = THRESHOLDS.samples;
  #compiled: CompiledCode | undefined;

  constructor(code: Uint8Array, host: CompilerHost) {
    this.code = code;
    this.#host = host;
  }

  /** Runs instructions for `left` machine cycles, or up to one that needs the slow path. Returns the cycles still left. */
  run(path: Datapath, left: number): number {
    const { words } = this;
    while (left > 0) {
      const compiled = this.#compiled;
      if (left >= THRESHOLDS.leastCycles && compiled?.entersAt(path.pc)) {
        // Compiled code would only hand the access back.
        if (words[2 * path.pc] & WORD.SLOW_PATH && this.#host.loop.looking) break;
        left = compiled.run(left);
      }
      if (left <= 0) break;
      const { pc } = path;
      const toEnd = compiled ? compiled.cyclesToEnd[pc] : 0;
      if (words[2 * pc] & WORD.SLOW_PATH) {
        const gains = toEnd === 0 && this.accesses[pc] & ACCESS.COMPILES;
        if (gains) this.#warm(path, pc, ACCESS_CYCLES);
        break;
      }
      if (left < THRESHOLDS.leastCycles || jumpsToItself(words, pc)) return left - execute(path, left, false);
      const used = execute(path, Math.min(left, toEnd || SAMPLE_CYCLES), false);
      if (used === 0) break;
      left -= used;
      if (toEnd === 0 && !jumpsToItself(words, path.pc)) this.#warm(path, pc, used);
    }
    return left;
  }

  /** A byte of RAM in the program space has changed, so whatever was decoded from it is decoded again. */
  invalidate(address: number): void {
    if (this.#compiled) this.#compiled.code[address] = this.code[address];
    for (let back = 0; back < LONGEST_INSTRUCTION; back++) {
      const start = (address - back) & 0xffff;
      if (this.words[2 * start] === OP.UNDECODED || ((nextOf(this.words, start) - start) & 0xffff) <= back) continue;
      this.words.fill(0, 2 * start, 2 * start + 2);
      this.accesses[start] = 0;
      if (this.#compiled?.cyclesToEnd[start]) this.#compiled = undefined;
    }
  }

  #warm(path: Datapath, pc: number, cycles: number): void {
    if ((this.#interpreted += cycles) < SAMPLE_CYCLES) return;
    this.#interpreted = 0;
    this.#heat[Math.floor(pc / PAGE_SIZE)]++;
    if (++this.#samples >= this.#reviewAt) this.#review(path);
  }

  #review(path: Datapath): void {
    this.#reviewAt *= 2;
    const addresses = this.#hottest();
    if (this.#samples < this.#threshold * addresses.length) return;
    this.#samples = 0;
    this.#threshold *= THRESHOLDS.samples;
    this.#compiled = this.#compile(path, addresses);
    this.#reviewAt = this.#compiled ? THRESHOLDS.firstReview : Infinity;
  }

  /** Gives nothing on a host that forbids compiling or has no room for it. A fault in the compiler is thrown. */
  #compile(path: Datapath, addresses: readonly number[]): CompiledCode | undefined {
    const { memory, bank } = this.#host;
    if (!memory.wasm || bank >= memory.banks || !canCompile()) return undefined;
    try {
      return new CompiledCode(path, addresses, { ...this.#host, memory: memory.wasm, accesses: this.accesses });
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  /** The addresses of the decoded instructions in the hottest pages, rising. */
  #hottest(): number[] {
    const heat = this.#heat;
    const addresses: number[] = [];
    for (const page of [...heat.keys()].sort((a, b) => heat[b] - heat[a])) {
      if (heat[page] === 0 || addresses.length >= MOST_INSTRUCTIONS) break;
      for (let address = page * PAGE_SIZE; address < (page + 1) * PAGE_SIZE; address++) {
        if (this.words[2 * address] !== OP.UNDECODED) addresses.push(address);
      }
    }
    return addresses.sort((a, b) => a - b);
  }
}
