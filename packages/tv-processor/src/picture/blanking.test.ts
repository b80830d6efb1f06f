import { LINES_525, LINES_625, rgb, type Overlay, type Picture } from "@tv/video";
import { expect, test } from "vitest";
import type { SettingChanges } from "../index.js";
import { Bench } from "../testing/bench.js";
import { columnOf, crossings, expectNear, painted, pixel, rowOf } from "../testing/instruments.js";

const grey = painted(() => 100);

/** The lines of a frame that show, where one that is lit in part is a half. */
function linesShown(picture: Picture) {
  const rows = columnOf(picture).map((_, row) => rowOf(picture, row).filter(Boolean).length / picture.width);
  return rows.reduce((total, lit) => total + (lit % 1 ? 0.5 : lit), 0);
}

test("vertical blanking is 27 lines at 50 Hz, and hides the OSD too (note 49)", () => {
  const overlay: Overlay = { dotHz: 12e6, drawLine: (_, __, dots) => !!dots.fill(rgb(0, 255, 0)), text: () => [] };
  for (const options of [{}, { overlay }]) {
    expect(linesShown(new Bench(grey, options).switchOn().picture())).toBe(625 - 2 * 27);
  }
});

test("at 60 Hz its 22 lines end with line 22 (note 49)", () => {
  const tv = new Bench(painted(() => 100, LINES_525)).switchOn().fields(1);
  expect(columnOf(tv.picture(), 100).indexOf(100)).toBe(2 * (23 - LINES_525.firstActiveLine));
});

test("OSVE lengthens vertical blanking (note 53)", () => {
  const tv = new Bench(grey).switchOn({ DEFLECTION: { OSVE: 1 } });
  expect(linesShown(tv.picture())).toBeLessThan(LINES_625.lines - 2 * 27 - 1);
});

test("service blanking starts in mid-screen whatever the slope, and moves with the shift (geometry adjustment)", () => {
  const tv = new Bench(grey).switchOn();
  const edgeWith = (changes: SettingChanges) =>
    crossings(columnOf(tv.show({ DEFLECTION: { SBL: 1 }, ...changes })), 50).at(-1);
  for (const A of [0, 0x20, 0x3f]) expectNear(edgeWith({ VERTICAL_SLOPE: { A } }), 288, 1.2);
  expectNear(edgeWith({ VERTICAL_SHIFT: { A: 0 } }), 288 + 0.05 * 576, 1.2);
});

test("AVG inserts a few lines at the black level that brightness and Vg2 give (note 59, C.4.61)", () => {
  const tv = new Bench(grey).switchOn({ DEFLECTION: { AVG: 1 } });
  expect([8, 20].map((row) => pixel(tv.picture(), 384, row)[1])).toEqual([0, 100]);
  tv.processor.faults.vg2Volts.set(0.3);
  // 0.3 V and 0.7 V, where 2 V is 255.
  expect(pixel(tv.send([0x1b, 0x3f]).picture(), 384, 8)[1]).toBe(128);
});
