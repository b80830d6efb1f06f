import fc from "fast-check";
import { decode } from "fast-png";
import { inflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { rgb } from "./picture.js";
import { writePng } from "./png.js";

const COLOURS = [rgb(0, 0, 0), rgb(255, 255, 0), rgb(200, 143, 144), rgb(1, 2, 3)];

test("a flat PNG of any runs of colour has the same pixels for zlib and fast-png", () => {
  const runs = fc.array(fc.tuple(fc.constantFrom(...COLOURS), fc.constantFrom(1, 1, 2, 5, 86, 300)), {
    minLength: 1,
    maxLength: 60,
    size: "max",
  });
  const property = fc.property(
    runs,
    fc.constantFrom(1, 2, 87, 400, 11_000),
    fc.integer({ min: 1, max: 4 }),
    (pieces, width, height) => {
      const pattern = pieces.flatMap(([colour, count]) => Array(count).fill(colour));
      const pixels = new Uint32Array(width * height).map((_, at) => pattern[at % pattern.length]);
      const file = writePng({ width, height, pixels }, { flat: true });
      // zlib checks the Adler sum, which fast-png does not.
      expect(inflateSync(file.subarray(41, -16)).length).toBe((3 * width + 1) * height);
      const { data } = decode(file, { checkCrc: true });
      expect(pixels.findIndex((pixel, at) => pixel !== rgb(data[3 * at], data[3 * at + 1], data[3 * at + 2]))).toBe(-1);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});
