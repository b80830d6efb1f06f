/** Blocks that a chip has several of: each bit of each copy, at the address that its data sheet gives. */
import { findBoard, Machine } from "@tv/chassis";
import { describe, expect, test } from "vitest";
import { BOARDS } from "./support/boards.js";

const bitsOf = (mask: number) => [0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => mask & (1 << bit));

/** A set whose CPU stays in `SJMP $`, at 0001H or at whichever vector is called. */
function bench(part: string) {
  const firmware = Uint8Array.from({ length: 0x80 }, (_, address) => (address % 2 ? 0x80 : address && 0xfe));
  const tv = new Machine(findBoard(BOARDS, part), { firmware });
  const { sfr, xdata, pins } = tv.circuit;
  const write = (address: number, value: number) => (address > 0xff ? xdata : sfr).write(address, value);
  const pin = (name: string) => pins.find((it) => it.name === name);
  return { tv, sfr, write, pin };
}

test.each([
  ["SAA5565", 6, [0xd5, 0xd6, 0xe4, 0xdc, 0xdd, 0xde, 0xdf, 0xd4]],
  ["TDA9565", 6, [0xd5, 0xd6, 0xe4, 0xdc, 0xdd]],
  ["P83C770", 7, [0x86, 0x96, 0xa6, 0xb6, 0xc6, 0xd6, 0xe6, 0xf6, 0xf5]],
  ["83C055", 6, [0xd4, 0xd5, 0xd6, 0xd7, 0xdc, 0xdd, 0xde, 0xdf]],
])("each of the %s's PWMs gives each of its %i bits its weight", (part, bits, addresses) => {
  const { tv, write } = bench(part);
  const weights = bitsOf(2 ** bits - 1).map((bit) => 2 ** bit);
  const means = addresses.map((address, number) =>
    weights.map((weight) => (write(address, 0x80 | weight), tv.chip.pwms[number].mean.value * 2 ** bits)),
  );
  expect(means).toEqual(addresses.map(() => weights));
});

describe("ports", () => {
  const LINES = {
    SAA5565: [0xff, 0xff, 0xff, 0xff],
    TDA9565: [0x60, 0xcf, 0x3f, 0x0f],
    P83C770: [0xff, 0x1f, 0xff, 0xff],
    "83C055": [0xff, 0x0f, 0xff, 0xff],
    "80C52": [0xff, 0xff, 0xff, 0xff],
  };
  const linesOf = (part: string) =>
    LINES[part].flatMap((mask, port) => bitsOf(mask).map((line) => ({ port, line, name: `P${port}.${line}` })));

  test.each(Object.keys(LINES))("a 0 in a latch of the %s pulls down its own pin alone", (part) => {
    const { write, pin } = bench(part);
    const names = linesOf(part).map(({ name }) => name);
    for (const { port, line, name } of linesOf(part)) {
      write(0x80 + 0x10 * port, 0xff ^ (1 << line));
      expect(names.filter((it) => !pin(it).level)).toEqual([name]);
      write(0x80 + 0x10 * port, 0xff);
    }
  });

  test.each(["SAA5565", "TDA9565"])(
    "only B = 1 with A = 0 lets go of a pin of the %s, unless it is for I2C",
    (part) => {
      const { write, pin } = bench(part);
      for (const { port, line, name } of linesOf(part)) {
        const A = [0x96, 0x9e, 0xa6, 0xbe][port];
        write(0x80 + 0x10 * port, 0);
        const levels = [0, 1, 2, 3].map((mode) => {
          write(A, (mode & 1) << line);
          write(A + 1, (mode >> 1) << line);
          return pin(name).level;
        });
        expect([name, levels]).toEqual([name, [false, false, port !== 1 || line < 4, false]]);
      }
    },
  );
});

describe("an interrupt breaks into another's routine only with both its enable bit and its priority bit", () => {
  const [TCON, IE, IP] = [0x88, 0xa8, 0xb8];
  /** `raise` has the bits to set, by address, that make the request. */
  const source = (name: string, vector: number, bit: number, raise: Record<number, number>, at = [IE, IP]) => ({
    name,
    vector,
    raise,
    enable: { [at[0]]: 1 << bit },
    priority: { [at[1]]: 1 << bit },
  });
  const STANDARD = [
    source("INT0", 0x03, 0, { [TCON]: 0x03 }),
    source("T0", 0x0b, 1, { [TCON]: 0x20 }),
    source("INT1", 0x13, 2, { [TCON]: 0x0c }),
    source("T1", 0x1b, 3, { [TCON]: 0x80 }),
  ];
  const I2C = source("I2C", 0x2b, 5, { 0xd8: 0x60 });
  const SAA55XX = [...STANDARD, I2C, source("CC", 0x23, 4, { 0xb5: 0x04 }), source("BUSY", 0x33, 6, { 0x87f1: 0x20 })];
  const SOURCES = {
    SAA5565: SAA55XX,
    TDA9565: [...SAA55XX, source("T2", 0x3b, 0, { 0x91: 1, 0x92: 1, 0x94: 1 }, [0x84, 0x85])],
    P83C770: [...STANDARD, I2C],
    "80C52": [...STANDARD, source("UART", 0x23, 4, { 0x98: 0x02 }), source("T2", 0x2b, 5, { 0xc8: 0x80 })],
  };
  const cases = Object.entries(SOURCES).flatMap(([part, sources]) => sources.map((it) => ({ part, ...it })));

  test.each(cases)("$name of the $part", ({ part, name, vector, raise, enable, priority }) => {
    const other = STANDARD[name === "T0" ? 3 : 1];
    const ends = [[enable], [priority], [enable, priority]].map((bits) => {
      const { tv, sfr, write } = bench(part);
      const setBits = (seconds: number, ...changes: Record<number, number>[]) => {
        for (const [key, mask] of changes.flatMap((change) => Object.entries(change))) {
          write(Number(key), mask | (Number(key) > 0xff ? 0 : sfr.peek(Number(key))));
        }
        tv.run({ seconds });
      };
      if (part === "P83C770") write(0xe8, 0);
      setBits(0.0001, { [IE]: 0x80 }, other.enable, other.raise);
      setBits(0.021, ...bits, raise);
      return tv.chip.cpu.pc;
    });
    expect(ends).toEqual([other.vector, other.vector, vector]);
  });
});

test.each([
  ["SAA5565", 0xf7],
  ["TDA9565", 0xfe],
])("no key but 55H stops the %s's watchdog", (part, WDTKEY) => {
  const { tv, write } = bench(part);
  let resets = 0;
  tv.circuit.onReset(() => resets++);
  for (const bit of bitsOf(0xff)) {
    write(0x87, 0x10);
    write(0xff, 0xff);
    write(WDTKEY, 0x55 ^ (1 << bit));
    tv.run({ seconds: part === "SAA5565" ? 0.003 : 0.066 });
  }
  expect(resets).toBe(8);
});

test.each([
  ["SAA5530", 0b1110_1111],
  ["SAA5565", 0b1111_1111],
  ["TDA9584", 0b1110_1101],
])("the %s tells its features in TXT22 and TXT12 (SAA55xx, Tables 7 and 9)", (part, TXT22) => {
  const { sfr } = bench(part);
  expect([sfr.read(0xb6), sfr.read(0xcc) & 0x7e]).toEqual([TXT22, 0x7e]);
});
