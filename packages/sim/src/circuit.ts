import { AddressSpace } from "./address-space.js";
import { checkArgument } from "./arguments.js";
import { Scheduler, type Alarm, type Clock } from "./clock.js";
import { WiringError } from "./errors.js";
import { Findings, type Finding } from "./findings.js";
import { Listeners } from "./listeners.js";
import { WiredPin, type Pin } from "./pin.js";
import { Placement, type Rearrangement } from "./placement.js";
import { SavedSignal, type ReadonlySignal, type Signal } from "./signal.js";
import { checkShape, copyOf, overwrite, type Snapshot } from "./snapshot.js";

/** The options of {@link Circuit}. */
export interface CircuitOptions {
  /** 12 MHz by default. */
  readonly crystalHz?: number;
}

/** Why a chip starts again. */
export type ResetCause = "pin" | "watchdog";

/**
 * What every block is built on: one clock, the address spaces, and the list of everything a snapshot holds.
 * It gives no block a way to reach another; only a board's wiring does that.
 *
 * A block is in its power-on state as soon as it is made.
 */
export class Circuit {
  readonly clock: Clock;
  readonly findings: Findings;
  /** The 80C51's special function registers, 80H to FFH. */
  readonly sfr: AddressSpace;
  /** What the 80C51 reaches with MOVX. */
  readonly xdata: AddressSpace;
  readonly #scheduler: Scheduler;
  readonly #placement = new Placement();
  readonly #spaces: AddressSpace[] = [];
  readonly #pins: Pin[] = [];
  readonly #state: Record<string, object> = {};
  readonly #needs: { block: string; connection: string }[] = [];
  readonly #provided = new Set<string>();
  readonly #restored = new Listeners();
  readonly #reset = new Listeners<ResetCause>();

  constructor(options: CircuitOptions = {}) {
    checkArgument(typeof options === "object", "a Circuit takes options, such as { crystalHz: 12e6 }", options);
    const { crystalHz = 12_000_000 } = options;
    checkArgument(Number.isFinite(crystalHz) && crystalHz > 0, "crystalHz must be a number above 0", crystalHz);
    this.clock = this.#scheduler = new Scheduler(crystalHz);
    this.keep("clock", this.#scheduler.state, () => this.#scheduler.rebuild());
    this.findings = new Findings(this.keep("findings", [] as Finding[]));
    this.sfr = this.#addSpace("sfr", 0x100, this.#placement);
    this.xdata = this.space("xdata", 0x10000);
  }

  get spaces(): readonly AddressSpace[] {
    return this.#spaces;
  }

  get pins(): readonly Pin[] {
    return this.#pins;
  }

  /**
   * Puts a block's state into snapshots, and returns it. Each value keeps its type and each typed array its length,
   * so use -1 or "" for "none". A restore changes the state in place, then calls `restored` to rebuild any caches.
   */
  keep<State extends object>(name: string, state: State, restored?: () => void): State {
    checkArgument(typeof state === "object" && state !== null, "keep takes a name and then an object", state);
    if (name in this.#state) throw new WiringError(`two blocks are both named "${name}"`);
    this.#state[name] = state;
    if (restored) this.#restored.add(restored);
    return state;
  }

  /** An alarm that is off at first. Its setting is in snapshots. */
  alarm(name: string, callback: () => void): Alarm {
    checkArgument(typeof callback === "function", "alarm takes a name and then a function", callback);
    const alarm = this.#scheduler.alarm(callback);
    this.keep(`alarm ${name}`, alarm.state);
    return alarm;
  }

  /** A pin with a resistor that pulls it up, or down, while nothing drives it. */
  pin(name: string, pull: "up" | "down" = "up"): Pin {
    checkArgument(pull === "up" || pull === "down", 'a pin is pulled "up" or "down"', pull);
    const pin = new WiredPin(name, pull);
    this.keep(`pin ${name}`, pin.state);
    this.#pins.push(pin);
    return pin;
  }

  /** A value that others can watch. It is in snapshots. */
  signal(name: string, initial: boolean): Signal<boolean>;
  signal(name: string, initial: number): Signal<number>;
  signal<T extends boolean | number | string>(name: string, initial: T): Signal<T>;
  signal<T>(name: string, initial: T): Signal<T> {
    const signal = new SavedSignal(name, initial);
    this.keep(`signal ${name}`, signal.state);
    return signal;
  }

  /** A signal that is computed from others, as by a gate. */
  derive<T extends boolean | number | string>(
    name: string,
    inputs: readonly ReadonlySignal<unknown>[],
    compute: () => T,
  ): ReadonlySignal<T> {
    const output = this.signal(name, compute());
    for (const input of inputs) input.watch(() => output.set(compute()));
    return output;
  }

  /** Another space, such as the subaddresses of an I2C device. The chip's reset leaves it alone. */
  space(name: string, size: number): AddressSpace {
    checkArgument(Number.isInteger(size), "space takes a name and then a size in bytes", size);
    return this.#addSpace(name, size);
  }

  /** For a derived chip, before it makes its blocks: moves SFRs, or leaves them out, whichever block claims them. */
  rearrange(changes: Rearrangement): void {
    this.#placement.add(changes);
  }

  /** Says that a block is of no use until the board connects it to something, such as `"a screen"`. */
  needs(block: string, connection: string): void {
    this.#needs.push({ block, connection });
  }

  /** Says that a connection is made, for every block that needs it. */
  provide(connection: string): void {
    this.#provided.add(connection);
  }

  /** Whether a connection is made. */
  provides(connection: string): boolean {
    return this.#provided.has(connection);
  }

  /** Throws a `WiringError` that names each block whose need is not provided, or a name that `rearrange` did not find. */
  checkWiring(): void {
    this.#placement.check();
    const unmet = this.#needs.filter(({ connection }) => !this.#provided.has(connection));
    if (unmet.length === 0) return;
    throw new WiringError(unmet.map(({ block, connection }) => `${block} is not wired to ${connection}`).join("; "));
  }

  /** Calls `listener` at each reset of the chip, once the registers have their reset values. */
  onReset(listener: (cause: ResetCause) => void): void {
    this.#reset.add(listener);
  }

  /** Resets the chip. RAM keeps its contents, and time goes on. */
  reset(cause: ResetCause = "pin"): void {
    this.sfr.resetRegisters();
    this.xdata.resetRegisters();
    this.#reset.call(cause);
  }

  /** A copy of everything that is kept. */
  save(): Snapshot {
    return copyOf(this.#state) as Snapshot;
  }

  /** Restores a snapshot of a circuit that is wired alike. One of another shape is refused, and changes nothing. */
  restore(snapshot: Snapshot): void {
    checkShape(this.#state, snapshot, "");
    overwrite(this.#state, snapshot);
    this.#restored.call();
  }

  #addSpace(name: string, size: number, placement?: Placement): AddressSpace {
    const keep = (state: object, restored: () => void): unknown => this.keep(`space ${name}`, state, restored);
    const space = new AddressSpace(name, size, this.findings, keep, placement);
    this.#spaces.push(space);
    return space;
  }
}
