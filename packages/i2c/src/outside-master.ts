/** A second master clipped to the bus, as a service tool or a modification board is. It plays by the bus's rules. */
import { InputError, Listeners, type Circuit, type Driver, type Unsubscribe } from "@tv/sim";
import { ACKNOWLEDGE_PULSE, bitAfter, LAST_DATA_PULSE, put, type I2cBus } from "./bus.js";
import { MasterClock } from "./master-clock.js";

const STANDARD_MODE_HZ = 100_000;
const HIGHEST_ADDRESS = 0x7f;
const HIGHEST_BYTE = 0xff;
const MOST_BYTES = 65_536;

/** A write, a read, or a write and then a read after a repeated START. With neither, only the address is sent. */
export interface I2cRequest {
  /** 7 bits. */
  readonly address: number;
  readonly write?: ArrayLike<number>;
  /** How many bytes to read. */
  readonly read?: number;
}

/** How an {@link I2cRequest} went. */
export interface I2cResult {
  readonly address: number;
  /** False if the address or a written byte was refused, which ends the request. */
  readonly acknowledged: boolean;
  /** The bytes that were read. */
  readonly bytes: readonly number[];
}

/** Where an {@link OutsideMaster} is, and how fast. */
export interface OutsideMasterOptions {
  readonly bus: I2cBus;
  /** The clock rate; 100 kHz by default. */
  readonly hz?: number;
  /** `outside master` by default. */
  readonly name?: string;
}

interface State {
  queue: { address: number; write: number[]; read: number }[];
  phase: "idle" | "writing" | "reading" | "stopping";
  /** Whole bytes since the last START, the address among them. */
  done: number;
  /** Whether a low SDA in this pulse means that another master has won. */
  sendingHigh: boolean;
  acknowledged: boolean;
  received: number[];
}

function checkRange(what: string, value: number, highest: number): void {
  if (Number.isInteger(value) && value >= 0 && value <= highest) return;
  throw new InputError(`${what} must be a whole number from 0 to ${highest}, not ${value}`);
}

/** Makes transfers at pin level. It is part of snapshots, so make it while wiring. */
export class OutsideMaster {
  readonly #listeners = new Listeners<I2cResult>();
  readonly #clock: MasterClock;
  readonly #sda: Driver;
  readonly #state: State;

  constructor(circuit: Circuit, options: OutsideMasterOptions) {
    const { bus, hz = STANDARD_MODE_HZ, name = "outside master" } = options;
    const period = Math.max(2, circuit.clock.ticks(1 / hz));
    this.#state = circuit.keep(name, {
      queue: [],
      phase: "idle",
      done: 0,
      sendingHigh: false,
      acknowledged: false,
      received: [],
    });
    this.#sda = bus.sda.driver();
    this.#clock = new MasterClock(circuit, name, bus, {
      outside: true,
      period: () => period,
      started: (repeated) => this.#begin(repeated),
      start: () => this.#giveWay(),
      stop: () => (this.#state.phase === "stopping" ? this.#finish() : this.#giveWay()),
      rise: (_, sda) => {
        if (this.#state.sendingHigh && !sda) this.#giveWay();
      },
      fall: (pulses) => {
        if (!this.#clock.ownsBus) return;
        if (pulses === ACKNOWLEDGE_PULSE) this.#finishByte();
        else this.#sendBit(pulses);
      },
    });
  }

  /** Whether any request is still to be finished. */
  get busy(): boolean {
    return this.#state.queue.length > 0;
  }

  /** Whether the transfer on the bus is this master's. It is still true when a monitor reports that transfer. */
  get transferring(): boolean {
    return this.#state.phase !== "idle";
  }

  /** Queues a request. It begins when the bus is free, and begins again if it loses arbitration. */
  send({ address, write = [], read = 0 }: I2cRequest): void {
    checkRange("an I2C address", address, HIGHEST_ADDRESS);
    checkRange("the number of bytes to write", write.length, MOST_BYTES);
    checkRange("the number of bytes to read", read, MOST_BYTES);
    const bytes = Array.from(write);
    for (const byte of bytes) checkRange("a byte", byte, HIGHEST_BYTE);
    if (this.#state.queue.push({ address, write: bytes, read }) === 1) this.#clock.request();
  }

  /** Calls `listener` at the STOP of each request, in the order they were sent. */
  watch(listener: (result: I2cResult) => void): Unsubscribe {
    return this.#listeners.add(listener);
  }

  #begin(repeated: boolean): void {
    const state = this.#state;
    const { write, read } = state.queue[0];
    state.phase = repeated || (write.length === 0 && read > 0) ? "reading" : "writing";
    state.done = state.received.length = 0;
    this.#sendBit(0);
  }

  #sendBit(pulses: number): void {
    const state = this.#state;
    const { address, write, read } = state.queue[0];
    const reading = state.phase === "reading";
    const receiving = reading && state.done > 0;
    const ours = receiving === (pulses === LAST_DATA_PULSE);
    const byte = state.done === 0 ? (address << 1) | Number(reading) : write[state.done - 1];
    state.sendingHigh = ours && (receiving ? state.done === read : bitAfter(pulses, byte));
    put(this.#sda, !ours || state.sendingHigh);
    this.#clock.pulse();
  }

  #finishByte(): void {
    const state = this.#state;
    const { write, read } = state.queue[0];
    const reading = state.phase === "reading";
    if (reading && state.done > 0) state.received.push(this.#clock.follower.byte);
    else state.acknowledged = this.#clock.follower.acknowledged;
    if (state.acknowledged && state.done++ < (reading ? read : write.length)) return this.#sendBit(0);
    state.sendingHigh = false;
    if (state.acknowledged && !reading && read > 0) return this.#clock.pulse("restart");
    state.phase = "stopping";
    this.#clock.pulse("stop");
  }

  #finish(): void {
    const state = this.#state;
    const result = { address: state.queue[0].address, acknowledged: state.acknowledged, bytes: [...state.received] };
    state.queue.shift();
    state.phase = "idle";
    if (this.busy) this.#clock.request();
    this.#listeners.call(result);
  }

  /** Leaves the bus to whoever else is using it, and tries again afterwards. */
  #giveWay(): void {
    if (!this.#clock.ownsBus) return;
    this.#state.phase = "idle";
    this.#state.sendingHigh = false;
    this.#clock.release();
    put(this.#sda, true);
    this.#clock.request();
  }
}
