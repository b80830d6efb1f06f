export { CompositeDecoder } from "./composite-decoder.js";
export type {
  IfInput,
  Insertion,
  PinInput,
  ProcessorInputs,
  ProcessorVersion,
  SoundIf,
  Transmission,
  TvProcessorOptions,
} from "./options.js";
export {
  CONTROL_REGISTERS,
  nominalSettings,
  STATUS_REGISTERS,
  TV_PROCESSOR_ADDRESS,
  type SettingChanges,
} from "./registers.js";
export { AUDIO_FULL_SCALE_VOLTS } from "./sound/audio.js";
export { AUDIO_RATE } from "./sound/demodulator.js";
export type { Source } from "./source-switch.js";
export type { ProcessorFaults, HorizontalDrive } from "./start-up.js";
export { TvProcessor } from "./tv-processor.js";
export { demodulateIq } from "./vision/demodulate-iq.js";
export type { BasebandVideo } from "./vision/vision-if.js";
