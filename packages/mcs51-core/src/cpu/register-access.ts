/** The instructions that reach another block's register, or trapped MOVX memory, and can break no rule of the CPU's. */
import { TRAP_READ, type AddressSpace } from "@tv/sim";
import { execute, type Datapath } from "./interpreter.js";
import type { MovxBus } from "./movx-bus.js";
import { ACCESS, CELL, EFFECTS, firstCell, isOutside, OP, readsParity, secondCell, WORD } from "./operations.js";
import type { CpuParts } from "./parts.js";
import type { PollingLoop } from "./polling-loop.js";

const ALL_RAM = 0x100;

export class RegisterAccess {
  readonly #parts: CpuParts;
  readonly #sfr: AddressSpace;
  readonly #path: Datapath;
  readonly #movx: MovxBus;
  readonly #loop: PollingLoop;
  /** The SFRs that can stop the CPU, or choose what memory it sees. */
  readonly #modeRegisters: readonly (number | undefined)[];

  constructor(parts: CpuParts) {
    this.#parts = parts;
    this.#sfr = parts.circuit.sfr;
    this.#path = parts.path;
    this.#movx = parts.movx;
    this.#loop = parts.loop;
    this.#modeRegisters = [parts.power.address, parts.movx.disableAddress, parts.rom.bankAddress];
  }

  /** The bits of {@link ACCESS} for a decoded instruction. */
  classify(word: number): number {
    const op = word & WORD.OP_MASK;
    if (op === OP.LOAD_EXTERNAL) return ACCESS.LOADS;
    if (op === OP.STORE_EXTERNAL) return ACCESS.STORES;
    if (op === OP.RETURN_FROM_INTERRUPT) return ACCESS.RETURNS | ACCESS.HOLDS_OFF;
    const [first, second] = [firstCell(word), secondCell(word)];
    const { reads, writes, fromLatch, stack } = EFFECTS[op];
    if (stack || (word & WORD.INDIRECT && this.#path.ramSize < ALL_RAM)) return 0;
    let access = (isOutside(second) ? ACCESS.READS_SECOND : 0) | (readsParity(word) ? ACCESS.READS_PARITY : 0);
    if (isOutside(first) && reads) access |= ACCESS.READS_FIRST | (fromLatch ? ACCESS.FROM_LATCH : 0);
    if (isOutside(first) && writes) access |= op === OP.JUMP_AND_CLEAR ? ACCESS.CLEARS_FIRST : ACCESS.WRITES_FIRST;
    if (access === 0) return 0;
    if (writes && this.#modeRegisters.includes(first - CELL.SFR)) access |= ACCESS.CHANGES_MODE;
    else if (!writes || !isOutside(first) || this.#mayWriteFast(op, first - CELL.SFR)) access |= ACCESS.COMPILES;
    const holdsOff = [first, second].some(
      (cell) => isOutside(cell) && this.#parts.interrupts.holdsOff(cell - CELL.SFR),
    );
    return holdsOff ? access | ACCESS.HOLDS_OFF : access;
  }

  /** Runs the instruction, with the clock at its end. Returns whether any block took part, and so may have changed. */
  perform(word: number, access: number): boolean {
    if (access & (ACCESS.LOADS | ACCESS.STORES)) return this.#moveExternal(word, access);
    const path = this.#path;
    const { cells } = path;
    const first = firstCell(word);
    const second = secondCell(word);
    if (access & ACCESS.READS_PARITY) this.#parts.registers.updateParity();
    if (access & ACCESS.RETURNS) {
      this.#parts.interrupts.leave();
      this.#loop.forget();
    }
    let trapped = (access & ACCESS.READS_FIRST) !== 0 && this.#load(first, (access & ACCESS.FROM_LATCH) !== 0);
    if (access & ACCESS.READS_SECOND) trapped = this.#load(second, false) || trapped;
    const writes = access & ACCESS.WRITES_FIRST || (access & ACCESS.CLEARS_FIRST && cells[first] & cells[second]);
    execute(path, 1, true);
    if (!writes) return trapped;
    this.#loop.forget();
    this.#sfr.write(first - CELL.SFR, cells[first]);
    cells[CELL.PAGE] = this.#movx.page;
    return true;
  }

  /** XCH has changed A by the time that its write could be refused. */
  #mayWriteFast(op: number, address: number): boolean {
    return op !== OP.EXCHANGE && this.#sfr.register(address)?.slowWrites !== true;
  }

  #load(cell: number, fromLatch: boolean): boolean {
    const sfr = this.#sfr;
    const address = cell - CELL.SFR;
    const trapped = (sfr.traps[address] & TRAP_READ) !== 0;
    this.#path.cells[cell] = trapped ? sfr.read(address, fromLatch) : sfr.bytes[address];
    if (trapped) this.#loop.depend(sfr, address);
    return trapped;
  }

  #moveExternal(word: number, access: number): true {
    const { cells } = this.#path;
    const address = this.#movx.addressOf(word, cells);
    // This comes first, as a store may overwrite the instruction itself.
    execute(this.#path, 1, true);
    if (access & ACCESS.LOADS) {
      cells[CELL.ACC] = this.#movx.read(address);
      this.#loop.depend(this.#parts.circuit.xdata, address);
    } else {
      this.#loop.forget();
      this.#movx.write(address, cells[CELL.ACC]);
    }
    return true;
  }
}
