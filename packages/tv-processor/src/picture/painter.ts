/**
 * One line from the video to the cathodes: the features, the matrix, RGB and OSD insertion, and the output stages
 * (TDA955x data sheet, "RGB output circuit and black-current stabilization", notes 32, 42 and 65).
 * The OSD follows brightness and the white point, but not contrast or saturation.
 */
import { rgb, type Picture } from "@tv/video";
import { gainOf } from "../dac.js";
import { at, type Floats, type Pixels, type Workspace } from "../dsp/kernels.js";
import { adapt, Features, type Adaptation, type Content } from "./features.js";
import { after, diagonal, RGB_TO_YUV } from "./matrices.js";
import { MARGIN, WIDTH, type Planes } from "./planes.js";
import type { Scene } from "./scene.js";
import { Snow } from "./snow.js";

const BLACK = rgb(0, 0, 0);
const BLUE_STRETCH = { from: 0.8, loss: 0.14 };
const SOFT_CLIP_LOSS = 1 - gainOf(-8);
const CONTRAST_REDUCTION = gainOf(-6);
/** The content is measured on every so many lines, in means of so many pixels, clear of the picture's edges. */
const CONTENT = { lines: 12, pixels: 16 };
/** How the video slips when it is out of step: pixels a line and a field, and lines a field. */
const SLIP = { aLine: 9, aField: 131, lineBlanking: 176, rolled: 47, fieldBlanking: 24 };

/** The dots of the OSD on a line: the one under the first pixel, and how many there are to a pixel. */
export interface Dots {
  readonly dots: Pixels;
  first: number;
  step: number;
}

