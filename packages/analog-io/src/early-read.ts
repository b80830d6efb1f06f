/**
 * The finding for firmware that takes a comparator's result before it is ready. An early read alone does not show that:
 * it may be polling, or the first half of a read-modify-write. It counts only if no read in time follows it.
 */
import type { Alarm, Circuit } from "@tv/sim";

/** Long enough for an interrupt to come between two reads of a polling loop. */
const PATIENCE_SECONDS = 0.001;
const NEVER = -1;

export class EarlyReadCheck {
  readonly #circuit: Circuit;
  readonly #message: string;
  readonly #verdict: Alarm;
  readonly #state;

  constructor(circuit: Circuit, name: string, message: string) {
    this.#circuit = circuit;
    this.#message = message;
    this.#state = circuit.keep(`${name} early read`, { earlyAt: NEVER, inTimeAt: NEVER, place: { pc: 0, cycle: 0 } });
    const decide = (): void => this.#close(this.#state.earlyAt !== NEVER && this.#state.inTimeAt === NEVER);
    this.#verdict = circuit.alarm(`${name} early read`, decide);
    circuit.findings.onConclude(decide);
    circuit.onReset(() => this.#close(false));
  }

  read(ready: boolean): void {
    const { clock, findings } = this.#circuit;
    const state = this.#state;
    if (state.earlyAt !== NEVER) {
      if (ready && state.inTimeAt === NEVER) state.inTimeAt = clock.now;
    } else if (!ready) {
      state.earlyAt = clock.now;
      Object.assign(state.place, findings.locate());
      this.#verdict.after(clock.ticks(PATIENCE_SECONDS));
    }
  }

  /** A read at the tick of a write belongs to that write. */
  written(): void {
    const { now } = this.#circuit.clock;
    const { earlyAt, inTimeAt } = this.#state;
    if (earlyAt !== NEVER) this.#close(earlyAt !== now && (inTimeAt === NEVER || inTimeAt === now));
  }

  #close(broken: boolean): void {
    const { findings } = this.#circuit;
    const state = this.#state;
    state.earlyAt = state.inTimeAt = NEVER;
    this.#verdict.cancel();
    if (broken) findings.report("adc-read-too-early", this.#message, state.place);
  }
}
