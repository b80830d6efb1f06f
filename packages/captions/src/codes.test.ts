import { hex } from "@tv/sim";
import { describe, expect, it } from "vitest";
import * as captions from "./index.js";

const { controlWord, midRowWord, preambleWord, textWords, xdsRating } = captions;
const text = (...words: number[]) => words.map((word) => hex(word, 4).toLowerCase()).join(" ");
const codes = (words: number[]) => words.flatMap((word) => [(word >> 8) & 0x7f, word & 0x7f]);

describe("characters", () => {
  it("has 96 basic, 16 special and 64 extended ones, all different", () => {
    const tables = [captions.BASIC_CHARACTERS, captions.SPECIAL_CHARACTERS, captions.EXTENDED_CHARACTERS];
    expect(tables.map((table) => table.length)).toEqual([96, 16, 64]);
    expect(new Set(tables.join("")).size).toBe(176);
  });

  it("sends basic characters two to a word with odd parity", () => {
    expect(text(...textWords("Hello"))).toBe("c8e5 ecec ef80");
    expect(codes(textWords("áéíóúç÷Ññ█"))).toEqual([0x2a, 0x5c, 0x5e, 0x5f, 0x60, 0x7b, 0x7c, 0x7d, 0x7e, 0x7f]);
  });

  it("doubles a special character, and sends a stand-in before an extended one", () => {
    expect(text(...textWords("a♪"))).toBe("6180 9137 9137");
    expect(text(...textWords("Ä", 2))).toBe("c180 9bb0 9bb0");
    expect(text(...textWords("¡"))).toBe("a180 92a7 92a7");
  });

  it("gives every extended character a stand-in of exactly one cell", () => {
    for (const character of captions.EXTENDED_CHARACTERS) {
      expect(codes(textWords(character)).map(Boolean)).toEqual([true, false, true, true, true, true]);
    }
  });

  it("spells what line 21 lacks as nearly as it can", () => {
    expect(textWords("č…–日e\u0301")).toEqual(textWords("c...-?é"));
  });
});

describe("codes", () => {
  it("puts End Of Caption on each channel", () => {
    expect(text(...([1, 2, 3, 4] as const).map((channel) => controlWord("EOC", channel)))).toBe("942f 1c2f 152f 9d2f");
  });

  it("addresses each of the 15 rows", () => {
    const words = Array.from({ length: 15 }, (_, row) => preambleWord({ row: row + 1 }));
    expect(text(...words)).toBe("91d0 9170 92d0 9270 15d0 1570 16d0 1670 97d0 9770 10d0 13d0 1370 94d0 9470");
  });

  it("sets an indent, a colour or italics in a preamble", () => {
    expect(text(preambleWord({ row: 15, indent: 4 }), preambleWord({ row: 11, colour: "yellow" }))).toBe("94f2 104a");
    expect(text(preambleWord({ row: 15, italic: true, underline: true }))).toBe("94ef");
  });

  it("refuses a place that is off the screen", () => {
    expect(() => preambleWord({ row: 16 })).toThrow("row must be from 1 to 15");
    expect(() => preambleWord({ row: 1, indent: 3 })).toThrow(RangeError);
  });

  it("builds mid-row, tab and background codes", () => {
    expect(text(midRowWord({ colour: "red" }), midRowWord({ italic: true }), captions.tabWord(2))).toBe(
      "91a8 91ae 97a2",
    );
    expect(text(captions.backgroundWord({ colour: "green" }))).toBe("10a2");
  });
});

describe("XDS", () => {
  it("pads a name and ends it with a checksum that makes the sum 0", () => {
    expect(codes(captions.xdsProgrammeName("Star Trek"))).toEqual([1, 3, ...Buffer.from("Star Trek"), 0, 0x0f, 0x1d]);
  });

  it("cuts a name to 32 characters", () => {
    expect(codes(captions.xdsNetworkName("A".repeat(40))).slice(0, -2)).toEqual([5, 1, ...Buffer.from("A".repeat(32))]);
  });

  it("sends the time as minute, hour, date, month, weekday and year", () => {
    const tuesday = new Date("1994-04-12T00:32:00Z");
    expect(codes(captions.xdsTime(tuesday)).slice(0, 8)).toEqual([7, 1, 0x60, 0x40, 0x4c, 0x44, 0x43, 0x44]);
  });

  it.each<[captions.Rating, number[]]>([
    [{ system: "mpa", rating: "R" }, [0x44, 0x40]],
    [{ system: "us-tv", rating: "TV-14", dialogue: true, violence: true }, [0x68, 0x65]],
    [{ system: "us-tv", rating: "TV-MA", sex: true, language: true }, [0x48, 0x5e]],
    [{ system: "canadian-english", rating: "14+" }, [0x58, 0x45]],
    [{ system: "canadian-french", rating: "13 ans +" }, [0x78, 0x43]],
  ])("encodes the rating %j", (rating, expected) => {
    expect(codes(xdsRating(rating)).slice(0, 4)).toEqual([1, 5, ...expected]);
  });
});
