/**
 * The composite encoder (ITU-R BT.470 and BT.1700). Sample 0 is the leading edge of the sync of line 1.
 * Not modelled: gamma (levels pass as they are), a luminance notch, NTSC's unequal I and Q bandwidths, and test lines.
 */
import { InputError } from "@tv/sim";
import { quadratureChroma, secamChroma, type ChromaDrawer } from "./chroma-waveform.js";
import { COLOUR_SYSTEMS, usualColourSystem, type ColourSystem, type ColourSystemName } from "./colour-systems.js";
import { drawData } from "./data-waveform.js";
import { LineCanvas } from "./line-canvas.js";
import { fieldLine } from "./line-standard.js";
import { curveBetween, PictureRows, type Stretch } from "./picture-rows.js";
import { checkRate } from "./sample-formats.js";
import type { CompositeSignal, DataLine, DecodedSignal, LineRecording, SampledLine } from "./signals.js";
import { drawSync, inFieldSync } from "./sync-waveform.js";

/** How to encode a signal. */
export interface EncoderOptions {
  /** It must have the signal's line standard. Default: PAL for 625 lines, NTSC for 525. */
  readonly system?: ColourSystemName;
  /** Samples a second, from 12 to 200 million. Default 13.5 million. */
  readonly rate?: number;
}

const USUAL_RATE = 13.5e6;

/** Twice the highest frequency of any subcarrier or data service. */
const LOWEST_RATE = 12e6;

/** Lines are joined this long before their sync, in the front porch, where nothing happens. */
const JOIN_SECONDS = 0.6e-6;

/** How far the filtered picture spreads past each side of the active line. */
const SPREAD_SECONDS = 0.3e-6;

class Encoder implements CompositeSignal {
  readonly depth = "composite";
  readonly length = Infinity;
  readonly rate: number;
  readonly #signal: DecodedSignal;
  readonly #system: ColourSystem;
  readonly #canvas: LineCanvas;
  readonly #rows: PictureRows;
  readonly #stretch: Stretch;
  readonly #drawChroma: ChromaDrawer;
  readonly #samplesPerLine: number;
  /** The line on the canvas, counted from 0 without end. */
  #line = -1;
  #field = -1;
  #dataLines: readonly DataLine[] = [];

  constructor(signal: DecodedSignal, system: ColourSystem, rate: number) {
    this.rate = rate;
    this.#signal = signal;
    this.#system = system;
    this.#samplesPerLine = rate * system.standard.lineSeconds;
    this.#canvas = new LineCanvas(rate, Math.ceil(this.#samplesPerLine) + 1);
    this.#rows = new PictureRows(system);
    this.#stretch = { row: undefined, first: 0, end: 0, origin: 0, stride: this.#rows.pixelHz / rate };
    this.#drawChroma = (system.modulation === "secam" ? secamChroma : quadratureChroma)(system, this.#canvas);
  }

