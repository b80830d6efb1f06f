/** The plain 80C51 and 80C52, each with 64 KB of program memory and 64 KB of external RAM. */
import type { Circuit } from "@tv/sim";
import { createController, STANDARD_INTERRUPTS, type Controller } from "./controller.js";
import type { InterruptSource } from "./peripherals/interrupts.js";
import { Port } from "./peripherals/port.js";
import { PowerControl } from "./peripherals/power.js";
import { Timer2 } from "./peripherals/timer2.js";
import { Uart } from "./peripherals/uart.js";

/** The options of {@link create80c51} and {@link create80c52}. */
export interface PlainPartOptions {
  readonly firmware: Uint8Array;
  /** See {@link CpuOptions.strict}. */
  readonly strict?: boolean;
}

/** A plain part. Its external RAM is `circuit.xdata`. */
export interface PlainPart extends Controller {
  /** P0 to P3. */
  readonly ports: readonly Port[];
  readonly uart: Uart;
}

const SERIAL: InterruptSource = {
  name: "serial",
  vector: 0x23,
  enable: ["IE", 4, "ES"],
  priority: ["IP", 4, "PS"],
  request: Uart.interrupt,
};

const TIMER_2: InterruptSource = {
  name: "T2",
  vector: 0x2b,
  enable: ["IE", 5, "ET2"],
  priority: ["IP", 5, "PT2"],
  request: Timer2.interrupt,
};

function createPlainPart(circuit: Circuit, options: PlainPartOptions, ramSize: number, hasTimer2: boolean): PlainPart {
  const ports = [0, 1, 2, 3].map((number) => new Port(circuit, { number }));
  const [, p1, , p3] = ports;
  const power = new PowerControl(circuit);
  const timer2 = hasTimer2
    ? new Timer2(circuit, { t2: p1.pin(0), t2ex: p1.pin(1), running: power.running })
    : undefined;
  const controller = createController(circuit, {
    rom: { firmware: options.firmware },
    ramSize,
    strict: options.strict,
    power,
    int0: { pin: p3.pin(2) },
    int1: { pin: p3.pin(3) },
    t0: p3.pin(4),
    t1: p3.pin(5),
    interrupts: { sources: [...STANDARD_INTERRUPTS, SERIAL, ...(timer2 ? [TIMER_2] : [])] },
  });
  const uart = new Uart(circuit, { rxd: p3.alternative(0), txd: p3.alternative(1), timer1: controller.timer1, timer2 });
  circuit.xdata.ram("external RAM", 0, circuit.xdata.bytes.length);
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
