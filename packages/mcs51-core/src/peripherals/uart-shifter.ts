/** One half of a UART, the transmitter or the receiver: its way through a frame, and the alarm for each step of it. */
import type { Alarm, Circuit } from "@tv/sim";
import type { PulseSource } from "./counter.js";

const IDLE = -1;
/** The first of the clocks. Its pulses are the circuit's ticks. */
export const CRYSTAL = 0;

/** What sets a half's bit rate, as the registers stand at each moment. */
export interface Pacing {
  /** The crystal, timer 1, and any timer 2. */
  readonly clocks: readonly PulseSource[];
  /** Which of them. */
  clock(): number;
  /** Its pulses in one step. */
  stepLength(clock: number): number;
}

export class Shifter {
  readonly state = {
    /** The next bit, or half cycle in mode 0. */
    step: IDLE,
    /** The frame, first bit lowest. */
    bits: 0,
    /** Which of the clocks paces it, and the pulse of that clock at which the next step comes. */
    clock: CRYSTAL,
    pulse: 0,
  };
  readonly alarm: Alarm;
  readonly #pacing: Pacing;

  constructor(circuit: Circuit, name: string, pacing: Pacing, step: () => void) {
    this.#pacing = pacing;
    this.alarm = circuit.alarm(name, step);
  }

  get busy(): boolean {
    return this.state.step !== IDLE;
  }

  /** The pulses of its clock so far. */
  get pulses(): number {
    return this.#pacing.clocks[this.#pacing.clock()].pulses();
  }

  /** Whether another clock paces it than did at its last step. */
  get clockChanged(): boolean {
    return this.#pacing.clock() !== this.state.clock;
  }

  get stepLength(): number {
    return this.#pacing.stepLength(this.#pacing.clock());
  }

  /** The ticks in a step, or `Infinity` until its clock runs by itself at an even pace. */
  stepTicks(now: number): number {
    const clock = this.#pacing.clocks[this.#pacing.clock()];
    const interval = clock.interval?.() ?? Infinity;
    return clock.tickOf(clock.pulses() + 1) - now > interval ? Infinity : this.stepLength * interval;
  }

  /** Loads a frame, whose first step is at a `pulse` of its clock. The alarm is still to be set. */
  load(bits: number, pulse: number): void {
    const { state } = this;
    state.step = 0;
    state.bits = bits;
    state.clock = this.#pacing.clock();
    state.pulse = pulse;
  }

  /** Sets the alarm for the next step. Call it whenever a clock's forecast may have changed. */
  schedule(): void {
    if (!this.busy) return;
    const { state } = this;
    const clock = this.#pacing.clock();
    if (clock !== state.clock) {
      state.clock = clock;
      state.pulse = this.pulses + this.stepLength;
    }
    this.alarm.at(this.#pacing.clocks[clock].tickOf(state.pulse));
  }

  /** Goes on to the next step. */
  advance(): void {
    this.state.step++;
    this.state.pulse += this.stepLength;
    this.schedule();
  }

  finish(): void {
    this.state.step = IDLE;
    this.alarm.cancel();
  }
}
