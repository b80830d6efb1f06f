import { InputError } from "@tv/sim";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Saa55xxRom, readSaa55xxRom, writeSaa55xxRom } from "../index.js";
import { CC_MODE, Rig, words } from "../testing/rig.js";

const west = { basicSet: 0, nationalTable: 0, east: false };
const font = (label: string, top: string, height = 10) =>
  `[font 12x${height}]\n${label}\n${top}\n${"............\n".repeat(height - 1)}`;
const SMALL = `// A logo\n[shapes]\n01 U+E000\n[teletext set=0 language=1 west]\n41 Ω ж\n[captions]\n00 ☺\n${font("U+E000", "#.#.........")}`;

describe("the built-in ROM", () => {
  it("has a glyph in every matrix for every character but the space", () => {
    const rom = new Saa55xxRom();
    const labels = writeSaa55xxRom(rom).split("[font 12x10]")[1].split("[font")[0].split("\n");
    const characters = labels
      .filter((_, index) => index % 12 === 1)
      .flatMap((line) => line.split(/ +/).filter(Boolean))
      .map((label) => (label.length > 2 ? String.fromCodePoint(parseInt(label.slice(2), 16)) : label));
    expect(characters).toEqual(expect.arrayContaining([..."AßőΩЖ\ufe8d♪┼🔊"]));
    for (const matrix of [10, 13, 16] as const) {
      expect(characters.filter((character) => !rom.glyph(character, matrix).some(Boolean))).toEqual([" "]);
    }
  });
});

describe("a character ROM file", () => {
  it("changes what it names and keeps the rest", () => {
    const rig = new Rig({}, { rom: readSaa55xxRom(SMALL) }).put(0, "\x81ABC");
    expect([rig.look(0, 0, 4), rig.text()[0]]).toEqual(["wkwk", "\ue000ABC"]);
    expect(rig.set({ TXT20: 0x09 }).text()[0]).toBe("\ue000ΩжC");
    expect(rig.set({ TXT4: 0x20 }).text()[0]).toBe("\ue000ABC");
    expect(rig.set(CC_MODE).putWords(0, words("\0A")).text()).toEqual(["☺A"]);
  });

  it("puts a glyph of 13 lines at the top of its row", () => {
    const rom = readSaa55xxRom(font("A", "##..........", 13));
    expect(new Rig({ TXT21: 0x50 }, { rom }).put(0, "A").look(0, 0, 3)).toBe("wwk");
  });

  it("loses its last line in rows of 9 (19.5.2)", () => {
    const art = [..."#.#.#..#.#"].map((dot) => `${dot}..........#\n`).join("");
    const rig = new Rig({ TXT17: 0x08 }, { rom: readSaa55xxRom(`[font 12x10]\nA\n${art}`) }).put(0, "A");
    expect(rig.lookDown(0, 0, 9)).toBe("wkwkwkkwk");
  });

  it("reads the same as people really save it", () => {
    const untidy = `\ufeff\r\n${SMALL.replaceAll("U+E", "u+e").replace("shapes", "SHAPES").replaceAll("\n", "  \r\n\r\n")}`;
    const rom = readSaa55xxRom(new TextEncoder().encode(untidy));
    expect([rom.shapes[1], rom.glyph("\ue000", 10)[0]]).toEqual(["\ue000", 0xa00]);
  });

  it.each([
    ["", /at least one of/],
    [":020000040000FA", /^line 1: .*starts with/],
    ["[fonts]", /^line 1: expected \[font/],
    ["[font 8x8]", /12x10, 12x13 or 12x16/],
    ["[font 12x10]\n[font 12x10]", /^line 2: a second font/],
    [`\n\n${font("A", "##")}`, /^line 5: /],
    ["[teletext set=4]", /a condition is/],
    ["[shapes east]", /no conditions/],
    ["[teletext]\n7F a b", /^line 2: .*not 80/],
    ["[shapes]\nA", /two hexadecimal digits/],
    ["[captions]\n20 U+001B", /printable/],
    ["[shapes]\n".repeat(3000), /more than 2048 sections/],
    [" ".repeat(9e6), /at most 8 MB/],
  ])("is refused with the place and the cause (%#)", (text, message) => {
    expect(() => readSaa55xxRom(text)).toThrow(message);
  });

  it("is the same after writing and reading", () => {
    const glyph = fc.uint16Array({ minLength: 13, maxLength: 13, max: 0xfff });
    const character = fc.integer({ min: 0x3000, max: 0xd7ff }).map((code) => String.fromCodePoint(code));
    const property = fc.property(glyph, character, fc.integer({ min: 0x20, max: 0x7f }), (dots, own, code) => {
      const codes = [{ table: "teletext", east: false, language: 2, characters: new Map([[code, own]]) }] as const;
      const fonts = [{ width: 12, height: 13, glyph: (wanted: string) => (wanted === own ? dots : undefined) }];
      const text = writeSaa55xxRom(new Saa55xxRom({ codes, fonts }));
      const rom = readSaa55xxRom(text);
      expect([rom.teletext(west, 2)[code], rom.glyph(own, 13).slice(1, 14)]).toEqual([own, dots]);
      expect(writeSaa55xxRom(rom) === text).toBe(true);
    });
    fc.assert(property, { numRuns: 3 });
  });

  it("gives a ROM or an InputError whatever its bytes are", () => {
    const clean = new TextEncoder().encode(SMALL);
    const edits = fc.array(fc.tuple(fc.nat(clean.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.property(edits, (changes) => {
      const file = clean.slice();
      for (const [offset, value] of changes) file[offset] = value;
      let outcome: unknown;
      try {
        outcome = readSaa55xxRom(file);
      } catch (error) {
        outcome = error;
      }
      expect(outcome instanceof Saa55xxRom || outcome instanceof InputError).toBe(true);
    });
    fc.assert(property, { numRuns: 500 });
  });
});
