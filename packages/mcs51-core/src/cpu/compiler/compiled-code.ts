/** Instructions of one program, compiled to WebAssembly. */
import type { Datapath } from "../interpreter.js";
import { CELL } from "../operations.js";
import { CODE_SPACE } from "../program-rom.js";
import { LOCALS, MEMORY } from "./layout.js";
import { blocksOf, instructionAt, link } from "./link.js";
import { assemble, createMemory, type Routine } from "./wasm.js";

const TRAPPED = -1;

export class CompiledCode {
  /** For each address, the cycles from there to the end of its block; 0 where nothing is compiled. */
  readonly cyclesToEnd = new Uint16Array(CODE_SPACE);
  readonly #path: Datapath;
  readonly #routine: Routine;
  readonly #memory: DataView;
  /** The cells that are not constants, and the routine's copy of them. */
  readonly #cells: Uint8Array;
  readonly #copy: Uint8Array;

  /** Compiles what is decoded, at these rising `addresses`, of the program that `path` has selected. */
  constructor(path: Datapath, addresses: readonly number[]) {
    const memory = createMemory(MEMORY.PAGES);
    this.#path = path;
    this.#memory = new DataView(memory.buffer);
    this.#cells = path.cells.subarray(0, CELL.CONSTANT);
    this.#copy = new Uint8Array(memory.buffer, 0, CELL.CONSTANT);
    new Uint8Array(memory.buffer).set(path.code, MEMORY.CODE);

    const blocks = blocksOf(addresses.flatMap((address) => instructionAt(path.program, address, path.ramSize) ?? []));
    blocks.forEach((block, number) => {
      block.reduceRight((later, { address, cycles }) => (this.cyclesToEnd[address] = later + cycles), 0);
      this.#memory.setUint16(MEMORY.BLOCKS + 2 * block[0].address, number + 1, true);
    });
    const load: Routine = (address) => (path.xdataTraps[address] ? TRAPPED : path.xdata[address]);
    const store: Routine = (address, value) => {
      path.stored = true;
      return path.xdataTraps[address] ? TRAPPED : (path.xdata[address] = value);
    };
    this.#routine = assemble(link(blocks), LOCALS, memory, [load, store]);
  }

  /** Whether a block starts at an address. */
  entersAt(address: number): boolean {
    return this.#memory.getUint16(MEMORY.BLOCKS + 2 * address) !== 0;
  }

  /** Changes its copy of program memory, which MOVC reads. */
  setCode(address: number, value: number): void {
    this.#memory.setUint8(MEMORY.CODE + address, value);
  }

  /** Does as the interpreter does, but may stop sooner. Returns the cycles used. */
  run(budget: number): number {
    this.#copy.set(this.#cells);
    const left = this.#routine(this.#path.pc, budget);
    this.#cells.set(this.#copy);
    this.#path.pc = this.#memory.getUint16(MEMORY.PC, true);
    return budget - left;
  }
}
