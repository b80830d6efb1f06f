/** A bus analyser: it drives nothing, and reports whole transfers. */
import { Listeners, type Circuit, type Unsubscribe } from "@tv/sim";
import { ACKNOWLEDGE_PULSE, addressOf, asksToRead, BusFollower, type I2cBus } from "./bus.js";

/** Four times the largest EEPROM; it keeps a transfer that never ends from filling the memory. */
const MOST_BYTES = 8192;

/** What passed between a START and the next STOP or repeated START. */
export interface I2cTransfer {
  /** 7 bits. */
  readonly address: number;
  readonly reading: boolean;
  readonly addressAcknowledged: boolean;
  /** The whole bytes after the address, up to 8192 of them. */
  readonly bytes: readonly number[];
  /** For each of the bytes, whether its receiver acknowledged it. */
  readonly acknowledges: readonly boolean[];
  /** The ticks of the conditions that began and ended it. */
  readonly start: number;
  readonly end: number;
  readonly endedBy: "stop" | "restart";
}

/** Where a {@link BusMonitor} is. */
export interface BusMonitorOptions {
  readonly bus: I2cBus;
  /** `I2C monitor` by default. */
  readonly name?: string;
}

/** Reports the transfers on a bus, whoever makes them. It is part of snapshots, so make it while wiring. */
export class BusMonitor {
  readonly #listeners = new Listeners<I2cTransfer>();

  constructor(circuit: Circuit, { bus, name = "I2C monitor" }: BusMonitorOptions) {
    const state = circuit.keep(name, { start: 0, bytes: [] as number[], acknowledges: [] as boolean[] });
    const end = (endedBy: I2cTransfer["endedBy"]): void => {
      const { start, bytes, acknowledges } = state;
      if (bytes.length > 0 && this.#listeners.any) {
        this.#listeners.call({
          address: addressOf(bytes[0]),
          reading: asksToRead(bytes[0]),
          addressAcknowledged: acknowledges[0],
          bytes: bytes.slice(1),
          acknowledges: acknowledges.slice(1),
          start,
          end: circuit.clock.now,
          endedBy,
        });
      }
      bytes.length = acknowledges.length = 0;
      state.start = circuit.clock.now;
    };
    const follower: BusFollower = new BusFollower(circuit, name, bus, {
      start: () => end("restart"),
      stop: () => end("stop"),
      rise(pulses) {
        if (pulses !== ACKNOWLEDGE_PULSE || state.bytes.length > MOST_BYTES) return;
        state.bytes.push(follower.byte);
        state.acknowledges.push(follower.acknowledged);
      },
      fall() {},
    });
  }

  /** Calls `listener` at the end of each transfer that got as far as its address. */
  watch(listener: (transfer: I2cTransfer) => void): Unsubscribe {
    return this.#listeners.add(listener);
  }
}
