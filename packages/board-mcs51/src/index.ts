/** The plain parts, for 8051 work that has nothing to do with television. */
import { findBoard, Machine, type Board, type MachineOptions } from "@tv/chassis";
import { create80c51, create80c52, readFirmware } from "@tv/mcs51-core";
import { LINES_525 } from "@tv/video";

const ROM_BYTES = 0x10000;

const PARTS = [
  { part: "80C51", create: create80c51, about: "64 KB ROM, 128 bytes of RAM, 64 KB of external RAM, UART" },
  { part: "80C52", create: create80c52, about: "64 KB ROM, 256 bytes of RAM, 64 KB of external RAM, UART, timer 2" },
];

/** The 80C51 and the 80C52. */
export const BOARDS: readonly Board[] = PARTS.map(({ part, about, create }) => ({
  part,
  board: "mcs51",
  about,
  standard: LINES_525,
  wire({ circuit, firmware, strict }) {
    const { cpu, uart } = create(circuit, { firmware: readFirmware(firmware, ROM_BYTES), strict });
    return { cpu, serial: uart };
  },
}));

/** Switches on an `80C51` or an `80C52`. */
export function createBoard(part: string, options?: MachineOptions): Machine {
  return new Machine(findBoard(BOARDS, part), options);
}
