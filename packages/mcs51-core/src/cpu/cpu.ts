/**
 * The 80C51's CPU (Data Handbook IC20; P8xCx70 data sheet, 11.1), exact to the machine cycle, and the master of time.
 *
 * Instructions that concern only the CPU and plain memory run in batches, up to the next alarm. Any other runs on its
 * own, with the clock at the end of its last cycle. docs/cpu.md has the timing model and the ways of running.
 * Not modelled: the states within a machine cycle.
 */
import { checkArgument, TRAP_READ, type Circuit, type Clock, type Unsubscribe } from "@tv/sim";
import { TICKS_PER_CYCLE, type CycleOptions } from "../machine-cycle.js";
import { NO_SOURCE, type InterruptController } from "../peripherals/interrupts.js";
import type { PowerControl } from "../peripherals/power.js";
import { noteBitsRead } from "./bits-read.js";
import { DataPointers } from "./data-pointers.js";
import { decode } from "./decoder.js";
import type { BankedRam } from "./external-memory.js";
import { FetchChecker } from "./fetch-checker.js";
import { execute, type Datapath } from "./interpreter.js";
import { MovxBus } from "./movx-bus.js";
import type { CpuObserver } from "./observer.js";
import { CELL, cyclesOf, EFFECTS, firstCell, FLAG, isCpuRegister, isSfr, OP, secondCell, WORD } from "./operations.js";
import { PollingLoop } from "./polling-loop.js";
import { BANK_SIZE, CODE_SPACE, type ProgramRom } from "./program-rom.js";
import { Program } from "./program.js";
import { RamChecker } from "./ram-checker.js";
import { ACCESS, RegisterAccess } from "./register-access.js";
import { CpuRegisters } from "./registers.js";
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
  readonly bankedRam: readonly BankedRam[];
}

/** Why {@link Cpu.run} returned: the time came, the next instruction is at a stop address, or `stop` was called. */
export type StopReason = "time" | "address" | "requested";

const LONGEST_BATCH = 1 << 16;
const VECTORING_CYCLES = 2;
const REGISTER_BANKS = 4;

