/** What the registers mean for position, sizes and CC mode (SAA55xx, 19.5, 19.8, 19.9 and 19.13). */
import type { CharacterSelection } from "@tv/teletext";
import type { LineStandard } from "@tv/video";
import type { CaptionSettings, ScrollArea } from "../caption/generator.js";
import { captionColumns, placeText } from "../caption/text-area.js";
import type { Saa55xxRom } from "../rom/saa55xx-rom.js";
import type { Glyphs } from "../shared/glyphs.js";
import { ALL_DIRECTIONS } from "../shared/painter.js";
import { LINE_DOTS, type Geometry } from "../shared/screen.js";
import type { DisplayRegisters } from "./registers.js";

/** The options in which the parts that share this display differ. */
export interface DisplayVariant {
  readonly lowestTextStart: number;
  readonly vsyncDelayStep: number;
}

/** By DISP LINES and by CHAR SIZE. The last value of each is reserved. */
const SIZES = [10, 13, 16, 10] as const;
const LINES_IN_525 = 9;

const ForceDisplay = { automatic: 0, lines525: 1 };

export function readSizes({ TXT17, TXT20, TXT21 }: DisplayRegisters, standard: LineStandard, glyphs: Glyphs): void {
  const forced = TXT17.FORCE_DISP;
  const lines = SIZES[TXT21.DISP_LINES];
  const detected = forced === ForceDisplay.automatic && standard.lines === 525 && lines === SIZES[0];
  glyphs.rowLines = detected || forced === ForceDisplay.lines525 ? LINES_IN_525 : lines;
  glyphs.matrix = SIZES[TXT21.CHAR_SIZE];
  glyphs.redefined = TXT20.DRCS_ENABLE === 1;
  glyphs.twoPlanes = TXT20.OSD_PLANES === 1;
}

export function readGeometry(registers: DisplayRegisters, variant: DisplayVariant, geometry: Geometry): void {
  const { TXT1, TXT21, TEXT_POSITION_VERTICAL: vertical, TEXT_AREA_START: start, HSYNC_DELAY, VSYNC_DELAY } = registers;
  const lateHsync = TXT21.CC_TXT ? vertical.HPOL : TXT1.H_POLARITY;
  const lateVsync = TXT21.CC_TXT ? vertical.VPOL : TXT1.V_POLARITY;
  const delayLines = Math.floor((VSYNC_DELAY.VSD * variant.vsyncDelayStep) / LINE_DOTS);
  const { TAS, HOP } = start;
  placeText({ TAS, HOP, VOL: vertical.VOL, HSD: HSYNC_DELAY.HSD, lateHsync, lateVsync }, delayLines, geometry);
  geometry.corrupted = start.TAS < variant.lowestTextStart;
  geometry.switchDelay = registers.CONFIGURATION.VDEL;
  geometry.switchInverted = registers.RGB_BRIGHTNESS.VDSPOL === 1;
}

/** The field is told by which half of a line VSYNC falls in. A raster's field 0 is the standard's first, odd, field. */
export function isEvenField({ TXT1, VSYNC_DELAY }: DisplayRegisters, variant: DisplayVariant, field: number): boolean {
  const halfLines = Math.floor((2 * VSYNC_DELAY.VSD * variant.vsyncDelayStep) / LINE_DOTS);
  return (field + halfLines + TXT1.FIELD_POLARITY) % 2 === 1;
}

export function readScrollArea(
  { STATUS, SCROLL_AREA, SCROLL_RANGE, TOP_SCROLL_LINE }: DisplayRegisters,
  area: ScrollArea,
): void {
  area.enabled = STATUS.SCON === 1;
  area.position = SCROLL_AREA.SSP;
  area.height = SCROLL_AREA.SSH + 1;
  area.start = SCROLL_RANGE.STS;
  area.stop = SCROLL_RANGE.SPS;
  area.first = STATUS.SCR;
  area.topLine = TOP_SCROLL_LINE.SCL;
}

export function readSelection({ TXT4, TXT18 }: DisplayRegisters): CharacterSelection {
  return { basicSet: TXT18.BS, nationalTable: TXT18.NOT, east: TXT4.EAST_WEST === 1 };
}

export function readCaptionSettings(registers: DisplayRegisters, rom: Saa55xxRom, scroll: ScrollArea): CaptionSettings {
  const { DISPLAY_CONTROL, FRINGING_CONTROL, TXT20 } = registers;
  return {
    mode: DISPLAY_CONTROL.MOD,
    screenColour: DISPLAY_CONTROL.SRC,
    mesh: DISPLAY_CONTROL.MSH === 1,
    flashOff: registers.STATUS.FLR === 1,
    captionStyle: registers.CONFIGURATION.CC === 1,
    fringeColour: FRINGING_CONTROL.FRC,
    fringeDirections: FRINGING_CONTROL.value & ALL_DIRECTIONS,
    columns: captionColumns(registers.TEXT_AREA_START.TAS, registers.TEXT_AREA_END.TAE),
    characters: rom.captions(readSelection(registers), TXT20.OSD_LANG_ENABLE ? TXT20.OSD_LAN : 0),
    scroll,
  };
}
