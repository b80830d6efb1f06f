/** Picks one narrow band out of IQ samples: a mixer, a low-pass filter and a lower rate. */
import type { IqSignal } from "@tv/video";
import { Resampler, shift } from "../dsp/filters.js";
import { at, type Floats, Workspace } from "../dsp/kernels.js";
import { readPadded } from "../dsp/streams.js";

/** Reads IQ samples as two planes, moved down in frequency. The mixer's phase depends on position alone. */
export class Mixer {
  readonly real: Floats;
  readonly imaginary: Floats;
  readonly #workspace: Workspace;
  readonly #pairs: Floats;

  constructor(workspace: Workspace, length: number) {
    this.#workspace = workspace;
    this.#pairs = workspace.floats(2 * length);
    this.real = workspace.floats(length);
    this.imaginary = workspace.floats(length);
  }

  /** Returns how many samples came before the end of the signal. */
  read(signal: IqSignal, start: number, hz: number): number {
    const { real, imaginary } = this;
    const count = readPadded(signal, start, this.#pairs, 2);
    this.#workspace.run.split(at(this.#pairs), at(real), at(imaginary), real.length);
    this.#workspace.run.unwrap(at(real), real.length);
    const step = -hz / signal.rate;
    if (hz) shift(this.#workspace, real, imaginary, real.length, start * step, step);
    return count;
  }
}

export interface Band {
  /** Samples a second of the output. */
  readonly rate: number;
  /** Where the gain is a half, on either side of the centre. */
  readonly halfWidthHz: number;
  /** The length of the filter, in samples of the output. */
  readonly span: number;
  /** The most samples that are read at once. */
  readonly length: number;
}

/** The mixer's oscillator is set afresh this often, in samples of the input, before its rounding errors add up. */
const PIECE = 8192;

export class Baseband {
  readonly workspace: Workspace;
  readonly real: Floats;
  readonly imaginary: Floats;
  readonly #mixer: Mixer;
  readonly #filter: Resampler;
  readonly #step: number;
  readonly #outputsAPiece: number;

  constructor(inputRate: number, { rate, halfWidthHz, span, length }: Band) {
    const step = inputRate / rate;
    const workspace = new Workspace(4 * length);
    this.workspace = workspace;
    this.#step = step;
    this.#outputsAPiece = 4 * Math.ceil(PIECE / step / 4);
    const cutoff = Math.min(0.5, halfWidthHz / inputRate);
    this.#filter = new Resampler(workspace, { cutoff, span: span * step, beta: 7, phaseBits: 4 });
    this.#mixer = new Mixer(workspace, Math.ceil(this.#outputsAPiece * step) + 2 * this.#filter.reach + 2);
    this.real = workspace.floats(length);
    this.imaginary = workspace.floats(length);
  }

  /** Fills the planes with the band around `hz`. `first` counts samples of the output since the signal began. */
  read(signal: IqSignal, hz: number, first: number, length: number): void {
    const mixer = this.#mixer;
    for (let done = 0; done < length; done += this.#outputsAPiece) {
      const count = Math.min(this.#outputsAPiece, length - done);
      const position = (first + done) * this.#step;
      const start = Math.floor(position) - this.#filter.reach;
      mixer.read(signal, start, hz);
      this.#filter.read(mixer.real, position - start, this.#step, this.real, done, count);
      this.#filter.read(mixer.imaginary, position - start, this.#step, this.imaginary, done, count);
    }
  }
}

/** The mean frequency of a complex signal in turns a sample, from the angle between samples `lag` apart. */
export function meanFrequency({ real, imaginary }: Baseband, length: number, lag = 1, estimate = 0): number {
  let x = 0;
  let y = 0;
  for (let index = lag; index < length; index++) {
    x += real[index] * real[index - lag] + imaginary[index] * imaginary[index - lag];
    y += imaginary[index] * real[index - lag] - real[index] * imaginary[index - lag];
  }
  const turns = Math.atan2(y, x) / (2 * Math.PI);
  return (turns + Math.round(estimate * lag - turns)) / lag || 0;
}

/** The magnitude of the band's first samples. */
export function envelope({ real, imaginary }: Baseband, length: number, into: Float32Array): Float32Array {
  for (let index = 0; index < length; index++) into[index] = Math.sqrt(real[index] ** 2 + imaginary[index] ** 2);
  return into;
}

/** A band that holds one sound carrier. */
export const SOUND_BAND = { rate: 384e3, halfWidthHz: 150e3, span: 8 };
/** The weakest sound carrier, against the mean of the vision carrier. */
export const LEAST_SOUND = 0.02;
/** A few lines are looked at. A carrier's envelope never dips far, as that of video and of noise does. */
const STEADY = { length: 128, dip: 0.4, mostDips: 2 };

/** Tells a sound carrier from whatever else may lie at its frequency. */
export class SoundCarrierDetector {
  readonly #band: Baseband;
  readonly #envelope = new Float32Array(STEADY.length);

  constructor(rate: number) {
    this.#band = new Baseband(rate, { ...SOUND_BAND, length: STEADY.length });
  }

  /** How far above `hz` a steady carrier of at least some amplitude lies, if there is one. */
  offset(signal: IqSignal, hz: number, seconds: number, leastAmplitude: number): number | undefined {
    const { length } = STEADY;
    this.#band.read(signal, hz, Math.round(seconds * SOUND_BAND.rate) + SOUND_BAND.span, length);
    const levels = envelope(this.#band, length, this.#envelope);
    const mean = levels.reduce((a, b) => a + b) / length;
    const dips = levels.reduce((count, level) => count + Number(level < STEADY.dip * mean), 0);
    const steady = mean > leastAmplitude && dips <= STEADY.mostDips;
    return steady ? meanFrequency(this.#band, length) * SOUND_BAND.rate : undefined;
  }
}
