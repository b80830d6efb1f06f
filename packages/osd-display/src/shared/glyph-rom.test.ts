import { InputError } from "@tv/sim";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as osd from "../index.js";

describe.each([
  ["P8xCx70", osd.P8XCX70_ROM, osd.readP8xCx70Rom, osd.writeP8xCx70Rom],
  ["83C055", osd.MTV83C055_ROM, osd.readMtv83c055Rom, osd.writeMtv83c055Rom],
  ["SAA5155", osd.SAA5155_ROM, osd.readSaa5155Rom, osd.writeSaa5155Rom],
])("the %s's character ROM", (_, { size, width, height }, read, write) => {
  it("holds the glyphs that are given, and the built-in ones after them", () => {
    const builtIn = read(write());
    const glyph = fc.uint16Array({ minLength: height, maxLength: height, max: 2 ** width - 1 });
    const property = fc.property(fc.array(glyph), (glyphs) => {
      expect(read(write(glyphs))).toEqual([...glyphs, ...builtIn.slice(glyphs.length)]);
    });
    fc.assert(property, { seed: 1, numRuns: 10 });
  });

  it("refuses an image of another size", () => expect(() => read(new Uint8Array(size + 1))).toThrow(InputError));
});
