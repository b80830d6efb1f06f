/**
 * The display of the SAA55xx and the TDA955x, in TXT mode and CC mode (SAA55xx data sheet, 19 and 20).
 * Not modelled: the disturbance from an access while BUSY is set, and the phase selector's jitter.
 */
import {
  relocate,
  type Circuit,
  type Pin,
  type ReadonlySignal,
  type RegisterHooks,
  type Registers,
  type RegisterTable,
  type Signal,
} from "@tv/sim";
import { BANK_BLOCKS, BLOCK_BYTES, SAA55XX_PAGE_LAYOUT, type CharacterSelection, type PageLayout } from "@tv/teletext";
import { CONNECTIONS, DIMMED_VIDEO_DOT, VIDEO_DOT, type LineStandard, type Raster } from "@tv/video";
import { CaptionGenerator, MOST_COLUMNS, scrollAreaAtReset, type ScrollArea } from "../caption/generator.js";
import { builtInRom, type Saa55xxRom } from "../rom/saa55xx-rom.js";
import { Busy } from "../shared/busy.js";
import type { Cell, PlacedCell } from "../shared/cell.js";
import { CLUT_ENTRIES, lookUpColours, teletextClut } from "../shared/colours.js";
import type { DisplayState } from "../shared/display-state.js";
import { textOf, type CharacterDisplay } from "../shared/display.js";
import { DotPin } from "../shared/dot-pin.js";
import type { Generator } from "../shared/generator.js";
import { DRC_WORDS, Glyphs } from "../shared/glyphs.js";
import { fastBlankingPin, signalPin } from "../shared/output-pins.js";
import type { CursorPosition } from "../shared/row.js";
import { DOT_HZ, LINE_DOTS, Screen } from "../shared/screen.js";
import { wordWindow } from "../shared/word-window.js";
import { TeletextGenerator } from "../teletext/generator.js";
import {
  BANK_SFRS,
  CLUT_ADDRESS,
  DISPLAY_MMRS,
  DISPLAY_SFRS,
  DRC_ADDRESS,
  RESERVED_MMRS,
  type DisplayRegisters,
} from "./registers.js";
import { DisplayRules } from "./rules.js";
import {
  isEvenField,
  readCaptionSettings,
  readGeometry,
  readScrollArea,
  readSelection,
  readSizes,
  type DisplayVariant,
} from "./settings.js";

const OWNER = "display";

/** How a {@link Saa55xxDisplay} is wired. */
export interface Saa55xxDisplayOptions {
  /** The display memory, which its owner maps and saves: page blocks of 1K, and from offset 0 the words of CC mode. */
  readonly memory: Uint8Array;
  /** Where its pages are; the SAA55xx's by default. */
  readonly layout?: PageLayout;
  readonly raster: Raster;
  /** Where TXT9 and TXT10 put the cursor. It is called for each line while the cursor is on. */
  readonly cursor?: () => CursorPosition;
  /** As `readSaa55xxRom` gives it; by default, the one drawn for this project. */
  readonly rom?: Saa55xxRom;
  /** The lowest TAS that does not corrupt the display: 9 on the SAA55xx and by default, 4 on the TDA955x. */
  readonly lowestTextStart?: number;
  /** One step of VSYNC Delay in dots: 8 on the SAA55xx and by default, a line of 768 on the TDA955x. */
  readonly vsyncDelayStep?: number;
  /** False while idle, standby or power-down stops the display's clock. */
  readonly running?: ReadonlySignal<boolean>;
  /** Whether FRAME, VDS and COR are pins of the circuit, as on the SAA55xx. */
  readonly pins?: boolean;
  /** Whether TXT14 has the DISPLAY BANK bit, as on the TDA955x. With more than ten blocks of `memory` it always has. */
  readonly bankBit?: boolean;
  /** For what is not where the SAA55xx has it: a register by its name, such as `TXT5` or `STATUS`, `CLUT` or `DRC_RAM`. */
  readonly addresses?: Readonly<Partial<Record<string, number>>>;
}

