/**
 * Turns one field of composite samples into lines of Y, U and V: the first line loop, the clamp, the chroma trap and
 * the base-band delay line (TDA955x data sheet, "Chroma, luminance and feature processing" and "Colour decoder").
 */
import { COLOUR_SYSTEMS, lineStandard, type CompositeSignal, type LineStandard } from "@tv/video";
import { Filter, Resampler } from "../dsp/filters.js";
import { at, placed, type Floats, Workspace } from "../dsp/kernels.js";
import { MICROSECOND, readPadded } from "../dsp/streams.js";
import { latest } from "../latest.js";
import { MARGIN, pixelRate, WIDTH, type DecodedField, type Planes } from "../picture/planes.js";
import { standardLines, type FieldLock } from "../sync/field-finder.js";
import { backPorch, NOMINAL_LINE_SECONDS, phaseError } from "../sync/line-pulses.js";
import {
  bell,
  FILTER_REACH,
  LEAD,
  QuadratureDemodulator,
  SecamDemodulator,
  type ChromaSettings,
} from "./demodulators.js";
import { Separator } from "./separator.js";
import type { ColourStandard } from "./standards.js";

/** How a field is decoded. */
export interface Decoding {
  /** The standard that the signal has, which tells whether its black stands on a pedestal. */
  readonly sent: ColourStandard | undefined;
  /** Absent while the colour is killed. */
  readonly colour: ChromaSettings | undefined;
  readonly trap: ColourStandard | undefined;
  readonly delayLine: boolean;
  readonly loopGain: number;
  /** The samples are volts. Otherwise an AGC scales them by their sync pulse. */
  readonly fixedGain: boolean;
}

/** The loop and the delay line start this many lines above the picture. */
const RUN_IN_LINES = 4;
const MOST_LINES = 288 + RUN_IN_LINES;
/** Lines may be this much longer than nominal. */
const LONGEST_LINE = 1.1;
const TRAIL = 32;
/** Only SECAM's filters read further ahead of the picture than this. */
const SHORT_LEAD = 32;
const CHROMA_TOP_HZ = 4.8e6;
const CLAMP_PACE = 0.2;
/** The line at which a frame's broad pulses start. */
const BROAD_LINE = { 625: 1, 525: 4 };
/** In a frame of 625 lines, where the picture starts on line 23 and where it ends on line 623 (ITU-R BT.470). */
const HALF_LINE_SECONDS = { start: 42.5 * MICROSECOND, end: 30.5 * MICROSECOND };
/** With these, the luminance is 3 dB down at 3.4 MHz for a 4.43 MHz subcarrier, and at 2.8 MHz for 3.58 MHz. */
const TRAP_HALF_WIDTH_SHARE = 0.122;
const SECAM_TRAP = { hz: 4.3e6, halfWidthHz: 1.05e6 };

export class FieldDecoder implements DecodedField {
  readonly #rate: number;
  readonly #workspace: Workspace;
  readonly #resampler: Resampler;
  readonly #trap: Filter;
  readonly #separator: Separator;
  readonly #quadrature: QuadratureDemodulator;
  readonly #secam: SecamDemodulator;
  readonly #lumaSamples: Floats;
  readonly #separateSamples: Floats;
  readonly #pixels: Floats;
  readonly #luma: Floats;
  readonly #mean: Floats;
  /** The delay line: U and V of the last even and the last odd line. */
  readonly #held: { line: number; readonly u: Floats; readonly v: Floats }[];
  readonly #edges = new Float64Array(MOST_LINES);
  readonly #blacks = new Float64Array(MOST_LINES);
  #chromaSamples: Floats;
  #standard = lineStandard(625);
  #odd = false;
  #white = 1;
  #trapped = false;
  /** Whether one pass gives both luminance and chrominance. */
  #separated = false;
  /** The line that `#luma` holds. */
  #lumaLine = -1;
  #averaged = false;
  #demodulator: QuadratureDemodulator | SecamDemodulator | undefined;

