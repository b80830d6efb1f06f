/**
 * The 80C51's CPU (Data Handbook IC20; P8xCx70 data sheet, 11.1), exact to the machine cycle, and the master of time.
 *
 * Instructions run in batches up to the next event, or by single steps where they need checks or are observed.
 * docs/cpu.md has the timing model and the ways of running.
 * Not modelled: the states within a machine cycle.
 */
import { checkArgument, type Circuit, type Unsubscribe } from "@tv/sim";
import { TICKS_PER_CYCLE, type CycleOptions } from "../machine-cycle.js";
import { NO_SOURCE, type InterruptController } from "../peripherals/interrupts.js";
import type { PowerControl } from "../peripherals/power.js";
import type { Timers } from "../peripherals/timers.js";
import { Batch } from "./batch.js";
import { CompilerMemory } from "./compiler/memory.js";
import { CycleClock } from "./cycle-clock.js";
import { DataPointers } from "./data-pointers.js";
import type { BankedRam } from "./external-memory.js";
import { MovxBus } from "./movx-bus.js";
import type { CpuObserver } from "./observer.js";
import { CELL } from "./operations.js";
import type { CpuParts, CpuState } from "./parts.js";
import { PollingLoop } from "./polling-loop.js";
import { BANK_SIZE, CODE_SPACE, type ProgramRom } from "./program-rom.js";
import { RamChecker } from "./ram-checker.js";
import { CpuRegisters } from "./registers.js";
import { SingleStep } from "./single-step.js";
import { Stops, type CodeAddress } from "./stops.js";

/** How one CPU differs from another. */
export interface CpuOptions extends CycleOptions {
  /** Bytes of internal RAM; 256 by default. */
  readonly ramSize?: number;
  /** The address of XRAMP, on a part with auxiliary RAM. Such a part has PCON.ARD and PCON.RFI too. */
  readonly xramp?: number;
  /** The address of AUXR1, usually A2H, on a part with a second data pointer. */
  readonly auxr1?: number;
  /** Crystal periods from a reset to the first fetch; two machine cycles by default. Power-on takes none. */
  readonly resetTicks?: number;
  /** Look for reads of unwritten internal RAM until every byte is written, not only for the first 100,000 cycles. */
  readonly strict?: boolean;
}

/** The blocks that a CPU works with. */
export interface CpuWiring {
  readonly rom: ProgramRom;
  readonly interrupts: InterruptController;
  readonly power: PowerControl;
  readonly timers: Timers;
  readonly bankedRam: readonly BankedRam[];
}

/** Why {@link Cpu.run} returned: the time came, the next instruction is at a stop address, or `stop` was called. */
export type StopReason = "time" | "address" | "requested";

const VECTORING_CYCLES = 2;

/** The processor. `createController` makes one with the blocks that it needs. */
export class Cpu {
  /** The internal RAM. It is 0 at power-on, and survives a reset. */
  readonly iram: Uint8Array;
  /** Periods of the crystal in a machine cycle. */
  readonly ticksPerCycle: number;
  /** The external RAM that has banks. */
  readonly bankedRam: readonly BankedRam[];
  readonly #parts: CpuParts;
  readonly #state: CpuState = { pc: 0, holdOff: false, resetEnd: 0 };
  readonly #pointers: DataPointers;
  readonly #stops = new Stops();
  readonly #batch: Batch;
  readonly #singleStep: SingleStep;
  /** The cycle of the last stop, from which a run goes on. */
  #stoppedAt = -1;

