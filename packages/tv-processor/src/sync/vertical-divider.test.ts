import { LINES_525 } from "@tv/video";
import { describe, expect, test } from "vitest";
import { Bench } from "../testing/bench.js";
import { barError, columnOf, crossings, isDark, painted } from "../testing/instruments.js";
import { bars, encoded, mapped, microseconds } from "../testing/signals.js";

const fifty = painted((x) => (x < 384 ? 0 : 200));
const sixty = painted((_, y) => (y < 240 ? 0 : 200), LINES_525);
const edge = encoded(fifty);
const halves = painted((_, y) => (y < 200 ? 0 : 200));
const bands = encoded(halves);

/** Whether the present field has the edge of `halves` in its place. */
function isSteady(tv: Bench) {
  const field = columnOf(tv.picture()).filter((_, row) => row % 2 === tv.raster.field % 2);
  return Math.round(crossings(field, 100)[0]) === 100;
}

describe("the vertical divider (note 50)", () => {
  test.each([
    [0, 0, "0 1 1 1"],
    [0, 1, "1 1 1 1"],
    [1, 0, "0 0 1 1"],
    [1, 1, "0 0 1 0"],
  ])("FORF %i and FORS %i give an FSI of %s for 50 Hz, nothing, 60 Hz and nothing", (FORF, FORS, expected) => {
    const tv = new Bench().switchOn({ SYNC_1: { FORF, FORS } });
    const seen = [fifty, undefined, sixty, undefined].map((signal) => {
      tv.tuner.signal = signal;
      const { FSI } = tv.fields(2).status();
      expect(tv.raster.standard.lines).toBe(FSI ? 525 : 625);
      return FSI;
    });
    expect(seen.join(" ")).toBe(expected);
  });

  test("a signal of 50 Hz rolls when 60 Hz is forced", () => {
    const tv = new Bench(painted((_, y) => y / 3)).switchOn({ SYNC_1: { FORF: 0, FORS: 1 } });
    expect(columnOf(tv.picture())).not.toEqual(columnOf(tv.fields(2).picture()));
  });

  test.each([fifty, edge])("IVW comes after 16 + 15 fields of a $depth signal, and NCIN takes it away", (signal) => {
    const tv = new Bench().switchOn();
    tv.tuner.signal = signal;
    expect([tv.fields(30).status().IVW, tv.fields(1).status().IVW]).toEqual([0, 1]);
    expect(tv.send([0x25, 0x0d]).send([0x25, 0x0c]).status().IVW).toBe(0);
    expect([tv.fields(30).status().IVW, tv.fields(1).status().IVW]).toEqual([0, 1]);
  });

  /** A set in the standard mode, whose next `count` fields lack their broad pulses. */
  function missing(count: number) {
    const tv = new Bench(bands).switchOn().fields(31);
    const first = tv.raster.field + 1;
    const lacks = (field: number) => field >= first && field < first + count;
    const isBroad = (at: number) => at % 270_000 < 3 * 864 && microseconds(at) > 4.7;
    tv.tuner.signal = mapped(bands, (value, at) => (lacks(Math.floor(at / 270_000)) && isBroad(at) ? 0 : value));
    return tv;
  }

  test("the standard mode survives two missed pulses, and the narrow window three more", () => {
    const tv = missing(8);
    const seen = Array.from({ length: 6 }, () => `${tv.fields(1).status().IVW}${isSteady(tv) ? "" : " rolls"}`);
    expect(seen).toEqual(["1", "1", "0", "0", "0", "0 rolls"]);
  });

  test.each([
    [2, 0],
    [5, 15],
    [6, 31],
  ])("after %i missed pulses, IVW takes %i fields", (count, expected) => {
    const tv = missing(count).fields(count);
    let fields = 0;
    while (!tv.status().IVW && fields < 40) fields += Number(Boolean(tv.fields(1)));
    expect(fields).toBe(expected);
  });

  test("a change from 50 to 60 Hz waits for six fields, unless NCIN opens the window", () => {
    const waited = [0, 1].map((NCIN) => {
      const tv = new Bench(fifty).switchOn().fields(31);
      tv.send([0x25, 0x0c + NCIN]).tuner.signal = sixty;
      return Array.from({ length: 7 }, () => tv.fields(1).status().FSI).indexOf(1) + 1;
    });
    expect(waited).toEqual([6, 1]);
  });

  test.each([
    [250, 0, true],
    [220, 0, false],
    [220, 1, true],
    [210, 1, false],
    [355, 0, true],
    [375, 0, false],
  ])("with %i lines a field and IE2 at %i, the picture stands: %s (H.7.2, H.7.4)", (lines, IE2, stands) => {
    const field = new Float32Array(lines * 864);
    bands.read(0, field.subarray(0, 300 * 864));
    field.copyWithin(300 * 864, 200 * 864);
    const insertion = () => ({ signal: halves, fastBlanking: true });
    const signal = mapped(bands, (_, position) => field[position % field.length]);
    const tv = new Bench(signal, { insertion }).switchOn({ CONTROL_0: { IE2 } }).fields(2);
    const edgeNow = () => Math.round(crossings(columnOf(tv.fields(2).picture()), 100)[0]);
    expect(edgeNow() === edgeNow()).toBe(stands);
  });

  test("fields of 312 lines, as from a games console, lock but are not standard", () => {
    const field = new Float32Array(312 * 864);
    bars("secam").read(0, field);
    const tv = new Bench(mapped(edge, (_, position) => field[position % field.length])).switchOn().fields(31);
    expect(tv.status()).toMatchObject({ SL: 1, FSI: 0, IVW: 0 });
    expect(barError(tv.picture())).toBeLessThan(24);
  });

  test("DL draws both fields on the same lines", () => {
    const tv = new Bench(painted((_, y) => (y % 2 ? 0 : 255))).switchOn({ SYNC_1: { DL: 1 } });
    expect([isDark(tv.picture()), isDark(tv.fields(1).picture())].sort()).toEqual([false, true]);
  });
});
