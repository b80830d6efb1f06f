export { cHeader, type WiredChip } from "./c-header.js";
export { createController } from "./controller.js";
export type { Controller, ControllerOptions, CoreOptions, InterruptTable, StandardInterrupt } from "./controller.js";
export { Cpu, type CpuOptions, type StopReason } from "./cpu/cpu.js";
export type { BankRegister } from "./cpu/bank-select.js";
export type { BankedRam } from "./cpu/external-memory.js";
export { checkMemoryMap, type MemoryRegion } from "./cpu/memory-map.js";
export type { CodeAddress } from "./cpu/stops.js";
export type { CpuObserver } from "./cpu/observer.js";
export { bankView, ProgramRom, type RomOptions } from "./cpu/program-rom.js";
export { disassemble, type DisassemblyNames, type Instruction } from "./disassembler.js";
export { readEprom, readFirmwareAndEprom, type EpromLayout } from "./images/eprom.js";
export { readFirmware, readImage, type ImageFile } from "./images/firmware.js";
export { extractBytes, readHex, writeHex, type Segment } from "./images/intel-hex.js";
export { omfRecords, type OmfRecord } from "./images/omf.js";
export { symbolFormatOf, type SymbolFormat } from "./images/symbol-formats.js";
export { OtpMemory, type OtpMemoryOptions, type SecurityBit } from "./images/otp.js";
export { TICKS_PER_CYCLE, type CycleOptions } from "./machine-cycle.js";
export { OPCODES, operandValues, type Opcode, type Operand } from "./opcodes.js";
export type { PulseSource } from "./peripherals/counter.js";
export type { ExternalInterruptOptions } from "./peripherals/external-interrupt.js";
export type {
  InterruptBit,
  InterruptRequest,
  InterruptSource,
  LatchedRequest,
  RequestFlags,
  RequestLine,
} from "./peripherals/interrupt-sources.js";
export { Port, type PortOptions } from "./peripherals/port.js";
export { PowerControl, type PowerControlOptions } from "./peripherals/power.js";
export { PrescaledTimer, type PrescaledTimerOptions } from "./peripherals/prescaled-timer.js";
export { Uart, type UartFormat, type UartOptions } from "./peripherals/uart.js";
export type { ResetPinOptions } from "./peripherals/reset-pin.js";
export type { WatchdogOptions } from "./peripherals/watchdog.js";
export { create80c51, create80c52, type PlainPart, type PlainPartOptions } from "./plain-parts.js";
