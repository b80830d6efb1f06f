import { LINES_525, withFaults, type ColourSystemName, type CompositeSignal } from "@tv/video";
import { describe, expect, test } from "vitest";
import type { SettingChanges } from "../index.js";
import { Bench, EVERYTHING } from "../testing/bench.js";
import {
  barError,
  barsOf,
  centre,
  decibels,
  expectNear,
  isMonochrome,
  painted,
  pixel,
  rowOf,
  type Colour,
} from "../testing/instruments.js";
import { bars, encoded, mapped, microseconds } from "../testing/signals.js";

/** Table 136. */
const CODES = { "ntsc-4.43": 1, pal: 2, "pal-n": 4, "pal-m": 6, ntsc: 7, secam: 10 };
const SYSTEMS = Object.keys(CODES) as ColourSystemName[];
const pal = bars();
const TURN = 2 * Math.PI;

const chromaOf = ([red, green, blue]: Colour) => {
  const y = 0.299 * red + 0.587 * green + 0.114 * blue;
  const [u, v] = [0.493 * (blue - y), 0.877 * (red - y)];
  return { degrees: (Math.atan2(v, u) * 360) / TURN, size: Math.hypot(u, v) };
};

const tinted = encoded(painted(() => [150, 110, 140]));
const withBurst = (signal: CompositeSignal, gain: number) =>
  mapped(signal, (value, position) =>
    microseconds(position) > 5.2 && microseconds(position) < 9 && value > -0.2 ? gain * value : value,
  );

describe("the colour search", () => {
  test.each(SYSTEMS)("identifies and decodes %s", (system) => {
    const tv = new Bench(bars(system)).switchOn();
    expect(tv.status().CD).toBe(CODES[system]);
    expect(barError(tv.picture())).toBeLessThanOrEqual(24);
  });

  test("each mode finds the standards of Table 63, and no others", () => {
    const sets = SYSTEMS.map((colour) =>
      new Bench(
        painted(() => 0),
        { transmission: () => ({ colour }) },
      ).switchOn(),
    );
    const found = Array.from({ length: 16 }, (_, CM) =>
      sets
        .map((tv) => tv.set({ COLOUR_0: { CM } }).status().CD)
        .filter(Boolean)
        .join(" "),
    );
    expect(found).toEqual([
      "1 2 10",
      "2 10",
      "2",
      "1",
      "10",
      "4",
      "4",
      "",
      "1 2 4 6 7 10",
      "6",
      "6",
      "",
      "4 6 7",
      "7",
      "",
      "7",
    ]);
  });

  test.each([
    ["secam", bars("secam")],
    ["pal", pal],
    ["pal", painted(() => [200, 0, 0])],
  ])("a version without %s shows it in black and white", (system, signal) => {
    const tv = new Bench(signal, { version: { ...EVERYTHING, [system]: false } }).switchOn();
    expect([tv.status().CD, isMonochrome(tv.picture())]).toEqual([0, true]);
  });

  test("the killer acts 30 dB below the nominal burst, and FCO overrules it in a forced mode", () => {
    expect(new Bench(withBurst(pal, 0.05)).switchOn().status().CD).toBe(2);
    const tv = new Bench(withBurst(pal, 0.025)).switchOn();
    const forced = (COLOUR_0: { CM: number }, FCO: number) => tv.show({ COLOUR_0, COLOUR_1: { FCO } });
    expect([isMonochrome(forced({ CM: 2 }, 0)), isMonochrome(forced({ CM: 2 }, 1)), tv.status().CD]).toEqual([
      true,
      false,
      0,
    ]);
  });

  test("the killer lets go 3 dB above where it acts (D.1.3, D.1.4)", () => {
    const tv = new Bench(pal).switchOn();
    const codeAt = (decibels: number) => (
      (tv.tuner.signal = withBurst(pal, 10 ** (decibels / 20))),
      tv.fields(1).status().CD
    );
    expect([-29, -31, -29, -28, -26, -29].map(codeAt)).toEqual([2, 0, 0, 0, 2, 2]);
  });

  test("in noise the killer lets go 1 dB above where it acts (D.1.5)", () => {
    const tv = new Bench(painted(() => 100)).switchOn();
    // Snow is 12 dB down at 35 µV.
    const codeAt = (decibels: number) => (
      (tv.tuner.microvolts = 35 * 10 ** ((decibels - 12) / 20)),
      tv.fields(3).status().CD
    );
    expect([20, 16.5, 15.5, 16.5, 17.5, 16.5].map(codeAt)).toEqual([2, 2, 0, 0, 2, 2]);
  });

  test("CMB puts the decoder's subcarrier on pin 27, and 4.43 MHz for SECAM (D.10.1, note 57)", () => {
    const hzOf = (system: ColourSystemName, CMB: number) =>
      new Bench(bars(system)).switchOn({ AV_SWITCH_0: { CMB } }).processor.subcarrierHz?.toFixed();
    expect([hzOf("ntsc", 1), hzOf("secam", 1), hzOf("pal", 2)]).toEqual(["3579545", "4433619", undefined]);
  });

  test("the trap takes 24 dB off the subcarrier; without colour it is in only in a forced mode", () => {
    const tv = new Bench(withBurst(tinted, 0)).switchOn();
    const ripple = (CM: number) => {
      const row = rowOf(tv.show({ COLOUR_0: { CM } })).slice(100, 600);
      return Math.max(...row) - Math.min(...row);
    };
    expectNear(ripple(8), 2 * chromaOf([150, 110, 140]).size, 2);
    expect(decibels(ripple(2) / ripple(8))).toBeLessThan(-24);
  });
});

