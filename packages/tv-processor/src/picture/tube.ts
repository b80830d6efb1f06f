/** The face of the tube: the lines that the beam has drawn, and their warp. A row that would not change is left. */
import { createPicture, LINES_625, rgb, VIDEO_DOT, type LineStandard, type Overlay, type Picture } from "@tv/video";
import { at, placed, Workspace } from "../dsp/kernels.js";
import { MICROSECOND } from "../dsp/streams.js";
import { warpOf, type Geometry, type RowSource } from "../geometry.js";
import { latest } from "../latest.js";
import { Painter, type Dots } from "./painter.js";
import { pixelRate, WIDTH } from "./planes.js";
import { isStill, type Scene } from "./scene.js";
import { scatter } from "./snow.js";

const MOST_ROWS = 2 * LINES_625.activeLines;
/** The longest line of an overlay, for a dot clock of 64 MHz. */
const MOST_DOTS = 4096;
const SHAKE_SECONDS = 0.4 * MICROSECOND;
const BLACK = rgb(0, 0, 0);
/** The rows above the picture, from the top: the black current loop's measuring lines, then blanking. */
const MEASURING_ROWS = [rgb(64, 0, 0), rgb(0, 64, 0), rgb(0, 0, 64), BLACK].flatMap((colour) => [colour, colour]);