/** The SAA55xx's display: its registers, CLUT and redefinable characters, and the picture it lays over the video. */
export class Saa55xxDisplay implements CharacterDisplay {
  readonly dotHz = DOT_HZ;
  /** A pulse each time BUSY falls, for the interrupt controller to latch. */
  readonly busyInterrupt: ReadonlySignal<boolean>;
  /** The FRAME output, which de-interlaces a set: high in even fields, unless it is switched off. */
  readonly frame: ReadonlySignal<boolean>;
  /** With the option `pins`. COR is active low. */
  readonly pins: Readonly<Record<"FRAME" | "VDS" | "COR", Pin>> | undefined;
  /** Where MOVX reaches the CLUT, two bytes to an entry. */
  readonly colourTable: { readonly address: number; readonly entries: number };
  readonly #circuit: Circuit;
  readonly #options: Saa55xxDisplayOptions;
  readonly #variant: DisplayVariant;
  readonly #registers: DisplayRegisters;
  readonly #bank: Registers<typeof BANK_SFRS> | undefined;
  readonly #frame: Signal<boolean>;
  readonly #kept: { clut: Uint16Array; drcs: Uint16Array; scroll: ScrollArea; heldDot: number };
  readonly #state: DisplayState & { glyphs: Glyphs; selection: CharacterSelection; block: number; edition: number };
  readonly #screen = new Screen(MOST_COLUMNS);
  readonly #busy: Busy;
  readonly #rules: DisplayRules;
  readonly #teletext: TeletextGenerator;
  readonly #captions: Generator;
  /** Whether a register, the CLUT or a redefinable character has changed since the settings were read. */
  #stale = true;
  #standardLines = 0;

  constructor(circuit: Circuit, options: Saa55xxDisplayOptions) {
    circuit.needs(OWNER, CONNECTIONS.screen);
    const { memory, raster, rom = builtInRom(), lowestTextStart = 9, vsyncDelayStep = 8, addresses = {} } = options;
    const touch = (): void => void (this.#stale = true);
    const scroll = scrollAreaAtReset();
    this.#circuit = circuit;
    this.#options = options;
    this.#variant = { lowestTextStart, vsyncDelayStep };
    this.#kept = circuit.keep(
      OWNER,
      { clut: teletextClut(), drcs: new Uint16Array(DRC_WORDS), scroll, heldDot: VIDEO_DOT },
      touch,
    );
    this.frame = this.#frame = circuit.signal("display FRAME", false);
    this.#busy = new Busy(circuit, {
      raster,
      geometry: this.#screen.geometry,
      requestAt: "end",
      generator: () => (this.#asleep ? undefined : this.#generator()),
      eachLine: () => registers.CONFIGURATION.TXT_V === 1,
      requests: () => registers.TEXT_POSITION_VERTICAL.VOL !== 0,
    });
    this.busyInterrupt = this.#busy.interrupt;

