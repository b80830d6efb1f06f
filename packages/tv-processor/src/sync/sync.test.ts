import { COLOUR_SYSTEMS, LINES_525, withFaults, type CompositeSignal } from "@tv/video";
import { describe, expect, test } from "vitest";
import { Bench } from "../testing/bench.js";
import { barError, centre, columnOf, crossings, expectNear, painted, rms, rowOf } from "../testing/instruments.js";
import { bars, channel, encoded, mapped, microseconds, skipping } from "../testing/signals.js";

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
    expect([0, 1].map((FSL) => new Bench(shallow).switchOn({ SYNC_1: { FSL } }).fields(30).status().IVW)).toEqual([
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
    expect(tv.set({ CONTROL_1: { SOY: 1 }, SYNC_0: { VID: 1 } }).status()).toMatchObject({ SL: 1, FSI: 1 });
  });

  test.each([
    [{}, 0, 0],
    [{ VID: 1 }, 0, 1],
    [{ VIM: 1 }, 1, 1],
    [{ FO: 3 }, 0, 1],
  ])("on an AV input beside an empty tuner, %j gives IFI %i and SL %i (Tables 82 and 153)", (SYNC_0, IFI, SL) => {
    const tv = new Bench(undefined, { cvbs2: () => fifty }).switchOn({ AV_SWITCH_0: { IN: 2 }, SYNC_0 });
    expect(tv.status()).toMatchObject({ IFI, SL });
    expect(String(rowOf(tv.picture(), 100)) === String(rowOf(tv.picture(), 104))).toBe(SL === 1);
  });

  test("the noise detector slows the loop below 24 dB, until 3 dB more (H.3.3, H.3.4)", () => {
    const tv = new Bench(wobbling).switchOn();
    const isSlowAt = (decibels: number) => {
      // Snow is 12 dB down at 35 µV.
      tv.tuner.microvolts = 35 * 10 ** ((decibels - 12) / 20);
      const automatic = rowOf(tv.fields(2).picture(), 300);
      return String(rowOf(tv.send([0x24, 0x14]).picture(), 300)) === String(automatic);
    };
    const slow = [25, 23, 26, 28, 25].map((decibels) => (tv.send([0x24, 0x04]), isSlowAt(decibels)));
    expect(slow).toEqual([false, true, true, false, false]);
  });
});

describe("identification (M.8.1)", () => {
  test.each([fifty, edge, channel({ video: edge })])(
    "finds a $depth signal within 12 ms, whenever it comes",
    (signal) => {
      const tv = new Bench().switchOn();
      for (const delay of [0.0005, 0.006, 0.0105, 0.019]) {
        tv.tuner.signal = undefined;
        expect(tv.fields(1).wait(delay).status()).toMatchObject({ IFI: 0, LOCK: 0 });
        tv.tuner.signal = signal;
        expect(tv.wait(0.012).status()).toMatchObject({ IFI: 1, LOCK: 1 });
      }
    },
  );

  test("follows the video switch within 12 ms", () => {
    const tv = new Bench(undefined, { cvbs2: () => edge }).switchOn({ SYNC_0: { VIM: 1 } }).fields(1);
    expect([tv.status().IFI, tv.send([0x22, 2]).wait(0.012).status().IFI]).toEqual([0, 1]);
  });
});

test.each([0.15, 0.2, 0.35])("an AV input shows the same levels with %f V of sync (H.1.1, S.1.1)", (volts) => {
  const grey = encoded(painted(() => 128));
  const show = (signal: CompositeSignal) => {
    const resynced = mapped(signal, (value, at) =>
      value < 0 && (microseconds(at) < 5.2 || at % 270_000 < 3 * 864) ? (value * volts) / 0.3 : value,
    );
    return new Bench(undefined, { cvbs2: () => resynced })
      .switchOn({ AV_SWITCH_0: { IN: 2 }, SYNC_0: { VIM: 1 } })
      .picture();
  };
  expectNear(centre(show(grey))[1], 128, 1);
  expect(barError(show(bars()))).toBeLessThan(6);
});
