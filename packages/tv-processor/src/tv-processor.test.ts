import { LINES_625, rgb, withFaults, type CompositeSignal, type Overlay, type VideoSignal } from "@tv/video";
import fc from "fast-check";
import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { CompositeDecoder } from "./index.js";
import { Bench } from "./testing/bench.js";
import { barError, centre, columnOf, crossings, isDark, painted, pixel, rowOf } from "./testing/instruments.js";
import { bars, channel, mapped, skipping } from "./testing/signals.js";

const grey = painted(() => 100);
const same = isDeepStrictEqual;
const SIGNALS: VideoSignal[] = [
  grey,
  withFaults(skipping(bars("secam"), 100_000), { noise: 0.02 }),
  channel({ video: bars(), carrierHz: 20e3, soundHz: 5.5e6, deviationHz: 30e3 }),
];

function tuned(signal: VideoSignal) {
  const tv = new Bench().switchOn({ SOUND_1: { AVL: 1 }, FEATURES_0: { BKS: 1 }, BOW: { A: 0 } });
  Object.assign(tv.tuner, { signal, offsetHz: 500e3 });
  return tv;
}

describe.each(SIGNALS)("on a $depth signal", (signal) => {
  test("a snapshot goes on in a new circuit with the same status, picture and sound", () => {
    const first = tuned(signal);
    first.listen(2);
    const second = new Bench();
    Object.assign(second.tuner, first.tuner);
    second.circuit.restore(first.wait(0.005).circuit.save());
    expect(same(second.picture(), first.picture())).toBe(true);
    expect(second.listen(1)).toEqual(first.listen(1));
    expect(same(second.circuit.save(), first.circuit.save())).toBe(true);
  });

  test("drawing changes nothing, and the scan draws what a still shows", () => {
    const watched = tuned(signal).fields(1).scan().scan();
    expect(watched.raster.field % 2).toBe(1);
    const [scanned, still] = [watched.processor.scanned(), watched.picture()].map((it) => columnOf(it, 330));
    expect(scanned.filter((level, row) => Math.abs(level - still[row]) > 24).length).toBeLessThan(6);
    expect(same(watched.circuit.save(), tuned(signal).fields(3).circuit.save())).toBe(true);
  });
});

describe("the scan", () => {
  test("a write in mid-field shows from its line down", () => {
    const tv = new Bench(grey).switchOn().scan();
    tv.scan((line) => line === 123 && tv.send([0x1b, 0x3f]));
    const field = columnOf(tv.processor.scanned()).filter((_, row) => row % 2 === tv.raster.field % 2);
    expect(crossings(field, 150).map(Math.round)).toEqual([100]);
  });

  test("a still with the same settings and OSD is not drawn again, and any change is", () => {
    let colour = rgb(255, 0, 0);
    const overlay: Overlay = { dotHz: 12e6, drawLine: (_, __, dots) => !!dots.fill(colour, 400, 500), text: () => [] };
    const tv = new Bench(grey, { overlay }).switchOn();
    const frame = () => tv.scan().scan().processor.scanned();
    expect(frame()).toBe(tv.set().fields(1) && frame());
    colour = rgb(0, 255, 0);
    expect(centre(frame())).toEqual([0, 255, 0]);
    tv.tuner.signal = painted(() => 30);
    expect(columnOf(frame(), 10).slice(5)).toEqual(Array(571).fill(30));
  });

  test("random writes never throw", () => {
    const writes = fc.array(
      fc.array(fc.nat(255), { maxLength: 48 }).chain((bytes) => fc.nat(0x30).map((first) => [first, ...bytes])),
      { maxLength: 4 },
    );
    const sets = SIGNALS.slice(0, 2).map((signal) => new Bench(signal, { cvbs2: () => bars("ntsc") }).switchOn());
    const lit = (tv: Bench) => tv.send([0x23, 0, 0x04]).send([0x2a, 0x07]).wait(0.21);
    fc.assert(
      fc.property(fc.nat(1), writes, (set, messages) => {
        for (const message of messages) sets[set].send(message);
        expect(lit(sets[set]).listen(1).every(Number.isFinite)).toBe(true);
        expect(sets[set].picture().pixels.every((value) => value >>> 24 === 255)).toBe(true);
      }),
      { numRuns: 8 },
    );
  });

  test.each([1e6, 2e6, 5e6, 200e6])("samples that claim a rate of %i never throw", (rate) => {
    const line = (position: number) => ((position / rate) % 64e-6 < 4.7e-6 ? -0.3 : 0);
    const pulses: CompositeSignal = {
      ...mapped({ ...bars(), read: (_, into) => into.length }, (_, at) => line(at)),
      rate,
    };
    const tv = new Bench().switchOn();
    tv.tuner.signal = pulses;
    expect([tv.fields(1).status().SL, tv.picture().width]).toEqual([Number(rate >= 2e6), 768]);
    tv.tuner.signal = { ...channel({}), rate, read: (_, into) => into.fill(0.5).length / 2 };
    expect(tv.fields(1).listen(1).every(Number.isFinite)).toBe(true);
  });
});

describe("the stand-alone decoder", () => {
  test.each(["pal", "ntsc", "secam"] as const)("decodes %s from the first field on", (system) => {
    const decoder = new CompositeDecoder(bars(system));
    expect(decoder.standard.lines).toBe(system === "ntsc" ? 525 : 625);
    expect(barError(decoder.picture(0))).toBeLessThan(12);
  });

  test("gives a frame the same pixels whatever was asked before, and the same object for both its fields", () => {
    const signal = withFaults(skipping(bars(), 54_321), { noise: 0.02 });
    const [used, fresh] = [new CompositeDecoder(signal), new CompositeDecoder(signal)];
    expect(used.picture(3)).toBe(used.picture(2));
    expect(same(used.picture(2), used.picture(1001))).toBe(false);
    expect(same(used.picture(1001), fresh.picture(1001))).toBe(true);
  });

  test.each(["secam", "pal"] as const)("%s has no colour where its half lines have no picture", (system) => {
    const picture = new CompositeDecoder(withFaults(bars(system), { noise: 0.005 })).picture(2);
    const spread = (row: number, from: number, to: number) =>
      Math.max(
        ...rowOf(picture, row)
          .slice(from, to)
          .map((_, x) => pixel(picture, from + x, row))
          .map((it) => Math.max(...it) - Math.min(...it)),
      );
    expect([spread(0, 0, 470), spread(575, 300, 768)]).toEqual([0, 0]);
    expect(barError(picture, [1, 2, 3, 574])).toBeLessThan(24);
  });

  test("is black without sync", () => {
    expect(
      isDark(
        new CompositeDecoder(
          mapped(bars(), () => 0.3),
          LINES_625,
        ).picture(4),
      ),
    ).toBe(true);
  });
});
