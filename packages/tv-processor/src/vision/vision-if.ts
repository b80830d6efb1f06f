/**
 * The vision IF amplifier, its PLL and AFC (TDA955x data sheet, "Vision IF amplifier", Tables 39 and 96 to 105).
 * A signal that is not IQ passes as it is, with the lock, AFC and snow that its tuning would give.
 * Not modelled: the noise inverter, the white spot clamp, and an external reference carrier.
 */
import type { Circuit, Findings } from "@tv/sim";
import type { IqSignal, VideoSignal } from "@tv/video";
import type { BusInterface } from "../bus-interface.js";
import { centred, decibelsOf, gainOf, valueOf, type Curve } from "../dac.js";
import { isVideoRate } from "../dsp/streams.js";
import { latest } from "../latest.js";
import type { IfInput, TvProcessorOptions } from "../options.js";
import { CONTROL_REGISTERS, STATUS_REGISTERS } from "../registers.js";
import { Agc } from "./agc.js";
import { CarrierFinder, Demodulator, NO_CHANNEL, type Channel, type Tuning } from "./demodulator.js";

/** Video that is not modulated. */
export type BasebandVideo = Exclude<VideoSignal, IqSignal>;

/** A video signal on its way through the chip. */
export interface Feed {
  readonly signal: BasebandVideo | undefined;
  /** The ratio of signal to the snow that reception adds, in dB: `Infinity` for none, `-Infinity` for snow alone. */
  readonly snowDb: number;
}

export const NO_FEED: Feed = { signal: undefined, snowDb: Infinity };
const SNOW: Feed = { signal: undefined, snowDb: -Infinity };

/** Table 96, by IFA to IFC. */
const PLL_HZ = [58.75e6, 45.75e6, 38.9e6, 38e6, 33.4e6, 42e6, 33.9e6, 48e6];
/** The vision IF of the sets that use each of the two frequencies for FM radio. */
const RADIO_SETS: Readonly<Record<number, number>> = { 42e6: 38.9e6, 48e6: 45.75e6 };
/** System L' has its vision carrier on the other slope of a European SAW filter. */
const SYSTEM_L_PRIME_SETS: Readonly<Record<number, number>> = { 33.4e6: 38.9e6, 33.9e6: 38.9e6 };
const CATCHING_HZ = 1e6;
/** How far the oscillator runs free above its setting without calibration (M.2.1). */
const UNCALIBRATED_HZ = 500e3;
const PHASE_OFFSET_DEGREES = centred(-10, 0, 10);
const AFC_WINDOW_HZ = [125e3, 275e3];
const NOMINAL_MICROVOLTS = 10_000;
const SENSITIVITY_MICROVOLTS = 35;
const SNOW_AT_SENSITIVITY_DB = 12;
const REDUCED_SENSITIVITY_DB = 20;
/** Snow weaker than this does not show. */
const CLEAN_DB = 48;
const MISTUNED_SNOW_DB: Curve = [
  [200e3, CLEAN_DB],
  [CATCHING_HZ, 14],
];
const UNTUNED: IfInput = { signal: undefined, offsetHz: 0 };

/** What the PLL has found in the tuner's IQ samples, and a demodulator that follows it. */
class Detector {
  readonly found: Channel & Tuning;
  readonly demodulator = latest((signal: IqSignal, fast: boolean) => new Demodulator(signal, this.found, fast));

  constructor(circuit: Circuit, name: string) {
    this.found = circuit.keep(name, { ...NO_CHANNEL, positive: false, phaseTurns: 0 });
  }
}

export class VisionIf {
  readonly agc: Agc;
  readonly #options: TvProcessorOptions;
  readonly #bus: BusInterface;
  readonly #findings: Findings;
  readonly #hasWritten: (subaddress: number) => boolean;
  /** The picture and the sound keep one station for a whole field; the status bits follow the latest. */
  readonly #ofField: Detector;
  readonly #latest: Detector;
  readonly #finder = latest((rate: number) => new CarrierFinder(rate));

