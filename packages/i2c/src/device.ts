/** The pin-level half of a slave, which leaves a device only its bytes to deal with. Not modelled: 10-bit addresses. */
import type { Circuit } from "@tv/sim";
import { ACKNOWLEDGE_PULSE, addressOf, asksToRead, bitAfter, BusFollower, LAST_DATA_PULSE, put } from "./bus.js";
import type { I2cBus } from "./bus.js";

/** A slave, byte by byte. */
export interface I2cDevice {
  /** Called for every address on the bus (7 bits), after a repeated START too. True acknowledges it. */
  start(address: number, reading: boolean): boolean;
  /** A byte from the master. True acknowledges it; after false the device gets no more of this transfer. */
  write(byte: number): boolean;
  /** The next byte for the master. */
  read(): number;
  /** A STOP has ended a transfer whose address the device acknowledged. */
  stop(): void;
  /** How many seconds to hold SCL low. Asked after each acknowledged byte of the device's transfers. */
  stretch?(): number;
}

interface State {
  role: "idle" | "address" | "receiving" | "sending";
  addressed: boolean;
  /** The byte being sent. */
  byte: number;
}

/** Puts a device on a bus. `name` labels its place in snapshots; the device keeps its own state with `circuit.keep`. */
export function attachDevice(circuit: Circuit, bus: I2cBus, name: string, device: I2cDevice): void {
  const state = circuit.keep<State>(`${name} slave`, { role: "idle", addressed: false, byte: 0 });
  const scl = bus.scl.driver();
  const sda = bus.sda.driver();
  const stretchEnd = circuit.alarm(`${name} stretch`, () => put(scl, true));

  function acknowledges(byte: number): boolean {
    if (state.role === "receiving") return device.write(byte);
    state.addressed = device.start(addressOf(byte), asksToRead(byte));
    return state.addressed;
  }

  function answer(): void {
    if (state.role === "sending") put(sda, true);
    else if (acknowledges(follower.byte)) put(sda, false);
    else state.role = "idle";
  }

  function nextByte(): void {
    if (state.role === "address") state.role = asksToRead(follower.byte) ? "sending" : "receiving";
    if (!follower.acknowledged) {
      state.role = "idle";
      return;
    }
    if (state.role === "sending") state.byte = device.read();
    put(sda, state.role !== "sending" || bitAfter(0, state.byte));
    const ticks = circuit.clock.ticks(device.stretch?.() ?? 0);
    if (ticks > 0) {
      put(scl, false);
      stretchEnd.after(ticks);
    }
  }

  const follower = new BusFollower(circuit, name, bus, {
    start() {
      state.role = "address";
      state.addressed = false;
    },
    stop() {
      const { addressed } = state;
      state.role = "idle";
      state.addressed = false;
      if (addressed) device.stop();
    },
    rise() {},
    fall(pulses) {
      if (state.role === "idle") return;
      if (pulses === LAST_DATA_PULSE) answer();
      else if (pulses === ACKNOWLEDGE_PULSE) nextByte();
      else if (state.role === "sending") put(sda, bitAfter(pulses, state.byte));
    },
  });
}
