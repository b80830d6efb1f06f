import fc from "fast-check";
import { deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readPng, writePng } from "./png.js";
import { levelsOf, smallPictures, survivesMutation } from "./testing/bytes.js";

const word = (value: number) => [value >>> 24, value >>> 16, value >>> 8, value];
const chunk = (type: string, body: Iterable<number>) => [
  ...word([...body].length),
  ...Buffer.from(type),
  ...body,
  ...word(0),
];

function png([width, height, depth, type, interlaced = 0]: number[], rows: ArrayLike<number>, ...more: number[][]) {
  const header = chunk("IHDR", [...word(width), ...word(height), depth, type, 0, 0, interlaced]);
  const pixels = chunk("IDAT", deflateSync(Uint8Array.from(rows)));
  return Uint8Array.from([
    ...Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    ...header,
    ...more.flat(),
    ...pixels,
    ...chunk("IEND", []),
  ]);
}

const reds = (file: Uint8Array) => Array.from(readPng(file).pixels, (pixel) => levelsOf(pixel)[0]);

describe("PNG", () => {
  it("reads back what it writes", () => {
    fc.assert(fc.property(smallPictures, (picture) => void expect(readPng(writePng(picture))).toEqual(picture)));
  });

  it("reads 2-bit grey, also interlaced", () => {
    expect(reds(png([2, 2, 2, 0], [0, 0b0001_0000, 0, 0b1011_0000]))).toEqual([0, 85, 170, 255]);
    expect(reds(png([2, 2, 2, 0, 1], [0, 0, 0, 0b0100_0000, 0, 0b1011_0000]))).toEqual([0, 85, 170, 255]);
  });

  it("undoes each filter", () => {
    expect(reds(png([2, 4, 8, 0], [1, 10, 5, 2, 1, 1, 3, 1, 1, 4, 1, 1]))).toEqual([10, 15, 11, 16, 6, 12, 7, 13]);
  });

  it("shows black through every kind of transparency", () => {
    expect(reds(png([1, 1, 8, 6], [0, 200, 0, 0, 51]))).toEqual([40]);
    expect(reds(png([1, 1, 16, 4], [0, 255, 255, 51, 51]))).toEqual([51]);
    expect(reds(png([2, 1, 8, 2], [0, 9, 8, 7, 9, 8, 6], chunk("tRNS", [0, 9, 0, 8, 0, 7])))).toEqual([0, 9]);
    expect(reds(png([2, 1, 4, 3], [0, 0x01], chunk("PLTE", [200, 0, 0, 90, 0, 0]), chunk("tRNS", [51])))).toEqual([
      40, 90,
    ]);
  });

  it("says what is wrong with a bad file", () => {
    expect(() => readPng(new Uint8Array(3))).toThrow("not a PNG file");
    expect(() => readPng(png([16_000, 16_000, 8, 0], []))).toThrow("16000 x 16000 is out of range");
    expect(() => readPng(png([2, 2, 8, 0], [0, 1, 2]))).toThrow("damaged or missing");
    expect(() => readPng(png([1, 1, 8, 0], [0, 1]).subarray(0, 45))).toThrow("byte 33: the PNG file is cut short");
  });

  it("survives any damage", () =>
    survivesMutation(png([3, 2, 8, 3], [1, 0, 1, 0, 4, 1, 0, 1], chunk("PLTE", [1, 2, 3, 4, 5, 6])), readPng));
});
