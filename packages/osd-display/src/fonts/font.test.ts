import { InputError } from "@tv/sim";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFont } from "./font.js";

const ART = "\nAΑ  U+0020 U+1FBA0\n#.. ...    ###\n.## ...    ..#\n";

test("a row's leftmost dot is the highest of its bits", () => {
  expect(parseFont(ART, 3, 2).glyph("A")).toEqual(Uint16Array.of(0b100, 0b011));
});

test("a label names several characters, as themselves or by code point", () => {
  const font = parseFont(ART, 3, 2);
  expect(font.glyph("Α")).toEqual(font.glyph("A"));
  expect(font.glyph(" ")).toEqual(Uint16Array.of(0, 0));
  expect(font.glyph("\u{1fba0}")).toEqual(Uint16Array.of(0b111, 0b001));
  expect(font.glyph("U")).toBeUndefined();
});

test("carriage returns, indents and blank lines make no difference", () => {
  expect(parseFont(ART.replaceAll("\n", " \r\n\r\n  "), 3, 2).glyph("A")).toEqual(Uint16Array.of(0b100, 0b011));
});

test.each([
  ["A\n##\n###", "line 2: expected 1 groups of 3 dots"],
  ["A B\n### ###\n###", "line 3: expected 2 groups"],
  ["A\n#x#\n###", "line 2: expected"],
  ["\nA\n###", "line 2: 2 rows should follow the labels, not 1"],
  ["A U+0041\n### ###\n### ###", "line 1: U+0041 is drawn twice"],
])("a slip in the art is refused with its line: %j", (art, message) => {
  expect(() => parseFont(art, 3, 2)).toThrow(message);
});

test("a glyph wider than a word is refused", () => {
  expect(() => parseFont("", 17, 2)).toThrow(RangeError);
});

test("any rows drawn as art read back the same", () => {
  fc.assert(
    fc.property(fc.uint16Array({ minLength: 1, maxLength: 18 }), (rows) => {
      const art = [...rows].map((row) => row.toString(2).padStart(16, "0").replaceAll("0", ".").replaceAll("1", "#"));
      expect(parseFont(["x", ...art].join("\n"), 16, rows.length).glyph("x")).toEqual(rows);
    }),
    { seed: 1 },
  );
});

test("damaged art gives a font or an InputError", () => {
  fc.assert(
    fc.property(fc.nat(ART.length), fc.string({ unit: "binary", maxLength: 3 }), (at, damage) => {
      let outcome: unknown;
      try {
        outcome = parseFont(ART.slice(0, at) + damage + ART.slice(at + 1), 3, 2).width;
      } catch (error) {
        outcome = error;
      }
      return outcome === 3 || outcome instanceof InputError;
    }),
    { seed: 1 },
  );
});
