import { describe, expect, test } from "vitest";
import type { SettingChanges } from "./index.js";
import { Bench, EVERYTHING } from "./testing/bench.js";
import { columnOf, crossings, expectNear, painted, pixel, PIXELS_A_MICROSECOND, rowOf } from "./testing/instruments.js";

/** An upright band and a level one, each half as wide as the picture, in green and in red. */
const cross = painted((x, y) => [y >= 144 && y < 432 ? 255 : 0, x >= 192 && x < 576 ? 255 : 0, 0]);
const tv = new Bench(cross).switchOn();

/** The upright band on a row: its delay in microseconds, and its width against nominal. */
function across(changes: SettingChanges, row: number, set = tv) {
  const [left, right] = crossings(rowOf(set.show(changes), row));
  return { delay: ((left + right) / 2 - 384) / PIXELS_A_MICROSECOND, width: (right - left) / 384 };
}

/** The edges of the level band, in halves of the height below the centre. Nominally they are ∓0.5. */
function down(changes: SettingChanges, set = tv) {
  const [top, bottom] = crossings(columnOf(set.show(changes), 384, 0)).map((edge) => edge / 288 - 1);
  return { top, bottom, height: bottom - top };
}

/** The first and the last row that vertical blanking leaves whole, and how near they are to the scan's ends. */
const [TOP, MIDDLE, BOTTOM] = [5, 288, 574];
const reach = (row: number) => Math.abs(2 * row + 1 - 576) / 576;
const ENDS = [
  [0, -1],
  [0x3f, 1],
];
/** 400 µA is 20% of the width (note 52). */
const widthFor = (microamps: number) => -microamps / 2000;

describe.each(ENDS)("geometry at a setting of %i", (A, sign) => {
  test("horizontal shift is 2 µs", () => expectNear(across({ HORIZONTAL_SHIFT: { A } }, MIDDLE).delay, 2 * sign, 0.02));

  test("the parallelogram moves top and bottom 0.5 µs, opposite ways", () => {
    const [top, middle, bottom] = [TOP, MIDDLE, BOTTOM].map((row) => across({ PARALLELOGRAM: { A } }, row).delay);
    [top + 0.5 * sign, middle, bottom - 0.5 * sign].forEach((error) => expectNear(error, 0, 0.02));
  });

  test("the bow moves top and bottom 0.5 µs, the same way", () => {
    const [top, middle, bottom] = [TOP, MIDDLE, BOTTOM].map((row) => across({ BOW: { A } }, row).delay);
    [top + 0.5 * sign * reach(TOP) ** 2, middle, bottom + 0.5 * sign * reach(BOTTOM) ** 2].forEach((error) =>
      expectNear(error, 0, 0.02),
    );
  });

  test("the trapezium puts 100 µA between top and bottom", () => {
    const [top, bottom] = [TOP, BOTTOM].map((row) => across({ EW_TRAPEZIUM: { A } }, row).width);
    expectNear(top - bottom, (widthFor(100 * sign) * (reach(TOP) + reach(BOTTOM))) / 2, 0.002);
  });

  test("vertical amplitude is 20% off", () =>
    expectNear(down({ VERTICAL_AMPLITUDE: { A } }).height, 1 + 0.2 * sign, 0.003));

  test("vertical slope is 20% off, from a fixed top", () => {
    const { top, height } = down({ VERTICAL_SLOPE: { A } });
    expectNear(height, 1 + 0.2 * sign, 0.003);
    expectNear(top + 1, height / 2, 0.003);
  });

  test("vertical shift is 5% of the height", () =>
    expectNear(down({ VERTICAL_SHIFT: { A } }).top, -0.5 - 0.1 * sign, 0.003));

  test("zoom is 75% or 138%", () => expectNear(down({ VERTICAL_ZOOM: { A } }).height, A ? 1.38 : 0.75, 0.003));

  test("EHT tracking is 5% on the height, and with HCO on the width", () => {
    const tracking = new Bench(cross).switchOn();
    tracking.processor.faults.ehtVolts.set(2 + 0.8 * sign);
    expectNear(down({}, tracking).height, 1 + 0.05 * sign, 0.003);
    expectNear(across({}, MIDDLE, tracking).width, 1, 0.002);
    expectNear(across({ DEFLECTION: { HCO: 1 } }, MIDDLE, tracking).width, 1 + 0.05 * sign, 0.002);
  });
});