export class Tube {
  readonly #workspace = new Workspace(MOST_ROWS * WIDTH);
  readonly #painter = new Painter(this.#workspace);
  readonly #frame = this.#workspace.pixels(MOST_ROWS * WIDTH);
  readonly #rows = Array.from({ length: MOST_ROWS }, (_, row) =>
    placed(this.#frame.subarray(row * WIDTH, (row + 1) * WIDTH)),
  );
  readonly #warped = this.#workspace.pixels(WIDTH);
  readonly #beyond = [0, 1].map(() => this.#workspace.pixels(WIDTH));
  readonly #spare = this.#workspace.pixels(2 * WIDTH + 64);
  readonly #overlay: Overlay | undefined;
  readonly #dotMemory = this.#workspace.pixels(MOST_DOTS);
  readonly #dotsFor = latest((count: number): Dots => ({
    dots: placed(this.#dotMemory.subarray(0, Math.min(count, MOST_DOTS))),
    first: 0,
    step: 1,
  }));
  /** For each row, the edition of the scene and the dots that it was drawn with. */
  readonly #editions = new Float64Array(MOST_ROWS);
  readonly #drawnDots = new Array<Uint32Array | undefined>(MOST_ROWS).fill(undefined);
  /** How many of the dots may differ from `VIDEO_DOT`. */
  #dotsUsed = MOST_DOTS;
  #scene: Scene | undefined;
  #lookText = "";
  #edition = 0;
  #still = false;
  /** Counts the rows drawn, so that a picture is made again only after one. */
  #strokes = 0;

  constructor(overlay?: Overlay) {
    this.#overlay = overlay;
  }

  /** Draws a line of a field, numbered as a `Raster` does. */
  draw(scene: Scene, line: number, field: number): void {
    const { look } = scene;
    const active = line - look.standard.firstActiveLine;
    if (active < 0 || active >= look.standard.activeLines) return;
    if (scene !== this.#scene) this.#change(scene);
    const row = 2 * active + (field % 2);
    const dots = look.cover === undefined ? this.#dotsOf(scene, line, field) : undefined;
    const sameDots = this.#noteDots(row, dots?.dots);
    if (this.#still && sameDots && this.#editions[row] === this.#edition) return;
    this.#painter.paint(scene, active, field, dots, this.#rows[row]);
    this.#editions[row] = this.#edition;
    this.#strokes++;
    if (look.deinterlaced) this.#rows[row ^ 1].set(this.#rows[row]);
  }

  /** Draws every line of a field. */
  drawField(scene: Scene, field: number): void {
    const { firstActiveLine, activeLines } = scene.look.standard;
    for (let line = firstActiveLine; line < firstActiveLine + activeLines; line++) this.draw(scene, line, field);
  }

  /** What has been drawn. Its pixels are used again; the same object means the same picture. */
  picture(standard: LineStandard, geometry?: Geometry, measuringLines = false): Picture {
    return this.#picture(this.#strokes, standard, this.#warp(JSON.stringify(geometry), standard), measuringLines);
  }

  readonly #warp = latest((text: string | undefined, standard: LineStandard) =>
    text ? warpOf(JSON.parse(text) as Geometry, standard) : undefined,
  );

  readonly #canvas = latest((rows: number) => createPicture(WIDTH, rows));

  readonly #picture = latest(
    (_strokes: number, standard: LineStandard, warp: ReturnType<typeof warpOf>, measuringLines: boolean): Picture => {
      const canvas = this.#canvas(2 * standard.activeLines);
      if (!warp) canvas.pixels.set(this.#frame.subarray(0, canvas.pixels.length));
      warp?.forEach((source, row) => {
        this.#warpRow(source, canvas.height, measuringLines);
        canvas.pixels.set(this.#warped, row * WIDTH);
      });
      return { ...canvas };
    },
  );

  #warpRow(source: RowSource | undefined, rows: number, measuringLines: boolean): void {
    if (!source) return void this.#warped.fill(BLACK);
    const rowAt = (index: number): number => {
      if (index >= 0 && index < rows) return at(this.#rows[index]);
      const colour = measuringLines && index < 0 ? MEASURING_ROWS.at(index) : undefined;
      return at(this.#beyond[index & 1].fill(colour ?? BLACK));
    };
    const upper = Math.floor(source.row + 1e-4);
    const share = Math.max(0, source.row - upper);
    const spare = at(this.#spare);
    const into = at(this.#warped);
    this.#workspace.run.warpRow(rowAt(upper), rowAt(upper + 1), share, source.first, source.step, spare, into, WIDTH);
  }

  #change(scene: Scene): void {
    const last = this.#scene;
    const lookText = JSON.stringify(scene.look);
    const still = isStill(scene) && !scene.look.deinterlaced;
    const alike = lookText === this.#lookText && scene.video === last?.video && scene.inserted === last?.inserted;
    if (!(alike && still && this.#still)) {
      if (!last) this.#frame.fill(BLACK);
      this.#edition++;
      this.#painter.prepare(scene);
    }
    this.#scene = scene;
    this.#lookText = lookText;
    this.#still = still;
  }

  #dotsOf({ look }: Scene, line: number, field: number): Dots | undefined {
    const overlay = this.#overlay;
    if (!overlay) return undefined;
    const { standard } = look;
    const result = this.#dotsFor(Math.ceil(standard.lineSeconds * overlay.dotHz));
    if (this.#dotsUsed) this.#dotMemory.fill(VIDEO_DOT, 0, this.#dotsUsed);
    this.#dotsUsed = overlay.drawLine(line, field, result.dots) ? result.dots.length : 0;
    if (!this.#dotsUsed) return undefined;
    const shake = look.overlayShakes ? (scatter(field, line >> 2) - 0.5) * SHAKE_SECONDS : 0;
    result.first = (standard.activeStartSeconds - look.overlayDelaySeconds - shake) * overlay.dotHz;
    result.step = overlay.dotHz / pixelRate(standard);
    return result;
  }

  /** Remembers the dots of a row, and tells whether they are those it had. */
  #noteDots(row: number, dots: Uint32Array | undefined): boolean {
    const drawn = this.#drawnDots[row];
    if (!dots || drawn?.length !== dots.length) {
      this.#drawnDots[row] = dots?.slice();
      return dots === drawn;
    }
    let index = 0;
    while (index < dots.length && dots[index] === drawn[index]) index++;
    if (index === dots.length) return true;
    drawn.set(dots);
    return false;
  }
}
