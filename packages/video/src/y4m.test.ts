import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LINES_525, LINES_625, readY4m, y4mFrame, y4mHeader, type Y4mSignal } from "./index.js";
import { distance, levelsOf, pipeOf, smallPictures, survivesMutation } from "./testing/bytes.js";

const y4m = (header: string, ...frames: number[][]) =>
  Buffer.concat([
    Buffer.from(`YUV4MPEG2 ${header}\n`),
    ...frames.flatMap((frame) => [Buffer.from("FRAME\n"), Buffer.from(frame)]),
  ]);

/** One pixel whose level is the number of its frame. */
const counting = (rate: string, frames: number) =>
  y4m(`W1 H1 F${rate} Cmono XCOLORRANGE=FULL`, ...Array.from({ length: frames }, (_, frame) => [frame]));
const shown = (film: Y4mSignal, fields: number[]) => fields.map((field) => film.picture(field).pixels[0] & 255);

describe("Y4M", () => {
  it("reads back what it writes, to within rounding", () => {
    fc.assert(
      fc.property(smallPictures, (picture) => {
        const { pixels } = readY4m(Buffer.concat([y4mHeader(LINES_625, picture), y4mFrame(picture)])).picture(0);
        expect(distance(new Uint8Array(pixels.buffer), new Uint8Array(picture.pixels.buffer))).toBeLessThanOrEqual(2);
      }),
    );
  });

  it("gives each colour BT.601's nearest levels, in a picture of any size", () => {
    const pixels = Uint32Array.from({ length: 10_007 }, (_, index) => Math.imul(index, 0x9e3779b1));
    const bytes = y4mFrame({ width: pixels.length, height: 1, pixels }).subarray("FRAME\n".length);
    const errors = [...pixels].flatMap((pixel, index) => {
      const [red, green, blue] = [0, 8, 16].map((shift) => ((pixel >> shift) & 255) / 255);
      const y = 0.299 * red + 0.587 * green + 0.114 * blue;
      const levels = [16 + 219 * y, 128 + (224 * (blue - y)) / 1.772, 128 + (224 * (red - y)) / 1.402];
      return levels.map((level, plane) => Math.abs(level - bytes[plane * pixels.length + index]));
    });
    expect(Math.max(...errors)).toBeLessThan(0.5001);
  });

  it("states the frame rate, and the pixel shape that makes 4:3", () => {
    expect(Buffer.from(y4mHeader(LINES_525, { width: 704, height: 480 })).toString()).toContain(
      "F30000:1001 Ip A10:11 ",
    );
  });

  it("reads BT.601's red from 4:2:0 of an odd size", () => {
    const { pixels } = readY4m(y4m("W3 H1 F25:1", [16, 16, 81, 128, 90, 128, 240])).picture(0);
    expect(distance([...pixels].flatMap(levelsOf), [0, 0, 0, 0, 0, 0, 255, 0, 0])).toBeLessThanOrEqual(1);
  });

  it("repeats and drops frames to suit the standard", () => {
    const film = readY4m(counting("24000:1001", 8));
    expect([film.standard.lines, film.fields]).toEqual([525, 20]);
    expect(shown(film, [0, 1, 2, 4, 6, 8, 10])).toEqual([0, 0, 0, 1, 2, 3, 4]);
    expect(shown(readY4m(counting("50:1", 8)), [6, 2, 3, 0])).toEqual([6, 2, 2, 0]);
    expect(shown(readY4m(counting("30:1", 8), { lines: 625 }), [10])).toEqual([6]);
  });

  it("loops a file, and holds the last frame of a pipe", () => {
    expect(shown(readY4m(counting("25:1", 3)), [4, 6, 8])).toEqual([2, 0, 1]);
    const piped = readY4m(pipeOf(counting("25:1", 200)));
    expect([piped.fields, ...shown(piped, [398, 400, 402]), piped.fields]).toEqual([Infinity, 199, 199, 199, 400]);
  });

  it("says what is wrong with a bad file", () => {
    expect(() => readY4m(y4m("W99999 H1 F25:1"))).toThrow("out of range");
    expect(() => readY4m(y4m("W1 H1 F25:0"))).toThrow("frame rate");
    expect(() => readY4m(y4m("W1 H1 F25:1 C440"))).toThrow("colour layout");
    expect(() => readY4m(y4m("W2 H2 F25:1", [1, 2]))).toThrow("no whole frame");
    expect(() => readY4m(y4m("W1 H1 F25:1 Cmono", [1, 2], [3])).picture(2)).toThrow(
      "byte 35: a Y4M frame should start here",
    );
  });

  it("survives any damage", () => survivesMutation(counting("25:1", 4), (file) => shown(readY4m(file), [0, 5, 99])));
});
