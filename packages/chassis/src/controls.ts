import {
  InputError,
  Listeners,
  type Alarm,
  type Circuit,
  type Clock,
  type Pin,
  type Signal,
  type Unsubscribe,
} from "@tv/sim";
import { keyStep, namesFor, PANEL_PREFIX, wordsOf } from "./keys.js";
import { unknownName } from "./nearest.js";
import { Handset, isCode, type Code } from "./remote/handset.js";
import { Transmitter } from "./remote/transmitter.js";
import type { SetDescription } from "./set/description.js";
import { Panel } from "./set/panel.js";
import type { SetPins } from "./set/pins.js";
import { at } from "./set/set-error.js";

/** The set needs a moment after power-on before it listens. */
const FIRST_KEY_SECONDS = 0.5;
/** Long enough for a keypad scan, and too short for most remote controls to repeat. */
const PRESS_SECONDS = 0.1;
const BETWEEN_KEYS_SECONDS = 0.15;

/** A key that goes down. */
export interface KeyPress {
  /** As `Controls.keys` has it, or as `ADDRESS:COMMAND`. */
  readonly key: string;
  /** The pins that it reaches. */
  readonly pins: readonly Pin[];
}

/** The viewer's hand, on the remote control and on the front panel. */
export class Controls {
  /** The pin of the remote control's receiver. */
  readonly receiver: Pin | undefined;
  readonly #clock: Clock;
  readonly #handset: Handset | undefined;
  readonly #transmitter: Transmitter | undefined;
  readonly #panel: Panel | undefined;
  readonly #nextPress: Alarm;
  readonly #release: Alarm;
  readonly #state: { queue: { tick: number; key: string }[]; freeAt: number };
  readonly #pressed = new Listeners<KeyPress>();

  /** @internal */
  constructor(circuit: Circuit, pins: SetPins, keypad: Signal<number>, { remote, panel }: SetDescription) {
    this.#clock = circuit.clock;
    if (remote) {
      this.receiver = at(["remote", "pin"], () => pins.pin(remote.pin ?? ""));
      this.#handset = new Handset(remote);
      this.#transmitter = new Transmitter(circuit, this.receiver, remote.inverted ?? false, (key) => this.#codeOf(key));
    }
    pins.connect();
    this.#panel = panel ? new Panel(circuit, pins, keypad, panel) : undefined;
    this.#state = circuit.keep("keys", { queue: [], freeAt: this.#clock.ticks(FIRST_KEY_SECONDS) });
    this.#nextPress = circuit.alarm("key down", () => this.#pressNext());
    this.#release = circuit.alarm("key up", () => this.release());
  }

  /** Whether the set has a remote control or a panel. */
  get present(): boolean {
    return this.#handset !== undefined || this.#panel !== undefined;
  }

  /** The name of every key: the remote control's, and then the panel's, which begin with `panel:`. */
  get keys(): string[] {
    const panel = [...(this.#panel?.keys.keys() ?? [])];
    return [...(this.#handset?.keys.keys() ?? []), ...panel.map((name) => PANEL_PREFIX + name)];
  }

  /** The pins that the keys reach. */
  get pins(): Pin[] {
    return [...new Set([this.receiver ?? [], ...(this.#panel?.keys.values() ?? [])].flat())];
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
   * Queues keys and waits, such as `text 1 0 1 +2s volume+*1s 0:12`. They are pressed as the machine runs: 0.25 s apart,
   * and not before 0.5 s after power-on.
   */
  press(script: string): void {
    const steps = wordsOf(script).map((word) => ({ word, ...keyStep(word) }));
    if (steps.length > 0 && !this.present) throw new InputError("this part has no remote control or keypad");
    for (const { key } of steps) if (key !== undefined) this.find(key);
    const state = this.#state;
    state.freeAt = Math.max(state.freeAt, this.#clock.now);
    for (const { word, key, seconds = PRESS_SECONDS } of steps) {
      if (key !== undefined) state.queue.push({ tick: state.freeAt, key: word });
      state.freeAt += this.#clock.ticks(key === undefined ? seconds : seconds + BETWEEN_KEYS_SECONDS);
    }
    this.#nextPress.at(state.queue.at(0)?.tick ?? Infinity);
  }

  /** Puts a key down now, until `release`. The remote control repeats it meanwhile. */
  hold(name: string): void {
    const key = this.find(name);
    this.release();
    const onPanel = key.startsWith(PANEL_PREFIX) && key.slice(PANEL_PREFIX.length);
    if (onPanel) this.#panel?.hold(onPanel);
    else this.#transmitter?.hold(key);
    this.#pressed.call({
      key,
      pins: (onPanel ? this.#panel?.keys.get(onPanel) : this.receiver && [this.receiver]) ?? [],
    });
  }

  /** Lets go of whichever key is down. */
  release(): void {
    this.#release.cancel();
    this.#panel?.release();
    this.#transmitter?.release();
  }

  /** Calls `listener` as each key goes down. */
  onPress(listener: (press: KeyPress) => void): Unsubscribe {
    return this.#pressed.add(listener);
  }

  /**
   * The key that a name means, in any letter case: the remote control's if it has one, and else the panel's.
   * @throws InputError if the set has no such key.
   */
  find(text: string): string {
    const { keys } = this;
    const name = text.toLowerCase();
    const panelName = name.startsWith(PANEL_PREFIX) ? name.slice(PANEL_PREFIX.length) : name;
    const key = [...namesFor(name), ...namesFor(panelName).map((it) => PANEL_PREFIX + it)].find((it) =>
      keys.includes(it),
    );
    if (key !== undefined) return key;
    if (isCode(name)) {
      if (!this.#handset?.code(name))
        throw new InputError(`"${text}" is a remote control's code, and this set has none`);
      return name;
    }
    if (/^\d{2,6}$/.test(name)) throw new InputError(`unknown key "${text}"; did you mean "${[...name].join(" ")}"?`);
    const { message } = unknownName("key", text, keys);
    throw new InputError(`${message} (a set file names keys in its "remote" and "panel")`);
  }

  #codeOf(key: string): Code | undefined {
    return this.#handset?.keys.get(key) ?? (isCode(key) ? this.#handset?.code(key) : undefined);
  }

  #pressNext(): void {
    const { queue } = this.#state;
    const { key, seconds = PRESS_SECONDS } = keyStep(queue.shift()?.key ?? "");
    if (key) this.hold(key);
    this.#release.after(this.#clock.ticks(seconds));
    this.#nextPress.at(queue.at(0)?.tick ?? Infinity);
  }
}
