/** When the display reads its memory (SAA55xx, 12 and Table 34; P8xCx70, Table 92). It is computed from the beam. */
import type { Alarm, Circuit, ReadonlySignal } from "@tv/sim";
import type { Raster } from "@tv/video";
import { CELL_WIDTH } from "./cell.js";
import type { Generator } from "./generator.js";
import { DOT_HZ, type Geometry } from "./screen.js";

/** BUSY rises this long before the text, so that an access under way can finish. */
const LEAD_SECONDS = 4e-6;

/** The alarm for BUSY's next fall, and the pulse that it gives once `setAlarm` has set it for the fall after. */
export function busyFall(circuit: Circuit, setAlarm: () => void): { alarm: Alarm; pulse: ReadonlySignal<boolean> } {
  const pulse = circuit.signal("display busy interrupt", false);
  const alarm = circuit.alarm("display busy", () => {
    setAlarm();
    pulse.set(true);
    pulse.set(false);
  });
  return { alarm, pulse };
}

export class BusyTiming {
  readonly #raster: Raster;
  readonly #geometry: Readonly<Geometry>;

  constructor(raster: Raster, geometry: Readonly<Geometry>) {
    this.#raster = raster;
    this.#geometry = geometry;
  }

  /** @param eachLine - Whether BUSY falls after each line of the text area, or only after the last. */
  isBusy(generator: Generator, eachLine: boolean, now: number): boolean {
    return this.nextEnd(generator, eachLine, now) !== Infinity && now >= this.#startOf(generator, eachLine, now);
  }

  /** The next tick after `now` in this field at which BUSY rises or falls, or `Infinity`. */
  nextChange(generator: Generator, eachLine: boolean, now: number): number {
    const start = this.#startOf(generator, eachLine, now);
    return Math.min(start > now ? start : Infinity, this.nextEnd(generator, eachLine, now));
  }

  /** The next tick after `now` in this field at which BUSY falls, or `Infinity`. VSYNC cuts the text area short. */
  nextEnd(generator: Generator, eachLine: boolean, now: number): number {
    const raster = this.#raster;
    const { top } = this.#geometry;
    const last = Math.min(top + generator.lines - 1, Math.floor(raster.standard.lines / 2) - 1);
    const line = eachLine ? Math.max(top, this.#nextLine(generator, now)) : last;
    const end = this.#endOf(generator, line);
    return line <= last && end > now ? end : Infinity;
  }

  /** The tick at which BUSY rises before its next fall. */
  #startOf(generator: Generator, eachLine: boolean, now: number): number {
    const { top, left } = this.#geometry;
    const line = eachLine ? Math.max(top, this.#nextLine(generator, now)) : top;
    return this.#raster.tickOf(line, left / DOT_HZ - LEAD_SECONDS);
  }

  /** The first line whose text has not yet ended. */
  #nextLine(generator: Generator, now: number): number {
    const { line } = this.#raster;
    return this.#endOf(generator, line) > now ? line : line + 1;
  }

  #endOf(generator: Generator, line: number): number {
    const seconds = (this.#geometry.left + generator.columns * CELL_WIDTH) / DOT_HZ;
    return this.#raster.tickOf(line, Math.min(seconds, this.#raster.standard.lineSeconds));
  }
}
