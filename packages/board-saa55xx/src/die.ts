/** What differs between the chips that have the SAA55xx's controller die, and the SAA55xx's own values. */
import type { WatchdogOptions } from "@tv/mcs51-core";
import { WiringError } from "@tv/sim";

/** One make of the controller die. */
export interface ControllerDie {
  readonly romKilobytes: number;
  /** The RAM that MOVX reaches from address 0. */
  readonly auxiliaryRamBytes: number;
  /** Teletext pages; with none, only captions are captured. */
  readonly pages: 0 | 1 | 10 | 20;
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
  /** Whether the bits that choose a bank of pages are there even without a second bank. */
  readonly bankBit: boolean;
  /** Whether TXT8 has the HUNT bit. */
  readonly huntBit: boolean;
  /** The lowest Text Area Start that does not corrupt the display. */
  readonly lowestTextStart: number;
  /** One step of VSYNC Delay, in dots. */
  readonly vsyncDelayStep: number;
  /** Crystal periods from an interrupt to the end of power-down; 2,048 by default. */
  readonly wakeTicks?: number;
  /** Whether FRAME, VDS and COR reach pins, as by default they do. */
  readonly displayPins?: boolean;
  /** Whether the board has `DIE_OPTIONS` among its `options`. If not, each of them has its default. */
  readonly listsOptions?: boolean;
}

/** What a row of a part table says of the die. */
export type DieSizes = Pick<ControllerDie, "romKilobytes" | "auxiliaryRamBytes" | "pages">;

/** The common 32 KB, and the 32 banks that ROMBK's five free bits can select. */
const MOST_ROM_KILOBYTES = 1056;
/** Page memory begins at 2000H. */
const MOST_AUXILIARY_BYTES = 0x2000;
const PAGE_COUNTS = [0, 1, 10, 20];

/** Throws a `WiringError` for sizes that the die cannot have. */
export function checkSizes({ romKilobytes, auxiliaryRamBytes, pages }: DieSizes): void {
  const check = (name: string, value: number, least: number, most: number): void => {
    if (Number.isInteger(value) && value >= least && value <= most) return;
    throw new WiringError(`${name} must be a whole number from ${least} to ${most}, not ${value}`);
  };
  check("romKilobytes", romKilobytes, 1, MOST_ROM_KILOBYTES);
  check("auxiliaryRamBytes", auxiliaryRamBytes, 0, MOST_AUXILIARY_BYTES);
  if (!PAGE_COUNTS.includes(pages)) {
    throw new WiringError(`pages must be 1, 10 or 20, or 0 for captions alone, not ${pages}`);
  }
}

/** The SAA55xx's own die, with the sizes of a row. Spread it, and list what your chip changes. */
export function saa55xxDie({ romKilobytes, auxiliaryRamBytes, pages }: DieSizes): ControllerDie {
  const sizes = { romKilobytes, auxiliaryRamBytes, pages };
  checkSizes(sizes);
  return {
    ...sizes,
    portLines: [0xff, 0xff, 0xff, 0xff],
    pwms: 8,
    i2cPorts: 2,
    i2cRates: [[120, 3200, 80, 60, 480, 6400, 320, 240]],
    watchdog: { timer: 0xff, key: 0xf7, wrongKey: 0xfe, prescalerBits: 11 },
    timer2: false,
    standby: pages === 1,
    bankBit: false,
    huntBit: false,
    lowestTextStart: 9,
    vsyncDelayStep: 8,
  };
}
