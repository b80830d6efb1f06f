/** For each block, a C program that follows the data sheet's description, with declarations taken from its SFR map. */
import { findBoard, Machine, teletextSignal, type MachineOptions } from "@tv/chassis";
import { Control, createPacket, encodeHeader, encodeTriplets } from "@tv/teletext";
import { LINES_525, stillSignal } from "@tv/video";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { BOARDS } from "./support/boards.js";
import { run, scratch } from "./support/outside.js";

const folder = scratch();

const declare = (kind: string, list: string) =>
  list.replace(/(\w\w) (\w+),?/g, (_, address, name) => `${kind} __at(0x${address}) ${name};`);

const CORE = "87 PCON, 89 TMOD, 8A TL0, 8C TH0, A8 IE, 90 P1, A0 P2, B0 P3";
const CORE_BITS = "8C TR0, 8D TF0, 8A IT1, AF EA, AA EX1, A9 ET0";
const SAA55XX = `${declare(
  "__sfr",
  `${CORE}, 98 SADB, B4 TXT20, B5 TXT21, B6 TXT22, C0 TXT0, C1 TXT1, C2 TXT2, C3 TXT3, C4 TXT4, C5 TXT5, C6 TXT6, C7 TXT7,
  C8 TXT8, C9 TXT9, CA TXT10, CB TXT11, CC TXT12, CD TXT14, CE TXT15, D2 TDACL, D3 TDACH, D5 PWM0, E8 SAD, F8 TXT13,
  FA XRAMP, FB ROMBK, FF WDT`,
)} ${declare("__sbit", `${CORE_BITS}, 9C DC_COMP, EC ST, EF VHI, FE PAGE_CLEARING`)}
  void place_text(void) { XDATA(0x87f1) = 35; XDATA(0x87f2) = 16; XDATA(0x87f7) = 15; XDATA(0x87ff) = 0x20; }
  void print(u8 row, const char *text) { TXT9 = row; TXT10 = 0; while (*text) TXT11 = *text++; }
  void request(u8 block, u16 page) {
    TXT2 = block << 3; TXT3 = 0x10 | (page >> 8 & 7); TXT3 = 0x10 | (page >> 4 & 15); TXT3 = 0x10 | (page & 15);
    TXT3 = 0; TXT3 = 0; TXT3 = 0; TXT3 = 0; TXT3 = 0;
    TXT2 = block << 3; TXT3 = 0x18 | (page >> 8 & 7);
  }
  u8 peek(u8 block, u8 row, u8 column) { TXT15 = block; TXT9 = row; TXT10 = column; return TXT11; }`;
const P8XCX70 = `${declare("__sfr", `${CORE}, 92 STBCON, 96 PWM1, 98 IRQ1, E8 IEN1, EA AFCON, EB BWC, F4 P1SEL, FF WDT`)}
  ${declare("__sbit", CORE_BITS)}`;
const MTV = `${declare("__sfr", `${CORE}, 98 OSAT, 99 OSDT, 9A OSAD, C0 OSCON, C1 OSMOD, C2 OSORG, D8 SAD`)}
  ${declare("__sbit", `${CORE_BITS}, C7 IV, DC ST, DF VHI`)}`;

/** A program leaves its results in `result`, and ends by returning from `program`. */
const RESULTS = 0xc0;
const ENDED = 0xbf;
const PRELUDE = `typedef unsigned char u8; typedef unsigned int u16;
  #define XDATA(address) (*(volatile __xdata u8 *)(address))
  #define NOP() __asm__("nop")
  volatile __idata __at(${RESULTS}) u8 result[16];
  volatile __idata __at(${ENDED}) u8 ended;`;

function compile(source: string, flags: string[] = []) {
  writeFileSync(folder("main.c"), `${PRELUDE}\n${source}\nvoid main(void) { program(); ended = 1; for (;;); }\n`);
  run("sdcc", [...flags, "main.c"], { cwd: folder() });
  return readFileSync(folder("main.ihx"));
}

