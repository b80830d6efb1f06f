/** What firmware sees of the pins, of the timing between blocks, and of the options. */
import { Machine, teletextSignal } from "@tv/chassis";
import { encodeHeader } from "@tv/teletext";
import { describe, expect, test } from "vitest";
import { BOARDS, createBoard, PARTS, saa55xxDie, wireControllerDie } from "./index.js";

const [PCON, SADB, IE, P3, TXT22, TXT0, TXT1, TXT2, TXT3] = [0x87, 0x98, 0xa8, 0xb0, 0xb6, 0xc0, 0xc1, 0xc2, 0xc3];
const [TXT5, TXT7, TXT12, PWM0, SAD, WDTKEY, WDT] = [0xc5, 0xc7, 0xcc, 0xd5, 0xe8, 0xf7, 0xff];
const RESULT = 0x30;

const mov = (address, value) => [0x75, address, value];
const copy = (from, to) => [0x85, from, to];
const increment = (address) => [0x05, address];
const store = (address, value) => [0x90, address >> 8, address & 0xff, 0x74, value, 0xf0];
const load = (address, to) => [0x90, address >> 8, address & 0xff, 0xe0, 0xf5, to];
/** About half a millisecond. */
const PAUSE = [0xdf, 0xfe];
const forever = (...code) => [...code.flat(), 0x80, -2 - code.flat().length];

/** Runs a program at 0080H, with `busy` as the routine of the BUSY interrupt. */
function run(seconds, code, { busy = [], ...options } = {}) {
  const firmware = new Uint8Array(0x200);
  firmware.set([0x02, 0x00, 0x80]);
  firmware.set([...busy.flat(), 0x32], 0x33);
  firmware.set([...code.flat(), ...forever()], 0x80);
  const tv = createBoard("SAA5565", { firmware, ...options });
  tv.run({ seconds });
  return tv;
}

const results = (tv, count = 1) => [...tv.chip.cpu.iram.subarray(RESULT, RESULT + count)];
const resultAfter = (tv, seconds) => (tv.run({ seconds }), results(tv)[0]);

describe("row 25", () => {
  const [FOUND_CELL, PBLF_CELL] = [0x2328, 0x2329];
  const request100 = (block = 0) =>
    [mov(TXT2, block << 3), ...[0x19, 0x10, 0x10].map((byte) => mov(TXT3, byte))].flat();
  const header = encodeHeader({ page: 0x100, subcode: 0, control: 0 });
  const input = teletextSignal({ length: 1, packet: () => header });

  test("has PBLF again after firmware has cleared it (18.1.6.2)", () => {
    const tv = run(0.001, [request100(), store(PBLF_CELL, 0), PAUSE, load(PBLF_CELL, RESULT)]);
    expect(results(tv)).toEqual([0x20]);
  });

  test("is not written by a request under ACQ OFF (18.1.6.2)", () => {
    const marked = [store(FOUND_CELL, 0x11), store(PBLF_CELL, 0)];
    const read = [load(FOUND_CELL, RESULT), load(PBLF_CELL, RESULT + 1)];
    expect(results(run(0.001, [...marked, mov(TXT1, 0x20), request100(), PAUSE, ...read]), 2)).toEqual([0x11, 0]);
  });

  test.each([
    [{}, 0, FOUND_CELL, 0x11],
    [{ found: "low" }, 0, FOUND_CELL, 0x01],
    [{}, 1, 0x800 + FOUND_CELL, 0x11],
    [{ "linear-blocks": true }, 1, 0x400 + FOUND_CELL, 0x11],
  ])("with the options %o has block %i's FOUND at %i as %i (Table 15)", (boardOptions, block, address, value) => {
    const tv = run(0.05, [request100(block), forever(load(address, RESULT))], { input, boardOptions });
    expect(results(tv)).toEqual([value]);
  });
});

