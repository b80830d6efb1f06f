import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as teletext from "./index.js";
import { join, survivesDamage, textOf } from "./testing/packets.js";

const { Control, createPacket, readTti, writeTti } = teletext;
const latin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const utf8 = (text: string) =>
  latin1(encodeURIComponent(text).replace(/%(..)/g, (_, byte: string) => String.fromCharCode(parseInt(byte, 16))));
const utf16 = (text: string) =>
  new Uint8Array(Uint16Array.from(`\ufeff${text}`, (character) => character.charCodeAt(0)).buffer);
const rowsOf = (file: Uint8Array | string) => readTti(file)[0].packets.map((packet) => textOf(packet));
const numbers = ({ packets }: teletext.Page) =>
  packets.map((packet) => teletext.packetNumberOf(teletext.packetAddress(packet)));

describe("TTI", () => {
  it.each([
    ["ESC pairs", latin1("PN,10000\nOL,1,\x1bC\x1bMHi\x1bJ!\nOL,2,Two")],
    ["8-bit bytes", latin1("PN,10000\r\nOL,01,\x83\x8d\xc8i\x8a!\r\nOL,2,Two\r\n\x1a")],
    ["raw codes", latin1("PN,10000\r\nOL,1,\x03\rHi\n!\r\nOL,2,Two\r\n")],
    ["10H for double height", latin1("PN,10000\rOL,1,\x03\x10Hi\x8a!\rOL,2,Two\r")],
    ["8-bit bytes saved as UTF-8", utf8("\ufeffPN,10000\nOL,1,\x83\x8d\xc8i\x8a!\r\nOL,2,Two")],
    ["Windows-1252 saved as UTF-16", utf16("PN,10000\r\nOL,1,ƒ\x8dHiŠ!\r\nOL,2,Two")],
    [
      "lower case, blank lines and values, and spaces",
      latin1("\n pn, 10000 \nct,\n\nol,2,Two\nA remark\nol,1,\x1bC\x1bMHi\x1bJ!\n\n"),
    ],
  ])("reads %s", (_, file) => {
    expect(teletext.isTti(file)).toBe(true);
    expect(rowsOf(file)).toEqual(["\x03\rHi\n!", "Two"]);
  });

  it("reads typed letters of the page's language, and mosaics", () => {
    expect(rowsOf(utf8("PN,10000\nPS,8200\nOL,1,Grüße █\u{1fb00}漢"))).toEqual(["Gr}~e \x7f!?"]);
  });

  it("cuts a long row, and takes the header's text from column 8", () => {
    const [page] = readTti(`PN,10000\nOL,00,XXXXXXXXTitle\nOL,1,${"x,".repeat(30)}`);
    expect([textOf(page.packets[0]), String.fromCharCode(...page.headerText!).trim()]).toEqual([
      "x,".repeat(20),
      "Title",
    ]);
  });

  it("gives subpages their subcodes, and the settings that came before them", () => {
    const file = "CT,4,T\nPN,2aa01\nPS,c082\nSC,0001\nOL,1,a\nCT,3,C\nPN,2aa02\nSC,0001\nOL,1,b\nPN,2aa10\nPS,8000";
    const control = Control.erase | Control.subtitle | teletext.languageControl(4);
    expect(readTti(file)).toMatchObject([
      { page: 0x2aa, subcode: 1, control, cycleTime: { count: 4, unit: "seconds" } },
      { subcode: 2, control, cycleTime: { count: 3, unit: "cycles" } },
      { subcode: 0x10, control: 0 },
    ]);
  });

  it("makes packets of FL and RE, and sends them and packet 26 before the rows", () => {
    const [page] = readTti("PN,30000\nPS,8380\nRE,6\nOL,1,a\nOL,26,@iD@\nFL,100,8ab,0,F,,301");
    expect(numbers(page)).toEqual([27, 28, 26, 1]);
    expect(teletext.decodeLinks(page.packets[0])).toEqual([0x100, 0x8ab, 0x8ff, 0x8ff, 0x8ff, 0x301]);
    expect(teletext.decodeCharacterDesignation(page.packets[1])?.first).toEqual({ region: 6, language: 7 });
    expect([0, 1].map((index) => teletext.tripletOf(page.packets[2], index))).toEqual([41 | (4 << 6), 0x3ffff]);
  });

  it.each(
    [
      ["DE,Nothing", "no page found"],
      ["DE,x\nPN,90000", 'line 2: expected a page such as 10000, found "90000"'],
      ["OL,1,Text", "line 1: OL comes before the first PN line"],
      ["PN,10000\n\nOL,31,x", "line 3: row 31 is not one of 0 to 29"],
      ["PN,10000\nPS,\x1b[2J", 'line 2: expected a page status such as 8000, found "?[2J"'],
      ["PN,10000\n".repeat(50_001), "more than 50000 subpages"],
    ].map(([file, message]) => ({ file, message })),
  )("refuses with: $message", ({ file, message }) => {
    expect(() => readTti(file)).toThrow(message);
  });

  it("reads what was written", () => {
    const codes = (length: number) => fc.uint8Array({ minLength: length, maxLength: length, max: 0x7f });
    const triplets = fc.array(fc.nat(0x3ffff), { maxLength: 13 });
    const page = fc.integer({ min: 0x100, max: 0x8ff });
    const parts = fc.tuple(
      page,
      fc.nat(0x3f7f),
      fc.nat(0x7ff),
      codes(32),
      codes(40),
      triplets,
      fc.array(page, { maxLength: 6 }),
    );
    const property = fc.property(parts, ([page, subcode, control, headerText, text, data, links]) => {
      const magazine = page >> 8;
      const coded = [28, 26].map((number) => teletext.encodeTriplets(magazine, number, 0, data));
      const packets = [teletext.encodeLinks(magazine, links), ...coded, createPacket(magazine, 24, text)];
      const written = { page, subcode: subcode & 0x3f7f, control: control << 4, headerText, packets };
      expect(readTti(latin1(writeTti([written])))).toEqual([written]);
    });
    fc.assert(property, { seed: 1 });
  });

  it("survives any damage", () => {
    const file = latin1(
      "CT,8,T\nPN,10001\nSC,0001\nPS,8000\nRE,1\nOL,26,@iD@\nOL,27,@JEA\nOL,1,\x1bAText\nFL,100,200\n".repeat(3),
    );
    survivesDamage(join(file), (damaged) =>
      new teletext.Carousel(readTti(writeTti(readTti(damaged))), { lines: 525 }).packet(3),
    );
  });
});
