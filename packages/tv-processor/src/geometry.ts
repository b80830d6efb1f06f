/**
 * The deflection controls, as a warp of the picture (TDA955x data sheet, Tables 40, 41 and 43 to 52, notes 52 and 53).
 * The tube is one that needs no S-correction, that the power-on value of each other control makes true, and that has
 * no overscan.
 * Not modelled: the picture's breathing with the beam current.
 */
import type { LineStandard } from "@tv/video";
import { centred, DAC_MIDDLE, DAC_TOP, straight, valueOf, type Curve } from "./dac.js";
import { MICROSECOND } from "./dsp/streams.js";
import { WIDTH } from "./picture/planes.js";
import type { Settings } from "./registers.js";

const SHIFT_US = centred(-2, 0, 2);
/** The delay of the top of the picture; for the bow, of the bottom too. */
const SKEW_US = centred(0.5, 0, -0.5);
const WIDTH_UA = straight(700, 0);
const PARABOLA_UA = straight(0, 440);
/** At the greatest parabola. */
const CORNER_UA: Curve = [
  [0, 76],
  [0x11, 0],
  [DAC_TOP, -207],
];
/** The top's current less the bottom's. */
const TRAPEZIUM_UA = centred(-100, 0, 100);
const WIDTH_A_MICROAMP = -0.2 / 400;
const SLOPE = centred(0.8, 1, 1.2);
const AMPLITUDE = centred(0.8, 1, 1.2);
const S_CORRECTION: Curve = [
  [0, -0.1],
  [0x0e, 0],
  [DAC_TOP, 0.25],
];
const VERTICAL_SHIFT = centred(-0.05, 0, 0.05);
const ZOOM = centred(0.75, 1, 1.38);
const ZOOM_LIMIT = 1.06;
export const NOMINAL_EHT_VOLTS = 2;
const EHT_TRACKING: Curve = [
  [1.2, 0.95],
  [NOMINAL_EHT_VOLTS, 1],
  [2.8, 1.05],
];
/** The scan starts this far above the first active line, in halves of the picture's height. */
const SCAN_START = -1.1;

/** Where a row of the screen takes its pixels from. */
export interface RowSource {
  /** The row of the frame, which may lie between two, or beyond either end. */
  readonly row: number;
  /** The pixel of that row under the screen's first, and the step to the next. */
  readonly first: number;
  readonly step: number;
}

/** How much later than nominal the video comes in the scan. */
export function horizontalShiftSeconds({ HORIZONTAL_SHIFT }: Settings): number {
  return valueOf(SHIFT_US, HORIZONTAL_SHIFT.A) * MICROSECOND;
}

/** The share of the picture's lines that have been scanned when the vertical ramp is at its middle. */
export function middleOfRamp({ VERTICAL_SLOPE }: Settings): number {
  return 1 / (2 * valueOf(SLOPE, VERTICAL_SLOPE.A));
}

/** The settings that {@link warpOf} depends on, with those that a version lacks at their nominal values. */
export function geometryOf(settings: Settings, eastWest: boolean, ehtVolts: number): Geometry {
  const wide = ({ A }: { A: number }): number => (eastWest ? A : DAC_MIDDLE);
  const tracking = valueOf(EHT_TRACKING, ehtVolts);
  return {
    shiftSeconds: horizontalShiftSeconds(settings),
    parallelogramSeconds: valueOf(SKEW_US, wide(settings.PARALLELOGRAM)) * MICROSECOND,
    bowSeconds: valueOf(SKEW_US, wide(settings.BOW)) * MICROSECOND,
    width:
      (eastWest && settings.DEFLECTION.HCO ? tracking : 1) +
      WIDTH_A_MICROAMP * excess(WIDTH_UA, wide(settings.EW_WIDTH)),
    trapezium: (WIDTH_A_MICROAMP * valueOf(TRAPEZIUM_UA, wide(settings.EW_TRAPEZIUM))) / 2,
    parabola: WIDTH_A_MICROAMP * excess(PARABOLA_UA, wide(settings.EW_PARABOLA)),
    upperCorner: cornerOf(wide(settings.EW_UPPER_CORNER), wide(settings.EW_PARABOLA)),
    lowerCorner: cornerOf(wide(settings.EW_LOWER_CORNER), wide(settings.EW_PARABOLA)),
    slope: valueOf(SLOPE, settings.VERTICAL_SLOPE.A),
    zoom: valueOf(ZOOM, wide(settings.VERTICAL_ZOOM)),
    limit: eastWest ? ZOOM_LIMIT : 2,
    sCorrection: valueOf(S_CORRECTION, settings.S_CORRECTION.A),
    amplitude: valueOf(AMPLITUDE, settings.VERTICAL_AMPLITUDE.A) * tracking,
    lift: valueOf(VERTICAL_SHIFT, settings.VERTICAL_SHIFT.A),
  };
}

