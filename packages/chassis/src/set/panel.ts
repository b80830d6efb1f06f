/** The keys on the set itself: on a resistor ladder, on pins of their own, or in a matrix. Not modelled: bounce. */
import { InputError, type Circuit, type Pin, type Signal } from "@tv/sim";
import type { PanelDescription, PanelKey, PinValue } from "./description.js";
import { isVolts, voltsOf, type SetPins } from "./pins.js";
import { at } from "./set-error.js";

/** What a ladder gives with no key down. */
export const LADDER_IDLE: PinValue = "3.3V";

/** Closes or opens one key's contact. */
type Contact = (down: boolean) => void;

export class Panel {
  /** The pins of each key, by its name in lower case. */
  readonly keys = new Map<string, readonly Pin[]>();
  readonly #contacts = new Map<string, Contact>();
  readonly #pins: SetPins;
  /** `pulled` is the pin that a matrix key holds low because its other pin is. */
  readonly #state = { held: "", pulled: "" };

  /** @param keypad - The ladder's voltage, for a board that wires it to a converter itself. */
  constructor(
    circuit: Circuit,
    pins: SetPins,
    keypad: Signal<number>,
    { pin, idle = LADDER_IDLE, keys = {} }: PanelDescription,
  ) {
    this.#pins = pins;
    circuit.keep("panel", this.#state);
    const ladderPins = pin === undefined ? [] : [at(["panel", "pin"], () => pins.pin(pin))];
    const ladder = (value: PinValue): void => {
      keypad.set(voltsOf(value));
      for (const { name } of ladderPins) pins.drive(name, value);
    };
    for (const [written, key] of Object.entries(keys)) {
      const name = written.toLowerCase();
      const [contact, wires]: [Contact, Pin[]] = isVolts(key)
        ? [(down) => ladder(down ? key : idle), ladderPins]
        : at(["panel", "keys", written], () => this.#switch(name, key));
      this.#contacts.set(name, contact);
      this.keys.set(name, wires);
      contact(false);
    }
  }

  hold(name: string): void {
    this.#state.held = name;
    this.#contacts.get(name)?.(true);
  }

  release(): void {
    const { held } = this.#state;
    this.#state.held = "";
    this.#contacts.get(held)?.(false);
  }

  #switch(name: string, key: PanelKey): [Contact, Pin[]] {
    const pins = this.#pins;
    if (typeof key === "string") return this.#switch(name, { pin: key, down: 0 });
    if ("pin" in key) {
      const { pin, down, up = isVolts(down) ? LADDER_IDLE : down ? 0 : 1 } = key;
      return [(closed) => pins.drive(pin, closed ? down : up), [pins.pin(pin)]];
    }
    const [row, column] = key.map((end) => pins.pin(end));
    if (row === column) throw new InputError("a key joins two different pins");
    const follow = (): void => void (this.#state.held === name && this.#join(row, column));
    row.watch(follow);
    column.watch(follow);
    return [(closed) => (closed ? follow() : this.#pull(undefined)), [row, column]];
  }

  /** Whichever pin is low of itself pulls the other low. */
  #join(row: Pin, column: Pin): void {
    const { pulled } = this.#state;
    const low = [row, column].find((pin) => !pin.level && pin.name !== pulled);
    const wanted = low && (low === row ? column : row);
    if ((wanted?.name ?? "") === pulled) return;
    this.#pull(wanted);
    if (!wanted) this.#join(row, column);
  }

  #pull(pin: Pin | undefined): void {
    const { pulled } = this.#state;
    if (pulled) this.#pins.release(pulled);
    this.#state.pulled = pin?.name ?? "";
    if (pin) this.#pins.drive(pin.name, 0);
  }
}
