export { findBoard, type Board, type Chassis, type Chip } from "./board.js";
export type { Controls } from "./controls.js";
export { PANEL_KEYS, REMOTE_KEYS } from "./keys.js";
export { Machine, type MachineOptions, type RunLimit } from "./machine.js";
export { unknownName } from "./nearest.js";
export type { Frame, PicturePath, Screen } from "./screen.js";
export { looped, teletextSignal } from "./sources.js";
export type { Tuner, TunerOutput } from "./tuner.js";
export type { VideoInput } from "./video-input.js";