/** Widths and heights are shares of the screen's, and corrections are what the tube does not need. */
export interface Geometry {
  readonly shiftSeconds: number;
  readonly parallelogramSeconds: number;
  readonly bowSeconds: number;
  readonly width: number;
  /** What these add to the width at the top. */
  readonly trapezium: number;
  readonly parabola: number;
  readonly upperCorner: number;
  readonly lowerCorner: number;
  readonly slope: number;
  readonly zoom: number;
  /** The ramp beyond which the picture is blanked. */
  readonly limit: number;
  readonly sCorrection: number;
  readonly amplitude: number;
  readonly lift: number;
}

function excess(curve: Curve, setting: number): number {
  return valueOf(curve, setting) - valueOf(curve, DAC_MIDDLE);
}

function cornerOf(corner: number, parabola: number): number {
  const current = (setting: number, scale: number): number => (valueOf(CORNER_UA, setting) * scale) / DAC_TOP;
  return WIDTH_A_MICROAMP * (current(corner, parabola) - current(DAC_MIDDLE, DAC_MIDDLE));
}

/** The source of each row of the screen, or nothing for a row that the beam misses. Nothing at all for a true picture. */
export function warpOf(geometry: Geometry, standard: LineStandard): (RowSource | undefined)[] | undefined {
  const rows = 2 * standard.activeLines;
  const sources = Array.from({ length: rows }, (_, row): RowSource | undefined => {
    // Heights run from -1 at the top to 1 at the bottom.
    const ramp = rampAt(geometry, (2 * row + 1) / rows - 1);
    const scan = (ramp / geometry.zoom + 1) / geometry.slope - 1;
    if (Math.abs(ramp) > geometry.limit || scan < SCAN_START) return undefined;
    const corner = ramp < 0 ? geometry.upperCorner : geometry.lowerCorner;
    const width = geometry.width - geometry.trapezium * ramp + geometry.parabola * ramp ** 2 + corner * ramp ** 4;
    const delay = geometry.shiftSeconds - geometry.parallelogramSeconds * ramp + geometry.bowSeconds * ramp ** 2;
    const centre = (WIDTH - 1) / 2;
    const first = centre - centre / width - (delay / standard.activeSeconds) * WIDTH;
    return { row: ((scan + 1) * rows - 1) / 2, first, step: 1 / width };
  });
  const isTrue = (source: RowSource | undefined, row: number): boolean =>
    source !== undefined && Math.abs(source.row - row) + Math.abs(source.first) + Math.abs(source.step - 1) < 1e-4;
  return sources.every(isTrue) ? undefined : sources;
}

/** The vertical ramp that puts the beam at a height. S-correction spreads the middle and leaves the ends in place. */
function rampAt({ amplitude, lift, sCorrection }: Geometry, height: number): number {
  const wanted = (height + 2 * lift) / amplitude;
  let ramp = wanted;
  for (let round = 0; round < 12; round++) ramp = wanted - (sCorrection / 2) * ramp * Math.max(0, 1 - ramp ** 2);
  return ramp;
}
