/**
 * From the sound carrier to the de-emphasis pin: intercarrier and QSS, FM, AM and FM radio, the lock flags and the
 * mute (TDA955x data sheet, Table 1, Tables 72, 102 and 106 to 112, 122, 124 and 125, notes 20 to 23).
 * Not modelled: the noise of a demodulator that has no carrier, which is silent here.
 */
import type { Circuit } from "@tv/sim";
import type { IqSignal } from "@tv/video";
import type { BusInterface } from "../bus-interface.js";
import { gainOf } from "../dac.js";
import { TURN } from "../dsp/filters.js";
import { isVideoRate } from "../dsp/streams.js";
import { latest } from "../latest.js";
import type { SoundIf, TvProcessorOptions } from "../options.js";
import { LEAST_SOUND, SoundCarrierDetector } from "../vision/baseband.js";
import type { VisionIf } from "../vision/vision-if.js";
import { AUDIO_RATE, SoundDemodulator } from "./demodulator.js";
import { toneCarrier } from "./intercarrier.js";

/** Table 110, by FMC to FMA. */
const FM_HZ = [5.5e6, 6e6, 4.5e6, 6.5e6, 5.74e6, 6.75e6, 4.74e6, 8.6e6];
const RADIO_IF_HZ = 10.7e6;
/** Where the set's SAW filter takes AM sound from. */
const AM_HZ = 6.5e6;
/** Below this lie the carriers of system M, with half the deviation and a longer de-emphasis. */
const SYSTEM_M_BELOW_HZ = 5e6;
const DEEMPHASIS_SECONDS = { m: 75e-6, others: 50e-6 };
const NOMINAL_SOUND_HZ = { 625: 5.5e6, 525: 4.5e6 };
const CATCHING_HZ = 225e3;
/** By FMWS. */
const WINDOW_HZ = [100e3, CATCHING_HZ];
/** The weakest carrier that has no vision carrier beside it, against full scale. */
const LEAST_ALONE = gainOf(-60);
/** The peak of 500 mV RMS, which full deviation gives, and 54% of AM. */
const NOMINAL_VOLTS = 0.5 * Math.SQRT2;
const FULL_DEVIATION_HZ = 50e3;
const NOMINAL_MODULATION = 0.54;
const TEST_TONE_HZ = 1000;
/** The coupling capacitor. */
const COUPLING_PACE = (TURN * 10) / AUDIO_RATE;

/** The carrier that the demodulator is offered: a frequency in samples, or the tone of a signal that is not IQ. */
type Carrier =
  | { readonly signal: IqSignal; readonly hz: number; readonly least: number }
  | { readonly offsetHz: number; readonly kind: "fm" | "am"; readonly toneHz: number };

export class SoundFrontEnd {
  readonly #bus: BusInterface;
  readonly #options: TvProcessorOptions;
  readonly #vision: VisionIf;
  /** `held` and `mean` are the de-emphasis and coupling capacitors; `charged` is the demodulator that they follow. */
  readonly #state: { present: boolean; held: number; mean: number; charged: "fm" | "am" | "" };
  readonly #detector = latest((rate: number) => new SoundCarrierDetector(rate));
  readonly #demodulator = latest((rate: number) => new SoundDemodulator(rate));
  readonly #toneCarrier = latest(toneCarrier);

  constructor(circuit: Circuit, bus: BusInterface, options: TvProcessorOptions, vision: VisionIf) {
    this.#bus = bus;
    this.#options = options;
    this.#vision = vision;
    this.#state = circuit.keep("tv-processor sound carrier", { present: false, held: 0, mean: 0, charged: "" });
  }

  get kind(): "fm" | "am" {
    return this.#usesQss && !this.#bus.settings.SOUND_1.FMI ? "am" : "fm";
  }

