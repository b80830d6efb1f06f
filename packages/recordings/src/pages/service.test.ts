import { Control, createPacket, encodeHeader, encodeLinks, encodeTriplets } from "@tv/teletext";
import { describe, expect, test } from "vitest";
import { collectPages, htmlArchive, readPages, RecordedPage, t42Of, ttiFiles } from "../index.js";
import { all, fileOf, pagesOf } from "../testing/files.js";

const page = (number: number, ...rows: (string | Uint8Array)[]) => [
  encodeHeader({ page: number, subcode: 0, control: Control.erase }, "HEADER"),
  ...rows.map((row, index) => (typeof row === "string" ? createPacket(number >> 8, index + 1, row) : row)),
];
const EARLY = fileOf("early.t42", ...page(0x100, "The morning news"), ...page(0x101, "Weather"));
const LATE = fileOf("late.t42", ...page(0x100, "Sport at night"), ...page(0x101, "Weather"));

describe("several inputs", () => {
  test("give each page as last received, and count the contents that were passed over", async () => {
    const { texts, summary } = await pagesOf([EARLY, LATE, fileOf("a.tti", "PN,10100\nOL,1,Weather")]);
    expect(texts).toEqual({ "100/0000": "Sport at night", "101/0000": "Weather" });
    expect(summary).toMatch(/^found 2 pages with 2 subpages; passed over 1 other version, which --versions keeps/);
  });

  test.each([false, true])(
    "keep every content as a version, which T42 and TTI hold too (squash: %s)",
    async (squash) => {
      const { texts, pages } = await pagesOf([EARLY, EARLY, LATE], { versions: true, squash });
      expect(texts).toEqual({
        "100/0000 v1": "The morning news",
        "100/0000 v2": "Sport at night",
        "101/0000": "Weather",
      });
      const files = Array.from(ttiFiles(pages), ({ name, content }) => fileOf(name, content));
      expect(files.map(({ name }) => name)).toEqual(["100.tti", "100-v2.tti", "101.tti"]);
      for (const copy of [files, fileOf("a.t42", t42Of(pages))])
        expect((await pagesOf(copy, { versions: true })).texts).toEqual(texts);
    },
  );

  test("vote across recordings, of which none has the whole row", async () => {
    const tapes = [4, 9, 14].map((column) => {
      const [header, row] = page(0x100, "Every tape has its own fault");
      row[column] ^= 0x04;
      return fileOf(`${column}.t42`, header, row);
    });
    expect((await pagesOf(tapes, { squash: true })).texts).toEqual({ "100/0000": "Every tape has its own fault" });
  });

  test("may be a folder of T42 and TTI, whose other files are counted and whose bad ones are named", async () => {
    const files = [
      EARLY,
      fileOf("b.tti", "PN,20000\nOL,1,Edited"),
      fileOf("notes.txt", "Hello"),
      fileOf("bad.tti", "Oops"),
    ];
    const { texts, warnings } = await pagesOf({ name: "folder", files });
    expect(Object.keys(texts)).toEqual(["100/0000", "101/0000", "200/0000"]);
    expect(warnings).toEqual([
      "folder: passed over 1 file of neither T42 nor TTI",
      expect.stringMatching(/^bad.tti: .*skipped$/),
    ]);
  });
});

test("pages are heard of as they arrive, and a job that is stopped keeps them", async () => {
  const control = new AbortController();
  const [arrived, fractions]: unknown[][] = [[], []];
  const { pages } = await collectPages([EARLY, LATE], {
    signal: control.signal,
    onPage: (it) => arrived.push(new RecordedPage(structuredClone(it.toPage())).text[1].trim()),
    onProgress: ({ fraction }) => void (fractions.push(fraction), control.abort()),
  });
  expect([arrived, fractions, pages.length]).toEqual([["The morning news", "Weather"], [0.5], 2]);
});

test("Level 2.5 is mentioned once, and a row that is only named is not taken for it", async () => {
  const named = (40 + 1) | (1 << 6);
  const warningsOf = async (...triplets: number[]) =>
    (
      await pagesOf(
        fileOf("a.t42", ...[0x100, 0x101].flatMap((it) => page(it, "Text", encodeTriplets(1, 26, 0, triplets)))),
      )
    ).warnings;
  expect([await warningsOf(named), await warningsOf(named, (3 << 6) | (9 << 11))]).toEqual([
    [],
    [expect.stringContaining("Level 2.5")],
  ]);
});

test("what is no recording is a TypeError", async () => {
  for (const wrong of ["a.t42", undefined, [], { name: "a" }])
    await expect(all(readPages(wrong))).rejects.toThrow(TypeError);
});

test("an archive links the pages that it has, by number and by key, and leaves markup as text", async () => {
  const index = page(
    0x100,
    "See 101 or 102, not 1101 or 3.101",
    '<img src="x">&lt;',
    createPacket(1, 24, "\x01Red\x02Green"),
    encodeLinks(1, [0x101, 0x777]),
  );
  const { pages } = await pagesOf(fileOf("a.t42", ...index, ...page(0x101, "\x18Answer\x08Now")));
  const files = Object.fromEntries(
    (await all(htmlArchive(pages, { title: "<b>" }))).map(({ name, content }) => [name, content]),
  );
  expect(Object.keys(files)).toEqual(["100.html", "101.html", "teletext.otf", "style.css", "search.js", "index.html"]);
  const screen = /<div class="screen">.*/.exec(files["100.html"])![0];
  expect(
    Array.from(screen.matchAll(/<a href="(.*?)">(.*?)<\/a>/g), ([, href, text]) => `${text.trim()} ${href}`),
  ).toEqual(["101 101.html", "Red 101.html"]);
  expect(screen).toContain("&lt;img src=&quot;x&quot;&gt;&amp;lt;");
  expect(Object.values(files).filter((content) => /<img|<b><\/|>\s*<b>\s*</.test(content))).toEqual([]);
  expect([/id="reveal"/.test(files["100.html"]), /id="reveal"[^]*id="flash"/.test(files["101.html"])]).toEqual([
    false,
    true,
  ]);
});
