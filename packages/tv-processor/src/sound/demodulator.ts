/**
 * The narrow-band FM demodulator and the AM demodulator, on IQ samples (TDA955x data sheet, "FM demodulator" and
 * "QSS Sound circuit"). A filter and a discriminator stand in for the PLL.
 */
import type { IqSignal } from "@tv/video";
import { Resampler, TURN } from "../dsp/filters.js";
import { at } from "../dsp/kernels.js";
import { Baseband, meanFrequency } from "../vision/baseband.js";

/** Samples a second of the sound that a processor gives. */
export const AUDIO_RATE = 48_000;
/** The most that are made at once. */
export const AUDIO_PIECE = 1024;

const OVERSAMPLING = 8;
const BAND_RATE = OVERSAMPLING * AUDIO_RATE;
/** The audio band ends below the line frequency, whose harmonics lie beside a sound carrier. */
const AUDIO_FILTER = { cutoff: 14_200 / BAND_RATE, span: 512, beta: 5, phaseBits: 1 };
const BAND = {
  rate: BAND_RATE,
  halfWidthHz: 150e3,
  span: 8,
  length: OVERSAMPLING * AUDIO_PIECE + 2 * AUDIO_FILTER.span,
};
/** The lock detector looks at a few lines. It wants an envelope that never dips far, as video and noise do. */
const LOCK = { samples: 128, dip: 0.4, mostDips: 2 };

export class SoundDemodulator {
  readonly #band: Baseband;
  readonly #detected: Float32Array;
  readonly #audio: Float32Array;
  readonly #filter: Resampler;

  constructor(rate: number) {
    this.#band = new Baseband(rate, BAND);
    const { workspace } = this.#band;
    this.#detected = workspace.floats(BAND.length);
    this.#audio = workspace.floats(AUDIO_PIECE);
    this.#filter = new Resampler(workspace, AUDIO_FILTER);
  }

  /** How far above `hz` a steady carrier of at least some amplitude lies, if there is one. */
  carrierOffset(signal: IqSignal, hz: number, seconds: number, leastAmplitude: number): number | undefined {
    this.#band.read(signal, hz, Math.round(seconds * BAND_RATE) + BAND.span, LOCK.samples);
    const envelope = this.#envelope(LOCK.samples).subarray(0, LOCK.samples);
    const mean = envelope.reduce((a, b) => a + b) / LOCK.samples;
    const dips = envelope.reduce((count, level) => count + Number(level < LOCK.dip * mean), 0);
    const locked = mean > leastAmplitude && dips <= LOCK.mostDips;
    return locked ? meanFrequency(this.#band, LOCK.samples) * BAND_RATE : undefined;
  }

  /** Fills `into` from audio sample `first` on: with the deviation in Hz for FM, and with the envelope for AM. */
  read(signal: IqSignal, hz: number, kind: "fm" | "am", first: number, into: Float32Array): void {
    const { workspace, real, imaginary } = this.#band;
    const { reach } = this.#filter;
    const length = OVERSAMPLING * into.length + 2 * reach;
    const detected = this.#detected;
    this.#band.read(signal, hz, OVERSAMPLING * first - reach, length + 1);
    if (kind === "am") this.#envelope(length);
    else workspace.run.discriminate(at(real), at(imaginary), at(detected), length);
    this.#filter.read(detected, reach, OVERSAMPLING, this.#audio, 0, into.length);
    const scale = kind === "am" ? 1 : BAND_RATE / TURN;
    for (let index = 0; index < into.length; index++) into[index] = this.#audio[index] * scale || 0;
  }

  #envelope(length: number): Float32Array {
    const { real, imaginary } = this.#band;
    for (let index = 0; index < length; index++)
      this.#detected[index] = Math.sqrt(real[index] ** 2 + imaginary[index] ** 2);
    return this.#detected;
  }
}
