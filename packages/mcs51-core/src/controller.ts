/** The blocks that every 80C51 derivative has, put together from one set of options. */
import { checkArgument, WiringError, type Circuit, type Pin } from "@tv/sim";
import { Cpu, type CpuOptions } from "./cpu/cpu.js";
import { mapExternalMemory } from "./cpu/external-memory.js";
import { checkMemoryMap, type MemoryRegion } from "./cpu/memory-map.js";
import { ProgramRom, type RomOptions } from "./cpu/program-rom.js";
import { TICKS_PER_CYCLE } from "./machine-cycle.js";
import type { PulseSource } from "./peripherals/counter.js";
import { ExternalInterrupt, type ExternalInterruptOptions } from "./peripherals/external-interrupt.js";
import { gateInput } from "./peripherals/input-gates.js";
import { IE, IP, type InterruptRequest, type InterruptSource } from "./peripherals/interrupt-sources.js";
import { InterruptController } from "./peripherals/interrupts.js";
import { PowerControl } from "./peripherals/power.js";
import { wireResetPin, type ResetPinOptions } from "./peripherals/reset-pin.js";
import { Timers } from "./peripherals/timers.js";
import { Watchdog, type WatchdogOptions } from "./peripherals/watchdog.js";

/** One of the four interrupts that every 80C51 has, with its usual vector and bits. */
export type StandardInterrupt = "INT0" | "T0" | "INT1" | "T1";

/** A chip's table of interrupts. */
export interface InterruptTable {
  /**
   * The registers that the sources name; `{ IE: 0xa8, IP: 0xb8 }` by default. The standard sources have their enable
   * bits in the one at A8H, and their priority bits in the one at B8H if there is one.
   */
  readonly registers?: Readonly<Record<string, number>>;
  /** In polling order; the four standard ones by default. */
  readonly sources?: readonly (StandardInterrupt | InterruptSource)[];
}

/** What a derived chip can change about any core. */
export interface CoreOptions extends Pick<CpuOptions, "ticksPerCycle" | "auxr1"> {
  /** The memories outside the CPU. Unless it lists some ROM, there is ROM wherever no RAM holds code. */
  readonly memory?: readonly MemoryRegion[];
  /** The names of interrupts that the chip lacks, which frees their vectors and their bits. */
  readonly withoutInterrupts?: readonly string[];
}

/** The options of {@link createController}. Ports and power come first, as other blocks need them too. */
export interface ControllerOptions extends CpuOptions, CoreOptions {
  readonly rom: RomOptions;
  /** By default, idle and a power-down that only a reset ends. */
  readonly power?: PowerControl;
  readonly int0?: ExternalInterruptOptions;
  readonly int1?: ExternalInterruptOptions;
  /** The pins whose edges timers 0 and 1 can count. */
  readonly t0?: Pin;
  readonly t1?: Pin;
  /** Those four pins reach the core only while their interrupts are enabled, as on the P8xCx70. */
  readonly gatedInputs?: boolean;
  readonly interrupts?: InterruptTable;
  readonly watchdog?: WatchdogOptions;
  /** Gives the circuit a pin that resets the chip. */
  readonly resetPin?: ResetPinOptions;
}

/** What {@link createController} makes. */
export interface Controller {
  readonly cpu: Cpu;
  readonly rom: ProgramRom;
  readonly power: PowerControl;
  /** Timer 1's overflows, which can pace a serial port. */
  readonly timer1: PulseSource;
  /**
   * While wiring: adds an interrupt at the end of the polling order.
   * @param registers - The addresses of any new registers that it names, such as `{ IEN1: 0xe8 }`.
   */
  readonly addInterrupt: (source: InterruptSource, registers?: Readonly<Record<string, number>>) => void;
}

const STANDARD_INTERRUPTS: readonly StandardInterrupt[] = ["INT0", "T0", "INT1", "T1"];
const BIT_NAMES = ["X0", "T0", "X1", "T1"];
const FIRST_VECTOR = 0x03;
const VECTOR_SPACING = 8;

