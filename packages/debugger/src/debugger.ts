import type { Machine, PinValue } from "@tv/chassis";
import type { CodeAddress } from "@tv/mcs51-core";
import { checkArgument, hex, InputError } from "@tv/sim";
import { Breakpoints, type Breakpoint } from "./breakpoints.js";
import { parse } from "./expressions/parser.js";
import { assigner } from "./expressions/values.js";
import { History } from "./history.js";
import { I2cLog, type TraceLine } from "./i2c-log.js";
import { injector } from "./i2c.js";
import { Inspector } from "./inspector.js";
import { lastSteps, type TracedStep } from "./instruction-trace.js";
import { LineStep } from "./line-step.js";
import { Profiler, type Profile } from "./profiler.js";
import { Runner, type Halt } from "./runner.js";
import { goalOf, type StepKind } from "./stepping.js";
import { Symbols, type Location } from "./symbols/symbols.js";
import { Target } from "./target.js";
import type { WatchKind } from "./watchpoints.js";

/** A way to move: a step, running on, or running to the start of the next scan `line` or `field`. */
export type Motion = StepKind | "continue" | "line" | "field";

/** Why a motion ended, and where. */
export type Stop = Halt & { readonly location: Location; readonly cycles: number; readonly seconds: number };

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
  readonly #logs: I2cLog[];
  #profiler: Profiler | undefined;
  /** Carries the present motion on for some ticks. */
  #proceed: (ticks: number) => Halt = () => ({ reason: "done" });

  /** Throws an `InputError` for a part without a CPU. */
  constructor(machine: Machine, { symbols = new Symbols(), checkpoints = 128 }: DebuggerOptions = {}) {
    this.machine = machine;
    this.symbols = symbols;
    this.#target = new Target(machine);
    symbols.attach((bank) => this.#target.code(bank), this.#target.usedBanks);
    this.inspect = new Inspector(this.#target, symbols);
    this.#history = new History(machine, checkpoints);
    this.#breakpoints = new Breakpoints(this.#target, symbols);
    this.#runner = new Runner(this.#target, this.#history, this.#breakpoints);
    this.#logs = machine.buses.map((bus) => new I2cLog(bus, machine.circuit.clock));
  }

  /** True while the past is run again in search of a moment. Listeners to frames, sound or a UART should ignore it. */
  get replaying(): boolean {
    return this.#runner.replaying;
  }

  /**
   * The earliest time that can be gone back to and the latest that has been reached, in seconds since power-on, and the
   * snapshots that are kept. A change to the past replaces the future, so `end` comes back to it.
   */
  get history(): { start: number; end: number; checkpoints: number } {
    const { start, end, checkpoints } = this.#history;
    const { hz } = this.machine.circuit.clock;
    return { start: start / hz, end: end / hz, checkpoints };
  }

  /** Moves forwards for at most `seconds` of emulated time. If the reason is `time`, `resume` carries the motion on. */
  go(motion: Motion, seconds = 1): Stop {
    checkArgument(typeof motion === "string", 'go takes a motion, such as "continue"', motion);
    const runner = this.#runner;
    const { raster } = this.machine;
    if (motion === "step" || motion === "next") {
      const step = new LineStep(runner, this.#target, this.symbols, motion);
      this.#proceed = (ticks) => step.proceed(this.#target.now + ticks);
      return this.resume(seconds);
    }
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
    checkArgument(typeof motion === "string", 'goBack takes a motion, such as "continue"', motion);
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

  /**
   * Stops after an instruction that reaches a variable, a register, a field, or such as `xdata[0x100]`; as a byte such
   * as `eeprom[0x10]` passes on the bus; or at the end of a transfer, for `i2c 8A` or `i2c 8A 2A`.
   * @param scope - The place whose names it has; by default the present one.
   */
  watch(expression: string, kind: WatchKind = "change", condition?: string, scope?: CodeAddress): Breakpoint {
    return this.#breakpoints.add(kind, expression, condition, scope);
  }

  /**
   * Takes over the breakpoints and watchpoints of a debugger on an earlier run, and detaches that one. Each keeps its
   * scope, even in firmware that has been built again. The result is those that no longer mean anything.
   */
  inherit(earlier: Debugger): Breakpoint[] {
    const lost = this.#breakpoints.inherit(earlier.#breakpoints);
    earlier.detach();
    return lost;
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
    for (const log of this.#logs) log.forgetFrom(this.#target.now + 1);
  }

  /** Queues keys and waits, such as `text 1 0 1 +2s mix`. */
  press(script: string): void {
    checkArgument(typeof script === "string", "press takes keys in a string", script);
    this.act((machine) => machine.press(script));
  }

  /** Has the set's terminal send some bytes, each when the firmware is listening. */
  type(bytes: Iterable<number>): void {
    const { terminal, board } = this.machine;
    if (!terminal)
      throw new InputError(`a set with the ${board.part} has no terminal; a set file's "serial" gives it one`);
    const copy = [...bytes];
    this.act(() => terminal.send(copy));
  }

  /** Holds a pin at 0, at 1 or at a voltage such as `"1.8V"`, whatever the set has on it; with no value, lets it go. */
  drive(pin: string, value?: PinValue): void {
    this.act(({ pins }) => (value === undefined ? pins.release(pin) : pins.drive(pin, value)));
  }

  /**
   * Has a second master send `8A 2A 4C`, `8A IE2=1 CL=12` or `A0 10 read 4` as soon as the I2C bus is free. Of several
   * buses, it takes the first that has a device at that address.
   */
  inject(text: string): void {
    this.act(injector(this.machine, text));
  }

  /**
   * Gives a variable, a register, a field, a byte of memory or `pc` the value of an expression. One that does not fit
   * is an `InputError`. The firmware gets no finding for the write; the result says which rules it broke.
   * @param scope - As for {@link Inspector.evaluate}.
   */
  set(name: string, expression: string, scope?: Location): string[] {
    const target = this.#target;
    const names = this.inspect.scope(scope);
    const number = names.number(parse(expression));
    const value = names.value(parse(name));
    const isPc = typeof value === "number" && /^\s*\$?pc\s*$/i.test(name);
    if (isPc && !(Number.isInteger(number) && number >= 0 && number <= 0xffff)) {
      throw new InputError(`pc takes an address up to 0xFFFF, not ${number < 0 ? number : `0x${hex(number)}`}`);
    }
    const write = isPc ? () => void (target.cpu.pc = number) : assigner(target, value, number);
    let broken: string[] = [];
    this.act(({ circuit }) => void (broken = circuit.findings.excuse(write)));
    return broken;
  }

  /** The last lines of the I2C trace up to now. At least 4096 transfers are kept, and as many that only repeat. */
  i2cTrace(count = 100): TraceLine[] {
    const several = this.#logs.length > 1;
    const lines = this.#logs
      .flatMap((log, index) => log.lines().map((line) => (several ? { ...line, bus: index + 1 } : line)))
      .sort((a, b) => a.seconds - b.seconds);
    return lines.slice(Math.max(0, lines.length - count));
  }

  /** The last instructions that ran, oldest first, as far back as the history goes. */
  trace(count = 20): TracedStep[] {
    return lastSteps(this.#runner, this.#target, this.inspect, count);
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
    this.#breakpoints.clear();
    this.stopProfile();
    for (const log of this.#logs) log.stop();
  }

  #stop(halt: Halt): Stop {
    return { ...halt, location: this.inspect.location, cycles: this.machine.cycles, seconds: this.machine.seconds };
  }
}
