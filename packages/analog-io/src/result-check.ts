/**
 * A finding for firmware that takes a comparator's result when there is none. Such a read alone does not show that: it
 * may be polling, or the first half of a read-modify-write, which a compiler may spread over several instructions.
 */
import type { Alarm, Circuit } from "@tv/sim";

/** Long enough for an interrupt to come between two reads of a polling loop. */
const PATIENCE_SECONDS = 0.001;
/** So many bad reads, each with a write after it and no good read among them, are a conversion and not a setting up. */
const MOST_DOUBTS = 8;
const NEVER = -1;

export class ResultCheck {
  readonly #circuit: Circuit;
  readonly #rule: string;
  readonly #message: string;
  readonly #verdict: Alarm;
  /** The first bad read since a write, and the first good one since that write or that read. */
  readonly #state = { badAt: NEVER, goodAt: NEVER, doubts: 0, place: { pc: 0, cycle: 0 } };

  constructor(circuit: Circuit, name: string, rule: string, message: string) {
    this.#circuit = circuit;
    this.#rule = rule;
    this.#message = message;
    const state = circuit.keep(name, this.#state);
    const decide = (): void => this.#close(state.badAt !== NEVER && state.goodAt === NEVER);
    this.#verdict = circuit.alarm(name, decide);
    circuit.findings.onConclude(decide);
    circuit.onReset(() => {
      state.doubts = 0;
      this.#close(false);
    });
  }

  read(good: boolean): void {
    const { clock, findings } = this.#circuit;
    const state = this.#state;
    if (good) {
      if (state.goodAt === NEVER) state.goodAt = clock.now;
      state.doubts = 0;
    } else if (state.badAt === NEVER) {
      state.badAt = clock.now;
      state.goodAt = NEVER;
      Object.assign(state.place, findings.locate());
      this.#verdict.after(clock.ticks(PATIENCE_SECONDS));
    }
  }

  /** A read at the tick of a write belongs to that write. A write with no read of its own may belong to the last read. */
  written(): void {
    const { now } = this.#circuit.clock;
    const state = this.#state;
    const taken = state.badAt !== NEVER && state.badAt !== now;
    this.#close(taken && (state.goodAt === NEVER ? ++state.doubts >= MOST_DOUBTS : state.goodAt === now));
  }

  #close(broken: boolean): void {
    const state = this.#state;
    state.badAt = state.goodAt = NEVER;
    this.#verdict.cancel();
    if (broken) this.#circuit.findings.report(this.#rule, this.#message, state.place);
  }
}
