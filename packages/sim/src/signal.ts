import { checkArgument } from "./arguments.js";
import { Listeners, type Unsubscribe } from "./listeners.js";

/** A value that one block sets and others follow: an interrupt request, a voltage, a mode. */
export interface ReadonlySignal<T> {
  readonly name: string;
  readonly value: T;
  /** Calls `listener` after each change. Restoring a snapshot calls nobody. */
  watch(listener: (value: T) => void): Unsubscribe;
}

/** The setting end of a {@link ReadonlySignal}. Make one with `Circuit.signal`. */
export interface Signal<T> extends ReadonlySignal<T> {
  set(value: T): void;
}

export class SavedSignal<T> implements Signal<T> {
  readonly name: string;
  readonly state: { value: T };
  readonly #listeners = new Listeners<T>();

  constructor(name: string, value: T) {
    this.name = name;
    this.state = { value };
  }

  get value(): T {
    return this.state.value;
  }

  set(value: T): void {
    if (value === this.state.value) return;
    checkArgument(typeof value === typeof this.state.value, "a signal keeps the type of its first value", value);
    this.state.value = value;
    this.#listeners.call(value);
  }

  watch(listener: (value: T) => void): Unsubscribe {
    return this.#listeners.add(listener);
  }
}
