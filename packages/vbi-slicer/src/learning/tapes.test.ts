import { encodeDataLines, withFaults, type Faults, type LineRecording } from "@tv/video";
import { describe, expect, it } from "vitest";
import { countParity, sliceSignal } from "../index.js";
import { broadcast, exactShare } from "../testing/signals.js";

const sent = broadcast();
const clean = encodeDataLines(sent, { rate: 17.7e6 });
const TAPE = { lowPassHz: 1.3e6, noise: 0.012 };

/** Some fields, each with its own faults, or blank. */
const tapeOf = (fields: number, faultsOf: (field: number) => Faults | undefined): LineRecording => ({
  ...clean,
  lines: (field) => {
    const faults = field < fields ? faultsOf(field) : undefined;
    return faults ? withFaults(clean, faults).lines(field) : [];
  },
});

const slice = (recording: LineRecording) => sliceSignal(recording, { mode: "auto", services: ["teletext"] });

describe("a tape", () => {
  it.each([-0.03, 0.01, 0.03])("is read at a speed that is off by %d", (speedError) => {
    // A slow packet would run past the end of its line, unless it came early.
    const sliced = slice(tapeOf(4, () => ({ ...TAPE, speedError, delaySeconds: -1.5e-6 })));
    expect(exactShare(sliced, sent, 4)).toBeGreaterThan(0.98);
    expect(sliced.dataLines(2)[0].speed).toBeCloseTo(1 + speedError, 3);
  });

  it("is followed through wow", () => {
    const wow = tapeOf(20, (field) => ({ ...TAPE, speedError: 0.01 * Math.sin(field / 2) }));
    expect(exactShare(slice(wow), sent, 20)).toBeGreaterThan(0.98);
  });

  it.each([0, 12])("gives way to a sharper recording after a gap of %d fields", (gap) => {
    const sliced = slice(
      tapeOf(18 + gap, (field) => (field < 16 ? TAPE : field < 16 + gap ? undefined : { lowPassHz: 2e6, noise: 0.02 })),
    );
    const after = { ...sent, dataLines: (field: number) => (field < 16 + gap ? [] : sent.dataLines(field)) };
    expect(exactShare(sliced, after, 18 + gap)).toBe(1);
  });

  it("has the bytes under a dropout marked as unknown, and not repaired into text", () => {
    const good = tapeOf(4, () => TAPE);
    const lines = (field: number) =>
      good
        .lines(field)
        .map(({ line, samples }) => ({ line, samples: samples.slice().fill(0.9, 500, line === 9 ? 560 : 500) }));
    const [{ bytes, weights, dropouts = [], confidence }] = slice({ ...good, lines })
      .dataLines(0)
      .filter(({ line }) => line === 9);
    const wrong = [...bytes.keys()].filter((index) => bytes[index] !== sent.dataLines(0)[2].bytes[index]);
    expect(wrong.length).toBeGreaterThan(1);
    expect(dropouts).toEqual(expect.arrayContaining(wrong));
    expect(dropouts.length).toBeLessThan(9);
    expect(dropouts.flatMap((index) => [...(weights ?? []).slice(8 * index, 8 * index + 8)])).toEqual(
      Array(8 * dropouts.length).fill(0),
    );
    expect(countParity(bytes).valid).toBeLessThanOrEqual(40 - wrong.length);
    expect(confidence).toBe(0);
  });

  it("has for each packet a confidence that is its chance of being exact", () => {
    const sliced = slice(tapeOf(16, () => ({ lowPassHz: 1.6e6, noise: 0.075 })));
    const read = Array.from({ length: 16 }, (_, field) =>
      sliced.dataLines(field).map(({ line, bytes, confidence = 1 }) => {
        const isExact = sent.dataLines(field).some((each) => each.line === line && each.bytes.join() === bytes.join());
        return { confidence, isExact };
      }),
    ).flat();
    for (const isSure of [true, false]) {
      const some = read.filter(({ confidence }) => confidence > 0.9 === isSure);
      const expected = some.reduce((sum, { confidence }) => sum + confidence, 0) / some.length;
      expect(some.length).toBeGreaterThan(40);
      expect(Math.abs(some.filter(({ isExact }) => isExact).length / some.length - expected)).toBeLessThan(
        isSure ? 0.05 : 0.1,
      );
    }
  });
});
