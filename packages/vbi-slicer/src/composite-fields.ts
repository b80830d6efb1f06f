/** The lines of composite video by field number, found by running the sync separator over only the samples needed. */
import {
  fieldLine,
  LINES_625,
  type CompositeSignal,
  type LineRecording,
  type LineStandard,
  type SampledLine,
} from "@tv/video";
import { FULL_TRUST, SyncSeparator, type SyncTiming } from "./sync-separator.js";

/** How composite video is cut into lines. */
export interface SeparationOptions {
  /** What to assume of a signal with no sync; 625 lines by default. */
  readonly standard?: LineStandard;
  /** Gives the picture's lines too, and not only those of the field interval. */
  readonly fullField?: boolean;
  /**
   * Looks for each field where the last one found leads it to expect, so that none is lost or repeated when the sample
   * clock is off. The fields must then be read in order. Otherwise the result depends on the field's number alone.
   */
  readonly follow?: boolean;
}

/** The lines of a field that are given, unless all are. Those before the first hold field sync. */
const FIRST_LINE = { 625: 6, 525: 10 } as const;
const LAST_LINE = 23;

/** How many lines the separator is given to lock before a field is due. */
const RUN_UP_LINES = 40;

/** How long one look for sync lasts, and at how many places of a file it is tried. */
const SURVEY_SECONDS = 0.1;
const SURVEY_PLACES = 16;

class CompositeFields implements LineRecording {
  readonly depth = "lines";
  readonly startSeconds = 0;
  readonly rate: number;
  readonly samplesPerLine: number;
  readonly standard: LineStandard;
  readonly #signal: CompositeSignal;
  readonly #options: SeparationOptions;
  readonly #separator: SyncSeparator;
  readonly #piece: Float32Array;
  /** Takes each line of a run, and says whether the run is done. */
  #visit: ((line: number, edge: number) => boolean) | undefined;
  /** The timing at the very start of the signal, where there is no run-up. */
  #opening: SyncTiming | undefined;
  /** Where field 0 starts, or would have. */
  #origin = 0;

  constructor(signal: CompositeSignal, options: SeparationOptions) {
    this.#signal = signal;
    this.#options = options;
    this.rate = signal.rate;
    this.#separator = new SyncSeparator(signal.rate, (line, edge) => {
      if (this.#visit?.(line, edge)) this.#visit = undefined;
    });
    this.samplesPerLine = this.#separator.lineAt(0).length;
    this.#piece = new Float32Array(8 * this.samplesPerLine);
    let found = this.#survey(0);
    for (let place = 1; !found && place < SURVEY_PLACES && Number.isFinite(signal.length); place++) {
      found = this.#survey(Math.floor((signal.length * place) / SURVEY_PLACES));
    }
    this.standard = found ?? options.standard ?? LINES_625;
  }

  get fields(): number {
    const { lines, lineSeconds, fieldSeconds } = this.standard;
    const seconds = (this.#signal.length - this.#origin) / this.rate - FIRST_LINE[lines] * lineSeconds;
    return Math.max(0, Math.ceil(seconds / fieldSeconds));
  }

  lines(field: number): readonly SampledLine[] {
    if (field < 0 || field >= this.fields) return [];
    const period = this.standard.fieldSeconds * this.rate;
    const due = this.#origin + field * period;
    const lines = this.#collect(field, due, 0);
    return lines.length > 0 ? lines : this.#collect(field, due, period);
  }

  /** The lines of the first field of the right parity that starts within `reach` of where it is due. */
  #collect(field: number, due: number, reach: number): SampledLine[] {
    const { standard, samplesPerLine } = this;
    const lastLine = this.#options.fullField ? standard.firstActiveLine + standard.activeLines - 1 : LAST_LINE;
    const runUp = RUN_UP_LINES * samplesPerLine;
    const from = due - reach - runUp;
    const lines: SampledLine[] = [];
    this.#run(from > 0 ? from : (this.#opening ?? 0), (line, edge) => {
      const inField = fieldLine(standard, line);
      const wanted = inField >= FIRST_LINE[standard.lines] && inField <= lastLine && +(inField < line) === field % 2;
      if (!wanted || this.#separator.standard.lines !== standard.lines) {
        return lines.length > 0 || edge > due + reach + runUp;
      }
      if (lines.length === 0 && this.#options.follow) {
        const start = edge - (inField - 1) * standard.lineSeconds * this.rate;
        this.#origin += start - due;
      }
      lines.push({ line, samples: this.#separator.lineAt(edge).slice() });
      return inField === lastLine;
    });
    return lines;
  }

  /** Looks for sync from a position on, and sets the origin by it. */
  #survey(from: number): LineStandard | undefined {
    const { timing } = this.#separator.state;
    const until = from + SURVEY_SECONDS * this.rate;
    let early: SyncTiming | undefined;
    this.#run(from, (_, edge) => {
      if (timing.trust === FULL_TRUST) early = { ...timing, line: 0, broadPulses: 0 };
      return early !== undefined || edge > until;
    });
    if (!early) return undefined;

    // The flywheel is turned back to the start, so that a field sync in the very first lines is seen.
    const start: SyncTiming = early;
    start.edge -= Math.floor((start.edge - from) / start.period + 0.1) * start.period;
    let found: LineStandard | undefined;
    this.#run(start, (line, edge) => {
      if (line === 0) return edge > until;
      found = this.#separator.standard;
      const linesBack = Math.round((edge - start.edge) / start.period);
      start.line = modulo(line - 1 - linesBack, found.lines) + 1;
      // Frame 0 is the first of which the signal holds any data line.
      const frame = 2 * found.fieldSeconds * this.rate;
      const earliest = -frame / 2 - LAST_LINE * start.period;
      this.#origin = earliest + modulo(edge - (line - 1) * found.lineSeconds * this.rate - earliest, frame);
      return true;
    });
    if (found && from === 0) this.#opening = start;
    return found;
  }

  /** Runs the separator until `visit` is done or the whole lines of the signal are used up. */
  #run(from: number | SyncTiming, visit: (line: number, edge: number) => boolean): void {
    const piece = this.#piece;
    const shortestLine = 0.97 * this.samplesPerLine;
    let end = Infinity;
    this.#visit = (line, edge) => edge + shortestLine > end || visit(line, edge);
    for (let position = this.#separator.restart(from); this.#visit; position += piece.length) {
      const before = Math.max(0, -position);
      const count = before + this.#signal.read(position + before, piece.subarray(before));
      if (count < piece.length) end = Math.min(end, position + count);
      piece.fill(piece[before], 0, before).fill(piece[count - 1] ?? 0, count);
      this.#separator.push(piece);
    }
  }
}

function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/**
 * Separates composite video into lines, each starting at its sync. The signal may start anywhere in a frame, and is
 * never read more than a tenth of a second backwards unless its length is known. A field with no sync has no lines.
 */
export function separateLines(signal: CompositeSignal, options: SeparationOptions = {}): LineRecording {
  return new CompositeFields(signal, options);
}
