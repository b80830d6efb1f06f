/** An output that changes at the dot rate, such as fast blanking. It makes edges only while its pin is watched. */
import type { Alarm, Circuit, Driver, Pin } from "@tv/sim";
import type { Raster } from "@tv/video";
import { DOT_HZ, LINE_DOTS } from "./screen.js";

/** What a {@link DotPin} shows. */
export interface DotPinOptions {
  readonly name: string;
  readonly raster: Raster;
  /** Whether a high level is left to the pull-up. */
  readonly openDrain?: boolean;
  /** Fills in a line's levels, 1 for high, as the display stands now. */
  levels(line: number, levels: Uint8Array): void;
}

export class DotPin {
  readonly pin: Pin;
  readonly #circuit: Circuit;
  readonly #options: DotPinOptions;
  readonly #driver: Driver;
  readonly #nextEdge: Alarm;
  readonly #levels = new Uint8Array(LINE_DOTS);
  /** The tick at which the line in `levels` starts. */
  #lineStart = NaN;

  constructor(circuit: Circuit, options: DotPinOptions) {
    this.#circuit = circuit;
    this.#options = options;
    this.pin = circuit.pin(options.name);
    this.#driver = this.pin.driver();
    this.#nextEdge = circuit.alarm(`${options.name} edge`, () => this.#drive());
    const startOver = (): void => {
      this.#lineStart = NaN;
      this.#drive();
    };
    circuit.keep(options.name, {}, () => (this.pin.watched ? startOver() : this.#nextEdge.cancel()));
    this.pin.onDemand({ moving: () => !this.pin.watched, sample: startOver, watchChanged: startOver });
  }

  #drive(): void {
    const { raster, openDrain } = this.#options;
    const levels = this.#levels;
    const { line } = raster;
    if (raster.tickOf(line) !== this.#lineStart) this.#options.levels(line, levels);
    this.#lineStart = raster.tickOf(line);
    const { now, hz } = this.#circuit.clock;
    const dot = Math.min(Math.floor(((now - this.#lineStart) * DOT_HZ) / hz), LINE_DOTS - 1);
    const edge = levels.indexOf(1 - levels[dot], dot);
    const edgeTick = edge < 0 ? Infinity : this.#lineStart + Math.ceil((edge * hz) / DOT_HZ);
    // At a field's end the raster's alarm has yet to ring, so the line goes on for a tick.
    const lineEnd = Math.max(Math.min(raster.tickOf(line + 1), raster.fieldEnd), now + 1);
    this.#nextEdge.at(this.pin.watched ? Math.min(edgeTick, lineEnd) : Infinity);
    this.#driver.drive(!levels[dot] ? "low" : openDrain ? "released" : "high");
  }
}
