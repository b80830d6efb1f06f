/**
 * The blanking of the RGB outputs: vertical, wide and for service, and the lines of the Vg2 adjustment (TDA955x data
 * sheet, notes 49, 53, 59 and 60, Tables 36, 88, 92, 93 and 120).
 */
import type { LineStandard } from "@tv/video";
import { straight, valueOf } from "../dac.js";
import { MICROSECOND } from "../dsp/streams.js";
import { middleOfRamp } from "../geometry.js";
import type { Settings } from "../registers.js";
import { SYNC_SECONDS } from "../sync/line-pulses.js";
import { pixelRate, WIDTH } from "./planes.js";

/** Vertical blanking starts with the equalising pulses, `lead` lines before a first field's picture. */
const VERTICAL = { 625: { lines: 27, lead: 24.5 }, 525: { lines: 22, lead: 21 } };
const OVERSCAN_LINES = 4;
const VG2_LINES = 4;
const WIDE_START_US = straight(3.5, 5.9, 0x0f);
const WIDE_END_US = straight(7.8, 10.2, 0x0f);

/** What is not blanked. */
export interface Unblanked {
  /** Pixels. */
  readonly left: number;
  readonly right: number;
  /** Lines since the start of a first field's first active line. A second field's lines start half a line later. */
  readonly top: number;
  readonly bottom: number;
  /** The active lines above service blanking, which starts at the middle of the vertical ramp. */
  readonly lines: number;
  /** The lines that start before this show the black level of the Vg2 adjustment in place of the picture. */
  readonly vg2Bottom: number;
}

export const NO_BLANKING: Unblanked = {
  left: 0,
  right: WIDTH,
  top: 0,
  bottom: Infinity,
  lines: Infinity,
  vg2Bottom: 0,
};

/** The pixel that the beam is at, some time after the leading edge of line sync. */
function columnAt(seconds: number, standard: LineStandard): number {
  return Math.max(0, Math.min(WIDTH, Math.round((seconds - standard.activeStartSeconds) * pixelRate(standard))));
}

export function unblankedOf(settings: Settings, standard: LineStandard, eastWest: boolean): Unblanked {
  const { WIDE_BLANKING, CONTROL_1, DEFLECTION } = settings;
  const { lines, lead } = VERTICAL[standard.lines];
  const wide = eastWest && CONTROL_1.HBL === 1;
  const column = (microsecondsAfterMidSync: number, lineSeconds = 0): number =>
    columnAt(lineSeconds + SYNC_SECONDS / 2 + microsecondsAfterMidSync * MICROSECOND, standard);
  const top = lines - lead + DEFLECTION.OSVE * OVERSCAN_LINES;
  return {
    left: wide ? column(valueOf(WIDE_END_US, WIDE_BLANKING.WBR)) : 0,
    right: wide ? column(-valueOf(WIDE_START_US, WIDE_BLANKING.WBF), standard.lineSeconds) : WIDTH,
    top,
    bottom: standard.lines / 2 - lead,
    lines: Math.round(standard.activeLines * (DEFLECTION.SBL ? middleOfRamp(settings) : 1)),
    vg2Bottom: DEFLECTION.AVG ? top + VG2_LINES : 0,
  };
}

/** When an active line starts, as {@link Unblanked} counts. */
export function lineStart(line: number, field: number): number {
  return line + (field % 2) / 2;
}

/** The first pixel that shows of the line that starts at `start`. */
export function firstShown({ left, top }: Unblanked, start: number, standard: LineStandard): number {
  return start >= top ? left : Math.max(left, columnAt((top - start) * standard.lineSeconds, standard));
}

/** The pixel after the last that shows. */
export function endShown({ right, bottom }: Unblanked, start: number, standard: LineStandard): number {
  return start + 1 <= bottom ? right : Math.min(right, columnAt((bottom - start) * standard.lineSeconds, standard));
}
