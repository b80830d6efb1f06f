/** The options of each chip's blocks, from the data sheets. The TDA955x's are the SAA55xx's. */
import type { ReadonlySignal } from "@tv/sim";
import type { PwmOptions, SoftwareAdcOptions, TuningDacOptions } from "../index.js";

type Volts = readonly ReadonlySignal<number>[];

export const saa55xx = {
  pwm: (n: number): PwmOptions => ({
    name: `PWM${n}`,
    address: [0xd5, 0xd6, 0xe4, 0xdc, 0xdd, 0xde, 0xdf, 0xd4][n],
    bits: 6,
    fields: { enable: `PW${n}E`, value: `PW${n}V` },
    fixedBits: 0x40,
  }),
  dac: { enableField: "TPWE", fixedBits: 0x40 } satisfies TuningDacOptions,
  adc: ([adc0, adc1, adc2, adc3]: Volts): SoftwareAdcOptions => ({
    addresses: { SAD: 0xe8, SADB: 0x98 },
    inputs: [adc3, adc0, adc1, adc2],
    referenceVolts: 3.3,
    highestInputVolts: 2.7,
    compareCycles: 1,
    settleCycles: 1,
  }),
};

export const mtv83c055 = {
  /** The data sheet gives how many PWMs have each delay, but not which. */
  pwm: (n: number): PwmOptions => ({
    name: `PWM${n}`,
    address: [0xd4, 0xd5, 0xd6, 0xd7, 0xdc, 0xdd, 0xde, 0xdf][n],
    bits: 6,
    fields: { enable: `PW${n}E`, value: `PV${n}` },
    delay: n % 3,
  }),
  dac: {
    enableField: "TDE",
    reversedLowBits: true,
    latchAtRollOver: true,
    delay: 2,
  } satisfies TuningDacOptions,
  adc: (inputs: Volts): SoftwareAdcOptions => ({
    addresses: { SAD: 0xd8 },
    inputs: [undefined, ...inputs],
    referenceVolts: 5,
    offsetSteps: 0.5,
    compareCycles: 6,
  }),
};

export const p8xcx70 = {
  pwm: (n: number): PwmOptions => ({
    name: `PWM${n}`,
    address: [0x86, 0x96, 0xa6, 0xb6, 0xc6, 0xd6, 0xe6, 0xf6, 0xf5][n],
    bits: 7,
    fields: { enable: `PWM${n}E`, value: "DATA" },
  }),
};
