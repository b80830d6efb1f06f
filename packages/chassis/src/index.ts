export { cHeader } from "@tv/mcs51-core";
export {
  findBoard,
  type Board,
  type BoardInput,
  type Chassis,
  type Chip,
  type FontFormat,
  type PartLabel,
  type Sound,
  type TracedDevice,
} from "./board.js";
export { optionValuesText, type BoardOption, type OptionValue, type OptionValues } from "./board-options.js";
export { Controls, type KeyPress } from "./controls.js";
export { deriveBoard, type Derivation } from "./derive-board.js";
export { PANEL_KEYS, REMOTE_KEYS } from "./keys.js";
export { Machine, type MachineOptions, type RunLimit } from "./machine.js";
export { unknownName } from "./nearest.js";
export type { ControlVoltage, PictureControls } from "./picture-controls.js";
export { remoteEdges } from "./remote/handset.js";
export { REMOTE_PROTOCOLS } from "./remote/protocols.js";
export { Terminal } from "./serial/terminal.js";
export type { BusProbe, SetBus } from "./set/buses.js";
export type * from "./set/description.js";
export type { AttachedDevice, DevicePlace, DeviceType } from "./set/devices.js";
export { SetPins, type AnalogPins, type Dac } from "./set/pins.js";
export { SetError, type SetPath } from "./set/set-error.js";
export { Screen, type Frame, type PicturePath } from "./screen.js";
export { Tuner, type TunerOptions, type TunerOutput } from "./tuner.js";
export { captionSignal, looped, teletextSignal } from "@tv/signal-files/sources";
export { recordVcd } from "./vcd.js";
export type { AvSwitch, VideoInput } from "./video-input.js";
