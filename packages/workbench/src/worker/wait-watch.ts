/** Asks now and then what the firmware is waiting for. Asking runs a second set, so it is done seldom. */
import type { Session } from "../session/session.js";

/** In emulated seconds: the first look after power-on or a key. Each gap is then twice the last, up to the longest. */
const FIRST_SECONDS = 0.5;
const LONGEST_SECONDS = 4;
/** After a look, there is none for this many times as long as it took. */
const REST = 20;

export class WaitWatch {
  messages: readonly string[] = [];
  readonly #session: Pick<Session, "machine" | "waits">;
  #last = 0;
  #gap = FIRST_SECONDS;
  #restsUntil = 0;

  constructor(session: Pick<Session, "machine" | "waits" | "onRebuilt">) {
    this.#session = session;
    const follow = (): void => {
      this.messages = [];
      this.#startOver();
      session.machine.controls.onPress(() => this.#startOver());
    };
    session.onRebuilt(follow);
    follow();
  }

  /** Call it between runs. */
  look(): void {
    const { seconds } = this.#session.machine;
    const start = performance.now();
    if (seconds < this.#last) this.#startOver();
    if (seconds < this.#last + this.#gap || start < this.#restsUntil) return;
    this.messages = this.#session.waits();
    this.#last = seconds;
    this.#gap = Math.min(2 * this.#gap, LONGEST_SECONDS);
    this.#restsUntil = start + (REST + 1) * (performance.now() - start);
  }

  #startOver(): void {
    this.#last = this.#session.machine.seconds;
    this.#gap = FIRST_SECONDS;
  }
}
