/** An up-counter with reload that is worked out when it is read or due, never ticked. */
import { Listeners, type Alarm, type Circuit, type Clock, type RegisterHooks } from "@tv/sim";
import { sampledInput, type SampledInputOptions } from "./sampled-input.js";

/** The registers that hold a counter, as its present mode arranges them. */
export interface CounterRegisters {
  read(): number;
  write(count: number): void;
  /** The count at which it overflows. */
  limit(): number;
  /** The count after an overflow. */
  reload(): number;
  /** Whether an overflow would change a flag. While it would not, none needs an alarm. */
  flagWanted(): boolean;
  raiseFlag(): void;
}

/** A train of pulses that can be counted and foreseen, from which a UART takes its bit rate. */
export interface PulseSource {
  /** How many there have been. */
  pulses(): number;
  /** The tick of pulse number `pulse` if nothing changes: now if it is past, `Infinity` if it will not come. */
  tickOf(pulse: number): number;
  /** The ticks from one pulse to the next, if nothing changes; `Infinity` while they do not come by themselves. */
  interval?(): number;
  /** Calls `listener` when a forecast may no longer hold. */
  onChange?(listener: () => void): void;
}

/** A pin whose falling edges can be counted. Each shows in the cycle after the one that sampled it. */
export interface CounterInput extends SampledInputOptions {
  readonly name: string;
}

/** Its pulses are its overflows. */
export class Counter implements PulseSource {
  readonly #clock: Clock;
  readonly #registers: CounterRegisters;
  readonly #overflow: Alarm;
  readonly #changed = new Listeners();
  /** `period` is the ticks of one count, or 0 while it does not count time. */
  readonly #state = { period: 0, countsEdges: false, updatedAt: 0, overflows: 0 };

  constructor(circuit: Circuit, name: string, registers: CounterRegisters, input?: CounterInput) {
    const sampled = input && sampledInput(circuit, input.name, input);
    this.#clock = circuit.clock;
    this.#registers = registers;
    circuit.keep(name, this.#state);
    this.#overflow = circuit.alarm(`${name} overflow`, () => registers.raiseFlag());
    if (!sampled) return;
    const edge = circuit.alarm(`${name} edge`, () => {
      if (!this.#state.countsEdges) return;
      if (this.#add(1) && registers.flagWanted()) registers.raiseFlag();
      this.#changed.call();
    });
    sampled.watch((high) => {
      if (!high && this.#state.countsEdges) edge.after(input.ticksPerCycle);
    });
  }

  /** Whether it neither counts time nor edges. */
  get stopped(): boolean {
    return this.#state.period === 0 && !this.#state.countsEdges;
  }

  /** The present count as if it had no limit, without changing the registers. */
  get unwrapped(): number {
    const { period, updatedAt } = this.#state;
    return this.#registers.read() + (period && Math.floor(this.#clock.now / period) - Math.floor(updatedAt / period));
  }

  /** Goes on from another count. */
  load(count: number, pace: number | "stopped"): void {
    this.update();
    this.#registers.write(count);
    this.count(pace);
  }

  /** Brings the registers up to the present. Call it before changing them or their arrangement. */
  update(): void {
    const state = this.#state;
    const { now } = this.#clock;
    if (state.period === 0 || now === state.updatedAt) return;
    this.#add(Math.floor(now / state.period) - Math.floor(state.updatedAt / state.period));
    state.updatedAt = now;
  }

  /** Goes on from the registers as they now stand: once in so many ticks, on the edges of its input, or not at all. */
  count(pace: number | "edges" | "stopped"): void {
    const state = this.#state;
    this.update();
    state.period = typeof pace === "number" ? pace : 0;
    state.countsEdges = pace === "edges";
    state.updatedAt = state.period === 0 ? 0 : this.#clock.now;
    this.replan();
  }

  /** Call it after changing the count, the reload value or the flag. */
  replan(): void {
    const registers = this.#registers;
    const wanted = this.#state.period > 0 && registers.flagWanted();
    if (wanted) this.update();
    this.#overflow.at(wanted ? this.#tickAfter(registers.limit() - registers.read()) : Infinity);
    this.#changed.call();
  }

  /** For a reset, which has already cleared the registers. */
  reset(): void {
    this.#state.overflows = this.#state.period = 0;
    this.count("stopped");
  }

  pulses(): number {
    this.update();
    return this.#state.overflows;
  }

  tickOf(pulse: number): number {
    const ahead = pulse - this.pulses();
    const { period } = this.#state;
    const { now } = this.#clock;
    if (ahead <= 0) return now;
    if (period === 0) return Infinity;
    const registers = this.#registers;
    const limit = registers.limit();
    return this.#tickAfter(limit - registers.read() + (ahead - 1) * (limit - registers.reload()));
  }

  interval(): number {
    return (this.#state.period || Infinity) * (this.#registers.limit() - this.#registers.reload());
  }

  /** The tick at which the count next reaches a multiple of `counts`, as it also does when it overflows. */
  nextMultiple(counts: number): number {
    this.update();
    return this.#state.period === 0 ? Infinity : this.#tickAfter(counts - (this.#registers.read() % counts));
  }

  onChange(listener: () => void): void {
    this.#changed.add(listener);
  }

  #tickAfter(counts: number): number {
    const { period } = this.#state;
    return (Math.floor(this.#clock.now / period) + counts) * period;
  }

  /** Returns whether it overflowed. */
  #add(counts: number): boolean {
    if (counts === 0) return false;
    const registers = this.#registers;
    const count = registers.read() + counts;
    const excess = count - registers.limit();
    if (excess < 0) {
      registers.write(count);
      return false;
    }
    const reload = registers.reload();
    const span = registers.limit() - reload;
    registers.write(reload + (excess % span));
    this.#state.overflows += 1 + Math.floor(excess / span);
    return true;
  }
}

const isStopped = (counter: Counter): boolean => counter.stopped;

/** The hooks of a register that holds a part of these counters, or their reload value. */
export function countHooks(...counters: Counter[]): RegisterHooks {
  return {
    refresh() {
      for (const counter of counters) counter.update();
    },
    written() {
      for (const counter of counters) if (!counter.stopped) counter.replan();
    },
    // What a stopped counter holds matters only when it is started.
    deferrable: () => (counters.every(isStopped) ? 0xff : 0),
    selfContained: true,
  };
}
