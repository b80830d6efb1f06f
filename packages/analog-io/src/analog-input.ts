/**
 * A port pin that is also a converter's input, so that a read of the port sees its voltage (SAA55xx data sheet, Table 1
 * and 22; 83C055, Table 2, note 2, and Table 14). Not modelled: the input's hysteresis.
 */
import type { Circuit, Driver, Pin, ReadonlySignal, Signal, Unsubscribe } from "@tv/sim";

/** Which {@link AnalogInput}, and on which pin. */
export interface AnalogInputOptions {
  /** Such as `ADC0`. */
  readonly name: string;
  readonly pin: Pin;
  /** Below this, the port reads 0. */
  readonly thresholdVolts: number;
}

/** The volts that are put on a pin. Until they are first set, the converter measures 0 V and the pin is left alone. */
export class AnalogInput implements Signal<number> {
  readonly name: string;
  /** For the converter: the volts, or 0 while something else, such as a 0 in the port's latch, pulls the pin low. */
  readonly measured: ReadonlySignal<number>;
  readonly #volts: Signal<number>;
  readonly #driver: Driver;
  readonly #thresholdVolts: number;

  constructor(circuit: Circuit, { name, pin, thresholdVolts }: AnalogInputOptions) {
    const volts = (this.#volts = circuit.signal(name, 0));
    const driver = (this.#driver = pin.driver());
    this.name = name;
    this.#thresholdVolts = thresholdVolts;
    this.measured = {
      name,
      get value() {
        return driver.othersLow ? 0 : volts.value;
      },
      watch(listener) {
        const changed = (): void => listener(this.value);
        const subscriptions = [volts.watch(changed), pin.watch(changed)];
        return () => subscriptions.forEach((leave) => leave());
      },
    };
  }

  get value(): number {
    return this.#volts.value;
  }

  set(volts: number): void {
    this.#volts.set(volts);
    this.#driver.drive(volts < this.#thresholdVolts ? "low" : "released");
  }

  watch(listener: (volts: number) => void): Unsubscribe {
    return this.#volts.watch(listener);
  }
}
