import { InputError } from "@tv/sim";
import {
  DATA_SERVICES,
  encodeDataLines,
  LINES_525,
  stillSignal,
  withFaults,
  type Faults,
  type Service,
} from "@tv/video";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LineSlicer } from "./index.js";
import { lineOf, randomFrom } from "./testing/signals.js";

const SERVICES = Object.keys(DATA_SERVICES) as Service[];

function sent(service: Service, rate: number, faults: Faults = {}, field = 0) {
  const { standard, firstLine } = DATA_SERVICES[service];
  const data = lineOf(service, field, firstLine);
  const recording = encodeDataLines({ ...stillSignal(standard), dataLines: () => [data] }, { rate });
  return { data, samples: Float32Array.from(withFaults(recording, { seed: field, ...faults }).lines(0)[0].samples) };
}

describe.each(SERVICES)("the plain slicer of %s", (service) => {
  it("reads a line at any rate, delay, level and offset", () => {
    const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(
        between(12e6, 60e6),
        between(-1.5e-6, 0.4e-6),
        between(0.01, 9000),
        between(-9, 9),
        (rate, delaySeconds, gain, offset) => {
          const { data, samples } = sent(service, rate, { delaySeconds, gain, offset: offset * gain });
          const read = new LineSlicer({ service, rate }).slice(samples, data.line);
          expect(read).toMatchObject(data);
          expect(read?.confidence).toBeGreaterThan(0.7);
        },
      ),
      { numRuns: 30 },
    );
  });

  it.each([0.998, 1.002])("follows a bit clock that runs at %s of its rate", (speed) => {
    const { data, samples } = sent(service, 16e6 * speed);
    expect(new LineSlicer({ service, rate: 16e6 }).slice(samples, data.line)).toMatchObject(data);
  });

  it("takes no other service for its own", () => {
    const slicer = new LineSlicer({ service, rate: 16e6 });
    for (const other of SERVICES.filter((each) => each !== service)) {
      for (let field = 0; field < 10; field++)
        expect(slicer.slice(sent(other, 16e6, {}, field).samples, 16)).toBeUndefined();
    }
  });

  it("gives nothing for any other numbers", () => {
    const slicer = new LineSlicer({ service, rate: 13.5e6 });
    fc.assert(
      fc.property(
        fc.float32Array({ maxLength: 1200, size: "max" }),
        (samples) => slicer.slice(samples, 7) === undefined,
      ),
      { numRuns: 40 },
    );
    expect(slicer.slice(new Uint8Array(100_000), 7)).toBeUndefined();
  });
});

describe("the plain slicer", () => {
  it("gives as confidence the chance that a packet is exact", () => {
    const slicer = new LineSlicer({ service: "teletext", rate: 27e6 });
    const lines = Array.from({ length: 200 }, (_, seed) => {
      const { samples, data } = sent("teletext", 27e6, { noise: 0.085, seed });
      const read = slicer.slice(samples, 7);
      return read ? { confidence: read.confidence ?? 0, isExact: read.bytes.join() === data.bytes.join() } : [];
    }).flat();
    const [sure, unsure] = [true, false].map((side) => lines.filter(({ confidence }) => confidence > 0.9 === side));
    expect(Math.min(sure.length, unsure.length)).toBeGreaterThan(20);
    expect(sure.filter(({ isExact }) => isExact).length / sure.length).toBeGreaterThan(0.95);
    expect(unsure.filter(({ isExact }) => isExact).length / unsure.length).toBeLessThan(0.3);
  });

  it("marks a biphase bit whose halves are alike", () => {
    const { samples } = sent("vps", 20e6);
    // The first data bit follows 32 elements of 200 ns from 12.5 µs, and the samples start at 8 µs.
    const first = Math.round((12.5 + 6.4 - 8) * 20);
    samples.fill(0.5, first, first + 8);
    const read = new LineSlicer({ service: "vps", rate: 20e6 }).slice(samples, 16);
    expect([...(read?.errors ?? [])]).toEqual([0x80, ...Array<number>(12).fill(0)]);
  });

  it("shows a scope where it sampled, against what, and what it decided", () => {
    const { data, samples } = sent("teletext", 27.75e6);
    const { positions, thresholds, decisions, firstDataElement } = new LineSlicer({
      service: "teletext",
      rate: 27.75e6,
    }).trace(samples)!;
    const bits = [...data.bytes].flatMap((byte) => Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1));
    expect([...decisions.subarray(firstDataElement - 8)]).toEqual([1, 1, 1, 0, 0, 1, 0, 0, ...bits]);
    // Bit 12 of the run-in is at 12 µs, four samples a bit; the data swing is 66% of 0.7 V.
    expect(positions[firstDataElement]).toBeCloseTo((12 - 8) * 27.75 + 12 * 4, 0);
    expect(thresholds[firstDataElement]).toBeCloseTo(0.231, 1);
  });

  it("refuses an impossible rate", () => {
    expect(() => new LineSlicer({ service: "wss", rate: NaN })).toThrow(InputError);
  });
});

describe("the caption slicer, at the limits of the P8xCx70 data sheet's section 23", () => {
  const rate = 13.5e6;
  const bitSamples = Math.round((rate * LINES_525.lineSeconds) / 32);

  function exactLines(faults: Faults, interference: number) {
    const slicer = new LineSlicer({ service: "caption", rate });
    const random = randomFrom(1);
    return Array.from({ length: 300 }, (_, field) => {
      const { data, samples } = sent("caption", rate, faults, field);
      // Stations that share a channel are offset by 10 or 20 kHz.
      const [hz, phase] = [field % 2 ? 10e3 : 20e3, random()];
      const beaten = samples.map(
        (level, index) => level + (interference / 2) * Math.sin(2 * Math.PI * ((hz * index) / rate + phase)),
      );
      return slicer.slice(beaten, 21)?.bytes.join() === data.bytes.join();
    }).filter(Boolean).length;
  }

  // An echo of 0.29 a bit later leaves (1 - 0.29) / (1 + 0.29) of the eye.
  const closedEye = { echo: { gain: 0.29, seconds: bitSamples / rate }, gain: 1 / 1.29 };

  it("reads through 60 mV RMS of white noise", () => expect(exactLines({ noise: 0.06 }, 0)).toBe(300));
  it("reads through 100 mV of co-channel interference", () => expect(exactLines({}, 0.1)).toBe(300));
  it("reads an eye of 55%", () => expect(exactLines(closedEye, 0)).toBe(300));
  it("reads nearly all lines with all three at once", () => {
    expect(exactLines({ ...closedEye, noise: 0.06 }, 0.1)).toBeGreaterThan(290);
  });
});

it("reads teletext from bytes just as from the same levels in floats, whatever line came before", () => {
  const rate = 35_468_950;
  const slicer = new LineSlicer({ service: "teletext", rate });
  let read = 0;
  for (let field = 0; field < 200; field++) {
    const { samples } = sent("teletext", rate, { noise: (field % 5) * 0.03 }, field);
    const [low, high] = [Math.min(...samples), Math.max(...samples)];
    const bytes = Uint8Array.from(samples, (level) => (255 * (level - low)) / (high - low));
    const fromBytes = slicer.slice(bytes, 7);
    expect(fromBytes).toEqual(slicer.slice(Float32Array.from(bytes), 7));
    if (fromBytes) read++;
  }
  expect(read).toBeGreaterThan(100);
});
