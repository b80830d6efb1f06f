/** The data lines of a whole recording, by field number. */
import type { CompositeSignal, DataLine, LineRecording, LineStandard } from "@tv/video";
import { separateLines } from "./composite-fields.js";
import { FieldSlicer, type ServiceOptions } from "./field-slicer.js";

/** The ways to read teletext. */
export const SLICER_MODES = ["auto", "plain", "equalised", "tape"] as const;
export type SlicerMode = (typeof SLICER_MODES)[number];

export interface SliceOptions extends ServiceOptions {
  /** `plain` by default. */
  readonly mode?: SlicerMode;
  /** What to assume of composite video with no sync; 625 lines by default. */
  readonly standard?: LineStandard;
}

/** A recording as bytes. */
export interface SlicedSignal {
  readonly standard: LineStandard;
  /** How many whole or partial fields there are; `Infinity` for a pipe until its end is reached. */
  readonly fields: number;
  /** The signal quality flag: whether the field is there, with its sync. */
  locked(field: number): boolean;
  /** The lines of a field that carry data, from the top down. */
  dataLines(field: number): readonly DataLine[];
}

/** Slices a recording as its fields are asked for. In `plain` mode a field's result depends on its number alone. */
export function sliceSignal(signal: LineRecording | CompositeSignal, options: SliceOptions = {}): SlicedSignal {
  const recording = signal.depth === "lines" ? signal : separateLines(signal, options);
  const slicer = new FieldSlicer(recording.standard, recording.rate, options);
  let latest = { field: NaN, locked: false, data: [] as DataLine[] };
  const read = (field: number): typeof latest => {
    if (field === latest.field) return latest;
    const lines = recording.lines(field);
    const data = lines.flatMap(({ samples, line }) => slicer.slice(samples, line) ?? []);
    return (latest = { field, locked: lines.length > 0, data });
  };
  return {
    standard: recording.standard,
    get fields() {
      return recording.fields;
    },
    locked: (field) => read(field).locked,
    dataLines: (field) => read(field).data,
  };
}
