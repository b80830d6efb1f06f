/** A plain part, with its serial port connected. */
import type { Chassis, Chip } from "@tv/chassis";
import { create80c51, create80c52, readFirmware, type Cpu, type Port, type Uart } from "@tv/mcs51-core";
import type { Mcs51Part } from "./part-table.js";

const ROM_BYTES = 0x10000;
const CORES = { "80C51": create80c51, "80C52": create80c52 };

/** The blocks of a plain part that a test or a tool may want to look at. */
export interface Mcs51 extends Chip {
  readonly cpu: Cpu;
  readonly ports: readonly Port[];
  readonly serial: Uart;
}

export function wireMcs51({ circuit, firmware, strict }: Chassis, { core }: Mcs51Part): Mcs51 {
  const { cpu, ports, uart } = CORES[core](circuit, { firmware: readFirmware(firmware, ROM_BYTES), strict });
  return { cpu, ports, serial: uart };
}
