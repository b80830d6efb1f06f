/** All of the session that needs no board, firmware or broadcast of the kit, for a page that brings its own. */
export type { Channel, ChannelOptions } from "./channels.js";
export { readFirmwareFile, type Loaded } from "./chip-files.js";
export { checkedSet, readFiles, type Contents, type LoadedSnapshot, type ReadOptions } from "./contents.js";
export { EepromStore, mergeEeprom, readEeprom } from "./eeprom.js";
export { isModulePath, isSetFileName, readDescription, type Description } from "./description.js";
export { endState, type EndState } from "./end-state.js";
export { checkNeeds, type Need } from "./needs.js";
export { noticeText, type Notice, type Notify } from "./notices.js";
export { RECORDERS, type Recorder, type Sink } from "./recorders.js";
export type { MemoryFile, Role, GivenFile } from "./roles.js";
export { runSet, type RunOptions, type RunResult, type TimedAction } from "./run.js";
export type { Survey } from "./survey.js";
export { switchOn, tuneTo, type SetOptions, type TelevisionSet } from "./switch-on.js";