export class Painter {
  readonly #workspace: Workspace;
  readonly #features: Features;
  readonly #snow: Snow;
  readonly #planes: Planes;
  readonly #inserted: readonly Floats[];
  readonly #row: Pixels;
  readonly #toYuv: Floats;
  readonly #toRgb: Floats;
  readonly #insertedToRgb: Floats;
  readonly #guns: Floats;
  #adaptation: Adaptation = { blackStretch: 0, whiteStretch: 0, blackShift: 0, contrast: 1 };

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#features = new Features(workspace);
    this.#snow = new Snow(workspace);
    this.#planes = { y: workspace.floats(WIDTH + 2 * MARGIN), u: workspace.floats(WIDTH), v: workspace.floats(WIDTH) };
    this.#inserted = [0, 1, 2].map(() => workspace.floats(WIDTH + 2 * MARGIN));
    this.#row = workspace.pixels(WIDTH);
    this.#toYuv = workspace.floats(RGB_TO_YUV.length);
    this.#toRgb = workspace.floats(RGB_TO_YUV.length);
    this.#insertedToRgb = workspace.floats(RGB_TO_YUV.length);
    this.#guns = workspace.floats(6);
  }

  /** Gets ready to paint the lines of a scene. */
  prepare(scene: Scene): void {
    const { look } = scene;
    if (look.cover !== undefined) return;
    this.#toYuv.set(after(diagonal(1, Number(look.coloured), Number(look.coloured)), RGB_TO_YUV));
    this.#adaptation = adapt(look, () => this.#measure(scene));
    this.#features.prepare(look);
    const { contrast } = this.#adaptation;
    this.#toRgb.set(look.matrix.map((weight) => weight * contrast));
    this.#insertedToRgb.set(look.insertionMatrix.map((weight) => weight * contrast));
    this.#guns.set(look.guns);
  }

  /** Paints an active line, counted from 0, into a row of pixels of the workspace. */
  paint(scene: Scene, line: number, field: number, overlay: Dots | undefined, into: Pixels): void {
    const { look } = scene;
    if (look.cover !== undefined || line >= look.shown.lines) {
      const grey = Math.round(255 * (look.cover ?? 0));
      into.fill(rgb(grey, grey, grey));
      return;
    }
    const { run } = this.#workspace;
    const planes = this.#planes;
    const red = at(planes.y, MARGIN);
    const green = at(planes.u);
    const blue = at(planes.v);
    this.#readVideo(scene, line, field);
    if (look.snowDb < Infinity) this.#snow.add(planes, look.snowDb, field, line, look.coloured);
    this.#features.apply(planes, look, this.#adaptation);
    run.matrix(red, green, blue, at(this.#toRgb), WIDTH);
    this.#insert(scene, line, field);
    if (look.blueStretch || look.softClip) {
      const stretchLoss = look.blueStretch ? BLUE_STRETCH.loss : 0;
      run.knees(
        red,
        green,
        blue,
        WIDTH,
        BLUE_STRETCH.from,
        stretchLoss,
        look.softClip,
        look.softClip && SOFT_CLIP_LOSS,
      );
    }
    if (overlay)
      run.insertOverlay(at(overlay.dots), overlay.first, overlay.step, CONTRAST_REDUCTION, red, green, blue, WIDTH);
    run.drive(red, green, blue, at(this.#guns), at(into), WIDTH);
    for (let x = 0; x < look.shown.from; x++) into[x] = BLACK;
    for (let x = look.shown.to; x < WIDTH; x++) into[x] = BLACK;
  }

  #readVideo({ look, video }: Scene, scanned: number, field: number): void {
    const { y, u, v } = this.#planes;
    const { activeLines } = look.standard;
    const line = look.rolling ? (scanned + field * SLIP.rolled) % (activeLines + SLIP.fieldBlanking) : scanned;
    if (!video || line >= activeLines) {
      y.fill(0);
      u.fill(0);
      v.fill(0);
    } else if ("pixels" in video) {
      this.#unpack(video, 2 * line + (field % 2), at(y, MARGIN), at(u), at(v), this.#toYuv);
      y.fill(y[MARGIN], 0, MARGIN).fill(y[MARGIN + WIDTH - 1], MARGIN + WIDTH);
    } else {
      video.read(line, this.#planes);
    }
    if (!look.tearing) return;
    const [whole] = this.#inserted;
    const period = y.length + SLIP.lineBlanking;
    const slip = scanned * SLIP.aLine + field * SLIP.aField;
    whole.set(y);
    for (let x = 0; x < y.length; x++) y[x] = (x + slip) % period < y.length ? whole[(x + slip) % period] : 0;
  }

  #insert({ look: { window }, inserted }: Scene, line: number, field: number): void {
    if (!inserted || !window || line < window.top || line >= window.bottom) return;
    const { y, u, v } = this.#planes;
    const [red, green, blue] = this.#inserted;
    this.#unpack(inserted, 2 * line + (field % 2), at(red), at(green), at(blue), this.#insertedToRgb);
    for (let x = window.left; x < window.right; x++) {
      y[MARGIN + x] = red[x];
      u[x] = green[x];
      v[x] = blue[x];
    }
  }

  #unpack({ pixels }: Picture, row: number, first: number, second: number, third: number, matrix: Floats): void {
    const { run } = this.#workspace;
    this.#row.set(pixels.subarray(row * WIDTH, (row + 1) * WIDTH));
    run.unpack(at(this.#row), first, second, third, WIDTH);
    run.matrix(first, second, third, at(matrix), WIDTH);
  }

  #measure({ look, video }: Scene): Content {
    if (!video) return { darkest: 0, mean: 0, brightest: 0 };
    const { y, u, v } = this.#planes;
    let darkest = Infinity;
    let brightest = 0;
    let total = 0;
    let count = 0;
    for (let line = CONTENT.lines / 2; line < look.standard.activeLines; line += CONTENT.lines) {
      if ("pixels" in video) this.#unpack(video, 2 * line, at(y, MARGIN), at(u), at(v), this.#toYuv);
      else video.readLuma(line, y);
      for (let x = CONTENT.pixels; x < WIDTH - CONTENT.pixels; x += CONTENT.pixels, count++) {
        const level = this.#workspace.run.sum(at(y, MARGIN + x), CONTENT.pixels) / CONTENT.pixels;
        darkest = Math.min(darkest, level);
        brightest = Math.max(brightest, level);
        total += level;
      }
    }
    return { darkest, mean: total / count, brightest };
  }
}
