import { DIMMED_VIDEO_DOT, LINES_625, rgb, stillSignal, testCard, type Overlay } from "@tv/video";
import { describe, expect, test } from "vitest";
import type { Insertion, SettingChanges } from "../index.js";
import { Bench, EVERYTHING } from "../testing/bench.js";
import {
  centre,
  columnOf,
  crossings,
  decibels,
  expectNear,
  painted,
  pixel,
  PIXELS_A_MICROSECOND,
  rowOf,
} from "../testing/instruments.js";

const grey = painted(() => 100);
const tv = new Bench(grey).switchOn();
const on = (signal: typeof grey, changes?: SettingChanges) => ((tv.tuner.signal = signal), tv.show(changes));
const gainDb = (changes: SettingChanges, gun = 0) => decibels(centre(on(grey, changes))[gun] / 100);
/** Black to white is 2 V. */
const volts = (changes: SettingChanges, gun = 0) => ((centre(on(grey, changes))[gun] - 100) / 255) * 2;

describe("the picture controls", () => {
  test("nominal settings leave a test card exactly as it is, between the vertical blanking", () => {
    const card = testCard(LINES_625);
    const { pixels } = on(stillSignal(LINES_625, card));
    const first = 5 * 768;
    expect(pixels.subarray(first, 575 * 768).findIndex((value, index) => value !== card.pixels[first + index])).toBe(
      -1,
    );
  });

  test("brightness spans ±0.7 V", () => {
    expectNear(volts({ BRIGHTNESS: { A: 0 } }), -0.7, 0.01);
    expectNear(volts({ BRIGHTNESS: { A: 0x3f } }), 0.7, 0.01);
  });

  test("contrast spans -14 to +6 dB", () => {
    expectNear(gainDb({ CONTRAST: { A: 0 } }), -14, 0.2);
    expectNear(gainDb({ CONTRAST: { A: 0x3f } }), 6, 0.2);
  });

  test("saturation goes from off to three times nominal", () => {
    const tinted = painted(() => [140, 120, 120]);
    const difference = (A: number) => {
      const [red, green] = centre(on(tinted, { SATURATION: { A } }));
      return red - green;
    };
    expect([difference(0), difference(0x17), difference(0x3f)]).toEqual([0, 20, 60]);
  });

  test.each(["WHITE_POINT_R", "WHITE_POINT_G", "WHITE_POINT_B"])(
    "%s spans ±3 dB of one gun, or ±1 dB with AKB",
    (name) => {
      const gun = "RGB".indexOf(name.slice(-1));
      expectNear(gainDb({ [name]: { A: 0 } }, gun), -3, 0.1);
      expectNear(gainDb({ [name]: { A: 0x3f } }, gun), 3, 0.1);
      expect(centre(tv.picture())[(gun + 1) % 3]).toBe(100);
      expectNear(gainDb({ [name]: { A: 0x3f }, CONTROL_0: { AKB: 1 } }, gun), 1, 0.1);
    },
  );

  test.each(["BLACK_OFFSET_R", "BLACK_OFFSET_G"])("%s spans ±160 mV of one gun", (name) => {
    const gun = "RG".indexOf(name.slice(-1));
    expectNear(volts({ [name]: { A: 0 } }, gun), -0.16, 0.01);
    expectNear(volts({ [name]: { A: 0x3f } }, gun), 0.16, 0.01);
    expect(centre(tv.picture())[2]).toBe(100);
  });

  test("the cathode drive spans 50 to 95 V, where 75 V is nominal", () => {
    expectNear(gainDb({ CONTROL_0: { CL: 0 } }), decibels(50 / 75), 0.1);
    expectNear(gainDb({ CONTROL_0: { CL: 15 } }), decibels(95 / 75), 0.1);
  });

  test("at full contrast, peak white limiting starts at 0.55 V of input, or at 0.85 V", () => {
    const withWhite = painted((x) => (x < 200 ? 255 : 100));
    const limited = (A: number) => centre(on(withWhite, { CONTRAST: { A: 0x3f }, PEAK_WHITE: { A } }))[0];
    expectNear(limited(0), (200 * 0.55) / 0.7, 1);
    expectNear(limited(15), 200, 1);
  });

  test("the peak white limiter measures what is shown, not the video under inserted RGB (note 65)", () => {
    const white = painted(() => 255);
    const limited = { CONTRAST: { A: 0x3f }, PEAK_WHITE: { A: 0 }, CONTROL_0: { IE2: 1 } };
    const inserted = painted((x) => (x < 200 ? 255 : 100));
    const over = (video, signal, fastBlanking) =>
      centre(new Bench(video, { insertion: () => ({ signal, fastBlanking }) }).switchOn(limited).picture())[0];
    expectNear(over(white, grey, true), 200, 1);
    expectNear(over(white, grey, { left: 0.25, top: 0, right: 1, bottom: 1 }), (200 * 0.55) / 0.7, 1);
    expectNear(
      over(
        painted(() => 0),
        inserted,
        true,
      ),
      (200 * 0.55) / 0.7,
      1,
    );
  });

  test.each([0, 1, 2, 3])("soft clipping takes 8 dB off detail above its level: SOC %i", (SOC) => {
    const speck = painted((x) => (x === 384 ? 255 : 0));
    const dim = { CONTROL_0: { CL: 0 }, WHITE_POINT_R: { A: 0 } };
    const [red] = centre(on(speck, { ...dim, CONTRAST: { A: 0x3f }, PEAK_WHITE: { A: 0, SOC } }));
    const knee = SOC === 3 ? 1 : (0.55 / 0.7) * (1 + 0.05 * SOC);
    expectNear(red, 255 * 2 * (50 / 75) * 0.708 * (knee + (1 - knee) * 0.4), 1.5);
  });

  test("the beam current limiter takes contrast from 2.8 V down, and brightness from 1.7 V", () => {
    const limited = new Bench(grey).switchOn({ BRIGHTNESS: { A: 0x3f } });
    const levelAt = (pin: number) => (limited.processor.faults.beamLimiterVolts.set(pin), centre(limited.picture())[0]);
    expect([2.8, 1.9, 0.8].map(levelAt)).toEqual([100 + 89, 55 + 89, 10]);
  });

  test.each([
    [0, 3.5, 7.8],
    [15, 5.9, 10.2],
  ])("wide blanking at %i runs from %f µs before mid sync to %f µs after", (setting, before, after) => {
    const shown = rowOf(on(grey, { CONTROL_1: { HBL: 1 }, WIDE_BLANKING: { WBF: setting, WBR: setting } }));
    const column = (microseconds: number) =>
      Math.min(768, Math.max(0, (2.35 + microseconds - 10.5) * PIXELS_A_MICROSECOND));
    expectNear(shown.indexOf(100), column(after), 1);
    expectNear(shown.lastIndexOf(100) + 1, column(64 - before), 1);
  });

  test("a version for 90° tubes has no wide blanking", () => {
    const narrow = new Bench(grey, { version: { ...EVERYTHING, eastWest: false } }).switchOn({ CONTROL_1: { HBL: 1 } });
    expect(rowOf(narrow.picture())).not.toContain(0);
  });

  test("service blanking darkens the second half of the picture", () => {
    expect(crossings(columnOf(on(grey, { DEFLECTION: { SBL: 1 } })), 50)).toEqual([4, 288]);
  });
});