describe("the colour decoder", () => {
  const sizeOn = (signal: CompositeSignal, changes?: SettingChanges) =>
    chromaOf(centre(new Bench(signal).switchOn(changes).picture())).size;

  test("the ACC holds the colour when a cable takes 10 dB off it", () => {
    expectNear(decibels(sizeOn(withFaults(tinted, { lowPassHz: 2.4e6 })) / sizeOn(tinted)), 0, 1);
  });

  test("ACL holds the chrominance to three times the burst", () => {
    const strong = withBurst(tinted, 0.1);
    const dim = { CONTRAST: { A: 0 }, BRIGHTNESS: { A: 0x3f } };
    const burst = (0.15 / 0.7) * 255 * 0.2;
    expect(sizeOn(strong, dim) / burst).toBeGreaterThan(4);
    expectNear(sizeOn(strong, { ...dim, COLOUR_0: { ACL: 1 } }) / burst, 3, 0.15);
  });

  test("CB favours the upper sideband", () => {
    const toneAt = (hz: number) =>
      mapped(pal, (value, position) =>
        microseconds(position) > 12 && microseconds(position) < 62 && value > -0.25
          ? 0.35 + 0.1 * Math.sin((TURN * hz * position) / 13.5e6)
          : value,
      );
    const gain = (hz: number) => {
      const [raised, plain] = [1, 0].map((CB) => sizeOn(toneAt(hz), { COLOUR_0: { CB }, COLOUR_1: { BPS: 1 } }));
      return raised / plain;
    };
    expect(gain(4.88e6)).toBeGreaterThan(1.2);
    expect(gain(4e6)).toBeLessThan(0.9);
  });

  test("the delay line mixes each line's colour with the one before, unless BPS bypasses it", () => {
    const edge = encoded(painted((_, y) => (y < 200 ? [150, 110, 140] : 125)));
    const tv = new Bench(edge).switchOn();
    const shares = (BPS: number) => {
      const picture = tv.show({ COLOUR_1: { BPS } });
      return [198, 200, 202].map(
        (row) => Math.round((2 * chromaOf(pixel(picture, 384, row)).size) / chromaOf([150, 110, 140]).size) / 2,
      );
    };
    expect([shares(0).join(), shares(1).join()]).toEqual(["1,0.5,0", "1,0,0"]);
  });

  describe.each(["decoded", "composite"])("on %s NTSC", (depth) => {
    /** Grey with a V of 40. */
    const colour: Colour = [174, 105, 128];
    const still = painted(() => colour, LINES_525);
    const tv = new Bench(depth === "decoded" ? still : encoded(still, "ntsc")).switchOn();

    test("hue spans ±45°", () => {
      expectNear(chromaOf(centre(tv.show({ HUE: { A: 0 } }))).degrees, 90 - 45, 2);
      expectNear(chromaOf(centre(tv.show({ HUE: { A: 0x3f } }))).degrees, 90 + 45, 2);
    });

    test.each([
      [0, [1.58, -0.53, 0]],
      [1, [1.51, -0.48, -0.04]],
    ])("without MAT, MUS %i chooses its matrix", (MUS, weights) => {
      centre(tv.show({ COLOUR_0: { MAT: 0, MUS } })).forEach((level, gun) =>
        expectNear(level, 128 + 40 * weights[gun], 1.5),
      );
    });
  });

  test("hue and the NTSC matrices leave PAL alone", () => {
    const tv = new Bench(pal).switchOn({ HUE: { A: 0 }, COLOUR_0: { MAT: 0, MUS: 1 } });
    expect(barError(tv.picture())).toBeLessThan(6);
  });

  test("Y/C takes its colour from the C input, and has none without it", () => {
    const greys = painted((x) => [255, 169, 134, 112, 79, 57, 22, 0][Math.floor(x / 96)]);
    const luma = withBurst(encoded(greys), 0);
    const chroma: CompositeSignal = {
      ...pal,
      read(start, into) {
        const y = new Float32Array(into.length);
        luma.read(start, y);
        return mapped(pal, (value, position) => value - y[position - start]).read(start, into);
      },
    };
    const show = (c?: CompositeSignal) =>
      new Bench(undefined, { cvbs3: () => luma, chroma: () => c }).switchOn({
        AV_SWITCH_0: { IN: 4 },
        SYNC_0: { VIM: 1 },
        AV_SWITCH_1: { CS1: 4 },
      });
    expect(barError(show(chroma).picture())).toBeLessThan(6);
    expect(barsOf(show().picture(), [100])[1]).toEqual([169, 169, 169]);
    expect(barError(new Bench(show(chroma).processor.cvbsOutput).switchOn().picture())).toBeLessThan(6);
  });
});
