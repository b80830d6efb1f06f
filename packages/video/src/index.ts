export { CONNECTIONS } from "./connections.js";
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
export { COLOUR_SYSTEMS, SECAM, YUV, type ColourSystem, type ColourSystemName } from "./colour-systems.js";
export { DATA_SERVICES, type DataService } from "./data-services.js";
export { resize, squarePixels } from "./resize.js";
export { colourBars, stillSignal, testCard } from "./test-cards.js";
export { wavHeader, wavSamples, type WavFormat } from "./wav.js";
export { Y4mEncoder } from "./y4m-encoder.js";
export { y4mFrame, y4mHeader } from "./y4m-writer.js";
export { RAW_LAYOUTS, type LayoutName, type LineLayout, type SampleFormat, type StreamLayout } from "./raw-layouts.js";
export { readRaw, type RawOptions } from "./raw-reader.js";
export { tbcComposite } from "./tbc-composite.js";
export { readY4m, type Y4mRows, type Y4mSignal } from "./y4m-reader.js";
export { encodeComposite, encodeDataLines, type EncoderOptions } from "./encoder.js";
export { withFaults, type Faults } from "./faults.js";
export { wholeFrames } from "./whole-frames.js";
