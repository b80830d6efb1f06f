/**
 * What the picture registers ask for, as plain numbers (TDA955x data sheet, Tables 37, 38, 42, 53 to 60, 116 to 131).
 * Levels run from 0 (black) to 1, the nominal 2 V at the RGB outputs.
 */
import type { LineStandard } from "@tv/video";
import { centred, DAC_TOP, gainOf, straight, valueOf, type Curve } from "../dac.js";
import type { Insertion } from "../options.js";
import type { Settings } from "../registers.js";
import { GROUP_DELAY } from "../vision/group-delay.js";
import { unblankedOf, type Unblanked } from "./blanking.js";
import { after, diagonal, insertionMatrix, MATRICES, type Matrix } from "./matrices.js";

const NOMINAL_OUTPUT_VOLTS = 2;
const NOMINAL_INPUT_VOLTS = 0.7;
const HUE_DEGREES = centred(-45, 0, 45);
const SATURATION: Curve = [
  [0, gainOf(-52)],
  [0x17, 1],
  [DAC_TOP, 3],
];
const CONTRAST = centred(gainOf(-14), 1, gainOf(6));
const BRIGHTNESS_VOLTS = centred(-0.7, 0, 0.7);
const BLACK_OFFSET_VOLTS = centred(-0.16, 0, 0.16);
/** By AKB: the range is smaller without the black current loop. */
const WHITE_POINT_DB = [centred(-3, 0, 3), centred(-1, 0, 1)];
const CATHODE_DRIVE: Curve = [
  [0, 50 / 75],
  [7, 1],
  [15, 95 / 75],
];
const PEAK_WHITE_VOLTS = straight(0.55, 0.85, 0x0f);
const SOFT_CLIPPING = [1, 1.05, 1.1, 0];
const PEAKING_HZ = [2.7e6, 3.1e6, 3.5e6, 3.5e6];
/** Towards black, at the greatest of the ratios. */
const OVERSHOOT: Curve = [
  [0, -0.22],
  [0x10, 0],
  [DAC_TOP, 0.8],
];
const OVERSHOOT_RATIOS = [1, 1.25, 1.5, 1.8];
const CORED_BELOW = [0, 0.2, 0.4, 1];
/** The mean level at which white stretch is half on; the data sheet gives the ends. */
const WHITE_STRETCH_MEAN = [0, 0.16, 0.28, 0.4];
const MATCHING_DELAY_NS = 160;
const BEAM_LIMITED_CONTRAST: Curve = [
  [1, gainOf(-20)],
  [2.8, 1],
];
const BEAM_LIMITED_BRIGHTNESS_VOLTS: Curve = [
  [0.8, -0.7],
  [1.7, 0],
];
/** By YUV1 and YUV0. */
const INSERTION_FORMATS = ["rgb", "rgb", "yuv", "ypbpr"] as const;

/** What the controls depend on besides the registers. */
export interface Conditions {
  readonly standard: LineStandard;
  readonly ntsc: boolean;
  readonly groupDelay: boolean;
  readonly eastWest: boolean;
  readonly insertion: Insertion["format"];
  readonly vg2Volts: number;
  readonly beamLimiterVolts: number;
}

export interface Controls {
  readonly hueDegrees: number;
  /** Against the chrominance. */
  readonly lumaDelaySeconds: number;
  /** The overshoots are shares of a step, and negative for depeaking. */
  readonly peaking: { hz: number; towardsWhite: number; towardsBlack: number; coredBelow: number };
  readonly blackStretch: boolean;
  /** 0 when off. */
  readonly whiteStretchMean: number;
  readonly blueStretch: boolean;
  readonly skinTone: boolean;
  readonly dcTransfer: boolean;
  /** From Y, U and V to R, G and B, with the saturation. */
  readonly matrix: Matrix;
  /** From the inserted picture's R, G and B, with the saturation. */
  readonly insertionMatrix: Matrix;
  readonly contrast: number;
  readonly peakWhite: number;
  /** 0 when off. */
  readonly softClip: number;
  /** The gain and the offset of red, then of green, then of blue. */
  readonly guns: readonly number[];
  readonly shown: Unblanked;
  /** The level of red, green and blue in the lines of the Vg2 adjustment. */
  readonly vg2Levels: readonly number[];
}

function brightnessVolts({ BRIGHTNESS }: Settings): number {
  return valueOf(BRIGHTNESS_VOLTS, BRIGHTNESS.A);
}

