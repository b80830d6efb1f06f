/** A chip's whole front end, for video that arrives as it is made: sync separator, line counter and plain slicer. */
import { LINES_525, LINES_625, type DataLine, type LineStandard } from "@tv/video";
import { FieldSlicer, type ServiceOptions } from "./field-slicer.js";
import { SyncSeparator, type SyncState } from "./sync-separator.js";

/** The rate of the video, and who is told what it holds. */
export interface CompositeSlicerOptions extends ServiceOptions {
  /** Samples a second. */
  readonly rate: number;
  /** Called for each line with data, about 12 µs of signal after the line's end. */
  readonly onData: (data: DataLine) => void;
  /** Called after every line, and after `onData`, with the line's number in the frame, or 0 while not locked. */
  readonly onLine?: (line: number) => void;
}

/** Slices composite video that is pushed to it in pieces of any size, at any level and offset. */
export class CompositeSlicer {
  readonly #separator: SyncSeparator;

  constructor(options: CompositeSlicerOptions) {
    const slicers = {
      625: new FieldSlicer(LINES_625, options.rate, options),
      525: new FieldSlicer(LINES_525, options.rate, options),
    };
    this.#separator = new SyncSeparator(options.rate, (line, edge) => {
      const slicer = slicers[this.standard.lines];
      const data = slicer.wants(line) ? slicer.slice(this.#separator.lineAt(edge), line) : undefined;
      if (data) options.onData(data);
      options.onLine?.(line);
    });
  }

  /** Everything the slicer remembers, as plain data for `circuit.keep`. */
  get state(): SyncState {
    return this.#separator.state;
  }

  /** The signal quality flag: whether both line sync and field sync are being followed. */
  get locked(): boolean {
    return this.#separator.locked;
  }

  /** 625 or 525 lines. It has a meaning only while `locked`. */
  get standard(): LineStandard {
    return this.#separator.standard;
  }

  /** Takes the next samples, and calls `onData` and `onLine` for each line that they complete. */
  push(samples: Float32Array): void {
    this.#separator.push(samples);
  }
}
