export type { Breakpoint, Hit, WatchKind } from "./breakpoints.js";
export { Debugger, type DebuggerOptions, type Motion, type Stop, type TraceLine } from "./debugger.js";
export { I2cNamer, parseInjection } from "./i2c.js";
export type { Evaluation, Inspector, ListedInstruction } from "./inspector.js";
export type { Profile } from "./profiler.js";
export { registerViews, type RegisterView } from "./registers.js";
export type { Halt } from "./runner.js";
export type { StepKind } from "./stepping.js";
export { Symbols, type Location, type SourceLine } from "./symbols/symbols.js";
