/** The plain parts, for 8051 work that has nothing to do with television. */
import { findBoard, Machine, type Board, type MachineOptions } from "@tv/chassis";
import { create80c51, create80c52, readFirmware } from "@tv/mcs51-core";
import { LINES_525 } from "@tv/video";
import { LABELS } from "./parts.js";

const ROM_BYTES = 0x10000;
const CREATE: Record<string, typeof create80c51> = { "80C51": create80c51, "80C52": create80c52 };

/** The 80C51 and the 80C52. */
export const BOARDS: readonly Board[] = LABELS.map((label) => ({
  ...label,
  standard: LINES_525,
  wire({ circuit, firmware, strict }) {
    const { cpu, uart } = CREATE[label.part](circuit, { firmware: readFirmware(firmware, ROM_BYTES), strict });
    return { cpu, serial: uart };
  },
}));

/** Switches on an `80C51` or an `80C52`. */
export function createBoard(part: string, options?: MachineOptions): Machine {
  return new Machine(findBoard(BOARDS, part), options);
}
