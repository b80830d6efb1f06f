/**
 * One line from the video to the cathodes: the features, the matrix, RGB and OSD insertion, and the output stages
 * (TDA955x data sheet, "RGB output circuit and black-current stabilization", notes 32, 42 and 65).
 * The OSD follows brightness and the white point, but not contrast or saturation.
 */
import { rgb, type Picture } from "@tv/video";
import { gainOf } from "../dac.js";
import { at, type Floats, type Pixels, type Workspace } from "../dsp/kernels.js";
import { endShown, firstShown, lineStart } from "./blanking.js";
import { adapt, Features, type Adaptation, type Content } from "./features.js";
import { after, diagonal, RGB_TO_YUV } from "./matrices.js";
import { MARGIN, WIDTH, type Planes } from "./planes.js";
import type { Look, Scene } from "./scene.js";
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

function pixelOf(levels: readonly number[]): number {
  const [red, green, blue] = levels.map((level) => Math.round(255 * Math.max(0, Math.min(1, level))));
  return rgb(red, green, blue);
}

/** The line of the signal that a line of the scan shows. Those past the last are its vertical interval. */
function rolled({ rolling, standard }: Look, scanned: number, field: number): number {
  return rolling ? (scanned + field * SLIP.rolled) % (standard.activeLines + SLIP.fieldBlanking) : scanned;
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
    const { cover, shown, standard, vg2Levels } = scene.look;
    if (cover !== undefined) return void into.fill(pixelOf([cover, cover, cover]));
    const start = lineStart(line, field);
    const from = firstShown(shown, start, standard);
    const to = line >= shown.lines ? 0 : endShown(shown, start, standard);
    if (start < shown.vg2Bottom) into.fill(pixelOf(vg2Levels));
    else if (from < to) this.#paintPicture(scene, line, field, overlay, into);
    if (from > 0) into.fill(BLACK, 0, from);
    if (to < WIDTH) into.fill(BLACK, to);
  }

  #paintPicture(scene: Scene, line: number, field: number, overlay: Dots | undefined, into: Pixels): void {
    const { look } = scene;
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
  }

  #readVideo({ look, video }: Scene, scanned: number, field: number): void {
    const { y, u, v } = this.#planes;
    const line = rolled(look, scanned, field);
    if (!video || line >= look.standard.activeLines) {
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

  #insert({ look, inserted }: Scene, scanned: number, field: number): void {
    const { window } = look;
    const line = rolled(look, scanned, field);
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

  /** The features work on the video, hidden or not; the peak white limiter on what the tube shows (note 65). */
  #measure({ look, video, inserted }: Scene): Content {
    const { y, u, v } = this.#planes;
    const [insertedY, insertedU, insertedV] = this.#inserted;
    const { shown, window } = look;
    const meanAt = (plane: Floats, x: number): number =>
      this.#workspace.run.sum(at(plane, x), CONTENT.pixels) / CONTENT.pixels;
    let darkest = Infinity;
    let brightest = 0;
    let total = 0;
    let count = 0;
    for (let line = CONTENT.lines / 2; line < look.standard.activeLines; line += CONTENT.lines) {
      if (!video) y.fill(0);
      else if ("pixels" in video) this.#unpack(video, 2 * line, at(y, MARGIN), at(u), at(v), this.#toYuv);
      else video.readLuma(line, y);
      const covered = inserted && window && line >= window.top && line < window.bottom;
      if (covered) this.#unpack(inserted, 2 * line, at(insertedY), at(insertedU), at(insertedV), this.#toYuv);
      for (let x = CONTENT.pixels; x < WIDTH - CONTENT.pixels; x += CONTENT.pixels, count++) {
        const level = meanAt(y, MARGIN + x);
        const middle = x + CONTENT.pixels / 2;
        darkest = Math.min(darkest, level);
        total += level;
        if (line >= shown.lines || middle < shown.left || middle >= shown.right) continue;
        const hidden = covered && middle >= window.left && middle < window.right;
        brightest = Math.max(brightest, hidden ? meanAt(insertedY, x) : level);
      }
    }
    return { darkest, mean: total / count, brightest };
  }
}
