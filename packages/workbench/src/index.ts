export { morning, sunset } from "./broadcast/landscape.js";
export type { Demo, DemoProgram, DemoStation, DemoTip } from "./demo.js";
export type { Reception } from "./session/aerial.js";
export type { DroppedFile, DroppedFolder, OpenAs } from "./session/dropped-files.js";
export { Session, type SessionOptions } from "./session/session.js";
