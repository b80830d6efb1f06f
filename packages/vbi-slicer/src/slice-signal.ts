/** The data lines of a whole recording, by field number. */
import { checkArgument } from "@tv/sim";
import {
  DATA_SERVICES,
  type CompositeSignal,
  type DataLine,
  type LineRecording,
  type LineStandard,
  type Service,
} from "@tv/video";
import { separateLines, type SeparationOptions } from "./composite-fields.js";
import { FieldSlicer, teletextOf, type ServiceOptions } from "./field-slicer.js";
import { Learner } from "./learning/learner.js";
import type { Packet } from "./learning/soft-packet.js";
import type { Samples } from "./samples.js";

/**
 * The ways to read teletext; the other services are always read in the first.
 * - `plain`: a threshold slicer, like a chip's.
 * - `equalised`: learns the channel from the signal, cancels its echoes and blur, and decides bit by bit.
 * - `tape`: learns the channel too, with its distortion, and finds the likeliest sequence of bits.
 * - `auto`: for each line, the quickest of these that leaves no doubt.
 */
export const SLICER_MODES = ["auto", "plain", "equalised", "tape"] as const;
/** One of {@link SLICER_MODES}. */
export type SlicerMode = (typeof SLICER_MODES)[number];

/** The options of separation apply to composite video. */
export interface SliceOptions extends ServiceOptions, SeparationOptions {
  /** `plain` by default. */
  readonly mode?: SlicerMode;
  /** Whether the sequence decoder may use parity and Hamming codes to settle doubtful bits. It may by default. */
  readonly repair?: boolean;
}

/** A line as a slicer read it. */
export interface SlicedLine extends DataLine {
  /** If parity or a Hamming code changed the packet: what the signal alone had said. */
  readonly unrepaired?: Uint8Array;
  /**
   * From the sequence decoder: for each bit in the order sent, four times the natural logarithm of the odds that it is
   * 1. With repair, the codes are part of those odds.
   */
  readonly weights?: Int8Array;
  /** The indexes of the bytes that lie under a dropout. They have no weight, and repair never makes their text valid. */
  readonly dropouts?: readonly number[];
  /** From the learning modes: the line's bit rate, where the standard's is 1. */
  readonly speed?: number;
}

/** A recording as bytes. */
export interface SlicedSignal {
  readonly standard: LineStandard;
  /** How many whole or partial fields there are; `Infinity` for a pipe until its end is reached. */
  readonly fields: number;
  /** The signal quality flag: whether the field is there, with its sync. */
  locked(field: number): boolean;
  /** The lines of a field that carry data, from the top down. */
  dataLines(field: number): readonly SlicedLine[];
  /** The numbers of a field's lines that the recording holds, with data or without. */
  lineNumbers(field: number): readonly number[];
}

interface Field {
  readonly number: number;
  readonly locked: boolean;
  readonly lineNumbers: number[];
  readonly data: SlicedLine[];
}

/** A line that waits for the learner, with what the plain slicer made of it. */
interface Waiting {
  readonly field: Field;
  readonly line: number;
  readonly plain: DataLine | undefined;
}

/** How many fields the learning modes read ahead. */
const BATCH_FIELDS = 16;

function lineOf(service: Service, line: number, packet: Packet, speed: number): SlicedLine {
  const { bytes, confidence, unrepaired, weights, dropouts } = packet;
  return { service, line, bytes, confidence, unrepaired, weights, dropouts, speed };
}

class SignalSlicer implements SlicedSignal {
  readonly standard: LineStandard;
  readonly #recording: LineRecording;
  readonly #mode: SlicerMode;
  readonly #repair: boolean;
  readonly #teletext: Service;
  readonly #slicer: FieldSlicer;
  /** The samples of the waiting lines, as a recording reuses its arrays. */
  readonly #copies: Samples[] = [];
  #learner: Learner | undefined;
  #batch: Field[] = [];
  #first = 0;

  constructor(recording: LineRecording, options: SliceOptions) {
    this.standard = recording.standard;
    this.#recording = recording;
    this.#mode = options.mode ?? "plain";
    this.#repair = options.repair ?? true;
    this.#teletext = teletextOf(recording.standard);
    this.#slicer = new FieldSlicer(recording.standard, recording.rate, options);
  }

  get fields(): number {
    return this.#recording.fields;
  }

  locked(field: number): boolean {
    return this.#field(field).locked;
  }

  dataLines(field: number): readonly SlicedLine[] {
    return this.#field(field).data;
  }

  lineNumbers(field: number): readonly number[] {
    return this.#field(field).lineNumbers;
  }

  #field(field: number): Field {
    if (field < this.#first || field >= this.#first + this.#batch.length) {
      const waiting: Waiting[] = [];
      const batch: Field[] = [];
      const count = this.#mode === "plain" ? 1 : BATCH_FIELDS;
      while (batch.length < count) batch.push(this.#slice(field + batch.length, waiting));
      this.#learn(waiting);
      this.#batch = batch;
      this.#first = field;
    }
    return this.#batch[field - this.#first];
  }

  #slice(number: number, waiting: Waiting[]): Field {
    const lines = this.#recording.lines(number);
    const mode = this.#mode;
    const field: Field = { number, locked: lines.length > 0, lineNumbers: [], data: [] };
    for (const { samples, line } of lines) {
      const plain = this.#slicer.slice(samples, line, mode === "plain" || mode === "auto");
      const mayBeTeletext = this.#slicer.wantsTeletext(line);
      const isSettled = plain && (plain.service !== this.#teletext || plain.confidence === 1);
      field.lineNumbers.push(line);
      if (mayBeTeletext && mode !== "plain" && !isSettled)
        this.#keep(samples, waiting.push({ field, line, plain }) - 1);
      else if (plain) field.data.push(plain);
    }
    return field;
  }

  #keep(samples: Samples, index: number): void {
    if (this.#copies[index]?.length === samples.length) this.#copies[index].set(samples);
    else this.#copies[index] = samples.slice();
  }

  #learn(waiting: readonly Waiting[]): void {
    const mode = this.#mode;
    if (mode === "plain" || waiting.length === 0) return;
    const service = this.#teletext;
    this.#learner ??= new Learner({ service, rate: this.#recording.rate, mode, repair: this.#repair });
    const attempts = this.#learner.read(
      this.#copies.slice(0, waiting.length),
      waiting.map(({ field }) => field.number),
    );
    const period = this.#recording.rate / DATA_SERVICES[service].elementHz;
    waiting.forEach(({ field: { data }, line, plain }, index) => {
      const attempt = attempts[index];
      const sliced = attempt ? lineOf(service, line, attempt.packet, period / attempt.placement.period) : plain;
      if (!sliced) return;
      let place = data.length;
      for (; place > 0 && data[place - 1].line > line; place--) data[place] = data[place - 1];
      data[place] = sliced;
    });
  }
}

/**
 * Slices a recording as its fields are asked for. In `plain` mode a field's result depends on its number alone.
 * The other modes read 16 fields ahead and carry what they learn forwards, so ask them for fields in order.
 */
export function sliceSignal(signal: LineRecording | CompositeSignal, options: SliceOptions = {}): SlicedSignal {
  checkArgument(typeof signal?.rate === "number", "sliceSignal takes samples, as from readRaw", signal);
  return new SignalSlicer(signal.depth === "lines" ? signal : separateLines(signal, options), options);
}
