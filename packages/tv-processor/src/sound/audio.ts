/**
 * The audio switch, automatic volume levelling and the volume control (TDA955x data sheet, "Audio circuit and input
 * signal selection", Tables 62, 72, 75, 109, 121 and 123, notes 23 and 28). A field's sound is made at its end, with the
 * settings of that moment, and only while someone listens.
 */
import { Listeners, type Circuit } from "@tv/sim";
import type { SampleStream } from "@tv/video";
import { DAC_MIDDLE, DAC_TOP, gainOf, valueOf, type Curve } from "../dac.js";
import { readPadded } from "../dsp/streams.js";
import type { TvProcessorOptions } from "../options.js";
import type { Settings } from "../registers.js";
import { AUDIO_PIECE, AUDIO_RATE } from "./demodulator.js";
import type { SoundFrontEnd } from "./front-end.js";

/** The volts at an audio pin that a sample of 1 stands for. */
export const AUDIO_FULL_SCALE_VOLTS = 4;

const VOLUME_DB: Curve = [
  [0, -80],
  [8, -48],
  [DAC_MIDDLE, -18],
  [DAC_TOP, 0],
];
const AMPLIFIER_DB = 9;
/** AVL holds a peak of 300 mV RMS. It attacks at once, and recovers slowly. */
const AVL = { volts: 0.3 * Math.SQRT2, most: gainOf(6), least: gainOf(-14), recovery: gainOf(3 / AUDIO_RATE) };

export class Audio {
  /** The volume-controlled output. */
  readonly output = new Listeners<Float32Array>();
  /** The de-emphasis pin. */
  readonly frontEndOutput = new Listeners<Float32Array>();
  readonly #settings: Settings;
  readonly #options: TvProcessorOptions;
  readonly #frontEnd: SoundFrontEnd;
  readonly #state: { next: number; avlGain: number };
  readonly #internal = new Float32Array(AUDIO_PIECE);
  readonly #selected = new Float32Array(AUDIO_PIECE);
  readonly #pin = new Float32Array(AUDIO_PIECE);
  #external = new Float32Array(0);

  constructor(circuit: Circuit, settings: Settings, options: TvProcessorOptions, frontEnd: SoundFrontEnd) {
    this.#settings = settings;
    this.#options = options;
    this.#frontEnd = frontEnd;
    const next = Math.round((circuit.clock.now / circuit.clock.hz) * AUDIO_RATE);
    this.#state = circuit.keep("tv-processor audio", { next, avlGain: 1 });
  }

  /** Makes the sound up to a time. It is silence unless the set is `running`. */
  playTo(seconds: number, running: boolean): void {
    const state = this.#state;
    const end = Math.round(seconds * AUDIO_RATE);
    while (state.next < end && (this.output.any || this.frontEndOutput.any)) {
      const count = Math.min(AUDIO_PIECE, end - state.next);
      this.#play(state.next, count, running);
      state.next += count;
    }
    state.next = end;
  }

  #play(first: number, count: number, running: boolean): void {
    const { SOUND_0, SOUND_1, AV_SWITCH_0, AV_SWITCH_1, VISION_IF_0, VISION_IF_1, VOLUME } = this.#settings;
    const internal = this.#internal.subarray(0, count).fill(0);
    const selected = this.#selected.subarray(0, count).fill(0);
    if (running) {
      this.#frontEnd.read(first, internal);
      const injected = this.#options.deemphasis?.();
      if (injected) this.#addExternal(injected, first, internal);
      const input = SOUND_1.ADX2 ? this.#options.audio2?.() : SOUND_1.ADX3 ? this.#options.audio3?.() : undefined;
      if (input) this.#addExternal(input, first, selected);
      else if (!SOUND_1.ADX2 && !SOUND_1.ADX3) selected.set(internal);
    }
    const carriesQss = this.#frontEnd.kind === "am" && AV_SWITCH_0.CMB !== 0 && !SOUND_0.AM;
    this.#send(this.frontEndOutput, AV_SWITCH_1.E2D && !VISION_IF_0.MOD ? selected : internal, carriesQss ? 0 : 1);
    const hasCapacitor = !this.#options.version.eastWest || (AV_SWITCH_0.CMB === 0 && !VISION_IF_1.SIF);
    if (SOUND_1.AVL && hasCapacitor) this.#level(selected);
    this.#send(this.output, selected, gainOf(AMPLIFIER_DB + valueOf(VOLUME_DB, VOLUME.A)));
  }

  #send(listeners: Listeners<Float32Array>, volts: Float32Array, gain: number): void {
    if (!listeners.any) return;
    const pin = this.#pin.subarray(0, volts.length);
    for (let index = 0; index < pin.length; index++) {
      pin[index] = Math.max(-1, Math.min(1, (volts[index] * gain) / AUDIO_FULL_SCALE_VOLTS));
    }
    listeners.call(pin);
  }

  #level(volts: Float32Array): void {
    const state = this.#state;
    for (let index = 0; index < volts.length; index++) {
      const wanted = Math.min(state.avlGain * AVL.recovery, AVL.most, AVL.volts / Math.abs(volts[index]));
      state.avlGain = Math.max(AVL.least, wanted);
      volts[index] *= state.avlGain;
    }
  }

  /** Adds an input of any rate, with straight lines between its samples. */
  #addExternal(input: SampleStream, first: number, into: Float32Array): void {
    const step = input.rate / AUDIO_RATE;
    const origin = Math.floor(first * step);
    const length = Math.ceil(into.length * step) + 2;
    if (this.#external.length < length) this.#external = new Float32Array(length);
    const samples = this.#external.subarray(0, length);
    readPadded(input, origin, samples);
    for (let index = 0; index < into.length; index++) {
      const position = (first + index) * step - origin;
      const before = Math.floor(position);
      into[index] += samples[before] + (position - before) * (samples[before + 1] - samples[before]) || 0;
    }
  }
}
