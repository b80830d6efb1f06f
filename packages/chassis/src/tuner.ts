/**
 * The aerial and the tuner. The inputs lie on neighbouring UHF channels, and the tuner starts on the first.
 * A new frequency reaches the picture at the next field. Not modelled: band switching, and signal strength.
 */
import type { Circuit, ReadonlySignal, Signal } from "@tv/sim";
import type { LineStandard, Raster, VideoSignal } from "@tv/video";

/** The vision carrier of the first input: channel 21 in Europe, and channel 14 in America. */
const FIRST_CHANNEL_HZ = 471.25e6;

const CHANNEL_PLANS = {
  625: { spacingHz: 8e6, intermediateHz: 38.9e6 },
  525: { spacingHz: 6e6, intermediateHz: 45.75e6 },
} as const;

/** Further from a carrier than this, there is only noise. */
const CAPTURE_HZ = 2e6;

/** Voltage synthesis sweeps this band as its level goes from 0 to 1. */
const SWEEP = { lowestHz: 463.25e6, spanHz: 128e6 } as const;

/** The AFC voltage swings about its middle, falling as the tuner goes above the carrier, and levels out this far off. */
const AFC = { middleVolts: 2.5, swingVolts: 2, limitHz: 500e3 } as const;

/** How a tuner is built. By default it suits the sets of its line standard: 38.9 MHz for 625, and 45.75 MHz for 525. */
export interface TunerOptions {
  /** Where it puts the vision carrier, which is how far its oscillator runs above that. */
  readonly intermediateHz?: number;
  /** How far apart the inputs lie: 8 MHz for 625 lines, and 6 MHz for 525. */
  readonly spacingHz?: number;
}

/** What comes out of the tuner. */
export interface TunerOutput {
  /** Absent between channels. */
  readonly signal: VideoSignal | undefined;
  /** How far the tuner is above the signal's vision carrier. */
  readonly offsetHz: number;
  /** What the next field will bring, if the frequency has changed since this one began. */
  readonly retuned?: Pick<TunerOutput, "signal" | "offsetHz">;
  /** The vision IF: where a carrier lies at the output when `offsetHz` is 0. */
  readonly intermediateHz?: number;
  /** The AFC output of the set's IF stage in volts: 2.5 on a carrier, more below it, less above it, and 0 with none. */
  readonly afc: ReadonlySignal<number>;
}

/** A set's tuner, and the stations on its aerial. */
export class Tuner implements TunerOutput {
  /** The inputs. They may be replaced while the set plays. */
  channels: readonly VideoSignal[];
  /** An error added to the frequency that the firmware asks for, as from a tuner that has drifted. */
  readonly driftHz: Signal<number>;
  readonly afc: ReadonlySignal<number>;
  readonly intermediateHz: number;
  readonly #spacingHz: number;
  readonly #state = { askedHz: FIRST_CHANNEL_HZ, tunedHz: FIRST_CHANNEL_HZ };

  constructor(
    circuit: Circuit,
    raster: Raster,
    home: LineStandard,
    channels: readonly VideoSignal[],
    options: TunerOptions = {},
  ) {
    this.channels = channels;
    this.driftHz = circuit.signal("tuner drift", 0);
    this.intermediateHz = options.intermediateHz ?? CHANNEL_PLANS[home.lines].intermediateHz;
    this.#spacingHz = options.spacingHz ?? CHANNEL_PLANS[home.lines].spacingHz;
    const state = circuit.keep("tuning", this.#state);
    const afc = (this.afc = circuit.signal("AFC", 0));
    raster.onField(() => {
      state.tunedHz = state.askedHz + this.driftHz.value;
      const error = Math.max(-1, Math.min(1, this.offsetHz / AFC.limitHz));
      afc.set(this.signal ? AFC.middleVolts - error * AFC.swingVolts : 0);
    });
  }

  /** The vision frequency that the tuner receives. */
  get hz(): number {
    return this.#state.tunedHz;
  }

  get signal(): VideoSignal | undefined {
    return this.#signalAt(this.hz);
  }

  get offsetHz(): number {
    return this.#offsetAt(this.hz);
  }

  get retuned(): TunerOutput["retuned"] {
    const hz = this.#state.askedHz + this.driftHz.value;
    return hz === this.hz ? undefined : { signal: this.#signalAt(hz), offsetHz: this.#offsetAt(hz) };
  }

  /** Follows the vision frequency that a PLL sets, once it is programmed. */
  followFrequency(hz: ReadonlySignal<number>): void {
    hz.watch((askedHz) => (this.#state.askedHz = askedHz));
  }

  /** Follows a tuning voltage, as a fraction of its range, once it moves. */
  followVoltage(level: ReadonlySignal<number>): void {
    level.watch((fraction) => (this.#state.askedHz = SWEEP.lowestHz + fraction * SWEEP.spanHz));
  }

  #signalAt(hz: number): VideoSignal | undefined {
    return Math.abs(this.#offsetAt(hz)) <= CAPTURE_HZ ? this.channels[this.#channelAt(hz)] : undefined;
  }

  #offsetAt(hz: number): number {
    return hz - FIRST_CHANNEL_HZ - this.#channelAt(hz) * this.#spacingHz;
  }

  #channelAt(hz: number): number {
    return Math.round((hz - FIRST_CHANNEL_HZ) / this.#spacingHz);
  }
}
