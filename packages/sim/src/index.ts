export { TRAP_READ, TRAP_WRITE } from "./address-space.js";
export { AddressSpace, type BusAccess, type MemoryWindow, type RamOptions, type Region } from "./address-space.js";
export { checkArgument } from "./arguments.js";
export { byteSource, wholeOf, type ByteSource } from "./byte-source.js";
export { Circuit, type CircuitOptions, type ResetCause } from "./circuit.js";
export type { Alarm, Clock } from "./clock.js";
export { InputError, isInputError, onFile, WiringError } from "./errors.js";
export { type Finding, Findings } from "./findings.js";
export { hex } from "./hex.js";
export { kernelLoader } from "./kernels.js";
export { checkFileSize, FILE_LIMITS, readWhole, type LimitedKind } from "./limits.js";
export { Listeners, type Unsubscribe } from "./listeners.js";
export type { BusRegister } from "./mapped-register.js";
export type { Drive, Driver, LazyOutput, Pin, WatchOptions } from "./pin.js";
export type { Rearrangement } from "./placement.js";
export { bit, bits, relocate } from "./registers.js";
export type {
  Access,
  FieldSpec,
  Register,
  RegisterHooks,
  RegisterInfo,
  Registers,
  RegisterSpec,
  RegisterTable,
} from "./registers.js";
export type { ReadonlySignal, Signal } from "./signal.js";
export type { Snapshot } from "./snapshot.js";
export { decodeText, textLines } from "./text.js";