describe("geometry from one end to the other", () => {
  const span = (name: string, row: number, others: SettingChanges = {}, from = 0) =>
    across({ ...others, [name]: { A: 0x3f } }, row).width - across({ ...others, [name]: { A: from } }, row).width;

  test("the width spans 700 µA", () => expectNear(span("EW_WIDTH", MIDDLE), widthFor(-700), 0.003));

  test("the parabola spans 440 µA at top and bottom, and leaves the middle", () => {
    const noCorners = { EW_UPPER_CORNER: { A: 0x11 }, EW_LOWER_CORNER: { A: 0x11 } };
    expectNear(span("EW_PARABOLA", TOP, noCorners), widthFor(440) * reach(TOP) ** 2, 0.003);
    expectNear(span("EW_PARABOLA", BOTTOM, noCorners), widthFor(440) * reach(BOTTOM) ** 2, 0.003);
    expectNear(span("EW_PARABOLA", MIDDLE), 0, 0.001);
  });

  test.each([
    ["EW_UPPER_CORNER", TOP, BOTTOM],
    ["EW_LOWER_CORNER", BOTTOM, TOP],
  ])("%s spans +76 to -207 µA at its own end", (name, own, other) => {
    const full = { EW_PARABOLA: { A: 0x3f } };
    expectNear(span(name, own, full), widthFor(-207 - 76) * reach(own) ** 4, 0.003);
    expectNear(span(name, own, full, 0x11), widthFor(-207) * reach(own) ** 4, 0.003);
    expectNear(span(name, other, full), 0, 0.001);
  });

  test("S-correction spans -10% to 25% of the line spacing at the edges", () => {
    const edged = new Bench(painted((_, y) => (y >= 559 ? 255 : 0))).switchOn();
    const spacing = (A: number) => columnOf(edged.show({ S_CORRECTION: { A } })).reduce((a, b) => a + b) / 255 / 16;
    expectNear(spacing(0) - spacing(0x0e), 0.1, 0.02);
    expectNear(spacing(0x3f) - spacing(0x0e), -0.25, 0.03);
  });

  test("an S-correction of 0EH leaves the lines evenly spaced, and 20H does not (Table 50)", () => {
    expect(down({ S_CORRECTION: { A: 0x0e } })).toMatchObject({
      top: expect.closeTo(-0.5),
      bottom: expect.closeTo(0.5),
    });
    expect(down({ S_CORRECTION: { A: 0x20 } }).height).toBeGreaterThan(1.02);
  });

  test("zoom blanks the picture beyond 1.06 of the nominal scan", () => {
    const white = new Bench(painted(() => 255)).switchOn({ VERTICAL_ZOOM: { A: 0x3f }, VERTICAL_AMPLITUDE: { A: 0 } });
    const [top, bottom] = crossings(columnOf(white.picture()));
    expectNear((bottom - top) / 576, 1.06 * 0.8, 0.005);
  });

  test("the measuring lines show above a compressed picture, unless OSVE puts them in the overscan", () => {
    const blueAbove = (OSVE: number) => {
      const picture = tv.show({ VERTICAL_ZOOM: { A: 0 }, DEFLECTION: { OSVE } });
      return columnOf(picture).some((_, row) => pixel(picture, 384, row)[2] > 0);
    };
    expect([blueAbove(0), blueAbove(1)]).toEqual([true, false]);
  });

  test("a version for 90° tubes ignores the east-west controls and zoom", () => {
    const narrow = new Bench(cross, { version: { ...EVERYTHING, eastWest: false } }).switchOn();
    const names = [
      "PARALLELOGRAM",
      "BOW",
      "EW_WIDTH",
      "EW_PARABOLA",
      "EW_UPPER_CORNER",
      "EW_TRAPEZIUM",
      "VERTICAL_ZOOM",
    ];
    const changes = Object.fromEntries(names.map((name) => [name, { A: 0 }]));
    expectNear(across(changes, TOP, narrow).width, 1, 0.001);
    expectNear(across(changes, TOP, narrow).delay, 0, 0.001);
    expectNear(down(changes, narrow).height, 1, 0.001);
  });
});
