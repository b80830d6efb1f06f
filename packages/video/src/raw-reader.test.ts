import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readRaw, tbcComposite, type RawOptions } from "./index.js";
import { pipeOf, samplesOf, survivesMutation } from "./testing/bytes.js";

const bytesOf = (samples: ArrayBufferView) => new Uint8Array(samples.buffer);

/** Each line is filled with its place in the file. */
const numberedLines = (lines: number, length: number) => new Uint8Array(lines * length).map((_, at) => at / length);

describe("line recordings", () => {
  it.each([
    ["bt8x8", 625, 2048, 2048, 16, 7, 320],
    ["bt8x8", 525, 2048, 1600, 16, 10, 273],
    ["cx88", 625, 2048, 2048, 18, 6, 319],
    ["cx88", 525, 2048, 2048, 12, 10, 273],
    ["saa7131", 625, 1440, 1440, 16, 7, 320],
    ["saa7134", 625, 2048, 2048, 17, 7, 319],
  ] as const)("numbers the lines of %s for %i lines", (layout, lines, stored, valid, count, first, second) => {
    const recording = readRaw(numberedLines(4 * count, stored), { layout, lines });
    const [top] = recording.lines(3);
    expect([top.line, top.samples[0], top.samples.length]).toEqual([second, 3 * count, valid]);
    expect([recording.fields, recording.lines(2)[0].line, recording.lines(4).length]).toEqual([4, first, 0]);
  });

  it("gives the lines before an end in mid-line, also from a pipe", () => {
    const recording = readRaw(pipeOf(numberedLines(20, 2048).subarray(0, -1)), { layout: "bt8x8" });
    expect([recording.fields, recording.lines(1).length, recording.fields]).toEqual([Infinity, 3, 2]);
  });

  it("hides the frame counter of bt8x8", () => {
    const file = numberedLines(32, 2048).fill(255, -4);
    expect([...readRaw(file, { layout: "bt8x8" }).lines(1)[15].samples.subarray(-5)]).toEqual([31, 31, 31, 31, 31]);
  });
});

describe("TBC", () => {
  const FIELD = 910 * 263;
  const json = (...firsts: boolean[]) => JSON.stringify({ fields: firsts.map((isFirstField) => ({ isFirstField })) });
  const file = bytesOf(
    new Uint16Array(3 * FIELD)
      .fill(0x0400)
      .fill(0xc800, FIELD)
      .fill(0x3c00, 2 * FIELD),
  );

  it("knows 525 lines by the size, and drops the padding of second fields", () => {
    const tbc = readRaw(file, { layout: "tbc" });
    expect([tbc.standard.lines, tbc.lines(0).length, tbc.lines(1).length, tbc.lines(1)[20].line]).toEqual([
      525, 263, 262, 284,
    ]);
  });

  it("leaves a gap wherever a field is of the wrong kind", () => {
    const tbc = readRaw(file, { layout: "tbc", tbcJson: json(false, true, true) });
    const levels = [0, 1, 2, 3, 4].map((field) => tbc.lines(field).at(0)?.samples[0]);
    expect([tbc.fields, ...levels]).toEqual([5, undefined, 0x0400, 0xc800, undefined, 0x3c00]);
  });

  it("joins its fields into composite video in volts", () => {
    const composite = tbcComposite(readRaw(file, { layout: "tbc" }));
    const ire = (start: number) => Array.from(samplesOf(composite, start, 2), (volts) => Math.round(140 * volts));
    expect([ire(FIELD - 1), ire(525 * 910 - 1), ire(composite.length - 1)]).toEqual([[-40, 100], [100, 0], [0]]);
    expect(composite.length).toBe((525 + 263) * 910);
  });

  it("survives any damage to its metadata", () => {
    survivesMutation(Buffer.from(json(true, false)), (tbcJson) => readRaw(file, { layout: "tbc", tbcJson }).lines(1));
  });
});

describe("streams", () => {
  it.each([
    ["u8", Uint8Array.of(0, 128, 192)],
    ["s16", Int16Array.of(-32768, 0, 16384)],
    ["u16", Uint16Array.of(0, 32768, 49152)],
    ["f32", Float32Array.of(-1, NaN, 0.5)],
  ] as const)("scales %s to ±1", (sample, samples) => {
    expect([...samplesOf(readRaw(bytesOf(samples), { layout: "cvbs", sample }), 0, 9)]).toEqual([-1, 0, 0.5]);
  });

  it("counts IQ in pairs", () => {
    const iq = readRaw(bytesOf(Int16Array.of(0, 0, 16384, -16384, 1)), { layout: "iq" });
    const into = new Float32Array(6);
    expect([iq.length, iq.read(1, into), into[0], into[1]]).toEqual([2, 1, 0.5, -0.5]);
  });

  it("reads any stretch of a long pipe", () => {
    const samples = new Int16Array(150_000).map((_, at) => at);
    fc.assert(
      fc.property(fc.nat(160_000), fc.nat(160_000), (start, length) => {
        const read = samplesOf(readRaw(pipeOf(bytesOf(samples)), { layout: "cvbs" }), start, length);
        expect(read.length).toBe(samples.subarray(start, start + length).length);
        expect(read.every((level, at) => level * 32768 === samples[start + at])).toBe(true);
      }),
      { numRuns: 20 },
    );
  });

  it.each([
    [{ layout: "toString" }, "the layout must be one of bt8x8, cx88"],
    [{ layout: "cvbs", rate: 13.5 }, "the sample rate must be from 1000000 to 200000000 Hz, not 13.5"],
    [{ layout: "cvbs", sample: "s8" }, "the sample type must be one of u8, s16, u16, f32, not s8"],
    [{ layout: "tbc", lines: 405 }, "the number of lines must be one of 525, 625, not 405"],
  ])("refuses %j", (options, message) => {
    expect(() => readRaw(new Uint8Array(0), options as RawOptions)).toThrow(message);
  });
});
