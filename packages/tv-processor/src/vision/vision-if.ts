/**
 * The vision IF amplifier, its PLL, AFC and tuner AGC (TDA955x data sheet, "Vision IF amplifier", Tables 61, 96 to 100).
 * A signal that is not IQ passes as it is, with the lock, AFC and snow that its tuning would give.
 * Not modelled: the time constants of the AGC and the PLL, and the demodulator's offset.
 */
import type { Circuit, Findings } from "@tv/sim";
import type { IqSignal, VideoSignal } from "@tv/video";
import type { BusInterface } from "../bus-interface.js";
import { decibelsOf, gainOf, straight, valueOf, type Curve } from "../dac.js";
import { isVideoRate } from "../dsp/streams.js";
import { latest } from "../latest.js";
import type { IfInput, TvProcessorOptions } from "../options.js";
import { STATUS_REGISTERS } from "../registers.js";
import { CarrierFinder, Demodulator, NO_CHANNEL, type Channel } from "./demodulator.js";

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
const SYSTEM_L_PRIME_HZ = [33.4e6, 33.9e6];
const CATCHING_HZ = 1e6;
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
const TAKE_OVER_DB_MICROVOLTS = straight(decibelsOf(400), decibelsOf(80_000));
const UNTUNED: IfInput = { signal: undefined, offsetHz: 0 };

export class VisionIf {
  readonly #options: TvProcessorOptions;
  readonly #bus: BusInterface;
  readonly #findings: Findings;
  readonly #state: Channel & { positive: boolean };
  readonly #finder = latest((rate: number) => new CarrierFinder(rate));
  readonly #demodulator = latest((signal: IqSignal) => new Demodulator(signal, this.#state));

  constructor(circuit: Circuit, bus: BusInterface, options: TvProcessorOptions) {
    this.#options = options;
    this.#bus = bus;
    this.#findings = circuit.findings;
    this.#state = circuit.keep("tv-processor vision IF", { ...NO_CHANNEL, positive: false });
    bus.statusSpace.observe(STATUS_REGISTERS.STATUS_2.address, { refresh: () => this.#reportTuning() });
  }

  get tuner(): IfInput {
    return this.#options.tuner?.() ?? UNTUNED;
  }

  /** What the tuner's IQ samples hold. */
  get channel(): Channel {
    return this.#state;
  }

  /** The demodulated video, for CVBS1. */
  get output(): Feed {
    const { VISION_IF_0, AV_SWITCH_0, SOUND_1 } = this.#bus.settings;
    if (VISION_IF_0.VSW || AV_SWITCH_0.SVO || (SOUND_1.FMR && this.#options.version.qss)) return NO_FEED;
    const tuner = this.tuner;
    const { signal } = tuner;
    if (!signal || !this.#locks(tuner)) return VISION_IF_0.IFS ? NO_FEED : SNOW;
    const weak = decibelsOf(microvolts(tuner) / SENSITIVITY_MICROVOLTS) + SNOW_AT_SENSITIVITY_DB;
    const worst = Math.min(weak, valueOf(MISTUNED_SNOW_DB, Math.abs(this.#errorHz(tuner))));
    const snowDb = worst < CLEAN_DB ? worst : Infinity;
    if (signal.depth === "iq") return { signal: this.#demodulator(signal), snowDb };
    const modulation = this.#options.transmission?.(signal).modulation;
    return modulation && (modulation === "positive") !== (VISION_IF_0.MOD === 1) ? SNOW : { signal, snowDb };
  }

  /** How far the IF of 0 Hz in the tuner's signal lies above the PLL's frequency. */
  offsetHz(tuner: IfInput): number {
    return tuner.offsetHz + this.#intermediateHz(tuner) - this.#pllHz;
  }

  /** Checks that IFA to IFC suit the tuner, unless the IF amplifier is not in use. */
  checkFrequency(): void {
    const { VISION_IF_0, AV_SWITCH_0 } = this.#bus.settings;
    const pllHz = this.#pllHz;
    const tunerHz = this.#intermediateHz(this.tuner);
    const suits =
      [pllHz, RADIO_SETS[pllHz]].includes(tunerHz) || (SYSTEM_L_PRIME_HZ.includes(pllHz) && tunerHz === 38.9e6);
    if (suits || VISION_IF_0.VSW || AV_SWITCH_0.SVO) return;
    this.#findings.report(
      "tv-processor-if-mismatch",
      `IFA to IFC set the IF PLL to ${pllHz / 1e6} MHz, but the tuner's IF is ${tunerHz / 1e6} MHz; ` +
        "change those bits, or the tuner's intermediateHz in the set's description " +
        "(TDA955x, Table 96 and characteristics, M.2.2)",
    );
  }

  startField(seconds: number): void {
    const tuner = this.tuner;
    const { signal } = tuner;
    const isIq = signal?.depth === "iq" && isVideoRate(signal);
    Object.assign(this.#state, isIq ? this.#finder(signal.rate).find(signal, seconds) : NO_CHANNEL);
    this.#state.positive = this.#bus.settings.VISION_IF_0.MOD === 1;
    this.#bus.status.STATUS_0.LOCK = Number(this.#locks(tuner));
  }

  get #pllHz(): number {
    return PLL_HZ[this.#bus.settings.VISION_IF_0.IF];
  }

  #intermediateHz(tuner: IfInput): number {
    return this.#options.ifHz ?? tuner.intermediateHz ?? RADIO_SETS[this.#pllHz] ?? this.#pllHz;
  }

  #errorHz(tuner: IfInput): number {
    return this.offsetHz(tuner) - this.#state.carrierHz;
  }

  #locks(tuner: IfInput): boolean {
    const { VISION_IF_0, VISION_IF_1, AV_SWITCH_0 } = this.#bus.settings;
    const { signal } = tuner;
    if (!signal || VISION_IF_1.IFE || AV_SWITCH_0.SVO) return false;
    if (signal.depth === "iq" && !(this.#state.carrier && isVideoRate(signal))) return false;
    const least = SENSITIVITY_MICROVOLTS * gainOf(VISION_IF_0.IFS * REDUCED_SENSITIVITY_DB);
    return microvolts(tuner) >= least && Math.abs(this.#errorHz(tuner)) <= CATCHING_HZ;
  }

  /** The AFC follows the tuner at once, as firmware reads it after each small step. */
  #reportTuning(): void {
    const { settings, status } = this.#bus;
    const tuner = this.tuner;
    const errorHz = this.#errorHz(tuner);
    const active = this.#locks(tuner) && !settings.DEFLECTION.AFN;
    const takeOver = gainOf(valueOf(TAKE_OVER_DB_MICROVOLTS, settings.AGC_TAKE_OVER.A));
    status.STATUS_2.AFA = Number(active && Math.abs(errorHz) <= AFC_WINDOW_HZ[settings.VISION_IF_0.AFW] / 2);
    status.STATUS_2.AFB = Number(active && errorHz > 0);
    status.STATUS_2.AGC = Number(!tuner.signal || microvolts(tuner) < takeOver);
  }
}

function microvolts(tuner: IfInput): number {
  return tuner.microvolts ?? NOMINAL_MICROVOLTS;
}
