/**
 * The chrominance demodulators (TDA955x data sheet, "Colour decoder" and the characteristics of its filters).
 * Each turns one line, resampled to pixels, into U and V before the delay line.
 */
import { SECAM, YUV } from "@tv/video";
import { gainOf } from "../dac.js";
import { Filter, shift, slope, TURN, type Complex } from "../dsp/filters.js";
import { at, type Floats, type Workspace } from "../dsp/kernels.js";
import { latest } from "../latest.js";
import { WIDTH } from "../picture/planes.js";
import { ColourIdentifier, Gate, NOMINAL_BURST, phasors, type Lines } from "./bursts.js";
import type { ColourStandard } from "./standards.js";

/** Pixels of a resampled line before the active part. */
export const LEAD = 96;
export const FILTER_REACH = 14;

/** How the chrominance is decoded. */
export interface ChromaSettings {
  readonly standard: ColourStandard;
  /** The band-pass is centred at 1.1 times the subcarrier. */
  readonly raisedBand: boolean;
  readonly limited: boolean;
}

/** The lines of a field, and what scales them. */
export interface ChromaField extends Lines {
  readonly pixelRate: number;
  /** From black to white, in the samples' own units. */
  readonly white: number;
}

/** A bell that is 3 dB down at `halfWidthHz` from its centre. */
export function bell(offsetHz: number, halfWidthHz: number): number {
  return Math.SQRT1_2 ** ((offsetHz / halfWidthHz) ** 2);
}

const CHROMA_HALF_WIDTH_HZ = 650e3;
const BAND_PASS_Q = 3;
const RAISED_BAND = 1.1;
const ACC_GAIN = { least: gainOf(-6), most: gainOf(20) };
const ACL_BURSTS = 3;
/** The reference follows the bursts of the lines around; these weights cancel PAL's swing. */
const REFERENCE_WEIGHTS = [1, 2, 2, 2, 2, 2, 1];

/** PAL and NTSC. */
export class QuadratureDemodulator {
  readonly bandPass: Filter;
  readonly #workspace: Workspace;
  readonly #rate: number;
  readonly #gate = latest((hz: number) => new Gate(this.#rate, hz));
  readonly #bursts;
  readonly #references;
  readonly #powers: Float64Array;
  #lines = 0;
  #turnsASample = 0;
  #turnsAPixel = 0;
  #gain = 0;
  #limit = 0;
  #alternates = false;

  constructor(workspace: Workspace, rate: number, mostLines: number) {
    this.#workspace = workspace;
    this.#rate = rate;
    this.bandPass = new Filter(workspace, FILTER_REACH);
    this.#bursts = phasors(mostLines);
    this.#references = phasors(mostLines);
    this.#powers = new Float64Array(mostLines);
  }

  startField(field: ChromaField, { standard, raisedBand, limited }: ChromaSettings): void {
    this.#design(standard.hz, raisedBand, field.pixelRate);
    this.#gate(standard.hz).measure(field.samples, field.edges, this.#bursts);
    this.#lines = field.edges.length;
    this.#alternates = standard.modulation === "pal";
    this.#turnsASample = standard.hz / this.#rate;
    this.#turnsAPixel = standard.hz / field.pixelRate;
    const nominal = NOMINAL_BURST * field.depth;
    this.#followBursts();
    const burst = this.#medianBurst() * (this.#alternates ? Math.SQRT2 : 1);
    this.#gain = Math.min(ACC_GAIN.most, Math.max(ACC_GAIN.least, nominal / burst)) / field.white;
    this.#limit = limited ? (ACL_BURSTS * nominal) / field.white : 0;
  }

  /** `position` is the sample at which the line's first active pixel lies. */
  demodulate(pixels: Floats, line: number, position: number, u: Floats, v: Floats): void {
    this.bandPass.real.apply(pixels, LEAD, u);
    this.bandPass.imaginary.apply(pixels, LEAD, v);
    this.detect(line, position, u, v);
  }

