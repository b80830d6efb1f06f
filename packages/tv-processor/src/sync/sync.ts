/**
 * Video identification, the noise detector and the first line loop (TDA955x data sheet, "Synchronisation circuit",
 * notes 44 and 45, Tables 77 to 87 and 153).
 * Not modelled: the time that the line loop takes to catch, and its gating against copy protection.
 */
import type { Circuit } from "@tv/sim";
import { lineStandard } from "@tv/video";
import type { BusInterface } from "../bus-interface.js";
import { isVideoRate } from "../dsp/streams.js";
import { latest } from "../latest.js";
import type { TvProcessorOptions } from "../options.js";
import { CONTROL_REGISTERS } from "../registers.js";
import type { Selection } from "../source-switch.js";
import type { Feed } from "../vision/vision-if.js";
import { FieldFinder, NO_LOCK, NOISY_DB, standardLines, type FieldLock } from "./field-finder.js";
import { atFixedGain, type LinePulses } from "./line-pulses.js";
import { SEARCH_WINDOW, VerticalDivider } from "./vertical-divider.js";

/** The least ratios of signal to noise for identification, by STM. The first is the line loop's too. */
const IDENTIFIED_DB = [10, 20];
/** Table 151. */
const NOISE_STEPS_DB = [24, 27, 31];
/** H.3.4. */
const NOISE_HYSTERESIS_DB = 3;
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
  /** The noise detector's output. */
  noisy: boolean;
  /** The signal's fields are out of step with the scan. */
  rolling: boolean;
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
  readonly #divider: VerticalDivider;
  readonly #finder = latest((rate: number) => new FieldFinder(rate));
  readonly #identifier = latest((rate: number) => new FieldFinder(rate));

  constructor(circuit: Circuit, bus: BusInterface, options: TvProcessorOptions) {
    const { lines } = options.raster.standard;
    this.#bus = bus;
    this.#options = options;
    this.#divider = new VerticalDivider(circuit, lines);
    this.state = circuit.keep<SyncState>("tv-processor sync", {
      lines: 0,
      lastLines: lines,
      noiseDb: -Infinity,
      noisy: false,
      rolling: false,
      lock: { ...NO_LOCK },
      rate: 0,
    });
    bus.controlSpace.observe(CONTROL_REGISTERS.SYNC_1.address, { written: () => this.#reportDivider() });
  }

  get loopGain(): number {
    const mode = TIME_CONSTANTS[this.#bus.settings.SYNC_0.FO];
    return mode === "slow" || (mode === "automatic" && this.state.noisy) ? LOOP_GAIN.slow : LOOP_GAIN.fast;
  }

  /** Whether the line loop chases noise when it has no signal, which shakes the OSD. */
  get chasesNoise(): boolean {
    return this.#loopIsClosed && !this.#bus.status.STATUS_0.SL;
  }

  /** Locks to the selected signal. Returns the lines that it measured, if the signal is samples. */
  startField(seconds: number, selected: Selection, vision: { readonly output: Feed }): LinePulses | undefined {
    const { settings, status } = this.#bus;
    const { state } = this;
    const { pulses, fieldLines } = this.#measure(seconds, selected);
    const onSelected = settings.SYNC_0.VIM || selected.source === "cvbs1";
    this.#reportIdentified(onSelected ? state.noiseDb : this.#ratio(seconds, vision.output, false));
    status.STATUS_4.SN = NOISE_STEPS_DB.filter((step) => state.noiseDb >= step).length;

    const onY = settings.CONTROL_1.SOY === 1;
    const offered = onY ? (this.#options.insertion?.()?.signal.standard.lines ?? 0) : state.lines;
    const lines = this.#loopIsClosed ? offered : 0;
    const pulse = lines && (onY ? lines / 2 : fieldLines);
    this.#divider.count(pulse);
    this.#reportDivider();
    const scanned = this.#scannedLines(lines);
    state.rolling = offered > 0 && (offered !== scanned || !(this.#divider.held || this.#inSearchWindow(pulse)));
    state.lastLines = lines || state.lastLines;
    status.STATUS_0.SL = Number(lines > 0);
    status.STATUS_1.FSI = Number(scanned === 525);
    // In stand-by nothing is scanned, so the controller's own video input keeps its standard.
    if (lines || settings.SYNC_0.STB) this.#options.raster.lockTo(lineStandard(scanned));
    return pulses;
  }

  /** Identification alone, between two fields. `tuner` is what the vision IF gives by now. */
  identify(seconds: number, selected: Selection, tuner: Feed, retuned: boolean): void {
    const { settings, status } = this.#bus;
    const external = settings.SYNC_0.VIM === 1 && selected.source !== "cvbs1";
    const feed = external ? selected : tuner;
    // Samples that were identified as the field began are not measured again.
    if (status.STATUS_0.IFI && feed.signal?.depth === "composite" && !retuned) return;
    this.#reportIdentified(this.#ratio(seconds, feed, external));
  }

  /** Table 153: without a signal that is identified the loop opens, unless VID or the fast mode keeps it closed. */
  get #loopIsClosed(): boolean {
    const { POC, VID, FO } = this.#bus.settings.SYNC_0;
    return !POC && (VID === 1 || this.#bus.status.STATUS_0.IFI === 1 || TIME_CONSTANTS[FO] === "fast");
  }

  #reportIdentified(noiseDb: number): void {
    const { settings, status } = this.#bus;
    status.STATUS_0.IFI = Number(noiseDb >= IDENTIFIED_DB[settings.VISION_IF_0.STM]);
  }

  /** NCIN sends the divider back to its search window, and so does forcing 60 Hz on 50. */
  #reportDivider(): void {
    const { NCIN, FORF, FORS } = this.#bus.settings.SYNC_1;
    if (NCIN || (!FORF && FORS && this.#divider.held === 625)) this.#divider.search();
    this.#bus.status.STATUS_1.IVW = Number(this.#divider.isStandard);
  }

  #inSearchWindow(fieldLines: number): boolean {
    const inserting = this.#bus.settings.CONTROL_0.IE2 && this.#options.insertion?.()?.fastBlanking;
    return fieldLines >= (inserting ? SEARCH_WINDOW.fromWithRgb : SEARCH_WINDOW.from) && fieldLines <= SEARCH_WINDOW.to;
  }

  /** Table 85. */
  #scannedLines(detected: 625 | 525 | 0): 625 | 525 {
    const { FORF, FORS } = this.#bus.settings.SYNC_1;
    const followed = this.#divider.held || detected;
    if (!FORF) return FORS ? 525 : followed || 525;
    return followed || (FORS ? 625 : this.state.lastLines);
  }

  /** `fieldLines` counts from the last vertical pulse to this field's, and is 0 without one. */
  #measure(seconds: number, { signal, snowDb, source }: Selection): { pulses?: LinePulses; fieldLines: number } {
    const { state } = this;
    const noisyBelowDb = NOISY_DB + (state.noisy ? NOISE_HYSTERESIS_DB : 0);
    let pulses: LinePulses | undefined;
    let fieldLines: number;
    if (signal?.depth === "composite") {
      const { rate } = signal;
      const finder = this.#finder(rate);
      finder.noisyBelowDb = this.#bus.settings.SYNC_1.FSL ? -Infinity : noisyBelowDb;
      finder.coasts = this.#divider.held > 0;
      const odd = this.#options.raster.field % 2 === 1;
      const found = finder.find(signal, seconds * rate, odd, state.rate === rate ? state.lock : NO_LOCK);
      pulses = found && (source === "cvbs1" ? found.pulses : atFixedGain(found.pulses));
      fieldLines = found?.counted ? found.lock.lines : 0;
      Object.assign(state.lock, found?.lock ?? NO_LOCK);
      state.rate = found ? rate : 0;
      state.lines = standardLines(state.lock, rate);
      state.noiseDb = pulses ? together(pulses.noiseDb, snowDb) : -Infinity;
    } else {
      state.rate = 0;
      state.lines = signal?.standard.lines ?? 0;
      state.noiseDb = signal ? snowDb : -Infinity;
      fieldLines = state.lines / 2;
    }
    if (!(state.noiseDb >= IDENTIFIED_DB[0])) state.lines = 0;
    state.noisy = state.lines > 0 && state.noiseDb < noisyBelowDb;
    return { pulses, fieldLines };
  }

  /** The ratio of signal to noise of a signal that the line loop has not measured. */
  #ratio(seconds: number, { signal, snowDb }: Feed, fixedGain: boolean): number {
    if (signal?.depth !== "composite") return signal ? snowDb : -Infinity;
    const pulses = isVideoRate(signal) ? this.#identifier(signal.rate).lines(signal, seconds * signal.rate) : undefined;
    return pulses ? together((fixedGain ? atFixedGain(pulses) : pulses).noiseDb, snowDb) : -Infinity;
  }
}