describe("the OSD", () => {
  /** A yellow box from 20 to 30 µs, then reduced contrast up to 40 µs. */
  const overlay: Overlay = {
    dotHz: 12e6,
    drawLine: (line, _, dots) => line >= 50 && !!dots.fill(rgb(200, 200, 0), 240, 360).fill(DIMMED_VIDEO_DOT, 360, 480),
    text: () => [],
  };
  const withOsd = new Bench(grey, { overlay }).switchOn();
  const at = (microseconds: number) => (microseconds - 10.5) * PIXELS_A_MICROSECOND;
  const leftEdge = (changes: SettingChanges, row = 100) => crossings(rowOf(withOsd.show(changes), row), 150)[0];

  test("replaces the video at its time, and reduces contrast by 6 dB", () => {
    expectNear(leftEdge({}), at(20), 0.2);
    const picture = withOsd.picture();
    expect([pixel(picture, at(25), 54), pixel(picture, at(35), 54)].join(" ")).toBe("200,200,0 50,50,50");
    expect(pixel(picture, at(25), 53)).toEqual([100, 100, 100]);
  });

  test("follows brightness, but not contrast or saturation", () => {
    const box = (changes: SettingChanges) => pixel(withOsd.show(changes), at(25), 100);
    expect(box({ CONTRAST: { A: 0 }, SATURATION: { A: 0 } })).toEqual([200, 200, 0]);
    expect(box({ BRIGHTNESS: { A: 0 } })).toEqual([111, 111, 0]);
  });

  test("moves with the horizontal shift, unless HP2 couples it to the second loop", () => {
    expectNear(leftEdge({ HORIZONTAL_SHIFT: { A: 0x3f } }), at(22), 0.5);
    expectNear(leftEdge({ HORIZONTAL_SHIFT: { A: 0x3f }, SYNC_0: { HP2: 1 } }), at(20), 0.5);
  });

  test.each([
    [{}, false],
    [{ VID: 1 }, true],
    [{ FO: 3 }, true],
    [{ VID: 1, POC: 1 }, false],
  ])("on snow with %j, it shakes: %s", (SYNC_0, shakes) => {
    const picture = new Bench(undefined, { overlay }).switchOn({ SYNC_0 }).picture();
    const starts = [100, 140, 180, 220, 260].map((row) =>
      rowOf(picture, row).findIndex((_, x) => `${pixel(picture, x, row)}` === "200,200,0"),
    );
    expect(new Set(starts).size > 1).toBe(shakes);
  });
});

