/**
 * The switch between a controller and its ports (SAA55xx data sheet, 16.1). What is sent from inside goes to every
 * enabled port, and every enabled port is heard inside, but one port does not hear another.
 */
import { Listeners, WiringError, type Circuit, type Driver, type Pin, type Unsubscribe } from "@tv/sim";
import { put, type I2cBus } from "./bus.js";

/** One wire on the inner side of the switch. */
class InnerWire implements Pin {
  readonly name: string;
  readonly steady = true;
  readonly #listeners = new Listeners<boolean>();
  readonly #ports: readonly Driver[];
  readonly #changed: () => void;
  /** `low` has a bit for each driver, and `pulled` for each port that they hold low. */
  readonly #state;
  #drivers = 0;

  constructor(circuit: Circuit, name: string, ports: readonly Pin[], changed: () => void) {
    this.name = name;
    this.#state = circuit.keep(name, { low: 0, pulled: 0, level: true });
    this.#ports = ports.map((pin) => pin.driver());
    this.#changed = changed;
    for (const pin of ports) pin.watch(changed);
  }

  get level(): boolean {
    return this.#state.level;
  }

  get watched(): boolean {
    return this.#listeners.any;
  }

  driver(): Driver {
    const own = 1 << this.#drivers++;
    const state = this.#state;
    return {
      pin: this,
      drive: (drive) => {
        const { low } = state;
        state.low = drive === "low" ? low | own : low & ~own;
        if (state.low !== low) this.#changed();
      },
    };
  }

  watch(listener: (level: boolean) => void): Unsubscribe {
    return this.#listeners.add(listener);
  }

  onDemand(): void {
    throw new WiringError(`${this.name} takes only I2C devices`);
  }

  /** @param enabled - A bit for each port that is connected. */
  send(enabled: number): void {
    const state = this.#state;
    const pulled = state.low ? enabled : 0;
    const changed = pulled ^ state.pulled;
    state.pulled = pulled;
    for (let port = 0; changed >> port; port++) {
      if (changed & (1 << port)) put(this.#ports[port], !(pulled & (1 << port)));
    }
  }

  /** Takes the level that the ports and the inner drivers give, and tells whether it is new. */
  receive(enabled: number): boolean {
    let level = this.#state.low === 0;
    for (let port = 0; level && enabled >> port; port++)
      level = !(enabled & (1 << port)) || this.#ports[port].pin.level;
    const changed = level !== this.#state.level;
    this.#state.level = level;
    return changed;
  }

  announce(): void {
    this.#listeners.call(this.#state.level);
  }
}

export class PortSwitch implements I2cBus {
  readonly scl: InnerWire;
  readonly sda: InnerWire;
  /** `enabled` has a bit for each port that is connected. */
  readonly #state = { enabled: 0 };
  #updating = false;
  #stale = false;

  constructor(circuit: Circuit, name: string, ports: readonly I2cBus[]) {
    const wire = (line: keyof I2cBus): InnerWire => {
      const pins = ports.map((port) => port[line]);
      return new InnerWire(circuit, `${name} ${line.toUpperCase()}`, pins, () => this.#update());
    };
    circuit.keep(`${name} ports`, this.#state);
    this.scl = wire("scl");
    this.sda = wire("sda");
  }

  /** Connects the ports that are `enabled`, and no others. */
  connect(enabled: readonly boolean[]): void {
    this.#state.enabled = enabled.reduce((mask, on, port) => mask | (Number(on) << port), 0);
    this.#update();
  }

  /** An edge reaches every port before anyone inside can answer it; otherwise a later port would see a false START. */
  #update(): void {
    this.#stale = true;
    if (this.#updating) return;
    this.#updating = true;
    const { scl, sda } = this;
    const { enabled } = this.#state;
    while (this.#stale) {
      scl.send(enabled);
      sda.send(enabled);
      this.#stale = false;
      const sclChanged = scl.receive(enabled);
      const sdaChanged = sda.receive(enabled);
      if (sclChanged) scl.announce();
      if (sdaChanged) sda.announce();
    }
    this.#updating = false;
  }
}
