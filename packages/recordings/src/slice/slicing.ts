/**
 * Slices a whole recording of samples. It is cut into stretches that each learn their channel anew, so that they can be
 * shared among threads with the same result.
 */
import { demodulated, reportSilence, type SampleInput } from "@tv/signal-files";
import { InputError, onFile } from "@tv/sim";
import { separateLines, sliceSignal, type SliceOptions } from "@tv/vbi-slicer";
import { lineStandard, type LineRecording, type Service } from "@tv/video";
import { checkChoice, fileOf, goesOn, openSignal, type ReadOptions, type Recording } from "../options.js";
import { SignalLosses } from "../signal-losses.js";
import type { SlicedField } from "./sliced-field.js";
import { Tally } from "./summary.js";
import {
  jsonWriter,
  paddedT42Writer,
  sccWriter,
  squashingWriter,
  t42Writer,
  type Write,
  type Writer,
} from "./writers.js";

const SERVICES = {
  teletext: { services: ["teletext", "teletext-525"], name: "teletext", noun: "packet" },
  cc: { services: ["caption"], name: "captions", noun: "caption line" },
  vps: { services: ["vps"], name: "VPS", noun: "VPS line" },
  wss: { services: ["wss"], name: "WSS", noun: "WSS line" },
} as const satisfies Record<string, { services: readonly Service[]; name: string; noun: string }>;

/** What can be sliced. */
export const SLICE_SERVICES = ["teletext", "cc", "vps", "wss"] as const;

const STRETCH_FIELDS = 1024;
const FIELDS_A_STEP = 16;

/** The options of {@link openSlicing}. */
export interface SlicingOptions extends ReadOptions {
  /** Teletext, the default, is written as T42, `cc` as SCC, and `vps` and `wss` as JSON lines. */
  readonly service?: (typeof SLICE_SERVICES)[number];
  /** Whether parity and Hamming codes may settle a doubtful bit. They may by default. */
  readonly repair?: boolean;
  /** Writes a JSON line for each data line of any service, with its field, line number and confidence. */
  readonly json?: boolean;
  /** Writes 42 zero bytes for each line without a packet. */
  readonly keepEmpty?: boolean;
  /** Merges the repeated copies of each page. */
  readonly squash?: boolean;
  /** Whose captions are written; the first field's by default. */
  readonly field?: 1 | 2;
}

/** A recording of samples, ready to be sliced. */
export interface Slicing {
  /** How many stretches there are; `Infinity` for a pipe until its end is reached. */
  readonly stretches: number;
  /** Whether another `Slicing` of the same file gives the same for a stretch. Composite video must be followed. */
  readonly canShare: boolean;
  /** What `file` has found so far, as a line for the user. */
  readonly summary: string;
  /** The fields of one stretch, a few at a time. */
  stretch(index: number): Generator<SlicedField[]>;
  /** Every field in order, a few at a time. */
  fields(): Generator<SlicedField[]>;
  /**
   * The output, piece by piece. Where nothing is found it warns, or throws an `InputError` if other options fit.
   * @param fields - In place of `fields()`, for a caller that has other threads slice the stretches.
   */
  file(fields?: Iterable<SlicedField[]> | AsyncIterable<SlicedField[]>): AsyncGenerator<Uint8Array | string>;
}

/** Many small pieces of one kind as one. */
function joined(pieces: readonly (Uint8Array | string)[]): Uint8Array | string {
  if (typeof pieces[0] === "string") return pieces.join("");
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece as Uint8Array, at), at + piece.length), 0);
  return bytes;
}

class SampleSlicing implements Slicing {
  readonly #name: string;
  readonly #input: SampleInput;
  readonly #recording: LineRecording;
  readonly #options: SlicingOptions;
  readonly #tally: Tally;

  constructor(name: string, input: SampleInput, recording: LineRecording, options: SlicingOptions) {
    this.#name = name;
    this.#input = input;
    this.#recording = recording;
    this.#options = options;
    this.#tally = new Tally(SERVICES[options.service ?? "teletext"].noun);
  }

