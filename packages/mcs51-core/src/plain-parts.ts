/** The plain 80C51 and 80C52, by default with 64 KB of program memory and 64 KB of external RAM. */
import { checkArgument, type Circuit } from "@tv/sim";
import { createController, type Controller, type CoreOptions } from "./controller.js";
import type { MemoryRegion } from "./cpu/memory-map.js";
import { TICKS_PER_CYCLE } from "./machine-cycle.js";
import type { InterruptSource } from "./peripherals/interrupt-sources.js";
import { Port } from "./peripherals/port.js";
import { PowerControl } from "./peripherals/power.js";
import { Timer2 } from "./peripherals/timer2.js";
import { Uart } from "./peripherals/uart.js";

/** The options of {@link create80c51} and {@link create80c52}. */
export interface PlainPartOptions extends CoreOptions {
  readonly firmware: Uint8Array;
  /** See {@link CpuOptions.strict}. */
  readonly strict?: boolean;
  /** More interrupts, with their bits in IE and IP. `addInterrupt` takes one that needs another register. */
  readonly interrupts?: readonly InterruptSource[];
}

/** A plain part. Its external RAM is `circuit.xdata`. */
export interface PlainPart extends Controller {
  /** P0 to P3. */
  readonly ports: readonly Port[];
  readonly uart: Uart;
}

const ALL_RAM: readonly MemoryRegion[] = [{ type: "ram", from: 0, to: 0xffff }];

const SERIAL: Omit<InterruptSource, "request"> = {
  name: "serial",
  vector: 0x23,
  enable: ["IE", 4, "ES"],
  priority: ["IP", 4, "PS"],
};

const TIMER_2: Omit<InterruptSource, "request"> = {
  name: "T2",
  vector: 0x2b,
  enable: ["IE", 5, "ET2"],
  priority: ["IP", 5, "PT2"],
};

function createPlainPart(circuit: Circuit, options: PlainPartOptions, ramSize: number, hasTimer2: boolean): PlainPart {
  checkArgument(typeof circuit?.keep === "function", "a plain part takes a Circuit first", circuit);
  checkArgument(options?.firmware !== undefined, "a plain part takes { firmware } second", options);
  const {
    firmware,
    memory = ALL_RAM,
    interrupts = [],
    withoutInterrupts: without = [],
    ticksPerCycle = TICKS_PER_CYCLE,
  } = options;
  const ports = [0, 1, 2, 3].map((number) => new Port(circuit, { number }));
  const [, p1, , p3] = ports;
  const power = new PowerControl(circuit);
  const timer2 = hasTimer2
    ? new Timer2(circuit, { t2: p1.pin(0), t2ex: p1.pin(1), running: power.running, ticksPerCycle })
    : undefined;
  const own = hasTimer2 ? [SERIAL.name, TIMER_2.name] : [SERIAL.name];
  const controller = createController(circuit, {
    ...options,
    rom: { firmware },
    memory,
    ramSize,
    power,
    int0: { pin: p3.pin(2) },
    int1: { pin: p3.pin(3) },
    t0: p3.pin(4),
    t1: p3.pin(5),
    interrupts: {},
    withoutInterrupts: without.filter((name) => !own.includes(name)),
  });
  const uart = new Uart(circuit, {
    rxd: p3.alternative(0),
    txd: p3.alternative(1),
    timer1: controller.timer1,
    timer2,
    ticksPerCycle,
  });
  const sources = [
    { ...SERIAL, request: uart.interrupt },
    ...(timer2 ? [{ ...TIMER_2, request: timer2.interrupt }] : []),
  ];
  for (const source of sources) if (!without.includes(source.name)) controller.addInterrupt(source);
  for (const source of interrupts) controller.addInterrupt(source);
  return { ...controller, ports, uart };
}

/** Makes a circuit an 80C51: 128 bytes of RAM, two timers, four ports and a UART. */
export function create80c51(circuit: Circuit, options: PlainPartOptions): PlainPart {
  return createPlainPart(circuit, options, 128, false);
}

/** Makes a circuit an 80C52: an 80C51 with 256 bytes of RAM and timer 2. */
export function create80c52(circuit: Circuit, options: PlainPartOptions): PlainPart {
  return createPlainPart(circuit, options, 256, true);
}
