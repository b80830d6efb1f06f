import { InputError } from "@tv/sim";
import { describe, expect, it } from "vitest";
import { dotsOfSaa55xxRom, readSaa55xxRom, SAA55XX_DOTS, saa55xxRomOfDots } from "../index.js";

/** The space comes first. This one has a dot at the top left of the 13-line matrix, and one at its bottom right. */
const MARKED_SPACE = `[font 12x13]\nU+0020\n#...........\n${"............\n".repeat(11)}...........#\n`;
const MARKED_DOTS = new Uint16Array(39).fill(0x800, 10, 11).fill(0x001, 22, 23);

describe("a ROM as dots", () => {
  it("has a character's three matrices one below another", () => {
    expect(SAA55XX_DOTS).toEqual({ width: 12, height: 39 });
    expect(dotsOfSaa55xxRom(readSaa55xxRom(MARKED_SPACE))[0]).toEqual(MARKED_DOTS);
  });

  it("gives back every dot that it was made from", () => {
    const dots = dotsOfSaa55xxRom().map((lines, index) => lines.map((_, line) => (index * 41 + line * 977) & 0xfff));
    expect(dotsOfSaa55xxRom(saa55xxRomOfDots(dots))).toEqual(dots);
  });

  it("keeps the built-in characters past the last one given", () => {
    expect(dotsOfSaa55xxRom(saa55xxRomOfDots([MARKED_DOTS]))).toEqual([MARKED_DOTS, ...dotsOfSaa55xxRom().slice(1)]);
  });

  it.each(["[shapes]\n01 A", "[captions]\n00 A", "[teletext]\n41 B"])("refuses the changed codes of %j", (file) => {
    expect(() => dotsOfSaa55xxRom(readSaa55xxRom(file))).toThrow(InputError);
  });
});
