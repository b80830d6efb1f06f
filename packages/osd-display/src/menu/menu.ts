/** An on-screen menu with no CPU: an SAA55xx's display in CC mode, set up as firmware would (data sheet, 19.9 and 20). */
import { checkArgument, Circuit } from "@tv/sim";
import { LINES_625, Raster, type LineStandard } from "@tv/video";
import { Saa55xxDisplay } from "../saa55xx/display.js";
import { DISPLAY_MMRS, DISPLAY_SFRS } from "../saa55xx/registers.js";
import type { Cell, PlacedCell } from "../shared/cell.js";
import { CLUT_ENTRIES } from "../shared/colours.js";
import type { CharacterDisplay } from "../shared/display.js";
import { DOT_HZ } from "../shared/screen.js";
import {
  colourNumber,
  encodeMenu,
  MENU_COLUMNS,
  type EncodeMenuOptions,
  type MenuColour,
  type MenuRow,
} from "./encode.js";

const REGISTERS = { ...DISPLAY_SFRS, ...DISPLAY_MMRS };

/** From 8000H to 86FFH. */
const MEMORY_BYTES = 0x700;
const MIXED_VIDEO = 3;
const VDS_IN_STEP = 2;

/** What puts 16 rows in the middle of the picture. `size` is DISP LINES and CHAR SIZE; `centre` is in quarter cells. */
const LAYOUTS = { 625: { size: 2, top: 38, centre: 146 }, 525: { size: 1, top: 36, centre: 143 } };

/** Options of {@link OsdMenu}. */
export interface OsdMenuOptions extends EncodeMenuOptions {
  /** 625 lines by default, with rows of 16 lines. On 525 lines they have 13. */
  readonly standard?: LineStandard;
  /** Other shades for the colours of text, and for those of backgrounds, as 4 bits each of red, green and blue. */
  readonly colours?: Partial<Record<MenuColour, number>>;
  readonly backgrounds?: Partial<Record<MenuColour, number>>;
  /** Whether the video shows through every second dot of the backgrounds. */
  readonly mesh?: boolean;
}

/** Up to 16 rows of text and attributes, from the top of a text area that is centred on the screen. Give it to `drawDisplay`. */
export class OsdMenu implements CharacterDisplay {
  readonly dotHz = DOT_HZ;
  readonly standard: LineStandard;
  readonly #circuit = new Circuit();
  readonly #memory = new Uint8Array(MEMORY_BYTES);
  readonly #options: OsdMenuOptions;
  readonly #display: Saa55xxDisplay;

  constructor(rows: readonly MenuRow[] = [], options: OsdMenuOptions = {}) {
    const { standard = LINES_625, columns = MENU_COLUMNS, rom, colours = {}, backgrounds = {}, mesh = false } = options;
    checkArgument(standard?.lines in LAYOUTS, "standard is LINES_625 or LINES_525, from @tv/video", standard);
    this.standard = standard;
    this.#options = options;
    this.write(rows);
    const raster = new Raster(this.#circuit, standard);
    this.#display = new Saa55xxDisplay(this.#circuit, { memory: this.#memory, raster, rom });

    const { size, top, centre } = LAYOUTS[standard.lines];
    const left = centre - 2 * columns;
    this.#set("TXT21", { CC_TXT: 1, DISP_LINES: size, CHAR_SIZE: size });
    this.#set("DISPLAY_CONTROL", { MOD: MIXED_VIDEO, MSH: Number(mesh) });
    this.#set("TEXT_POSITION_VERTICAL", { VOL: top });
    this.#set("TEXT_AREA_START", { TAS: left >> 2, HOP: left & 3 });
    this.#set("TEXT_AREA_END", { TAE: (left >> 2) + columns });
    this.#set("FRINGING_CONTROL", { FRDN: 1, FRDE: 1, FRDS: 1, FRDW: 1 });
    this.#set("RGB_BRIGHTNESS", { BRI: 15 });
    this.#set("CONFIGURATION", { CC: 1, VDEL: VDS_IN_STEP });
    this.#shade(0, colours);
    this.#shade(CLUT_ENTRIES / 2, backgrounds);
  }

  /** Shows these rows in place of the earlier ones. Rows that are refused change nothing. */
  write(rows: readonly MenuRow[]): void {
    const bytes = encodeMenu(rows, this.#options);
    this.#memory.fill(0).set(bytes);
  }

  /** Hides the flashing text, or shows it again. The chip leaves the pace to its firmware. */
  flash(hidden: boolean): void {
    this.#set("STATUS", { FLR: Number(hidden) });
  }

  drawLine(line: number, field: number, dots: Uint32Array): boolean {
    return this.#display.drawLine(line, field, dots);
  }

  text(): string[] {
    return this.#display.text();
  }

  cells(): Cell[][] {
    return this.#display.cells();
  }

  cellAt(dot: number, line: number): PlacedCell | undefined {
    return this.#display.cellAt(dot, line);
  }

  #set<Name extends keyof typeof REGISTERS>(
    name: Name,
    values: Partial<Record<keyof (typeof REGISTERS)[Name]["fields"], number>>,
  ): void {
    const { address, fields } = REGISTERS[name];
    const given: Partial<Record<string, number>> = values;
    const byte = Object.entries(fields).reduce((sum, [field, { shift }]) => sum | ((given[field] ?? 0) << shift), 0);
    (name in DISPLAY_SFRS ? this.#circuit.sfr : this.#circuit.xdata).write(address, byte);
  }

  #shade(firstEntry: number, shades: Partial<Record<MenuColour, number>>): void {
    for (const [colour, shade] of Object.entries(shades)) {
      checkArgument(Number.isInteger(shade) && shade >= 0 && shade <= 0xfff, "a shade is from 0x000 to 0xfff", shade);
      const address = this.#display.colourTable.address + 2 * (firstEntry + colourNumber(colour as MenuColour));
      this.#circuit.xdata.write(address, shade & 0xff);
      this.#circuit.xdata.write(address + 1, shade >> 8);
    }
  }
}
