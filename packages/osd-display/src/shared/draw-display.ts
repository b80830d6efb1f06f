/** Any display as a picture, alone or over video, as the RGB switch of a set shows it. */
import { checkArgument } from "@tv/sim";
import { DIMMED_VIDEO_DOT, LINES_625, VIDEO_DOT, type LineStandard, type Overlay, type Picture } from "@tv/video";

/** Contrast reduction halves the video, as black at half opacity does. */
const HALF_BLACK = 0x80000000;
const CHANNELS = 4;
const ALPHA = 3;

/** Options of {@link drawDisplay}. */
export interface DrawDisplayOptions {
  /** The video, of any size, which is left as it is. Without it, the result is transparent where video would show. */
  readonly over?: Picture;
  /** For a display that does not tell its own; 625 lines by default. */
  readonly standard?: LineStandard;
}

/**
 * Both fields of a display as it stands now, over the active part of the screen. The result has the size of `over`,
 * or else a pixel for each dot and a row for each line. It fills a 4:3 screen.
 */
export function drawDisplay(
  display: Overlay & { readonly standard?: LineStandard },
  options: DrawDisplayOptions = {},
): Picture {
  checkArgument(typeof display?.drawLine === "function", "drawDisplay takes a display first", display);
  const { over, standard = display.standard ?? LINES_625 } = options;
  const drawn = drawFrame(display, standard);
  if (over === undefined) return drawn;
  const whole = over?.pixels instanceof Uint32Array && over.pixels.length === over.width * over.height;
  checkArgument(whole, "over is { width, height, pixels }, with a Uint32Array of that many pixels", over);
  return blend(drawn, over);
}

function drawFrame(display: Overlay, standard: LineStandard): Picture {
  const [width, height] = [Math.round(standard.activeSeconds * display.dotHz), 2 * standard.activeLines];
  const firstDot = Math.round(standard.activeStartSeconds * display.dotHz);
  const pixels = new Uint32Array(width * height);
  const dots = new Uint32Array(Math.ceil(standard.lineSeconds * display.dotHz));
  for (let row = 0; row < height; row++) {
    if (!display.drawLine(standard.firstActiveLine + (row >> 1), row % 2, dots.fill(VIDEO_DOT))) continue;
    for (let x = 0; x < width; x++) {
      const dot = dots[firstDot + x];
      pixels[row * width + x] = dot === DIMMED_VIDEO_DOT ? HALF_BLACK : dot;
    }
  }
  return { width, height, pixels };
}

/** For each of `to` places: the places among `from` that it overlaps, and the share that each has of it. */
function overlaps(from: number, to: number): { place: number; share: number }[][] {
  return Array.from({ length: to }, (_, index) => {
    const [start, end] = [(index * from) / to, ((index + 1) * from) / to];
    return Array.from({ length: Math.ceil(end) - Math.floor(start) }, (_, step) => {
      const place = Math.floor(start) + step;
      return { place, share: (Math.min(end, place + 1) - Math.max(start, place)) / (end - start) };
    });
  });
}

/** Each pixel takes the mean of the dots over it, so stems keep an even weight at any size. */
function blend(front: Picture, back: Picture): Picture {
  const pixels = back.pixels.slice();
  const from = new Uint8Array(front.pixels.buffer);
  const to = new Uint8ClampedArray(pixels.buffer);
  const columns = overlaps(front.width, back.width);
  const sum = new Float64Array(CHANNELS);
  const isDrawn = ({ place }: { place: number }): boolean =>
    front.pixels.subarray(place * front.width, (place + 1) * front.width).some(Boolean);
  for (const [y, rows] of overlaps(front.height, back.height).entries()) {
    if (!rows.some(isDrawn)) continue;
    let at = CHANNELS * y * back.width;
    for (const dots of columns) {
      sum[0] = sum[1] = sum[2] = sum[ALPHA] = 0;
      for (const row of rows) {
        for (const dot of dots) {
          // Every dot is opaque or black, so its colour is already multiplied by its opacity.
          const start = CHANNELS * (row.place * front.width + dot.place);
          if (from[start + ALPHA] === 0) continue;
          for (let channel = 0; channel < CHANNELS; channel++)
            sum[channel] += from[start + channel] * row.share * dot.share;
        }
      }
      const left = 1 - sum[ALPHA] / 255;
      for (let channel = 0; channel < CHANNELS; channel++, at++) to[at] = sum[channel] + left * to[at];
    }
  }
  return { width: back.width, height: back.height, pixels };
}