function offsetVolts({ BLACK_OFFSET_R, BLACK_OFFSET_G }: Settings): number[] {
  return [valueOf(BLACK_OFFSET_VOLTS, BLACK_OFFSET_R.A), valueOf(BLACK_OFFSET_VOLTS, BLACK_OFFSET_G.A), 0];
}

/** How far the black of red, green and blue lies above cut-off while Vg2 is being adjusted. */
export function blackVolts(settings: Settings, vg2Volts: number): number[] {
  return offsetVolts(settings).map((offset) => vg2Volts + brightnessVolts(settings) + offset);
}

export function controlsOf(settings: Settings, conditions: Conditions): Controls {
  const { COLOUR_0, FEATURES_0, PEAK_WHITE } = settings;
  const { YD3, YD2, YD1, YD0 } = settings.LUMINANCE_DELAY;
  const delayNs = 160 * YD3 + 80 * (YD2 + YD1) + 40 * YD0 - MATCHING_DELAY_NS;
  const saturation = valueOf(SATURATION, settings.SATURATION.A);
  const saturated = diagonal(1, saturation, saturation);
  const matrix = !conditions.ntsc || COLOUR_0.MAT ? MATRICES.pal : COLOUR_0.MUS ? MATRICES.usa : MATRICES.japan;
  const inserted = insertionMatrix(conditions.insertion ?? "rgb", INSERTION_FORMATS[settings.CONTROL_1.YUV]);
  const peakWhite = (valueOf(PEAK_WHITE_VOLTS, PEAK_WHITE.A) / NOMINAL_INPUT_VOLTS) * valueOf(CONTRAST, DAC_TOP);
  return {
    hueDegrees: conditions.ntsc ? valueOf(HUE_DEGREES, settings.HUE.A) : 0,
    lumaDelaySeconds: delayNs * 1e-9 - (conditions.groupDelay ? GROUP_DELAY.seconds : 0),
    peaking: peakingOf(settings),
    blackStretch: FEATURES_0.BKS === 1,
    whiteStretchMean: WHITE_STRETCH_MEAN[settings.FEATURES_1.WS],
    blueStretch: FEATURES_0.BLS === 1,
    skinTone: FEATURES_0.DSK === 1,
    dcTransfer: settings.CONTROL_1.TFR === 1,
    matrix: after(matrix, saturated),
    insertionMatrix: after(after(MATRICES.pal, saturated), inserted),
    contrast: valueOf(CONTRAST, settings.CONTRAST.A) * valueOf(BEAM_LIMITED_CONTRAST, conditions.beamLimiterVolts),
    peakWhite,
    softClip: peakWhite * SOFT_CLIPPING[PEAK_WHITE.SOC],
    guns: gunsOf(settings, conditions),
    shown: unblankedOf(settings, conditions.standard, conditions.eastWest),
    vg2Levels: blackVolts(settings, conditions.vg2Volts).map((volts) => volts / NOMINAL_OUTPUT_VOLTS),
  };
}

/** A lower ratio reduces the overshoot towards black, and leaves the one towards white (note 37). */
function peakingOf({ PEAKING, FEATURES_0, FEATURES_1 }: Settings): Controls["peaking"] {
  const hz = PEAKING_HZ[PEAKING.PF];
  const overshoot = valueOf(OVERSHOOT, PEAKING.A);
  if (overshoot <= 0) return { hz, towardsWhite: overshoot, towardsBlack: overshoot, coredBelow: 0 };
  const towardsWhite = overshoot / Math.max(...OVERSHOOT_RATIOS);
  const towardsBlack = towardsWhite * OVERSHOOT_RATIOS[FEATURES_1.RPO];
  return { hz, towardsWhite, towardsBlack, coredBelow: CORED_BELOW[FEATURES_0.COR] };
}

function gunsOf(settings: Settings, { vg2Volts, beamLimiterVolts }: Conditions): number[] {
  const { AKB, CL } = settings.CONTROL_0;
  const brightness = brightnessVolts(settings) + valueOf(BEAM_LIMITED_BRIGHTNESS_VOLTS, beamLimiterVolts);
  const offsets = offsetVolts(settings);
  return [settings.WHITE_POINT_R, settings.WHITE_POINT_G, settings.WHITE_POINT_B].flatMap(({ A }, gun) => {
    const gain = gainOf(valueOf(WHITE_POINT_DB[AKB], A)) * valueOf(CATHODE_DRIVE, CL);
    return [gain, (gain * brightness + offsets[gun] + AKB * vg2Volts) / NOMINAL_OUTPUT_VOLTS];
  });
}
