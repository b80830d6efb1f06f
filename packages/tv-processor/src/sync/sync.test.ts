import { COLOUR_SYSTEMS, LINES_525, withFaults, type CompositeSignal } from "@tv/video";
import { describe, expect, test } from "vitest";
import { Bench } from "../testing/bench.js";
import { barError, columnOf, crossings, expectNear, isDark, painted, rms, rowOf } from "../testing/instruments.js";
import { bars, encoded, mapped, skipping } from "../testing/signals.js";

const fifty = painted((x) => (x < 384 ? 0 : 200));
const sixty = painted((_, y) => (y < 240 ? 0 : 200), LINES_525);
const edge = encoded(fifty);
const noisy = (decibels: number, signal = edge) => withFaults(signal, { noise: 0.7 * 10 ** (-decibels / 20) });

describe("the sync separator", () => {
  test.each(["pal", "ntsc"] as const)(
    "puts each line and pixel of %s in its place, wherever the samples start",
    (system) => {
      const square = painted((x, y) => (x >= 300 && y >= 201 && y < 304 ? 200 : 0), COLOUR_SYSTEMS[system].standard);
      const signal = encoded(square, system);
      for (const skipped of [0, 1500, 123_456, 300_001]) {
        const picture = new Bench(skipping(signal, skipped)).switchOn().picture();
        expect(crossings(columnOf(picture), 100).map(Math.round)).toEqual([201, 304]);
        expectNear(crossings(rowOf(picture, 250), 100)[0], 300, 0.5);
      }
    },
  );

  test.each([
    { gain: 90, offset: 40 },
    { gain: 0.2, offset: -0.5 },
    { speedError: 0.0001 },
    { echo: { gain: 0.05, seconds: 1e-6 } },
  ])("holds a signal with %j", (faults) =>
    expect(barError(new Bench(withFaults(bars(), faults)).switchOn().picture())).toBeLessThan(24),
  );

  test.each([14.318_181e6, 17.734_475e6, 28.636_363e6, 40e6])("works at %i samples a second", (rate) => {
    expect(barError(new Bench(bars("pal", rate)).switchOn().picture())).toBeLessThan(6);
  });

  test.each([0.03, -0.03, 0.09])("catches a line frequency that is off by %f, within 0.9 kHz", (speedError) => {
    const tv = new Bench(withFaults(edge, { speedError })).switchOn();
    expect(tv.status()).toMatchObject({ SL: Number(speedError < 0.06), FSI: 0 });
  });

  test("finds no sync in noise, in silence or in inverted video", () => {
    const signals = [
      noisy(
        0,
        mapped(edge, () => 0),
      ),
      mapped(edge, () => 0),
      mapped(bars(), (value) => -value),
    ];
    for (const signal of signals)
      expect(new Bench(signal).switchOn().status()).toMatchObject({ IFI: 0, SL: 0, CD: 0, SN: 0 });
  });

  test.each([
    [20, 0],
    [25.5, 1],
    [29, 2],
    [33, 3],
  ])("at %f dB of signal to noise, SN is %i", (decibels, SN) => {
    expect(new Bench(noisy(decibels)).switchOn().status()).toMatchObject({ SN, SL: 1, IFI: 1, CD: 2 });
  });

  test("in noise, a shallow vertical pulse is sliced at 35%, but not with FSL", () => {
    const shallow = noisy(
      22,
      mapped(edge, (value, position) => (position % 270_000 < 3 * 864 ? value / 2 : value)),
    );
    expect([0, 1].map((FSL) => new Bench(shallow).switchOn({ SYNC_1: { FSL } }).fields(13).status().IVW)).toEqual([
      1, 0,
    ]);
  });
});

describe("the first line loop", () => {
  /** How much the edge of the picture wanders from line to line, in pixels. */
  function wander(signal: CompositeSignal, FO: number) {
    const picture = new Bench(signal).switchOn({ SYNC_0: { FO } }).picture();
    const places = Array.from(
      { length: 100 },
      (_, line) =>
        420 -
        rowOf(picture, 200 + 2 * line)
          .slice(350, 420)
          .reduce((a, b) => a + b) /
          200,
    );
    return rms(places.map((place) => place - 384));
  }

  /** The timing swings by 0.4 µs over 60 lines, as from a tape. */
  const wobbling: CompositeSignal = {
    ...edge,
    read(start, into) {
      const samples = new Float32Array(into.length + 16);
      edge.read(start, samples);
      into.forEach(
        (_, index) => (into[index] = samples[index + 8 + Math.round(5.4 * Math.sin((start + index) / 8250))]),
      );
      return into.length;
    },
  };

  test("follows a tape unless it is slow, and is slow in noise unless it is forced fast", () => {
    const [normal, slow, switched, fast] = [0, 1, 2, 3].map((FO) => wander(wobbling, FO));
    expect(Math.max(normal, switched, fast)).toBeLessThan(slow / 2);
    expect(wander(noisy(22, wobbling), 3)).toBeLessThan(wander(noisy(22, wobbling), 0) / 1.5);
  });

  test("POC lets the lines run free, so the picture tears", () => {
    const tv = new Bench(fifty).switchOn({ SYNC_0: { POC: 1 } });
    expect(tv.status()).toMatchObject({ IFI: 1, SL: 0, CD: 0 });
    expect(rowOf(tv.picture(), 100)).not.toEqual(rowOf(tv.picture(), 104));
  });

  test("SOY takes sync from the Y input", () => {
    const tv = new Bench(undefined, { insertion: () => ({ signal: sixty, fastBlanking: true }) }).switchOn();
    expect(tv.status()).toMatchObject({ SL: 0, FSI: 0 });
    expect(tv.set({ CONTROL_1: { SOY: 1 } }).status()).toMatchObject({ SL: 1, FSI: 1 });
  });
});

describe("the vertical divider", () => {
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

  test.each([fifty, edge])(
    "IVW comes after 15 standard fields of a $depth signal, and NCIN takes it away",
    (signal) => {
      const tv = new Bench().switchOn();
      tv.tuner.signal = signal;
      expect([tv.fields(14).status().IVW, tv.fields(1).status().IVW]).toEqual([0, 1]);
      expect(tv.set({ SYNC_1: { NCIN: 1 } }).status().IVW).toBe(0);
    },
  );

  test("fields of 312 lines, as from a games console, lock but are not standard", () => {
    const field = new Float32Array(312 * 864);
    bars("secam").read(0, field);
    const tv = new Bench(mapped(edge, (_, position) => field[position % field.length])).switchOn().fields(15);
    expect(tv.status()).toMatchObject({ SL: 1, FSI: 0, IVW: 0 });
    expect(barError(tv.picture())).toBeLessThan(24);
  });

  test("DL draws both fields on the same lines", () => {
    const tv = new Bench(painted((_, y) => (y % 2 ? 0 : 255))).switchOn({ SYNC_1: { DL: 1 } });
    expect([isDark(tv.picture()), isDark(tv.fields(1).picture())].sort()).toEqual([false, true]);
  });
});
