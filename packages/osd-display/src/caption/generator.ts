/**
 * CC mode: up to 16 rows of 12-bit words, found through the display map, with one area that can scroll
 * (SAA55xx, 19.5.3 to 19.8; P8xCx70, 18.4 and 18.5). It knows no register: a block gives it the settings.
 */
import { VIDEO_DOT } from "@tv/video";
import { BLACK_BACKGROUND, type Cell } from "../shared/cell.js";
import type { DisplayState } from "../shared/display-state.js";
import type { Generator } from "../shared/generator.js";
import type { GlyphSource } from "../shared/painter.js";
import { Row, type RowLine } from "../shared/row.js";
import { CaptionRowDecoder, rowHeight, type CaptionQuirks } from "./row-decoder.js";

export const MOST_COLUMNS = 48;
export const MAP_ENTRIES = 16;

/** The bits of a word of the display map (Table 25). */
export const MapWord = { enabled: 0x800, pointer: 0x3ff };
const WORD = 0xfff;

/** The values of MOD (Table 23). */
const Mode = { video: 0, fullText: 1, mixedScreenColour: 2, mixedVideo: 3 };

/** The scroll area, as the present field shows it. */
export interface ScrollArea {
  enabled: boolean;
  /** The first row of the screen that it covers, and how many it covers. */
  position: number;
  height: number;
  /** The entries of the map that pass through it, and the one at its top. */
  start: number;
  stop: number;
  first: number;
  /** Lines of that row's characters that have gone past the top. */
  topLine: number;
}

export const scrollAreaAtReset = (): ScrollArea => ({
  enabled: false,
  position: 0,
  height: 1,
  start: 0,
  stop: 0,
  first: 0,
  topLine: 0,
});

export interface CaptionSettings {
  readonly mode: number;
  readonly screenColour: number;
  readonly mesh: boolean;
  readonly flashOff: boolean;
  readonly captionStyle: boolean;
  readonly fringeColour: number;
  readonly fringeDirections: number;
  /** From the start of the text area to its end. */
  readonly columns: number;
  readonly characters: readonly string[];
  readonly scroll: Readonly<ScrollArea>;
}

/** The entry of the map that follows another through the scroll area. */
export const entryAfter = (entry: number, { start, stop }: Readonly<ScrollArea>): number =>
  entry === stop ? start : (entry + 1) % MAP_ENTRIES;

export interface CaptionState extends Pick<DisplayState, "memory" | "colours" | "edition" | "cursor"> {
  readonly glyphs: GlyphSource & { readonly shapes: readonly string[] };
}

export class CaptionGenerator implements Generator {
  readonly glyphs: CaptionState["glyphs"];
  readonly strayFringe: boolean;
  readonly colours: Uint32Array;
  readonly #state: CaptionState;
  readonly #readSettings: () => CaptionSettings;
  readonly #decoder = new CaptionRowDecoder();
  readonly #wordsAColumn: number;
  readonly #rows: Row[];
  readonly #found: RowLine;
  #settings: CaptionSettings;

  constructor(settings: () => CaptionSettings, state: CaptionState, quirks: CaptionQuirks = {}) {
    this.#decoder.quirks = quirks;
    this.strayFringe = quirks.errata ?? false;
    this.#wordsAColumn = quirks.narrowColumn === undefined ? 1 : 2;
    this.#rows = Array.from({ length: MAP_ENTRIES }, () => new Row(this.#wordsAColumn * MOST_COLUMNS));
    this.#found = { row: this.#rows[0], number: 0, line: 0, zoom: 1 };
    this.#readSettings = settings;
    this.#settings = settings();
    this.#state = state;
    this.glyphs = state.glyphs;
    this.colours = state.colours;
  }

  get fringeColour(): number {
    return this.#settings.fringeColour;
  }

  get fringeDirections(): number {
    return this.#settings.fringeDirections;
  }

  get columns(): number {
    return this.#settings.columns;
  }

  get lines(): number {
    let lines = 0;
    for (let place = 0; place < MAP_ENTRIES; place++) lines += this.#linesAt(place);
    return lines;
  }

  get screenDot(): number {
    const { mode, screenColour } = this.#settings;
    return mode === Mode.fullText || mode === Mode.mixedScreenColour ? this.colours[screenColour] : VIDEO_DOT;
  }

  get showsText(): boolean {
    return this.#settings.mode !== Mode.video;
  }

