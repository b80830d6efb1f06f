import { writeHex } from "@tv/mcs51-core";
import { encodeDataLines, frameLine, LINES_525, stillSignal, withFaults, encodeComposite } from "@tv/video";
import type { CompositeSignal, VideoSignal } from "@tv/video";
import { describe, expect, it } from "vitest";
import { BOARDS, createBoard } from "./index.js";

const mov = (address: number, value: number) => [0x75, address, value];
const store = (address: number, value: number) => [0x90, address >> 8, address & 0xff, 0x74, value, 0xf0];
const load = (address: number, to: number) => [0x90, address >> 8, address & 0xff, 0xe0, 0xf5, to];
const WAIT = [0x80, 0xfe];
const NO_WATCHDOG = mov(0xeb, 0);

/** Starts at 80H, with routines at their vectors. */
function program(main: number[][], routines: Record<number, number[]> = {}) {
  const firmware = new Uint8Array(0x200);
  firmware.set([0x02, 0x00, 0x80]);
  firmware.set([...main.flat(), ...WAIT], 0x80);
  for (const [vector, code] of Object.entries(routines)) firmware.set(code, Number(vector));
  return firmware;
}

function run(main: number[][], seconds = 0.001, input?: VideoSignal) {
  const tv = createBoard("P83C770", { firmware: program(main), input });
  tv.run({ seconds });
  return tv;
}

const bytesOf = (field: number) => Uint8Array.of(0x80 + ((37 * field) & 0x7f), (91 * field + 5) & 0xff);
const onLine = (line: number) => ({
  ...stillSignal(LINES_525),
  dataLines: (field: number) => [
    { service: "caption" as const, line: frameLine(LINES_525, field, line), bytes: bytesOf(field) },
  ],
});

describe("the parts", () => {
  it.each([
    ["P83C270", 24, 512],
    ["P83C370", 32, 512],
    ["P83C570", 48, 1024],
    ["P83C770", 64, 1024],
    ["p87c770", 64, 1024],
  ])("%s has %i KB of ROM and %i bytes of RAM", (part, kilobytes, ram) => {
    const { circuit, chip } = createBoard(part, { firmware: new Uint8Array(1024 * kilobytes) });
    expect(circuit.xdata.regions[0].size + chip.cpu.iram.length).toBe(ram);
    expect(() => createBoard(part, { firmware: new Uint8Array(1024 * kilobytes + 1) })).toThrow(/too big/);
  });

  it("has the registers and reset values of Tables 2 and 34", () => {
    const { sfr } = createBoard("P83C770").circuit;
    const table =
      "80 P0 ff,81 SP 7,82 DPL,83 DPH,86 PWM0,87 PCON,88 TCON,89 TMOD,8a TL0,8b TL1,8c TH0,8d TH1,90 P1 ff,92 STBCON," +
      "96 PWM1,98 IRQ1,a0 P2 ff,a6 PWM2,a8 IEN0,b0 P3 ff,b6 PWM3,b7 SL 15,b8 IP0,c6 PWM4,d0 PSW,d6 PWM5,d7 CCData1," +
      "d8 S1CON,d9 S1STA f8,da S1DAT,db S1ADR,e0 ACC,e6 PWM6,e7 CCData2,e8 IEN1 60,ea AFCON,eb BWC 2,f0 B,f4 P1SEL," +
      "f5 PWM8,f6 PWM7,f8 IP1 60,ff WDT";
    const found = sfr.registers.map(({ address, name, reset }) => [
      address.toString(16),
      name,
      reset && reset.toString(16),
    ]);
    expect(found.map((row) => row.filter(Boolean).join(" "))).toEqual(table.split(","));
  });
});

