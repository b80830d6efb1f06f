import type { Machine } from "@tv/chassis";
import type { I2cTransfer } from "@tv/i2c";
import { InputError, type Unsubscribe } from "@tv/sim";
import { Breakpoints, type Breakpoint, type WatchKind } from "./breakpoints.js";
import { parse } from "./expressions/parser.js";
import { Scope } from "./expressions/scope.js";
import { assigner } from "./expressions/values.js";
import { History } from "./history.js";
import { I2cNamer, parseInjection } from "./i2c.js";
import { Inspector } from "./inspector.js";
import { Profiler, type Profile } from "./profiler.js";
import { Runner, type Halt } from "./runner.js";
import { goalOf, type StepKind } from "./stepping.js";
import { Symbols, type Location } from "./symbols/symbols.js";
import { Target } from "./target.js";

const MOST_TRANSFERS = 4096;

/** A way to move: a step, running on, or running to the start of the next scan `line` or `field`. */
export type Motion = StepKind | "continue" | "line" | "field";

/** Why a motion ended, and where. */
export type Stop = Halt & { readonly location: Location; readonly cycles: number; readonly seconds: number };

/** A line of the I2C trace, with the time at which its transfer began. */
export interface TraceLine {
  readonly seconds: number;
  readonly text: string;
}

/** The options of {@link Debugger}. */
export interface DebuggerOptions {
  /** The firmware's; without them, places are addresses and steps are instructions. */
  readonly symbols?: Symbols;
  /** How many snapshots to keep for going back; 128 by default. With fewer, the far past is slower to reach. */
  readonly checkpoints?: number;
}

/**
 * Runs a machine under control, forwards and backwards. The run is the same as without it.
 * From then on, run the machine and change it only through the debugger, or its past cannot be run again.
 */
export class Debugger {
  readonly machine: Machine;
  readonly symbols: Symbols;
  /** Expressions, variables, registers, memory, disassembly and the calls on the stack. */
  readonly inspect: Inspector;
  readonly #target: Target;
  readonly #history: History;
  readonly #breakpoints: Breakpoints;
  readonly #runner: Runner;
  readonly #leaveBus: Unsubscribe | undefined;
  #transfers: I2cTransfer[] = [];
  #profiler: Profiler | undefined;
  /** Carries the present motion on for some ticks. */
  #proceed: (ticks: number) => Halt = () => ({ reason: "done" });

