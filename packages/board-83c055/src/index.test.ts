import { writeHex } from "@tv/mcs51-core";
import { rgb } from "@tv/video";
import { describe, expect, it } from "vitest";
import { BOARDS, createBoard } from "./index.js";

/** `MOV direct,#data` for each pair. */
const moves = (...pairs: number[][]) => pairs.flatMap((pair) => [0x75, ...pair]);
const WAIT = [0x80, 0xfe];

/** A program at 40H. Each of the five vectors counts its calls, at 30H to 34H. */
function program(...code: number[]) {
  const image = new Uint8Array(0x40);
  image.set([0x80, 0x3e]);
  for (let source = 0; source < 5; source++) image.set([0x05, 0x30 + source, 0x32], 3 + 8 * source);
  return Uint8Array.from([
    ...image,
    ...moves(...[0, 1, 2, 3, 4].map((source) => [0x30 + source, 0])),
    ...code,
    ...WAIT,
  ]);
}

function run(code: number[], options: Parameters<typeof createBoard>[1] = {}) {
  const tv = createBoard("83C055", { firmware: program(...code), ...options });
  tv.run({ cycles: 300 });
  return tv;
}

const calls = (tv: ReturnType<typeof run>) => [...tv.chip.cpu.iram.subarray(0x30, 0x35)];

/** Table 34, as UPPER and LOWER. */
const TABLE_34 = [
  ...Array<string>(2).fill("0000000 0000000"),
  ...Array<string>(6).fill("0011110 0001100"),
  ...Array<string>(3).fill("0011111 1111100"),
  ...Array<string>(5).fill("0011110 0001100"),
  ...Array<string>(2).fill("0000000 0000000"),
];
const EXAMPLE = Uint8Array.from(
  TABLE_34.flatMap((line) =>
    line
      .split(" ")
      .reverse()
      .map((bits) => 0x80 | parseInt(bits, 2)),
  ),
);

/** Character 0 in red, then a 1 and a Space, with HStart = 20 and VStart = 7. */
const SHOW = program(
  ...moves([0x9a, 0], [0x98, 1], [0x99, 0], [0x99, 1], [0x99, 0x3c], [0x98, 0x10], [0x99, 0x3d]),
  ...moves([0xc0, 0], [0xc2, (20 << 3) | 7], [0xc1, 0x10], [0xc1, 0x20]),
);
const code = { address: 0, bytes: SHOW };
const example = { address: 0xc000, bytes: EXAMPLE };

function dump(size: number, filler: number, ...segments: (typeof code)[]) {
  const bytes = new Uint8Array(size).fill(filler);
  for (const segment of segments) bytes.set(segment.bytes, segment.address);
  return bytes;
}

const text = (hex: string) => Uint8Array.from(hex, (letter) => letter.charCodeAt(0));

describe("the character EPROM", () => {
  it.each([
    ["the firmware's HEX file", { firmware: writeHex([code, example]) }],
    ["a binary of the whole chip", { firmware: dump(0xd000, 0xff, code, example) }],
    ["a HEX file of its own", { firmware: SHOW, characterRom: text(writeHex([example])) }],
    ["a binary of its own", { firmware: SHOW, characterRom: dump(0x1000, 0, { address: 0, bytes: EXAMPLE }) }],
  ])("shows Table 34 from %s dot for dot, at the position of Table 30", (_, options) => {
    const tv = createBoard("87c055", { ...options, strict: true });
    tv.run({ seconds: 0.02 });
    const { pixels, width } = tv.screen!.picture();
    // The picture starts 75 dots after HSYNC begins, which is 37 after it ends, and 21 lines after VSYNC begins.
    const [left, top] = [4 * 20 + 5 + 14 - 37, 31 - 21];
    for (const field of [0, 1]) {
      const lines = TABLE_34.map((_, line) => (2 * (top + line) + field) * width + left);
      const seen = lines.map((at) =>
        pixels
          .slice(at, at + 14)
          .map((dot) => Number(dot === rgb(255, 0, 0)))
          .join(""),
      );
      expect(seen).toEqual(TABLE_34.map((line) => line.replace(" ", "")));
    }
    expect(tv.findings).toEqual([]);
  });

  it.each([
    ["a file leaves out", writeHex([code, example]), "\uf0001 "],
    ["is erased in a dump", dump(0x10000, 0xff, code), "01 "],
    ["is zero in a dump", dump(0x10000, 0, code), "01 "],
  ])("keeps the built-in characters for what %s", (_, firmware, expected) => {
    expect(run([], { firmware }).screenText()).toEqual([expected]);
  });

  it("refuses files with no characters, or with no program", () => {
    expect(() => run([], { characterRom: new Uint8Array(5000) })).toThrow("no character EPROM here");
    expect(() => run([], { firmware: writeHex([example]) })).toThrow("no program");
  });
});

