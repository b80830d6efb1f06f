/** A pin and the wire on it: any number of outputs, a resistor, and whoever watches. Not modelled: rise times. */
import { Listeners, type Unsubscribe } from "./listeners.js";

/** What one output does to a wire. An open-drain output is only ever `low` or `released`. */
export type Drive = "low" | "high" | "released";

/** One output on a pin. */
export interface Driver {
  readonly pin: Pin;
  drive(drive: Drive): void;
}

/** An output, such as a PWM, whose edges are too many to make while nobody looks. */
export interface LazyOutput {
  /** Whether it makes edges at present. Only then is it sampled. */
  moving(): boolean;
  /** Drive the pin as it stands at this moment: someone is about to read it. */
  sample(): void;
  /** The pin gained its first watcher or lost its last. While it is watched, drive each edge at its time. */
  watchChanged(): void;
}

/** A logic level shared by several outputs. Low wins over high, and high over the resistor. See `Circuit.pin`. */
export interface Pin {
  readonly name: string;
  /** True for high. */
  readonly level: boolean;
  readonly watched: boolean;
  /** False while a {@link LazyOutput} can change the level as time passes, with no alarm. */
  readonly steady: boolean;
  /** Adds an output, released at first. */
  driver(): Driver;
  /** Calls `listener` after each edge. Restoring a snapshot calls nobody. */
  watch(listener: (level: boolean) => void): Unsubscribe;
  onDemand(output: LazyOutput): void;
}

const MOST_DRIVERS = 31;

const isMoving = (output: LazyOutput): boolean => output.moving();

export class WiredPin implements Pin {
  readonly name: string;
  /** `low` and `high` have a bit for each driver. */
  readonly state: { low: number; high: number; level: boolean };
  readonly #pulledUp: boolean;
  readonly #listeners = new Listeners<boolean>();
  readonly #lazyOutputs: LazyOutput[] = [];
  #drivers = 0;
  #settling = false;

  constructor(name: string, pull: "up" | "down") {
    this.name = name;
    this.#pulledUp = pull === "up";
    this.state = { low: 0, high: 0, level: this.#pulledUp };
  }

  get level(): boolean {
    if (this.#lazyOutputs.length > 0) this.#sample();
    return this.state.level;
  }

  get steady(): boolean {
    return !this.#lazyOutputs.some(isMoving);
  }

  get watched(): boolean {
    return this.#listeners.any;
  }

  driver(): Driver {
    if (this.#drivers === MOST_DRIVERS) throw new RangeError(`${this.name} has more than ${MOST_DRIVERS} outputs`);
    const own = 1 << this.#drivers++;
    const { state } = this;
    return {
      pin: this,
      drive: (drive) => {
        state.low = drive === "low" ? state.low | own : state.low & ~own;
        state.high = drive === "high" ? state.high | own : state.high & ~own;
        this.#settle();
      },
    };
  }

  watch(listener: (level: boolean) => void): Unsubscribe {
    const first = !this.watched;
    this.#sample();
    const leave = this.#listeners.add(listener);
    if (first) this.#watchChanged();
    return () => {
      leave();
      if (!this.watched) this.#watchChanged();
    };
  }

  onDemand(output: LazyOutput): void {
    this.#lazyOutputs.push(output);
  }

  #sample(): void {
    for (const output of this.#lazyOutputs) if (output.moving()) output.sample();
  }

  #watchChanged(): void {
    for (const output of this.#lazyOutputs) output.watchChanged();
  }

  /** A listener may drive this same pin; every listener hears of one edge before any hears of the next. */
  #settle(): void {
    if (this.#settling) return;
    this.#settling = true;
    const { state } = this;
    while (state.level !== (state.low === 0 && (state.high !== 0 || this.#pulledUp))) {
      state.level = !state.level;
      this.#listeners.call(state.level);
    }
    this.#settling = false;
  }
}
