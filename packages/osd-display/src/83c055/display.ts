/**
 * The on-screen display of the 83C055 (data sheet, 13), and the part of a set that turns its outputs into colours.
 * Not modelled: the flicker after a write to OSMOD in mid-field, and the factory's test modes.
 */
import { InputError, relocate, type Circuit, type RegisterHooks } from "@tv/sim";
import { CONNECTIONS, VIDEO_DOT, type LineStandard, type Raster } from "@tv/video";
import type { Cell, PlacedCell } from "../shared/cell.js";
import { teletextColours } from "../shared/colours.js";
import { textOf, type CharacterDisplay } from "../shared/display.js";
import { lastWriters } from "../shared/lasting-fault.js";
import { charactersOf, MTV83C055_ROM, withBuiltIn } from "./rom.js";
import { Layout, RAM_SIZE } from "./layout.js";
import { RowPainter, type RowStyle } from "./painter.js";
import { MODE, MTV83C055_OUTPUTS, OSD_REGISTERS, VID, type OsdRegisters } from "./registers.js";

const { VCTRL, BF } = MTV83C055_OUTPUTS;

/** The range of VCLK (20). */
const DOT_HZ = { lowest: 5e6, highest: 8e6 };

/** The lengths of the set's sync pulses. */
const HSYNC_SECONDS = 4.7e-6;
const VSYNC_LINES = 3;

/** HS and VS count in fours. Table 30's ranges and its note 2 have a first step that its formulas lack. */
const START_STEP = 4;
const NARROW_WIDTH = 12;

const SYNC_RULE = "osd-sync-polarity";

/** How a {@link Mtv83c055Display} is wired. */
export interface Mtv83c055DisplayOptions {
  readonly raster: Raster;
  /** Glyphs as `readMtv83c055Rom` gives them. Any that are left out are those drawn for this project. */
  readonly rom?: readonly Uint16Array[];
  /** The frequency of the LC oscillator at VCLK1 and VCLK2, from 5 to 8 MHz; 8 MHz by default. */
  readonly dotHz?: number;
  /** The signals that are active low in this set; none by default. Firmware must set OSCON to match. */
  readonly activeLow?: readonly ("HSYNC" | "VSYNC" | "VCTRL" | "VID")[];
  /** For registers that are not where the 83C055 has them. */
  readonly addresses?: Partial<
    Record<"OSAT" | "OSDT" | "OSAD" | "OSCON" | "OSMOD" | "OSORG" | "RAMCHR" | "RAMATT", number>
  >;
}