describe("the parts", () => {
  it.each([
    ["83C845", 8],
    ["83C145", 12],
    ["83C055", 16],
    ["87C055", 16],
  ])("gives the %s %i KB of ROM", (part, kilobytes) => {
    const endingAt = (address: number) => () =>
      createBoard(part, { firmware: writeHex([code, { address, bytes: Uint8Array.of(0x22) }]) });
    expect(endingAt(kilobytes * 1024 - 1)).not.toThrow();
    expect(endingAt(kilobytes * 1024)).toThrow(`the part has ${kilobytes} KB`);
    expect(BOARDS.map((board) => board.part)).toContain(part);
  });

  it("lets a programmer read the 87C055's signature, program and characters", () => {
    const otp = createBoard("87C055", { firmware: writeHex([code, example]) }).chip.otp!;
    expect([otp.signature(0x30), otp.signature(0x31)]).toEqual([0x15, 0x4b]);
    expect([otp.verify(0, SHOW), otp.verify(0xc000, EXAMPLE)]).toEqual([[], []]);
    expect(createBoard("83C055").chip.otp).toBeUndefined();
  });

  it("takes crystals from 3.5 to 12 MHz, and the picture keeps its rate", () => {
    const tv = run(moves([0xc0, 0], [0xa8, 0x90]), { crystalHz: 3.5e6 });
    tv.run({ seconds: 1 });
    expect(calls(tv)[4]).toBe(60);
    for (const crystalHz of [3.4e6, 12.1e6]) expect(() => run([], { crystalHz })).toThrow("3.5 to 12 MHz");
  });

  it("makes a pixel for each period of the dot clock", () => {
    expect([{}, { boardOptions: { "dot-clock": 5e6 } }].map((set) => run([], set).screen!.picture().width)).toEqual([
      421, 263,
    ]);
  });

  it.each([
    ["hsync", 0x10],
    ["vsync", 0x40],
    ["vctrl", 0x08],
    ["vid", 0x04],
  ])("gives the same picture with %s active low, once OSCON is %i", (signal, OSCON) => {
    const picture = (value: number, boardOptions = {}) => {
      const tv = createBoard("83C055", { firmware: SHOW, boardOptions });
      tv.run({ cycles: 100 });
      tv.circuit.sfr.write(0xc0, value);
      return Buffer.from(tv.screen!.picture().pixels.buffer);
    };
    const low = { [signal]: "low" };
    expect([picture(OSCON, low), picture(0, low)].map((it) => it.equals(picture(0)))).toEqual([true, false]);
  });
});

describe("the core (9.1)", () => {
  it("has no IP, no MOVX memory, no idle and no power-down", () => {
    const tv = run([...moves([0xb8, 1], [0x87, 3]), 0xf0, ...moves([0x30, 9])]);
    expect(tv.findings.map(({ rule }) => rule)).toEqual(["unmapped-sfr", "reserved-bits", "unmapped-xdata"]);
    expect(calls(tv)[0]).toBe(9);
  });

  it("has INT0 on P3.3, T0 on P3.2, and INT1 on both edges of P3.1", () => {
    const pulse = (line: number) => [0xc2, 0xb0 + line, 0, 0, 0, 0xd2, 0xb0 + line, 0, 0, 0];
    const tv = run([...moves([0x89, 5], [0x88, 0x11], [0xa8, 0x85]), ...[3, 2, 2, 2, 1].flatMap(pulse)]);
    expect([calls(tv), tv.circuit.sfr.peek(0x8a)]).toEqual([[1, 0, 2, 0, 0], 3]);
  });

  it("calls 23H when firmware sets IV, and clears IV on the way", () => {
    const tv = run([...moves([0xc0, 0], [0xa8, 0x90]), 0xd2, 0xc7]);
    expect([calls(tv), tv.circuit.sfr.peek(0xc0)]).toEqual([[0, 0, 0, 0, 1], 0]);
  });
});

