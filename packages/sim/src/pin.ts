/** A pin and the wire on it: any number of outputs, a resistor, and whoever watches. Not modelled: rise times. */
import { checkArgument } from "./arguments.js";
import { Listeners, type Unsubscribe } from "./listeners.js";

/** What one output does to a wire. An open-drain output is only ever `low` or `released`. */
export type Drive = "low" | "high" | "released";

/** One output on a pin. */
export interface Driver {
  readonly pin: Pin;
  /** Whether any other output pulls the pin low. The pins of a circuit tell this. */
  readonly othersLow?: boolean;
  drive(drive: Drive): void;
  /** The level that a steady pin would have with this output so. The drivers of `Circuit.pin` have it. */
  levelWith?(drive: Drive): boolean;
}

/** The options of {@link Pin.watch}. */
export interface WatchOptions {
  /**
   * False while the listener only follows the level, as the input of a timer that is not counting does. An edge may
   * then come late and a pulse not at all, which lets firmware work the pin at full speed. It may turn true only when a
   * register is written, or between runs.
   */
  readonly needsEdges?: () => boolean;
}

/** An output, such as a PWM, whose edges are too many to make while nobody looks. */
export interface LazyOutput {
  /** Whether it makes edges at present. Only then is it sampled. */
  moving(): boolean;
  /** Drive the pin as it stands at this moment: someone is about to read it, or to watch it. */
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
  /** Whether any watcher needs each edge at its time; see {@link WatchOptions}. By default, `watched`. */
  readonly needsEdges?: boolean;
  /** False while a {@link LazyOutput} can change the level as time passes, with no alarm. */
  readonly steady: boolean;
  /** Adds an output, released at first. */
  driver(): Driver;
  /** Calls `listener` after each edge. Restoring a snapshot calls nobody. */
  watch(listener: (level: boolean) => void, options?: WatchOptions): Unsubscribe;
  onDemand(output: LazyOutput): void;
}

const MOST_DRIVERS = 31;
const DRIVES = 'a pin is driven "low", "high" or "released"';

const isMoving = (output: LazyOutput): boolean => output.moving();
const ALWAYS = (): boolean => true;

export class WiredPin implements Pin {
  readonly name: string;
  /** `low` and `high` have a bit for each driver. */
  readonly state: { low: number; high: number; level: boolean };
  readonly #pulledUp: boolean;
  readonly #listeners = new Listeners<boolean>();
  readonly #lazyOutputs: LazyOutput[] = [];
  /** What each watcher needs. */
  #needs: readonly Required<WatchOptions>[] = [];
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
    return this.#lazyOutputs.length === 0 || !this.#lazyOutputs.some(isMoving);
  }

  get watched(): boolean {
    return this.#listeners.any;
  }

  get needsEdges(): boolean {
    for (const watcher of this.#needs) if (watcher.needsEdges()) return true;
    return false;
  }

  driver(): Driver {
    if (this.#drivers === MOST_DRIVERS) throw new RangeError(`${this.name} has more than ${MOST_DRIVERS} outputs`);
    const own = 1 << this.#drivers++;
    const { state } = this;
    return {
      pin: this,
      get othersLow() {
        return (state.low & ~own) !== 0;
      },
      drive: (drive) => {
        checkArgument(drive === "low" || drive === "released" || drive === "high", DRIVES, drive);
        state.low = drive === "low" ? state.low | own : state.low & ~own;
        state.high = drive === "high" ? state.high | own : state.high & ~own;
        this.#settle();
      },
      levelWith: (drive) => {
        if (drive === "low" || state.low & ~own) return false;
        return this.#pulledUp || drive === "high" || (state.high & ~own) !== 0;
      },
    };
  }

  watch(listener: (level: boolean) => void, { needsEdges = ALWAYS }: WatchOptions = {}): Unsubscribe {
    const first = !this.watched;
    this.#sample();
    const leave = this.#listeners.add(listener);
    const watcher = { needsEdges };
    this.#needs = [...this.#needs, watcher];
    if (first) this.#watchChanged();
    return () => {
      leave();
      this.#needs = this.#needs.filter((other) => other !== watcher);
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
