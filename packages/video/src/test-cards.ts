/** Pictures to tune a set by. */
import { checkArgument } from "@tv/sim";
import type { LineStandard } from "./line-standard.js";
import { createPicture, rgb, squareSize, type Picture } from "./picture.js";
import type { DecodedSignal } from "./signals.js";

/** Colours are kept signed here, which lets the engine pass them about without allocating. */
const colourOf = (red: number, green: number, blue: number): number => rgb(red, green, blue) | 0;
const grey = (level: number): number => colourOf(level, level, level);
const BLACK = grey(0);
const WHITE = grey(255);
const BAR = 191;
const COLOURS = [
  colourOf(BAR, BAR, 0),
  colourOf(0, BAR, BAR),
  colourOf(0, BAR, 0),
  colourOf(BAR, 0, BAR),
  colourOf(BAR, 0, 0),
  colourOf(0, 0, BAR),
];

/** The card is laid out in squares of its grid, from its centre, with y downwards. */
const SQUARES_HIGH = 13.8;
const RADIUS = 6;
const GRATINGS_HZ = [0.8e6, 1.8e6, 2.8e6, 3.8e6, 2.8e6, 1.8e6];

/** Which of six columns across the circle holds `x`. */
const sixth = (x: number): number => Math.max(0, Math.min(5, Math.floor((x + RADIUS) / 2)));

const onGrid = (position: number, pixel: number): boolean => Math.abs(position - Math.floor(position + 0.5)) < pixel;

function insideCircle(x: number, y: number, pixel: number, squareSeconds: number): number {
  const across = Math.abs(x);
  if (y < -4) return y > -5 && across < 2 ? BLACK : WHITE;
  if (y < -3) return Math.floor(x * 1.5) & 1 ? grey(BAR) : BLACK;
  if (Math.abs(y) < 1.5 && across < 0.5) return across < pixel || Math.abs(y) < pixel ? WHITE : BLACK;
  if (y < -0.5) return COLOURS[sixth(x)];
  if (y < 0.5) return onGrid(x, pixel) || Math.abs(y) < pixel ? WHITE : BLACK;
  if (y < 3) return grey(Math.round(127.5 - 90 * Math.cos(2 * Math.PI * GRATINGS_HZ[sixth(x)] * squareSeconds * x)));
  if (y < 4) return grey(51 * sixth(x));
  if (y < 5) return across < 2.5 && across > pixel ? BLACK : WHITE;
  return across < 0.5 ? COLOURS[4] : COLOURS[0];
}

function outsideCircle(x: number, y: number, pixel: number): number {
  const across = Math.abs(x);
  const down = Math.abs(y);
  if (down > 6.5 || across > 8.5) return (Math.floor(x + 0.5) + Math.floor(y + 0.5)) & 1 ? BLACK : WHITE;

  if (across > 6.5 + pixel && across < 7.5 - pixel && down < 5.5 - pixel) {
    if (x < 0) return y < 0 ? colourOf(56, 154, 122) : colourOf(184, 90, 122);
    return y < 0 ? colourOf(122, 144, 11) : colourOf(122, 100, 233);
  }
  return onGrid(x + 0.5, pixel) || onGrid(y + 0.5, pixel) ? WHITE : grey(104);
}

function blend(from: number, to: number, share: number): number {
  const mix = (shift: number): number =>
    Math.round(((from >> shift) & 255) * (1 - share) + ((to >> shift) & 255) * share);
  return colourOf(mix(0), mix(8), mix(16));
}

/** A test card with a grid, a circle, 75% colour bars, gratings from 0.8 to 3.8 MHz and a grey scale. */
export function testCard(standard: LineStandard): Picture {
  checkArgument(typeof standard?.lines === "number", "testCard takes a line standard, such as LINES_625", standard);
  const { width, height } = squareSize(standard);
  const picture = createPicture(width, height);
  const pixel = SQUARES_HIGH / height;
  const squareSeconds = standard.activeSeconds / (width * pixel);
  for (let row = 0; row < height; row++) {
    const y = (row + 0.5 - height / 2) * pixel;
    for (let column = 0; column < width; column++) {
      const x = (column + 0.5 - width / 2) * pixel;
      const cover = (RADIUS - Math.sqrt(x * x + y * y)) / pixel + 0.5;
      let colour = cover > 0 ? insideCircle(x, y, pixel, squareSeconds) : outsideCircle(x, y, pixel);
      if (cover > 0 && cover < 1) colour = blend(outsideCircle(x, y, pixel), colour, cover);
      picture.pixels[row * width + column] = colour;
    }
  }
  return picture;
}

/** Eight bars, as the EBU has them: 100% white, then yellow, cyan, green, magenta, red and blue at 75%, then black. */
export function colourBars(standard: LineStandard): Picture {
  checkArgument(typeof standard?.lines === "number", "colourBars takes a line standard, such as LINES_625", standard);
  const { width, height } = squareSize(standard);
  const picture = createPicture(width, height);
  [WHITE, ...COLOURS, BLACK].forEach((colour, bar) => picture.pixels.fill(colour, (bar * width) / 8, width));
  for (let row = 1; row < height; row++) picture.pixels.copyWithin(row * width, 0, width);
  return picture;
}

/** One picture for ever, with no data lines. The default is the {@link testCard}, drawn when it is first seen. */
export function stillSignal(standard: LineStandard, picture?: Picture): DecodedSignal {
  checkArgument(typeof standard?.lines === "number", "stillSignal takes a line standard, such as LINES_625", standard);
  return { depth: "decoded", standard, dataLines: () => [], picture: () => (picture ??= testCard(standard)) };
}
