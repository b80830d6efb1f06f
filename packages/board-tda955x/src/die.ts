/** How the TDA955x's controller differs from an SAA55xx (TDA955x data sheet, pinning and Tables 2 to 9 and 28). */
import type { ControllerDie } from "@tv/board-saa55xx";
import { bit, type RegisterTable } from "@tv/sim";
import type { Tda955xPart } from "./part-table.js";

export const tda955xDie = (part: Tda955xPart): ControllerDie => ({
  ...part,
  portLines: [0b0110_0000, 0b1100_1111, 0b0011_1111, 0b0000_1111],
  pwms: 5,
  i2cPorts: 1,
  i2cRates: [
    [120, 3200, 80, 60, 480, 6400, 320, 240], // nominal
    [60, 1600, 40, 30, 240, 3200, 160, 120], // fast
    [240, 6400, 160, 120, 960, 12800, 640, 480], // slow
  ],
  watchdog: { timer: 0xff, key: 0xfe, wrongKey: 0xf7, prescalerBits: 16 },
  timer2: true,
  standby: true,
  bankBit: true,
  huntBit: true,
  lowestTextStart: 4,
  vsyncDelayStep: 768,
});

/** In the map, but for the factory, or for a bank of pages that no version has. */
export const IDLE_REGISTERS = {
  TXT14: { address: 0xcd, about: "Text register 14", fields: { DISPLAY_BANK: bit(4, "Display the upper bank") } },
  TEST: { address: 0xfd, about: "Factory test modes", access: "read-only" },
} satisfies RegisterTable;