  /** Throws an `InputError` for a part without a CPU. */
  constructor(machine: Machine, { symbols = new Symbols(), checkpoints = 128 }: DebuggerOptions = {}) {
    this.machine = machine;
    this.symbols = symbols;
    this.#target = new Target(machine);
    symbols.attach((bank) => this.#target.code(bank), this.#target.banks);
    this.inspect = new Inspector(this.#target, symbols);
    this.#history = new History(machine, checkpoints);
    this.#breakpoints = new Breakpoints(this.#target, symbols);
    this.#runner = new Runner(this.#target, this.#history, this.#breakpoints);
    this.#leaveBus = machine.i2c?.monitor.watch((transfer) => {
      if (transfer.end <= (this.#transfers.at(-1)?.end ?? -1)) return;
      if (this.#transfers.push(transfer) > 2 * MOST_TRANSFERS) this.#transfers.splice(0, MOST_TRANSFERS);
    });
  }

  /** True while the past is run again in search of a moment. Listeners to frames, sound or a UART should ignore it. */
  get replaying(): boolean {
    return this.#runner.replaying;
  }

  /** The earliest time that can be gone back to, in seconds since power-on, and the snapshots that are kept. */
  get history(): { start: number; checkpoints: number } {
    return { start: this.#history.start / this.machine.circuit.clock.hz, checkpoints: this.#history.checkpoints };
  }

  /** Moves forwards for at most `seconds` of emulated time. If the reason is `time`, `resume` carries the motion on. */
  go(motion: Motion, seconds = 1): Stop {
    const runner = this.#runner;
    const { raster } = this.machine;
    const stepping = motion !== "continue" && motion !== "line" && motion !== "field";
    const goal = stepping ? goalOf(motion, false, runner.point, this.symbols) : undefined;
    const lineEnd = Math.min(raster.tickOf(raster.line + 1), raster.fieldEnd);
    const end = motion === "line" ? lineEnd : motion === "field" ? raster.fieldEnd : Infinity;
    this.#proceed = (ticks) => {
      const halt = runner.forwards(Math.min(end, this.#target.now + ticks), goal);
      return halt.reason === "time" && this.#target.now >= end ? { reason: "done" } : halt;
    };
    return this.resume(seconds);
  }

  /** As `go`, but backwards; `finish` goes to the call. It may look further back than `seconds`, to a snapshot. */
  goBack(motion: StepKind | "continue", seconds = 1): Stop {
    const runner = this.#runner;
    const goal = motion === "continue" ? undefined : goalOf(motion, true, runner.point, this.symbols);
    this.#proceed = (ticks) => runner.backwards(this.#target.now - ticks, goal);
    return this.resume(seconds);
  }

  /** Carries on the last motion, so that a long one can be run in slices between which the host stays responsive. */
  resume(seconds = 1): Stop {
    return this.#stop(this.#proceed(this.machine.circuit.clock.ticks(seconds)));
  }

  /** Goes to a time since power-on, earlier or later, past any breakpoint. */
  seek(seconds: number): Stop {
    if (!Number.isFinite(seconds)) throw new RangeError("a time must be finite");
    const tick = this.machine.circuit.clock.ticks(seconds);
    this.#runner.seek(tick);
    return this.#stop({ reason: tick < this.#history.start ? "start" : "done" });
  }

  /** The breakpoints and the watchpoints, oldest first. */
  get breakpoints(): Breakpoint[] {
    return this.#breakpoints.all;
  }

  /** Stops before the instruction at a place (see {@link Symbols.find}), when an expression is not 0 there. */
  breakAt(place: string, condition?: string): Breakpoint {
    return this.#breakpoints.add("code", place, condition);
  }

  /** Stops after an instruction that reaches a variable, a register, a field, or such as `xdata[0x100]`. */
  watch(expression: string, kind: WatchKind = "change", condition?: string): Breakpoint {
    return this.#breakpoints.add(kind, expression, condition);
  }

  /** Deletes a breakpoint or a watchpoint. An unknown `id` is an `InputError`. */
  remove(id: number): void {
    this.#breakpoints.remove(id);
  }

  /** Turns a breakpoint or a watchpoint on, or off. */
  enable(id: number, enabled = true): void {
    this.#breakpoints.enable(id, enabled);
  }

  /** Whether to stop after an instruction that raises a new finding. */
  stopOnFindings(stop: boolean): void {
    this.#breakpoints.stopOnFindings = stop;
  }

  /**
   * Does something to the set, such as `(set) => set.controls.hold("text")`, and does it again whenever this moment is
   * run through again. It must change only what snapshots hold. After going back, it replaces the old future.
   */
  act(action: (machine: Machine) => void): void {
    this.#history.record(() => action(this.machine));
    this.#transfers = this.#pastTransfers();
  }

  /** Queues keys and waits, such as `text 1 0 1 +2s mix`. */
  press(script: string): void {
    this.act((machine) => machine.press(script));
  }

  /** Has a second master send `8A 2A 4C`, `8A IE2=1 CL=12` or `A0 10 read 4` as soon as the I2C bus is free. */
  inject(text: string): void {
    const { i2c, board } = this.machine;
    if (!i2c) throw new InputError(`the ${board.part} has no I2C bus`);
    const requests = parseInjection(text, i2c.devices);
    this.act(() => requests.forEach((request) => i2c.master.send(request)));
  }

  /** Gives a variable, a register, a field, a byte of memory or `pc` the value of an expression. */
  set(name: string, expression: string): void {
    const target = this.#target;
    const scope = new Scope(target, this.symbols, target.here);
    const number = scope.number(parse(expression));
    const value = scope.value(parse(name));
    const isPc = typeof value === "number" && /^\s*\$?pc\s*$/i.test(name);
    this.act(isPc ? () => void (target.cpu.pc = number) : assigner(target, value, number));
  }

  /** The last lines of the I2C trace up to now. At least 4096 transfers are kept. */
  i2cTrace(count = 100): TraceLine[] {
    const namer = new I2cNamer(this.machine.i2c?.devices ?? []);
    const { hz } = this.machine.circuit.clock;
    const lines = this.#pastTransfers().flatMap((it) =>
      namer.lines(it).map((text) => ({ seconds: it.start / hz, text })),
    );
    return lines.slice(Math.max(0, lines.length - count));
  }

  /** Starts a new profile. The CPU runs many times slower until `stopProfile`. */
  startProfile(): void {
    this.stopProfile();
    this.#profiler = new Profiler(this.#target, this.symbols, () => this.replaying);
  }

  /** Stops counting. The `profile` stays as it is. */
  stopProfile(): void {
    this.#profiler?.stop();
  }

  /** The last profile that was started, as far as it has got. */
  get profile(): Profile | undefined {
    return this.#profiler?.profile;
  }

  /** Leaves the machine to run by itself. */
  detach(): void {
    for (const { id } of this.breakpoints) this.remove(id);
    this.stopProfile();
    this.#leaveBus?.();
  }

  #pastTransfers(): I2cTransfer[] {
    return this.#transfers.filter(({ end }) => end <= this.#target.now);
  }

  #stop(halt: Halt): Stop {
    return { ...halt, location: this.inspect.location, cycles: this.machine.cycles, seconds: this.machine.seconds };
  }
}
