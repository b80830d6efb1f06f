import { createBoard } from "@tv/board-saa55xx";
import { InputError } from "@tv/sim";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Debugger, Symbols } from "../../index.js";
import { LX51_MAP, M51, OMF, record, RECORDS } from "../../testing/keil.js";

function stoppedAt(place, ...files) {
  const debug = new Debugger(createBoard("SAA5565", { firmware: OMF }), { symbols: new Symbols(...files) });
  debug.breakAt(place);
  expect(debug.go("continue", 0.001).reason).toBe("breakpoint");
  return { debug, print: (...names) => names.map((name) => debug.inspect.evaluate(name).text) };
}

describe.each([
  ["OMF-51", OMF],
  [".M51", M51],
  ["LX51's .MAP", LX51_MAP],
])("from %s", (_, file) => {
  test("lines, functions and variables are found in any letter case, with the high byte first", () => {
    const { debug, print } = stoppedAt("TUNER.c:7", file);
    expect(debug.inspect.location).toMatchObject({ address: 0x2e, offset: 0x0e, file: "Tuner.c", line: 7 });
    expect(print("channel", "LOCKED", "led", "iram[0x20] & 8")).toEqual([String(0x1234), "1", "0", "8"]);
    expect(debug.inspect.evaluate("station").place).toEqual({ space: "xdata", address: 0x100, size: 10 });
    expect(["tune", "_TUNE", "far"].map((name) => debug.symbols.find(name))).toEqual([
      { address: 0x20 },
      { address: 0x20 },
      { address: 0x8000, bank: 1 },
    ]);
    const listed = debug.inspect.variables("globals").map(({ name }) => name.toLowerCase());
    expect(listed.sort()).toEqual(["channel", "locked", "station"]);
  });
});

test("parameters are shown from their registers until the function has stored them", () => {
  const { debug, print } = stoppedAt("Tune", OMF);
  const expected = ["-2", "&code[0x0000]", String(0x75)];
  expect(print("offset", "text", "*text")).toEqual(expected);
  debug.go("step");
  expect(print("offset", "text", "*text", "iram[0x0B]")).toEqual([...expected, "254"]);
  expect(debug.inspect.backtrace().map((it) => `${it.function}:${it.line}`)).toEqual(["Tune:5", "main:12"]);
});

test("floats and bit fields are written as C51 lays them out", () => {
  const { debug } = stoppedAt("Tune", OMF);
  debug.set("xdata[0x100]", "0");
  debug.set("station.band", "5");
  debug.set("station.volts[1]", "-12.5");
  expect(debug.inspect.memory("xdata", 0x100, 1)).toEqual(Uint8Array.of(5 << 1));
  // The Cx51 User's Guide has -12.5 as its example of a float.
  expect([...debug.inspect.memory("xdata", 0x106, 4)]).toEqual([0xc1, 0x48, 0, 0]);
});

test("a function in a header and in a bank has that file and that bank", () => {
  const { debug } = stoppedAt("far.h:4", OMF, M51);
  expect(debug.inspect.location).toEqual({
    address: 0x8000,
    bank: 1,
    function: "Far",
    offset: 0,
    file: "far.h",
    line: 4,
  });
});

test("a value from a listing that has no types says what was assumed", () => {
  const { inspect } = stoppedAt("tuner.c:5", M51).debug;
  expect(inspect.evaluate("offset")).toMatchObject({ value: 0xfffe, note: expect.stringContaining("2 bytes") });
  expect(inspect.evaluate("text")).toMatchObject({ value: 0xff, note: expect.stringContaining("first byte") });
});

test("a damaged OMF-51 file gives symbols or an InputError", () => {
  const edits = fc.array(fc.tuple(fc.integer({ min: 2, max: RECORDS.length - 2 }), fc.nat(99), fc.nat(0x30)), {
    maxLength: 12,
  });
  const machine = createBoard("SAA5565", { firmware: OMF });
  fc.assert(
    fc.property(edits, (changes) => {
      const records = RECORDS.map((it) => [it[0], it.slice(3, -1)]);
      for (const [index, at, value] of changes) records[index][1][at % records[index][1].length] = value;
      try {
        const symbols = new Symbols(Uint8Array.from(records.flatMap(([type, body]) => record(type, body))));
        const debug = new Debugger(machine, { symbols });
        expect(debug.inspect.variables("globals").length).toBeLessThan(12);
        debug.detach();
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 40 },
  );
});