/** Adds a CPU to a circuit, with its ROM, interrupts, timers 0 and 1, and any watchdog. */
export function createController(circuit: Circuit, options: ControllerOptions): Controller {
  checkArgument(typeof circuit?.keep === "function", "a controller takes a Circuit first", circuit);
  checkArgument(typeof options?.rom === "object", "a controller needs rom: { firmware }", options?.rom);
  const { power = new PowerControl(circuit), gatedInputs, memory = [], ticksPerCycle = TICKS_PER_CYCLE } = options;
  if (ticksPerCycle !== 6 && ticksPerCycle !== 12) throw new WiringError("a machine cycle has 6 or 12 ticks");
  checkMemoryMap(memory);
  const outside = [options.int0?.pin, options.t0, options.int1?.pin, options.t1];
  const inside = gatedInputs ? STANDARD_INTERRUPTS.map((name) => circuit.pin(name)) : undefined;
  const [pin0, t0, pin1, t1] = inside ?? outside;
  const { running } = power;
  const rom = new ProgramRom(circuit, options.rom, memory);
  const bankedRam = mapExternalMemory(circuit, memory, rom);
  const int0 = new ExternalInterrupt(circuit, 0, { ...options.int0, pin: pin0 }, running, ticksPerCycle);
  const int1 = new ExternalInterrupt(circuit, 1, { ...options.int1, pin: pin1 }, running, ticksPerCycle);
  const timers = new Timers(circuit, { t0, t1, gates: [int0.input, int1.input], running, ticksPerCycle });
  if (options.watchdog) new Watchdog(circuit, options.watchdog, power, ticksPerCycle);

  const { registers = { IE, IP }, sources = STANDARD_INTERRUPTS } = options.interrupts ?? {};
  const requests = [int0, timers.requests[0], int1, timers.requests[1]];
  const table = sources.map((it) => (typeof it === "string" ? standardSource(it, registers, requests) : it));
  const interrupts = new InterruptController(circuit, registers);
  for (const source of leaveOut(table, options.withoutInterrupts)) interrupts.add(source);
  if (inside) outside.forEach((pin, index) => pin && gateInput(circuit, pin, inside[index], index));
  power.powerDown.watch((entered) => {
    if (!entered || !power.wakesByInterrupt || !interrupts.awaitsOnlyEdges()) return;
    const message = "power-down is entered with the external interrupts set for edges, which cannot end it; clear ITx";
    circuit.findings.report("power-down-with-edges", `${message} (SAA55xx, 10.2; P8xCx70, 9.3.1)`);
  });
  if (options.resetPin) wireResetPin(circuit, options.resetPin, power, ticksPerCycle);
  const cpu = new Cpu(circuit, { ...options, rom, interrupts, power, timers, bankedRam });
  return { cpu, rom, power, timer1: timers.baudClock, addInterrupt: (...row) => interrupts.add(...row) };
}

function leaveOut(sources: readonly InterruptSource[], without: readonly string[] = []): InterruptSource[] {
  const names = sources.map(({ name }) => name);
  const unknown = without.find((name) => !names.includes(name));
  if (unknown) throw new WiringError(`the chip has no interrupt "${unknown}" to leave out, but ${names.join(", ")}`);
  return sources.filter(({ name }) => !without.includes(name));
}

function standardSource(
  name: StandardInterrupt,
  registers: Readonly<Record<string, number>>,
  requests: readonly InterruptRequest[],
): InterruptSource {
  const index = STANDARD_INTERRUPTS.indexOf(name);
  checkArgument(index >= 0, "a standard interrupt is INT0, T0, INT1 or T1", name);
  const [enable = "IE", priority] = [IE, IP].map((at) => Object.keys(registers).find((it) => registers[it] === at));
  return {
    name,
    vector: FIRST_VECTOR + index * VECTOR_SPACING,
    enable: [enable, index, `E${BIT_NAMES[index]}`],
    priority: priority === undefined ? undefined : [priority, index, `P${BIT_NAMES[index]}`],
    request: requests[index],
  };
}
