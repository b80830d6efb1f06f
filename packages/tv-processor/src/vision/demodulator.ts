/**
 * The synchronous vision demodulator, with the set's SAW filter and sound trap (TDA955x data sheet, "Vision IF
 * amplifier"). The Nyquist slope makes one sideband or two give the same video.
 */
import type { CompositeSignal, IqSignal } from "@tv/video";
import { Filter, shift, slope, TURN } from "../dsp/filters.js";
import { at, type Floats, Workspace } from "../dsp/kernels.js";
import { MICROSECOND } from "../dsp/streams.js";
import { latest } from "../latest.js";
import { Baseband, LEAST_SOUND, meanFrequency, Mixer, SoundCarrierDetector } from "./baseband.js";

/** How the demodulator is set. */
export interface Tuning {
  /** Where the vision carrier lies in the samples. */
  readonly carrierHz: number;
  readonly positive: boolean;
  /** How far the reference is turned from the carrier. */
  readonly phaseTurns: number;
  /** The frequency of the sound trap, and of all above it that is rejected. */
  readonly trapHz: number;
}

/** For the systems with their sound at 4.5 MHz, and for the others. */
const TRAP_HZ = { narrow: 4.5e6, wide: 5.5e6 };

const NYQUIST_HZ = 0.75e6;
const TRAP_SLOPE = { passHz: 0.65e6, stopHz: 0.2e6 };
const FILTER_REACH_SECONDS = 2 * MICROSECOND;
/** The carrier's phase is measured over each block. The normal one gives about the loop's natural frequency of 15 kHz. */
const BLOCK_SECONDS = { normal: 100 * MICROSECOND, fast: 25 * MICROSECOND };

/** IQ as composite video, at the levels of its modulation. Blocks are fixed in position, so any read gives the same. */
export class Demodulator implements CompositeSignal {
  readonly depth = "composite";
  readonly rate: number;
  readonly #signal: IqSignal;
  readonly #tuning: Tuning;
  readonly #workspace = new Workspace();
  readonly #reach: number;
  readonly #mixer: Mixer;
  readonly #video: Floats;
  readonly #quadrature: Floats;
  readonly #filter: Filter;

  /**
   * @param tuning - Read afresh at each use.
   * @param fast - The loop has its fast filter.
   */
  constructor(signal: IqSignal, tuning: Tuning, fast = false) {
    const length = Math.ceil(((fast ? BLOCK_SECONDS.fast : BLOCK_SECONDS.normal) * signal.rate) / 16) * 16;
    this.rate = signal.rate;
    this.#signal = signal;
    this.#tuning = tuning;
    this.#reach = Math.ceil((FILTER_REACH_SECONDS * signal.rate) / 2) * 2;
    this.#mixer = new Mixer(this.#workspace, length + 2 * this.#reach);
    this.#video = this.#workspace.floats(length);
    this.#quadrature = this.#workspace.floats(length);
    this.#filter = new Filter(this.#workspace, this.#reach);
  }

  get length(): number {
    return this.#signal.length;
  }

  read(start: number, into: Float32Array): number {
    const { carrierHz, positive, phaseTurns, trapHz } = this.#tuning;
    const size = this.#video.length;
    let done = 0;
    while (done < into.length) {
      const block = Math.floor((start + done) / size);
      const from = start + done - block * size;
      const count = this.#demodulate(block, carrierHz, positive, phaseTurns, trapHz);
      const to = Math.min(count, from + into.length - done);
      if (to <= from) break;
      into.set(this.#video.subarray(from, to), done);
      done += to - from;
    }
    return done;
  }

  readonly #filterFor = latest((trapHz: number) =>
    this.#filter.design(this.rate, {
      fromHz: -NYQUIST_HZ,
      toHz: trapHz,
      gain: (hz) =>
        slope(hz, -NYQUIST_HZ, NYQUIST_HZ) * slope(hz, trapHz - TRAP_SLOPE.stopHz, trapHz - TRAP_SLOPE.passHz),
    }),
  );

  /** Fills `#video` with a block, and returns how many of its samples there are. */
  readonly #demodulate = latest(
    (block: number, carrierHz: number, positive: boolean, turns: number, trapHz: number) => {
      const { run } = this.#workspace;
      const { real, imaginary } = this.#mixer;
      const video = this.#video;
      const count = this.#mixer.read(this.#signal, block * video.length - this.#reach, carrierHz);
      const phase = Math.atan2(run.sum(at(imaginary), real.length), run.sum(at(real), real.length)) / TURN;
      shift(this.#workspace, real, imaginary, real.length, turns - phase, 0);
      const filter = this.#filterFor(trapHz);
      filter.real.apply(real, this.#reach, video);
      filter.imaginary.apply(imaginary, this.#reach, this.#quadrature);
      const sign = positive ? 1 : -1;
      run.mix(at(video), sign, at(this.#quadrature), -sign, 0, at(video), video.length);
      return Math.min(video.length, count - this.#reach);
    },
  );
}

const CARRIER_BAND = { rate: 4e6, halfWidthHz: 1.6e6, span: 6, length: 2048 };
/** Each lag refines what the one before found. The last is a line, over which the video repeats. */
const CARRIER_LAGS = [1, 4, 16, 64, 256];
/** The share of the band's mean amplitude that must be steady carrier. */
const LEAST_COHERENCE = 0.4;

/** A channel in IQ samples. */
export interface Channel {
  /** The vision carrier's frequency, to the nearest 10 Hz, and its mean amplitude. */
  readonly carrierHz: number;
  readonly carrier: number;
  /** The sound trap that a set for this channel would have. */
  readonly trapHz: number;
}

export const NO_CHANNEL: Channel = { carrierHz: 0, carrier: 0, trapHz: TRAP_HZ.wide };

/** Finds the vision carrier in IQ samples of one rate. */
export class CarrierFinder {
  readonly #band: Baseband;
  readonly #sound: SoundCarrierDetector;

  constructor(rate: number) {
    this.#band = new Baseband(rate, CARRIER_BAND);
    this.#sound = new SoundCarrierDetector(rate);
  }

  find(signal: IqSignal, seconds: number): Channel {
    const band = this.#band;
    const { real, imaginary, workspace } = band;
    const { rate, length } = CARRIER_BAND;
    band.read(signal, 0, Math.round(seconds * rate), length);
    const turns = CARRIER_LAGS.reduce((estimate, lag) => meanFrequency(band, length, lag, estimate), 0);
    shift(workspace, real, imaginary, length, 0, -turns);
    const steady = Math.hypot(workspace.run.sum(at(real), length), workspace.run.sum(at(imaginary), length));
    let whole = 0;
    for (let index = 0; index < length; index++) whole += Math.sqrt(real[index] ** 2 + imaginary[index] ** 2);
    if (!(steady > LEAST_COHERENCE * whole)) return NO_CHANNEL;
    const carrierHz = Math.round((turns * rate) / 10) * 10;
    const carrier = steady / length;
    const near = this.#sound.offset(signal, carrierHz + TRAP_HZ.narrow, seconds, LEAST_SOUND * carrier) !== undefined;
    return { carrierHz, carrier, trapHz: near ? TRAP_HZ.narrow : TRAP_HZ.wide };
  }
}