  constructor(rate: number) {
    const length = Math.ceil((MOST_LINES + 2) * LONGEST_LINE * NOMINAL_LINE_SECONDS * rate);
    const workspace = new Workspace(2 * length);
    const step = Math.max(1, rate / pixelRate(this.#standard));
    // The nearer the chrominance lies to its image, the longer the filter that parts them.
    const span = Math.max(7.2 * step, (2.2 * rate) / Math.max(0.7e6, rate - 2 * CHROMA_TOP_HZ));
    this.#rate = rate;
    this.#workspace = workspace;
    this.#resampler = new Resampler(workspace, { cutoff: 0.5 / step, span, beta: 3.5, phaseBits: 7 });
    this.#trap = new Filter(workspace, FILTER_REACH);
    this.#separator = new Separator(workspace);
    this.#quadrature = new QuadratureDemodulator(workspace, rate, MOST_LINES);
    this.#secam = new SecamDemodulator(workspace, rate);
    this.#lumaSamples = this.#chromaSamples = workspace.floats(length);
    this.#separateSamples = workspace.floats(length);
    this.#pixels = workspace.floats(LEAD + WIDTH + TRAIL);
    this.#luma = workspace.floats(WIDTH + 2 * MARGIN);
    this.#mean = workspace.floats(WIDTH);
    const plane = (): Floats => placed(workspace.floats(WIDTH + 2 * MARGIN).subarray(MARGIN, MARGIN + WIDTH));
    this.#held = [0, 1].map(() => ({ line: -1, u: plane(), v: plane() }));
  }

  /** Reads a field. `chroma` is the signal itself, or the C of Y/C. */
  load(signal: CompositeSignal, chroma: CompositeSignal | undefined, lock: FieldLock, decoding: Decoding): this {
    const standard = lineStandard(standardLines(lock, this.#rate));
    const lines = standard.activeLines + RUN_IN_LINES;
    const linesToFirst = standard.firstActiveLine - RUN_IN_LINES - BROAD_LINE[standard.lines] + (lock.odd ? 0.5 : 0);
    const first = lock.broad + linesToFirst * lock.period;
    const origin = Math.floor(first - lock.period / 2);
    const length = Math.ceil((lines + 2) * lock.period);
    readPadded(signal, origin, this.#lumaSamples.subarray(0, length));
    this.#chromaSamples = chroma === signal ? this.#lumaSamples : this.#separateSamples;
    if (chroma && chroma !== signal) readPadded(chroma, origin, this.#separateSamples.subarray(0, length));

    const { syncLevel, blackLevel, whiteLevel } = levelsOf(standard, decoding.sent);
    this.#standard = standard;
    this.#odd = lock.odd;
    const depth = decoding.fixedGain ? -syncLevel : lock.depth;
    this.#white = (depth * (whiteLevel - blackLevel)) / -syncLevel;
    this.#followLines(first - origin, lines, lock, decoding.loopGain, (depth * blackLevel) / -syncLevel);
    this.#trapped = chroma === signal && decoding.trap !== undefined;
    if (decoding.trap) this.#designTrap(decoding.trap.modulation === "secam", decoding.trap.hz, standard);

    const colour = chroma && decoding.colour;
    const secam = colour?.standard.modulation === "secam";
    this.#demodulator = colour && (secam ? this.#secam : this.#quadrature);
    this.#averaged = secam || decoding.delayLine;
    for (const held of this.#held) held.line = -1;
    const edges = this.#edges.subarray(0, lines);
    const field = {
      period: lock.period,
      depth,
      samples: this.#chromaSamples,
      edges,
      pixelRate: pixelRate(standard),
      white: this.#white,
    };
    if (colour) this.#demodulator?.startField(field, colour);
    this.#separated = this.#trapped && this.#demodulator === this.#quadrature;
    if (this.#separated) this.#separator.combine(this.#trap, this.#quadrature.bandPass);
    this.#lumaLine = -1;
    return this;
  }

  read(activeLine: number, into: Planes): void {
    const { run } = this.#workspace;
    const line = (activeLine % this.#standard.activeLines) + RUN_IN_LINES;
    if (this.#demodulator) {
      const paired = this.#averaged ? Math.max(line, this.#firstWholeLine + 1) : line;
      const before = this.#chromaOf(this.#averaged ? paired - 1 : paired);
      const now = this.#chromaOf(paired);
      run.mix(at(before.u), 0.5, at(now.u), 0.5, 0, at(this.#mean), WIDTH);
      into.u.set(this.#mean);
      run.mix(at(before.v), 0.5, at(now.v), 0.5, 0, at(this.#mean), WIDTH);
      into.v.set(this.#mean);
      if (this.#standard.lines === 625) this.#blankHalfLine(line - RUN_IN_LINES, into);
    } else {
      into.u.fill(0);
      into.v.fill(0);
    }
    this.readLuma(activeLine, into.y);
  }

  readLuma(activeLine: number, into: Float32Array): void {
    const line = (activeLine % this.#standard.activeLines) + RUN_IN_LINES;
    if (line !== this.#lumaLine) this.#filterLuma(line);
    into.set(this.#luma);
  }

  #filterLuma(line: number): void {
    const luma = this.#luma;
    this.#lumaLine = line;
    this.#resample(this.#lumaSamples, line);
    const gain = 1 / this.#white;
    const offset = -this.#blacks[line] / this.#white;
    if (this.#trapped) {
      this.#trap.real.apply(this.#pixels, LEAD - MARGIN, luma, luma.length, gain, offset);
    } else {
      const source = at(this.#pixels, LEAD - MARGIN);
      this.#workspace.run.mix(source, gain, source, 0, offset, at(luma), luma.length);
    }
  }

  /** The lines before it have no subcarrier, or only half a line of it, so the delay line takes nothing from them. */
  get #firstWholeLine(): number {
    return RUN_IN_LINES + Number(this.#standard.lines === 625 && !this.#odd);
  }

  /** Without a subcarrier SECAM's demodulator gives any colour at all, and the delay line that of the line before. */
  #blankHalfLine(activeLine: number, { u, v }: Planes): void {
    const standard = this.#standard;
    if (activeLine !== (this.#odd ? standard.activeLines - 1 : 0)) return;
    const seconds = this.#odd ? HALF_LINE_SECONDS.end : HALF_LINE_SECONDS.start;
    const edge = Math.round((seconds - standard.activeStartSeconds) * pixelRate(standard));
    for (const plane of [u, v]) plane.fill(0, this.#odd ? edge : 0, this.#odd ? WIDTH : edge);
  }

  /** The first line loop, which is of the second order, and the clamp on the back porch. */
  #followLines(first: number, lines: number, lock: FieldLock, gain: number, pedestal: number): void {
    const samples = this.#lumaSamples;
    const last = samples.length - 1.25 * lock.period;
    let { period, blanking } = lock;
    let edge = first;
    for (let line = 0; line < lines; line++) {
      const error = phaseError(samples, edge, this.#rate, lock.depth);
      edge += gain * error;
      period += (gain * gain * error) / 4;
      blanking += CLAMP_PACE * (backPorch(samples, edge, this.#rate) - blanking) || 0;
      this.#edges[line] = edge;
      this.#blacks[line] = blanking + pedestal;
      edge = Math.min(edge + period, last, first + (line + 1.25) * lock.period);
    }
    this.#resampled.line = -1;
  }

  /** The sample at the centre of a line's first active pixel. */
  #positionOf(line: number): number {
    return this.#edges[line] + (this.#standard.activeStartSeconds + 0.5 / pixelRate(this.#standard)) * this.#rate;
  }

  /** What `#pixels` holds. */
  readonly #resampled: { line: number; samples?: Floats } = { line: -1 };

  #resample(samples: Floats, line: number): void {
    const held = this.#resampled;
    if (held.line === line && held.samples === samples) return;
    held.line = line;
    held.samples = samples;
    const step = this.#rate / pixelRate(this.#standard);
    const lead = this.#demodulator === this.#secam ? LEAD : SHORT_LEAD;
    const first = this.#positionOf(line) - lead * step;
    this.#resampler.read(samples, first, step, this.#pixels, LEAD - lead, lead + WIDTH + TRAIL);
  }

  #chromaOf(line: number): { u: Floats; v: Floats } {
    const held = this.#held[line % 2];
    if (held.line === line) return held;
    held.line = line;
    this.#resample(this.#chromaSamples, line);
    if (this.#separated) {
      this.#separator.apply(
        this.#pixels,
        1 / this.#white,
        -this.#blacks[line] / this.#white,
        this.#luma,
        held.u,
        held.v,
      );
      this.#lumaLine = line;
      this.#quadrature.detect(line, this.#positionOf(line), held.u, held.v);
    } else {
      this.#demodulator?.demodulate(this.#pixels, line, this.#positionOf(line), held.u, held.v);
    }
    return held;
  }

  readonly #designTrap = latest((secam: boolean, subcarrierHz: number, standard: LineStandard) => {
    const notch = (hz: number): number =>
      secam
        ? Math.exp(-(((hz - SECAM_TRAP.hz) / SECAM_TRAP.halfWidthHz) ** 6))
        : bell(hz - subcarrierHz, TRAP_HALF_WIDTH_SHARE * subcarrierHz);
    const rate = pixelRate(standard);
    this.#trap.design(rate, { fromHz: 0, toHz: rate / 2, gain: (hz) => 1 - notch(hz) }, 1);
  });
}

/** A signal of 525 lines has the levels of system M, with black on a pedestal, unless it is PAL. */
function levelsOf({ lines }: LineStandard, sent: ColourStandard | undefined): (typeof COLOUR_SYSTEMS)["pal"] {
  return lines === 525 && sent?.modulation !== "pal" ? COLOUR_SYSTEMS.ntsc : COLOUR_SYSTEMS.pal;
}
