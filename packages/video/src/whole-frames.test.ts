import { describe, expect, it } from "vitest";
import { readRaw, wholeFrames } from "./index.js";

/** Lines of some length, with a sync pulse and a ramp, that start 100 samples into one. */
function lines(samplesALine: number, length: number) {
  return Float32Array.from({ length }, (_, index) => {
    const phase = ((index + 100) / samplesALine) % 1;
    return phase < 0.07 ? -0.3 : 0.7 * phase;
  });
}

const open = (numbers: Float32Array, layout: "cvbs" | "iq") => {
  const [bytes, options] = [new Uint8Array(numbers.buffer), { rate: 4e6, sample: "f32" } as const];
  return layout === "iq" ? readRaw(bytes, { ...options, layout }) : readRaw(bytes, { ...options, layout });
};

describe("wholeFrames", () => {
  it.each([
    ["625 lines", 256, 400_000, 320_000],
    ["625 lines that are whole frames", 256, 320_000, 320_000],
    ["525 lines", 4e6 / 15_734.266, 380_000, 266_933],
    ["525 lines of whole samples", 254, 380_000, 266_700],
    ["less than a frame", 256, 100_000, 100_000],
  ])("leaves whole frames of %s", (_, samplesALine, length, kept) => {
    const signal = wholeFrames(open(lines(samplesALine, length), "cvbs"));
    expect(signal.length).toBe(kept);
    expect(signal.read(kept - 10, new Float32Array(20))).toBe(10);
  });

  it("finds the frames of IQ whose carrier is off 0 Hz", () => {
    const video = lines(256, 400_000);
    const pairs = new Float32Array(2 * video.length).map(
      (_, index) => (0.8 - video[index >> 1]) * (index % 2 ? Math.sin : Math.cos)(0.0123 * (index >> 1)),
    );
    const signal = wholeFrames(open(pairs, "iq"));
    expect(signal.length).toBe(320_000);
    expect(signal.read(319_990, new Float32Array(40))).toBe(10);
  });
});
