/** Where the position registers put the text area (SAA55xx, 19.9; P8xCx70, 18.7). */
import { CELL_WIDTH } from "../shared/cell.js";
import { LINE_DOTS, type Geometry } from "../shared/screen.js";
import { MOST_COLUMNS } from "./generator.js";

/** The sync pulses are positive, so inverting one moves the reference to its trailing edge. */
const HSYNC_DOTS = 56;
export const VSYNC_LINES = 3;

type Position = Readonly<Record<"TAS" | "HOP" | "VOL" | "HSD" | "lateHsync" | "lateVsync", number>>;

export function placeText(position: Position, vsyncDelayLines: number, geometry: Geometry): void {
  const delayDots = position.lateHsync * HSYNC_DOTS + position.HSD * CELL_WIDTH;
  geometry.syncDot = delayDots % LINE_DOTS;
  geometry.syncLine = position.lateVsync * VSYNC_LINES + vsyncDelayLines + Math.floor(delayDots / LINE_DOTS);
  geometry.left = geometry.syncDot + (position.TAS + position.HOP / 4) * CELL_WIDTH;
  geometry.top = geometry.syncLine + position.VOL + 1;
}

/** The columns from TAS to TAE. An end before the start is never reached. */
export const captionColumns = (start: number, end: number): number =>
  end < start ? MOST_COLUMNS : Math.min(end - start, MOST_COLUMNS);