  /** Turns what the band-pass gives into U and V. */
  detect(line: number, position: number, u: Floats, v: Floats): void {
    const { run } = this.#workspace;
    const x = this.#references.real[line];
    const y = this.#references.imaginary[line];
    const phase = -position * this.#turnsASample - Math.atan2(y, x) / TURN;
    const inverted = this.#alternates && this.#bursts.imaginary[line] * x > this.#bursts.real[line] * y;
    shift(this.#workspace, u, v, WIDTH, phase, -this.#turnsAPixel, -this.#gain, inverted ? -1 : 1);
    if (this.#limit) run.limit(at(u), at(v), WIDTH, this.#limit);
  }

  /** Sets each line's reference. */
  #followBursts(): void {
    const { real, imaginary } = this.#references;
    const span = REFERENCE_WEIGHTS.length;
    for (let line = 0; line < this.#lines; line++) {
      const first = Math.max(0, Math.min(line - (span >> 1), this.#lines - span));
      real[line] = imaginary[line] = 0;
      for (let index = 0; index < span; index++) {
        real[line] += REFERENCE_WEIGHTS[index] * this.#bursts.real[first + index];
        imaginary[line] += REFERENCE_WEIGHTS[index] * this.#bursts.imaginary[first + index];
      }
    }
  }

  /** The median amplitude of the references, which lines without a burst leave alone. */
  #medianBurst(): number {
    const { real, imaginary } = this.#references;
    const powers = this.#powers.subarray(0, this.#lines);
    for (let line = 0; line < powers.length; line++) powers[line] = real[line] ** 2 + imaginary[line] ** 2;
    return Math.sqrt(powers.sort()[this.#lines >> 1]) / REFERENCE_WEIGHTS.reduce((a, b) => a + b);
  }

  readonly #design = latest((hz: number, raised: boolean, pixelRate: number) => {
    const tuned = (at: number, centreHz: number): number =>
      1 / Math.hypot(1, BAND_PASS_Q * (at / centreHz - centreHz / at));
    const tilt = (at: number): number => (raised ? tuned(at, RAISED_BAND * hz) / tuned(at, hz) : 1);
    this.bandPass.design(pixelRate, {
      fromHz: hz - 4 * CHROMA_HALF_WIDTH_HZ,
      toHz: hz + 4 * CHROMA_HALF_WIDTH_HZ,
      gain: (at) => (bell(at - hz, CHROMA_HALF_WIDTH_HZ) * tilt(at)) / tilt(hz),
    });
  });
}

/** The cloche rings for some microseconds. */
const CLOCHE_MEMORY = 56;
/** The demodulator starts on the back porch, so that its de-emphasis has settled when the picture starts. */
const RUN_IN = 32;
const SECAM_BAND_HZ = { pass: 0.65e6, stop: 1.7e6 };
const SECAM_SMOOTHING_HZ = 1e6;
const SMOOTHING_REACH = 6;

/** The inverse of the sender's bell filter. */
function cloche(hz: number): Complex {
  const { centreHz, zeroQ, poleQ } = SECAM.bell;
  const detuning = hz / centreHz - centreHz / hz;
  const gain = slope(Math.abs(hz - centreHz), SECAM_BAND_HZ.stop, SECAM_BAND_HZ.pass) / (1 + (zeroQ * detuning) ** 2);
  return [gain * (1 + zeroQ * poleQ * detuning ** 2), gain * (poleQ - zeroQ) * detuning];
}

export class SecamDemodulator {
  readonly #workspace: Workspace;
  readonly #identifier: ColourIdentifier;
  readonly #cloche: Filter;
  readonly #smoothing: Filter;
  readonly #real: Floats;
  readonly #imaginary: Floats;
  readonly #frequency: Floats;
  #pixelRate = 0;
  #firstIsRed = false;

  constructor(workspace: Workspace, rate: number) {
    const length = RUN_IN + WIDTH + 16;
    this.#workspace = workspace;
    this.#identifier = new ColourIdentifier(rate);
    this.#cloche = new Filter(workspace, CLOCHE_MEMORY, FILTER_REACH);
    this.#smoothing = new Filter(workspace, SMOOTHING_REACH);
    this.#real = workspace.floats(length);
    this.#imaginary = workspace.floats(length);
    this.#frequency = workspace.floats(length);
  }

  startField(field: ChromaField): void {
    const [even, odd] = this.#identifier.secamOffsets(field);
    this.#firstIsRed = even > odd;
    this.#pixelRate = field.pixelRate;
    this.#design(field.pixelRate);
  }

  /** Gives the line's own colour difference twice over and the other as 0, so that the delay line's mean has both. */
  demodulate(pixels: Floats, line: number, _position: number, u: Floats, v: Floats): void {
    const { run } = this.#workspace;
    const [real, imaginary, frequency] = [this.#real, this.#imaginary, this.#frequency];
    const { length } = frequency;
    const rate = this.#pixelRate;
    const red = (line % 2 === 0) === this.#firstIsRed;
    const { restHz, deviationHz, gain } = red ? SECAM.red : SECAM.blue;
    const { zeroHz, poleHz } = SECAM.preEmphasis;
    this.#cloche.real.apply(pixels, LEAD - RUN_IN, real);
    this.#cloche.imaginary.apply(pixels, LEAD - RUN_IN, imaginary);
    shift(this.#workspace, real, imaginary, length, 0, -restHz / rate);
    run.discriminate(at(real), at(imaginary), at(frequency), length);
    run.deemphasise(at(frequency), length, 1 - Math.exp((-TURN * zeroHz) / rate), zeroHz / poleHz, 0);
    const own = red ? v : u;
    const scale = (2 * (red ? YUV.v : YUV.u) * rate) / (TURN * deviationHz * gain);
    this.#smoothing.real.apply(frequency, RUN_IN, own, WIDTH, scale);
    (red ? u : v).fill(0);
  }

  readonly #design = latest((pixelRate: number) => {
    const { centreHz } = SECAM.bell;
    const band = { fromHz: centreHz - SECAM_BAND_HZ.stop, toHz: centreHz + SECAM_BAND_HZ.stop };
    this.#cloche.design(pixelRate, { ...band, gain: cloche });
    this.#smoothing.design(
      pixelRate,
      { fromHz: 0, toHz: pixelRate / 2, gain: (hz) => bell(hz, SECAM_SMOOTHING_HZ) },
      1,
    );
  });
}
