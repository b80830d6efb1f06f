/** How the TDA955x's controller differs from an SAA55xx (TDA955x data sheet, pinning and Tables 2 to 9 and 28). */
import { saa55xxDie, type ControllerDie, type DieSizes } from "@tv/board-saa55xx";
import type { RegisterTable } from "@tv/sim";

export function tda955xDie(sizes: DieSizes): ControllerDie {
  const saa55xx = saa55xxDie(sizes);
  const [nominal] = saa55xx.i2cRates;
  return {
    ...saa55xx,
    portLines: [0b0110_0000, 0b1100_1111, 0b0011_1111, 0b0000_1111],
    pwms: 5,
    i2cPorts: 1,
    i2cRates: [nominal, nominal.map((periods) => periods / 2), nominal.map((periods) => periods * 2)],
    watchdog: { ...saa55xx.watchdog, key: 0xfe, wrongKey: 0xf7, prescalerBits: 16 },
    timer2: true,
    standby: true,
    bankBit: true,
    huntBit: true,
    lowestTextStart: 4,
    vsyncDelayStep: 768,
    wakeTicks: 48_000, // "several milli-seconds", taken as 4
    displayPins: false,
    listsOptions: true,
  };
}

/** In the map, but for the factory. */
export const IDLE_REGISTERS = {
  TEST: { address: 0xfd, about: "Factory test modes", access: "read-only" },
} satisfies RegisterTable;
