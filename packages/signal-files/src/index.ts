export { openForSet } from "./film.js";
export {
  headOf,
  readInput,
  signalFormatOf,
  type Input,
  type InputFile,
  type SampleInput,
  type SampleOptions,
} from "./formats.js";
export { isTtiFile, openInput, type OpenOptions, type UserFile, type UserFolder } from "./open.js";
export { playing } from "./playing.js";
export { demodulated, measureSamples, signalOf } from "./samples.js";
export { explainSilence, flagsOf, reportSilence, type Explanation, type Samples } from "./silence.js";
export { captionSignal, looped, teletextSignal } from "./sources.js";
export {
  captionSource,
  isCompressedVideo,
  videoDecoder,
  type ClipFormat,
  type TimedData,
  type VideoDecoder,
} from "./video-files.js";