  get showsVideo(): boolean {
    return this.screenDot === VIDEO_DOT || (this.#settings.mesh && this.#settings.mode === Mode.fullText);
  }

  update(): void {
    this.#settings = this.#readSettings();
    this.#decoder.characters = this.#settings.characters;
    this.#decoder.shapes = this.glyphs.shapes;
    this.#decoder.captionStyle = this.#settings.captionStyle;
  }

  rowAt(line: number): RowLine | undefined {
    if (!this.showsText) return undefined;
    for (let place = 0, top = 0; place < MAP_ENTRIES; place++) {
      const lines = this.#linesAt(place);
      if (line >= top + lines) top += lines;
      else if (this.#scrolls(place)) return this.#scrolled(place, line - top, lines);
      else return this.#isEnabled(place) ? this.#rowLine(place, line - top) : undefined;
    }
    return undefined;
  }

  /** What one of the 16 places on the screen shows, once the scroll area has moved on by some whole rows. */
  rowIn(place: number, scrolled: number): RowLine | undefined {
    if (!this.showsText) return undefined;
    if (!this.#scrolls(place)) return this.#isEnabled(place) ? this.#rowLine(place, 0) : undefined;
    return this.#rowLine(this.#entryBelowTop(place - this.#settings.scroll.position + scrolled), 0);
  }

  /** The word of memory at which the row of a map entry starts. */
  startOf(entry: number): number {
    return this.#word(entry) & MapWord.pointer;
  }

  /** How many times the normal height the row of a map entry has. */
  heightOf(entry: number): number {
    return rowHeight(this.#word(this.startOf(entry)));
  }

  /** A row that is part of the way into or out of the scroll area counts as displayed. */
  cells(): Cell[][] {
    const rows: Cell[][] = [];
    let before = -1;
    for (let line = 0, lines = this.lines; line < lines; line++) {
      const found = this.rowAt(line);
      if (found && (found.line === 0 || found.number !== before)) {
        const cells = found.row.cells.slice(0, found.row.length).filter(({ across }) => across === 0);
        rows.push(
          cells.map((cell) => ({
            ...cell,
            background: this.#hasBackground(cell) ? cell.background : BLACK_BACKGROUND,
          })),
        );
      }
      before = found?.number ?? -1;
    }
    return rows;
  }

  shows(cell: Cell): boolean {
    return !(cell.flash && this.#settings.flashOff);
  }

  paper(cell: Cell, gap: boolean): number {
    const { mode, mesh } = this.#settings;
    if (this.#hasBackground(cell) && !(gap && mesh)) return this.colours[cell.background];
    return mode === Mode.fullText ? VIDEO_DOT : this.screenDot;
  }

  #hasBackground(cell: Cell): boolean {
    return this.#settings.mode === Mode.fullText || cell.box !== "none";
  }

  #scrolls(place: number): boolean {
    const { enabled, position, height } = this.#settings.scroll;
    return enabled && place >= position && place < position + height;
  }

  /** Every row in the scroll area takes the height of the first. A row that is not displayed has single height. */
  #linesAt(place: number): number {
    const scrolls = this.#scrolls(place);
    if (!scrolls && !this.#isEnabled(place)) return this.glyphs.rowLines;
    const entry = scrolls ? this.#settings.scroll.first : place;
    return this.glyphs.rowLines * this.heightOf(entry);
  }

  #scrolled(place: number, line: number, lines: number): RowLine {
    const { position, topLine } = this.#settings.scroll;
    const shifted = (place - position) * lines + line + (topLine * lines) / this.glyphs.rowLines;
    return this.#rowLine(this.#entryBelowTop(Math.floor(shifted / lines)), shifted % lines);
  }

  #entryBelowTop(rows: number): number {
    const { scroll } = this.#settings;
    let entry = scroll.first;
    for (; rows > 0; rows--) entry = entryAfter(entry, scroll);
    return entry;
  }

  #rowLine(entry: number, line: number): RowLine {
    const found = this.#found;
    const row = this.#rows[entry];
    const start = this.startOf(entry);
    const words = this.#wordsAColumn * this.columns;
    for (let index = 0; index < words; index++) row.setCode(index, this.#word(start + index));
    const cursor = this.#state.cursor();
    const cursorIndex = cursor?.row === entry ? cursor.column : row.codes.length;
    if (row.renew(this.#state.edition, cursorIndex)) {
      row.length = this.#decoder.decode(row.codes, this.columns, cursorIndex, row.cells);
    }
    found.row = row;
    found.number = entry;
    found.line = line;
    return found;
  }

  #isEnabled(entry: number): boolean {
    return (this.#word(entry) & MapWord.enabled) !== 0;
  }

  /** Past the end of the memory, words are 0, which is blank. */
  #word(index: number): number {
    const { memory } = this.#state;
    return 2 * index + 1 < memory.length ? (memory[2 * index] | (memory[2 * index + 1] << 8)) & WORD : 0;
  }
}
