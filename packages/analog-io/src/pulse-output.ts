/**
 * The counter and the output flip-flop behind every PWM (83C055 data sheet, 10 and 11). The counter runs at a quarter
 * of the crystal; its roll-over sets the output and a match clears it. Edges are worked out, not counted.
 */
import type { Alarm, Circuit, Clock, Driver, ReadonlySignal, Signal } from "@tv/sim";

const TICKS_PER_COUNT = 4;
const NEVER = -Infinity;

/** How a PWM is wired. */
export interface PulseOptions {
  /** Driven high and low, and released while disabled; a port's output stage can make that open-drain. */
  readonly output?: Driver;
  /** By how many counts of 4 crystal periods both edges are late, where a chip staggers its PWMs. */
  readonly delay?: number;
  /** False while the counter has no clock, as in power-down. */
  readonly running?: ReadonlySignal<boolean>;
}

/** What a PWM makes of its value. */
export interface PulseShape {
  /** The length of a period. */
  readonly counts: number;
  /** The value that would keep the output high. */
  readonly fullScale: number;
  /** The counts for which the output is high in a period. */
  width(value: number, period: number): number;
}

export class PulseOutput {
  readonly mean: Signal<number>;
  readonly enabled: Signal<boolean>;
  readonly #clock: Clock;
  readonly #shape: PulseShape;
  readonly #options: PulseOptions;
  readonly #nextEdge: Alarm;
  /** The period in which the value last changed has a width of its own. */
  readonly #state;

  constructor(circuit: Circuit, name: string, shape: PulseShape, options: PulseOptions) {
    const { output, running } = options;
    this.#clock = circuit.clock;
    this.#shape = shape;
    this.#options = options;
    this.mean = circuit.signal(`${name} mean`, 0);
    this.enabled = circuit.signal(`${name} enabled`, false);
    this.#nextEdge = circuit.alarm(`${name} edge`, () => this.#drive());
    const initial = { value: 0, origin: 0, stoppedAt: 0, changedPeriod: NEVER, changedWidth: 0 };
    const state = (this.#state = circuit.keep(name, initial, () => {
      if (output?.pin.watched) this.#drive();
      else this.#nextEdge.cancel();
    }));
    const drive = (): void => this.#drive();
    output?.pin.onDemand({ moving: () => this.enabled.value, sample: drive, watchChanged: drive });
    running?.watch((runs) => {
      if (runs) state.origin += this.#clock.now - state.stoppedAt;
      else state.stoppedAt = this.#clock.now;
      this.#publish();
    });
    circuit.onReset(() => {
      Object.assign(state, { value: 0, origin: this.#clock.now, stoppedAt: this.#clock.now, changedPeriod: NEVER });
      this.enable(false);
    });
  }

  get value(): number {
    return this.#state.value;
  }

  /** How many times the counter has rolled over. */
  get period(): number {
    return Math.floor(this.#count / this.#shape.counts);
  }

  enable(enabled: boolean): void {
    this.enabled.set(enabled);
    this.#publish();
  }

  /** Gives the comparator a value at once. A pulse that has ended stays so, and one that is past its match runs on. */
  compareWith(value: number): void {
    const { period } = this;
    const width = this.#shape.width(value, period);
    if (this.#high) this.#change(value, width > this.#phase ? width : this.#shape.counts);
    else this.#change(value, 0);
  }

  /** Gives the comparator a value at the next roll-over. */
  latch(value: number): void {
    this.#change(value, this.#width);
  }

  get #stopped(): boolean {
    return this.#options.running?.value === false;
  }

  get #count(): number {
    const { origin, stoppedAt } = this.#state;
    const now = this.#stopped ? stoppedAt : this.#clock.now;
    return Math.floor((now - origin) / TICKS_PER_COUNT) - (this.#options.delay ?? 0);
  }

  get #phase(): number {
    return this.#count - this.period * this.#shape.counts;
  }

  get #width(): number {
    const { value, changedPeriod, changedWidth } = this.#state;
    const { period } = this;
    return period === changedPeriod ? changedWidth : this.#shape.width(value, period);
  }

  get #high(): boolean {
    return this.#phase < this.#width;
  }

  #change(value: number, widthOfThisPeriod: number): void {
    const state = this.#state;
    state.value = value;
    state.changedPeriod = this.period;
    state.changedWidth = widthOfThisPeriod;
    this.#publish();
  }

  #publish(): void {
    const mean = this.#stopped ? Number(this.#high) : this.#state.value / this.#shape.fullScale;
    this.mean.set(this.enabled.value ? mean : 0);
    this.#drive();
  }

  #drive(): void {
    const { output, delay = 0 } = this.#options;
    if (!output) return;
    const enabled = this.enabled.value;
    const high = this.#high;
    if (enabled && output.pin.watched && !this.#stopped) {
      const { counts } = this.#shape;
      const count = this.period * counts + (high ? this.#width : counts) + delay;
      this.#nextEdge.at(this.#state.origin + count * TICKS_PER_COUNT);
    } else this.#nextEdge.cancel();
    output.drive(!enabled ? "released" : high ? "high" : "low");
  }
}
