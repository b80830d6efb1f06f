import { InputError } from "@tv/sim";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSetFile, readVcd, writeSetFile } from "../set-file.js";
import { SET_FILE_SCHEMA } from "../set-schema.js";
import { HALT, plainSet } from "../testing/plain-set.js";

const VCD = `META samplerate: 1000\n$timescale 10us $end\n$var wire 1 ! IR in $end $var wire 1 # D0 $end\n$var wire 8 b bus $end
$enddefinitions $end\n$dumpvars x! 0# b101 b $end\n#5 1#\n$comment 0# $end #7 0! 1#\n#20 b0 #\n`;

const FILES = {
  "a.vcd": VCD,
  "tv.conf": "begin remote\nflags RAW_CODES\nbegin raw_codes\nname up\n5\nend raw_codes\nend remote",
};
const host = {
  read(path) {
    if (!(path in FILES)) throw new InputError(`${path}: there is no such file`);
    return Buffer.from(FILES[path]);
  },
};

const GOOD = `// A set
{
  "part": "80C52", /* a comment with a } in it */
  "firmware": "dump.bin",
  "pins": { "P1.3": { "vcd": "a.vcd", "signal": "d0", "delay": 1 }, "P2.3": 0, },
  "remote": { "pin": "P1.1", "lirc": "tv.conf", "keys": { "service": "0x5F" } },
  "i2c": [{ "scl": "P1.6", "sda": "P1.5", "devices": [
    { "type": "24C08", "address": "0xA0" },
  ] }],
}`;

async function open(text) {
  const file = await readSetFile(text, host);
  try {
    return { ...file, tv: plainSet(HALT, file.set) };
  } catch (error) {
    throw file.locate(error);
  }
}

describe("a set file", () => {
  test.each([
    ["as typed", GOOD],
    ["from Windows", Buffer.from(`\ufeff${GOOD.replaceAll("\n", "\r\n")}`, "utf16le")],
  ])("%s gives its part, its files and its set", async (_, text) => {
    const { part, files, set, tv } = await open(text);
    expect([part, files.firmware, files.input, tv.controls.keys]).toEqual([
      "80C52",
      ["dump.bin"],
      [],
      ["up", "service"],
    ]);
    expect(set.pins).toEqual({ "P1.3": { level: 0, edges: [1.00005, 1.0002] }, "P2.3": 0 });
  });

  test.each([
    ['"24C08"', '"24C8"', 'line 8: i2c[0].devices[0].type: unknown device type "24C8"; did you mean "24C08"?'],
    ['"firmware"', '"firmwear"', 'line 4: firmwear: unknown member "firmwear"; did you mean "firmware"?'],
    ['"signal": "d0"', '"signl": "d0"', 'line 5: pins.P1.3.signl: unknown member "signl"; did you mean "signal"?'],
    ['"d0"', '"D1"', 'line 5: pins.P1.3: a.vcd: unknown signal "D1"; did you mean "D0"?'],
    ['"tv.conf"', '"no.conf"', "line 6: remote.lirc: no.conf: there is no such file"],
    ['"0xA0"', "0xA0", "line 8: write a number in hex as a string"],
    ['"dump.bin",', '"dump.bin"', "line 5: comma expected"],
    ['"P2.3": 0', '"P2.3": 0, "P2.3": 1', 'line 5: "P2.3" is given twice'],
    ['"part": "80C52",', "", "part: it is missing"],
    ['"sda": "P1.5",', "", "line 7: i2c[0].sda: it is missing"],
    ['"dump.bin"', "[".repeat(1e5), "nested more than"],
  ])("with %s changed is refused by its line", async (before, after, message) => {
    await expect(open(GOOD.replace(before, after))).rejects.toThrow(message);
  });

  test("with any piece cut out or doubled opens, or is refused as bad input", async () => {
    const place = fc.nat(GOOD.length);
    await fc.assert(
      fc.asyncProperty(place, place, async (from, to) => {
        const result = await open(GOOD.slice(0, from) + GOOD.slice(to)).catch((error) => error);
        expect(result instanceof InputError || result.tv !== undefined).toBe(true);
      }),
    );
  });

  test("that is written, with comments, reads back the same", async () => {
    const { tv } = await open(GOOD);
    const text = writeSetFile({ part: "80C52", ...tv.set }, { "i2c.0.devices.0": "a guess" });
    expect(text).toContain('// a guess\n        { "type": "24C08", "address": "0xA0" }');
    expect((await open(text)).tv.set).toEqual(tv.set);
  });

  test("has the JSON Schema that the package ships", async () => {
    await expect(`${JSON.stringify(SET_FILE_SCHEMA, null, 2)}\n`).toMatchFileSnapshot("../../set.schema.json");
  });
});

test("a VCD signal is found by a name with spaces, and starts high if it is unknown", () => {
  expect(readVcd(VCD, "IR in")).toEqual({ level: 1, edges: [7e-5] });
  expect(() => readVcd(VCD)).toThrow("it has IR in, D0");
  expect(() => readVcd(`${VCD}#3`, "D0")).toThrow("line 10: the time #3");
});
