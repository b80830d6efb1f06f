/**
 * A 6- or 7-bit PWM (SAA55xx data sheet, 15.1; 83C055, 10; P8xCx70, 15): high for as many counts of every 64 or 128 as
 * its register says. Not modelled: the filter outside the chip.
 */
import { bit, bits, type Circuit, type Pin, type ReadonlySignal } from "@tv/sim";
import { PulseOutput, type PulseOptions } from "./pulse-output.js";

/** Which {@link Pwm}, and how it is wired. */
export interface PwmOptions extends PulseOptions {
  /** The name of its register, such as `PWM0`. */
  readonly name: string;
  readonly address: number;
  readonly bits: 6 | 7;
  /** The data sheet's names for its fields, such as `PW0E` and `PW0V`. */
  readonly fields: { readonly enable: string; readonly value: string };
  /** The bits outside the fields that read as 1: 40H on the SAA55xx. */
  readonly fixedBits?: number;
}

/** One pulse width modulator and its register. */
export class Pwm {
  /** The share of the time that the output is high, 0 to 1; 0 while it is disabled. It costs nothing to follow. */
  readonly mean: ReadonlySignal<number>;
  /** Whether the PWM has taken its pin over from the port. */
  readonly enabled: ReadonlySignal<boolean>;
  readonly pin: Pin | undefined;

  constructor(circuit: Circuit, options: PwmOptions) {
    const { name, address, fields, fixedBits } = options;
    const counts = 2 ** options.bits;
    const pulses = new PulseOutput(circuit, name, { counts, fullScale: counts, width: (value) => value }, options);
    const spec = {
      address,
      about: `${options.bits}-bit pulse width modulator`,
      reset: fixedBits,
      fields: {
        [fields.enable]: bit(7, "enable the PWM, which takes over its pin"),
        [fields.value]: bits(options.bits - 1, 0, "high time, in steps of 4 crystal periods"),
      },
    };
    const written = (): void => {
      pulses.compareWith(register[fields.value]);
      pulses.enable(register[fields.enable] === 1);
    };
    const register = circuit.sfr.claim(name, { [name]: spec }, { [name]: { written } })[name];
    this.mean = pulses.mean;
    this.enabled = pulses.enabled;
    this.pin = options.output?.pin;
  }
}
