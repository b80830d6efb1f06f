/**
 * The instructions of one ROM bank, decoded for one register bank, and the running of batches of them.
 * They are interpreted at first. The pages in which that takes long are compiled, which changes nothing but the speed.
 */
import { CompiledCode } from "./compiler/compiled-code.js";
import { execute, type Datapath } from "./interpreter.js";
import { jumpsToItself, nextOf, OP } from "./operations.js";
import { CODE_SPACE } from "./program-rom.js";

const LONGEST_INSTRUCTION = 3;
const PAGE_SIZE = 0x100;
/** The cycles that are interpreted between two looks at where the program is. */
const SLICE_CYCLES = 256;
/** The slices before compiling is first considered. */
const FIRST_REVIEW = 1024;
/** An instruction is worth compiling after this many slices for each, and after this many times more each further time. */
const PATIENCE = 8;
/** Compiling takes time, in which the program stands still. */
const MOST_INSTRUCTIONS = 2500;
/** With fewer cycles than this to go, entering compiled code costs more than it saves. */
const LEAST_COMPILED_CYCLES = 16;

export class Program {
  /** Two for each address; see `WORD`. */
  readonly words = new Int32Array(2 * CODE_SPACE);
  /** For each address; see `ACCESS`. */
  readonly accesses = new Uint16Array(CODE_SPACE);
  /** For each page, the whole slices that ended in it. Code that keeps stopping for an SFR gains nothing, and has none. */
  readonly #heat = new Float64Array(CODE_SPACE / PAGE_SIZE);
  /** Since the last compilation. */
  #slices = 0;
  #reviewAt = FIRST_REVIEW;
  #patience = PATIENCE;
  #compiled: CompiledCode | undefined;

  /** Runs instructions until `budget` machine cycles are used, or up to one that needs care; returns the cycles used. */
  run(path: Datapath, budget: number): number {
    let left = budget;
    while (left > 0) {
      const compiled = this.#compiled;
      if (left < LEAST_COMPILED_CYCLES || jumpsToItself(this.words, path.pc)) {
        return budget - left + execute(path, left, false);
      }
      if (compiled?.entersAt(path.pc)) left -= compiled.run(left);
      if (left <= 0) break;
      const slice = Math.min(left, compiled?.cyclesToEnd[path.pc] || SLICE_CYCLES);
      const used = execute(path, slice, false);
      left -= used;
      if (used < slice) break;
      if (slice === SLICE_CYCLES && !jumpsToItself(this.words, path.pc)) this.#warm(path);
    }
    return budget - left;
  }

  /** A byte of RAM in the program space has changed, so whatever was decoded from it is decoded again. */
  invalidate(address: number, value: number): void {
    this.#compiled?.setCode(address, value);
    for (let back = 0; back < LONGEST_INSTRUCTION; back++) {
      const start = (address - back) & 0xffff;
      if (this.words[2 * start] === OP.UNDECODED || ((nextOf(this.words, start) - start) & 0xffff) <= back) continue;
      this.words.fill(0, 2 * start, 2 * start + 2);
      this.accesses[start] = 0;
      if (this.#compiled?.cyclesToEnd[start]) this.#compiled = undefined;
    }
  }

  #warm(path: Datapath): void {
    this.#heat[Math.floor(path.pc / PAGE_SIZE)]++;
    if (++this.#slices < this.#reviewAt) return;
    this.#reviewAt *= 2;
    const addresses = this.#hottest();
    if (this.#slices < this.#patience * addresses.length) return;
    this.#slices = 0;
    this.#reviewAt = FIRST_REVIEW;
    this.#patience *= PATIENCE;
    try {
      this.#compiled = new CompiledCode(path, addresses);
    } catch {
      // The host has no WebAssembly, forbids compiling it, or has no memory for it.
      this.#reviewAt = Infinity;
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
