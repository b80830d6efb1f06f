export { separateLines, type SeparationOptions } from "./composite-fields.js";
export { CompositeSlicer, type CompositeSlicerOptions } from "./composite-slicer.js";
export type { ServiceOptions } from "./field-slicer.js";
export { GAP_FIELDS } from "./gaps.js";
export { guessLayout, type LayoutGuess } from "./guess-layout.js";
export { LineSlicer, type LineSlicerOptions, type SliceTrace } from "./line-slicer.js";
export { countParity } from "./packet-codes.js";
export type { Samples } from "./samples.js";
export {
  SLICER_MODES,
  sliceSignal,
  type SlicedLine,
  type SlicedSignal,
  type SliceOptions,
  type SlicerMode,
} from "./slice-signal.js";
export { PageSquasher } from "./squashing/page-squasher.js";
export type { SquashedPage } from "./squashing/subpage.js";
export type { SyncState, SyncTiming } from "./sync-separator.js";
