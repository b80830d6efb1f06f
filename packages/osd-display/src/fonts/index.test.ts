import { BASIC_CHARACTERS, EXTENDED_CHARACTERS, SPECIAL_CHARACTERS } from "@tv/captions";
import { accentedCharacter, BasicSet, characterTable, supplementaryCharacter } from "@tv/teletext";
import { describe, expect, test } from "vitest";
import { CHARACTERS_14X18, font12x10, font12x13, font12x16, font14x18, font6x10, OSD_SHAPES } from "./index.js";
import type { Font } from "./index.js";

const count = (length: number, from = 0) => Array.from({ length }, (_, index) => from + index);
const CODES = count(96, 0x20);
const ASCII = CODES.slice(0, -1).map((code) => String.fromCodePoint(code));

const CAPTIONS = Array.from(BASIC_CHARACTERS + SPECIAL_CHARACTERS + EXTENDED_CHARACTERS);

/** Every table that the character set registers can choose, and each G2 set. */
const teletextSets = Object.values(BasicSet)
  .flatMap((basicSet) => [
    CODES.map((code) => supplementaryCharacter(basicSet, code)),
    ...count(256).map((choice) => [
      ...characterTable({ basicSet, nationalTable: choice >> 4, east: (choice & 8) !== 0 }, choice & 7),
    ]),
  ])
  .map((codes) => String.fromCodePoint(...codes.filter((code) => code !== 0)));
const TELETEXT = [...new Set([...new Set(teletextSets)].join(""))];

const rowsOf = (font: Font, character: string) => [...(font.glyph(character) ?? [])];
const missing = (font: Font, characters: string[]) =>
  characters.filter((character) => {
    const rows = rowsOf(font, character);
    return rows.length !== font.height || rows.some((dots) => dots !== 0) === /\s/.test(character);
  });

/** Groups of characters that share a picture. */
function twins(font: Font, characters: string[]) {
  const groups = new Map<string, string>();
  for (const character of new Set(characters)) {
    const picture = rowsOf(font, character).join();
    groups.set(picture, (groups.get(picture) ?? "") + character);
  }
  return [...groups.values()].filter((group) => Array.from(group).length > 1);
}

describe.each([
  { name: "12 x 10", font: font12x10, baseline: 7 },
  { name: "12 x 13", font: font12x13, baseline: 9 },
  { name: "12 x 16", font: font12x16, baseline: 12 },
])("the $name font", ({ font, baseline }) => {
  test("has every teletext character, caption character and OSD shape", () => {
    expect(TELETEXT.length).toBeGreaterThan(500);
    expect(missing(font(), [...TELETEXT, ...CAPTIONS, ...OSD_SHAPES.flat()])).toEqual([]);
  });

  test("has every letter of Latin-1 and Latin Extended-A that packet 26 can compose", () => {
    const latin = { basicSet: BasicSet.latin, nationalTable: 0, east: false };
    const composed = CODES.flatMap((code) => count(15, 1).map((accent) => accentedCharacter(latin, 0, code, accent)));
    const letters = composed.filter((code) => code > 0 && code < 0x180).map((code) => String.fromCodePoint(code));
    expect(letters).toContain("ŵ");
    expect(missing(font(), letters)).toEqual([]);
  });

  test.each(["Latin", "Greek", "Cyrillic", "Arabic"])("tells all %s letters apart", (script) => {
    const letter = new RegExp(`(?=\\p{L})\\p{Script=${script}}`, "u");
    const letters = [...TELETEXT, ...CAPTIONS].filter((character) => letter.test(character));
    expect(twins(font(), Array.from(letters.join("").normalize()))).toEqual([]);
  });

  test("stands letters with and without accents on one baseline", () => {
    const lastRows = Array.from("AExzÉéÖñŠЖжΩω", (letter) =>
      rowsOf(font(), letter).findLastIndex((dots) => dots !== 0),
    );
    expect(new Set(lastRows)).toEqual(new Set([baseline]));
  });

  test("leaves a gap on both sides of a letter or digit", () => {
    const edges = 0b1000_0000_0001;
    const touching = ASCII.filter((character) => rowsOf(font(), character).some((dots) => dots & edges));
    expect(touching).toEqual(["_"]);
  });

  test("joins lines to the cells around them", () => {
    const [upright, level] = [rowsOf(font(), "│"), rowsOf(font(), "─")];
    expect(upright).toEqual(count(font().height).map(() => 0b0000_0110_0000));
    expect(level.filter((dots) => dots !== 0)).toEqual([0xfff]);
    expect(rowsOf(font(), "┼")).toEqual(upright.map((dots, row) => dots | level[row]));
  });

  test("joins an Arabic initial to the final on its left", () => {
    const [initial, final] = [rowsOf(font(), "\ufe91"), rowsOf(font(), "\ufe8e")];
    expect(initial.filter((dots, row) => dots & 0x800 && final[row] & 1)).toHaveLength(1);
  });

  test("has no glyph for a character it cannot draw", () => {
    expect(["漢", "ệ", "", "ab"].filter((character) => font().glyph(character))).toEqual([]);
  });
});

test("letters and ASCII signs that differ in 10 rows differ in the 9 of a 525-line display, but for four pairs", () => {
  const font = font12x10();
  const short: Font = { ...font, glyph: (character) => font.glyph(character)!.subarray(0, 9) };
  const characters = [...ASCII, ...TELETEXT.filter((character) => /\p{L}/u.test(character))];
  const before = twins(font, characters);
  // The low line, and three forms of Arabic letters that only a dot in the last row tells apart.
  const lost = [" \u02cd", "\ufb58\ufef3", "\ufb59\ufef4", "\ufef1\ufeef"];
  expect(twins(short, characters).filter((group) => !before.includes(group))).toEqual(lost);
});

test("caption characters leave the bottom row to the underline", () => {
  expect(CAPTIONS.filter((character) => rowsOf(font12x13(), character)[12]).join("")).toBe("█┌┐");
});

test("each OSD bank has 32 shapes, all different", () => {
  expect(OSD_SHAPES.map((bank) => new Set(bank).size)).toEqual([32, 32]);
  expect(twins(font12x10(), OSD_SHAPES.flat())).toEqual([]);
});

test("the 14 x 18 font fills the 83C055's 60 bit maps with different shapes", () => {
  const characters = Array.from(CHARACTERS_14X18);
  expect(new Set(characters).size).toBe(60);
  expect(missing(font14x18(), [" ", ...characters])).toEqual([]);
  expect(twins(font14x18(), characters)).toEqual([]);
});

test("the 6 x 10 font has ASCII and the French letters, all different", () => {
  const characters = [...ASCII, ...Array.from("àâçèéêëîïôùûüœ¡¢±÷¼½¾←↑→↓©®⅛⅜⅝⅞")];
  expect(missing(font6x10(), characters)).toEqual([]);
  expect(twins(font6x10(), characters)).toEqual([]);
});
