/** The analogue colour systems (ITU-R BT.470 and BT.1700). Levels are in volts above blanking. */
import { LINES_525, LINES_625, type LineStandard } from "./line-standard.js";

/** The keys of {@link COLOUR_SYSTEMS}. */
export type ColourSystemName = "pal" | "pal-m" | "pal-n" | "ntsc" | "ntsc-4.43" | "secam";

/**
 * One way to put colour on a line standard. PAL and NTSC add U sin ωt ± V cos ωt to the luminance.
 * NTSC's burst lies along -U; PAL's lies 45° from there, towards the V of its line.
 */
export interface ColourSystem {
  readonly name: ColourSystemName;
  readonly modulation: "pal" | "ntsc" | "secam";
  readonly standard: LineStandard;
  /** For SECAM, the centre of the bell filter; see {@link SECAM}. */
  readonly subcarrierHz: number;
  readonly syncLevel: number;
  readonly blackLevel: number;
  readonly whiteLevel: number;
  /** After the leading edge of line sync. SECAM's subcarrier starts here and does not stop until the picture ends. */
  readonly burstStartSeconds: number;
  readonly burstSeconds: number;
  /** Half of the swing from peak to peak. */
  readonly burstAmplitude: number;
}

const PAL_HZ = 4_433_618.75;
const IRE = 1 / 140;

const BASE_625 = {
  standard: LINES_625,
  syncLevel: -0.3,
  blackLevel: 0,
  whiteLevel: 0.7,
  burstStartSeconds: 5.6e-6,
  burstSeconds: 2.25e-6,
  burstAmplitude: 0.15,
};

const BASE_525 = {
  standard: LINES_525,
  syncLevel: -40 * IRE,
  blackLevel: 7.5 * IRE,
  whiteLevel: 100 * IRE,
  burstStartSeconds: 5.3e-6,
  burstSeconds: 2.52e-6,
  burstAmplitude: 20 * IRE,
};

/** Every colour system, by name. */
export const COLOUR_SYSTEMS: Readonly<Record<ColourSystemName, ColourSystem>> = {
  pal: { ...BASE_625, name: "pal", modulation: "pal", subcarrierHz: PAL_HZ },
  "pal-m": {
    ...BASE_525,
    name: "pal-m",
    modulation: "pal",
    subcarrierHz: 227.25 / LINES_525.lineSeconds,
    burstStartSeconds: 5.8e-6,
  },
  "pal-n": { ...BASE_625, name: "pal-n", modulation: "pal", subcarrierHz: 3_582_056.25, burstSeconds: 2.51e-6 },
  ntsc: { ...BASE_525, name: "ntsc", modulation: "ntsc", subcarrierHz: 227.5 / LINES_525.lineSeconds },
  "ntsc-4.43": { ...BASE_525, name: "ntsc-4.43", modulation: "ntsc", subcarrierHz: PAL_HZ },
  secam: {
    ...BASE_625,
    name: "secam",
    modulation: "secam",
    subcarrierHz: 4_286_000,
    burstSeconds: 4.9e-6,
    burstAmplitude: 0.115 * 0.7,
  },
};

/** Y is the sum of R, G and B by these weights; U is `u` (B - Y) and V is `v` (R - Y). */
export const YUV = { red: 0.299, green: 0.587, blue: 0.114, u: 0.493, v: 0.877 } as const;

/** SECAM sends R - Y and B - Y on alternate lines, each as a frequency: `restHz` + `deviationHz` × `gain` × it. */
export const SECAM = {
  red: { restHz: 4_406_250, deviationHz: 280_000, gain: -1.902 },
  blue: { restHz: 4_250_000, deviationHz: 230_000, gain: 1.505 },
  lowestHz: 3_900_000,
  highestHz: 4_756_250,
  /** Before modulation, the colour difference is multiplied by (1 + jf / `zeroHz`) / (1 + jf / `poleHz`). */
  preEmphasis: { zeroHz: 85_000, poleHz: 255_000 },
  /** After it, the carrier is multiplied by (1 + j `zeroQ` F) / (1 + j `poleQ` F), F being f / f0 - f0 / f. */
  bell: { centreHz: 4_286_000, zeroQ: 16, poleQ: 1.26 },
} as const;

export const usualColourSystem = ({ lines }: LineStandard): ColourSystem =>
  COLOUR_SYSTEMS[lines === 625 ? "pal" : "ntsc"];