describe("firmware finds", () => {
  it.each([
    ["start", "with BUSY, at the text and at VSYNC (11.5.2, Table 92)", [0x80, 0xa0]],
    ["end", "without BUSY, once in each field", [0x00, 0x20]],
  ])("with rbusy = %s, RBUSY set %s", (rbusy, _, statuses) => {
    const awaitRequest = [0xc2, 0x9d, 0x30, 0x9d, 0xfd]; // CLR RBUSY; JNB RBUSY,$
    const setUp = [store(0x87f8, 0x40), store(0x87f1, 20), store(0x87f0, 3)];
    const firmware = program([...setUp, awaitRequest, load(0x87f8, 0x30), awaitRequest, load(0x87f8, 0x31)]);
    const tv = createBoard("P83C770", { firmware, boardOptions: { rbusy } });
    tv.run({ seconds: 0.034 });
    expect([...tv.chip.cpu.iram.subarray(0x30, 0x32)]).toEqual(statuses);
  });

  it.each([
    [{}, 0],
    [{ "busy-in-video-mode": true }, 0x20],
  ])("in video mode with the options %o, RBUSY = %i (18.4.1)", (boardOptions, flag) => {
    const tv = createBoard("P83C770", { firmware: program([]), boardOptions });
    tv.run({ seconds: 0.04 });
    expect(tv.circuit.sfr.peek(0x98) & 0x20).toBe(flag);
  });

  it("each line of the character ROM as two bytes from C000H (18.10.2)", () => {
    const characterRom = new Uint8Array(176 * 32).map((_, at) => (at % 2 ? at >> 9 : at >> 1));
    const firmware = program([0xc822, 0xc823, 0xd5fe, 0xd5ff].map((address, index) => load(address, 0x30 + index)));
    const tv = createBoard("P83C770", { firmware, characterRom, strict: true });
    tv.run({ seconds: 0.001 });
    expect([[...tv.chip.cpu.iram.subarray(0x30, 0x34)], tv.findings]).toEqual([[0x11, 0x04, 0xff, 0x0a], []]);
  });

  it("an AFT pin's voltage in its port (22)", () => {
    const tv = run([[0x85, 0x90, 0x30, 0x80, 0xfb]]); // MOV 30H,P1, for ever
    const readings = [1.5, 3.5].map((volts) => {
      tv.chip.spareInputs.AFT2.set(volts);
      tv.run({ cycles: 10 });
      return tv.chip.cpu.iram[0x30] & 0x04;
    });
    expect(readings).toEqual([0, 0x04]);
  });

  it("that RESET ends power-down after 2,048 crystal periods (9.3.2)", () => {
    const tv = run([[0x05, 0x30], NO_WATCHDOG, mov(0x87, 2)]);
    const startsAfter = (cycles: number) => (tv.run({ cycles }), tv.chip.cpu.iram[0x30]);
    tv.pins.drive("RESET", 1);
    tv.run({ cycles: 3 });
    tv.pins.release("RESET");
    expect([startsAfter(165), startsAfter(15)]).toEqual([1, 2]);
  });

  it("FB following FBPOL over the video (Table 51)", () => {
    const levels = [0, 0x80].map((value) => run([store(0x87f7, value)]).pins.pin("FB").level);
    expect(levels).toEqual([false, true]);
  });

  it("a display register as it wrote it, reserved bits too (18.9)", () => {
    expect(run([store(0x87f7, 0x7f), load(0x87f7, 0x30)]).chip.cpu.iram[0x30]).toBe(0x7f);
  });
});