/** The 83C055's OSD: its registers, display RAM and character EPROM, and the picture that it lays over the video. */
export class Mtv83c055Display implements CharacterDisplay {
  /** OSCON.IV, for the VSYNC row of a table of interrupts. */
  readonly interrupt: { readonly address: number; readonly mask: number; readonly clearedBy: "hardware" };
  readonly dotHz: number;
  readonly #circuit: Circuit;
  readonly #raster: Raster;
  readonly #registers: OsdRegisters;
  /** 1 for each signal that is active low in the set. */
  readonly #low: Record<"HSYNC" | "VSYNC" | "VCTRL" | "VID", number>;
  readonly #writerOf: ReturnType<typeof lastWriters<"OSCON">>;
  readonly #state = {
    ram: { codes: new Uint8Array(RAM_SIZE), flags: new Uint8Array(RAM_SIZE), colours: new Uint8Array(RAM_SIZE) },
    /** The Bcolor register as this field started, and as it is at the start of `scannedTo`. */
    fieldColour: 0,
    colour: 0,
    scannedTo: 0,
  };
  readonly #layout: Layout;
  readonly #painter: RowPainter;
  readonly #style: RowStyle = { left: 0, cellWidth: 0, shadowMode: 0 };
  /** The set's colours, and those at the reduced intensity that BF selects. */
  readonly #bright = teletextColours();
  readonly #reduced = teletextColours(0);
  #outputs = new Uint8Array(0);
  #stale = true;

  constructor(circuit: Circuit, options: Mtv83c055DisplayOptions) {
    circuit.needs("OSD", CONNECTIONS.screen);
    const { raster, rom, dotHz = DOT_HZ.highest, activeLow = [] } = options;
    if (!(dotHz >= DOT_HZ.lowest && dotHz <= DOT_HZ.highest)) {
      throw new InputError(`the 83C055's dot clock runs at 5 to 8 MHz, not ${dotHz / 1e6} MHz`);
    }
    const low = (name: (typeof activeLow)[number]): number => Number(activeLow.includes(name));
    const glyphs = withBuiltIn(rom);
    this.dotHz = dotHz;
    this.#circuit = circuit;
    this.#raster = raster;
    this.#low = { HSYNC: low("HSYNC"), VSYNC: low("VSYNC"), VCTRL: low("VCTRL"), VID: low("VID") };
    this.#layout = new Layout(this.#state.ram, charactersOf(glyphs));
    this.#painter = new RowPainter(glyphs);
    circuit.keep("OSD", this.#state, () => (this.#stale = true));
    circuit.onReset(() => (this.#stale = true));
    const table = relocate(OSD_REGISTERS, options.addresses);
    this.#registers = this.#claimRegisters(table);
    this.#writerOf = lastWriters(circuit, ["OSCON"]);
    this.interrupt = {
      address: this.#registers.OSCON.address,
      mask: table.OSCON.fields.IV.mask,
      clearedBy: "hardware",
    };

    const vsyncEnd = circuit.alarm("OSD VSYNC end", () => this.#vsyncEdge(false));
    raster.onField(() => {
      this.#startField();
      this.#vsyncEdge(true);
      vsyncEnd.after(circuit.clock.ticks(VSYNC_LINES * raster.standard.lineSeconds));
    });
  }

  /** The standard that is being scanned. */
  get standard(): LineStandard {
    return this.#raster.standard;
  }

  /**
   * The levels of the output pins at each dot of a line, from the leading edge of HSYNC, as the bits of
   * `MTV83C055_OUTPUTS`. They are valid until the next call.
   */
  outputs(line: number): Uint8Array {
    const { OSCON, OSMOD } = this.#registers;
    const length = Math.ceil(this.#raster.standard.lineSeconds * this.dotHz);
    if (this.#outputs.length !== length) this.#outputs = new Uint8Array(length);
    const outputs = this.#outputs.fill(BF);
    if (this.#displaying && line > VSYNC_LINES) {
      this.#paint(line - this.#top, outputs);
      if (OSMOD.MODE === MODE.noVideo) for (let dot = this.#hsyncDots; dot < length; dot++) outputs[dot] |= VCTRL;
    }
    const inverted = (OSCON.PO ? VID : 0) | (OSCON.PC ? VCTRL : 0);
    const held = OSCON.BFE ? 0 : BF;
    for (let dot = 0; dot < length; dot++) outputs[dot] = (outputs[dot] ^ inverted) | held;
    return outputs;
  }

  /** VID0 is red, VID1 green and VID2 blue. While BF is enabled, the set reduces the background's intensity. */
  drawLine(line: number, _field: number, dots: Uint32Array): boolean {
    const outputs = this.outputs(line);
    const inverted = (this.#low.VID ? VID : 0) | (this.#low.VCTRL ? VCTRL : 0);
    const background = this.#registers.OSCON.BFE ? this.#reduced : this.#bright;
    let any = 0;
    for (let dot = 0; dot < dots.length && dot < outputs.length; dot++) {
      const output = outputs[dot] ^ inverted;
      dots[dot] = output & VCTRL ? (output & BF ? background : this.#bright)[output & VID] : VIDEO_DOT;
      any |= output & VCTRL;
    }
    return any !== 0;
  }

  /** A string for each row, empty ones included, as far as the line reaches. No rows while the display is hidden. */
  text(): string[] {
    return textOf(this.cells());
  }

  /** The cells of that text, with a black background where the video shows. */
  cells(): Cell[][] {
    if (!this.#displaying) return [];
    const { rows, count } = this.#rows();
    const { lines, lineSeconds } = this.#raster.standard;
    const solid = this.#registers.OSMOD.MODE === MODE.noVideo;
    const room = (lineSeconds * this.dotHz - this.#left) / this.#cellWidth;
    return rows
      .filter(({ top }, index) => index < count && this.#top + top < lines / 2)
      .map(({ cells, length, dotWidth }) => cells.slice(0, Math.min(length, Math.ceil(room / dotWidth))))
      .map((cells) =>
        cells.map((cell) => ({ ...cell, background: cell.box === "none" && !solid ? 0 : cell.background })),
      );
  }

  /** The cell at a dot, counted from HSYNC, of a line of a field, whether the display is hidden or not. */
  cellAt(dot: number, line: number): PlacedCell | undefined {
    const row = this.#rows().rowAt(line - this.#top);
    if (row < 0) return undefined;
    const { cells, length, dotWidth } = this.#layout.rows[row];
    const column = Math.floor((dot - this.#left) / (this.#cellWidth * dotWidth));
    return column >= 0 && column < length ? { ...cells[column], row, column } : undefined;
  }

  /** With the wrong polarity, the whole picture counts as a sync pulse, which stops the dots and blocks the outputs. */
  get #inSync(): boolean {
    const { OSCON } = this.#registers;
    return OSCON.PH === this.#low.HSYNC && OSCON.PV === this.#low.VSYNC;
  }

  get #displaying(): boolean {
    return this.#registers.OSMOD.MODE >= MODE.overVideo && this.#inSync;
  }

  get #cellWidth(): number {
    return this.#registers.OSMOD.WC ? NARROW_WIDTH : MTV83C055_ROM.width;
  }

  get #hsyncDots(): number {
    return Math.round(HSYNC_SECONDS * this.dotHz);
  }

  /** The first dot and the first line of the text (Table 30). VSYNC starts with line 1. */
  get #left(): number {
    return this.#hsyncDots + START_STEP * (this.#registers.OSORG.HS + 1) + 1 + this.#cellWidth;
  }

  get #top(): number {
    const { OSCON, OSORG } = this.#registers;
    return 1 + OSCON.LV * VSYNC_LINES + START_STEP * (OSORG.VS + 1) - 1;
  }

  #rows(): Layout {
    if (this.#stale) this.#layout.read(this.#state.fieldColour, 1 + this.#registers.OSCON.DH);
    this.#stale = false;
    return this.#layout;
  }

  #paint(textLine: number, outputs: Uint8Array): void {
    const layout = this.#rows();
    const index = layout.rowAt(textLine);
    if (index < 0) {
      outputs.fill(BF | (textLine < 0 ? layout.colourBefore : layout.colourAfter), this.#hsyncDots);
      return;
    }
    const row = layout.rows[index];
    const style = this.#style;
    style.left = this.#left;
    style.cellWidth = this.#cellWidth;
    style.shadowMode = this.#registers.OSMOD.SHM;
    outputs.fill(BF | (textLine === row.top ? row.colourBefore : row.colourAfter), this.#hsyncDots, style.left);
    this.#painter.paint(row, textLine - row.top, style, outputs);
  }

  #claimRegisters(table: typeof OSD_REGISTERS): OsdRegisters {
    const { sfr, findings } = this.#circuit;
    const refresh = (): void => this.#scanTo(this.#raster.line);
    const forTests: RegisterHooks = {
      written: () =>
        findings.report("test-register", "RAMCHR and RAMATT are for factory tests only (83C055, Table 36)"),
    };
    return sfr.claim("OSD", table, {
      OSDT: { written: () => this.#store() },
      OSCON: { refresh, written: () => (this.#stale = true) },
      OSMOD: { refresh, written: (_, previous) => this.#checkMode(previous) },
      OSORG: { refresh },
      RAMCHR: forTests,
      RAMATT: forTests,
    });
  }

  #store(): void {
    const { OSAD, OSAT, OSDT } = this.#registers;
    const { codes, flags, colours } = this.#state.ram;
    this.#scanTo(this.#raster.line);
    codes[OSAD.ADDRESS] = OSDT.CODE;
    flags[OSAD.ADDRESS] = OSAT.B_E;
    colours[OSAD.ADDRESS] = OSAT.COLOUR;
    OSAD.ADDRESS++;
    this.#stale = true;
  }

  #checkMode(previous: number): void {
    if (previous & OSD_REGISTERS.OSMOD.fields.MODE.mask || this.#registers.OSMOD.MODE < MODE.overVideo) return;
    this.#circuit.findings.report(
      "osd-mode-skipped",
      "the OSD goes from mode 0 straight to an active mode, which spoils a field; go through mode 1 (83C055, Table 27)",
    );
  }

  /** Lets the Bcolor register follow the rows that the beam has crossed since the last call (Table 21, note 4). */
  #scanTo(line: number): void {
    const state = this.#state;
    const from = state.scannedTo;
    if (line <= from) return;
    state.scannedTo = line;
    if (this.#registers.OSMOD.MODE === MODE.off || line <= this.#top || !this.#inSync) return;
    const { rows, count } = this.#rows();
    for (let index = 0; index < count; index++) {
      const { top, lines, setsColour, colourAfter } = rows[index];
      if (setsColour && this.#top + top < line && this.#top + top + lines > from) state.colour = colourAfter;
    }
  }

  #startField(): void {
    const state = this.#state;
    if (this.#raster.field > 0) this.#scanTo(Math.ceil(this.#raster.standard.lines / 2));
    this.#stale ||= state.fieldColour !== state.colour;
    state.fieldColour = state.colour;
    state.scannedTo = 0;
    if (this.#registers.OSMOD.MODE < MODE.overVideo || this.#inSync || this.#syncReported) return;
    this.#circuit.findings.report(
      SYNC_RULE,
      "OSCON's Ph or Pv does not match this set's sync pulses, so the outputs stay blocked (83C055, Table 24)",
      this.#writerOf("OSCON"),
    );
  }

  get #syncReported(): boolean {
    return this.#circuit.findings.all.some(({ rule }) => rule === SYNC_RULE);
  }

  /** With the wrong polarity, the end of the set's pulse is the leading edge. */
  #vsyncEdge(starts: boolean): void {
    const { OSCON } = this.#registers;
    if (starts === (OSCON.PV === this.#low.VSYNC)) OSCON.IV = 1;
  }
}
