import type { DecodedSignal } from "@tv/video";
import { describe, expect, test } from "vitest";
import type { SettingChanges } from "../index.js";
import { Bench } from "../testing/bench.js";
import {
  centre,
  crossings,
  expectNear,
  painted,
  pixel,
  PIXELS_A_MICROSECOND,
  rowOf,
  type Colour,
} from "../testing/instruments.js";

const tv = new Bench().switchOn();
const on = (signal: DecodedSignal, changes?: SettingChanges) => ((tv.tuner.signal = signal), tv.show(changes));

/** From 100 to 160, with an edge as steep as video allows. */
const step = painted((x) => (x < 384 ? 100 : x === 384 ? 130 : 160));

/** The gain at one frequency, on a level of grey. */
function gainAt(megahertz: number, changes: SettingChanges, level = 128, swing = 20) {
  const wave = painted((x) =>
    Math.round(level + swing * Math.cos((2 * Math.PI * megahertz * x) / PIXELS_A_MICROSECOND)),
  );
  const row = rowOf(on(wave, changes)).slice(50, 700);
  return (Math.max(...row) - Math.min(...row)) / (2 * swing);
}

describe("the luminance delay", () => {
  const delayNs = (changes: SettingChanges) =>
    (1000 * (crossings(rowOf(on(step, changes)), 130)[0] - 384.5)) / PIXELS_A_MICROSECOND;

  test.each([
    [0b0000, 0],
    [0b0001, 40],
    [0b0010, 80],
    [0b0100, 80],
    [0b1000, 160],
    [0b1111, 360],
  ])("YD of %i is %i ns, where 160 ns matches the chrominance", (value, nanoseconds) => {
    expectNear(delayNs({ LUMINANCE_DELAY: { value } }), nanoseconds - 160, 6);
  });

  test("group delay correction makes the chrominance 170 ns later than the luminance", () => {
    expectNear(delayNs({ AV_SWITCH_0: { IN: 1 } }), -170, 6);
  });
});

describe("peaking", () => {
  function overshoots(changes: SettingChanges) {
    const row = rowOf(on(step, changes));
    return { black: (100 - Math.min(...row)) / 60, white: (Math.max(...row) - 160) / 60 };
  }

  test("at most, overshoots by 80% towards black and 45% towards white", () => {
    const { black, white } = overshoots({ PEAKING: { A: 0x3f }, FEATURES_1: { RPO: 3 } });
    expectNear(black, 0.8, 0.06);
    expectNear(white, 0.45, 0.04);
  });

  test("at 0, undershoots by 22%", () => {
    expectNear((rowOf(on(step, { PEAKING: { A: 0 } }))[383] - 100) / 60, 0.22, 0.03);
  });

  test.each([1, 1.25, 1.5, 1.8].map((ratio, RPO) => [RPO, ratio]))("RPO %i gives a ratio of %f", (RPO, ratio) => {
    const { black, white } = overshoots({ PEAKING: { A: 0x3f }, FEATURES_1: { RPO } });
    expectNear(black / white, ratio, 0.06);
  });

  test.each([2.7, 3.1, 3.5].map((megahertz, PF) => [PF, megahertz]))("PF %i is centred on %f MHz", (PF, megahertz) => {
    const [below, at, above] = [-0.4, 0, 0.4].map((off) => gainAt(megahertz + off, { PEAKING: { A: 0x3f, PF } }));
    expect(at).toBeGreaterThan(Math.max(below, above));
  });

  test.each([
    [0, []],
    [1, [10]],
    [2, [10, 30]],
    [3, [10, 30, 80]],
  ])("COR %i leaves small detail unpeaked at %j IRE", (COR, cored) => {
    const changes = { PEAKING: { A: 0x3f }, FEATURES_0: { COR } };
    expect([10, 30, 80].filter((ire) => gainAt(2.7, changes, 2.55 * ire, 4) < 1.3)).toEqual(cored);
  });
});

describe("the stretches", () => {
  /** Steps of 15, 50 and 100 IRE beside a ground. */
  const steps = (ground: number) => painted((x) => [38, 128, 255][Math.floor(x / 16) - 2] ?? ground);
  const shiftsOn = (ground: number, changes: SettingChanges) => {
    const row = rowOf(on(steps(ground), changes));
    return [row[40] - 38, row[56] - 128, row[72] - 255].map((shift) => shift / 2.55);
  };

  test("black stretch lowers 15 IRE by 6 to 10, leaves 50 and 100, and leaves a picture that has black", () => {
    const [low, middle, high] = shiftsOn(128, { FEATURES_0: { BKS: 1 } });
    expectNear(low, -8, 2);
    expect([middle, high, ...shiftsOn(0, { FEATURES_0: { BKS: 1 } })]).toEqual([0, 0, 0, 0, 0]);
  });

  test("white stretch expands a dark picture by 15% up to 50 IRE, and leaves white and a bright picture", () => {
    const [, middle, high] = shiftsOn(0, { FEATURES_1: { WS: 3 } });
    expectNear(middle, 7.5, 0.5);
    expect([high, ...shiftsOn(200, { FEATURES_1: { WS: 3 } })]).toEqual([0, 0, 0, 0]);
  });

  test.each([
    [1, 16],
    [3, 40],
  ])("WS %i is half on at a mean of %i%%", (WS, mean) =>
    expectNear(shiftsOn(2.55 * mean - 5, { FEATURES_1: { WS } })[1], 3.75, 0.6),
  );

  test("blue stretch takes 14% off red and green above 80%", () => {
    const picture = on(steps(204), { FEATURES_0: { BLS: 1 } });
    expect([pixel(picture, 72, 9), centre(picture)].join(" ")).toBe("248,248,255 204,204,204");
  });

  test("TFR lowers the black level by up to 10 IRE, with the picture's content", () => {
    const lowered = (level: number) =>
      level -
      centre(
        on(
          painted(() => level),
          { CONTROL_1: { TFR: 1 } },
        ),
      )[0];
    expectNear(lowered(255), 25.5, 0.6);
    expectNear(lowered(100), 10, 0.6);
  });
});

describe("dynamic skin control", () => {
  const angleOf = ([red, green, blue]: Colour) => {
    const y = 0.299 * red + 0.587 * green + 0.114 * blue;
    return (Math.atan2(0.877 * (red - y), 0.493 * (blue - y)) * 180) / Math.PI;
  };
  const turn = (colour: Colour) =>
    angleOf(
      centre(
        on(
          painted(() => colour),
          { FEATURES_0: { DSK: 1 } },
        ),
      ),
    ) - angleOf(colour);

  test("turns hues near 123° towards it from both sides, and no others", () => {
    expect(turn([220, 140, 125])).toBeGreaterThan(4);
    expect(turn([220, 170, 100])).toBeLessThan(-4);
    expect([turn([200, 80, 140]), turn([200, 200, 60]), turn([60, 140, 180])]).toEqual([0, 0, 0]);
  });
});