test.each([
  ["moves the vertical offset", [[0x90, 0x87, 0xf1, 0xe0, 0x64, 0x08, 0xf0]]],
  ["swaps TXT mode and CC mode", [[0x63, 0xb5, 0x01]]],
])("vertical BUSY comes once a field if its routine %s (12)", (_, change) => {
  const tv = run(1, [store(0x87f1, 32), store(0x87f2, 16), mov(IE, 0xc0)], { busy: [increment(RESULT), ...change] });
  expect(results(tv)).toEqual([50]);
});

describe("an ADC pin", () => {
  test("reads in its port as its voltage, and as 1 while nothing is on it (Table 1, 22)", () => {
    const tv = run(0, [forever(copy(P3, RESULT))]);
    const readings = [0, 1.28, 1.43, 3.3].map((volts) => {
      tv.chip.analogInputs["P3.0"].set(volts);
      return resultAfter(tv, 0.0001);
    });
    tv.chip.spareInputs.ADC2.set(0);
    expect([...readings, resultAfter(tv, 0.0001)]).toEqual([0xfe, 0xfe, 0xff, 0xff, 0xfb]);
  });

  test.each([
    [0xff, 0x80],
    [0xfd, 0x00],
  ])("that reads as 0 is still measured, unless its latch grounds it: P3 = %i", (latch, above) => {
    const tv = run(0, [mov(P3, latch), mov(SAD, 0x44), mov(SAD, 0x54), PAUSE, copy(SAD, RESULT)]);
    tv.chip.spareInputs.ADC1.set(1);
    expect(resultAfter(tv, 0.001) & 0x80).toBe(above);
  });

  test.each([
    [false, 0x00],
    [true, 0x80],
  ])("above the DC compare level, with dc-compare-vhi %s, gives VHI = %i", (value, above) => {
    const boardOptions = { "dc-compare-vhi": value };
    const tv = run(0.001, [mov(SAD, 0x28), mov(SADB, 0x10), forever(copy(SAD, RESULT))], { boardOptions });
    expect(results(tv)[0] & 0x80).toBe(above);
  });
});

describe("the RESET pin (Table 1, 9)", () => {
  function pulsed(ticks) {
    const tv = run(0.001, [increment(RESULT), mov(PCON, 1)]);
    tv.pins.drive("RESET", 1);
    tv.run({ seconds: ticks / 12e6 });
    const whileHigh = results(tv)[0];
    tv.pins.release("RESET");
    return [whileHigh, resultAfter(tv, 2040 / 12e6), resultAfter(tv, 120 / 12e6)];
  }

  test.each([
    [12, [1, 1, 1]],
    [24, [1, 1, 2]],
    [120_000, [1, 1, 2]],
  ])("after %i crystal periods high, and 2,048 more, has started the program %j times", (ticks, starts) => {
    expect(pulsed(ticks)).toEqual(starts);
  });

  test("ends power-down (10.2), also across a snapshot", () => {
    const tv = run(0.001, [increment(RESULT), mov(PCON, 2)]);
    tv.pins.drive("RESET", 1);
    tv.run({ seconds: 0.001 });
    const other = run(0, [increment(RESULT), mov(PCON, 2)]);
    other.circuit.restore(tv.circuit.save());
    const whileHigh = resultAfter(other, 0.001);
    other.pins.release("RESET");
    expect([whileHigh, resultAfter(other, 0.001)]).toEqual([1, 2]);
  });
});

