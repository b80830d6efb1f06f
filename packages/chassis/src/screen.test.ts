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

test.each([
  ["nothing while it is in the middle", [0.5, 0.5, 0.5, 0.5], [150, 100, 50]],
  ["brightness", [0.75], [182, 132, 82]],
  ["contrast", [0.5, 0], [75, 50, 25]],
  ["colour", [0.5, 0.5, 0], [109, 109, 109]],
  // B - Y = -59.25 and R - Y = 40.75, turned by 45 degrees.
  ["tint", [0.5, 0.5, 0.5, 1], [96, 130, 39]],
])("a PWM changes the video's %s, and leaves the display's dots alone", (_, levels, expected) => {
  const picture = createPicture(8, 8);
  picture.pixels.fill(rgb(150, 100, 50));
  const pictureControls = levels.map((value) => ({ enabled: { value: false }, mean: { value } }));
  const display = overlay((dots) => dots.set([RED], 126));
  const tv = setWith(() => ({ display, pictureControls }), { input: stillSignal(LINES_625, picture) });
  const seen = () => [0, 1].map((x) => pixel(tv.screen.picture(), x, 100));
  expect(seen()).toEqual([RED, rgb(150, 100, 50)]);
  for (const { enabled } of pictureControls) enabled.value = true;
  expect(seen()).toEqual([RED, rgb(...expected)]);
});