    const registers = (this.#registers = this.#claimRegisters());
    const banked = options.bankBit === true || memory.length > BANK_BLOCKS * BLOCK_BYTES;
    const bankHooks = { TXT14: { written: touch } };
    this.#bank = banked ? circuit.sfr.claim(OWNER, relocate(BANK_SFRS, addresses), bankHooks) : undefined;
    const { CLUT = CLUT_ADDRESS, DRC_RAM = DRC_ADDRESS, STATUS = DISPLAY_MMRS.STATUS.address } = addresses;
    this.colourTable = { address: CLUT, entries: CLUT_ENTRIES };
    circuit.xdata.window("CLUT", CLUT, 2 * CLUT_ENTRIES, wordWindow(this.#kept.clut, touch));
    circuit.xdata.window("DRC RAM", DRC_RAM, 2 * DRC_WORDS, wordWindow(this.#kept.drcs, touch));
    circuit.xdata.window("reserved display registers", STATUS + 1, RESERVED_MMRS, {
      read: () => 0,
      write(_, value) {
        if (value) circuit.findings.report("reserved-bits", "a reserved display register is set (SAA55xx, Table 32)");
      },
    });

    this.#state = {
      memory,
      glyphs: new Glyphs(rom, this.#kept.drcs),
      colours: new Uint32Array(CLUT_ENTRIES),
      selection: readSelection(registers),
      block: 0,
      edition: 0,
      cursor: () => (registers.TXT7.CURSOR_ON ? options.cursor?.() : undefined),
    };
    this.#teletext = new TeletextGenerator(registers, this.#state, options.layout ?? SAA55XX_PAGE_LAYOUT);
    this.#captions = new CaptionGenerator(() => readCaptionSettings(registers, rom, scroll), this.#state);
    this.#rules = new DisplayRules(circuit, registers, this.#variant);
    this.pins = options.pins ? this.#makePins() : undefined;

    raster.onField(() => this.#startField());
    options.running?.watch((running) => (running ? this.#busy.schedule() : this.#sleep()));
    circuit.onReset(() => this.#changed());
  }

  /** The standard that is being scanned. */
  get standard(): LineStandard {
    return this.#options.raster.standard;
  }

  /** The block of page memory that TXT14 selects. With banks, the upper one's are from 10 on, and -1 is none. */
  get displayedBlock(): number {
    const { PAGE } = this.#registers.TXT14;
    if (!this.#bank) return PAGE;
    return PAGE < BANK_BLOCKS ? this.#bank.TXT14.DISPLAY_BANK * BANK_BLOCKS + PAGE : -1;
  }

  /** The character set that TXT18 and TXT4 select. */
  get selection(): CharacterSelection {
    this.#generator();
    return this.#state.selection;
  }

  /** Both fields have the same dots. */
  drawLine(line: number, _field: number, dots: Uint32Array): boolean {
    if (this.#asleep) {
      dots.fill(this.#kept.heldDot);
      return this.#kept.heldDot !== VIDEO_DOT;
    }
    const generator = this.#generator();
    return this.#screen.draw(generator, line, this.#state.edition, dots);
  }

  /** Changes whenever the dots of a line do. Asleep, they are all the held dot, which then stands for them. */
  lineEdition(line: number): number {
    if (this.drawLine !== Saa55xxDisplay.prototype.drawLine) return NaN; // A subclass may draw more.
    if (this.#asleep) return -this.#kept.heldDot;
    const generator = this.#generator();
    return this.#screen.edition(generator, line, this.#state.edition);
  }

  /**
   * In TXT mode, 25 rows of 40 code points, blank where text is switched off or concealed; an enlarged character is in
   * each cell that it covers. In CC mode, the rows that are displayed, each character once. Flashing hides nothing.
   */
  text(): string[] {
    return textOf(this.cells());
  }

  /** The cells of {@link text}, one for each code point. A background that is not displayed is black. */
  cells(): Cell[][] {
    return this.#generator().cells();
  }

  /** The cell at a dot, counted from HSYNC, of a line of a field, whether its text is switched on or not. */
  cellAt(dot: number, line: number): PlacedCell | undefined {
    return this.#screen.cellAt(this.#generator(), dot, line);
  }

  get #asleep(): boolean {
    return this.#options.running?.value === false;
  }

  /** The generator of the present mode, with every setting up to date. */
  #generator(): Generator {
    const registers = this.#registers;
    const generator = registers.TXT21.CC_TXT ? this.#captions : this.#teletext;
    const { standard } = this.#options.raster;
    if (!this.#stale && standard.lines === this.#standardLines) return generator;
    const state = this.#state;
    this.#stale = false;
    this.#standardLines = standard.lines;
    state.edition++;
    state.selection = readSelection(registers);
    state.block = this.displayedBlock;
    readSizes(registers, standard, state.glyphs);
    readGeometry(registers, this.#variant, this.#screen.geometry);
    lookUpColours(this.#kept.clut, registers.RGB_BRIGHTNESS.BRI, state.colours);
    generator.update();
    return generator;
  }

  #makePins(): Record<"FRAME" | "VDS" | "COR", Pin> {
    const circuit = this.#circuit;
    const { raster } = this.#options;
    const levels = (line: number, high: Uint8Array): void => {
      const generator = this.#generator();
      if (this.#asleep) high.fill(Number(this.#kept.heldDot !== DIMMED_VIDEO_DOT));
      else if (generator !== this.#teletext) high.fill(1);
      else this.#screen.levels(generator, line, high, 1, (cell) => Number(!this.#teletext.reducesContrast(cell)));
    };
    return {
      FRAME: signalPin(circuit, "FRAME", this.frame),
      VDS: fastBlankingPin(circuit, "VDS", raster, this),
      COR: new DotPin(circuit, { name: "COR", raster, openDrain: true, levels }).pin,
    };
  }

  #claimRegisters(): DisplayRegisters {
    const { sfr, xdata } = this.#circuit;
    const { raster, addresses } = this.#options;
    const watch = (table: RegisterTable): Record<string, RegisterHooks> => {
      const hooks = Object.entries(table).map(([name, { fields = {} }]): [string, RegisterHooks] => {
        const settings = Object.values(fields).reduce((mask, field) => mask | (field.access ? 0 : field.mask), 0);
        const written = (value: number, previous: number): void => {
          const bits = (value ^ previous) & settings;
          if (bits) this.#changed(name === "STATUS" && bits === DISPLAY_MMRS.STATUS.fields.FLR.mask);
        };
        return [name, { written }];
      });
      return Object.fromEntries(hooks);
    };
    const refresh525 = (): void => void (this.#registers.TXT13.DISPLAY_525 = Number(raster.standard.lines === 525));
    const refreshStatus = (): void => {
      const { STATUS } = this.#registers;
      STATUS.BUSY = Number(this.#busy.active);
      STATUS.FIELD = Number(isEvenField(this.#registers, this.#variant, raster.field));
    };
    const mmrHooks = watch(DISPLAY_MMRS);
    return {
      ...sfr.claim(OWNER, relocate(DISPLAY_SFRS, addresses), {
        ...watch(DISPLAY_SFRS),
        TXT13: { refresh: refresh525, steadyUntil: () => Infinity },
      }),
      ...xdata.claim(OWNER, relocate(DISPLAY_MMRS, addresses), {
        ...mmrHooks,
        STATUS: { ...mmrHooks.STATUS, refresh: refreshStatus, steadyUntil: () => this.#busy.nextChange },
      }),
    };
  }

  /** The rows of TXT mode follow the flash by themselves, so there it leaves the settings as they were read. */
  #changed(onlyFlash = false): void {
    if (!onlyFlash || this.#registers.TXT21.CC_TXT) this.#stale = true;
    this.#busy.schedule();
    this.#driveFrame();
  }

  #startField(): void {
    this.#rules.check(this.#generator(), !this.#asleep);
    if (!this.#asleep) readScrollArea(this.#registers, this.#kept.scroll);
    this.#busy.startField();
    this.#driveFrame();
  }

  #driveFrame(): void {
    if (this.#asleep) return;
    const { TXT0 } = this.#registers;
    const off = TXT0.DISABLE_FRAME === 1 || (TXT0.AUTO_FRAME === 1 && this.#generator().showsVideo);
    this.#frame.set(!off && isEvenField(this.#registers, this.#variant, this.#options.raster.field));
  }

  /** The outputs keep the levels that they have at this dot (10.1). */
  #sleep(): void {
    const { raster } = this.#options;
    const generator = this.#generator();
    const { switchDelay } = this.#screen.geometry;
    const dots = new Uint32Array(LINE_DOTS);
    this.#screen.draw(generator, raster.line, this.#state.edition, dots);
    this.#kept.heldDot = dots[Math.floor(raster.lineSeconds * DOT_HZ)] ?? VIDEO_DOT;
    this.#busy.schedule();
    if (switchDelay === 0 || (generator.screenDot === VIDEO_DOT && !generator.showsText)) return;
    this.#circuit.findings.report(
      "sleep-with-display-on",
      "the display's clock is stopped while it is on; RGB and VDS keep their levels, so disable it first (SAA55xx, 10)",
    );
  }
}
