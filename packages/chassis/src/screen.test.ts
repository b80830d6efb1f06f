import { createPicture, DIMMED_VIDEO_DOT, LINES_525, LINES_625, rgb, stillSignal } from "@tv/video";
import { expect, test } from "vitest";
import { overlay, setWith } from "./testing/boards.js";

const [RED, GREEN, GREY] = [rgb(255, 0, 0), rgb(0, 255, 0), rgb(200, 200, 200)];

function grey(standard) {
  const picture = createPicture(8, 8);
  picture.pixels.fill(GREY);
  return stillSignal(standard, picture);
}

const pixel = ({ pixels, width }, x, y) => pixels[y * width + x];

test("fast blanking inserts the display's dots, and contrast reduction halves the video", () => {
  // The picture starts 10.5 us, or 126 dots, after sync.
  const display = overlay((dots) => dots.set([RED, DIMMED_VIDEO_DOT], 126));
  const picture = setWith(() => ({ display }), { input: grey(LINES_625) }).screen.picture();
  expect([0, 1, 2].map((x) => pixel(picture, x, 100))).toEqual([RED, rgb(100, 100, 100), GREY]);
});

test.each([
  [LINES_625, 768, 576],
  [LINES_525, 640, 480],
])("a screenshot has square pixels in the standard of the signal", (standard, width, height) => {
  const tv = setWith(() => ({ display: overlay(() => {}) }), { input: grey(standard) });
  expect(tv.screenshot()).toMatchObject({ width, height });
});

test("a change in mid-field shows from the beam's line down, in that field's lines only", () => {
  let colour = RED;
  const tv = setWith(() => ({ display: overlay((dots) => dots.fill(colour)) }));
  tv.screen.watch(() => {});
  tv.runTo(tv.raster.tickOf(123));
  colour = GREEN;
  tv.run({ seconds: 0.035 });
  const column = [198, 199, 200, 201].map((y) => pixel(tv.screen.picture(), 0, y));
  expect(column).toEqual([RED, GREEN, GREEN, GREEN]);
});

test("nothing is drawn until someone watches, and then only whole frames are shown", () => {
  let lines = 0;
  const tv = setWith(() => ({ display: overlay(() => lines++) }));
  tv.run({ seconds: 0.05 });
  expect(lines).toBe(0);
  const numbers = [];
  const leave = tv.screen.watch(({ number }) => numbers.push(number));
  tv.run({ seconds: 0.11 });
  leave();
  const drawn = lines;
  tv.run({ seconds: 0.1 });
  expect(numbers).toEqual([2, 3]);
  expect(lines).toBe(drawn);
});
