/**
 * The SAA5155 Antiope character generator, with the timing that its SAA5125 gives it (data sheet, "Device operation").
 * Not modelled: the two bytes of a word on the data pins, and the raster of a set that does not interlace.
 */
import type { Circuit, Driver, Pin } from "@tv/sim";
import { CONNECTIONS, VIDEO_DOT, type LineStandard, type Raster } from "@tv/video";
import { ALL_DOTS, BLANK_CELL, CELL_WIDTH, type Cell, type PlacedCell } from "../shared/cell.js";
import { teletextColours } from "../shared/colours.js";
import { textOf, type CharacterDisplay } from "../shared/display.js";
import { Row } from "../shared/row.js";
import { DOT_HZ, LINE_DOTS } from "../shared/screen.js";
import { withBuiltIn } from "./rom.js";
import { cellDots, ROW_LINES } from "./dots.js";
import { ALPHANUMERIC, CELL, COLOUR, COLUMNS, MODE, ROWS, SCREEN, SCREEN_WORD } from "./page-memory.js";
import { decodeRow, isAlphanumeric, showsLowerHalves } from "./row-decoder.js";

/** The bits of a dot in `Saa5155Display.outputs`: the levels of the video pins. All but BLAN are active low. */
export const SAA5155_OUTPUTS = { R: 1, G: 2, B: 4, Y: 8, DOR: 16, BLAN: 32 } as const;
const { Y, DOR, BLAN } = SAA5155_OUTPUTS;
const ACTIVE_LOW = COLOUR | Y | DOR;

/** 0.75 Hz at 60 fields a second. */
const FLASH_FIELDS = 80;

/** Big characters show this many rows below the header. */
const HALF_PAGE = (ROWS - 1) / 2;

/** Each pin has the level of its bit of the screen attributes. DD is only an input, and GPO only an output. */
const PIN_BITS = {
  BCS: SCREEN.normalSize,
  TB: SCREEN.bottom,
  INT: SCREEN.interlace,
  ECR: SCREEN.rounding,
  GPO: SCREEN.gpo,
  DD: 0,
};

type PinName = keyof typeof PIN_BITS;
const PIN_NAMES = Object.keys(PIN_BITS) as PinName[];

/** Pins of an SAA5155 that are tied to a supply rail, whatever the screen attributes say. `TB` is the sheet's T/B. */
export type Saa5155Ties = Partial<Record<"BCS" | "TB" | "INT" | "ECR" | "DD", "low" | "high" | "open">>;

/** How a {@link Saa5155Display} is wired. */
export interface Saa5155DisplayOptions {
  readonly raster: Raster;
  /** At least 1,001 words of page memory, which its owner saves. */
  readonly memory: Uint16Array;
  /** Glyphs as `readSaa5155Rom` gives them. Any that are left out are those drawn for this project. */
  readonly rom?: readonly Uint16Array[];
  readonly ties?: Saa5155Ties;
}

/** The SAA5155: 21 rows of 40 cells from page memory, and the picture that they make with the video. */
export class Saa5155Display implements CharacterDisplay {
  /** Twice the rate of TR6, for the half dots of rounding. */
  readonly dotHz = DOT_HZ;
  /** The control pins. All but DD are open-drain outputs, which the chip also reads. */
  readonly pins: Readonly<Record<"BCS" | "TB" | "INT" | "ECR" | "GPO" | "DD", Pin>>;
  readonly #raster: Raster;
  readonly #memory: Uint16Array;
  readonly #glyphs: readonly Uint16Array[];
  readonly #drivers: Record<PinName, Driver>;
  readonly #state = { screen: 0, ties: { BCS: "open", TB: "open", INT: "open", ECR: "open", GPO: "open", DD: "open" } };
  readonly #rows = Array.from({ length: ROWS }, () => new Row(COLUMNS));
  readonly #outputs = new Uint8Array(LINE_DOTS);
  readonly #colours = teletextColours();

