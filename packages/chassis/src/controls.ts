import { InputError, type Alarm, type Circuit, type Clock, type Pin, type Signal } from "@tv/sim";
import { keyNamed, parseKeys } from "./keys.js";
import { Rc5Transmitter } from "./rc5.js";

/** The set needs a moment after power-on before it listens. */
const FIRST_KEY_SECONDS = 0.5;
const KEY_SPACING_SECONDS = 0.25;
/** Long enough for a keypad scan, and too short for the remote control to repeat. */
const PRESS_SECONDS = 0.1;

/** What the keypad's ladder gives with no key down. */
export const KEYPAD_IDLE_VOLTS = 3.3;

/** The viewer's hand, on the remote control and on the front panel. */
export class Controls {
  readonly #clock: Clock;
  readonly #remote: Rc5Transmitter | undefined;
  readonly #keypad: Signal<number>;
  readonly #nextPress: Alarm;
  readonly #release: Alarm;
  readonly #state: { queue: { tick: number; key: string }[]; freeAt: number };

  constructor(circuit: Circuit, keypad: Signal<number>, receiver: Pin | undefined) {
    this.#clock = circuit.clock;
    this.#keypad = keypad;
    this.#remote = receiver && new Rc5Transmitter(circuit, receiver);
    this.#state = circuit.keep("keys", { queue: [], freeAt: this.#clock.ticks(FIRST_KEY_SECONDS) });
    this.#nextPress = circuit.alarm("key down", () => this.#pressNext());
    this.#release = circuit.alarm("key up", () => this.release());
  }

  /** When the last key or wait that is queued will be over, in seconds since power-on. */
  get busyUntil(): number {
    return this.#state.freeAt / this.#clock.hz;
  }

  /** The keys that are queued and have not gone down yet. */
  get queued(): string[] {
    return this.#state.queue.map(({ key }) => key);
  }

  /**
   * Queues keys and waits, such as `text 1 0 1 +2s mix`. They are pressed as the machine runs: 0.25 s apart,
   * and not before 0.5 s after power-on.
   */
  press(script: string): void {
    const steps = parseKeys(script);
    const state = this.#state;
    if (steps.length > 0 && !this.#remote) throw new InputError("this part has no remote control or keypad");
    state.freeAt = Math.max(state.freeAt, this.#clock.now);
    for (const step of steps) {
      if (typeof step === "string") state.queue.push({ tick: state.freeAt, key: step });
      state.freeAt += this.#clock.ticks(typeof step === "string" ? KEY_SPACING_SECONDS : step);
    }
    this.#nextPress.at(state.queue.at(0)?.tick ?? Infinity);
  }

  /** Puts a key down now, until `release`. The remote control repeats it meanwhile. */
  hold(name: string): void {
    const key = keyNamed(name);
    this.release();
    if ("volts" in key) this.#keypad.set(key.volts);
    else this.#remote?.hold(key.system, key.command);
  }

  /** Lets go of whichever key is down. */
  release(): void {
    this.#release.cancel();
    this.#keypad.set(KEYPAD_IDLE_VOLTS);
    this.#remote?.release();
  }

  #pressNext(): void {
    const { queue } = this.#state;
    const next = queue.shift();
    if (next) this.hold(next.key);
    this.#release.after(this.#clock.ticks(PRESS_SECONDS));
    this.#nextPress.at(queue.at(0)?.tick ?? Infinity);
  }
}