describe("the display's pins", () => {
  const PLACED = [store(0x87f1, 41), store(0x87f2, 16), store(0x87ff, 0x20)];
  /** A box over columns 1 to 4 of row 0, with text inside and video outside. */
  const BOX = [0x0b, 0x0b, 0x20, 0x20, 0x0a].map((code, column) => store(0x2000 + column, code));

  /** A pin's edges in one line, as the level and the microseconds from HSYNC. */
  function edges(name, code, line = 42) {
    const tv = run(0.001, [...PLACED, ...BOX, mov(TXT7, 1), ...code]);
    const seen = [];
    const note = (level) => seen.push([Number(level), Math.floor(tv.raster.lineSeconds * 12e6) / 12]);
    tv.pins.pin(name).watch((level) => tv.raster.line === line && note(level));
    tv.run({ seconds: 0.01 });
    return seen.flat();
  }

  test.each([
    ["VDS is high for RGB (Table 30)", "VDS", [mov(TXT5, 0x46)], [1, 17, 0, 21]],
    ["VDSPOL inverts VDS", "VDS", [mov(TXT5, 0x46), store(0x87f7, 0x80)], [0, 17, 1, 21]],
    ["VDEL delays VDS by a dot (19.15)", "VDS", [mov(TXT5, 0x46), store(0x87ff, 0x40)], [1, 205 / 12, 0, 253 / 12]],
    ["COR IN pulls COR low in a box (19.17)", "COR", [mov(TXT5, 0x17)], [0, 17, 1, 21]],
    ["COR OUT pulls it low elsewhere", "COR", [mov(TXT5, 0x27)], [1, 0, 0, 8, 1, 17, 0, 21]],
    ["CC mode has no COR", "COR", [mov(TXT5, 0x37), mov(0xb5, 3)], []],
  ])("%s", (_, name, code, expected) => {
    expect(edges(name, code)).toEqual(expected);
  });

  test("can be read without being watched", () => {
    const tv = run(0.001, [...PLACED, ...BOX, mov(TXT7, 1), mov(TXT5, 0x46)]);
    const levelAt = (microseconds) => {
      tv.run({ seconds: tv.raster.tickOf(42, microseconds / 1e6) / 12e6 - tv.seconds });
      return tv.pins.pin("VDS").level;
    };
    expect([12, 18, 24].map(levelAt)).toEqual([false, true, false]);
  });

  test.each([
    [0x00, [false, true, false, true]],
    [0x04, [false, false, false, false]],
  ])("FRAME with TXT0 = %i is %j in four fields (Table 5)", (value, levels) => {
    const tv = run(0.01, [mov(TXT0, value)]);
    const levelThenNextField = () => [tv.pins.pin("FRAME").level, tv.run({ seconds: 0.02 })][0];
    expect(levels.map(levelThenNextField)).toEqual(levels);
  });
});

test.each([
  [true, [], true],
  [false, [], false],
  [false, [mov(WDTKEY, 0)], true],
])(
  "with watchdog-restart %s, a reload after the key and %j restarts the watchdog: %s (14.1)",
  (value, more, resets) => {
    const code = [increment(RESULT), mov(WDTKEY, 0x55), ...more, mov(PCON, 0x10), mov(WDT, 0xff)];
    expect(results(run(0.01, code, { boardOptions: { "watchdog-restart": value } }))[0] > 1).toBe(resets);
  },
);

test("the mask's bits are in TXT12 and TXT22, and one of them moves four PWMs (Tables 6 to 9)", () => {
  const boardOptions = { "rom-version": 5, spanish: false, "mask-bits": 2, "pwm-on-port-3": true };
  const tv = run(0.001, [copy(TXT12, RESULT), copy(TXT22, RESULT + 1), mov(PWM0, 0x80)], { boardOptions });
  const [version, features] = results(tv, 2);
  expect([version & 0x7c, features]).toEqual([5 << 2, 0b0101_0111]);
  expect(["P3.0", "P2.1"].map((name) => tv.pins.pin(name).level)).toEqual([false, true]);
});

test("a board of one's own that lists no options has their defaults", () => {
  const board = {
    ...BOARDS[0],
    options: undefined,
    wire: (chassis) => wireControllerDie(chassis, saa55xxDie(PARTS[0])),
  };
  expect(new Machine(board).circuit.sfr.peek(TXT22)).toBe(0b1110_1111);
});