  constructor(circuit: Circuit, { raster, memory, rom, ties = {} }: Saa5155DisplayOptions) {
    circuit.needs("display", CONNECTIONS.screen);
    const forEachPin = <T>(make: (name: PinName) => T): Record<PinName, T> =>
      Object.fromEntries(PIN_NAMES.map((name) => [name, make(name)])) as Record<PinName, T>;
    this.#raster = raster;
    this.#memory = memory;
    this.#glyphs = withBuiltIn(rom);
    this.pins = forEachPin((name) => circuit.pin(name, name === "DD" ? "down" : "up"));
    this.#drivers = forEachPin((name) => this.pins[name].driver());
    const state = circuit.keep("SAA5155", this.#state);
    this.tie(ties);

    raster.onField(() => {
      if (this.pins.DD.level || state.screen === memory[SCREEN_WORD]) return;
      state.screen = memory[SCREEN_WORD];
      this.#drivePins();
      if (state.screen & SCREEN.unused) {
        const message = "bits b11 to b16 of the screen attributes are set, but must be held low (SAA5155, Table 2)";
        circuit.findings.report("reserved-bits", message);
      }
    });
  }

  /** The standard that is being scanned. */
  get standard(): LineStandard {
    return this.#raster.standard;
  }

  /** Ties pins low or high from now on, or leaves them `open` again. */
  tie(ties: Saa5155Ties): void {
    for (const [name, tie] of Object.entries(ties)) this.#state.ties[name as PinName] = tie;
    this.#drivePins();
  }

  /**
   * The levels of the video pins at each dot of a line, from the leading edge of line sync, as the bits of
   * `SAA5155_OUTPUTS`. They are valid until the next call.
   */
  outputs(line: number, field: number): Uint8Array {
    const mode = this.#state.screen & SCREEN.mode;
    const outputs = this.#outputs.fill(ACTIVE_LOW | (mode === MODE.textOnly ? BLAN : 0));
    const halfLine = this.#halfLineOfPage(line, field);
    const number = Math.floor(halfLine / (2 * ROW_LINES));
    if (halfLine < 0 || !this.#showsRow(number)) return outputs;

    const { cells, codes } = this.#row(number);
    const rounding = this.pins.INT.level && this.pins.ECR.level;
    const flashOff = this.#raster.field % FLASH_FIELDS >= FLASH_FIELDS / 2;
    for (let column = 0, at = this.#left; column < COLUMNS; column++, at += CELL_WIDTH) {
      const cell = cells[column];
      if (mode === MODE.boxing && cell.box === "none") continue;
      const hidden = this.#conceals(cell) || (cell.flash && flashOff);
      let dots = hidden ? 0 : cellDots(cell, halfLine % (2 * ROW_LINES), rounding, this.#glyphs);
      if (isInverted(codes[column])) dots ^= ALL_DOTS;
      const ink = levelsOf(cell.foreground, Y | BLAN);
      const paper = mode === MODE.superimpose ? ACTIVE_LOW : levelsOf(cell.background, BLAN);
      for (let dot = 0; dot < CELL_WIDTH; dot++) outputs[at + dot] = (dots >> (CELL_WIDTH - 1 - dot)) & 1 ? ink : paper;
    }
    return outputs;
  }

  /** The set shows R, G and B wherever BLAN is high. */
  drawLine(line: number, field: number, dots: Uint32Array): boolean {
    const outputs = this.outputs(line, field);
    const colours = this.#colours;
    for (let dot = Math.min(dots.length, LINE_DOTS) - 1; dot >= 0; dot--) {
      dots[dot] = outputs[dot] & BLAN ? colours[~outputs[dot] & COLOUR] : VIDEO_DOT;
    }
    return true;
  }

  /**
   * 21 rows of 40 code points, or with big characters the header and 10 rows. They are blank where text is switched off
   * or concealed. An enlarged character is in each cell that it covers, and flashing hides nothing.
   */
  text(): string[] {
    return textOf(this.cells());
  }

  /** The cells of that text. An inverted one has its colours exchanged. */
  cells(): Cell[][] {
    const boxing = (this.#state.screen & SCREEN.mode) === MODE.boxing;
    const body = Array.from({ length: this.#big ? HALF_PAGE : ROWS - 1 }, (_, index) => this.#firstRow + index);
    return [0, ...body].map((number) => {
      const { cells, codes } = this.#row(number);
      return cells.map((cell, column) => {
        if (!this.#showsRow(number) || (boxing && cell.box === "none")) return { ...BLANK_CELL };
        const swapped = isInverted(codes[column]) && { foreground: cell.background, background: cell.foreground };
        return { ...cell, ...swapped, character: this.#conceals(cell) ? " " : cell.character };
      });
    });
  }

  /** The cell at a dot, counted from line sync, of a line of a field, whether its text is switched on or not. */
  cellAt(dot: number, line: number): PlacedCell | undefined {
    const row = Math.floor(this.#halfLineOfPage(line, 0) / (2 * ROW_LINES));
    const column = Math.floor((dot - this.#left) / CELL_WIDTH);
    return row >= 0 && column >= 0 && column < COLUMNS ? { ...this.#row(row).cells[column], row, column } : undefined;
  }

  get #big(): boolean {
    return !this.pins.BCS.level;
  }

  /** The row of memory that is displayed below the header. */
  get #firstRow(): number {
    return this.#big && this.pins.TB.level ? 1 + HALF_PAGE : 1;
  }

  /** The page is in the middle of the picture. */
  get #left(): number {
    const { activeStartSeconds, activeSeconds } = this.#raster.standard;
    return Math.round((activeStartSeconds + activeSeconds / 2) * DOT_HZ) - (COLUMNS * CELL_WIDTH) / 2;
  }

  /** How far down the page a scan line is, in half lines of a glyph; -1 above and below it. */
  #halfLineOfPage(line: number, field: number): number {
    const { firstActiveLine, activeLines } = this.#raster.standard;
    const below = line - firstActiveLine - (activeLines - ROWS * ROW_LINES) / 2;
    if (below < 0 || below >= ROWS * ROW_LINES) return -1;
    if (this.#big && below >= ROW_LINES) return this.#firstRow * 2 * ROW_LINES + below - ROW_LINES;
    return 2 * below + (field % 2);
  }

  #showsRow(number: number): boolean {
    const { screen } = this.#state;
    const selected = (screen & (number === 0 ? SCREEN.header : SCREEN.text)) !== 0;
    return selected && (screen & SCREEN.mode) !== MODE.tvOnly && !this.pins.DD.level;
  }

  #conceals(cell: Cell): boolean {
    return cell.conceal && !(this.#state.screen & SCREEN.reveal);
  }

  #row(number: number): Row {
    const row = this.#rows[number];
    for (let column = 0; column < COLUMNS; column++) row.setCode(column, this.#memory[number * COLUMNS + column]);
    const lowerHalves = showsLowerHalves(this.#memory, number);
    if (row.renew(0, Number(lowerHalves))) decodeRow(row.codes, lowerHalves, row.cells);
    return row;
  }

  #drivePins(): void {
    const { screen, ties } = this.#state;
    for (const name of PIN_NAMES) {
      const own = ~screen & PIN_BITS[name] ? "low" : "released";
      const tie = ties[name];
      this.#drivers[name].drive(tie === "low" || tie === "high" ? tie : own);
    }
  }
}

const isInverted = (word: number): boolean =>
  isAlphanumeric(word) && (word & (ALPHANUMERIC.inversion | CELL.outputsOff)) === ALPHANUMERIC.inversion;

/** The pins' levels for a colour, with DOR and any `others` active. */
const levelsOf = (colour: number, others: number): number => (colour | (colour ? DOR : 0) | others) ^ ACTIVE_LOW;
