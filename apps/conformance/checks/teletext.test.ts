/** The teletext formats, character sets and acquisition against libzvbi. Attributes are the display's, and left out. */
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { Circuit, hex } from "@tv/sim";
import * as teletext from "@tv/teletext";
import { LINES_625, Raster } from "@tv/video";
import { CaptureInput, PageMemory, TeletextAcquisition, type Sync } from "@tv/wst-acquisition";
import { describe, expect, it } from "vitest";
import { haveSamples, program, run, sample, samplesOf, scratch, zvbiRef } from "./support/outside.js";

const { Attribute, blockOffset, cellOffset, characterTable, createPacket, readTti, sendOnce, writeT42 } = teletext;
const folder = scratch();
const zvbi = zvbiRef(folder);

/** Each subpage's rows as code points, as last received. */
type Pages = Map<string, number[][]>;

function zvbiPages(t42: Uint8Array): Pages {
  const lines = zvbi(["pages"], t42).toString().trim().split("\n").filter(Boolean);
  const pages = lines.map((line) => JSON.parse(line) as { page: string; subpage: string; rows: number[][][] });
  return new Map(
    pages.map(({ page, subpage, rows }) => [`${page}/${subpage}`, rows.map((row) => row.map(([point]) => point))]),
  );
}

/** The letters of a row. Mosaics, attributes and all that follows a change of size are 0. */
function letters(codes: number[], table: Uint16Array) {
  let [mosaics, resized] = [false, false];
  return codes.map((code) => {
    if ((code & ~0x17) === 0) mosaics = code >= Attribute.mosaicBlack;
    resized ||= code === Attribute.doubleWidth || code === Attribute.doubleSize || code === Attribute.twist;
    return resized || (mosaics && teletext.isMosaic(code)) ? 0 : table[code];
  });
}

/** Plays packets into the chip with a request for each magazine, and reads a block whenever its page ends. */
function chipPages(source: teletext.PacketSource): Pages {
  const circuit = new Circuit();
  const raster = new Raster(circuit, LINES_625);
  const memory = new PageMemory(circuit, { raster, blocks: 10 });
  const input = new CaptureInput(circuit, { sync: [circuit.signal<Sync>("sync", 625)] });
  const open = new Map<number, { name: string; region: number; language: number }>();
  let magazine = 0;
  const selection = (of: number) => teletext.selectionFor(open.get(of)?.region ?? 0, open.get(of)?.language ?? 0);
  const chip = new TeletextAcquisition(circuit, { memory, input, raster, characters: () => selection(magazine) });
  for (let block = 0; block < 8; block++) {
    circuit.sfr.write(0xc2, block << 3);
    circuit.sfr.write(0xc3, 0x18 | block);
  }
  const pages: Pages = new Map();
  const held = new Map<string, Uint8Array>();
  const blockOf = (of: number) => memory.bytes.subarray(blockOffset(of % 8), blockOffset(of % 8) + 1024);
  const close = (of: number) => {
    const page = open.get(of);
    if (!page) return;
    const block = blockOf(of).slice();
    const rows = Array.from({ length: 24 }, (_, row) =>
      Array.from({ length: 40 }, (_, column) => block[cellOffset(row, column)]),
    );
    const isCovered = (row: number) => row > 1 && rows[row - 1].some((code) => (code & ~2) === Attribute.doubleHeight);
    pages.set(
      page.name,
      rows.map((codes, row) => (isCovered(row) ? [] : letters(codes, characterTable(selection(of), page.language)))),
    );
    held.set(page.name, block);
    open.delete(of);
  };
  for (let index = 0; index < source.length; index++) {
    const bytes = source.packet(index);
    if (!bytes) continue;
    magazine = teletext.magazineOf(teletext.packetAddress(bytes));
    const header = teletext.decodeHeader(bytes);
    if (teletext.packetNumberOf(teletext.packetAddress(bytes)) === 0) close(magazine);
    if (header && (header.page & 0xff) !== teletext.NO_PAGE) {
      const name = `${hex(header.page, 3)}/${hex(header.subcode, 4)}`;
      open.set(magazine, { name, region: 0, language: teletext.languageOf(header.control) });
      blockOf(magazine).set(held.get(name) ?? new Uint8Array(1024).fill(0x20));
    }
    const page = open.get(magazine);
    if (page) page.region = teletext.decodeCharacterDesignation(bytes)?.first.region ?? page.region;
    chip.receive({ service: "teletext", line: 7, bytes });
  }
  [...open.keys()].forEach(close);
  return pages;
}

/** How many letters of rows 1 to 23 were compared, and each that differs, as libzvbi's and then ours. */
function compare(source: teletext.PacketSource) {
  const ours = chipPages(source);
  const differences: string[] = [];
  let compared = 0;
  for (const [name, rows] of zvbiPages(writeT42(source))) {
    for (let row = 1; row < 24; row++) {
      (ours.get(name)?.[row] ?? []).forEach((point, column) => {
        if (point) compared++;
        if (point && point !== rows[row][column]) differences.push(String.fromCharCode(rows[row][column], point));
      });
    }
  }
  return { compared, differences, kinds: [...new Set(differences)].sort().join(" ") };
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
    expect(compare(sendOnce(pageOf(region, language, everyCode)))).toMatchObject({ compared: 920, kinds });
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
    expect(compare(sendOnce([{ ...page, packets: [...page.packets, ...packets] }]))).toMatchObject({
      compared: 920,
      kinds: "",
    });
  });
});

it.each(["serial", "parallel"] as const)("libzvbi reads every subpage of a %s carousel", (transmission) => {
  const pages = readTti("CT,1,C\nPN,10001\nOL,1,One\nPN,10002\nOL,2,Two\nPN,88800\nOL,1,Three");
  const read = zvbiPages(writeT42(new teletext.Carousel(pages, { transmission }), 31));
  const text = (rows: number[][]) => String.fromCharCode(...rows.slice(1, 3).flat()).trim();
  expect([...read].map(([name, rows]) => `${name} ${text(rows)}`).sort()).toEqual([
    "100/0001 One",
    "100/0002 Two",
    "888/0000 Three",
  ]);
});

it("reads the transport stream that libzvbi multiplexes", () => {
  run("cc", [program("dvb-mux.c"), "-lzvbi", "-o", folder("dvb-mux")]);
  const t42 = writeT42(new teletext.Carousel(readTti("PN,10000\nOL,1,One\nFL,100,200")), 5000);
  const recording = teletext.readTransportStream(run(folder("dvb-mux"), [], { input: t42 }));
  expect([Buffer.compare(writeT42(recording), t42), recording.pid, recording.skipped]).toEqual([0, 1068, 0]);
});

describe.runIf(haveSamples)("real files", () => {
  it.each(samplesOf("t42"))("%s fills page memory with libzvbi's letters", (name) => {
    const recording = teletext.readT42(readFileSync(sample(name)));
    const { compared, differences, kinds } = compare(recording);
    expect(recording.skipped).toBe(0);
    expect(differences.length / compared, kinds).toBeLessThan(0.001);
  });

  it("the TTI files give libzvbi's letters, but for two whose packets 26 ask for shapes the chip lacks", () => {
    const differs = (name: string) => compare(sendOnce(readTti(readFileSync(sample(name))))).differences.length > 0;
    expect(
      samplesOf("tti")
        .filter(differs)
        .map((name) => basename(name)),
    ).toEqual(["P751.tti", "P753.tti"]);
  });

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