  read(start: number, into: Float32Array): number {
    let line = Math.max(0, Math.floor(start / this.#samplesPerLine) - 1);
    for (let filled = 0; filled < into.length; line++) {
      const count = Math.min(this.#startOf(line + 1) - start - filled, into.length - filled);
      if (count <= 0) continue;
      if (line !== this.#line) this.#draw(line);
      const from = start + filled - this.#startOf(line);
      into.set(this.#canvas.samples.subarray(from, from + count), filled);
      filled += count;
    }
    return into.length;
  }

  #startOf(line: number): number {
    return Math.ceil(line * this.#samplesPerLine - JOIN_SECONDS * this.rate);
  }

  #draw(line: number): void {
    const { standard, syncLevel, whiteLevel } = this.#system;
    const canvas = this.#canvas;
    const start = this.#startOf(line);
    const field = Math.floor((2 * line) / standard.lines);
    if (field !== this.#field) {
      // The signal may reuse its lines when someone else reads it between two calls of ours.
      this.#dataLines = this.#signal.dataLines(field).map((data) => ({ ...data, bytes: Uint8Array.from(data.bytes) }));
      this.#field = field;
    }
    const number = (line % standard.lines) + 1;
    const data = this.#dataLines.find((candidate) => candidate.line === number);
    this.#line = -1;
    canvas.startSeconds = (start - line * this.#samplesPerLine) / this.rate;
    canvas.samples.fill(0);
    this.#placePicture(line, field, data);
    this.#drawLuminance();
    this.#drawChroma(line, start, this.#stretch);
    drawSync(canvas, standard, line, syncLevel);
    if (data) drawData(canvas, data, whiteLevel);
    this.#line = line;
  }

  /** Of 625 lines, 23 and 623 have only half a picture. Data other than WSS takes the place of a whole line's. */
  #placePicture(line: number, field: number, data?: DataLine): void {
    const { standard } = this.#system;
    const stretch = this.#stretch;
    const canvas = this.#canvas;
    const shown = fieldLine(standard, (line % standard.lines) + 1) - standard.firstActiveLine;
    stretch.row = undefined;
    if (shown < 0 || shown >= standard.activeLines || (data && data.service !== "wss")) return;
    const y = 2 * shown + (field % 2);
    const lateStart = standard.lines === 625 && y === 0 ? standard.lineSeconds / 2 : -SPREAD_SECONDS;
    const lateEnd = inFieldSync(standard, line, 1) ? -standard.lineSeconds / 2 : SPREAD_SECONDS;
    stretch.row = this.#rows.row(this.#signal.picture(field), y);
    stretch.first = canvas.indexAt(standard.activeStartSeconds + lateStart);
    stretch.end = canvas.indexAt(standard.activeStartSeconds + standard.activeSeconds + lateEnd);
    stretch.origin = (canvas.startSeconds - this.#rows.startSeconds) * this.#rows.pixelHz;
  }

  #drawLuminance(): void {
    const { row, first, end, origin, stride } = this.#stretch;
    const { samples } = this.#canvas;
    if (!row) return;
    for (let index = first; index < end; index++) samples[index] = curveBetween(row.luma, origin + index * stride);
  }
}

/** A signal's picture and data as composite video without end, in volts. A sample depends only on its position. */
export function encodeComposite(signal: DecodedSignal, options: EncoderOptions = {}): CompositeSignal {
  const { system: name = usualColourSystem(signal.standard).name, rate = USUAL_RATE } = options;
  const { lines } = signal.standard;
  const suitable = Object.values(COLOUR_SYSTEMS).filter((system) => system.standard.lines === lines);
  const system = suitable.find((candidate) => candidate.name === name);
  if (!system) {
    throw new InputError(
      `the colour system of ${lines} lines must be one of ${suitable.map((each) => each.name).join(", ")}, not ${name}`,
    );
  }
  checkRate(rate, LOWEST_RATE);
  return new Encoder(signal, system, rate);
}

/** A recorded line runs from after the burst to just before the next sync. */
const RECORDED = { startSeconds: 8e-6, seconds: 55e-6 };

/** Only the lines of a signal that carry data, as samples in volts: the cheap way through faults and a slicer. */
export function encodeDataLines(
  signal: DecodedSignal,
  { rate = USUAL_RATE }: Pick<EncoderOptions, "rate"> = {},
): LineRecording {
  checkRate(rate, LOWEST_RATE);
  const { standard } = signal;
  const { whiteLevel } = usualColourSystem(standard);
  const { startSeconds } = RECORDED;
  const samplesPerLine = Math.round(RECORDED.seconds * rate);
  const canvases: LineCanvas[] = [];

  function sampled(data: DataLine, index: number): SampledLine {
    const canvas = (canvases[index] ??= new LineCanvas(rate, samplesPerLine));
    canvas.startSeconds = startSeconds;
    canvas.samples.fill(0);
    drawData(canvas, data, whiteLevel);
    return { line: data.line, samples: canvas.samples };
  }

  return {
    depth: "lines",
    standard,
    rate,
    samplesPerLine,
    startSeconds,
    fields: Infinity,
    lines: (field) => signal.dataLines(field).map(sampled),
  };
}
