/** The chip's pins as the set reaches them: jumpers, voltages and recorded signals. */
import { InputError, type Circuit, type Driver, type Pin, type Signal } from "@tv/sim";
import type { ControlVoltage } from "../picture-controls.js";
import type { PinValue, SetDescription, Waveform } from "./description.js";
import { at, lookUp, SetError } from "./set-error.js";

/** From here up, a logic input reads 1. */
const THRESHOLD_VOLTS = 1.5;
/** What an analogue input measures of a high level. */
const HIGH_VOLTS = 5;
const PIN_VALUE = /^(?:[01]|(?:\d+\.?\d*|\.\d+) ?V)$/i;

export const isVolts = (value: unknown): value is `${number}V` =>
  typeof value === "string" && value.length > 1 && PIN_VALUE.test(value);

export const voltsOf = (value: PinValue): number =>
  typeof value === "string" ? parseFloat(value) : value * HIGH_VOLTS;

/** A PWM or DAC, after the filter on its pin. */
export interface Dac extends ControlVoltage {
  readonly pin?: Pin;
}

/** The pins of a chip that carry more than a level. */
export interface AnalogPins {
  /** The volts at each converter's input, by the name of its pin. The default set's panel is on the first. */
  readonly analogInputs?: Readonly<Record<string, Signal<number>>>;
  readonly dacs?: readonly Dac[];
}

/** What the set, or a probe, does to each pin. Names are in any letter case. */
export class SetPins {
  readonly #pins: Readonly<Record<string, Pin>>;
  readonly #chip: AnalogPins;
  readonly #drivers = new Map<Pin, Driver>();

  /** @internal */
  constructor(circuit: Circuit, chip: AnalogPins) {
    this.#pins = Object.fromEntries(circuit.pins.map((pin) => [pin.name, pin]));
    this.#chip = chip;
  }

  /** The pin with a name, such as `P1.0`. */
  pin(name: string): Pin {
    if (Object.keys(this.#pins).length === 0) throw new InputError("this part has no pins");
    return Object.hasOwn(this.#pins, name) ? this.#pins[name] : lookUp("pin", name, this.#pins)[1];
  }

  /** Holds a pin at 0, at 1 or at a voltage such as `"1.8V"`. The chip can still pull a high pin low. */
  drive(name: string, value: PinValue): void {
    if (!PIN_VALUE.test(String(value)))
      throw new InputError(`a pin takes 0, 1 or a voltage such as 1.8V, not ${value}`);
    const pin = this.pin(name);
    const input = this.#chip.analogInputs?.[pin.name];
    const volts = voltsOf(isVolts(value) ? value : (Number(value) as 0 | 1));
    input?.set(volts);
    // A converter knows for itself what a voltage does to its pin.
    this.#drivers.get(pin)?.drive(input && isVolts(value) ? "released" : volts < THRESHOLD_VOLTS ? "low" : "high");
  }

  /** Leaves a pin to the chip and its resistor. */
  release(name: string): void {
    this.drive(name, 1);
    this.#drivers.get(this.pin(name))?.drive("released");
  }

  /** The volts at a converter's input. @internal */
  analogInput(name: string): Signal<number> {
    return this.#among("an analogue input", name, this.#chip.analogInputs);
  }

  /** The PWM or DAC behind a pin. @internal */
  dac(name: string): ControlVoltage {
    return this.#among(
      "a PWM or DAC",
      name,
      Object.fromEntries(this.#chip.dacs?.map((it) => [it.pin?.name ?? "", it]) ?? []),
    );
  }

  /** Gives each pin its last output, so that the others' places in a snapshot do not depend on its use. @internal */
  connect(): void {
    for (const pin of Object.values(this.#pins)) this.#drivers.set(pin, pin.driver());
  }

  #among<Row>(kind: string, name: string, table: Readonly<Record<string, Row>> = {}): Row {
    const row = table[this.pin(name).name];
    if (row) return row;
    const names = Object.keys(table).sort().join(", ");
    throw new InputError(`${name} is not ${kind}; ${names ? `these are: ${names}` : "this part has none"}`);
  }
}

function replay(circuit: Circuit, pins: SetPins, name: string, { level, edges }: Waveform): void {
  if (edges.some((time, index) => time < edges[index - 1])) throw new InputError("the edges are not in order");
  const { clock } = circuit;
  const state = circuit.keep(`waveform ${name}`, { passed: 0 });
  const show = (): void => {
    while (state.passed < edges.length && clock.ticks(edges[state.passed]) <= clock.now) state.passed++;
    pins.drive(name, ((level + state.passed) % 2) as 0 | 1);
    if (state.passed < edges.length) nextEdge.at(clock.ticks(edges[state.passed]));
  };
  const nextEdge = circuit.alarm(`waveform ${name}`, show);
  show();
}

/** Applies the `pins` of a description. */
export function wirePins(circuit: Circuit, pins: SetPins, values: SetDescription["pins"] = {}): void {
  const given = new Set<Pin>();
  for (const [name, value] of Object.entries(values)) {
    at(["pins", name], () => {
      const pin = pins.pin(name);
      if (given.has(pin)) throw new SetError(["pins", name], "this pin is given twice");
      given.add(pin);
      if (typeof value === "object") replay(circuit, pins, pin.name, value);
      else pins.drive(name, value);
    });
  }
}
