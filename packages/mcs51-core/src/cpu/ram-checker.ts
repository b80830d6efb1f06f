/** Follows the internal RAM accesses of a single step, for findings and for observers. */
import { hex, type Circuit, type Findings } from "@tv/sim";
import type { CpuObserver } from "./observer.js";
import { bankedCell, CELL, EFFECTS, firstCell, OP, secondCell, WORD } from "./operations.js";

/** Unless the CPU is strict, it looks for reads of unwritten RAM for this many machine cycles from power-on. */
const TRACKED_CYCLES = 100_000;
const RAM_CELLS = 0x100;
const MISSING_RAM_READS = 0xff;
const NONE = -1;

export class RamChecker {
  observers: readonly CpuObserver[] = [];
  readonly #cells: Uint8Array;
  readonly #size: number;
  /** The tick at which it stops looking for reads of unwritten RAM. */
  readonly #trackedUntil: number;
  readonly #findings: Findings;
  readonly #state: { unwritten: Uint8Array; unwrittenCount: number };
  readonly #circuit: Circuit;
  /** The cell that the present instruction writes. */
  #destination = NONE;

  constructor(circuit: Circuit, cells: Uint8Array, size: number, strict: boolean, ticksPerCycle: number) {
    this.#circuit = circuit;
    this.#cells = cells;
    this.#size = size;
    this.#trackedUntil = strict ? Infinity : TRACKED_CYCLES * ticksPerCycle;
    this.#findings = circuit.findings;
    this.#state = circuit.keep("internal RAM use", { unwritten: new Uint8Array(size).fill(1), unwrittenCount: size });
  }

  /** Whether every instruction must still be checked. Once it is false, writes go unseen, so it stays false. */
  get tracking(): boolean {
    const state = this.#state;
    if (state.unwrittenCount === 0) return false;
    if (this.#circuit.clock.now >= this.#trackedUntil) state.unwrittenCount = 0;
    return state.unwrittenCount > 0;
  }

  /** Takes the reads of a decoded instruction, before it runs. */
  before(word: number): void {
    const op = word & WORD.OP_MASK;
    const { reads, writes, stack } = EFFECTS[op];
    const first = this.#resolve(word, firstCell(word), word & WORD.FIRST_REGISTER);
    const second = secondCell(word);
    // Saving a register, or changing one bit of a byte, makes no use of what was there.
    const used =
      op !== OP.PUSH && op !== OP.STORE_CARRY && !((op === OP.AND || op === OP.OR) && second >= CELL.CONSTANT);
    if (reads) this.#read(first, used);
    this.#read(this.#resolve(word, second, word & WORD.SECOND_REGISTER), true);
    for (let depth = 0; depth < -stack; depth++) this.#read((this.#cells[CELL.SP] - depth) & 0xff, true);
    const unchanged = op === OP.JUMP_AND_CLEAR && !(this.#cells[first] & this.#cells[second]);
    this.#destination = writes && !unchanged ? first : NONE;
  }

  /** Takes its writes, after it has run, and returns the cell that it wrote, or -1. */
  after(word: number): number {
    const { stack } = EFFECTS[word & WORD.OP_MASK];
    if (stack > 0) this.pushed(stack);
    const cell = this.#destination;
    if (cell === NONE || cell >= RAM_CELLS) return cell;
    // Start-up code clears 256 bytes whatever the part has, and no harm comes of it.
    if (cell >= this.#size && this.#cells[cell] !== 0) this.#reportMissing(cell, "written");
    this.#written(cell);
    return cell;
  }

  /** Takes the top `count` bytes of the stack, which have just been pushed. */
  pushed(count: number): void {
    for (let depth = count - 1; depth >= 0; depth--) {
      const address = (this.#cells[CELL.SP] - depth) & 0xff;
      if (address === 0 || address >= this.#size) {
        const top = `${hex(this.#size - 1)}H`;
        this.#findings.report("stack-overflow", `the stack grows past ${top}, the end of internal RAM (IC20, stack)`);
      }
      this.#written(address);
    }
  }

  #resolve(word: number, operand: number, isRegister: number): number {
    const cell = bankedCell(operand, isRegister, this.#cells);
    if (!isRegister || !(word & WORD.INDIRECT)) return cell;
    this.#read(cell, true);
    return this.#cells[cell];
  }

  #read(cell: number, used: boolean): void {
    if (cell >= RAM_CELLS) return;
    if (cell >= this.#size) {
      this.#cells[cell] = MISSING_RAM_READS;
      this.#reportMissing(cell, "read");
    } else if (used && this.#state.unwritten[cell] && this.#state.unwrittenCount > 0) {
      const message = `internal RAM at ${hex(cell)}H is read before it is written; power-on leaves it undefined`;
      this.#findings.report("uninitialised-ram", `${message} (IC20, reset)`);
    }
    for (const observer of this.observers) observer.ramRead?.(cell, this.#cells[cell]);
  }

  #written(address: number): void {
    const state = this.#state;
    if (address < this.#size && state.unwritten[address] && state.unwrittenCount > 0) {
      state.unwritten[address] = 0;
      state.unwrittenCount--;
    }
    for (const observer of this.observers) observer.ramWritten?.(address, this.#cells[address]);
  }

  #reportMissing(address: number, action: string): void {
    const message = `internal RAM at ${hex(address)}H is ${action}, but the part has ${this.#size} bytes`;
    this.#findings.report("missing-ram", `${message} (IC20, memory organisation)`);
  }
}
