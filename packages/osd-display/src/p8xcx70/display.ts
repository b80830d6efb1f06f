/**
 * The display of the P8xCx70 (data sheet, 11.5, 18 and 25): the caption generator with its own memory, scrolling and
 * flashing. Not modelled: the disturbance from an access while BUSY is set, and the errata that come at random.
 */
import { relocate, type Circuit, type MemoryWindow, type Pin, type ReadonlySignal, type RegisterHooks } from "@tv/sim";
import { CONNECTIONS, type LineStandard, type Raster } from "@tv/video";
import { CaptionGenerator, MAP_ENTRIES, MOST_COLUMNS, type CaptionSettings } from "../caption/generator.js";
import { captionColumns, placeText, VSYNC_LINES } from "../caption/text-area.js";
import { CLUT_ADDRESS, RESERVED_MMRS } from "../saa55xx/registers.js";
import { Busy } from "../shared/busy.js";
import type { Cell, PlacedCell } from "../shared/cell.js";
import { CLUT_ENTRIES, lookUpColours, teletextClut } from "../shared/colours.js";
import { textOf, type CharacterDisplay } from "../shared/display.js";
import { fastBlankingPin } from "../shared/output-pins.js";
import { ALL_DIRECTIONS } from "../shared/painter.js";
import type { Row } from "../shared/row.js";
import { DOT_HZ, LINE_DOTS, Screen } from "../shared/screen.js";
import { wordWindow } from "../shared/word-window.js";
import { CHARACTERS, NARROW_COLUMN, P8XCX70_ROM, RomGlyphs } from "./rom.js";
import { CHARACTER_ROM_ADDRESS, DISPLAY_MMRS, DISPLAY_RAM, DISPLAY_SFRS, type DisplayRegisters } from "./registers.js";
import { DisplayRules, LOWEST_TAS } from "./rules.js";
import { Scroller } from "./scroller.js";

const OWNER = "display";
const SCREEN_TOP = 6;
const H50_STEP_DOTS = 12;
const HIGH_BYTE_BITS = 0x0f;

/** The fields for which flashing characters are shown, and then hidden, by FLF. */
const FLASH_FIELDS = [32, 16];

/** How a {@link P8xCx70Display} is wired. */
export interface P8xCx70DisplayOptions {
  readonly raster: Raster;
  /** Glyphs as `readP8xCx70Rom` gives them. Any that are left out are those drawn for this project. */
  readonly rom?: readonly Uint16Array[];
  /** False in standby and power-down, when only the video is seen. */
  readonly running?: ReadonlySignal<boolean>;
  /** Whether to have those faults of section 25 that always happen. */
  readonly errata?: boolean;
  /** Whether FB is a pin of the circuit. */
  readonly pins?: boolean;
  /** The edge of BUSY that requests the interrupt: by default its start (11.5.2), or else the end of the text. */
  readonly requestAt?: "start" | "end";
  /** Whether BUSY and its requests go on in video mode as if there were text. By default they stop (18.4.1). */
  readonly busyInVideoMode?: boolean;
  /** For what is not where the P8xCx70 has it: a register by its name, `DISPLAY_RAM`, `CLUT` or `CHARACTER_ROM`. */
  readonly addresses?: Readonly<Partial<Record<string, number>>>;
}

/** A row of the screen. */
export interface DisplayedRow {
  /** From 0 at the top to 15. */
  readonly place: number;
  /** The word of display memory where it starts, by which it can be followed as it moves. */
  readonly start: number;
  /** A later call may give the same array, but only while the row is unchanged. */
  readonly cells: readonly Readonly<Cell>[];
}