describe("the controller", () => {
  it("polls its interrupts in the order of Table 25, at the vectors of Table 20", () => {
    const { interrupts } = createBoard("P83C770").chip.cpu;
    expect(interrupts.map(({ vector }) => vector)).toEqual([0x03, 0x2b, 0x0b, 0x13, 0x63, 0x1b, 0x6b]);
  });

  it.each([
    { vector: 0x63, flag: 0x9d, enable: 0x20, count: 12 },
    { vector: 0x6b, flag: 0x9e, enable: 0x40, count: 6 },
  ])(
    "calls $vector $count times in six fields if its flag is cleared, in idle too, and else without end",
    ({ vector, flag, enable, count }) => {
      const verticalBusy = [...store(0x87f8, 0x40), ...store(0x87f1, 20), ...store(0x87f0, 3)];
      const idleLoop = [...mov(0x87, 1), 0x80, 0xfb];
      const main = [
        NO_WATCHDOG,
        verticalBusy,
        mov(0x30, 0),
        mov(0x98, 0),
        mov(0xe8, enable),
        mov(0xa8, 0x80),
        idleLoop,
      ];
      const calls = (routine: number[], seconds: number) => {
        const tv = createBoard("P83C770", { firmware: program(main, { [vector]: [0x05, 0x30, ...routine, 0x32] }) });
        tv.run({ seconds });
        return tv.chip.cpu.iram[0x30];
      };
      // BUSY starts with the text and with VSYNC.
      expect(calls([0xc2, flag], 0.1005)).toBe(count);
      expect(calls([], vector === 0x6b ? 0.002 : 0.014)).toBeGreaterThan(20);
    },
  );

  it("has a watchdog that runs from reset, until EW is cleared", () => {
    const starts = (...main: number[][]) => run([[0x05, 0x30], ...main], 1.1).chip.cpu.iram[0x30];
    expect([starts(), starts(NO_WATCHDOG)]).toEqual([3, 1]);
  });

  it("puts each PWM on its pin", () => {
    const addresses = [0x86, 0x96, 0xa6, 0xb6, 0xc6, 0xd6, 0xe6, 0xf6, 0xf5];
    const low = addresses.map((address) =>
      run([mov(address, 0x80)]).chip.ports.flatMap(({ pins }) =>
        pins.filter((pin) => !pin.level).map((pin) => pin.name),
      ),
    );
    expect(low.join(" ")).toBe("P1.3 P0.7 P0.6 P0.5 P0.4 P0.3 P0.2 P0.1 P0.0");
  });

  it.each([
    [0x02, 2],
    [0x00, 0],
  ])("counts P3.1 only while ET0 is set: IEN0 = %i gives %i", (IEN0, count) => {
    const pulse = [0xc2, 0xb1, 0, 0, 0xd2, 0xb1, 0, 0];
    expect(run([mov(0xa8, IEN0), mov(0x89, 0x05), mov(0x88, 0x10), pulse, pulse]).circuit.sfr.peek(0x8a)).toBe(count);
  });

  it.each([
    [0x10, false],
    [0x00, true],
  ])("connects the I2C controller by P1SEL = %i", (P1SEL, sda) => {
    expect(run([mov(0xf4, P1SEL), mov(0xd8, 0x60)]).chip.ports[3].pin(5).level).toBe(sda);
  });
});

it("keeps SCRL set for a frame after a soft scroll only with the errata option (25.1)", () => {
  const startScroll = [0x90, 0x87, 0xf8, 0x74, 0x30, 0xf0];
  const [plain, faulty] = [false, true].map((errata) => {
    const tv = createBoard("P83C770", { firmware: program([NO_WATCHDOG, startScroll]), boardOptions: { errata } });
    do tv.runTo(tv.raster.fieldEnd + 100);
    while (tv.circuit.xdata.peek(0x87f8) & 0x10);
    return tv.raster.field;
  });
  expect([plain, faulty]).toEqual([26, 28]);
});

