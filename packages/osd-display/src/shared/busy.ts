/**
 * BUSY, which says that the display reads its memory, and its interrupt (SAA55xx, 12 and Table 34; P8xCx70, 11.5.2 and
 * Table 92). Both are computed from the beam.
 */
import type { Alarm, Circuit, ReadonlySignal, Signal } from "@tv/sim";
import type { Raster } from "@tv/video";
import { CELL_WIDTH } from "./cell.js";
import type { Generator } from "./generator.js";
import { DOT_HZ, LINE_DOTS, type Geometry } from "./screen.js";

/** BUSY starts this long before the text, so that an access under way can finish. */
const LEAD_SECONDS = 4e-6;
const NO_LINE = -1;

/** What a display tells its {@link Busy}. */
export interface BusySource {
  readonly raster: Raster;
  readonly geometry: Readonly<Geometry>;
  /** The edge of BUSY that requests the interrupt. */
  readonly requestAt: "start" | "end";
  /** The generator, with it and the geometry up to date; none while memory is not read. */
  generator(): Generator | undefined;
  /** Whether BUSY ends after each line of the text area, or only after the last. */
  eachLine(): boolean;
  /** Whether the interrupt is requested at all. */
  requests(): boolean;
}

export class Busy {
  /** A pulse for the interrupt controller to latch. */
  readonly interrupt: ReadonlySignal<boolean>;
  readonly #interrupt: Signal<boolean>;
  readonly #circuit: Circuit;
  readonly #source: BusySource;
  readonly #alarm: Alarm;
  /** The last line of this field that has had its request, and the one that the alarm is set for. */
  readonly #state = { servedLine: 0, dueLine: 0 };

  constructor(circuit: Circuit, source: BusySource) {
    this.#circuit = circuit;
    this.#source = source;
    this.interrupt = this.#interrupt = circuit.signal("display busy interrupt", false);
    circuit.keep("display busy", this.#state);
    this.#alarm = circuit.alarm("display busy", () => {
      this.#state.servedLine = this.#state.dueLine;
      this.schedule();
      this.request();
    });
  }

  get active(): boolean {
    const generator = this.#source.generator();
    const line = generator ? this.#lineUnderWay(generator) : NO_LINE;
    return line !== NO_LINE && this.#circuit.clock.now >= this.#startOf(line);
  }

  /** The next tick in this field at which BUSY changes, or `Infinity`. */
  get nextChange(): number {
    const generator = this.#source.generator();
    const line = generator ? this.#lineUnderWay(generator) : NO_LINE;
    if (!generator || line === NO_LINE) return Infinity;
    return this.#circuit.clock.now < this.#startOf(line) ? this.#startOf(line) : this.#endOf(generator, line);
  }

  request(): void {
    this.#interrupt.set(true);
    this.#interrupt.set(false);
  }

  startField(): void {
    this.#state.servedLine = 0;
    this.schedule();
  }

  /** Call after any change of the settings. However they move the text, a line or a field has one request. */
  schedule(): void {
    const source = this.#source;
    const state = this.#state;
    const generator = source.requests() ? source.generator() : undefined;
    if (!generator) return this.#alarm.cancel();
    const line = this.#nextLine(generator, state.servedLine);
    const overtaken = source.requestAt === "end" && !source.eachLine() && this.#alarm.due !== Infinity;
    if (line !== NO_LINE)
      this.#alarm.at(source.requestAt === "start" ? this.#startOf(line) : this.#endOf(generator, line));
    else if (overtaken && state.servedLine < this.#fieldLines) this.#alarm.after(0);
    else this.#alarm.cancel();
    state.dueLine = source.eachLine() ? line : this.#fieldLines;
  }

  get #fieldLines(): number {
    return Math.floor(this.#source.raster.standard.lines / 2);
  }

  /** Once BUSY has ended and said so, it stays clear for the rest of that line or field. */
  #lineUnderWay(generator: Generator): number {
    return this.#nextLine(generator, this.#source.requestAt === "end" ? this.#state.servedLine : 0);
  }

  /** The first line after `served` at whose end BUSY is yet to end. VSYNC cuts the text area short. */
  #nextLine(generator: Generator, served: number): number {
    const { raster, geometry } = this.#source;
    const { now } = this.#circuit.clock;
    const last = Math.min(geometry.top + generator.lines, this.#fieldLines) - 1;
    // With HSYNC delayed, a line's text can end in the next.
    const first = this.#source.eachLine() ? Math.max(geometry.top, raster.line - 1) : last;
    for (let line = Math.max(first, served + 1); line <= last; line++) {
      if (this.#endOf(generator, line) > now) return line;
    }
    return NO_LINE;
  }

  #startOf(line: number): number {
    const { top, left } = this.#source.geometry;
    return this.#tickOf(this.#source.eachLine() ? line : top, left, -LEAD_SECONDS);
  }

  #endOf(generator: Generator, line: number): number {
    const { raster, geometry } = this.#source;
    const dot = Math.min(geometry.left + generator.columns * CELL_WIDTH, geometry.syncDot + LINE_DOTS);
    return Math.min(this.#tickOf(line, dot, 0), raster.fieldEnd - 1);
  }

  #tickOf(line: number, dot: number, offsetSeconds: number): number {
    const { raster } = this.#source;
    const seconds = Math.min((dot % LINE_DOTS) / DOT_HZ, raster.standard.lineSeconds);
    return raster.tickOf(line + Math.floor(dot / LINE_DOTS), seconds + offsetSeconds);
  }
}
