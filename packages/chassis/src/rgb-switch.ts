import {
  createPicture,
  DIMMED_VIDEO_DOT,
  resize,
  rgb,
  VIDEO_DOT,
  type LineStandard,
  type Overlay,
  type Picture,
  type Raster,
} from "@tv/video";
import { adjusted, levelsOf, NOMINAL_LEVELS, standAt, type PictureControls } from "./picture-controls.js";
import type { PicturePath } from "./screen.js";
import type { VideoInput } from "./video-input.js";

const OPAQUE = rgb(0, 0, 0);
const LOW_SEVEN_BITS = 0x7f7f7f;

/** Contrast reduction halves the video. */
const dimmed = (pixel: number): number => ((pixel >>> 1) & LOW_SEVEN_BITS) | OPAQUE;

/** The noise of an empty channel; the same for the same `seed`. */
function drawSnow(row: Uint32Array, seed: number): void {
  let noise = Math.imul(seed + 1, 0x9e3779b1);
  let level = 0;
  for (let x = 0; x < row.length; x++) {
    noise = Math.imul(noise ^ (noise >>> 15), 0x2c1b3c6d) + x;
    level = (level + (noise >>> 24)) >> 1;
    row[x] = rgb(level, level, level);
  }
}

/** Whether no dot lets the video through, as on a page of text. */
function allOpaque(dots: Uint32Array): boolean {
  const last = dots.length - 4;
  let common = dots[last] & dots[last + 1] & dots[last + 2] & dots[last + 3];
  for (let x = 0; x < last && common & OPAQUE; x += 4) common &= dots[x] & dots[x + 1] & dots[x + 2] & dots[x + 3];
  return (common & OPAQUE) !== 0;
}

/** Lays the display's dots over a row of video. */
function lay(dots: Uint32Array, row: Uint32Array): void {
  if (allOpaque(dots)) return row.set(dots);
  for (let x = 0; x < dots.length; x++) {
    const dot = dots[x];
    if (dot !== VIDEO_DOT) row[x] = dot === DIMMED_VIDEO_DOT ? dimmed(row[x]) : dot;
  }
}

/** The picture of a set whose chip only draws text: fast blanking switches between its RGB and the video. */
export class RgbSwitch implements PicturePath {
  readonly #raster: Raster;
  readonly #input: VideoInput;
  readonly #overlay: Overlay;
  readonly #controls: PictureControls;
  #frame = createPicture(0, 0);
  #dots = new Uint32Array(0);
  /** The input's picture, and that picture at the size of the frame and as the controls had it. */
  #video = { original: this.#frame, levels: NOMINAL_LEVELS, shown: this.#frame };

  constructor(raster: Raster, input: VideoInput, overlay: Overlay, controls: PictureControls = []) {
    this.#controls = controls;
    this.#raster = raster;
    this.#input = input;
    this.#overlay = overlay;
  }

  drawLine(line: number, field: number): void {
    const [width, height] = this.#frameSize(this.#raster.standard);
    if (this.#frame.width !== width || this.#frame.height !== height) this.#frame = createPicture(width, height);
    this.#draw(this.#frame, line, field);
  }

  scanned(): Picture {
    return this.#frame;
  }

  still(): Picture {
    const { standard, field } = this.#raster;
    const frame = createPicture(...this.#frameSize(standard));
    for (const parity of [0, 1]) {
      for (let row = 0; row < standard.activeLines; row++) {
        this.#draw(frame, standard.firstActiveLine + row, field - (field % 2) + parity);
      }
    }
    return frame;
  }

  /** A pixel for each dot of the display. */
  #frameSize(standard: LineStandard): [width: number, height: number] {
    return [Math.round(standard.activeSeconds * this.#overlay.dotHz), 2 * standard.activeLines];
  }

  #draw(frame: Picture, line: number, field: number): void {
    const { standard } = this.#raster;
    const { dotHz } = this.#overlay;
    const start = (2 * (line - standard.firstActiveLine) + (field % 2)) * frame.width;
    const row = frame.pixels.subarray(start, start + frame.width);
    const video = this.#videoFor(frame, field);
    if (video) row.set(video.pixels.subarray(start, start + frame.width));
    else drawSnow(row, field * standard.lines + line);

    const dotsALine = Math.ceil(standard.lineSeconds * dotHz);
    if (this.#dots.length !== dotsALine) this.#dots = new Uint32Array(dotsALine);
    const dots = this.#dots;
    if (!this.#overlay.drawLine(line, field, dots)) return;
    const firstDot = Math.round(standard.activeStartSeconds * dotHz);
    lay(dots.subarray(firstDot, firstDot + row.length), row);
    dots.fill(VIDEO_DOT);
  }

  #videoFor({ width, height }: Picture, field: number): Picture | undefined {
    const original = this.#input.picture(field);
    if (!original) return undefined;
    const { shown } = this.#video;
    const sameSize = shown.width === width && shown.height === height;
    if (original !== this.#video.original || !sameSize || !standAt(this.#controls, this.#video.levels)) {
      const levels = levelsOf(this.#controls);
      this.#video = { original, levels, shown: adjusted(resize(original, width, height), levels) };
    }
    return this.#video.shown;
  }
}