describe("the slicer", () => {
  /** RCC and the data registers after each field. */
  function sliced(input: VideoSignal, fields: number, ...main: number[][]) {
    const tv = run([NO_WATCHDOG, ...main], 0.001, input);
    return Array.from({ length: fields }, () => {
      const { sfr } = tv.circuit;
      sfr.write(0x98, 0);
      tv.runTo(tv.raster.fieldEnd + 100);
      return [(sfr.peek(0x98) >> 6) & 1, sfr.peek(0xd7), sfr.peek(0xe7)];
    });
  }
  const sent = (fields: number) => Array.from({ length: fields }, (_, field) => [1, ...bytesOf(field)]);

  it.each([17, 21, 23])("takes line %i of both fields when SL names it", (line) => {
    expect(sliced(encodeDataLines(onLine(line)), 4, mov(0xb7, line)).slice(1)).toEqual(sent(4).slice(1));
  });

  it("interrupts with zeros when the line has no data, and not at all in standby", () => {
    expect(sliced(onLine(20), 2)[1]).toEqual([1, 0, 0]);
    expect(sliced(onLine(21), 2, mov(0x92, 1))[1]).toEqual([0, 0, 0]);
  });

  it("lets firmware write the data registers, which Table 2 does not mark read-only, until the line starts", () => {
    const tv = run([mov(0xd7, 0x55), mov(0xe7, 0xaa)]);
    const data = () => [0xd7, 0xe7].map((address) => tv.circuit.sfr.peek(address));
    expect([data(), tv.findings]).toEqual([[0x55, 0xaa], []]);
    tv.runTo(tv.raster.tickOf(21, 10e-6));
    expect(data()).toEqual([0, 0]);
  });

  const withTone = (signal: CompositeSignal, hertz: number): CompositeSignal => ({
    ...signal,
    read(start, into) {
      const count = signal.read(start, into);
      for (let at = 0; at < count; at++)
        into[at] += 0.05 * Math.sin((2 * Math.PI * hertz * (start + at)) / signal.rate);
      return count;
    },
  });
  const clean = encodeComposite(onLine(21), { rate: 12e6 });

  it.each([
    ["60 mV RMS of white noise", withFaults(clean, { noise: 0.06 })],
    ["100 mV of co-channel interference at 10 kHz", withTone(clean, 10_010)],
    ["100 mV of it at the run-in's frequency", withTone(clean, 500_000)],
    ["an eye height of 55%", withFaults(clean, { echo: { gain: 0.29, seconds: 1.986e-6 } })],
  ])("meets section 23 with %s", (_, signal) => {
    expect(sliced(signal, 20).slice(2)).toEqual(sent(20).slice(2));
  });
});

describe("the character EPROM", () => {
  const font = BOARDS[0].font!;
  const hexFile = (address: number, bytes: number[]) =>
    Buffer.from(writeHex([{ address, bytes: Uint8Array.from(bytes) }]));

  it("reads the start of the example in Fig. 30", () => {
    const [first] = font.read(hexFile(0xc000, [0x00, 0x00, 0x03, 0x00, 0x83, 0x01, 0xc3, 0x00, 0x60, 0x00]));
    expect([...first.subarray(0, 6)]).toEqual([0x000, 0x003, 0x183, 0x0c3, 0x060, 0]);
  });

  it("reads back its own 176 characters, and a binary dump", () => {
    expect(font.read()).toHaveLength(176);
    expect(font.read(font.write(font.read()))).toEqual(font.read());
    expect(font.read(new Uint8Array(0x2000).fill(0xff))[175][15]).toBe(0xfff);
  });

  it("refuses data outside the EPROM", () => {
    expect(() => font.read(hexFile(0xdfff, [1, 2]))).toThrow(
      "DFFFH to E000H, but the character EPROM is C000H to DFFFH",
    );
  });

  it("and the program can be verified in a P87C770, which has them in two modules (20)", () => {
    const files = { firmware: program([]), characterRom: hexFile(0xc002, [0x83, 0x01]) };
    const { otp, characterOtp } = createBoard("P87C770", files).chip;
    expect([otp!.verify(0, files.firmware), characterOtp!.verify(0xc002, [0x83, 0x01])]).toEqual([[], []]);
    expect([...otp!.read(0xc002, 1), ...otp!.read(0xffff, 1), ...characterOtp!.read(0xdfff, 1)]).toEqual([
      255, 255, 255,
    ]);
    expect(createBoard("P83C770", files).chip).toMatchObject({ otp: undefined, characterOtp: undefined });
  });

  it("is what the display draws", () => {
    const white = (characterRom?: Uint8Array) => {
      const { circuit, chip } = createBoard("P87C770", { characterRom });
      const writes = {
        0x8000: 0x10,
        0x8001: 8,
        0x8020: 0x20,
        0x8021: 7,
        0x87f0: 3,
        0x87f2: 9,
        0x87f4: 10,
        0x87ff: 0x20,
      };
      for (const [address, value] of Object.entries(writes)) circuit.xdata.write(Number(address), value);
      const dots = new Uint32Array(768);
      chip.display.drawLine(1, 0, dots);
      return dots.filter(Boolean).length;
    };
    expect([white(), white(hexFile(0xc000 + 0x20 * 32 + 2, [0x0f, 0x08]))]).toEqual([0, 5]);
  });
});
