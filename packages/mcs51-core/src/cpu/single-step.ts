/** Runs one instruction with every check, in view of any observers, and with its accesses at their exact time. */
import { TRAP_READ, TRAP_WRITE } from "@tv/sim";
import { FetchChecker } from "./fetch-checker.js";
import { execute } from "./interpreter.js";
import { CELL, cyclesOf, EFFECTS, firstCell, isCpuRegister, isSfr, OP, secondCell, WORD } from "./operations.js";
import type { CpuParts } from "./parts.js";

export class SingleStep {
  readonly #parts: CpuParts;
  readonly #fetches: FetchChecker;

  constructor(parts: CpuParts) {
    this.#parts = parts;
    this.#fetches = new FetchChecker(parts.circuit, parts.rom);
  }

  run(word: number): void {
    const { state, path, time, ram, movx, rom, loop } = this.#parts;
    const { cells } = path;
    const { pc, resetEnd } = state;
    const op = word & WORD.OP_MASK;
    const end = time.cycle + cyclesOf(word);
    for (const observer of ram.observers) observer.instruction?.(pc, rom.bank);
    this.#fetches.check(pc, time.cycle, cyclesOf(word));
    loop.forget();

    const trap = op === OP.LOAD_EXTERNAL ? TRAP_READ : op === OP.STORE_EXTERNAL ? TRAP_WRITE : 0;
    const address = movx.addressOf(word, cells);
    // What could have run in a batch is timed as it is there, so that observing changes nothing.
    const timed = trap ? (path.xdataTraps[address] & trap) !== 0 : (word & WORD.SLOW_PATH) !== 0;
    if (timed) time.advanceTo(end);
    if (state.resetEnd !== resetEnd) return;

    const { reads, fromLatch } = EFFECTS[op];
    if (reads) this.#loadSfr(firstCell(word), fromLatch);
    this.#loadSfr(secondCell(word), false);
    ram.before(word);
    if (op === OP.LOAD_EXTERNAL) cells[CELL.ACC] = movx.read(address);
    execute(path, 1, true);
    if (op === OP.STORE_EXTERNAL) movx.write(address, cells[CELL.ACC]);
    this.#storeSfr(ram.after(word));
    if (state.resetEnd === resetEnd) state.pc = path.pc;
    if (op === OP.RETURN_FROM_INTERRUPT) this.#leaveInterrupt();

    if (timed) time.settle();
    else time.advanceTo(end);
  }

  /** Whether an operand is reached through the SFR space. The CPU's own registers are only while it is observed. */
  #onBus(cell: number): boolean {
    return isSfr(cell) && (!isCpuRegister(cell) || this.#parts.ram.observers.length > 0);
  }

  #loadSfr(cell: number, fromLatch: boolean): void {
    const { circuit, path, registers, interrupts, state } = this.#parts;
    if (cell === CELL.PSW) registers.updateParity();
    if (!this.#onBus(cell)) return;
    const { sfr } = circuit;
    const address = cell - CELL.SFR;
    path.cells[cell] = sfr.traps[address] & TRAP_READ ? sfr.read(address, fromLatch) : sfr.bytes[address];
    if (interrupts.holdsOff(address)) state.holdOff = true;
  }

  #storeSfr(cell: number): void {
    if (!this.#onBus(cell)) return;
    const { circuit, path, interrupts, state } = this.#parts;
    circuit.sfr.write(cell - CELL.SFR, path.cells[cell]);
    if (interrupts.holdsOff(cell - CELL.SFR)) state.holdOff = true;
  }

  #leaveInterrupt(): void {
    const { interrupts, state, ram } = this.#parts;
    interrupts.leave();
    state.holdOff = true;
    for (const observer of ram.observers) observer.interruptLeft?.();
  }
}
