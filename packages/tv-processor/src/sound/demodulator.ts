/**
 * The narrow-band FM demodulator and the AM demodulator, on IQ samples (TDA955x data sheet, "FM demodulator" and
 * "QSS Sound circuit"). A filter and a discriminator stand in for the PLL.
 */
import type { IqSignal } from "@tv/video";
import { Resampler, TURN } from "../dsp/filters.js";
import { at, type Floats } from "../dsp/kernels.js";
import { Baseband, envelope, SOUND_BAND } from "../vision/baseband.js";

/** Samples a second of the sound that a processor gives. */
export const AUDIO_RATE = 48_000;
/** The most that are made at once. */
export const AUDIO_PIECE = 1024;

const OVERSAMPLING = SOUND_BAND.rate / AUDIO_RATE;
/** The audio band ends below the line frequency, whose harmonics lie beside a sound carrier. */
const AUDIO_FILTER = { cutoff: 14_200 / SOUND_BAND.rate, span: 512, beta: 5, phaseBits: 1 };
const BAND = { ...SOUND_BAND, length: OVERSAMPLING * AUDIO_PIECE + 2 * AUDIO_FILTER.span };

export class SoundDemodulator {
  readonly #band: Baseband;
  readonly #detected: Floats;
  readonly #audio: Floats;
  readonly #filter: Resampler;

  constructor(rate: number) {
    this.#band = new Baseband(rate, BAND);
    const { workspace } = this.#band;
    this.#detected = workspace.floats(BAND.length);
    this.#audio = workspace.floats(AUDIO_PIECE);
    this.#filter = new Resampler(workspace, AUDIO_FILTER);
  }

  /** Fills `into` from audio sample `first` on: with the deviation in Hz for FM, and with the envelope for AM. */
  read(signal: IqSignal, hz: number, kind: "fm" | "am", first: number, into: Float32Array): void {
    const { workspace, real, imaginary } = this.#band;
    const { reach } = this.#filter;
    const length = OVERSAMPLING * into.length + 2 * reach;
    const detected = this.#detected;
    this.#band.read(signal, hz, OVERSAMPLING * first - reach, length + 1);
    if (kind === "am") envelope(this.#band, length, detected);
    else workspace.run.discriminate(at(real), at(imaginary), at(detected), length);
    this.#filter.read(detected, reach, OVERSAMPLING, this.#audio, 0, into.length);
    const scale = kind === "am" ? 1 : SOUND_BAND.rate / TURN;
    for (let index = 0; index < into.length; index++) into[index] = this.#audio[index] * scale || 0;
  }
}
