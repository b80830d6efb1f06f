import { describe, expect, it } from "vitest";
import {
  accentedCharacter,
  BasicSet,
  characterTable,
  mosaicCharacter,
  selectionFor,
  supplementaryCharacter,
} from "./index.js";

const west = { basicSet: BasicSet.latin, nationalTable: 0, east: false };
const read = (text: string, table: Uint16Array) =>
  String.fromCharCode(...Array.from(text, (it) => table[it.charCodeAt(0)]));
const shown = (text: string, region: number, language: number) =>
  read(text, characterTable(selectionFor(region, language), language));

describe("character sets", () => {
  it("have 256 codes in every selection, and 96 in every G2 set", () => {
    for (let key = 0; key < 1024; key++) {
      const table = characterTable({ basicSet: key & 3, east: !!(key & 4), nationalTable: key >> 6 }, (key >> 3) & 7);
      expect([table.length, table[0x7f], table[0xc0]]).toEqual([256, 0x25a0, 0xfa]);
    }
    const last = [0, 1, 2, 3].map((set) => supplementaryCharacter(set, 0x7e));
    expect(String.fromCharCode(...last)).toBe("ŋΈwç");
  });

  it.each([
    [0, 0, "#`", "£—"],
    [0, 1, "Gr}~e", "Grüße"],
    [0, 4, "#t#", "été"],
    [1, 0, "]_d~", "Łódź"],
    [2, 6, "@zmir", "İzmir"],
    [3, 5, "@a`ak", "Čačak"],
    [4, 0, "Beograd", "Београд"],
    [4, 4, "Now&j", "Новый"],
    [4, 5, "Ki&w", "Київ"],
    [6, 7, "Ah^ma", "Αθήνα"],
    [8, 7, "G", "\ufe8d"],
  ])("show region %i, language %i as the standard does", (region, language, codes, text) => {
    expect(shown(codes, region, language)).toBe(text);
  });

  it("take Estonian from table 14, as Table 29 of the data sheet does", () => {
    expect(read("$", characterTable({ ...west, nationalTable: 14 }, 2))).toBe("õ");
  });

  it("change only codes D0H to FFH between east and west", () => {
    expect(read("\xa4\xcf\xe0\xf1", characterTable(west, 0))).toBe("äÅèÑ");
    expect(read("\xa4\xcf\xe0\xf1", characterTable({ ...west, east: true }, 0))).toBe("äÅăČ");
  });

  it("put accents on letters, without the national option", () => {
    const accented = (letter: string, accent: number) => accentedCharacter(west, 1, letter.charCodeAt(0), accent);
    expect(String.fromCharCode(accented("e", 2), accented("c", 15), accented("[", 0), accented("*", 0))).toBe("éč[@");
    expect(accented("q", 2)).toBe(0);
  });

  it("give mosaics their Unicode sextants and block elements", () => {
    const codes = [0x20, 0x21, 0x34, 0x35, 0x36, 0x69, 0x6a, 0x6b, 0x7e, 0x7f];
    expect(codes.map(mosaicCharacter)).toEqual([
      0x20, 0x1fb00, 0x1fb13, 0x258c, 0x1fb14, 0x1fb27, 0x2590, 0x1fb28, 0x1fb3b, 0x2588,
    ]);
  });
});
