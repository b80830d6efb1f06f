import { checkArgument } from "./arguments.js";

/** Ends a subscription. */
export type Unsubscribe = () => void;

/** Callbacks for one kind of event, called in the order they were added. One may leave while they are being called. */
export class Listeners<T = void> {
  #callbacks: readonly ((value: T) => void)[] = [];

  /** Whether anyone listens, for work that is done only on demand. */
  get any(): boolean {
    return this.#callbacks.length > 0;
  }

  add(callback: (value: T) => void): Unsubscribe {
    checkArgument(typeof callback === "function", "a listener must be a function", callback);
    this.#callbacks = [...this.#callbacks, callback];
    return () => {
      this.#callbacks = this.#callbacks.filter((other) => other !== callback);
    };
  }

  call(value: T): void {
    for (const callback of this.#callbacks) callback(value);
  }
}