  constructor(
    circuit: Circuit,
    bus: BusInterface,
    options: TvProcessorOptions,
    hasWritten: (subaddress: number) => boolean,
  ) {
    this.#hasWritten = hasWritten;
    this.agc = new Agc(circuit, bus.settings);
    this.#options = options;
    this.#bus = bus;
    this.#findings = circuit.findings;
    this.#ofField = new Detector(circuit, "tv-processor vision IF");
    this.#latest = new Detector(circuit, "tv-processor latest carrier");
    bus.statusSpace.observe(STATUS_REGISTERS.STATUS_2.address, { refresh: () => this.#reportTuning() });
  }

  get tuner(): IfInput {
    return this.#options.tuner?.() ?? UNTUNED;
  }

  /** What the tuner's IQ samples hold. */
  get channel(): Channel {
    return this.#ofField.found;
  }

  /** The demodulated video, for CVBS1. */
  get output(): Feed {
    return this.#demodulate(this.tuner, this.#ofField);
  }

  /** How far the IF of 0 Hz in the tuner's signal lies above the PLL's frequency. */
  offsetHz(tuner: IfInput): number {
    // The data sheet gives IFA to IFC no value at power-on, so until they are written they are taken to suit the tuner.
    if (!this.#hasWritten(CONTROL_REGISTERS.VISION_IF_0.address)) return tuner.offsetHz;
    return tuner.offsetHz + this.#intermediateHz(tuner) - this.#pllHz;
  }

  /** Checks that IFA to IFC suit the tuner, unless the IF amplifier is not in use. */
  checkFrequency(): void {
    const { VISION_IF_0, AV_SWITCH_0 } = this.#bus.settings;
    const pllHz = this.#pllHz;
    const tunerHz = this.#intermediateHz(this.tuner);
    const suits = [pllHz, RADIO_SETS[pllHz], SYSTEM_L_PRIME_SETS[pllHz]].includes(tunerHz);
    if (suits || VISION_IF_0.VSW || AV_SWITCH_0.SVO) return;
    this.#findings.report(
      "tv-processor-if-mismatch",
      `IFA to IFC set the IF PLL to ${pllHz / 1e6} MHz, but the tuner's IF is ${tunerHz / 1e6} MHz; ` +
        "change those bits, or the tuner's intermediateHz in the set's description " +
        "(TDA955x, Table 96 and characteristics, M.2.2)",
    );
  }

  startField(seconds: number): void {
    const { tuner } = this;
    this.#findCarrier(tuner, seconds);
    Object.assign(this.#ofField.found, this.#latest.found);
    this.#follow(tuner);
  }

  /** Follows the tuner in the middle of a field, and returns the video that it would give by now. */
  midField(seconds: number): Feed {
    const tuner = this.#latestInput;
    const steady = !tuner.retuned && this.#bus.status.STATUS_0.IFI === 1;
    if (!steady) this.#findCarrier(tuner, seconds);
    this.#follow(tuner);
    return this.#demodulate(tuner, steady ? this.#ofField : this.#latest);
  }

  get #latestInput(): IfInput {
    const { tuner } = this;
    const { retuned, microvolts, intermediateHz } = tuner;
    return retuned ? { ...retuned, retuned, microvolts, intermediateHz } : tuner;
  }

  get #pllHz(): number {
    return PLL_HZ[this.#bus.settings.VISION_IF_0.IF];
  }

  #intermediateHz(tuner: IfInput): number {
    return this.#options.ifHz ?? tuner.intermediateHz ?? RADIO_SETS[this.#pllHz] ?? this.#pllHz;
  }

  #findCarrier({ signal }: IfInput, seconds: number): void {
    const { VISION_IF_0, IF_OFFSET } = this.#bus.settings;
    const isIq = signal?.depth === "iq" && isVideoRate(signal);
    Object.assign(this.#latest.found, isIq ? this.#finder(signal.rate).find(signal, seconds) : NO_CHANNEL, {
      positive: VISION_IF_0.MOD === 1,
      phaseTurns: valueOf(PHASE_OFFSET_DEGREES, IF_OFFSET.A) / 360,
    });
  }

  /** Half a field of the AGC and the PLL. */
  #follow(tuner: IfInput): void {
    const levelDb = decibelsOf(Math.max(SENSITIVITY_MICROVOLTS, tuner.signal ? microvolts(tuner) : 0));
    this.agc.follow(levelDb, this.#options.raster.standard.fieldSeconds / 2);
    this.#bus.status.STATUS_0.LOCK = Number(this.#locks(tuner, this.#latest.found));
  }

  #demodulate(tuner: IfInput, { found, demodulator }: Detector): Feed {
    const { VISION_IF_0, VISION_IF_1, AV_SWITCH_0, SOUND_1 } = this.#bus.settings;
    if (VISION_IF_0.VSW || AV_SWITCH_0.SVO || (SOUND_1.FMR && this.#options.version.qss)) return NO_FEED;
    const { signal } = tuner;
    if (!signal || !this.#locks(tuner, found)) return VISION_IF_0.IFS ? NO_FEED : SNOW;
    if (!this.agc.reaches(decibelsOf(microvolts(tuner)))) return NO_FEED;
    const weak = decibelsOf(microvolts(tuner) / SENSITIVITY_MICROVOLTS) + SNOW_AT_SENSITIVITY_DB;
    const worst = Math.min(weak, valueOf(MISTUNED_SNOW_DB, Math.abs(this.#errorHz(tuner, found))));
    const snowDb = worst < CLEAN_DB ? worst : Infinity;
    if (signal.depth === "iq") return { signal: demodulator(signal, VISION_IF_1.FFI === 1), snowDb };
    const modulation = this.#options.transmission?.(signal).modulation;
    return modulation && (modulation === "positive") !== (VISION_IF_0.MOD === 1) ? SNOW : { signal, snowDb };
  }

  #errorHz(tuner: IfInput, { carrierHz }: Channel): number {
    return this.offsetHz(tuner) - carrierHz;
  }

  #locks(tuner: IfInput, channel: Channel): boolean {
    const { settings, status } = this.#bus;
    const { VISION_IF_0, VISION_IF_1, AV_SWITCH_0 } = settings;
    const { signal } = tuner;
    if (!signal || !status.STATUS_2.SUP || VISION_IF_1.IFE || AV_SWITCH_0.SVO) return false;
    if (signal.depth === "iq" && !(channel.carrier && isVideoRate(signal))) return false;
    const least = SENSITIVITY_MICROVOLTS * gainOf(VISION_IF_0.IFS * REDUCED_SENSITIVITY_DB);
    const fromOscillatorHz = this.#errorHz(tuner, channel) - VISION_IF_1.IFLH * UNCALIBRATED_HZ;
    return microvolts(tuner) >= least && Math.abs(fromOscillatorHz) <= CATCHING_HZ;
  }

  /** The AFC follows the tuner at once, as firmware reads it after each small step. */
  #reportTuning(): void {
    const { settings, status } = this.#bus;
    const tuner = this.#latestInput;
    const errorHz = this.#errorHz(tuner, this.#latest.found);
    const active = this.#locks(tuner, this.#latest.found) && !settings.DEFLECTION.AFN;
    status.STATUS_2.AFA = Number(active && Math.abs(errorHz) <= AFC_WINDOW_HZ[settings.VISION_IF_0.AFW] / 2);
    status.STATUS_2.AFB = Number(active && errorHz > 0);
    status.STATUS_2.AGC = Number(!this.agc.controlsTuner);
  }
}

function microvolts(tuner: IfInput): number {
  return tuner.microvolts ?? NOMINAL_MICROVOLTS;
}
