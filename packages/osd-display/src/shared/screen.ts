/** Whole scan lines: the screen colour, the text area in it, and VDS (SAA55xx, 19.9). Unchanged lines are kept. */
import { VIDEO_DOT } from "@tv/video";
import { CELL_WIDTH, dotsAcross, type Cell, type PlacedCell } from "./cell.js";
import { switchVideo } from "./fast-blanking.js";
import type { Generator } from "./generator.js";
import { Painter } from "./painter.js";
import type { Row, RowLine } from "./row.js";

export const DOT_HZ = 12_000_000;
export const LINE_DOTS = 768;

/** Where the screen colour starts after the sync pulses (Table 26). */
const SCREEN_LEFT = 96;
const SCREEN_TOP = 9;

/** A corrupted text area has its lines pulled apart, by this many dots each, in groups of this many. */
const TEAR = { dots: 3, lines: 4 };

/** Where things are, in dots from the leading edge of HSYNC and in lines from that of VSYNC. */
export interface Geometry {
  /** Where the display takes the sync pulses to be. Its line runs from there to the same dot of the raster's next. */
  syncDot: number;
  syncLine: number;
  /** The first dot and the first line of the text area. */
  left: number;
  top: number;
  corrupted: boolean;
  /** VDEL and VDSPOL. */
  switchDelay: number;
  switchInverted: boolean;
}

/** A line of the display from its own HSYNC on, as it was last painted, and what it was painted from. */
class KeptLine {
  dots = new Uint32Array(LINE_DOTS);
  syncDot = -1;
  /** Higher than that of any line before, whenever the dots or their place change. */
  edition = 0;
  allVideo = true;
  settings = -1;
  screenDot = VIDEO_DOT;
  row: Row | undefined;
  rowEdition = 0;
  rowLine = 0;
}

export class Screen {
  readonly geometry: Geometry = {
    syncDot: 0,
    syncLine: 0,
    left: 0,
    top: 0,
    corrupted: false,
    switchDelay: 0,
    switchInverted: false,
  };
  readonly #painter: Painter;
  readonly #textDots: Uint32Array;
  readonly #kept: KeptLine[] = [];
  readonly #screenTop: number;
  #spareDots = new Uint32Array(LINE_DOTS);
  #lastEdition = 0;

  /**
   * @param columns - The most cells that any generator has in a row.
   * @param screenTop - The first line of the screen colour.
   */
  constructor(columns: number, screenTop = SCREEN_TOP) {
    this.#screenTop = screenTop;
    this.#painter = new Painter(columns);
    this.#textDots = new Uint32Array(columns * CELL_WIDTH);
  }

  /**
   * Copies a line of the raster into `dots`, as `Overlay.drawLine` does.
   * @param settings - The edition of all that the generator and the geometry depend on, apart from display memory.
   */
  draw(generator: Generator, line: number, settings: number, dots: Uint32Array): boolean {
    const { syncDot } = this.geometry;
    const before = this.#lineBefore(generator, line, settings);
    const own = this.#line(generator, line, settings);
    const wraps = before !== undefined && !before.allVideo;
    if (wraps) copy(before.dots, LINE_DOTS - syncDot, dots, 0, syncDot);
    if (!own.allVideo) copy(own.dots, 0, dots, syncDot, LINE_DOTS - syncDot);
    return wraps || !own.allVideo;
  }

