export { fieldLine, frameLine, LINES_525, LINES_625, lineStandard, type LineStandard } from "./line-standard.js";
export { DIMMED_VIDEO_DOT, VIDEO_DOT, type Overlay } from "./overlay.js";
export { createPicture, rgb, type Picture } from "./picture.js";
export { Raster } from "./raster.js";
export type {
  CompositeSignal,
  DataLine,
  DecodedSignal,
  IqSignal,
  LineRecording,
  SampledLine,
  SampleStream,
  Service,
  VideoSignal,
} from "./signals.js";
