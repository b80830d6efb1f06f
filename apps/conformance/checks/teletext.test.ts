/** The teletext formats and character sets against libzvbi. */
import { readFileSync } from "node:fs";
import { hex } from "@tv/sim";
import * as teletext from "@tv/teletext";
import { describe, expect, it } from "vitest";
import { haveSamples, program, run, sample, samplesOf, scratch, zvbiRef } from "./support/outside.js";
import { compare, tvPages, zvbiPages } from "./support/pages.js";

const { createPacket, readTti, sendOnce, writeT42 } = teletext;
const folder = scratch();
const zvbi = zvbiRef(folder);

/** How many cells were compared, and each pair of characters that differ, as libzvbi's and then ours. */
function compareLetters(pages: teletext.Page[]) {
  const t42 = writeT42(sendOnce(pages));
  const { cells, differences } = compare(zvbiPages(zvbi(["pages"], t42)), tvPages(["-"], t42));
  const pairs = differences.map(({ their, our }) => their.character + our.character);
  return { cells, kinds: [...new Set(pairs)].sort().join(" ") };
}

function pageOf(region: number, language: number, rows: string) {
  const status = 0x8000 | (teletext.languageControl(language) >> 5);
  return readTti(`PN,10000\nPS,${hex(status)}\nRE,${region}\n${rows}`);
}

describe("character sets", () => {
  const codes = (first: number) => String.fromCharCode(...Array.from({ length: 32 }, (_, index) => first + index));
  const everyCode = [1, 2, 3].map((row) => `OL,${row},${codes(32 * row)}\n`).join("");

  // Where the two differ, libzvbi has a look-alike or a private code, and we have the language's own letter.
  it.each([
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((language) => [0, language, ""] as const),
    [1, 0, "ƵŻ"],
    [2, 6, "\ue800₺"],
    [3, 5, "ÐĐ ðđ"],
    [3, 7, "ÍÎ ǍĂ ǎă"],
    [4, 0, ""],
    [4, 2, ""],
    [4, 3, "ȩę"],
    [4, 4, "ЍЙ ѝй"],
    [4, 5, "ïї ЍЙ ѝй"],
    [6, 7, ""],
  ])("agree in region %i, language %i", (region, language, kinds) => {
    expect(compareLetters(pageOf(region, language, everyCode))).toEqual({ cells: 920, kinds });
  });

  it.each([
    [0, "a8 e2 o3 n4 c11 A10 g6 S11 o13"],
    [1, "c15 e14 z7 u10 L15 a6 t11 n2"],
  ])("agree on the accents of packet 26 in region %i", (region, accented) => {
    const triplets = accented
      .split(" ")
      .map((it, column) => column | ((0x10 + Number(it.slice(1))) << 6) | (it.charCodeAt(0) << 11));
    const packets = [
      teletext.encodeTriplets(1, 26, 0, [41 | (4 << 6), ...triplets]),
      createPacket(1, 1, "?".repeat(triplets.length)),
    ];
    const [page] = pageOf(region, 1, "");
    expect(compareLetters([{ ...page, packets: [...page.packets, ...packets] }])).toEqual({
      cells: 920,
      kinds: "",
    });
  });
});

it.each(["serial", "parallel"] as const)("libzvbi reads every subpage of a %s carousel", (transmission) => {
  const pages = readTti("CT,1,C\nPN,10001\nOL,1,One\nPN,10002\nOL,2,Two\nPN,88800\nOL,1,Three");
  const read = zvbiPages(zvbi(["pages"], writeT42(new teletext.Carousel(pages, { transmission }), 31)));
  const text = (rows: { character: string }[][]) =>
    rows
      .slice(1, 3)
      .flat()
      .map(({ character }) => character)
      .join("")
      .trim();
  expect([...read].map(([name, rows]) => `${name} ${text(rows)}`).sort()).toEqual([
    "100/0001 One",
    "100/0002 Two",
    "888/0000 Three",
  ]);
});

it("reads the transport stream that libzvbi multiplexes", () => {
  run("cc", [program("dvb-mux.c"), "-lzvbi", "-o", folder("dvb-mux")]);
  const t42 = writeT42(new teletext.Carousel(readTti("PN,10000\nOL,1,One\nFL,100,200")), 5000);
  const stream = run(folder("dvb-mux"), [], { input: t42 });
  const recording = teletext.readTransportStream(stream);
  expect([Buffer.compare(writeT42(recording), t42), recording.pid, recording.skipped]).toEqual([0, 1068, 0]);
  expect(tvPages(["-"], stream).get("100/0000")?.text[1].trim()).toBe("One");
  expect(tvPages(["-", "--pid", "0x42c"], stream).size).toBe(1);
  expect(() => tvPages(["-", "--pid", "7"], stream)).toThrow("no teletext on PID 7");
});

describe.runIf(haveSamples)("real files", () => {
  it("every TTI file is recognised, and has the same packets once written and read again", () => {
    for (const name of samplesOf("tti")) {
      const file = readFileSync(sample(name));
      const pages = readTti(file);
      expect([teletext.isTti(file), teletext.isT42(file)], name).toEqual([true, false]);
      expect(
        Buffer.compare(writeT42(sendOnce(readTti(teletext.writeTti(pages)))), writeT42(sendOnce(pages))),
        name,
      ).toBe(0);
    }
  });
});
