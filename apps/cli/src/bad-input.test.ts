import { encodeComposite, LINES_625, stillSignal } from "@tv/video";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { inScratchFolder } from "./testing/tv.js";

const { tv, path } = inScratchFolder();
const RUN = "run saa5565 --seconds 0.01";
const HEX = ":0200000080FE80\n:00000001FF\n";

beforeAll(() => {
  const samples = new Float32Array(13.5e6 / 10);
  encodeComposite(stillSignal(LINES_625), { rate: 13.5e6 }).read(0, samples);
  const files = {
    "card.f32": samples,
    "good.hex": HEX,
    "good.map": "the map of another linker\n",
    "cut.hex": HEX.slice(0, 20),
    // A packet of row 1 in magazine 1, with odd parity.
    "teletext.bin": Buffer.from(`\xc7\x15${"a b ".repeat(10)}`.repeat(20), "latin1"),
    "short.vbi": "abc",
    "short.cvbs": "abc",
    "packed.vbi": gzipSync(new Uint8Array(100_000)),
    "dump.zip": "PK\x03\x04\x14\0\0\0",
  };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(path(name), bytes);
});

test.each([
  [`${RUN} --input short.vbi`, "short.vbi: the samples are shorter than one line"],
  [`${RUN} --input short.cvbs`, "short.cvbs: the samples are shorter than one line"],
  [`${RUN} --firmware dump.zip`, "dump.zip: this is a ZIP archive"],
  [`${RUN} --firmware good.hex --firmware cut.hex`, "error: cut.hex: line 2: "],
  [`${RUN} --keys +99999999999s`, '--keys: "+99999999999s" is too long'],
  [`${RUN} --screenshot shots/`, "shots/: this names a folder"],
  [`${RUN} --firmware - --input -`, "standard input: only one input"],
  [`${RUN} --firmware teletext.bin`, "teletext.bin: this is a T42 recording, not firmware"],
  [`${RUN} --char-rom teletext.bin`, "teletext.bin: this is a T42 recording, not a character ROM"],
  [`${RUN} --eeprom teletext.bin`, "teletext.bin: this is a T42 recording, not a settings memory"],
  ["disasm short.vbi", "short.vbi: this is a file of raw samples, not firmware"],
  ["run 80c52 --firmware good.hex --screenshot a.png", "--screenshot: the 80C52 makes no picture"],
  ["run saa5155 --firmware good.hex", "--firmware: the SAA5155 has no CPU"],
  [`${RUN} --screenshot --json`, "--screenshot needs a value before --json"],
  [`${RUN} --until 98`, '--until: "98" is no place; give an address as 0x62'],
  [`${RUN} --input dump.zip`, "dump.zip: this is an archive; unpack it first"],
  ["slice packed.vbi", "packed.vbi: this is an archive; unpack it first"],
  ["run saa5155 --input short.vbi", "short.vbi: this is a file of raw samples, not pages for the SAA5155"],
  ["run good.hex", "good.hex: a part number goes here"],
  ["headers saa5565 -o ", "name is empty"],
  ["disasm good.hex --symbols good.map", "good.map: it has no symbols"],
])("tv %s is refused in one line", (words, message) => {
  const { status, stdout, stderr } = tv(words.split(" "));
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr.split("\n")).toEqual([expect.stringContaining(message), ""]);
});

test("a text file that is given as the settings memory is refused, and left as it was", () => {
  const { status, stderr } = tv(`${RUN} --eeprom good.hex`.split(" "));
  expect([status, readFileSync(path("good.hex"), "utf8")]).toEqual([2, HEX]);
  expect(stderr).toContain("good.hex: this is text");
});

test("another linker's map beside an image does not stop its disassembly", () => {
  expect(tv(["disasm", "good.hex"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("SJMP"),
    stderr: expect.stringMatching(/^warning: good\.map: /),
  });
});

test.each([
  ["saa5565 --seconds 9", '--seconds is given twice; "0" replaces "9"'],
  ["saa5565 --screenshot a.jpg", "a.jpg: --screenshot writes a .png file, whatever its name"],
  ["83c055 --av teletext.bin", "--av has no effect, as the 83C055 has no second video input"],
  ["80c52 --firmware good.hex --input teletext.bin", "--input has no effect, as the 80C52 has no video input"],
  ["80c52 --firmware good.hex --keys text", "--keys has no effect, as the 80C52 has no remote control or keypad"],
  ["saa5155 --crystal 6M", "--crystal has no effect, as the SAA5155 has no CPU"],
])("tv run %s runs with a warning", (words, warning) => {
  expect(tv(`run ${words} --seconds 0 --json`.split(" "))).toMatchObject({
    status: 0,
    stderr: `warning: ${warning}\n`,
  });
});

test("keys that a run ends too soon for are named", () => {
  const { stderr } = tv(["run", "83c055", "--keys", "1 +1s 2 3", "--seconds", "1", "--json"]);
  expect(stderr).toBe('the run ended before the key "2" and 1 more\n');
});

test("a debugger script may have a byte-order mark, capitals, CRLF and a Ctrl-Z", () => {
  const result = tv(["debug", "83c055"], "\ufeffPRINT 2+3\r\n\x1a");
  expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining("= 5"), stderr: "" });
});

describe("samples that are read at the wrong rate", () => {
  test.each([
    ["pages", 2],
    ["captions", 2],
    [`${RUN} --rate 16M --input`, 0],
  ])("make tv %s say what it assumed and what fits", (words, status) => {
    expect(tv([...words.split(" "), "card.f32"])).toMatchObject({
      status,
      stderr: expect.stringMatching(/card\.f32: .*f32 at 16000000 Hz; try --layout cvbs --rate 13500000 --sample f32/),
    });
  });

  test("are read at their own by tv run, if no rate was given", () => {
    const picture = (flags: string) =>
      tv(`run saa5565 --seconds 0.1 --screenshot - --input card.f32${flags}`.split(" "));
    const { bytes, stderr } = picture("");
    expect(stderr).toContain("card.f32: the samples are read as they measure: --layout cvbs --rate 13500000");
    expect(bytes.equals(picture(" --rate 13.5M").bytes)).toBe(true);
  });

  test("raise no warning at the right one, with choices in either letter case", () => {
    const { stderr } = tv(`${RUN} --input card.f32 --layout CVBS --sample F32 --rate 13.5M`.split(" "));
    expect(stderr).toMatch(/^SAA5565 ran for/);
  });
});
