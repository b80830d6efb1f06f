/** Ordinary files that are easy to misread, each with its right result. */
import { openInput, playing } from "@tv/signal-files";
import { byteSource } from "@tv/sim";
import { createPacket, decodeHeader, encodeHeader } from "@tv/teletext";
import { LINES_625 } from "@tv/video";
import { describe, expect, test } from "vitest";
import { ttiFiles } from "./index.js";
import { blank, caption, cardLine, PAL, PAL_M, popOn, tbc, tbcLine, teletext, wss } from "./testing/captures.js";
import { cuesOf, fault, fileOf, pagesOf, slicedOf } from "./testing/files.js";

const header = (page: number) => encodeHeader({ page, subcode: 0, control: 0 });
const times = <Item>(count: number, ...items: Item[]) => Array.from({ length: count }, () => items).flat();
const EMPTY = cardLine(blank);

describe("raw samples", () => {
  test("saa7134 has 12 lines a field for 525 lines", async () => {
    const lines = popOn("GOOD EVENING").flatMap((word) => [
      ...times(11, EMPTY),
      cardLine(caption(word)),
      ...times(12, EMPTY),
    ]);
    expect((await cuesOf(fileOf("a.raw", ...lines), { layout: "saa7134", lines: 525 })).texts).toEqual([
      "GOOD EVENING",
    ]);
  });

  test("saa7134 starts on line 7 for 625 lines, and so has WSS", async () => {
    const frame = [cardLine(teletext(header(0x200))), ...times(15, EMPTY), cardLine(wss(0b0001)), ...times(17, EMPTY)];
    const file = fileOf("a.raw", ...times(5, ...frame));
    const sliced = async (options) => (await slicedOf(file, { layout: "saa7134", ...options })).records();
    expect((await sliced({ json: true })).map(({ line }) => line)).toEqual(times(5, 7));
    expect((await sliced({ service: "wss" })).map(({ aspect }) => aspect)).toEqual(times(5, "14:9 letterbox, centre"));
  });

  test.each([
    ["PAL-M has its own line length and rate", PAL_M, 21, undefined],
    ["PAL has its captions on line 22", PAL, 22, 1e6],
  ])("by its metadata, a TBC of %s", async (_, form, line, perSecond) => {
    const videoParameters = { fieldWidth: form.width, fieldHeight: (form.lines + 1) / 2, sampleRate: form.rate };
    const json = byteSource(Buffer.from(JSON.stringify({ videoParameters, fields: [] })));
    const source = tbc(
      form,
      line,
      popOn("BRASILIA").map((word) => caption(word, perSecond)),
    );
    const file = { name: "a.tbc", source, beside: (name: string) => ({ name, source: json }) };
    expect((await slicedOf(file, { service: "cc" })).summary).toMatch(/^26 caption lines in 52 fields/);
    expect((await cuesOf(file)).texts).toEqual(["BRASILIA"]);
  });

  test("a TBC that is cut down to 16 lines a field is read so, unless the user says otherwise", async () => {
    const packets = [header(0x200), ...Array.from({ length: 15 }, (_, row) => createPacket(2, row + 1, `ROW ${row}`))];
    const file = fileOf(
      "a.tbc",
      ...times(40, ...packets.map((it) => new Uint8Array(tbcLine(teletext(it), PAL).buffer))),
    );
    const named = [expect.stringContaining("--layout tbc-vbi")];
    expect(await slicedOf(file)).toMatchObject({ summary: expect.stringMatching(/^640 packets/), warnings: named });
    expect(await slicedOf(file, { layout: "tbc" })).toMatchObject({
      summary: expect.stringMatching(/^43 /),
      warnings: named,
    });
    const { bytes, warnings } = await slicedOf(file, { layout: "tbc-vbi" });
    expect([bytes.equals(Buffer.concat(times(40, ...packets))), warnings]).toEqual([true, []]);
  });

  test.each([
    [704, []],
    [undefined, [expect.stringContaining("--line-samples 704")]],
  ])("short lines give every packet, with lineSamples %s", async (lineSamples, warnings) => {
    const sliced = await slicedOf(fault("short-lines.vbi"), { rate: 13.5e6, lineSamples });
    expect([sliced.bytes.length / 42, sliced.warnings]).toEqual([300, warnings]);
  });

  test("a header that is wrong once in 20 copies makes no page", async () => {
    const { bytes } = await slicedOf(fault("phantom-page.vbi"), { squash: true });
    expect(Object.keys((await pagesOf(fileOf("a.t42", bytes))).texts)).toEqual(["100/0000"]);
  });
});

