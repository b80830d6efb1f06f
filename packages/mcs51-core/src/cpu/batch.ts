/**
 * Runs instructions up to the next event, with no check between them. Those that concern only the CPU and plain memory
 * run with the clock left behind. One that reaches another block has the clock moved to the end of its last cycle.
 */
import { Listeners } from "@tv/sim";
import { NO_SOURCE } from "../peripherals/interrupts.js";
import { noteBitsRead } from "./bits-read.js";
import type { CompilerMemory } from "./compiler/memory.js";
import { decode } from "./decoder.js";
import { FastSfr } from "./fast-sfr.js";
import { ACCESS, argumentOf, CELL, cyclesOf, nextOf, OP, WORD } from "./operations.js";
import type { CpuParts } from "./parts.js";
import { Program } from "./program.js";
import { RegisterAccess } from "./register-access.js";
import type { CodeAddress, Stops } from "./stops.js";

/** The cycles of each turn of JB or JNB. */
const JUMP_CYCLES = 2;

export class Batch {
  /** A listener has asked for the run to end. */
  stopRequested = false;
  /** For each SFR, the bits that any decoded instruction reads. */
  readonly bitsRead = new Uint8Array(0x100);
  /** Hears of each instruction as it is decoded, which is just before it first runs. */
  readonly decoded = new Listeners<Required<CodeAddress>>();
  readonly #parts: CpuParts;
  readonly #stops: Stops;
  readonly #memory: CompilerMemory;
  readonly #access: RegisterAccess;
  readonly #fast: FastSfr;
  /** For each ROM bank. */
  #programs: Program[] = [];

  constructor(parts: CpuParts, stops: Stops, memory: CompilerMemory) {
    this.#parts = parts;
    this.#stops = stops;
    this.#memory = memory;
    this.#access = new RegisterAccess(parts);
    this.#fast = new FastSfr(parts, memory);
    parts.rom.onChange((address) => this.#programs.forEach((program) => program.invalidate(address)));
  }

  /** The stops have changed, and they are a part of what is decoded. */
  forgetPrograms(): void {
    this.#programs = [];
  }

  /** Points the datapath at the memories that are in view, and returns their program, with the next instruction decoded. */
  fetch(): Program {
    const { path, state, rom, movx } = this.#parts;
    const { bank } = rom;
    const program = this.#programs[bank] ?? this.#newProgram(bank);
    path.pc = state.pc;
    path.program = program.words;
    path.code = program.code;
    path.xdataTraps = movx.traps;
    path.cells[CELL.PAGE] = movx.page;
    if (program.words[2 * state.pc] === OP.UNDECODED) this.#decode(program, state.pc);
    return program;
  }

  /** Runs what `fetch` gave, up to the next event. Returns false if the next instruction needs a single step. */
  run(program: Program): boolean {
    const { path, state, time } = this.#parts;
    const fast = this.#fast;
    const start = time.cycle;
    let limit = this.#limitNow();
    for (;;) {
      fast.limit = limit;
      const before = time.cycle;
      const left = program.run(path, limit - before);
      const cycle = fast.limit - left;
      if (cycle > before) state.holdOff = false;
      fast.flush();
      const access = program.accesses[(state.pc = path.pc)];
      if (left <= 0 || access === 0 || (access & ACCESS.RETURNS && !this.#canReturn())) {
        time.advanceTo(cycle);
        return cycle > start;
      }
      limit = this.#reach(program.words[2 * path.pc], access, cycle, fast.limit);
      if (limit === 0) return true;
    }
  }

  /** Runs an instruction that reaches a block, after `start`. Returns the batch's new limit, or 0 if it must end. */
  #reach(word: number, access: number, start: number, limit: number): number {
    const { path, state, time, loop } = this.#parts;
    const { pc, resetEnd } = state;
    const cycle = start + cyclesOf(word);
    state.holdOff = false;
    time.advanceTo(cycle);
    if (state.resetEnd !== resetEnd) return 0;
    const hadEffects = this.#access.perform(word, access);
    if (state.resetEnd === resetEnd) state.pc = path.pc;
    if (access & ACCESS.HOLDS_OFF) state.holdOff = true;
    if (hadEffects && time.settle()) return 0;
    if (cycle >= limit || access & ACCESS.CHANGES_MODE || this.stopRequested || state.resetEnd !== resetEnd) return 0;
    if (access & ACCESS.HOLDS_OFF) return this.#limitNow();
    if (hadEffects) limit = time.nextEvent();
    // A jump to itself on a stored bit goes the same way in each turn that ends before the limit.
    const waits = !hadEffects && path.pc === pc && (word & WORD.OP_MASK) >> 1 === OP.JUMP_IF_SET >> 1;
    const skipped = waits ? (limit - 1 - cycle) & -JUMP_CYCLES : loop.cyclesToSkip(cycle, limit);
    if (skipped > 0) time.advanceTo(cycle + skipped);
    return limit;
  }

  /** Holding interrupts off for one instruction changes nothing unless one is waiting. */
  #limitNow(): number {
    const { state, time, interrupts } = this.#parts;
    return state.holdOff && interrupts.poll(time.cycle) !== NO_SOURCE ? time.cycle + 1 : time.nextEvent();
  }

  /** Whether both bytes that a RETI pops are in the RAM that the part has. */
  #canReturn(): boolean {
    const { cells, ramSize } = this.#parts.path;
    return cells[CELL.SP] > 0 && cells[CELL.SP] < ramSize;
  }

  #newProgram(bank: number): Program {
    const { rom, movx, loop } = this.#parts;
    const host = { memory: this.#memory, loop, bank, sfr: this.#fast, pageAddress: movx.pageAddress };
    return (this.#programs[bank] = new Program(rom.view(bank), host));
  }

  #decode({ code, words, accesses }: Program, pc: number): void {
    const { rom } = this.#parts;
    const stopsAt = (address: number): boolean => this.#stops.has(address, rom.bank);
    decode(code, pc, words);
    noteBitsRead(code, pc, this.bitsRead);
    if (this.decoded.any) this.decoded.call({ address: pc, bank: rom.bank });
    if (stopsAt(pc) || !rom.holds(pc)) words[2 * pc] |= WORD.SLOW_PATH;
    else accesses[pc] = this.#access.classify(words[2 * pc]);
    // A run must not end right after a deferred write, whose effects would then show late.
    if (stopsAt(nextOf(words, pc)) || stopsAt(argumentOf(words, pc))) accesses[pc] &= ~ACCESS.COMPILES;
  }
}
