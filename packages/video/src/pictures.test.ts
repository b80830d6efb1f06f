import { describe, expect, it } from "vitest";
import {
  colourBars,
  createPicture,
  LINES_525,
  LINES_625,
  resize,
  rgb,
  squarePixels,
  stillSignal,
  testCard,
  wavHeader,
  wavSamples,
} from "./index.js";
import { levelsOf } from "./testing/bytes.js";

function greys(width: number, level: (x: number) => number) {
  return { width, height: 1, pixels: Uint32Array.from({ length: width }, (_, x) => rgb(level(x), level(x), level(x))) };
}

describe("pictures", () => {
  it("hold a canvas's bytes, and start black", () => {
    expect([...new Uint8Array(Uint32Array.of(rgb(1, 2, 3)).buffer)]).toEqual([1, 2, 3, 255]);
    expect([...createPicture(2, 1).pixels]).toEqual([rgb(0, 0, 0), rgb(0, 0, 0)]);
  });

  it("of colour bars run from white to black at 75%", () => {
    const { pixels } = colourBars(LINES_525);
    const bars = Array.from({ length: 8 }, (_, bar) => levelsOf(pixels[479 * 640 + 80 * bar]).join());
    expect(bars.join(" ")).toBe("255,255,255 191,191,0 0,191,191 0,191,0 191,0,191 191,0,0 0,0,191 0,0,0");
  });

  it.each([LINES_625, LINES_525])("of the test card have a white cross at the centre for $lines lines", (standard) => {
    const { width, height, pixels } = testCard(standard);
    const at = (x: number, y: number) => levelsOf(pixels[(height / 2 + y) * width + width / 2 + x])[0];
    expect([width / height, height]).toEqual([4 / 3, 2 * standard.activeLines]);
    expect([at(0, 9), at(-1, -9), at(9, 0), at(9, 9), at(-9, -9)]).toEqual([255, 255, 255, 0, 0]);
  });

  it("of a still are one object", () => {
    const still = stillSignal(LINES_525);
    expect(still.picture(0) === still.picture(99)).toBe(true);
  });
});

describe("scaling", () => {
  it("gives every stroke of 12 MHz text the same light", () => {
    const { pixels, width, height } = squarePixels(
      greys(624, (x) => (x % 6 === 3 ? 255 : 0)),
      LINES_625,
    );
    expect([width, height]).toEqual([768, 576]);
    const row = pixels.subarray(0, 768);
    const strokes = Array.from(row, (pixel) => pixel & 255)
      .join()
      .split(/(?:^|,)0(?=,|$)/)
      .filter(Boolean);
    expect(strokes).toHaveLength(104);
    for (const stroke of strokes) {
      expect(stroke.split(",").reduce((light, level) => light + (Number(level) / 255) ** 2, 0)).toBeCloseTo(
        768 / 624,
        1,
      );
    }
  });

  it("averages detail away when shrinking", () => {
    const { pixels } = resize(
      greys(400, (x) => (x % 2) * 200),
      50,
      3,
    );
    expect(levelsOf(pixels[75])).toEqual([100, 100, 100]);
  });

  it("keeps a ramp straight when enlarging", () => {
    const { pixels } = resize(
      greys(8, (x) => 32 * x),
      16,
      1,
    );
    expect(Array.from(pixels.subarray(4, 8), (pixel) => pixel & 255)).toEqual([56, 72, 88, 104]);
  });
});

describe("WAV", () => {
  it("has the canonical header", () => {
    expect(Buffer.from(wavHeader({ rate: 44_100, channels: 2, length: 512 })).toString("hex")).toBe(
      "524946462408000057415645666d7420100000000100020044ac000010b10200040010006461746100080000",
    );
  });

  it("clips loud samples", () => {
    expect([...new Int16Array(wavSamples(Float32Array.of(2, -2, 0.5)).buffer)]).toEqual([32767, -32767, 16384]);
  });
});
