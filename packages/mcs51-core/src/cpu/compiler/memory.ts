/** The memory of a CPU's compiled code. The CPU's cells are in it, so that entering and leaving copy nothing. */
import { CELL } from "../operations.js";
import { LINE, MEMORY, TIMER } from "./layout.js";
import { createMemory, PAGE_BYTES, type Memory } from "./wasm.js";

export class CompilerMemory {
  readonly cells: Uint8Array;
  readonly sfrCache: Uint8Array;
  readonly leftAtWrite: Int32Array;
  readonly timerCache: Int32Array;
  /** Absent on a host that has no WebAssembly, or no room for its memory. */
  readonly wasm: Memory | undefined;
  /** How many ROM banks it has room for. */
  readonly banks: number;

  constructor(banks: number) {
    this.banks = banks;
    this.wasm = createMemory((MEMORY.FIRST_BANK + banks * MEMORY.BANK_BYTES) / PAGE_BYTES);
    const buffer = this.wasm?.buffer ?? new ArrayBuffer(MEMORY.FIRST_BANK);
    this.cells = new Uint8Array(buffer, 0, CELL.COUNT);
    this.sfrCache = new Uint8Array(buffer, MEMORY.SFR_CACHE, 0x100 * LINE.BYTES);
    this.leftAtWrite = new Int32Array(buffer, MEMORY.LEFT_AT_WRITE, 1);
    this.timerCache = new Int32Array(buffer, MEMORY.TIMER_CACHE, 2 * TIMER.WORDS);
    for (let value = 0; value <= 0xff; value++) this.cells[CELL.CONSTANT + value] = value;
  }
}