describe("caption files", () => {
  test.each([
    ["frame-30.scc", ["ONE", "TWO"], []],
    ["hard-space.srt", ["YES|NO"], []],
    ["missing-letters.srt", ["Tokyo is ??"], [expect.stringMatching(/line 21 lacks 2 characters.*東 京/)]],
    ["joined-late.scc", ["joined in the middle", "second line", "third line", "fourth"], []],
  ])("%s", async (name, texts, warnings) => expect(await cuesOf(fault(name))).toMatchObject({ texts, warnings }));
});

describe("TTI", () => {
  test.each([
    ["region.tti", "RE,A"],
    ["page-function.tti", "PF,5,0"],
    ["not-sent.tti", "PS,0000"],
  ])("%s keeps its line %s", async (name, line) => {
    const { pages } = await pagesOf(fault(name));
    expect([...ttiFiles(pages)].at(-1)?.content).toContain(`\r\n${line}\r\n`);
  });

  test("a status may be padded with X, and a bad line costs only itself or its subpage", async () => {
    expect(await pagesOf(fault("bad-line.tti"))).toMatchObject({
      texts: { "200/0001": "First", "200/0002": "Second" },
      warnings: [],
    });
    const { texts, warnings } = await pagesOf(
      fileOf("a.tti", "PN,10000\nCT,soon\nOL,1,Kept\nPN,9x\nOL,1,Lost\nPN,10100\nOL,1,Next"),
    );
    expect(texts).toEqual({ "100/0000": "Kept", "101/0000": "Next" });
    expect(warnings).toEqual([
      expect.stringMatching(/^a.tti: line 2: .*line is skipped/),
      expect.stringMatching(/line 4: .*subpage is skipped/),
    ]);
  });

  test("a set is never sent a page that is marked not to be", async () => {
    const { name, source } = fault("not-sent.tti");
    const warnings: string[] = [];
    const signal = playing(await openInput({ name, source: byteSource(source) }), LINES_625, (it) => warnings.push(it));
    const sent = times(50, 0).flatMap((_, field) =>
      signal.dataLines(field).map(({ bytes }) => decodeHeader(bytes)?.page),
    );
    expect([sent.includes(0x100), sent.includes(0x200), warnings]).toEqual([
      true,
      false,
      [expect.stringContaining("200")],
    ]);
  });
});

describe("packets", () => {
  test.each([
    ["identifier-99.m2t", {}, { "100/0000": "Good morning" }],
    ["pid-change.m2t", {}, { "100/0000": "BEFORE", "200/0000": "AFTER" }],
    ["pid-change.m2t", { pid: 256 }, { "100/0000": "BEFORE" }],
    ["late-blank-row.t42", { squash: true }, { "100/0000": "THE GOOD ROW|SECOND" }],
    ["g2-characters.t42", {}, { "100/0000": "cœur ♪ 5€ © ß ° ø « Œ" }],
  ])("%s with %j", async (name, options, texts) => expect((await pagesOf(fault(name), options)).texts).toEqual(texts));

  test("a header that Hamming's code can mend starts its own page", async () => {
    const rows = (page: number) => Array.from({ length: 23 }, (_, row) => `PAGE ${page} ROW ${row + 1}`).join("|");
    expect((await pagesOf(fault("noisy-header.t42"))).texts).toEqual({ "100/0000": rows(100), "101/0000": rows(101) });
  });

  test("the rows of a header that is lost altogether do not overwrite the page before", async () => {
    const file = fault("noisy-header.t42");
    file.source.fill(0x01, 24 * 42, 25 * 42);
    const { texts, skipped } = await pagesOf(file);
    expect([Object.keys(texts), texts["100/0000"].includes("101"), skipped]).toEqual([["100/0000"], false, 1]);
  });

  test.each([["888"], [undefined]])("subtitles.m2t has ffmpeg's three cues, with page %s", async (page) => {
    expect(await cuesOf(fault("subtitles.m2t"), { page })).toMatchObject({
      texts: ["Did he go?", "Did she go?", "Nobody went."],
      times: [
        [1, 3],
        [4, 6],
        [7, 9],
      ],
      warnings: [],
    });
  });
});