  /** @internal */
  constructor(circuit: Circuit, options: CpuOptions & CpuWiring) {
    const { rom, interrupts, power, timers, ramSize = 256, strict = false } = options;
    const { ticksPerCycle = TICKS_PER_CYCLE, resetTicks = 2 * ticksPerCycle } = options;
    this.ticksPerCycle = ticksPerCycle;
    this.bankedRam = options.bankedRam;
    const memory = new CompilerMemory(rom.banks);
    const { cells } = memory;
    const { bytes: xdata, traps: xdataTraps } = circuit.xdata;
    const path = {
      pc: 0,
      cells,
      ramSize,
      program: new Int32Array(0),
      code: rom.view(),
      xdata,
      xdataTraps,
      stored: false,
    };
    const registers = new CpuRegisters(circuit, cells);
    const movx = new MovxBus(circuit, options.xramp);
    const ram = new RamChecker(circuit, cells, ramSize, strict, ticksPerCycle);
    const loop = new PollingLoop(path, ticksPerCycle);
    const time = new CycleClock(circuit.clock, ticksPerCycle, interrupts, loop);
    this.#parts = {
      circuit,
      rom,
      interrupts,
      power,
      timers,
      state: this.#state,
      path,
      registers,
      movx,
      ram,
      loop,
      time,
    };
    this.#pointers = new DataPointers(circuit, cells, options.auxr1);
    this.#batch = new Batch(this.#parts, this.#stops, memory);
    this.#singleStep = new SingleStep(this.#parts);
    this.iram = circuit.keep("internal RAM", cells.subarray(0, ramSize));
    circuit.keep("CPU", this.#state, () => {
      this.#state.pc &= 0xffff;
      registers.load();
      this.#stoppedAt = -1;
    });
    circuit.findings.locate = () => ({
      pc: this.pc + (this.pc < BANK_SIZE ? 0 : this.bank * CODE_SPACE),
      cycle: this.cycles,
    });
    circuit.onReset(() => {
      registers.load();
      this.#state.pc = 0;
      this.#state.holdOff = false;
      this.#state.resetEnd = Math.ceil((circuit.clock.now + Math.max(1, resetTicks)) / this.ticksPerCycle);
    });
  }

  /** The chip's interrupts, in polling order. */
  get interrupts(): readonly { readonly name: string; readonly vector: number }[] {
    return this.#parts.interrupts.sources;
  }

  /** The address of the next instruction; while one reaches a register, the address of that one. */
  get pc(): number {
    return this.#state.pc;
  }

  set pc(address: number) {
    checkArgument(Number.isInteger(address), "cpu.pc must be an address", address);
    this.#state.pc = address & 0xffff;
  }

  /** The ROM bank at 8000H. */
  get bank(): number {
    return this.#parts.rom.bank;
  }

  /** How many ROM banks there are; 1 in a part without any. */
  get banks(): number {
    return this.#parts.rom.banks;
  }

  /** DPTR, or DPTR0 and DPTR1 in a part that has two. */
  get dataPointers(): readonly number[] {
    return this.#pointers.values;
  }

  /** The 64 KB of program memory that are in view while `bank` is selected, with any RAM there. Do not write to it. */
  code(bank = this.bank): Uint8Array {
    return this.#parts.rom.view(bank);
  }

  /**
   * The bits of an SFR that instructions have read, other than to modify them: for a port, the pins that the firmware
   * has looked at. It costs nothing while running, and is not in snapshots.
   */
  bitsRead(address: number): number {
    checkArgument(address >= 0 && address <= 0xff, "bitsRead takes the address of an SFR", address);
    return this.#batch.bitsRead[address];
  }

  /** Machine cycles since power-on's first fetch, through resets and sleep. */
  get cycles(): number {
    return Math.floor(this.#parts.circuit.clock.now / this.ticksPerCycle);
  }

  /**
   * Runs the whole circuit to the first instruction boundary at or after `untilTick`. How a run is divided into calls
   * changes nothing. Take snapshots between calls, not from a listener within one.
   */
  run(untilTick: number): StopReason {
    const valid = typeof untilTick === "number" && !Number.isNaN(untilTick);
    checkArgument(valid, "cpu.run takes the tick to run to, such as circuit.clock.ticks(1)", untilTick);
    const end = Math.ceil(untilTick / this.ticksPerCycle);
    const { time } = this.#parts;
    this.#begin(end);
    let reason: StopReason | undefined;
    while (!reason) {
      const source = this.#poll();
      if (this.#batch.stopRequested) reason = "requested";
      else if (source === NO_SOURCE && this.#atStop()) reason = "address";
      else if (time.cycle >= end) reason = "time";
      else this.#proceed(source);
    }
    if (reason === "address") this.#stoppedAt = time.cycle;
    this.#parts.registers.store();
    return reason;
  }

  /** Runs one instruction, or the call to an interrupt's vector. A sleeping CPU goes on to the circuit's next event. */
  step(): void {
    const { time } = this.#parts;
    this.#begin(Infinity);
    if (!this.#asleep()) time.end = time.cycle + 1;
    this.#proceed(this.#poll());
    this.#stoppedAt = time.cycle;
    this.#parts.registers.store();
  }

  /** For a listener or an alarm: makes the present `run` return when the present instruction is over. */
  stop(): void {
    this.#batch.stopRequested = true;
  }

  /**
   * Makes `run` return before the instruction at any of these places, in place of any given earlier. A run that
   * starts where the last one stopped, or where a `step` ended, goes on from there.
   */
  stopAt(places: Iterable<number | CodeAddress>): void {
    this.#stops.replace(places);
    this.#batch.forgetPrograms();
  }

  /**
   * Calls `listener` with each instruction when it first runs from now on, and again after `stopAt` or if it is
   * rewritten. Unlike an observer, it does not slow the run.
   */
  onNewCode(listener: (pc: number, bank: number) => void): Unsubscribe {
    checkArgument(typeof listener === "function", "cpu.onNewCode takes a function", listener);
    this.#batch.forgetPrograms();
    return this.#batch.decoded.add(({ address, bank }) => listener(address, bank));
  }

  /** Shows `observer` everything that the CPU does. It runs many times slower meanwhile, with the same results. */
  observe(observer: CpuObserver): Unsubscribe {
    checkArgument(
      typeof observer === "object" && observer !== null,
      "cpu.observe takes an object of functions",
      observer,
    );
    const ram = this.#parts.ram;
    ram.observers = [...ram.observers, observer];
    return () => {
      ram.observers = ram.observers.filter((other) => other !== observer);
    };
  }

  #begin(end: number): void {
    this.#batch.stopRequested = false;
    this.#parts.time.resume();
    this.#parts.time.end = end;
  }

  #poll(): number {
    const { state, power, interrupts, time } = this.#parts;
    return state.holdOff || power.powerDown.value ? NO_SOURCE : interrupts.poll(time.cycle);
  }

  #asleep(): boolean {
    const { state, power, time } = this.#parts;
    return power.idle.value || power.powerDown.value || time.cycle < state.resetEnd;
  }

  #atStop(): boolean {
    return this.#stops.has(this.#state.pc, this.bank) && this.#parts.time.cycle !== this.#stoppedAt && !this.#asleep();
  }

  #proceed(source: number): void {
    if (source !== NO_SOURCE) this.#vector(source);
    else if (this.#asleep()) this.#sleep();
    else this.#runInstructions();
  }

  #sleep(): void {
    const { state, power, interrupts, time, ram } = this.#parts;
    if (power.powerDown.value && interrupts.waking()) power.wake();
    const start = time.cycle;
    time.advanceTo(Math.min(time.nextEvent(), start < state.resetEnd ? state.resetEnd : Infinity));
    for (const observer of ram.observers) observer.slept?.(time.cycle - start);
  }

  #vector(source: number): void {
    const { state, power, interrupts, time, ram, loop, path } = this.#parts;
    const { cells } = path;
    const { resetEnd } = state;
    const requestedAt = interrupts.requestedAt(source);
    loop.forget();
    power.wake();
    const { name, vector } = interrupts.enter(source);
    time.sample();
    time.advanceTo(time.cycle + VECTORING_CYCLES);
    if (state.resetEnd !== resetEnd) return;
    cells[++cells[CELL.SP] & 0xff] = state.pc;
    cells[++cells[CELL.SP] & 0xff] = state.pc >> 8;
    ram.pushed(2);
    state.pc = vector;
    for (const observer of ram.observers) observer.interruptEntered?.(name, time.cycle - requestedAt);
  }

  #runInstructions(): void {
    const { state, ram } = this.#parts;
    const program = this.#batch.fetch();
    if (!ram.tracking && ram.observers.length === 0 && this.#batch.run(program)) return;
    state.holdOff = false;
    this.#singleStep.run(program.words[2 * state.pc]);
  }
}