/** The processor. `createController` makes one with the blocks that it needs. */
export class Cpu {
  /** The internal RAM. It is 0 at power-on, and survives a reset. */
  readonly iram: Uint8Array;
  /** Periods of the crystal in a machine cycle. */
  readonly ticksPerCycle: number;
  /** The external RAM that has banks. */
  readonly bankedRam: readonly BankedRam[];
  readonly #circuit: Circuit;
  readonly #clock: Clock;
  readonly #rom: ProgramRom;
  readonly #interrupts: InterruptController;
  readonly #power: PowerControl;
  readonly #registers: CpuRegisters;
  readonly #pointers: DataPointers;
  readonly #movx: MovxBus;
  readonly #ram: RamChecker;
  readonly #fetches: FetchChecker;
  readonly #path: Datapath;
  readonly #loop: PollingLoop;
  readonly #registerAccess: RegisterAccess;
  readonly #state = {
    pc: 0,
    /** The last instruction keeps interrupts off until another has run. */
    holdOff: false,
    /** The cycle at which the last reset ends. */
    resetEnd: 0,
  };
  /** For each ROM bank and register bank. */
  #programs: Program[] = [];
  readonly #bitsRead = new Uint8Array(0x100);
  readonly #stops = new Stops();
  /** The cycle of the last stop, from which a run goes on. */
  #stoppedAt = -1;
  #stopRequested = false;
  /** The machine cycles that are over, as of the last instruction. */
  #cycle = 0;

  /** @internal */
  constructor(circuit: Circuit, options: CpuOptions & CpuWiring) {
    const { rom, interrupts, power, ramSize = 256, strict = false } = options;
    const { ticksPerCycle = TICKS_PER_CYCLE, resetTicks = 2 * ticksPerCycle } = options;
    this.ticksPerCycle = ticksPerCycle;
    this.bankedRam = options.bankedRam;
    const cells = new Uint8Array(CELL.COUNT);
    for (let value = 0; value <= 0xff; value++) cells[CELL.CONSTANT + value] = value;
    this.#circuit = circuit;
    this.#clock = circuit.clock;
    this.#rom = rom;
    this.#interrupts = interrupts;
    this.#power = power;
    this.#registers = new CpuRegisters(circuit, cells);
    this.#pointers = new DataPointers(circuit, cells, options.auxr1);
    this.#movx = new MovxBus(circuit, options.xramp);
    this.#ram = new RamChecker(circuit, cells, ramSize, strict, ticksPerCycle);
    const { bytes: xdata, traps: xdataTraps } = circuit.xdata;
    const program = new Int32Array(0);
    this.#path = { pc: 0, cells, ramSize, program, code: rom.view(), xdata, xdataTraps, stored: false };
    this.#fetches = new FetchChecker(circuit, rom);
    this.#loop = new PollingLoop(this.#path, ticksPerCycle);
    this.#registerAccess = new RegisterAccess(circuit, this.#path, this.#movx, interrupts, this.#loop, rom);
    rom.onChange((address) =>
      this.#programs.forEach((program) => program.invalidate(address, this.#path.code[address])),
    );
    this.iram = circuit.keep("internal RAM", cells.subarray(0, ramSize));
    circuit.keep("CPU", this.#state, () => {
      this.#state.pc &= 0xffff;
      this.#registers.load();
      this.#stoppedAt = -1;
    });
    circuit.findings.locate = () => ({
      pc: this.pc + (this.pc < BANK_SIZE ? 0 : this.bank * CODE_SPACE),
      cycle: this.cycles,
    });
    circuit.onReset(() => {
      this.#registers.load();
      this.#state.pc = 0;
      this.#state.holdOff = false;
      this.#state.resetEnd = Math.ceil((this.#clock.now + Math.max(1, resetTicks)) / this.ticksPerCycle);
    });
  }

  /** The chip's interrupts, in polling order. */
  get interrupts(): readonly { readonly name: string; readonly vector: number }[] {
    return this.#interrupts.sources;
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
    return this.#rom.bank;
  }

  /** How many ROM banks there are; 1 in a part without any. */
  get banks(): number {
    return this.#rom.banks;
  }

  /** DPTR, or DPTR0 and DPTR1 in a part that has two. */
  get dataPointers(): readonly number[] {
    return this.#pointers.values;
  }

  /** The 64 KB of program memory that are in view while `bank` is selected, with any RAM there. Do not write to it. */
  code(bank = this.bank): Uint8Array {
    return this.#rom.view(bank);
  }

  /**
   * The bits of an SFR that instructions have read, other than to modify them: for a port, the pins that the firmware
   * has looked at. It costs nothing while running, and is not in snapshots.
   */
  bitsRead(address: number): number {
    checkArgument(address >= 0 && address <= 0xff, "bitsRead takes the address of an SFR", address);
    return this.#bitsRead[address];
  }

  /** Machine cycles since power-on's first fetch, through resets and sleep. */
  get cycles(): number {
    return Math.floor(this.#clock.now / this.ticksPerCycle);
  }

  /**
   * Runs the whole circuit to the first instruction boundary at or after `untilTick`. How a run is divided into calls
   * changes nothing. Take snapshots between calls, not from a listener within one.
   */
  run(untilTick: number): StopReason {
    const valid = typeof untilTick === "number" && !Number.isNaN(untilTick);
    checkArgument(valid, "cpu.run takes the tick to run to, such as circuit.clock.ticks(1)", untilTick);
    const end = Math.ceil(untilTick / this.ticksPerCycle);
    this.#begin();
    let reason: StopReason | undefined;
    while (!reason) {
      const source = this.#poll();
      if (this.#stopRequested) reason = "requested";
      else if (source === NO_SOURCE && this.#atStop()) reason = "address";
      else if (this.#cycle >= end) reason = "time";
      else this.#proceed(source, end);
    }
    if (reason === "address") this.#stoppedAt = this.#cycle;
    this.#registers.store();
    return reason;
  }

  /** Runs one instruction, or the call to an interrupt's vector. A sleeping CPU goes on to the circuit's next event. */
  step(): void {
    this.#begin();
    this.#proceed(this.#poll(), this.#asleep() ? Infinity : this.#cycle + 1);
    this.#stoppedAt = this.#cycle;
    this.#registers.store();
  }

  /** For a listener or an alarm: makes the present `run` return when the present instruction is over. */
  stop(): void {
    this.#stopRequested = true;
  }

  /**
   * Makes `run` return before the instruction at any of these places, in place of any given earlier. A run that
   * starts where the last one stopped, or where a `step` ended, goes on from there.
   */
  stopAt(places: Iterable<number | CodeAddress>): void {
    this.#stops.replace(places);
    this.#programs = [];
  }

  /** Shows `observer` everything that the CPU does. It runs many times slower meanwhile, with the same results. */
  observe(observer: CpuObserver): Unsubscribe {
    checkArgument(
      typeof observer === "object" && observer !== null,
      "cpu.observe takes an object of functions",
      observer,
    );
    const ram = this.#ram;
    ram.observers = [...ram.observers, observer];
    return () => {
      ram.observers = ram.observers.filter((other) => other !== observer);
    };
  }

  #begin(): void {
    this.#stopRequested = false;
    this.#loop.forget();
    this.#interrupts.sample(this.cycles + 1);
    this.#advanceTo(Math.ceil(this.#clock.now / this.ticksPerCycle));
  }

  /** Moves the clock to the end of a cycle, and lets the interrupt system see what each alarm does, and when. */
  #advanceTo(cycle: number): void {
    const clock = this.#clock;
    const tick = cycle * this.ticksPerCycle;
    while (clock.nextDue <= tick) {
      this.#loop.forget();
      clock.runTo(clock.nextDue);
      this.#interrupts.sample(Math.ceil(clock.now / this.ticksPerCycle));
    }
    clock.runTo(tick);
    this.#cycle = cycle;
  }

  /** Lets some cycles pass. Returns false if a reset came in them, which abandons what the CPU was doing. */
  #spend(cycles: number): boolean {
    const { resetEnd } = this.#state;
    this.#advanceTo(this.#cycle + cycles);
    return this.#state.resetEnd === resetEnd;
  }

  #poll(): number {
    const stopped = this.#state.holdOff || this.#power.powerDown.value;
    return stopped ? NO_SOURCE : this.#interrupts.poll(this.#cycle);
  }

  #asleep(): boolean {
    return this.#power.idle.value || this.#power.powerDown.value || this.#cycle < this.#state.resetEnd;
  }

  #atStop(): boolean {
    return this.#stops.has(this.#state.pc, this.bank) && this.#cycle !== this.#stoppedAt && !this.#asleep();
  }

  /** The cycles, before `end`, in which nothing outside the CPU can change. */
  #undisturbed(end: number): number {
    if (this.#interrupts.changing(this.#cycle)) return 1;
    const limit = Math.min(end, Math.ceil(this.#clock.nextDue / this.ticksPerCycle));
    return Math.max(1, Math.min(limit - this.#cycle, LONGEST_BATCH)) | 0;
  }

  #proceed(source: number, end: number): void {
    if (source !== NO_SOURCE) this.#vector(source);
    else if (this.#asleep()) this.#sleep(end);
    else this.#runInstructions(end);
  }

  #sleep(end: number): void {
    if (this.#power.powerDown.value && this.#interrupts.waking()) this.#power.wake();
    const { resetEnd } = this.#state;
    const cycles = this.#undisturbed(this.#cycle < resetEnd ? Math.min(end, resetEnd) : end);
    this.#spend(cycles);
    for (const observer of this.#ram.observers) observer.slept?.(cycles);
  }

  #vector(source: number): void {
    const { cells } = this.#path;
    const state = this.#state;
    const interrupts = this.#interrupts;
    const requestedAt = interrupts.requestedAt(source);
    this.#loop.forget();
    this.#power.wake();
    const { name, vector } = interrupts.enter(source);
    interrupts.sample(this.#cycle + 1);
    if (!this.#spend(VECTORING_CYCLES)) return;
    cells[++cells[CELL.SP] & 0xff] = state.pc;
    cells[++cells[CELL.SP] & 0xff] = state.pc >> 8;
    this.#ram.pushed(2);
    state.pc = vector;
    for (const observer of this.#ram.observers) observer.interruptEntered?.(name, this.#cycle - requestedAt);
  }

  #runInstructions(end: number): void {
    const state = this.#state;
    const path = this.#path;
    const program = this.#fetch();
    const { words, accesses } = program;
    const start = this.#cycle;
    const limit = start + (state.holdOff ? 1 : this.#undisturbed(end));
    const checked = this.#ram.tracking || this.#ram.observers.length > 0;
    state.holdOff = false;
    let cycle = start;
    while (!checked) {
      if (!(words[2 * path.pc] & WORD.CAREFUL)) cycle += program.run(path, limit - cycle);
      const access = accesses[(state.pc = path.pc)];
      if (cycle >= limit || !access) break;
      if (!this.#access(words[2 * path.pc], access, cycle, limit)) return;
      cycle = this.#cycle;
    }
    if (cycle === start) this.#runAlone(words[2 * state.pc]);
    else this.#advanceTo(cycle);
  }

  /** Runs an instruction that reaches a register, after `cycle`. Returns whether all is still as it was until `limit`. */
  #access(word: number, access: number, cycle: number, limit: number): boolean {
    const state = this.#state;
    const { resetEnd } = state;
    this.#advanceTo((cycle += cyclesOf(word)));
    if (state.resetEnd !== resetEnd) return false;
    const stirred = this.#registerAccess.perform(word, access);
    if (state.resetEnd === resetEnd) state.pc = this.#path.pc;
    if (access & ACCESS.HOLDS_OFF) state.holdOff = true;
    const rang = stirred && this.#settle();
    if (rang || cycle >= limit || state.holdOff || state.resetEnd !== resetEnd) return false;
    const skipped = this.#loop.cyclesToSkip(cycle, limit);
    if (skipped > 0 && !this.#stopRequested) this.#advanceTo(cycle + skipped);
    return !stirred || this.#isCalm(access, limit);
  }

  /** Whether an access has left no reason to look up before `limit`, nor changed the memory that is in view. */
  #isCalm(access: number, limit: number): boolean {
    if (access & ACCESS.STEERS || this.#stopRequested || this.#interrupts.changing(this.#cycle)) return false;
    return this.#clock.nextDue > (limit - 1) * this.ticksPerCycle;
  }

  /** Lets the interrupt system and the alarms follow an access at the end of this cycle. Returns whether any rang. */
  #settle(): boolean {
    this.#interrupts.sample(this.#cycle + 1);
    const due = this.#clock.nextDue <= this.#clock.now;
    if (due) this.#advanceTo(this.#cycle);
    return due;
  }

  /** Points the datapath at the selected banks, and returns their program, with the next instruction decoded. */
  #fetch(): Program {
    const path = this.#path;
    const { pc } = this.#state;
    const { bank } = this.#rom;
    const registers = path.cells[CELL.PSW] & FLAG.RS;
    const program = (this.#programs[bank * REGISTER_BANKS + (registers >> 3)] ??= new Program());
    const { words } = program;
    path.pc = pc;
    path.program = words;
    path.code = this.#rom.view(bank);
    path.xdataTraps = this.#movx.traps;
    path.cells[CELL.PAGE] = this.#movx.page;
    if (words[2 * pc] === OP.UNDECODED) this.#decode(program, pc, registers);
    return program;
  }

  #decode({ words, accesses }: Program, pc: number, registers: number): void {
    decode(this.#path.code, pc, registers, words);
    noteBitsRead(this.#path.code, pc, this.#bitsRead);
    if (this.#stops.has(pc, this.bank) || !this.#rom.holds(pc)) words[2 * pc] |= WORD.CAREFUL;
    else accesses[pc] = this.#registerAccess.classify(words[2 * pc]);
  }

  /** Runs one instruction with every check, and with its accesses to the rest of the chip at their exact time. */
  #runAlone(word: number): void {
    const path = this.#path;
    const { cells } = path;
    const state = this.#state;
    const { pc } = state;
    const op = word & WORD.OP_MASK;
    const first = firstCell(word);
    const second = secondCell(word);
    for (const observer of this.#ram.observers) observer.instruction?.(pc, this.bank);
    this.#fetches.check(pc, this.#cycle, cyclesOf(word));
    this.#loop.forget();

    const external = op === OP.LOAD_EXTERNAL || op === OP.STORE_EXTERNAL;
    const address = (cells[first] << 8) | cells[second];
    // What could have run in a batch is timed as it is there, so that observing changes nothing.
    const timed = external ? path.xdataTraps[address] !== 0 : (word & WORD.CAREFUL) !== 0;
    if (timed && !this.#spend(cyclesOf(word))) return;

    const { reads, fromLatch } = EFFECTS[op];
    if (reads) this.#loadSfr(first, fromLatch);
    this.#loadSfr(second, false);
    this.#ram.before(word);
    if (op === OP.LOAD_EXTERNAL) cells[CELL.ACC] = this.#movx.read(address);
    execute(path, 1, true);
    const { resetEnd } = state;
    if (op === OP.STORE_EXTERNAL) this.#movx.write(address, cells[CELL.ACC]);
    this.#storeSfr(this.#ram.after(word));
    if (state.resetEnd === resetEnd) state.pc = path.pc;
    if (op === OP.RETURN_FROM_INTERRUPT) this.#leaveInterrupt();

    if (timed) this.#settle();
    else this.#spend(cyclesOf(word));
  }

  /** Whether an operand is reached through the SFR space. The CPU's own registers are only while it is observed. */
  #onBus(cell: number): boolean {
    return isSfr(cell) && (!isCpuRegister(cell) || this.#ram.observers.length > 0);
  }

  #loadSfr(cell: number, fromLatch: boolean): void {
    if (cell === CELL.PSW) this.#registers.updateParity();
    if (!this.#onBus(cell)) return;
    const { sfr } = this.#circuit;
    const address = cell - CELL.SFR;
    this.#path.cells[cell] = sfr.traps[address] & TRAP_READ ? sfr.read(address, fromLatch) : sfr.bytes[address];
    if (this.#interrupts.holdsOff(address)) this.#state.holdOff = true;
  }

  #storeSfr(cell: number): void {
    if (!this.#onBus(cell)) return;
    this.#circuit.sfr.write(cell - CELL.SFR, this.#path.cells[cell]);
    if (this.#interrupts.holdsOff(cell - CELL.SFR)) this.#state.holdOff = true;
  }

  #leaveInterrupt(): void {
    this.#interrupts.leave();
    this.#state.holdOff = true;
    for (const observer of this.#ram.observers) observer.interruptLeft?.();
  }
}
