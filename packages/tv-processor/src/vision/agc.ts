/**
 * The IF amplifier's AGC and its output to the tuner (TDA955x data sheet, M.4 to M.6, note 15, Tables 61, 104, 146).
 * The gain falls at once, as its 2 ms lie between two steps of the model, and rises at the pace of M.4.3 and M.4.4.
 * Not modelled: the tuner's answer to that output, and overload.
 */
import type { Circuit } from "@tv/sim";
import { decibelsOf, straight, valueOf, type Curve } from "../dac.js";
import type { Settings } from "../registers.js";

/** The gain rises by 52 dB in this time, at the normal speed. */
const RECOVERY = { decibels: 52, seconds: { short: 0.05, long: 0.1 } };
/** By AGC1 and AGC0. */
const SPEEDS = [0.7, 1, 3, 6];
/** A sync pulse of 300 mV is of use down to 50 mV (H.1.1). */
const USABLE_SHORTFALL_DB = decibelsOf(300 / 50);
const TAKE_OVER_DB = straight(decibelsOf(400), decibelsOf(80_000));
/** By the decibels above the take-over point. */
const TUNER_VOLTS: Curve = [
  [0, 8],
  [2, 0.3],
];

/** Levels are in dB above 1 µV. */
export class Agc {
  readonly #settings: Settings;
  /** The level that the gain is right for. */
  readonly #state: { levelDb: number };

  constructor(circuit: Circuit, settings: Settings) {
    this.#settings = settings;
    this.#state = circuit.keep("tv-processor AGC", { levelDb: 0 });
  }

  /** Follows a level that has lasted for some time. */
  follow(levelDb: number, seconds: number): void {
    const { VISION_IF_0, VISION_IF_1 } = this.#settings;
    const recovery = VISION_IF_0.MOD || VISION_IF_1.AGCM ? RECOVERY.seconds.long : RECOVERY.seconds.short;
    const rise = (RECOVERY.decibels * SPEEDS[VISION_IF_1.AGC] * seconds) / recovery;
    this.#state.levelDb = Math.max(levelDb, this.#state.levelDb - rise);
  }

  /** Whether the gain has risen enough to make video of a level. */
  reaches(levelDb: number): boolean {
    return this.#state.levelDb - levelDb <= USABLE_SHORTFALL_DB;
  }

  get controlsTuner(): boolean {
    return this.#aboveTakeOverDb >= 0;
  }

  get tunerVolts(): number {
    return valueOf(TUNER_VOLTS, this.#aboveTakeOverDb);
  }

  get #aboveTakeOverDb(): number {
    return this.#state.levelDb - valueOf(TAKE_OVER_DB, this.#settings.AGC_TAKE_OVER.A);
  }
}