  /** As `Overlay.lineEdition`; above 0. A change to either of the lines that `draw` copies gives it the highest. */
  edition(generator: Generator, line: number, settings: number): number {
    const before = this.#lineBefore(generator, line, settings);
    return Math.max(before?.edition ?? 0, this.#line(generator, line, settings).edition);
  }

  cellAt(generator: Generator, dot: number, line: number): PlacedCell | undefined {
    const wrapped = dot >= 0 && dot < this.geometry.syncDot;
    const found = this.#rowAt(generator, wrapped ? line - 1 : line);
    let end = this.geometry.left - (wrapped ? LINE_DOTS : 0);
    if (!found || !(dot >= end)) return undefined;
    const column = found.row.cells.slice(0, found.row.length).findIndex((cell) => dot < (end += dotsAcross(cell)));
    return column < 0 ? undefined : { ...found.row.cells[column], row: found.number, column };
  }

  /** Sets each dot of a line to what `levelOf` says of its cell, or of none; outside the screen colour's area, to `idle`. */
  levels(generator: Generator, line: number, levels: Uint8Array, idle: number, levelOf: (cell?: Cell) => number): void {
    const { syncDot, syncLine, left } = this.geometry;
    levels.fill(idle);
    for (const [shown, shift] of [
      [line - 1, -LINE_DOTS],
      [line, 0],
    ]) {
      const fill = (level: number, from: number, to: number): void =>
        void levels.fill(level, Math.max(from + shift, 0), Math.max(Math.min(to, syncDot + LINE_DOTS) + shift, 0));
      if (shown >= syncLine + this.#screenTop) fill(levelOf(), syncDot + SCREEN_LEFT, Infinity);
      const row = this.#rowAt(generator, shown)?.row;
      for (let column = 0, dot = left; row && column < row.length; column++) {
        fill(levelOf(row.cells[column]), dot, (dot += dotsAcross(row.cells[column])));
      }
    }
  }

  /** The line of the display that ends in this line of the raster, if HSYNC is delayed. */
  #lineBefore(generator: Generator, line: number, settings: number): KeptLine | undefined {
    return this.geometry.syncDot > 0 && line > 0 ? this.#line(generator, line - 1, settings) : undefined;
  }

  /** A line of the display as everything stands now. It is painted again if anything that it is made from is new. */
  #line(generator: Generator, line: number, settings: number): KeptLine {
    const kept = (this.#kept[line] ??= new KeptLine());
    const found = this.#rowAt(generator, line);
    const { screenDot } = generator;
    const sameRow =
      kept.row === found?.row && (!found || (kept.rowEdition === found.row.edition && kept.rowLine === found.line));
    if (!sameRow || kept.settings !== settings || kept.screenDot !== screenDot) {
      kept.settings = settings;
      kept.screenDot = screenDot;
      kept.row = found?.row;
      kept.rowEdition = found?.row.edition ?? 0;
      kept.rowLine = found?.line ?? 0;
      this.#paint(generator, line, found, this.#spareDots);
      this.#keepPainted(kept);
    }
    return kept;
  }

  /** Most changes of the settings, such as the flash, leave most lines as they were. Those keep their edition. */
  #keepPainted(kept: KeptLine): void {
    const dots = this.#spareDots;
    const { syncDot } = this.geometry;
    if (kept.syncDot === syncDot && areEqual(dots, kept.dots)) return;
    this.#spareDots = kept.dots;
    kept.dots = dots;
    kept.syncDot = syncDot;
    kept.allVideo = isAllVideo(dots);
    kept.edition = ++this.#lastEdition;
  }

  #rowAt(generator: Generator, line: number): RowLine | undefined {
    const textLine = line - this.geometry.top;
    return textLine >= 0 ? generator.rowAt(textLine) : undefined;
  }

  #paint(generator: Generator, line: number, found: RowLine | undefined, dots: Uint32Array): void {
    const { syncDot, syncLine, left, corrupted, switchDelay, switchInverted } = this.geometry;
    dots.fill(VIDEO_DOT);
    if (line >= syncLine + this.#screenTop) dots.fill(generator.screenDot, SCREEN_LEFT);
    if (found) {
      const text = this.#textDots;
      const width = this.#painter.paint(found.row, found.line, found.zoom, line, generator, text);
      const start = left - syncDot + (corrupted ? (line % TEAR.lines) * TEAR.dots : 0);
      const count = Math.min(width, generator.columns * CELL_WIDTH, LINE_DOTS - start);
      for (let dot = 0; dot < count; dot++) dots[start + dot] = text[dot];
    }
    switchVideo(dots, switchDelay, switchInverted);
  }
}

function copy(from: Uint32Array, start: number, to: Uint32Array, at: number, count: number): void {
  if (at < to.length) to.set(from.subarray(start, start + Math.min(count, to.length - at)), at);
}

function areEqual(a: Uint32Array, b: Uint32Array): boolean {
  for (let dot = 0; dot < a.length; dot++) if (a[dot] !== b[dot]) return false;
  return true;
}

function isAllVideo(dots: Uint32Array): boolean {
  for (let dot = 0; dot < dots.length; dot++) if (dots[dot] !== VIDEO_DOT) return false;
  return true;
}
