/** What the tests put on a bus: firmware's ways of using the controller, a bit-banged master, and a simple device. */
import { Circuit } from "@tv/sim";
import { attachDevice, BusMonitor, Sio1, type I2cBus, type I2cTransfer, type Sio1Options } from "../index.js";
import { saa55xx } from "./chips.js";

export const [ENS, STA, STO, SI, AA] = [0x40, 0x20, 0x10, 0x08, 0x04];
export const MILLISECOND = 12_000;

export const wires = (circuit: Circuit, suffix = "") => ({
  scl: circuit.pin(`SCL${suffix}`),
  sda: circuit.pin(`SDA${suffix}`),
});

export const run = (circuit: Circuit, ticks: number) => circuit.clock.runTo(circuit.clock.now + ticks);

export function transfersOn(circuit: Circuit, bus: I2cBus, name?: string) {
  const transfers: I2cTransfer[] = [];
  new BusMonitor(circuit, { bus, name }).watch((transfer) => transfers.push(transfer));
  return transfers;
}

/** A controller as polling firmware sees it. */
export class Firmware {
  readonly sio1: Sio1;
  readonly circuit: Circuit;
  readonly base: number;
  rate = 0;

  constructor(circuit: Circuit, options: Sio1Options) {
    this.circuit = circuit;
    this.sio1 = new Sio1(circuit, options);
    this.base = options.addresses?.S1CON ?? 0xd8;
  }

  get control() {
    return this.circuit.sfr.read(this.base);
  }

  get status() {
    return this.circuit.sfr.read(this.base + 1);
  }

  get data() {
    return this.circuit.sfr.read(this.base + 2);
  }

  set(flags: number, data?: number) {
    if (data !== undefined) this.circuit.sfr.write(this.base + 2, data);
    this.circuit.sfr.write(this.base, ENS | ((this.rate & 4) << 5) | (this.rate & 3) | flags);
  }

  listen(s1adr: number) {
    this.circuit.sfr.write(this.base + 3, s1adr);
    this.set(AA);
  }

  /** The status once SI is set, or F8H if it never is. */
  wait() {
    const { clock } = this.circuit;
    while (!(this.control & SI) && clock.nextDue < Infinity) clock.runTo(clock.nextDue);
    return this.status;
  }

  step(flags: number, data?: number) {
    this.set(flags, data);
    return this.wait();
  }

  /** A whole write; returns the status after each byte. */
  write(...bytes: number[]) {
    this.step(STA);
    const statuses = bytes.map((byte) => this.step(0, byte));
    this.step(STO);
    return statuses;
  }
}

/** A device at `address` that notes what it is sent, refuses EEH, and sends C1H, C2H and so on. */
export function simpleDevice(circuit: Circuit, bus: I2cBus, address: number, stretch?: () => number) {
  const state = circuit.keep(`device ${address}`, { got: [] as number[], next: 0xc1, stops: 0 });
  attachDevice(circuit, bus, `device ${address}`, {
    start: (called) => called === address,
    write: (byte) => state.got.push(byte) > 0 && byte !== 0xee,
    read: () => state.next++,
    stop: () => void state.stops++,
    stretch,
  });
  return state;
}

/** An SAA55xx with a device at 20H on its first port. */
export function bench() {
  const circuit = new Circuit();
  const bus = wires(circuit);
  const other = wires(circuit, "1");
  const firmware = new Firmware(circuit, saa55xx(bus, other));
  return {
    circuit,
    bus,
    other,
    firmware,
    device: simpleDevice(circuit, bus, 0x20),
    transfers: transfersOn(circuit, bus),
  };
}

/** A master that sets the pins itself, as firmware without a controller does. */
export function bitBanger(circuit: Circuit, bus: I2cBus) {
  const outputs = { scl: bus.scl.driver(), sda: bus.sda.driver() };
  const set = (line: "scl" | "sda", level: number) => {
    outputs[line].drive(level ? "released" : "low");
    run(circuit, 48);
  };
  const pulse = (level: number) => {
    set("sda", level);
    set("scl", 1);
    const seen = Number(bus.sda.level);
    set("scl", 0);
    return seen;
  };
  const shift = (byte: number) => [7, 6, 5, 4, 3, 2, 1, 0].reduce((seen, n) => 2 * seen + pulse((byte >> n) & 1), 0);
  const condition = (from: number) => {
    set("sda", from);
    set("scl", 1);
    set("sda", 1 - from);
  };
  return {
    pulse,
    start() {
      condition(1);
      set("scl", 0);
    },
    stop: () => condition(0),
    /** Whether every byte was acknowledged. */
    write: (...bytes: number[]) => bytes.every((byte) => shift(byte) === byte && pulse(1) === 0),
    read: (count: number) =>
      Array.from({ length: count }, (_, index) => [shift(0xff), pulse(Number(index === count - 1))][0]),
  };
}
