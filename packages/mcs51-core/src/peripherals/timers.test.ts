import { describe, expect, test } from "vitest";
import { finish, plain, start, tda955x } from "../testing/chips.js";

/** Takes an odd number of cycles, from 3 to 511. */
const wait = (cycles: number) => `MOV R7,#${(cycles - 1) / 2}; DJNZ R7,$`;

function expectSfrs(sfr: (name: string) => number, expected: Record<string, number>) {
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, sfr(name)]))).toEqual(expected);
}

describe("after 100 cycles", () => {
  test.each([
    ["mode 0 has counted in 13 bits", "MOV TH0,#0FEH; MOV TL0,#0E0H", "TR0", { TH0: 1, TL0: 0xe4, TCON: 0x20 }],
    ["mode 1 has counted in 16 bits", "MOV TMOD,#10H; MOV TL1,#200", "TR1", { TH1: 1, TL1: 44, TCON: 0 }],
    [
      "mode 2 has reloaded from TH",
      "MOV TMOD,#20H; MOV TL1,#250; MOV TH1,#226",
      "TR1",
      { TH1: 226, TL1: 230, TCON: 0x80 },
    ],
    ["timer 1 in mode 3 has stood still", "MOV TMOD,#30H", "TR1", { TL1: 0 }],
    ["TL0 in mode 3 has counted alone", "MOV TMOD,#33H; MOV TL0,#200", "TR0", { TL0: 44, TH0: 0, TCON: 0x20 }],
    ["TH0 in mode 3 has taken TR1 and TF1", "MOV TMOD,#33H; MOV TH0,#200", "TR1", { TL0: 0, TH0: 44, TCON: 0x80 }],
    ["timer 2 has reloaded", "MOV TH2,#255; MOV TL2,#200; MOV RCAP2H,#12H", "TR2", { TH2: 0x12, TL2: 44, T2CON: 0x80 }],
    [
      "timer 2 in capture mode has wrapped",
      "SETB CP_RL2; MOV TH2,#255; MOV TL2,#200; MOV RCAP2H,#12H",
      "TR2",
      { TH2: 0, TL2: 44, T2CON: 0x81 },
    ],
    [
      "timer 2 as a baud clock has counted states, with no flag",
      "SETB TCLK; MOV TH2,#255",
      "TR2",
      { TH2: 1, TL2: 600 - 512, T2CON: 0x10 },
    ],
  ])("%s", (_, setup, run, expected) => {
    expectSfrs(finish(plain, `${setup}; SETB ${run}; ${wait(99)}; CLR ${run}`).sfr, expected);
  });
});

test("while timer 0 is in mode 3, timer 1 runs without TR1 and sets no flag", () => {
  expectSfrs(finish(plain, `MOV TL1,#200; MOV TH1,#255; MOV TMOD,#13H; ${wait(99)}`).sfr, { TL1: 43, TH1: 0, TCON: 0 });
});

test("a read sees the count of its own last cycle, and a write starts the count afresh", () => {
  expectSfrs(finish(plain, "INC TMOD; SETB TR0; MOV A,TL0; MOV TL0,#50; MOV B,TL0").sfr, { ACC: 1, B: 52 });
});

test("a polled flag is seen in the turn that overflows, and comes again after it is cleared", () => {
  const { reach } = start(plain, "MOV TMOD,#2; SETB TR0; JNB TF0,$; first: CLR TF0; JNB TF0,$");
  expect([reach("first"), reach()]).toEqual([3 + 256, 3 + 513]);
});

test("GATE measures a pulse on INT0", () => {
  const { ports, toggle, runTo, sfr } = start(plain, "MOV TMOD,#9; SETB TR0");
  toggle(ports[3].pin(2), 1, 100, 400);
  runTo(1000);
  expectSfrs(sfr, { TH0: 1, TL0: 300 - 256 });
});

test.each([
  ["MOV TMOD,#60H; MOV TL1,#254; MOV TH1,#7; SETB TR1", 3, 5, { TL1: 8, TCON: 0xc0 }],
  ["MOV T2CON,#6", 1, 0, { TL2: 3 }],
])("a counter counts falling edges, at up to one in two cycles: %s", (program, port, line, expected) => {
  const { ports, toggle, runTo, sfr } = start(plain, program);
  toggle(ports[port].pin(line), 20, 21, 22, 23, 24, 25);
  runTo(100);
  expectSfrs(sfr, expected);
});

test("an edge shows in the count a cycle after it is sampled", () => {
  expectSfrs(finish(plain, "MOV TMOD,#5; SETB TR0; CLR P3.4; MOV A,TL0; MOV R0,TL0; MOV B,R0").sfr, { ACC: 0, B: 1 });
});

test.each([
  ["captures", 0x0d, { RCAP2L: 48, T2CON: 0x4d }],
  ["reloads", 0x0c, { TL2: 50, T2CON: 0x4c }],
  ["does nothing without EXEN2", 0x05, { RCAP2L: 0, TL2: 98, T2CON: 0x05 }],
])("a falling edge of T2EX %s", (_, mode, expected) => {
  const { ports, toggle, runTo, sfr } = start(plain, `MOV T2CON,#${mode}`);
  toggle(ports[1].pin(1), 50);
  runTo(100);
  expectSfrs(sfr, expected);
});

describe("the TDA955x's timer 2", () => {
  test.each([
    [1000, 0, 1000],
    [300, 9, 3000],
    [0, 255, 16_777_216],
  ])("with period %i and prescaler %i overflows every %i cycles", (period, prescaler, interval) => {
    const { runTo, sfr, circuit } = start(
      tda955x,
      `MOV TP2H,#${period >> 8}; MOV TP2L,#${period & 255}; MOV TP2PR,#${prescaler}; MOV TP2CRL,#1`,
    );
    for (const turn of [1, 2]) {
      runTo(8 + turn * interval - 2);
      expect(sfr("TP2CRL")).toBe(1);
      runTo(8 + turn * interval);
      expect(sfr("TP2CRL")).toBe(3);
      circuit.sfr.write(0x94, 1);
    }
  });

  test("counts down, and keeps its count when it is disabled", () => {
    const { sfr } = finish(tda955x, `MOV TP2H,#2; MOV TP2PR,#1; MOV TP2CRL,#1; ${wait(99)}; DEC TP2CRL; ${wait(99)}`);
    expectSfrs(sfr, { TP2CH: 1, TP2CL: 256 - 50, TP2H: 2, TP2L: 0 });
  });
});