  /** What the QSS amplifier and its mixer make of the tuner's sound carrier. */
  get intercarrier(): SoundIf | undefined {
    const carrier = this.#usesQss ? this.#tunerCarrier() : undefined;
    if (!carrier) return undefined;
    if ("signal" in carrier) return { signal: carrier.signal, centreHz: this.#hz - carrier.hz };
    const centreHz = this.#hz + carrier.offsetHz;
    if (centreHz === Infinity) return undefined;
    const deviationHz = (NOMINAL_MODULATION * FULL_DEVIATION_HZ) / (centreHz < SYSTEM_M_BELOW_HZ ? 2 : 1);
    const am = carrier.kind === "am";
    return { signal: this.#toneCarrier(carrier.toneHz, am ? 0 : deviationHz, am ? NOMINAL_MODULATION : 0), centreHz };
  }

  startField(seconds: number): void {
    const { settings, status } = this.#bus;
    const carrier = this.#carrier();
    const offsetHz =
      carrier && "signal" in carrier
        ? this.#detector(carrier.signal.rate).offset(carrier.signal, carrier.hz, seconds, carrier.least)
        : carrier?.offsetHz;
    const distance = Math.abs(offsetHz ?? Infinity);
    const fm = this.kind === "fm";
    this.#state.present = fm ? distance <= CATCHING_HZ : carrier !== undefined;
    status.STATUS_2.FML = Number(fm && this.#state.present);
    status.STATUS_2.FMW = Number(!(fm && distance <= WINDOW_HZ[settings.SOUND_0.FMWS]));
  }

  /** Fills `into` with volts, from audio sample `first` on. */
  read(first: number, into: Float32Array): void {
    const carrier = this.#state.present && !this.#muted ? this.#carrier() : undefined;
    const { kind } = this;
    const gain = kind === "fm" && this.#bus.settings.SOUND_0.AGN ? gainOf(6) : 1;
    if (carrier && "signal" in carrier) {
      this.#demodulator(carrier.signal.rate).read(carrier.signal, carrier.hz, kind, first, into);
      if (kind === "am") this.#finishAm(into, carrier.least);
      else this.#finishFm(into, gain);
      this.#state.charged = kind;
      return;
    }
    this.#state.charged = "";
    const heard = carrier?.kind === kind && Math.abs(carrier.offsetHz) <= CATCHING_HZ;
    const volts = heard ? NOMINAL_VOLTS * gain * (kind === "fm" ? NOMINAL_MODULATION : 1) : 0;
    const step = (TURN * (carrier?.toneHz ?? 0)) / AUDIO_RATE;
    for (let index = 0; index < into.length; index++) into[index] = volts * Math.sin(step * (first + index));
  }

  get #usesQss(): boolean {
    return this.#options.version.qss && this.#bus.settings.SOUND_1.QSS === 1;
  }

  get #hz(): number {
    const { SOUND_0, SOUND_1 } = this.#bus.settings;
    return this.kind === "am" ? AM_HZ : SOUND_1.FMD ? RADIO_IF_HZ : FM_HZ[SOUND_0.FM];
  }

  /** Table 107. Positive modulation mutes the FM demodulator too. */
  get #muted(): boolean {
    const { SOUND_0, VISION_IF_0 } = this.#bus.settings;
    if (SOUND_0.SM1 && !SOUND_0.SM0) return true;
    const outOfWindow = SOUND_0.SM0 === 1 && !SOUND_0.SM1 && this.#bus.status.STATUS_2.FMW === 1;
    return this.kind === "fm" && (outOfWindow || VISION_IF_0.MOD === 1);
  }

  /** Pin 27 is the sound IF input only while CMB makes no output of it (Table 72). */
  #carrier(): Carrier | undefined {
    const { settings, status } = this.#bus;
    if (!status.STATUS_2.SUP) return undefined;
    if (!settings.VISION_IF_1.SIF || settings.AV_SWITCH_0.CMB !== 0 || this.kind === "am") return this.#tunerCarrier();
    const input = this.#options.soundIf?.();
    return input && inBand(input.signal, this.#hz - input.centreHz);
  }

  #tunerCarrier(): Carrier | undefined {
    const { settings, status } = this.#bus;
    const tuner = this.#vision.tuner;
    const { signal } = tuner;
    const radio = this.#usesQss && settings.SOUND_1.FMR === 1;
    const visionWorks = status.STATUS_0.LOCK && (this.#usesQss || !settings.VISION_IF_0.VSW);
    if (!signal || !(radio || visionWorks)) return undefined;
    // For radio the IF PLL stands still, so the intercarrier moves with the tuning.
    const hz = this.#hz + (radio ? this.#vision.offsetHz(tuner) : 0);
    if (signal.depth === "iq") {
      const { carrierHz, carrier } = this.#vision.channel;
      return radio ? inBand(signal, hz) : { signal, hz: hz + carrierHz, least: LEAST_SOUND * carrier };
    }
    const sent = this.#options.transmission?.(signal) ?? {};
    const lines = signal.depth === "composite" ? (status.STATUS_1.FSI ? 525 : 625) : signal.standard.lines;
    const soundHz = sent.soundHz ?? NOMINAL_SOUND_HZ[lines];
    return {
      offsetHz: soundHz ? soundHz - hz : Infinity,
      kind: sent.sound ?? "fm",
      toneHz: sent.toneHz ?? TEST_TONE_HZ,
    };
  }

  #finishFm(samples: Float32Array, gain: number): void {
    const state = this.#state;
    const systemM = this.#hz < SYSTEM_M_BELOW_HZ;
    const seconds = systemM ? DEEMPHASIS_SECONDS.m : DEEMPHASIS_SECONDS.others;
    const pace = 1 - Math.exp(-1 / (seconds * AUDIO_RATE));
    const scale = (gain * NOMINAL_VOLTS * (systemM ? 2 : 1)) / FULL_DEVIATION_HZ;
    if (state.charged !== "fm") state.held = state.mean = meanOf(samples);
    for (let index = 0; index < samples.length; index++) {
      state.held += pace * (samples[index] - state.held);
      state.mean += COUPLING_PACE * (state.held - state.mean);
      samples[index] = scale * (state.held - state.mean);
    }
  }

  /** The sound IF's AGC holds the carrier's mean steady. */
  #finishAm(samples: Float32Array, least: number): void {
    const state = this.#state;
    if (state.charged !== "am") state.mean = meanOf(samples);
    for (let index = 0; index < samples.length; index++) {
      state.mean += COUPLING_PACE * (samples[index] - state.mean);
      samples[index] =
        ((NOMINAL_VOLTS / NOMINAL_MODULATION) * (samples[index] - state.mean)) / Math.max(least, state.mean);
    }
  }
}

function inBand(signal: IqSignal, hz: number): Carrier | undefined {
  const usable = Math.abs(hz) < signal.rate / 2 && isVideoRate(signal);
  return usable ? { signal, hz, least: LEAST_ALONE } : undefined;
}

function meanOf(samples: Float32Array): number {
  return samples.reduce((a, b) => a + b) / samples.length;
}
