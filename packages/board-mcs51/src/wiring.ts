/** A plain part, with its serial port connected. */
import type { Chassis, Chip } from "@tv/chassis";
import {
  create80c51,
  create80c52,
  readFirmware,
  type CoreOptions,
  type Cpu,
  type PlainPart,
  type Uart,
} from "@tv/mcs51-core";
import type { Mcs51Part } from "./part-table.js";

const ROM_BYTES = 0x10000;
const CORES = { "80C51": create80c51, "80C52": create80c52 };

/** The blocks of a plain part that a test or a tool may want to look at. */
export interface Mcs51 extends Chip, PlainPart {
  readonly cpu: Cpu;
  readonly serial: Uart;
}

export function wireMcs51(chassis: Chassis, { core }: Mcs51Part, options: CoreOptions): Mcs51 {
  const { circuit, strict } = chassis;
  const firmware = readFirmware(chassis.firmware, ROM_BYTES);
  const part = CORES[core](circuit, { ...options, ...chassis.core, firmware, strict });
  return { ...part, serial: part.uart };
}
