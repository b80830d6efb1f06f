/** The instructions that reach another block's register, or trapped MOVX memory, and can break no rule of the CPU's. */
import { TRAP_READ, type AddressSpace, type Circuit } from "@tv/sim";
import type { InterruptController } from "../peripherals/interrupts.js";
import { PCON } from "../shared-registers.js";
import { execute, type Datapath } from "./interpreter.js";
import type { MovxBus } from "./movx-bus.js";
import { CELL, EFFECTS, firstCell, isCpuRegister, isSfr, OP, secondCell, WORD } from "./operations.js";
import type { PollingLoop } from "./polling-loop.js";
import type { ProgramRom } from "./program-rom.js";

/** What such an instruction does outside the CPU. Any other has none of these bits. */
export const ACCESS = {
  READS_FIRST: 0x01,
  FROM_LATCH: 0x02,
  READS_SECOND: 0x04,
  WRITES_FIRST: 0x08,
  /** JBC writes only if it jumps. */
  CLEARS_FIRST: 0x10,
  LOADS: 0x20,
  STORES: 0x40,
  /** It keeps interrupts off until another instruction has run. */
  HOLDS_OFF: 0x80,
  /** It writes a register that can stop the CPU, or choose what program or MOVX memory it sees. */
  STEERS: 0x100,
} as const;

const ALL_RAM = 0x100;

const isOutside = (cell: number): boolean => isSfr(cell) && !isCpuRegister(cell);

export class RegisterAccess {
  readonly #sfr: AddressSpace;
  readonly #xdata: AddressSpace;
  readonly #path: Datapath;
  readonly #movx: MovxBus;
  readonly #interrupts: InterruptController;
  readonly #loop: PollingLoop;
  readonly #modeRegisters: readonly (number | undefined)[];

  constructor(
    circuit: Circuit,
    path: Datapath,
    movx: MovxBus,
    interrupts: InterruptController,
    loop: PollingLoop,
    rom: ProgramRom,
  ) {
    this.#modeRegisters = [PCON.address, movx.pageAddress, rom.bankAddress];
    this.#sfr = circuit.sfr;
    this.#xdata = circuit.xdata;
    this.#path = path;
    this.#movx = movx;
    this.#interrupts = interrupts;
    this.#loop = loop;
  }

  /** The bits of {@link ACCESS} for a decoded instruction. */
  classify(word: number): number {
    const op = word & WORD.OP_MASK;
    if (op === OP.LOAD_EXTERNAL) return ACCESS.LOADS;
    if (op === OP.STORE_EXTERNAL) return ACCESS.STORES;
    const [first, second] = [firstCell(word), secondCell(word)];
    const { reads, writes, fromLatch, stack } = EFFECTS[op];
    const mayMissRam = word & (WORD.FIRST_INDIRECT | WORD.SECOND_INDIRECT) && this.#path.ramSize < ALL_RAM;
    if (stack || mayMissRam || first === CELL.PSW || second === CELL.PSW) return 0;
    let access = isOutside(second) ? ACCESS.READS_SECOND : 0;
    if (isOutside(first) && reads) access |= ACCESS.READS_FIRST | (fromLatch ? ACCESS.FROM_LATCH : 0);
    if (isOutside(first) && writes) access |= op === OP.JUMP_AND_CLEAR ? ACCESS.CLEARS_FIRST : ACCESS.WRITES_FIRST;
    if (writes && this.#modeRegisters.includes(first - CELL.SFR)) access |= ACCESS.STEERS;
    const holdsOff = [first, second].some((cell) => isOutside(cell) && this.#interrupts.holdsOff(cell - CELL.SFR));
    return holdsOff ? access | ACCESS.HOLDS_OFF : access;
  }

  /** Runs the instruction, with the clock at its end. Returns whether any block took part, and so may have changed. */
  perform(word: number, access: number): boolean {
    const path = this.#path;
    const { cells } = path;
    const first = firstCell(word);
    const second = secondCell(word);
    if (access & (ACCESS.LOADS | ACCESS.STORES)) {
      // In this order, as a store may overwrite the instruction itself.
      execute(path, 1, true);
      this.#moveExternal((cells[first] << 8) | cells[second], access);
      return true;
    }
    let trapped = (access & ACCESS.READS_FIRST) !== 0 && this.#load(first, (access & ACCESS.FROM_LATCH) !== 0);
    if (access & ACCESS.READS_SECOND) trapped = this.#load(second, false) || trapped;
    const writes = access & ACCESS.WRITES_FIRST || (access & ACCESS.CLEARS_FIRST && cells[first] & cells[second]);
    execute(path, 1, true);
    if (!writes) return trapped;
    this.#loop.forget();
    this.#sfr.write(first - CELL.SFR, cells[first]);
    return true;
  }

  #load(cell: number, fromLatch: boolean): boolean {
    const sfr = this.#sfr;
    const address = cell - CELL.SFR;
    const trapped = (sfr.traps[address] & TRAP_READ) !== 0;
    this.#path.cells[cell] = trapped ? sfr.read(address, fromLatch) : sfr.bytes[address];
    if (trapped) this.#loop.depend(sfr, address);
    return trapped;
  }

  #moveExternal(address: number, access: number): void {
    const { cells } = this.#path;
    if (access & ACCESS.LOADS) {
      cells[CELL.ACC] = this.#movx.read(address);
      this.#loop.depend(this.#xdata, address);
    } else {
      this.#loop.forget();
      this.#movx.write(address, cells[CELL.ACC]);
    }
  }
}
