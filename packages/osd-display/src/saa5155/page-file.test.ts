import { InputError } from "@tv/sim";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readAntiopePages, writeAntiopePage } from "../index.js";

const bytesOf = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
const read = (text: string) => readAntiopePages(bytesOf(text));

/** Some words of the first page, from a row and a column. */
const words = (text: string, count: number, row = 1, column = 0) => [
  ...read(text).pages[0].subarray(40 * row + column, 40 * row + column + count),
];

/** The letters of a row whose codes are ASCII. */
const letters = (page: Uint16Array, row: number) =>
  String.fromCharCode(...page.subarray(40 * row, 40 * row + 40).map((word) => word & 0x7f)).trimEnd();

describe("page memory images", () => {
  it("has two bytes a word, b1 to b8 first", () => {
    const file = new Uint8Array(2002);
    file.set([0x41, 0x0e], 2);
    file.set([0xae, 0x02], 2000);
    const [page] = readAntiopePages(file).pages;
    expect([page[1], page[1000]]).toEqual([0x0e41, 0x02ae]);
  });

  it.each([1680, 2000])("shows all the text of %i bytes, which have no screen attributes", (size) => {
    expect(readAntiopePages(new Uint8Array(size).fill(0x41)).pages[0][1000]).toBe(0b10_1010_1110);
  });

  it("reads back any page", () => {
    const check = fc.property(fc.uint16Array({ minLength: 1024, maxLength: 1024 }), (page) => {
      page[1000] &= 0x3ff;
      expect(readAntiopePages(writeAntiopePage(page)).pages).toEqual([page]);
    });
    fc.assert(check, { numRuns: 30 });
  });

  it("takes a stream of the same length for a stream", () => {
    expect(letters(read("\x0cHi".padEnd(2048, "\x0f\x0f")).pages[0], 1)).toBe("Hi");
  });
});

describe("Antiope streams", () => {
  it.each([
    ["a colour", "\x1bAx", 0x0278],
    ["flash", "\x1bHx", 0x8e78],
    ["steady", "\x1bH\x1bIx", 0x0e78],
    ["inversion", "\x1b]x", 0x4e78],
    ["a position, which resets the attributes", "\x1bA\x0e\x1fAAx", 0x0e78],
    ["a mosaic with its background", "\x0e\x1bB\x1bT\x7f", 0x44ff],
    ["a mosaic from 40H to 5FH as one from 60H", "\x0e\x41", 0x0ee1],
    ["a separated mosaic", "\x0e\x1bZ\x7f", 0x0edf],
    ["an empty separated mosaic as no delimiter", "\x0e\x1bZ ", 0x0ea0],
    ["an accent", "\x19Be", 0x0e15],
    ["a supplementary character", "\x19=", 0x0e1d],
    ["conceal", "\x1bX ", 0x0080],
    ["a box", "\x1bK ", 0x0100],
    ["underline", "\x1bZ ", 0x8000],
  ])("stores %s", (_, text, word) => {
    expect([words(text, 1), read(text).skipped]).toEqual([[word], 0]);
  });

  it("keeps a background for the next space, which becomes the delimiter", () => {
    expect(words("\x1bQa b ", 4)).toEqual([0x0e61, 0x1200, 0x0e62, 0x0e20]);
  });

  it("carries a mosaic's background on to text through a space, but not over unwritten cells", () => {
    expect(words("\x0e\x1bQ\x7f\x0f a", 3)).toEqual([0x1eff, 0x1200, 0x0e61]);
    expect(words("\x0e\x1bQ \x0fa", 2)).toEqual([0x1200, 0x0e61]);
    expect(words("\x0e\x1bQ\x7f\x1fAC a", 1, 1, 2)).toEqual([0x0e20]);
  });

  it("grows double size upwards and to the right", () => {
    for (const row of [2, 3]) expect(words("\x1fCA\x1bOx", 3, row)).toEqual([0x3e78, 0x3e78, 0x0e20]);
    expect(words("\x1bMx", 1)).toEqual([0x0e78]);
  });

  it("moves the cursor, repeats, erases, and wraps at the end of a row", () => {
    const [page] = read("\x1f@Bh\x1fBgabc\x1f05d\x12C\r\nef\x08g\x0b\th\x1fEG-\x08\x18\x1ei").pages;
    expect([0, 1, 2, 3, 5, 6].map((row) => letters(page, row).trim())).toEqual(["h", "i", "ab", "c", "dddh", "eg"]);
  });

  it("splits a broadcast into pages, past their headers and the parity bits", () => {
    const { pages, skipped } = read(
      "\x01\x9e\x02\x15\x49\x5e\x64\x1f\xc1\xc1\xc1\x83\x04\x01\x9e\x02\x15\x5e\xc2\x83\x04",
    );
    expect([pages.map((page) => letters(page, 1)), skipped]).toEqual([["A", "B"], 0]);
  });

  it("shows a page with a box in boxing mode, and any other as text only", () => {
    expect(read("\x0ca\x0c\x1bK a").pages.map((page) => page[1000] & 3)).toEqual([2, 1]);
  });

  it.each([
    ["the bell and the cursor", "a\x07\x11b", "ab", 2],
    ["a terminal's commands", "a\x1b:iC\x1b[2;3H\x1b# Xb", "ab", 3],
    ["characters that the chip lacks, keeping their cells", "a\x19#\x19BE~b", "a E b", 3],
    ["text below row 20", "a\x1fUAbc", "a", 2],
    ["a position off the page", "a\x1f\x7f\x7fb", "ab", 1],
  ])("skips and counts %s", (_, text, shown, count) => {
    expect([letters(read(text).pages[0], 1), read(text).skipped]).toEqual([shown, count]);
  });

  it.each([
    ["nothing to display", new Uint8Array()],
    ["at most 2 MB", new Uint8Array(3 << 20)],
    ["more than 2000 pages", bytesOf("\x0ca".repeat(2001))],
    ["teletext packets", bytesOf(`\xc7\x15${" ".repeat(40)}`.repeat(32))],
    ["neither an Antiope stream", Uint8Array.from({ length: 256 }, (_, byte) => byte)],
  ])("refuses a file with the words: %s", (message, file) => {
    expect(() => readAntiopePages(file)).toThrow(message);
  });

  it("gives pages or an InputError for any bytes", () => {
    const code = fc.oneof(fc.nat(0x1f), fc.constantFrom(0x1b, 0x1f, 0x19), fc.nat(0x7f));
    const check = fc.property(fc.array(code, { maxLength: 400, size: "max" }), (codes) => {
      try {
        for (const page of readAntiopePages(Uint8Array.from(codes)).pages) expect(page[1000] >> 2).toBe(0b1010_1011);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(check, { numRuns: 300 });
  });
});
