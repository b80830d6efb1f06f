/**
 * A handset and the receiver that demodulates it: pulses on a pin that is low while the carrier is on.
 * Not modelled: the carrier, and a receiver's delay.
 */
import type { Alarm, Circuit, Clock, Driver, Pin } from "@tv/sim";
import type { Code } from "./handset.js";
import { edgesOf } from "./protocols.js";

const NO_KEY = "";
/** The least silence between frames, in microseconds, should a frame outlast its period. */
const LEAST_GAP = 1000;

/** The frame that is on the air, in ticks from its start. */
interface Schedule {
  readonly edges: readonly number[];
  readonly end: number;
  readonly frames: number;
}

export class Transmitter {
  readonly #clock: Clock;
  readonly #output: Driver;
  readonly #inverted: boolean;
  readonly #codeOf: (key: string) => Code | undefined;
  readonly #nextEdge: Alarm;
  readonly #state = {
    key: NO_KEY,
    /** A key that went down while another's frame was being sent. */
    waiting: NO_KEY,
    /** The frames of this press that came before the present one. */
    sent: 0,
    start: 0,
    toggle: false,
    held: false,
  };
  #schedule: Schedule | undefined;

  constructor(circuit: Circuit, receiver: Pin, inverted: boolean, codeOf: (key: string) => Code | undefined) {
    this.#clock = circuit.clock;
    this.#output = receiver.driver();
    this.#inverted = inverted;
    this.#codeOf = codeOf;
    this.#nextEdge = circuit.alarm("remote control", () => this.#send());
    circuit.keep("remote control", this.#state, () => (this.#schedule = undefined));
    this.#setCarrier(false);
  }

  /** Sends a key's frame, and repeats until `release`. A frame is never cut short. */
  hold(key: string): void {
    this.#state.waiting = key;
    this.#state.held = true;
    if (this.#nextEdge.due === Infinity) this.#startFrame(0);
  }

  release(): void {
    this.#state.held = false;
  }

  #setCarrier(on: boolean): void {
    this.#output.drive(on === this.#inverted ? "released" : "low");
  }

  /** @param frames - The fewest that the last press must send. */
  #startFrame(frames: number): void {
    const state = this.#state;
    const owing = state.sent + 1 < frames;
    if (state.waiting && !owing) {
      Object.assign(state, { key: state.waiting, waiting: NO_KEY, sent: 0, toggle: !state.toggle });
    } else if (state.held || owing) state.sent++;
    else return;
    state.start = this.#clock.now;
    this.#schedule = undefined;
    this.#send();
  }

  #plan(): Schedule {
    const { key, toggle, sent } = this.#state;
    const { frame = [], repeat = [], period = 0, frames = 0 } = this.#codeOf(key)?.(toggle) ?? {};
    const edges = edgesOf(sent > 0 ? repeat : frame);
    const ticks = (microseconds: number): number => this.#clock.ticks(microseconds / 1e6);
    return { edges: edges.map(ticks), end: ticks(Math.max(period, (edges.at(-1) ?? 0) + LEAST_GAP)), frames };
  }

  #send(): void {
    const { edges, end, frames } = (this.#schedule ??= this.#plan());
    const { start } = this.#state;
    const elapsed = this.#clock.now - start;
    if (elapsed >= end) return this.#startFrame(frames);
    const next = edges.findIndex((edge) => edge > elapsed);
    this.#setCarrier(next % 2 === 1);
    this.#nextEdge.at(start + (edges[next] ?? end));
  }
}
