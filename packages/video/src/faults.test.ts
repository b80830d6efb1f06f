import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readRaw, withFaults, type Faults } from "./index.js";
import { distance, samplesOf } from "./testing/bytes.js";

const RATE = 20e6;
const LENGTH = 50_000;

function through(faults: Faults, level: (seconds: number) => number) {
  const samples = Float32Array.from({ length: LENGTH }, (_, at) => level(at / RATE));
  return withFaults(readRaw(new Uint8Array(samples.buffer), { layout: "cvbs", sample: "f32", rate: RATE }), faults);
}

const tone = (hz: number) => (seconds: number) => Math.sin(2 * Math.PI * hz * seconds);
const rms = (samples: ArrayLike<number>) =>
  Math.sqrt(Array.from(samples).reduce((sum, level) => sum + level ** 2, 0) / samples.length);
const EVERY_FAULT = {
  delaySeconds: 1e-6,
  jitterSeconds: 2e-7,
  speedError: 0.01,
  echo: { gain: 0.3, seconds: -1e-6 },
  lowPassHz: 2e6,
  noise: 0.1,
};

describe("channel faults", () => {
  it("add white Gaussian noise of the stated RMS, different for each seed", () => {
    const [one, other] = [1, 2].map((seed) =>
      samplesOf(
        through({ noise: 2, seed }, () => 0),
        0,
        LENGTH,
      ),
    );
    expect(rms(one)).toBeCloseTo(2, 1);
    expect(one.filter((level) => level > 4).length / LENGTH).toBeCloseTo(0.0228, 2);
    expect(rms(one.map((level, at) => level - other[at]))).toBeCloseTo(2 * Math.SQRT2, 1);
    expect(rms(one.subarray(1).map((level, at) => level - one[at]))).toBeCloseTo(2 * Math.SQRT2, 1);
  });

  it("add an echo, then change the level", () => {
    const signal = through({ echo: { gain: -0.5, seconds: 100e-9 }, gain: 2, offset: 3 }, (seconds) =>
      Number(seconds === 0),
    );
    expect([...samplesOf(signal, 0, 4)]).toEqual([5, 3, 2, 3]);
  });

  it("are 3 dB down at the low-pass frequency", () => {
    expect(rms(samplesOf(through({ lowPassHz: 2e6 }, tone(2e6)), 100, 1000))).toBeCloseTo(0.5, 2);
  });

  it("delay by a fraction of a sample, and run fast", () => {
    const signal = through({ delaySeconds: 70e-9, speedError: 0.01 }, tone(3e6));
    const expected = samplesOf(
      through({}, (seconds) => tone(3e6)(1.01 * seconds - 70e-9)),
      100,
      1000,
    );
    expect(distance(samplesOf(signal, 100, 1000), expected)).toBeLessThan(0.02);
    expect([signal.length, samplesOf(signal, 49_500, 100).length]).toEqual([49_504, 4]);
  });

  it("give the same samples however they are read", () => {
    const signal = through(EVERY_FAULT, tone(1e6));
    const whole = samplesOf(signal, 0, LENGTH);
    fc.assert(
      fc.property(
        fc.nat(LENGTH),
        (start) => distance(samplesOf(signal, start, 99), whole.subarray(start, start + 99)) === 0,
      ),
    );
  });

  it("move each line of a recording by its own jitter, the same at every reading", () => {
    const ramps = new Uint8Array(16 * 16 * 2048).map((_, at) => at % 256);
    const recording = withFaults(readRaw(ramps, { layout: "bt8x8", rate: RATE }), { jitterSeconds: 10 / RATE });
    const shifts = (field: number) => recording.lines(field).map(({ samples }) => samples[128] - 128);
    const all = Array.from({ length: 16 }, (_, field) => shifts(field));
    expect(rms(all.flat()) / 10).toBeCloseTo(1, 0);
    expect(new Set(all.flat()).size).toBeGreaterThan(200);
    expect(shifts(3)).toEqual(all[3]);
  });

  it("are refused past their limits", () => {
    expect(() => through({ lowPassHz: 2 }, () => 0)).toThrow("the low-pass frequency in Hz must be from 100000");
    expect(() => through({ noise: NaN }, () => 0)).toThrow("noise");
  });
});
