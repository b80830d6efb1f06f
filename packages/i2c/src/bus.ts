/** The two wires, and the framing that everyone on them follows (I2C-bus specification). Not modelled: rise times. */
import type { Circuit, Driver, Pin } from "@tv/sim";

/** The clock and data wires. Both need a pull-up, which is what `circuit.pin(name)` gives. */
export interface I2cBus {
  readonly scl: Pin;
  readonly sda: Pin;
}

/** A byte takes eight clock pulses, and its acknowledge is the ninth. */
export const LAST_DATA_PULSE = 8;
export const ACKNOWLEDGE_PULSE = 9;

/** The address in the first byte of a transfer. */
export const addressOf = (byte: number): number => byte >> 1;

/** Whether the first byte of a transfer asks to read. */
export const asksToRead = (byte: number): boolean => (byte & 1) === 1;

/** The bit of `byte` that goes out after `pulses` clock pulses: the highest first. */
export const bitAfter = (pulses: number, byte: number): boolean => ((byte >> (LAST_DATA_PULSE - 1 - pulses)) & 1) === 1;

/** `byte` with one more bit from the bus shifted in. */
export const shiftedIn = (byte: number, level: boolean): number => ((byte << 1) | Number(level)) & 0xff;

/** Sets an open-drain output. */
export function put(output: Driver, level: boolean): void {
  output.drive(level ? "released" : "low");
}

/** What happens on a bus. `pulses` counts the rises of SCL in this byte, and stays 0 outside a transfer. */
export interface BusEvents {
  start(inMidByte: boolean): void;
  stop(inMidByte: boolean): void;
  rise(pulses: number, sda: boolean): void;
  fall(pulses: number): void;
}

/** Turns the edges of the wires into {@link BusEvents}, and collects each byte. */
export class BusFollower {
  readonly #bus: I2cBus;
  readonly #events: BusEvents;
  readonly #state;

  constructor(circuit: Circuit, name: string, bus: I2cBus, events: BusEvents) {
    this.#bus = bus;
    this.#events = events;
    const levels = { scl: bus.scl.level, sda: bus.sda.level };
    this.#state = circuit.keep(`${name} framing`, { ...levels, busy: false, pulses: 0, byte: 0, acknowledged: false });
    bus.scl.watch(() => this.#look());
    bus.sda.watch(() => this.#look());
  }

  /** True from a START to a STOP. */
  get busy(): boolean {
    return this.#state.busy;
  }

  get pulses(): number {
    return this.#state.pulses;
  }

  /** The last eight data bits. */
  get byte(): number {
    return this.#state.byte;
  }

  /** Whether SDA was low in the last acknowledge pulse. */
  get acknowledged(): boolean {
    return this.#state.acknowledged;
  }

  /** Goes on as if a START (busy) or a STOP had been seen. */
  assume(busy: boolean): void {
    this.#state.busy = busy;
    this.#state.pulses = 0;
  }

  /** Another listener may have answered an edge of SCL before we hear of it, so SDA counts as changed while SCL is low. */
  #look(): void {
    const state = this.#state;
    const { scl, sda } = this.#bus;
    if (state.scl && !scl.level) this.#fall();
    if (state.sda !== sda.level) {
      state.sda = !state.sda;
      if (state.scl) this.#condition();
    }
    if (!state.scl && scl.level) this.#rise();
  }

  #condition(): void {
    const { sda, pulses } = this.#state;
    // A STOP or a repeated START has its place in what would have been the first pulse of another byte.
    const inMidByte = pulses > 1;
    this.assume(!sda);
    if (sda) this.#events.stop(inMidByte);
    else this.#events.start(inMidByte);
  }

  #rise(): void {
    const state = this.#state;
    state.scl = true;
    if (state.busy) state.pulses++;
    if (state.pulses === ACKNOWLEDGE_PULSE) state.acknowledged = !state.sda;
    else state.byte = shiftedIn(state.byte, state.sda);
    this.#events.rise(state.pulses, state.sda);
  }

  #fall(): void {
    const state = this.#state;
    const { pulses } = state;
    state.scl = false;
    if (pulses === ACKNOWLEDGE_PULSE) state.pulses = 0;
    this.#events.fall(pulses);
  }
}
