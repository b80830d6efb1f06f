/** Asynchronous frames on a wire that idles high: a start bit, the data from its lowest bit up, and one stop bit. */
import type { Alarm, Circuit, Clock, Pin } from "@tv/sim";

/** The pace and the length of a frame. */
export interface FrameFormat {
  readonly baud: number;
  readonly dataBits: number;
}

export class FrameSender {
  readonly #clock: Clock;
  readonly #nextBit: Alarm;
  /** `bits` has those that are still to go, under a 1 that marks their end. */
  readonly #state = { bits: 1, sent: 0, start: 0, bitTicks: 0 };

  constructor(circuit: Circuit, drive: (level: boolean) => void, done: () => void) {
    this.#clock = circuit.clock;
    const state = circuit.keep("terminal sender", this.#state);
    this.#nextBit = circuit.alarm("terminal sender", () => {
      if (state.bits <= 1) return done();
      this.#nextBit.at(state.start + ++state.sent * state.bitTicks);
      const level = (state.bits & 1) === 1;
      state.bits >>= 1;
      drive(level);
    });
  }

  get busy(): boolean {
    return this.#nextBit.due !== Infinity;
  }

  send(value: number, { baud, dataBits }: FrameFormat): void {
    const { now, hz } = this.#clock;
    const bits = ((0b11 << dataBits) | (value % 2 ** dataBits)) << 1;
    Object.assign(this.#state, { bits, sent: 0, start: now, bitTicks: hz / baud });
    this.#nextBit.at(now);
  }
}

/** Samples each bit in its middle. `framed` is false where the stop bit was low, as at a wrong rate. */
export function receiveFrames(
  circuit: Circuit,
  pin: Pin,
  format: () => FrameFormat,
  received: (byte: number, framed: boolean) => void,
): void {
  const { clock } = circuit;
  const state = circuit.keep("terminal receiver", { value: 0, taken: 0, start: 0 });
  const schedule = (): void => sample.at(state.start + ((state.taken + 0.5) * clock.hz) / format().baud);
  const sample = circuit.alarm("terminal receiver", () => {
    if (state.taken === 0 && pin.level) return;
    if (state.taken > format().dataBits) return received((state.value >> 1) & 0xff, pin.level);
    state.value |= Number(pin.level) << state.taken++;
    schedule();
  });
  pin.watch((high) => {
    if (high || sample.due !== Infinity) return;
    Object.assign(state, { value: 0, taken: 0, start: clock.now });
    schedule();
  });
}