  get stretches(): number {
    return Math.ceil(this.#recording.fields / STRETCH_FIELDS);
  }

  get canShare(): boolean {
    return this.#input.signal.depth === "lines";
  }

  get summary(): string {
    return this.#tally.summary;
  }

  *stretch(index: number): Generator<SlicedField[]> {
    const sliced = sliceSignal(this.#recording, slicerOptions(this.#options));
    const first = index * STRETCH_FIELDS;
    for (let from = first; from < Math.min(first + STRETCH_FIELDS, sliced.fields); from += FIELDS_A_STEP) {
      const step = Array.from({ length: FIELDS_A_STEP }, (_, offset) => {
        const field = from + offset;
        return { field, lineNumbers: sliced.lineNumbers(field), data: sliced.dataLines(field) };
      });
      // The length of a pipe is known only once it has been read.
      yield step.filter(({ field }) => field < sliced.fields);
    }
  }

  *fields(): Generator<SlicedField[]> {
    for (let index = 0; index < this.stretches; index++) yield* this.stretch(index);
  }

  async *file(
    fields: Iterable<SlicedField[]> | AsyncIterable<SlicedField[]> = this.fields(),
  ): AsyncGenerator<Uint8Array | string> {
    const [options, tally] = [this.#options, this.#tally];
    const pieces: (Uint8Array | string)[] = [];
    const writer = this.#writer((piece) => pieces.push(piece));
    const { service = "teletext", warn = () => {} } = options;
    const losses =
      service === "teletext" ? new SignalLosses(this.#recording.standard.fieldSeconds, options.mode) : undefined;
    for await (const step of fields) {
      for (const field of step) {
        writer.write(field);
        tally.add(field);
        if (losses?.add(field.data, field.lineNumbers.length > 0)) writer.interrupt?.();
      }
      if (pieces.length > 0) yield joined(pieces.splice(0));
      if (!(await goesOn(options, tally.fields / this.#recording.fields, tally.progress))) break;
    }
    if (tally.lines === 0 && !options.signal?.aborted) {
      reportSilence(SERVICES[service].name, { name: this.#name, input: this.#input, options }, warn);
    }
    for (const message of losses?.warnings(!options.squash) ?? []) warn(`${this.#name}: ${message}`);
    writer.end?.();
    if (pieces.length > 0) yield joined(pieces);
  }

  #writer(write: Write): Writer {
    const { service, json, squash, keepEmpty, field = 1 } = this.#options;
    if (json || service === "vps" || service === "wss") return jsonWriter(write);
    if (service === "cc") return sccWriter(write, field, this.#recording.standard);
    if (squash) return squashingWriter(write);
    const isWholeVideo = this.#input.signal.depth !== "lines" || this.#input.layout === "tbc";
    return keepEmpty ? paddedT42Writer(write, isWholeVideo ? this.#recording.standard : undefined) : t42Writer(write);
  }
}

const likelyLinesOf = ({ service }: SlicingOptions): 625 | 525 => (service === "cc" ? 525 : 625);

function slicerOptions(options: SlicingOptions): SliceOptions {
  const { service = "teletext", mode = "auto", repair, fullField } = options;
  return {
    services: SERVICES[service].services,
    mode,
    repair,
    fullField,
    standard: lineStandard(options.lines ?? likelyLinesOf(options)),
  };
}

/** Opens a VBI capture, a TBC file, composite samples or IQ. */
export async function openSlicing(recording: Recording, options: SlicingOptions = {}): Promise<Slicing> {
  const { service = "teletext", squash, keepEmpty } = options;
  checkChoice("service", service, SLICE_SERVICES);
  if (service !== "teletext" && (squash || keepEmpty)) {
    throw new InputError("--squash and --keep-empty are for teletext only");
  }
  const file = fileOf(recording);
  const input = await openSignal(file, { likelyLines: likelyLinesOf(options), ...options });
  return onFile(file.name, async () => {
    if (input.kind !== "samples") {
      throw new InputError("this holds no video samples to slice; tv pages, tv captions or tv run takes it as it is");
    }
    const video = await demodulated(input.signal);
    const lines = video.depth === "lines" ? video : separateLines(video, { ...slicerOptions(options), follow: true });
    return new SampleSlicing(file.name, input, lines, options);
  });
}
