export { CAPTION_SERVICES, type CaptionService } from "./captions/line-21.js";
export {
  readCues,
  SUBTITLE_FORMATS,
  subtitleFile,
  type CueOptions,
  type SubtitleOptions,
} from "./captions/read-cues.js";
export type { Progress, ReadOptions, Recording } from "./options.js";
export { charsetNames } from "./pages/character-set.js";
export { pngFiles, t42Of, ttiFiles, type MadeFile } from "./pages/page-files.js";
export { collectPages, readPages, type FoundPages, type PageOptions } from "./pages/read-pages.js";
export { RecordedPage, type PageJson } from "./pages/recorded-page.js";
export type { SlicedField } from "./slice/sliced-field.js";
export { openSlicing, SLICE_SERVICES, type Slicing, type SlicingOptions } from "./slice/slicing.js";
export { htmlArchive } from "./archive/archive.js";
export { describeRecording } from "./info/describe.js";
export type { RecordingInfo, ServiceInfo, SubtitlePageInfo } from "./info/facts.js";
export { infoText } from "./info/text.js";
export type { ProgrammeLabel } from "./station-data.js";
