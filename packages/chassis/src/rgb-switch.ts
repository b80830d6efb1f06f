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
import { adjusted, levelsOf, NOMINAL_LEVELS, standAt, type Levels, type PictureControls } from "./picture-controls.js";
import type { PicturePath } from "./screen.js";
import type { VideoInput } from "./video-input.js";

const OPAQUE = rgb(0, 0, 0);
const LOW_SEVEN_BITS = 0x7f7f7f;

/** Contrast reduction halves the video. */
const dimmed = (pixel: number): number => ((pixel >>> 1) & LOW_SEVEN_BITS) | OPAQUE;

const rowOf = (standard: LineStandard, line: number, field: number): number =>
  2 * (line - standard.firstActiveLine) + (field % 2);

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

/** The input's picture, and that picture at the size of the frame and as the controls had it. */
interface Video {
  readonly original: Picture;
  readonly levels: Levels;
  readonly shown: Picture;
  /** Counts the videos that a set has made. */
  readonly edition: number;
}

/** The edition of snow, and of a display that has none. It equals no other, nor itself. */
const ALWAYS_NEW = NaN;

/** The picture of a set whose chip only draws text: fast blanking switches between its RGB and the video. */
export class RgbSwitch implements PicturePath {
  rowEditions: number[] = [];
  readonly #raster: Raster;
  readonly #input: VideoInput;
  readonly #overlay: Overlay;
  readonly #controls: PictureControls;
  #frame = createPicture(0, 0);
  /** For each row of the frame, the editions that it was drawn from. */
  #drawnFrom = { video: new Float64Array(0), dots: new Float64Array(0) };
  #rowsDrawn = 0;
  #dots = new Uint32Array(0);
  #video: Video = { original: this.#frame, levels: NOMINAL_LEVELS, shown: this.#frame, edition: 0 };

  constructor(raster: Raster, input: VideoInput, overlay: Overlay, controls: PictureControls = []) {
    this.#controls = controls;
    this.#raster = raster;
    this.#input = input;
    this.#overlay = overlay;
  }

  drawLine(line: number, field: number): void {
    const { standard } = this.#raster;
    const frame = this.#frameFor(standard);
    const y = rowOf(standard, line, field);
    const video = this.#videoFor(frame, field);
    const videoEdition = video?.edition ?? ALWAYS_NEW;
    const dotsEdition = this.#overlay.lineEdition?.(line, field) ?? ALWAYS_NEW;
    const drawnFrom = this.#drawnFrom;
    // A row is made of its video and its dots alone. Both were looked up at this moment, so the row would be the same.
    if (drawnFrom.video[y] === videoEdition && drawnFrom.dots[y] === dotsEdition) return;
    drawnFrom.video[y] = videoEdition;
    drawnFrom.dots[y] = dotsEdition;
    this.rowEditions[y] = ++this.#rowsDrawn;
    this.#draw(frame, video, line, field);
  }

  scanned(): Picture {
    return this.#frame;
  }

  still(): Picture {
    const { standard, field } = this.#raster;
    const frame = createPicture(this.#frameWidth(standard), 2 * standard.activeLines);
    for (const each of [field - (field % 2), field - (field % 2) + 1]) {
      const video = this.#videoFor(frame, each);
      for (let row = 0; row < standard.activeLines; row++)
        this.#draw(frame, video, standard.firstActiveLine + row, each);
    }
    return frame;
  }

  /** A pixel for each dot of the display. */
  #frameWidth(standard: LineStandard): number {
    return Math.round(standard.activeSeconds * this.#overlay.dotHz);
  }

  #frameFor(standard: LineStandard): Picture {
    const width = this.#frameWidth(standard);
    const height = 2 * standard.activeLines;
    if (this.#frame.width !== width || this.#frame.height !== height) {
      this.#frame = createPicture(width, height);
      this.#drawnFrom = { video: new Float64Array(height).fill(ALWAYS_NEW), dots: new Float64Array(height) };
      this.rowEditions = new Array<number>(height).fill(++this.#rowsDrawn);
    }
    return this.#frame;
  }

  #draw(frame: Picture, video: Video | undefined, line: number, field: number): void {
    const { standard } = this.#raster;
    const { dotHz } = this.#overlay;
    const start = rowOf(standard, line, field) * frame.width;
    const row = frame.pixels.subarray(start, start + frame.width);
    if (video) row.set(video.shown.pixels.subarray(start, start + frame.width));
    else drawSnow(row, field * standard.lines + line);

    const dotsALine = Math.ceil(standard.lineSeconds * dotHz);
    if (this.#dots.length !== dotsALine) this.#dots = new Uint32Array(dotsALine);
    const dots = this.#dots;
    if (!this.#overlay.drawLine(line, field, dots)) return;
    const firstDot = Math.round(standard.activeStartSeconds * dotHz);
    lay(dots.subarray(firstDot, firstDot + row.length), row);
    dots.fill(VIDEO_DOT);
  }

  #videoFor({ width, height }: Picture, field: number): Video | undefined {
    const original = this.#input.picture(field);
    if (!original) return undefined;
    const { shown, edition } = this.#video;
    const sameSize = shown.width === width && shown.height === height;
    if (original !== this.#video.original || !sameSize || !standAt(this.#controls, this.#video.levels)) {
      const levels = levelsOf(this.#controls);
      this.#video = {
        original,
        levels,
        shown: adjusted(resize(original, width, height), levels),
        edition: edition + 1,
      };
    }
    return this.#video;
  }
}
