/** Instructions of one program, compiled to WebAssembly. */
import { TRAP_READ, TRAP_WRITE } from "@tv/sim";
import { REFUSED, type FastSfr } from "../fast-sfr.js";
import type { Datapath } from "../interpreter.js";
import { CODE_SPACE } from "../program-rom.js";
import { instructionAt, type Source } from "./instruction.js";
import { bankLayout, LOCALS, MEMORY } from "./layout.js";
import { blocksOf, link } from "./link.js";
import { assemble, type Memory, type Routine } from "./wasm.js";

/** What a program is compiled from, and into. */
export interface Compilation extends Pick<Source, "accesses" | "pageAddress"> {
  readonly memory: Memory;
  readonly bank: number;
  readonly sfr: Pick<FastSfr, "read" | "write" | "openTimer">;
}

export class CompiledCode {
  /** For each address, the cycles from there to the end of its block; 0 where nothing is compiled. */
  readonly cyclesToEnd = new Uint16Array(CODE_SPACE);
  /** Its copy of program memory, which MOVC reads. */
  readonly code: Uint8Array;
  readonly #path: Datapath;
  readonly #routine: Routine;
  readonly #blocks: Uint16Array;
  readonly #memory: DataView;

  /** Compiles what is decoded, at these rising `addresses`, of the program that `path` has selected. */
  constructor(path: Datapath, addresses: readonly number[], { memory, bank, sfr, accesses, pageAddress }: Compilation) {
    const layout = bankLayout(bank);
    this.#path = path;
    this.#memory = new DataView(memory.buffer);
    this.code = new Uint8Array(memory.buffer, layout.code, CODE_SPACE);
    this.code.set(path.code);
    this.#blocks = new Uint16Array(memory.buffer, layout.blocks, CODE_SPACE).fill(0);

    const source = { program: path.program, accesses, ramSize: path.ramSize, code: layout.code, pageAddress };
    const blocks = blocksOf(addresses.flatMap((address) => instructionAt(source, address) ?? []));
    blocks.forEach((block, number) => {
      block.reduceRight((later, { address, cycles }) => (this.cyclesToEnd[address] = later + cycles), 0);
      this.#memory.setUint16(layout.blocks + 2 * block[0].address, number + 1, true);
    });
    const load: Routine = (address) => (path.xdataTraps[address] & TRAP_READ ? REFUSED : path.xdata[address]);
    const store: Routine = (address, value) => {
      path.stored = true;
      return path.xdataTraps[address] & TRAP_WRITE ? REFUSED : (path.xdata[address] = value);
    };
    const readSfr: Routine = (address, fromLatch) => sfr.read(address, fromLatch !== 0);
    const writeSfr: Routine = (both, left) => sfr.write(both >> 8, both & 0xff, left);
    this.#routine = assemble(link(blocks, layout.blocks), LOCALS, memory, [
      load,
      store,
      readSfr,
      writeSfr,
      (timer) => sfr.openTimer(timer),
    ]);
  }

  /** Whether a block starts at an address. */
  entersAt(address: number): boolean {
    return this.#blocks[address] !== 0;
  }

  /** Does as the interpreter and the fast SFR accesses do, but may stop sooner. Returns the cycles that are left. */
  run(budget: number): number {
    const left = this.#routine(this.#path.pc, budget);
    this.#path.pc = this.#memory.getUint16(MEMORY.PC, true);
    return left;
  }
}
