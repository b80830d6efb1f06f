export { CaptionCapture, type CaptionCaptureOptions } from "./caption-capture.js";
export { CaptureInput, type CaptureInputOptions, type Sync } from "./capture-input.js";
export { FeatureBits, type FeatureBitsOptions } from "./feature-bits.js";
export { PageMemory, type PageMemoryOptions } from "./page-memory.js";
export { TeletextAcquisition, type TeletextAcquisitionOptions } from "./teletext-acquisition.js";
export { WssCapture, type WssCaptureOptions } from "./wss-capture.js";
