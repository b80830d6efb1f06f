import { Circuit } from "@tv/sim";
import { encodeComposite, LINES_525, LINES_625, withFaults, type CompositeSignal, type DataLine } from "@tv/video";
import { describe, expect, it } from "vitest";
import { CompositeSlicer, guessLayout, sliceSignal } from "./index.js";
import { broadcast, compositeOf, essence, lineOf, randomFrom, samplesOf } from "./testing/signals.js";

const rate = 13.5e6;
const noise = (seconds: number) => Float32Array.from({ length: seconds * rate }, randomFrom(1));

describe.each([LINES_625, LINES_525])("composite video of $lines lines", (standard) => {
  const sent = broadcast(standard);
  const video = encodeComposite(sent, { rate });
  const samples = samplesOf(video, 0, 8 * standard.fieldSeconds);
  const lineSamples = standard.lineSeconds * rate;
  const fieldsOf = (fields: number[]) => fields.map((field) => essence(sent.dataLines(field)));

  function read(signal: CompositeSignal, fields: number[], follow = false) {
    const sliced = sliceSignal(signal, { follow });
    expect(sliced.standard).toBe(standard);
    return fields.map((field) => essence(sliced.dataLines(field)));
  }

  it("gives every service of every field, in whatever order the fields are asked for", () => {
    expect(read(compositeOf(samples, rate), [5, 0, 7, 1, 2])).toEqual(fieldsOf([5, 0, 7, 1, 2]));
    expect(sliceSignal(compositeOf(samples, rate)).fields).toBe(8);
  });

  it("may start anywhere, and keeps first fields even", () => {
    const from = (lines: number) => compositeOf(samples.subarray(Math.round(lines * lineSamples)), rate);
    expect(read(from(4.6), [0, 1])).toEqual(fieldsOf([0, 1]));
    expect(read(from(100.3), [0, 1, 2])).toEqual([[], ...fieldsOf([1, 2])]);
    expect(read(from(400.7), [0, 1])).toEqual(fieldsOf([2, 3]));
  });

  it("may have any level and offset, with noise", () => {
    const faulty = withFaults(compositeOf(samples, rate), { gain: 40, offset: -100, noise: 1 });
    expect(read(faulty, [0, 1, 2])).toEqual(fieldsOf([0, 1, 2]));
  });

  it("gives the lines before an end in mid-line", () => {
    const [lines] = read(
      compositeOf(samples.subarray(0, Math.round((standard.lines + 14.5) * lineSamples)), rate),
      [2],
    );
    expect(lines).toEqual(fieldsOf([2])[0].filter(({ line }) => line <= 14));
  });

  it("is found after a stretch of noise, whose fields are not locked", () => {
    const joined = new Float32Array(12 * standard.fieldSeconds * rate + samples.length);
    joined.set(noise(12 * standard.fieldSeconds));
    joined.set(samples, joined.length - samples.length);
    const sliced = sliceSignal(compositeOf(joined, rate));
    expect([3, 14].map((field) => sliced.locked(field))).toEqual([false, true]);
    expect(essence(sliced.dataLines(14))).toEqual(fieldsOf([2])[0]);
  });

  it("is followed across a cut, with no field lost", () => {
    const cut = Math.round((standard.lines + 60) * lineSamples);
    const spliced = samples.slice().copyWithin(cut, cut + Math.round(130.4 * lineSamples));
    expect(read(compositeOf(spliced, rate), [0, 1, 2, 3, 4, 5], true)).toEqual(fieldsOf([0, 1, 2, 3, 4, 5]));
  });

  it("keeps its line count when a tape's heads switch just before field sync", () => {
    const cut = Math.round((standard.lines - 6.5) * lineSamples);
    const switched = samples.slice().copyWithin(cut, cut + Math.round(6e-6 * rate));
    expect(read(compositeOf(switched, rate), [2, 3])).toEqual(fieldsOf([2, 3]));
  });

  it("is read only around the field interval", () => {
    let count = 0;
    const sliced = sliceSignal({
      depth: "composite",
      rate,
      length: Infinity,
      read: (start, into) => ((count += into.length), video.read(start, into)),
    });
    count = 0;
    expect(essence(sliced.dataLines(1001))).toEqual(fieldsOf([1001])[0]);
    expect(count).toBeLessThan(0.3 * standard.fieldSeconds * rate);
  });

  it("is sliced as it is pushed, and goes on identically from a snapshot", () => {
    const start = () => {
      const circuit = new Circuit();
      const lines: DataLine[] = [];
      const slicer = new CompositeSlicer({ rate, onData: (data) => lines.push(data) });
      circuit.keep("slicer", slicer.state);
      return { circuit, lines, slicer };
    };
    const [first, second] = [start(), start()];
    const half = Math.round((2 * standard.lines + 14.3) * lineSamples);
    for (let at = 0; at < half; at += 777) first.slicer.push(samples.subarray(at, Math.min(half, at + 777)));
    expect([first.slicer.locked, first.slicer.standard]).toEqual([true, standard]);
    second.circuit.restore(first.circuit.save());
    second.slicer.push(samples.subarray(half));
    expect(essence([...first.lines, ...second.lines])).toEqual(fieldsOf([1, 2, 3, 4, 5, 6, 7]).flat());
    second.slicer.push(noise(0.01));
    expect(second.slicer.locked).toBe(false);
  });

  it("shows its rate, type and standard", () => {
    const file = new Uint8Array(Int16Array.from(samples, (volts) => volts * 30_000).buffer);
    expect(guessLayout(file)).toMatchObject({ layout: "cvbs", lines: standard.lines, rate, sample: "s16" });
  });
});

describe("composite video", () => {
  it.each([
    ["noise", noise(0.1)],
    ["silence", new Float32Array(1e6)],
    ["not numbers", new Float32Array(1e6).fill(NaN)],
    ["nothing", new Float32Array(0)],
  ])("that is %s is never locked, and has the standard that it is told", (_, samples) => {
    const sliced = sliceSignal(compositeOf(samples, rate), { standard: LINES_525 });
    expect([sliced.standard, sliced.locked(0), sliced.locked(1), sliced.dataLines(2)]).toEqual([
      LINES_525,
      false,
      false,
      [],
    ]);
  });

  it("gives teletext on the picture's lines only when asked", () => {
    const data = lineOf("teletext", 0, 200);
    const video = encodeComposite(broadcast(), { rate });
    const samples = samplesOf(video, 0, 0.04);
    samples.set(
      samplesOf(encodeComposite({ ...broadcast(), dataLines: () => [{ ...data, line: 10 }] }), 9 * 64e-6, 64e-6),
      199 * 864,
    );
    const lastOf = (fullField: boolean) => sliceSignal(compositeOf(samples, rate), { fullField }).dataLines(0).at(-1);
    expect(lastOf(true)).toMatchObject(data);
    expect(lastOf(false)?.line).toBe(23);
  });
});
