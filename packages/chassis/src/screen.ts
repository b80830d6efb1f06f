import { Listeners, type Alarm, type Circuit, type Unsubscribe } from "@tv/sim";
import type { Picture, Raster } from "@tv/video";

/** What turns the set's video and the chip's display into the picture on the tube. Drawing has no effect on the chip. */
export interface PicturePath {
  /** Draws an active line, at its time. */
  drawLine(line: number, field: number): void;
  /** The frame that those lines have made. It may be drawn over later. */
  scanned(): Picture;
  /** See {@link Frame.rowEditions}. */
  readonly rowEditions?: readonly number[];
  /** A whole new frame, from how everything stands at this moment. */
  still(): Picture;
}

/** A frame that the beam has just finished. */
export interface Frame {
  /** Frames since power-on. */
  readonly number: number;
  /** The next frame is drawn over it; copy what you keep. */
  readonly picture: Picture;
  /** If the set can tell: a number for each row, which is the same as in an earlier frame only if the row is. */
  readonly rowEditions?: readonly number[];
}

/** The tube. While someone watches, each line is drawn when the beam is in its middle; otherwise nothing is drawn. */
export class Screen {
  readonly #circuit: Circuit;
  readonly #raster: Raster;
  readonly #path: PicturePath;
  readonly #nextLine: Alarm;
  readonly #viewers = new Listeners<Frame>();
  /** Lines of the present frame that have been drawn. Only a whole frame is shown. */
  #drawn = 0;
  #latest: Picture | undefined;

  constructor(circuit: Circuit, raster: Raster, path: PicturePath) {
    this.#circuit = circuit;
    this.#raster = raster;
    this.#path = path;
    this.#nextLine = circuit.alarm("screen", () => this.#drawLine());
    circuit.keep("screen", {}, () => this.#startOver());
    raster.onField(() => {
      if (raster.field % 2 === 0) this.#drawn = 0;
      this.#waitFor(raster.standard.firstActiveLine);
    });
  }

  /** Calls `viewer` with each whole frame from now on. */
  watch(viewer: (frame: Frame) => void): Unsubscribe {
    const first = !this.#viewers.any;
    const leave = this.#viewers.add(viewer);
    if (first) this.#startOver();
    return () => {
      leave();
      if (!this.#viewers.any) this.#startOver();
    };
  }

  /** A copy of the last frame that was watched; if there is none, the picture as everything stands now. */
  picture(): Picture {
    return this.#latest ? { ...this.#latest, pixels: this.#latest.pixels.slice() } : this.#path.still();
  }

  #startOver(): void {
    const { firstActiveLine } = this.#raster.standard;
    this.#drawn = 0;
    this.#latest = undefined;
    if (this.#circuit.clock.now < this.#middleOf(firstActiveLine)) this.#waitFor(firstActiveLine);
    else this.#nextLine.cancel();
  }

  #middleOf(line: number): number {
    return this.#raster.tickOf(line, this.#raster.standard.lineSeconds / 2);
  }

  #waitFor(line: number): void {
    this.#nextLine.at(this.#viewers.any ? this.#middleOf(line) : Infinity);
  }

  #drawLine(): void {
    const { line, field, standard } = this.#raster;
    this.#path.drawLine(line, field);
    if (++this.#drawn === 2 * standard.activeLines) this.#finishFrame(Math.floor(field / 2));
    if (line + 1 < standard.firstActiveLine + standard.activeLines) this.#waitFor(line + 1);
  }

  #finishFrame(number: number): void {
    const picture = this.#path.scanned();
    const { pixels } = picture;
    const spare = this.#latest?.pixels.length === pixels.length ? this.#latest.pixels : new Uint32Array(pixels.length);
    spare.set(pixels);
    this.#latest = { ...picture, pixels: spare };
    this.#viewers.call({ number, picture: this.#latest, rowEditions: this.#path.rowEditions });
  }
}
