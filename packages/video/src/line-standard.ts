/** The two scanning standards. Each frame is two interlaced fields; fields are counted from 0, even ones first. */

/** The timing of a scanning standard. */
export interface LineStandard {
  readonly lines: 625 | 525;
  readonly lineSeconds: number;
  readonly fieldSeconds: number;
  /** The first line of a field that a screen shows, and how many it shows. */
  readonly firstActiveLine: number;
  readonly activeLines: number;
  /** When the picture starts after the leading edge of line sync, and how long it lasts. */
  readonly activeStartSeconds: number;
  readonly activeSeconds: number;
}

/** 625 lines, and 50 fields a second. */
export const LINES_625: LineStandard = {
  lines: 625,
  lineSeconds: 64e-6,
  fieldSeconds: 1 / 50,
  firstActiveLine: 23,
  activeLines: 288,
  activeStartSeconds: 10.5e-6,
  activeSeconds: 52e-6,
};

/** 525 lines, and 59.94 fields a second. */
export const LINES_525: LineStandard = {
  lines: 525,
  lineSeconds: 1001 / 30_000 / 525,
  fieldSeconds: 1001 / 60_000,
  firstActiveLine: 22,
  activeLines: 240,
  activeStartSeconds: 9.4e-6,
  activeSeconds: 52.66e-6,
};

/** The standard with a number of lines. */
export function lineStandard(lines: 625 | 525): LineStandard {
  return lines === 625 ? LINES_625 : LINES_525;
}

/** The lines that belong to a frame's first field: 313 or 263. */
const firstFieldLines = (standard: LineStandard): number => (standard.lines + 1) / 2;

/** The number in its frame of a field's line. Line 21 of an odd field of 525 lines is line 284. */
export function frameLine(standard: LineStandard, field: number, line: number): number {
  return field % 2 ? line + firstFieldLines(standard) : line;
}

/** The number in its field of a frame's line. Line 320 of 625 is line 7. */
export function fieldLine(standard: LineStandard, line: number): number {
  return line > firstFieldLines(standard) ? line - firstFieldLines(standard) : line;
}