describe("the analogue pins", () => {
  const PWMS = [0xd4, 0xd5, 0xd6, 0xd7, 0xdc, 0xdd, 0xde, 0xdf];

  it("has each PWM on its pin, with three of the nine rising in each of three counts (10.1)", () => {
    const tv = run(moves([0xd2, 0], [0xd3, 0x90], ...PWMS.map((address, number) => [address, 0x81 + number])));
    const { ports } = tv.chip;
    const pins = [ports[1].pin(3), ...[1, 2, 3, 4, 5, 6, 7, 0].map((line) => ports[0].pin(line))];
    const edges = pins.map((pin) => {
      const last = { rose: 0, width: 0 };
      const { clock } = tv.circuit;
      pin.watch((high) => (high ? (last.rose = clock.now) : (last.width = clock.now - last.rose)));
      return last;
    });
    tv.run({ cycles: 200 });
    expect(edges.map(({ width }) => width / 4)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 32]);
    expect(edges.map(({ rose }) => (rose % 256) / 4).sort()).toEqual([0, 0, 0, 1, 1, 1, 2, 2, 2]);
  });

  it("tunes by the 14-bit DAC, whose TD0 is bit 6 of TDACL (Table 8)", () => {
    const tv = run(moves([0xd2, 0x40], [0xd3, 0x88]));
    tv.run({ seconds: 0.02 });
    expect(tv.chip.tuning!.value * 16384).toBe(0x801);
    expect(tv.tuner.hz).toBeCloseTo(479.25e6 + 128e6 / 16384);
  });

  it.each([
    [0xff, 1],
    [0xfe, 0],
  ])("sees the voltage at ADI0 only while its latch holds a 1: P1 = %i gives VHi = %i (Table 14)", (P1, VHi) => {
    expect(run(moves([0x90, P1], [0xd8, 0x30])).circuit.sfr.peek(0xd8) >> 7).toBe(VHi);
  });

  it.each([
    ["the keypad's 3.3 V at ADI0", 1, 10],
    ["the AFC's 2.5 V at ADI1", 2, 7],
    ["1 V at ADI2", 3, 2],
  ])("measures %s in steps of 0.3125 V from 0.15625 V (12.2)", (_, channel, highestBelow) => {
    const compare = (level: number, to: number) => [
      ...moves([0xd8, (channel << 5) | 0x10 | level]),
      0,
      0,
      0,
      0,
      0,
      0,
      0x85,
      0xd8,
      to,
    ];
    const tv = createBoard("83C055", {
      firmware: program(...compare(highestBelow, 0x30), ...compare(highestBelow + 1, 0x31)),
    });
    tv.chip.spareInputs.ADI2.set(1);
    tv.run({ cycles: 100 });
    expect([calls(tv)[0] >> 7, calls(tv)[1] >> 7, tv.findings]).toEqual([1, 0, []]);
  });
});

describe("the pins", () => {
  it("of the comparator can be read from the port (Table 2, note 2)", () => {
    const tv = run([0x85, 0x90, 0x35, 0x80, 0xfb]); // MOV 35H,P1, for ever
    const readings = [0.9, 1.9].map((volts) => {
      tv.chip.spareInputs.ADI2.set(volts);
      tv.run({ cycles: 10 });
      return tv.chip.cpu.iram[0x35] & 0x04;
    });
    expect(readings).toEqual([0, 0x04]);
  });

  it("have RST, which starts the program again (Table 2)", () => {
    const tv = run([0x05, 0x35]);
    tv.pins.drive("RST", 1);
    tv.run({ cycles: 300 });
    tv.pins.release("RST");
    tv.run({ cycles: 300 });
    expect(tv.chip.cpu.iram[0x35]).toBe(2);
  });
});
