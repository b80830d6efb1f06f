/**
 * Finds that the firmware is only waiting, whatever the shape of its loop. If it comes back to an instruction with
 * every cell as it was, and has written nothing outside the CPU, it will go round in just that way until an alarm fires
 * or a register that it reads changes by itself.
 */
import type { AddressSpace } from "@tv/sim";
import type { Datapath } from "./interpreter.js";
import { CELL } from "./operations.js";

/** A loop that reads registers more often than this in a turn is not found. */
const MOST_READS = 32;
/** With fewer cycles than this to go, looking costs more than it saves. */
const LEAST_CYCLES = 24;

/** A mark at each power of two finds any loop soon, and costs a loop that counts next to nothing. */
const isMarked = (reads: number): boolean => reads > 2 && (reads & (reads - 1)) === 0;

export class PollingLoop {
  readonly #path: Datapath;
  readonly #ticksPerCycle: number;
  /** The cells that are not constants, four to a word, and a copy of them at the mark. */
  readonly #cells: Int32Array;
  readonly #marked: Int32Array;
  #reads = 0;
  /** For how many more reads the mark is looked for. */
  #looksLeft = 0;
  #pc = 0;
  #cycle = 0;
  /** The tick before which all that has been read since the mark stays as it was. */
  #steadyUntil = Infinity;

  constructor(path: Datapath, ticksPerCycle: number) {
    this.#ticksPerCycle = ticksPerCycle;
    this.#path = path;
    this.#cells = new Int32Array(path.cells.buffer, 0, CELL.CONSTANT / Int32Array.BYTES_PER_ELEMENT);
    this.#marked = this.#cells.slice();
  }

  /** Anything outside the CPU may have changed. */
  forget(): void {
    this.#reads = this.#looksLeft = 0;
  }

  /** Whether `cyclesToSkip` must follow the next read. */
  get looking(): boolean {
    return this.#looksLeft > 0 || isMarked(this.#reads + 1);
  }

  /** Counts a read and returns true, unless it is `looking`. */
  passOver(): boolean {
    if (this.looking) return false;
    this.#reads++;
    return true;
  }

  /** The firmware has read an address that is more than a stored byte. */
  depend(space: AddressSpace, address: number): void {
    if (this.#looksLeft > 0) this.#steadyUntil = Math.min(this.#steadyUntil, space.steadyUntil(address));
  }

  /**
   * Call after each access, which ended with `cycle`. Gives the cycles of the whole turns that can be left out. One turn
   * before the cycle `limit` is still run, so that each block is left as the last read would have left it.
   */
  cyclesToSkip(cycle: number, limit: number): number {
    if (this.#looksLeft > 0 && this.#hasReturned()) {
      const turn = cycle - this.#cycle;
      const turns =
        Math.floor((Math.min(limit, Math.ceil(this.#steadyUntil / this.#ticksPerCycle)) - 1 - cycle) / turn) - 1;
      this.#looksLeft = 0;
      if (turns > 0) {
        this.forget();
        return turns * turn;
      }
    }
    if (isMarked(++this.#reads) && limit - cycle >= LEAST_CYCLES) this.#mark(cycle);
    return 0;
  }

  #mark(cycle: number): void {
    this.#marked.set(this.#cells);
    this.#looksLeft = MOST_READS;
    this.#pc = this.#path.pc;
    this.#cycle = cycle;
    this.#steadyUntil = Infinity;
    this.#path.stored = false;
  }

  #hasReturned(): boolean {
    const cells = this.#cells;
    const marked = this.#marked;
    this.#looksLeft--;
    if (this.#path.pc !== this.#pc || this.#path.stored) return false;
    for (let index = 0; index < cells.length; index++) if (cells[index] !== marked[index]) return false;
    return true;
  }
}
