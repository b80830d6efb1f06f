import {
  encodeComposite,
  encodeDataLines,
  LINES_525,
  withFaults,
  type DecodedSignal,
  type Faults,
  type LineRecording,
} from "@tv/video";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sliceSignal } from "../index.js";
import { broadcast, compositeOf, essence, exactShare, randomFrom, samplesOf } from "../testing/signals.js";

const sent = broadcast();
const through = (faults: Faults, rate = 27e6) => withFaults(encodeDataLines(sent, { rate }), faults);
const only = (recording: LineRecording, fields: number): LineRecording => ({
  ...recording,
  lines: (field) => (field < fields ? recording.lines(field) : []),
});
const twoFields = (signal: DecodedSignal) => compositeOf(samplesOf(encodeComposite(signal), 0, 0.033), 13.5e6);

const GHOST = { echo: { gain: 0.7, seconds: 450e-9 }, noise: 0.02 };
const BLUR = { lowPassHz: 1.3e6, noise: 0.01 };

describe("the learning slicers", () => {
  it.each<[string, Faults, number]>([
    ["a strong echo", GHOST, 27e6],
    ["a strong echo at the lowest rate", GHOST, 12e6],
    ["a late, inverted echo", { echo: { gain: -0.6, seconds: 3e-6 }, noise: 0.02 }, 17.7e6],
    ["an echo that comes first", { echo: { gain: 0.7, seconds: -400e-9 }, noise: 0.015 }, 27e6],
    ["heavy blur", BLUR, 13.5e6],
    ["blur, jitter and a fast tape", { ...BLUR, jitterSeconds: 0.15e-6, speedError: 0.003 }, 35e6],
    ["blur, at any level", { ...BLUR, gain: 9000, noise: 90, offset: 20_000, delaySeconds: -1.5e-6 }, 54e6],
  ])("read through %s from the first line on, where a threshold fails", (_, faults, rate) => {
    const recording = only(through(faults, rate), 6);
    expect(exactShare(sliceSignal(recording), sent, 6)).toBeLessThan(0.5);
    for (const mode of ["auto", "equalised", "tape"] as const) {
      expect(exactShare(sliceSignal(recording, { mode }), sent, 6), mode).toBeGreaterThan(
        mode === "equalised" ? 0.95 : 0.999,
      );
    }
  });

  it("learn from a single line", () => {
    const recording = through(GHOST);
    const single = { ...recording, lines: (field: number) => recording.lines(field).slice(0, field === 0 ? 1 : 0) };
    expect(essence(sliceSignal(single, { mode: "auto" }).dataLines(0))).toEqual(sent.dataLines(0).slice(0, 1));
  });

  it("follow a channel that changes, and one that differs from line to line", () => {
    const [ghost, blur, other] = [GHOST, BLUR, { echo: { gain: -0.6, seconds: 700e-9 } }].map((faults) =>
      through(faults),
    );
    const lines = (field: number) => {
      if (field < 19) return (field < 7 ? ghost : blur).lines(field);
      return [...other.lines(field).slice(0, 8), ...ghost.lines(field).slice(8)];
    };
    expect(exactShare(sliceSignal({ ...ghost, lines }, { mode: "auto" }), sent, 32)).toBe(1);
  });

  it("read 525 lines, and the other services beside teletext, from composite video", () => {
    for (const signal of [sent, broadcast(LINES_525)]) {
      const video = withFaults(twoFields(signal), { lowPassHz: 1.9e6, noise: 0.005 });
      const sliced = sliceSignal(video, { mode: "tape" });
      for (const field of [0, 1]) expect(essence(sliced.dataLines(field))).toEqual(signal.dataLines(field));
    }
  });

  it("settle doubtful bits by parity unless told not to, and say what they changed", () => {
    const recording = only(through({ noise: 0.125 }), 8);
    const [repaired, raw] = [true, false].map((repair) => sliceSignal(recording, { mode: "tape", repair }));
    expect(exactShare(raw, sent, 8)).toBeLessThan(0.9);
    expect(exactShare(repaired, sent, 8)).toBeGreaterThan(0.95);
    expect(repaired.dataLines(1).map(({ bytes, unrepaired }) => unrepaired ?? bytes)).toEqual(
      raw.dataLines(1).map(({ bytes }) => bytes),
    );
  });

  it("leave bad parity and 8-bit data as they were sent", () => {
    const odd = {
      ...sent,
      dataLines: (field: number) =>
        sent.dataLines(field).map((data) => {
          const random = randomFrom(field + data.line);
          const spoil = (byte: number, index: number) => (data.line % 2 ? 256 * random() : byte ^ +(index === 20));
          return data.service === "teletext" ? { ...data, bytes: data.bytes.map(spoil) } : data;
        }),
    };
    const recording = only(withFaults(encodeDataLines(odd, { rate: 27e6 }), GHOST), 4);
    expect(exactShare(sliceSignal(recording, { mode: "tape" }), odd, 4)).toBe(1);
  });

  it("lose only the bytes under a drop-out", () => {
    const good = only(through(BLUR), 4);
    const lines = (field: number) =>
      good
        .lines(field)
        .map(({ line, samples }) => ({ line, samples: samples.slice().fill(0.8, 700, line % 4 ? 700 : 780) }));
    const sliced = sliceSignal({ ...good, lines }, { mode: "auto" });
    const read = sliced
      .dataLines(1)
      .map(({ bytes }, index) => bytes.filter((byte, at) => byte === sent.dataLines(1)[index].bytes[at]));
    expect(read).toHaveLength(16);
    expect(Math.min(...read.map(({ length }) => length))).toBeGreaterThanOrEqual(36);
  });

  it("fit no channel to the colour burst of a line that is otherwise empty", () => {
    const video = withFaults(twoFields({ ...sent, dataLines: () => [] }), { lowPassHz: 1.9e6, noise: 0.005 });
    expect(sliceSignal(video, { mode: "tape" }).dataLines(0)).toEqual([]);
  });

  it("survive any numbers among good lines", () => {
    const good = only(through(GHOST, 13.5e6), 2);
    const damage = fc.array(fc.tuple(fc.nat(700), fc.float()), { minLength: 1, maxLength: 20 });
    fc.assert(
      fc.property(damage, (changes) => {
        const lines = (field: number) =>
          good.lines(field).map(({ line, samples }) => {
            const copy = Float32Array.from(samples);
            if (line === 9) for (const [index, value] of changes) copy[index] = value;
            return { line, samples: copy };
          });
        return exactShare(sliceSignal({ ...good, lines }, { mode: "auto" }), sent, 2) >= 30 / 31;
      }),
      { numRuns: 8 },
    );
  });
});