/** The P8xCx70's display: its registers, memory and CLUT, and the picture that it lays over the video. */
export class P8xCx70Display implements CharacterDisplay {
  readonly dotHz = DOT_HZ;
  /** A pulse each time BUSY becomes active, for RBUSY to latch. */
  readonly busyInterrupt: ReadonlySignal<boolean>;
  /** With the option `pins`. */
  readonly pins: { readonly FB: Pin } | undefined;
  /** Where MOVX reaches the CLUT, two bytes to an entry. */
  readonly colourTable: { readonly address: number; readonly entries: number };
  readonly #circuit: Circuit;
  readonly #options: P8xCx70DisplayOptions;
  readonly #registers: DisplayRegisters;
  readonly #kept = { memory: new Uint8Array(2 * DISPLAY_RAM.words), clut: teletextClut(), flashOff: false };
  readonly #state;
  readonly #screen = new Screen(2 * MOST_COLUMNS, SCREEN_TOP);
  readonly #scroller: Scroller;
  readonly #busy: Busy;
  readonly #rules: DisplayRules;
  readonly #captions: CaptionGenerator;
  readonly #copies = new Map<Row, { edition: number; cells: Cell[] }>();
  #stale = true;
  #changes = 0;

  constructor(circuit: Circuit, options: P8xCx70DisplayOptions) {
    circuit.needs(OWNER, CONNECTIONS.screen);
    const { raster, errata = false, requestAt = "start", addresses = {} } = options;
    const { memory, clut } = circuit.keep(OWNER, this.#kept, () => this.#touch());
    this.#circuit = circuit;
    this.#options = options;
    this.#busy = new Busy(circuit, {
      raster,
      geometry: this.#screen.geometry,
      requestAt,
      generator: () => (this.#fetching ? this.#generator() : undefined),
      eachLine: () => this.#registers.SR.H_V === 0,
      requests: () => this.#registers.BWC.BUSY === 0,
    });
    this.busyInterrupt = this.#busy.interrupt;
    this.#scroller = new Scroller(circuit, errata);
    this.#registers = this.#claimRegisters();

    const glyphs = new RomGlyphs(options.rom);
    this.#state = { memory, glyphs, colours: new Uint32Array(CLUT_ENTRIES), edition: 0, cursor: () => undefined };
    this.#captions = new CaptionGenerator(() => this.#settings(), this.#state, { narrowColumn: NARROW_COLUMN, errata });
    this.#rules = new DisplayRules(circuit, this.#registers);

    const { xdata } = circuit;
    const { CLUT = CLUT_ADDRESS, CHARACTER_ROM = CHARACTER_ROM_ADDRESS, SR = DISPLAY_MMRS.SR.address } = addresses;
    const colours = wordWindow(clut, () => this.#touch());
    const reserved: MemoryWindow = { read: () => 0, write: (_, value) => this.#rules.reservedWritten(value) };
    const rom: MemoryWindow = { read: (offset) => glyphs.byte(offset), write: () => this.#rules.romWritten() };
    xdata.window("display RAM", addresses.DISPLAY_RAM ?? DISPLAY_RAM.address, memory.length, this.#memoryWindow());
    xdata.window("CLUT", CLUT, 2 * CLUT_ENTRIES, colours);
    xdata.window("reserved display registers", SR + 1, RESERVED_MMRS, reserved);
    xdata.window("character ROM", CHARACTER_ROM, P8XCX70_ROM.size, rom);
    this.colourTable = { address: CLUT, entries: CLUT_ENTRIES };
    this.pins = options.pins ? { FB: fastBlankingPin(circuit, "FB", raster, this) } : undefined;

    raster.onField(() => this.#startField());
    options.running?.watch(() => this.#changed());
    circuit.onReset(() => this.#changed());
  }

  /** The standard that is being scanned. */
  get standard(): LineStandard {
    return this.#options.raster.standard;
  }

  /** Goes up whenever {@link rows} may have changed. */
  get changes(): number {
    return this.#changes;
  }

  /** Whether a soft scroll is under way. */
  get scrolling(): boolean {
    return this.#scroller.moving && this.#scroller.area.enabled;
  }

  /** Both fields have the same dots. */
  drawLine(line: number, _field: number, dots: Uint32Array): boolean {
    const generator = this.#generator();
    return this.#screen.draw(generator, line, this.#state.edition, dots);
  }

  /** Changes whenever the dots of a line do. */
  lineEdition(line: number): number {
    if (this.drawLine !== P8xCx70Display.prototype.drawLine) return NaN; // A subclass may draw more.
    const generator = this.#generator();
    return this.#screen.edition(generator, line, this.#state.edition);
  }

  /** The rows that are displayed, each character once. Flashing hides nothing. */
  text(): string[] {
    return textOf(this.cells());
  }

  /** The cells of {@link text}, one for each code point. */
  cells(): Cell[][] {
    return this.#generator().cells();
  }

  /** The cell at a dot, counted from HSYNC, of a line of a field. */
  cellAt(dot: number, line: number): PlacedCell | undefined {
    return this.#screen.cellAt(this.#generator(), dot, line);
  }

  /** The rows that are displayed, in the places that they will have when any soft scroll is over. */
  rows(): DisplayedRow[] {
    const generator = this.#generator();
    const rows: DisplayedRow[] = [];
    for (let place = 0; place < MAP_ENTRIES; place++) {
      const found = generator.rowIn(place, Number(this.#scroller.moving));
      if (found) rows.push({ place, start: generator.startOf(found.number), cells: this.#copyOf(found.row) });
    }
    return rows;
  }

  get #running(): boolean {
    return this.#options.running?.value !== false;
  }

  /** Video mode stops all of the display's activity (18.4.1). */
  get #fetching(): boolean {
    return this.#running && (this.#registers.DCR.MOD !== 0 || this.#options.busyInVideoMode === true);
  }

  get #inVsync(): boolean {
    return this.#running && this.#circuit.clock.now < this.#vsyncEnd;
  }

  get #vsyncEnd(): number {
    const { raster } = this.#options;
    return raster.tickOf(1 + VSYNC_LINES - (raster.field % 2) / 2);
  }

  get #isBusy(): boolean {
    return this.#inVsync || this.#busy.active;
  }

  #copyOf(row: Row): Cell[] {
    const { edition } = row;
    const copy = this.#copies.get(row);
    if (copy?.edition === edition) return copy.cells;
    const cells = row.cells.slice(0, row.length).map((cell) => ({ ...cell }));
    this.#copies.set(row, { edition, cells });
    return cells;
  }

  #settings(): CaptionSettings {
    const { DCR, FCR, THPR, TAER, CONFR } = this.#registers;
    return {
      mode: this.#running ? DCR.MOD : 0,
      screenColour: DCR.SRC,
      mesh: DCR.MSH === 1,
      flashOff: this.#kept.flashOff,
      captionStyle: CONFR.CC === 1,
      fringeColour: FCR.FRC,
      fringeDirections: FCR.value & ALL_DIRECTIONS,
      columns: captionColumns(THPR.TAS, TAER.TAE),
      characters: CHARACTERS,
      scroll: this.#scroller.area,
    };
  }

  /** The generator, with every setting up to date. */
  #generator(): CaptionGenerator {
    if (!this.#stale) return this.#captions;
    const { TVPR, THPR, HSDR, BR, CONFR } = this.#registers;
    const { geometry } = this.#screen;
    this.#stale = false;
    this.#state.edition++;
    const { TAS, HOP } = THPR;
    placeText({ TAS, HOP, VOL: TVPR.VOL, HSD: HSDR.HSD, lateHsync: TVPR.HPOL, lateVsync: TVPR.VPOL }, 0, geometry);
    geometry.corrupted = TAS < LOWEST_TAS;
    geometry.switchDelay = (CONFR.PLUS << 2) | (CONFR.ADJ << 1) | CONFR.MIN;
    geometry.switchInverted = this.#running && BR.FBPOL === 1;
    lookUpColours(this.#kept.clut, BR.BRI, this.#state.colours);
    this.#captions.update();
    return this.#captions;
  }

  #claimRegisters(): DisplayRegisters {
    const { sfr, xdata } = this.#circuit;
    const scroller = this.#scroller;
    const { addresses } = this.#options;
    // A register reads back as it was written, reserved bits too (18.9).
    const setting = (name: keyof typeof DISPLAY_MMRS): RegisterHooks => ({
      written: (value, previous) => {
        registers[name].value = value;
        if (value !== previous) this.#changed();
      },
    });
    const names = Object.keys(DISPLAY_MMRS) as (keyof typeof DISPLAY_MMRS)[];
    const scrolls = (tell: () => void): RegisterHooks => ({
      written: () => {
        tell();
        this.#changes++;
        this.#busy.schedule();
      },
    });
    const registers: DisplayRegisters = {
      ...sfr.claim(OWNER, relocate(DISPLAY_SFRS, addresses), { BWC: { written: () => this.#busy.schedule() } }),
      ...xdata.claim(OWNER, relocate(DISPLAY_MMRS, addresses), {
        ...Object.fromEntries(names.map((name) => [name, setting(name)])),
        SSACR: scrolls(() => scroller.areaWritten(registers.SSACR)),
        SRRR: scrolls(() => scroller.rangeWritten(registers.SRRR)),
        SR: {
          ...scrolls(() => scroller.statusWritten(registers)),
          sense: () => this.#status(),
          read: () => void (this.#isBusy || this.#rules.sawFree()),
          steadyUntil: () => (this.#inVsync ? this.#vsyncEnd : this.#busy.active ? this.#busy.nextChange : 0),
        },
      }),
    };
    return registers;
  }

  /** VSYNC tells the field by the half of H50 that it falls in, so a delay of half a line swaps the two. */
  #status(): number {
    const { BUSY, FIELD, SCRL } = DISPLAY_MMRS.SR.fields;
    const halfLines = Math.floor((2 * this.#registers.OEAR.OEA * H50_STEP_DOTS) / LINE_DOTS);
    const second = (this.#options.raster.field + halfLines) % 2 === 1;
    const flags = (this.#isBusy ? BUSY.mask : 0) | (second ? FIELD.mask : 0) | (this.#scroller.active ? SCRL.mask : 0);
    return flags | this.#scroller.area.first;
  }

  #memoryWindow(): MemoryWindow {
    const { memory } = this.#kept;
    return {
      read: (offset) => memory[offset],
      write: (offset, value) => {
        if (this.#couldDisturb()) this.#rules.writtenWhileBusy();
        const stored = offset % 2 ? value & HIGH_BYTE_BITS : value;
        if (stored !== memory[offset]) this.#changes++;
        memory[offset] = stored;
      },
    };
  }

  /** Only text can be disturbed, so vertical sync does not count. */
  #couldDisturb(): boolean {
    if (this.#options.raster.line + 1 < this.#screen.geometry.top) return false;
    return this.#generator().showsText && this.#busy.active;
  }

  #touch(): void {
    this.#stale = true;
    this.#changes++;
  }

  #changed(): void {
    this.#touch();
    this.#busy.schedule();
  }

  #startField(): void {
    if (!this.#running) return this.#busy.startField();
    const { field } = this.#options.raster;
    const { DCR, SRRR } = this.#registers;
    const scroller = this.#scroller;
    const flashOff = Math.floor(field / FLASH_FIELDS[DCR.FLF]) % 2 === 1;
    this.#stale ||= flashOff !== this.#kept.flashOff;
    this.#kept.flashOff = flashOff;
    if (scroller.active) {
      const tall = this.#captions.heightOf(scroller.area.first) > 1;
      if (tall && scroller.moving) this.#rules.tallRowScrolls();
      scroller.startField(field, SRRR, tall);
      if (!scroller.moving) this.#changes++;
    }
    this.#rules.check(this.#generator().showsText);
    this.#busy.startField();
    if (this.#fetching && !this.#registers.BWC.BUSY && this.#options.requestAt !== "end") this.#busy.request();
  }
}
