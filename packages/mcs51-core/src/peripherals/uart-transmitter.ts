/** The sending half of the 80C51's serial port (Data Handbook IC20, standard serial interface). */
import type { Circuit, Clock, Driver } from "@tv/sim";
import { EIGHT_BIT_MODE, FRAME_BITS, SHIFT_MODE, SHIFT_STEPS } from "./uart-registers.js";
import { CRYSTAL, Shifter, type Pacing } from "./uart-shifter.js";

export interface TransmitterWiring {
  readonly rxd: Driver;
  readonly txd: Driver;
  readonly pacing: Pacing;
  mode(): number;
  /** Whether the receiver may use the pins too. */
  sharesPins(): boolean;
  /** A frame has gone, and TI is due. */
  sent(bits: number): void;
}

const LAST_SHIFT = SHIFT_STEPS - 1;

const needsEdges = ({ pin }: Driver): boolean => pin.needsEdges ?? pin.watched;

/**
 * Mode 0 makes sixteen edges in ten cycles. While nobody needs them it coasts: its alarm is set for the end of the
 * frame, and the pins are worked out for whoever reads them meanwhile, so every level that is seen is the same.
 */
export class Transmitter {
  readonly shifter: Shifter;
  readonly #clock: Clock;
  readonly #wiring: TransmitterWiring;

  constructor(circuit: Circuit, wiring: TransmitterWiring) {
    this.#clock = circuit.clock;
    this.#wiring = wiring;
    this.shifter = new Shifter(circuit, "UART transmitter", wiring.pacing, () => this.#step());
    const stop = (): void => this.stopCoasting();
    const output = { moving: () => this.#coasting, sample: stop, watchChanged: stop };
    wiring.rxd.pin.onDemand(output);
    wiring.txd.pin.onDemand(output);
  }

  /** The bit times are those of a free-running divider, not of the write. */
  send(bits: number): void {
    const { shifter } = this;
    const wiring = this.#wiring;
    this.stopCoasting();
    const wasIdle = !shifter.busy;
    const length = shifter.stepLength;
    const first = (Math.floor(shifter.pulses / length) + 1) * length;
    shifter.load(bits, first);
    if (wasIdle && wiring.mode() === SHIFT_MODE && !wiring.sharesPins() && this.#unseen)
      shifter.alarm.at(first + LAST_SHIFT * length);
    else shifter.schedule();
  }

  /** Call it when a clock's forecast may have changed. */
  schedule(): void {
    if (this.shifter.busy && !this.#coasting) this.shifter.schedule();
  }

  /** Takes the steps of a frame in mode 0 that are past, and each of the rest at its time. */
  stopCoasting(): void {
    if (!this.#coasting) return;
    const { state, alarm } = this.shifter;
    const length = (alarm.due - state.pulse) / LAST_SHIFT;
    state.step = Math.min(LAST_SHIFT, Math.floor((this.#clock.now - state.pulse) / length) + 1);
    state.pulse += state.step * length;
    alarm.at(state.pulse);
    this.#shift(state.step - 1);
  }

  /** A snapshot may have been taken while nobody needed the edges. */
  restored(): void {
    if (!this.#unseen) this.stopCoasting();
  }

  reset(): void {
    this.shifter.finish();
    this.#wiring.rxd.drive("released");
    this.#wiring.txd.drive("released");
  }

  get #unseen(): boolean {
    return !needsEdges(this.#wiring.txd) && !needsEdges(this.#wiring.rxd);
  }

  get #coasting(): boolean {
    const { state, alarm } = this.shifter;
    return state.step === 0 && state.clock === CRYSTAL && alarm.due > state.pulse && alarm.due < Infinity;
  }

  #step(): void {
    const { shifter } = this;
    const { step, bits, clock, pulse } = shifter.state;
    const mode = this.#wiring.mode();
    const coasted = clock === CRYSTAL && this.#clock.now > pulse;
    if (coasted) {
      // RXD was released when the frame began, but a reception that was cut short may have left TXD low.
      shifter.finish();
      this.#wiring.txd.drive("released");
      return this.#wiring.sent(bits);
    }
    if (step >= (mode === SHIFT_MODE ? LAST_SHIFT : mode === EIGHT_BIT_MODE ? FRAME_BITS - 1 : FRAME_BITS)) {
      this.reset();
      return this.#wiring.sent(bits);
    }
    if (mode === SHIFT_MODE) this.#shift(step);
    else this.#wiring.txd.drive((bits << 1) & (1 << step) ? "released" : "low");
    shifter.advance();
  }

  /** Drives mode 0's clock and data for a half cycle. */
  #shift(step: number): void {
    if (step < 2) return;
    this.#wiring.txd.drive(step & 1 ? "released" : "low");
    this.#wiring.rxd.drive(this.shifter.state.bits & (1 << ((step >> 1) - 1)) ? "released" : "low");
  }
}
