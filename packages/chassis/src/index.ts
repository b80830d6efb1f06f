export { cHeader } from "@tv/mcs51-core";
export {
  findBoard,
  type Board,
  type Chassis,
  type Chip,
  type FontFormat,
  type PartLabel,
  type Sound,
  type TracedDevice,
} from "./board.js";
export { optionValuesText, type BoardOption, type OptionValue, type OptionValues } from "./board-options.js";
export type { Controls } from "./controls.js";
export { PANEL_KEYS, REMOTE_KEYS } from "./keys.js";
export { Machine, type BusProbe, type MachineOptions, type RunLimit } from "./machine.js";
export { unknownName } from "./nearest.js";
export type { ControlVoltage, PictureControls } from "./picture-controls.js";
export type { Frame, PicturePath, Screen } from "./screen.js";
export type { Tuner, TunerOptions, TunerOutput } from "./tuner.js";
export { captionSignal, looped, teletextSignal } from "@tv/signal-files/sources";
export { recordVcd } from "./vcd.js";
export type { VideoInput } from "./video-input.js";
