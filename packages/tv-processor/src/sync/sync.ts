/**
 * Video identification, the first line loop and the vertical divider (TDA955x data sheet, "Synchronisation circuit",
 * notes 45 and 50, Tables 77 to 87 and 153).
 * Not modelled: the time that the loops take to catch, and the gating against copy protection.
 */
import type { Circuit } from "@tv/sim";
import { lineStandard } from "@tv/video";
import type { BusInterface } from "../bus-interface.js";
import { isVideoRate } from "../dsp/streams.js";
import { latest } from "../latest.js";
import type { TvProcessorOptions } from "../options.js";
import type { Selection } from "../source-switch.js";
import type { Feed } from "../vision/vision-if.js";
import { FieldFinder, NO_LOCK, NOISY_DB, standardLines, type FieldLock } from "./field-finder.js";
import type { LinePulses } from "./line-pulses.js";

/** The least ratios of signal to noise for identification, by STM. The first is the line loop's too. */
const IDENTIFIED_DB = [10, 20];
/** Table 151. */
const NOISE_STEPS_DB = [24, 27, 31];
const STANDARD_FIELDS = 15;
/** The share of a line's phase error that the loop takes up, at the currents of Table 153. */
export const LOOP_GAIN = { fast: 0.5, slow: 0.075 };
/** By FOA and FOB. */
const TIME_CONSTANTS = ["automatic", "slow", "automatic", "fast"] as const;

/** What the sync circuit has found in the present field. */
export interface SyncState {
  /** The standard of the selected signal, or 0 without one. */
  lines: 625 | 525 | 0;
  /** The standard that was last detected. */
  lastLines: 625 | 525;
  /** The selected signal's ratio to all of its noise. */
  noiseDb: number;
  /** Fields in a row with the standard count of lines. */
  standardFields: number;
  /** For a signal of samples. */
  lock: FieldLock;
  /** The rate of those samples, or 0. */
  rate: number;
}

/** The ratio of a signal to two noises together. */
function together(firstDb: number, secondDb: number): number {
  return -10 * Math.log10(10 ** (-firstDb / 10) + 10 ** (-secondDb / 10));
}

export class Sync {
  readonly state: SyncState;
  readonly #bus: BusInterface;
  readonly #options: TvProcessorOptions;
  readonly #finder = latest((rate: number) => new FieldFinder(rate));
  readonly #identifier = latest((rate: number) => new FieldFinder(rate));

  constructor(circuit: Circuit, bus: BusInterface, options: TvProcessorOptions) {
    this.#bus = bus;
    this.#options = options;
    this.state = circuit.keep<SyncState>("tv-processor sync", {
      lines: 0,
      lastLines: options.raster.standard.lines,
      noiseDb: -Infinity,
      standardFields: 0,
      lock: { ...NO_LOCK },
      rate: 0,
    });
  }

  get loopGain(): number {
    const mode = TIME_CONSTANTS[this.#bus.settings.SYNC_0.FO];
    const slow = mode === "slow" || (mode === "automatic" && this.state.noiseDb < NOISY_DB);
    return slow ? LOOP_GAIN.slow : LOOP_GAIN.fast;
  }

  /** Whether the line loop chases noise when it has no signal, which shakes the OSD. */
  get chasesNoise(): boolean {
    const { POC, VID, FO } = this.#bus.settings.SYNC_0;
    const { IFI, SL } = this.#bus.status.STATUS_0;
    return !POC && !SL && (VID === 1 || IFI === 1 || TIME_CONSTANTS[FO] === "fast");
  }

  /** Locks to the selected signal. Returns the lines that it measured, if the signal is samples. */
  startField(seconds: number, selected: Selection, vision: { readonly output: Feed }): LinePulses | undefined {
    const { settings, status } = this.#bus;
    const { state } = this;
    const pulses = this.#measure(seconds, selected);
    const identifiedDb =
      settings.SYNC_0.VIM || selected.source === "cvbs1" ? state.noiseDb : this.#ratio(seconds, vision.output);
    status.STATUS_0.IFI = Number(identifiedDb >= IDENTIFIED_DB[settings.VISION_IF_0.STM]);
    status.STATUS_4.SN = NOISE_STEPS_DB.filter((step) => state.noiseDb >= step).length;

    const component = settings.CONTROL_1.SOY ? this.#options.insertion?.()?.signal.standard.lines : undefined;
    const lines = settings.SYNC_0.POC ? 0 : settings.CONTROL_1.SOY ? (component ?? 0) : state.lines;
    const scanned = this.#scannedLines(lines);
    const counted = state.rate && !component ? 2 * state.lock.lines : lines;
    const standard = lines > 0 && counted === scanned && !settings.SYNC_1.NCIN;
    state.standardFields = standard ? Math.min(STANDARD_FIELDS, state.standardFields + 1) : 0;
    state.lastLines = lines || state.lastLines;
    status.STATUS_0.SL = Number(lines > 0);
    status.STATUS_1.FSI = Number(scanned === 525);
    status.STATUS_1.IVW = Number(state.standardFields === STANDARD_FIELDS);
    // In stand-by nothing is scanned, so the controller's own video input keeps its standard.
    if (lines || settings.SYNC_0.STB) this.#options.raster.lockTo(lineStandard(scanned));
    return pulses;
  }

  /** Table 85. */
  #scannedLines(detected: 625 | 525 | 0): 625 | 525 {
    const { FORF, FORS } = this.#bus.settings.SYNC_1;
    if (!FORF) return FORS ? 525 : detected || 525;
    return detected || (FORS ? 625 : this.state.lastLines);
  }

  #measure(seconds: number, { signal, snowDb }: Feed): LinePulses | undefined {
    const { state } = this;
    let pulses: LinePulses | undefined;
    if (signal?.depth === "composite") {
      const { rate } = signal;
      const finder = this.#finder(rate);
      finder.fixedSlicing = this.#bus.settings.SYNC_1.FSL === 1;
      const odd = this.#options.raster.field % 2 === 1;
      const found = finder.find(signal, seconds * rate, odd, state.rate === rate ? state.lock : NO_LOCK);
      pulses = found?.pulses;
      Object.assign(state.lock, found?.lock ?? NO_LOCK);
      state.rate = found ? rate : 0;
      state.lines = standardLines(state.lock, rate);
      state.noiseDb = pulses ? together(pulses.noiseDb, snowDb) : -Infinity;
    } else {
      state.rate = 0;
      state.lines = signal?.standard.lines ?? 0;
      state.noiseDb = signal ? snowDb : -Infinity;
    }
    if (!(state.noiseDb >= IDENTIFIED_DB[0])) state.lines = 0;
    return pulses;
  }

  /** The ratio of signal to noise of a signal that is not selected. */
  #ratio(seconds: number, { signal, snowDb }: Feed): number {
    if (signal?.depth !== "composite") return signal ? snowDb : -Infinity;
    const pulses = isVideoRate(signal) ? this.#identifier(signal.rate).lines(signal, seconds * signal.rate) : undefined;
    return pulses ? together(pulses.noiseDb, snowDb) : -Infinity;
  }
}