const switchOn = (part: string, firmware: Uint8Array, options: MachineOptions = {}) =>
  new Machine(findBoard(BOARDS, part), { firmware, strict: true, ...options });

/** Runs a program to its end, which it must reach within a second and with no finding. */
function finish(tv: Machine, count = 0) {
  const { iram } = tv.chip.cpu;
  while (!iram[ENDED] && tv.seconds < 1) tv.run({ seconds: 0.001 });
  tv.run({ seconds: 0.002 });
  expect([iram[ENDED], tv.findings]).toEqual([1, []]);
  return [...iram.subarray(RESULTS, RESULTS + count)];
}

const pinOf = (tv: Machine, name: string) => tv.circuit.pins.find((pin) => pin.name === name);
const broadcast = (...packets: Uint8Array[]) =>
  teletextSignal({ length: packets.length, packet: (index) => packets[index] });
const header = (page: number, control = 0) => encodeHeader({ page, subcode: 0, control }, "Header");

describe("successive approximation, by read-modify-write instructions", () => {
  const VOLTS = [0.3, 1.1, 2.6];
  const convert = (tv: Machine, pins: string[]) => {
    pins.forEach((pin, index) => tv.chip.spareInputs[pin].set(VOLTS[index]));
    return finish(tv, pins.length);
  };

  test("on the SAA55xx and TDA955x, in steps of 3.3 V / 256 (15.3)", () => {
    const firmware = compile(`${SAA55XX}
      u8 convert(u8 channel) {
        u8 value = 0;
        SAD &= 0x9f; SAD |= channel << 5;
        for (u8 trial = 0x80; trial; trial >>= 1) {
          value |= trial;
          SAD = (SAD & 0xf0) | value >> 4; SADB = (SADB & 0xf0) | (value & 15);
          NOP(); ST = 1; NOP();
          if (!VHI) value &= ~trial;
        }
        return value;
      }
      void program(void) { result[0] = convert(2); result[1] = convert(3); result[2] = convert(0); }`);
    for (const part of ["SAA5565", "TDA9563"]) {
      expect(convert(switchOn(part, firmware), ["ADC1", "ADC2", "ADC3"])).toEqual([23, 85, 201]);
    }
  });

  test("on the P8xCx70, whose lowest reference is 5 V / 16 (16)", () => {
    const firmware = compile(`${P8XCX70}
      void program(void) {
        P1SEL |= 4; AFCON |= 0x40;
        for (u8 trial = 0x10; trial > 1; trial >>= 1) {
          AFCON |= trial;
          NOP(); NOP(); NOP(); NOP(); NOP(); NOP(); NOP(); NOP();
          if (!(AFCON & 1)) AFCON &= ~trial;
        }
        result[0] = AFCON >> 1 & 15;
      }`);
    const tv = switchOn("P83C770", firmware);
    tv.chip.spareInputs.AFT2.set(2.6);
    expect(finish(tv, 1)).toEqual([7]);
  });

  test("on the 83C055, whose lowest reference is 0.15625 V (12.2)", () => {
    const firmware = compile(`${MTV}
      void program(void) {
        SAD |= 0x60;
        for (u8 trial = 8; trial; trial >>= 1) {
          SAD |= trial; ST = 1;
          NOP(); NOP(); NOP(); NOP(); NOP(); NOP();
          if (!VHI) SAD &= ~trial;
        }
        result[0] = SAD & 15;
      }`);
    const tv = switchOn("83C055", firmware);
    tv.chip.spareInputs.ADI2.set(2.7);
    expect(finish(tv, 1)).toEqual([8]);
  });
});

