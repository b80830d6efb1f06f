import type { SlicedLine } from "@tv/vbi-slicer";

/** What one field carried. */
export interface SlicedField {
  readonly field: number;
  /** The lines that the recording holds, with data or without; none if the field had no sync. */
  readonly lineNumbers: readonly number[];
  readonly data: readonly SlicedLine[];
}
