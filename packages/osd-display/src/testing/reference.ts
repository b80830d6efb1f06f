/** Reference pictures. Running the tests with TV_RENEW_PICTURES=1 renews them; look at each before committing it. */
import type { Overlay } from "@tv/video";
import { decode, encode } from "fast-png";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { expect } from "vitest";
import { LEFT, TOP, type Rig } from "./rig.js";

const MARGIN = { dots: 6, lines: 3 };

/** Stand-ins for the video, and for the video at reduced contrast. */
const VIDEO = [0xffa08060, 0xff504030];

/** The top of the text area with a margin, both fields. */
function photograph(rig: Rig, lines: number) {
  const width = 480 + 2 * MARGIN.dots;
  const height = 2 * (lines + 2 * MARGIN.lines);
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    const dots = rig.dots(TOP - MARGIN.lines + (y >> 1)).subarray(LEFT - MARGIN.dots, LEFT - MARGIN.dots + width);
    pixels.set(
      dots.map((dot) => VIDEO[dot] ?? dot),
      y * width,
    );
  }
  return { width, height, data: new Uint8Array(pixels.buffer), channels: 4 };
}

export function expectPicture(name: string, rig: Rig, lines: number) {
  expectStored(name, photograph(rig, lines));
}

/** Both fields of a part of any display: `width` dots from `left`, and `lines` lines from `top`. */
export function expectArea(name: string, display: Overlay, [left, top, width, lines]: number[]) {
  const pixels = new Uint32Array(width * 2 * lines);
  for (let y = 0; y < 2 * lines; y++) {
    const dots = new Uint32Array(left + width);
    display.drawLine(top + (y >> 1), y % 2, dots);
    for (let x = 0; x < width; x++) pixels[y * width + x] = VIDEO[dots[left + x]] ?? dots[left + x];
  }
  expectStored(name, { width, height: 2 * lines, data: new Uint8Array(pixels.buffer), channels: 4 });
}

function expectStored(name: string, picture: ReturnType<typeof photograph>) {
  const file = new URL(`pictures/${name}.png`, import.meta.url);
  const matches = () => existsSync(file) && Buffer.from(decode(readFileSync(file)).data).equals(picture.data);
  if (process.env.TV_RENEW_PICTURES && !matches()) writeFileSync(file, encode(picture, { zlib: { level: 9 } }));
  expect(matches(), `${name}.png differs; TV_RENEW_PICTURES=1 renews it`).toBe(true);
}