describe("the RGB and YUV input", () => {
  const insertion: { -readonly [Key in keyof Insertion]: Insertion[Key] } = {
    signal: painted(() => [120, 60, 30]),
    fastBlanking: true,
  };
  const scart = new Bench(grey, { insertion: () => insertion }).switchOn();
  const enabled = { CONTROL_0: { IE2: 1 } };

  test("shows where fast blanking is high, if IE2 lets it, and IN2 tells of the pin", () => {
    expect([centre(scart.show()), scart.status().IN2]).toEqual([[100, 100, 100], 1]);
    expect(centre(scart.show(enabled))).toEqual([120, 60, 30]);
    insertion.fastBlanking = false;
    expect([centre(scart.show(enabled)), scart.status().IN2]).toEqual([[100, 100, 100], 0]);
    insertion.fastBlanking = { left: 0.25, top: 0.25, right: 0.75, bottom: 1 };
    const picture = scart.show(enabled);
    expect([crossings(rowOf(picture, 300), 80), crossings(columnOf(picture), 80).slice(1)]).toEqual([
      [192, 576],
      [144],
    ]);
  });

  test("follows contrast and saturation", () => {
    expect(centre(scart.show({ ...enabled, CONTRAST: { A: 0x3f }, SATURATION: { A: 0 } }))).toEqual([149, 149, 148]);
  });

  test.each([
    ["yuv", 2],
    ["ypbpr", 3],
  ] as const)("%s has its true colours only with YUV bits of %i", (format, YUV) => {
    insertion.format = format;
    const colours = [0, 2, 3].map((bits) => `${centre(scart.show({ ...enabled, CONTROL_1: { YUV: bits } }))}`);
    expect(colours.map((colour) => colour === "120,60,30")).toEqual([false, YUV === 2, YUV === 3]);
  });
});
