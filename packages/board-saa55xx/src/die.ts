/** What differs between the chips that have the SAA55xx's controller die, and the SAA55xx's own values. */
import type { WatchdogOptions } from "@tv/mcs51-core";
import type { Saa55xxPart } from "./part-table.js";

/** One make of the controller die. */
export interface ControllerDie {
  readonly romKilobytes: number;
  /** The RAM that MOVX reaches from address 0. */
  readonly auxiliaryRamBytes: number;
  /** Teletext pages; with none, only captions are captured. */
  readonly pages: 0 | 1 | 10;
  /** For each port, a bit for each line that has a pin. */
  readonly portLines: readonly [number, number, number, number];
  /** How many 6-bit PWMs there are, from PWM0 on. */
  readonly pwms: number;
  readonly i2cPorts: 1 | 2;
  /** Crystal periods in an I2C bit, for CR2-0 = 0 to 7. With several tables, ROMBK.IIC_LUT chooses. */
  readonly i2cRates: readonly (readonly number[])[];
  readonly watchdog: WatchdogOptions;
  /** Whether there is the timer with a prescaler, and IEN1 and IP1 for its interrupt. */
  readonly timer2: boolean;
  /** Whether ROMBK has the STANDBY bit. */
  readonly standby: boolean;
  /** Whether TXT15 has the MICRO BANK bit. */
  readonly bankBit: boolean;
  /** Whether TXT8 has the HUNT bit. */
  readonly huntBit: boolean;
  /** The lowest Text Area Start that does not corrupt the display. */
  readonly lowestTextStart: number;
  /** One step of VSYNC Delay, in dots. */
  readonly vsyncDelayStep: number;
}

export const saa55xxDie = (part: Saa55xxPart): ControllerDie => ({
  ...part,
  portLines: [0xff, 0xff, 0xff, 0xff],
  pwms: 8,
  i2cPorts: 2,
  i2cRates: [[120, 3200, 80, 60, 480, 6400, 320, 240]],
  watchdog: { timer: 0xff, key: 0xf7, wrongKey: 0xfe, prescalerBits: 11 },
  timer2: false,
  standby: part.pages === 1,
  bankBit: false,
  huntBit: false,
  lowestTextStart: 9,
  vsyncDelayStep: 8,
});
