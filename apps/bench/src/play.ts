/** Our process in the `video` row: `play.js FILE LAYOUT RATE SECONDS`. It checks for colour half-way. */
import type { Picture } from "@tv/video";
import { colourSet, SETTLING_SECONDS, type Samples } from "./colour-set.js";

const PIXELS_APART = 97;

function hasColour({ pixels }: Picture): boolean {
  const some = Array.from({ length: pixels.length / PIXELS_APART }, (_, index) => pixels[index * PIXELS_APART]);
  return some.filter((pixel) => Math.abs((pixel & 0xff) - ((pixel >> 16) & 0xff)) > 64).length > some.length / 5;
}

const [path, layout, rate, seconds] = process.argv.slice(2);
const machine = colourSet({ layout: layout as Samples["layout"], rate: Number(rate) }, path);
const further = Number(seconds) - SETTLING_SECONDS;
if (further > 0) {
  machine.run({ seconds: further / 2 });
  if (!hasColour(machine.screenshot())) throw new Error("the picture has no colour");
  machine.run({ seconds: further / 2 });
}
