/**
 * An RC-5 handset and the receiver that demodulates it: 14 biphase bits on a pin that is low while the carrier is on.
 * Not modelled: the 36 kHz carrier, and a receiver's delay.
 */
import type { Alarm, Circuit, Clock, Driver, Pin } from "@tv/sim";

const HALF_BIT_SECONDS = 32 / 36_000;
const HALF_BITS = 28;
/** A held key sends a frame every 64 bit times. */
const REPEAT_HALF_BITS = 128;

/** Start, field (the inverse of command bit 6), toggle, five bits of system and six of command. */
function frame(system: number, command: number, toggle: boolean): number {
  return (1 << 13) | (Number(command < 64) << 12) | (Number(toggle) << 11) | (system << 6) | (command % 64);
}

export class Rc5Transmitter {
  readonly #clock: Clock;
  readonly #output: Driver;
  readonly #nextHalfBit: Alarm;
  /** `waiting` is the frame of a key that went down while another frame was being sent, or 0. */
  readonly #state = { frame: 0, waiting: 0, start: 0, halfBit: 0, toggle: false, held: false };

  constructor(circuit: Circuit, receiver: Pin) {
    this.#clock = circuit.clock;
    this.#output = receiver.driver();
    this.#nextHalfBit = circuit.alarm("remote control", () => this.#send());
    circuit.keep("remote control", this.#state);
  }

  /** Sends a frame, and repeats it until `release`. A frame is never cut short. */
  hold(system: number, command: number): void {
    const state = this.#state;
    state.toggle = !state.toggle;
    state.waiting = frame(system, command, state.toggle);
    state.held = true;
    if (this.#nextHalfBit.due === Infinity) this.#startFrame();
  }

  release(): void {
    this.#state.held = false;
  }

  #startFrame(): void {
    const state = this.#state;
    if (!state.waiting && !state.held) return;
    state.frame = state.waiting || state.frame;
    state.waiting = 0;
    state.start = this.#clock.now;
    state.halfBit = 0;
    this.#send();
  }

  #send(): void {
    const state = this.#state;
    if (state.halfBit === REPEAT_HALF_BITS) return this.#startFrame();
    // A 1 is silence and then carrier; a 0 is the reverse.
    const bit = (state.frame >> ((HALF_BITS - 1 - state.halfBit) >> 1)) & 1;
    const carrier = state.halfBit < HALF_BITS && bit === state.halfBit % 2;
    this.#output.drive(carrier ? "low" : "released");
    state.halfBit = state.halfBit === HALF_BITS ? REPEAT_HALF_BITS : state.halfBit + 1;
    this.#nextHalfBit.at(state.start + this.#clock.ticks(state.halfBit * HALF_BIT_SECONDS));
  }
}