describe("the SAA55xx", () => {
  test("wakes from power-down by the six steps of the DC comparator (15.3.3)", () => {
    const firmware = compile(`${SAA55XX}
      void key(void) __interrupt(2) { DC_COMP = 0; result[0]++; }
      void program(void) { EX1 = 0; IT1 = 0; SAD = 0x48; SADB = 0; DC_COMP = 1; EX1 = 1; EA = 1; PCON |= 2; }`);
    const tv = switchOn("SAA5565", firmware);
    tv.chip.spareInputs.ADC1.set(1.7);
    tv.run({ seconds: 0.1 });
    expect(tv.chip.cpu.iram[ENDED]).toBe(0);
    tv.chip.spareInputs.ADC1.set(1.6);
    expect(finish(tv, 1)).toEqual([1]);
  });

  test("clears each block in turn, the inventory to 00H, and steps through a whole block (17.3.1, 17.4.2)", () => {
    const firmware = compile(`${SAA55XX}
      void program(void) {
        while (PAGE_CLEARING);
        TXT0 |= 1;
        for (TXT15 = 0; TXT15 < 10; TXT15++) {
          TXT9 = TXT10 = 0;
          for (u16 count = 25 * 40 + 24; count; count--) TXT11 = 'x';
          result[1] |= TXT9 | TXT10;
          if (TXT15 == 3) continue;
          TXT9 |= 0x40; result[0] += PAGE_CLEARING;
          while (PAGE_CLEARING);
        }
        result[2] = peek(0, 25, 23); result[3] = peek(3, 24, 39); result[4] = peek(8, 0, 0); result[5] = peek(9, 1, 32);
      }`);
    expect(finish(switchOn("SAA5565", firmware), 6)).toEqual([9, 0, 0x20, 0x78, 0, 0x20]);
  });

  test("gives each page to the lowest request, with its packet 26, and shows a subtitle by TXT6 (18.1.6, 19.5.3)", () => {
    const firmware = compile(`${SAA55XX}
      void program(void) {
        TXT8 = 1; /* CVBS1: the TDA955x's own IF gives nothing until it is set up. */
        while (PAGE_CLEARING || !(TXT12 & 1));
        place_text(); TXT5 = 0xcc; TXT6 = 0x46; TXT7 = 2; TXT14 = 8;
        request(2, 0x123); request(5, 0x123); request(8, 0x888);
        while (peek(2, 25, 9) & 0x20 || peek(8, 25, 9) & 0x20 || !(TXT8 & 8));
        TXT8 &= ~8;
        while (!(TXT8 & 8));
        result[0] = peek(2, 1, 0); result[1] = peek(2, 1, 3); result[2] = peek(5, 25, 9); result[3] = peek(8, 25, 5);
      }`);
    const acuteOnColumn3 = [41 | (4 << 6), 3 | (0x12 << 6) | (0x65 << 11)];
    const input = broadcast(
      ...[header(0x123), encodeTriplets(1, 26, 0, acuteOnColumn3), createPacket(1, 1, "Cafe")],
      ...[header(0x888, Control.subtitle), createPacket(8, 20, "out\x0b\x0bin\x0a\x0aout")],
    );
    for (const part of ["SAA5565", "TDA9563"]) {
      const tv = switchOn(part, firmware, { av: input });
      expect(finish(tv, 4)).toEqual([0x43, 0xad, 0x20, 0x08]);
      expect(tv.screenText().join("").trim()).toBe("in");
    }
  });

  test("shows an OSD box in TV mode, then a row of CC mode, each written between fields (19.3.2, 19.7, 12)", () => {
    const firmware = compile(`${SAA55XX}
      volatile u8 fields;
      void busy(void) __interrupt(6) { fields++; result[0] |= XDATA(0x87f8) & 0x80; XDATA(0x87f8) ^= 0x10; }
      void program(void) {
        __xdata u16 *words = (__xdata u16 *)0x8000;
        while (PAGE_CLEARING);
        place_text(); print(3, "out\\xbc" "Volume\\xbc" "out"); IE = 0xc0;
        while (fields < 3);
        for (u8 entry = 0; entry < 16; entry++) words[entry] = 0;
        words[2] = 0x810; words[16] = 0x844; words[17] = 0x700 | 'O'; words[18] = 0x700 | 'K'; words[19] = 0xe00;
        words[20] = ' '; XDATA(0x87f4) = 48; XDATA(0x87f0) = 3; TXT21 |= 0x51;
      }`);
    const tv = switchOn("SAA5530", firmware);
    tv.run({ seconds: 0.03 });
    expect(tv.screenText().join("").trim()).toBe("Volume");
    expect([finish(tv, 1), tv.screenText()]).toEqual([[0], [" OK"]]);
  });

  test("pulses for 0.33 µs a step, and takes a tuning value when TDACH is written (15)", () => {
    const firmware = compile(`${SAA55XX}
      void program(void) { PWM0 = 0x80 | 21; TDACL = 0x05; TDACH = 0x80 | 0x10; TDACL = 0xff; }`);
    const tv = switchOn("SAA5565", firmware);
    finish(tv);
    const { clock } = tv.circuit;
    const widths = ["P2.1", "P2.0"].map((name) => {
      const counts: number[] = [];
      let rose = NaN;
      pinOf(tv, name).watch((high) => (high ? (rose = clock.now) : rose && counts.push((clock.now - rose) / 4)));
      return counts;
    });
    tv.run({ seconds: 0.006 });
    const sums = widths.map((counts) => counts.slice(0, 128).reduce((sum, count) => sum + count));
    expect(sums).toEqual([128 * 21, 0x1005]);
  });

  test("reaches auxiliary RAM by the page in XRAMP, whatever P2 holds (8.7.1)", () => {
    const firmware = compile(`${SAA55XX}
      void program(void) {
        P2 = 0x02;
        for (XRAMP = 0; XRAMP < 8; XRAMP++) *(__pdata u8 *)0x34 = 0x50 + XRAMP;
        for (u8 page = 0; page < 8; page++) result[page] = XDATA(page << 8 | 0x34) - 0x50;
      }`);
    expect(finish(switchOn("SAA5565", firmware), 8)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  test("runs code and reads constants in the bank that ROMBK selects (8.1)", () => {
    const common = compile(`${SAA55XX}
      void program(void) {
        for (ROMBK = 0; ; ROMBK++) {
          result[2 * ROMBK] = ((u8 (*)(void))0x8000)(); result[2 * ROMBK + 1] = *(__code u8 *)0xffff;
          if (ROMBK == 2) break;
        }
      }`);
    writeFileSync(folder("common.ihx"), common);
    const image = new Uint8Array(0x20000).fill(0xff);
    image.set(run("makebin", ["-p", folder("common.ihx")]));
    for (const bank of [0, 1, 2]) {
      // MOV DPL,#10H+bank; RET
      image.set([0x75, 0x82, 0x10 + bank, 0x22], 0x8000 * (bank + 1));
      image[0x8000 * (bank + 2) - 1] = 0x20 + bank;
    }
    expect(finish(switchOn("SAA5565", image), 6)).toEqual([0x10, 0x20, 0x11, 0x21, 0x12, 0x22]);
  });
});

test.each([
  ["SAA5565", SAA55XX, "__sfr __at(0xf7) WDTKEY;", "WDTKEY = 0x55;", 2.048e-3],
  ["TDA9563", SAA55XX, "__sfr __at(0xfe) WDTKEY;", "WDTKEY = 0x55;", 65.536e-3],
  ["P83C770", P8XCX70, "", "BWC &= ~2;", 2.048e-3],
])(
  "the %s's watchdog waits (256 - WDT) counts from its last load, unless it is stopped",
  (part, map, key, stop, count) => {
    const firmware = compile(`${map} ${key}
    void program(void) {
      for (u16 turn = 0; turn < 2000; turn++) { PCON |= 0x10; WDT = 253; }
      P2 = 0;
      if (!(P1 & 8)) { ${stop} }
    }`);
    const delays = [false, true].map((stops) => {
      const tv = switchOn(part, firmware);
      const times: number[] = [];
      if (stops) pinOf(tv, "P1.3").driver().drive("low");
      pinOf(tv, "P2.0").watch(() => times.push(tv.seconds));
      tv.run({ seconds: 0.04 + 3 * count });
      expect(tv.findings).toEqual([]);
      return times[1] - times[0];
    });
    expect(delays).toEqual([expect.closeTo(3 * count, 4), NaN]);
  },
);

test("the TDA955x's timer 2 ends idle after (TP2H * 256 + TP2L) * (TP2PR + 1) µs, in standby too", () => {
  const firmware = compile(`${SAA55XX} ${declare("__sfr", "84 IEN1, 91 TP2L, 92 TP2H, 93 TP2PR, 94 TP2CRL")}
    void overflow(void) __interrupt(7) { TP2CRL &= ~2; P2 ^= 1; }
    void program(void) {
      TP2H = 1; TP2L = 4; TP2PR = 9; IEN1 = 1; EA = 1; ROMBK |= 0x80; TP2CRL = 1;
      PCON |= 1; PCON |= 1; TP2CRL = 0;
    }`);
  const tv = switchOn("TDA9550", firmware);
  const cycles: number[] = [];
  pinOf(tv, "P2.0").watch(() => cycles.push(tv.cycles));
  finish(tv);
  expect(cycles[1] - cycles[0]).toBe(2600);
});

test("the P8xCx70 scrolls softly by a row in 13 frames, with its memory written while BUSY is 0 (18.5.1)", () => {
  const firmware = compile(`${P8XCX70}
    void store(u16 index, u16 word) { while (XDATA(0x87f8) & 0x80); ((volatile __xdata u16 *)0x8000)[index] = word; }
    void program(void) {
      BWC = 0; IEN1 = 0;
      for (u8 entry = 0; entry < 16; entry++) store(entry, 16 + entry);
      XDATA(0x87f1) = 30; XDATA(0x87f2) = 16; XDATA(0x87f4) = 17; XDATA(0x87f5) = 0x10; XDATA(0x87f6) = 0x20;
      XDATA(0x87ff) = 0x20; XDATA(0x87f0) = 3; XDATA(0x87f8) = 0x60;
      for (u8 entry = 0; entry < 3; entry++) store(16 + entry, 0x700 | 'A' + entry);
      XDATA(0x87f8) = 0x70;
      while (XDATA(0x87f8) & 0x10);
      result[0] = XDATA(0x87f8) & 15;
    }`);
  const tv = switchOn("P83C270", firmware, { input: stillSignal(LINES_525) });
  expect([finish(tv, 1), tv.screenText()]).toEqual([[1], ["B", "C"]]);
  expect(tv.seconds).toBeCloseTo(13 / 30, 1);
});

test("the 83C055 goes through mode 1 at a VSYNC, and ends its rows with New Line (13.6, 13.8)", () => {
  const firmware = compile(`${MTV}
    void program(void) {
      OSCON = 0; OSORG = 0x87; OSAD = 0;
      OSAT = 0x14; OSDT = 0x3e; OSAT = 0x17; OSDT = 1; OSAT = 2; OSDT = 0x3d; OSAT = 1; OSDT = 2; OSAT = 0x10; OSDT = 0x3d;
      OSMOD = 0x10; IV = 0;
      while (!IV);
      OSMOD ^= 0x30;
    }`);
  const tv = switchOn("83C845", firmware);
  finish(tv);
  expect(tv.chip.display.cells()).toMatchObject([
    [{ background: 4 }, { code: 1, foreground: 7, background: 4 }],
    [{ code: 2, foreground: 1, width: 2, height: 2 }],
  ]);
});
