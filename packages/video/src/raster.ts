import { Listeners, type Alarm, type Circuit, type Clock, type Unsubscribe } from "@tv/sim";
import { lineStandard, type LineStandard } from "./line-standard.js";

/**
 * Where the beam is: what HSYNC and VSYNC tell a chip. Only the start of each field is an event; lines are computed.
 * Lines are numbered within their field, from 1. An odd field starts in mid-line, and that half is its line 0.
 */
export class Raster {
  readonly #clock: Clock;
  readonly #verticalSync: Alarm;
  readonly #fieldListeners = new Listeners();
  /** `fieldStart` keeps fractions of a tick, so that fields do not drift. */
  readonly #state: { field: number; fieldStart: number; lines: 625 | 525; nextLines: 625 | 525 };

  constructor(circuit: Circuit, standard: LineStandard) {
    const { lines } = standard;
    this.#clock = circuit.clock;
    this.#state = circuit.keep("raster", { field: 0, fieldStart: circuit.clock.now, lines, nextLines: lines });
    this.#verticalSync = circuit.alarm("raster", () => this.#startField());
    this.#verticalSync.at(this.#state.fieldStart);
  }

  /** The standard that is being scanned. */
  get standard(): LineStandard {
    return lineStandard(this.#state.lines);
  }

  /** Fields since power-on. An even one is the first of its frame. */
  get field(): number {
    return this.#state.field;
  }

  /** The line that is being scanned, in its field. */
  get line(): number {
    return Math.floor(this.#linesScanned) + 1;
  }

  /** Seconds since the leading edge of the line's sync pulse. */
  get lineSeconds(): number {
    const scanned = this.#linesScanned;
    return (scanned - Math.floor(scanned)) * this.standard.lineSeconds;
  }

  /** The tick at which the next field starts. */
  get fieldEnd(): number {
    return Math.round(this.#state.fieldStart + this.#fieldTicks);
  }

  /** The tick at which a line of the present field starts, or at which it is `seconds` old. */
  tickOf(line: number, seconds = 0): number {
    return Math.round(this.#firstLineStart + ((line - 1) * this.standard.lineSeconds + seconds) * this.#clock.hz);
  }

  /** Scans another standard from the next field on. */
  lockTo(standard: LineStandard): void {
    this.#state.nextLines = standard.lines;
  }

  /** Calls `listener` at the start of each field, the first included. */
  onField(listener: () => void): Unsubscribe {
    return this.#fieldListeners.add(listener);
  }

  get #fieldTicks(): number {
    return this.standard.fieldSeconds * this.#clock.hz;
  }

  get #firstLineStart(): number {
    return this.#state.fieldStart + ((this.#state.field % 2) * this.standard.lineSeconds * this.#clock.hz) / 2;
  }

  /** The half tick makes `line` change at the very tick that `tickOf` rounds to. */
  get #linesScanned(): number {
    return (this.#clock.now + 0.5 - this.#firstLineStart) / (this.standard.lineSeconds * this.#clock.hz);
  }

  #startField(): void {
    const state = this.#state;
    if (this.#clock.now >= this.fieldEnd) {
      state.fieldStart += this.#fieldTicks;
      state.field++;
    }
    state.lines = state.nextLines;
    this.#verticalSync.at(this.fieldEnd);
    this.#fieldListeners.call();
  }
}
