import type { Circuit } from "@tv/sim";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { create80c51 } from "../../index.js";
import { CLEAR_RAM, plain, saa55xx, start, stateOf, type Chip } from "../../testing/chips.js";
import { FastSfr, REFUSED } from "../fast-sfr.js";
import { THRESHOLDS } from "../program.js";
import { CompiledCode } from "./compiled-code.js";

/** `*` stands for a label of the step's own. */
const PORTS = [
  ...[
    "CPL P1.0",
    "SETB P1.6; JNB P1.6,$",
    "JNB P1.5,$",
    "CPL P1.1; CPL P1.1",
    "CPL P1.3",
    "CPL P1.4",
    "CPL P3.2",
    "CPL P3.4",
    "INC P1",
    "DEC P2",
    "XRL P3,#33H",
  ],
  ...["MOV P1,A", "MOV A,P1; CPL A; MOV P0,A", "MOV P2,P1", "MOV C,P1.5; MOV P1.4,C", "XCH A,P1", "ADDC A,P3"],
  ...["JBC P1.4,*; INC R3; *: NOP", "DJNZ P0,*; INC R4; *: NOP", "MOV P2,#1; MOVX @R0,A; DEC P2; MOVX A,@R1"],
];
const TIMERS = [
  ...[
    "MOV TL0,A",
    "MOV TH0,#0FFH",
    "MOV TL0,#0FEH",
    "MOV TH1,A; MOV TL1,R2",
    "CPL TR0",
    "CPL TR1",
    "CLR TF1",
    "SETB TF0",
  ],
  ...[
    "CLR TR0; MOV TH0,#0FFH; MOV TL0,#0E0H; SETB TR0",
    "XRL TMOD,#40H",
    "XRL TMOD,#4",
    "XRL TMOD,#8",
    "XRL TMOD,#13H",
  ],
  ...[
    "ADD A,TL0",
    "XRL A,TH1",
    "JNB TF1,*; INC R5; *: NOP",
    "CPL IT0",
    "CLR TR1; INC A; SETB TR1; SETB TR1",
    "CLR TR0; MOV C,TR0; RLC A",
    "SETB TR0",
    "MOV TMOD,#11H",
    "XRL TMOD,#30H",
    "MOV TH0,#0FEH; CPL P1.3; MOV TL1,A; MOV TL0,R2; MOV TH1,#0FFH",
  ],
];
const INTERRUPTS = [
  ...["CLR EA; INC 35H; SETB EA", "JBC EA,*; *: MOV 36H,30H; SETB EA", "CPL EA", "CPL ET0", "CPL ET1", "CPL EX0"],
  ...["CPL PT1", "MOV A,IE", "ADD A,30H; MOV B,#3; MUL AB"],
];
const BANKS = [
  ...[
    "CPL RS0",
    "MOV A,#3; JB P,$; INC A; JNB P,*; INC R2; *: NOP",
    "CPL RS1; INC R2",
    "MOV PSW,A; XCH A,R7",
    "MOV R6,PSW",
    "MOV C,P; RLC A",
    "INC PSW",
    "MOV P0,PSW",
  ],
  ...["PUSH PSW; ORL PSW,#18H; INC R3; POP PSW", "MOV R1,#40H; XCH A,@R1", "MOV R0,#41H; MOV @R0,P1; MOV P0,@R0"],
];
const SERIAL = [
  "MOV SBUF,A",
  "MOV SBUF,#35H; MOV R7,#2; DJNZ R7,$; ADD A,P3",
  "JBC TI,*; INC R2; *: NOP",
  "CPL REN; CLR RI",
  "CPL SM0",
];
const c51 = (circuit: Circuit, firmware: Uint8Array) => create80c51(circuit, { firmware });
const CHIPS: [string, Chip<unknown>, string[]][] = [
  ["80C51", c51, SERIAL],
  ["80C52", plain, [...SERIAL, "CPL TR2", "CPL C_T2", "CPL EXEN2", "MOV TL2,A; MOV TH2,#0FFH", "ADD A,TL2"]],
  ["SAA55xx", saa55xx, ["XRL ROMBK,#1; LCALL 8000H", "INC XRAMP; MOVX A,@R0", "XRL P1CFGB,#12H", "XRL P1CFGA,#10H"]],
];
/** A load that brings an overflow, and so an interrupt, into the middle of a batch. */
const EARLY_OVERFLOW = [
  "MOV TH0,#80H; MOV TL0,A; MOV TH0,#0FFH; MOV TL0,#0FAH; MUL AB; MUL AB; ADD A,30H; MOV TH0,#80H",
];
const LENGTH = 5000;

const routine = (counter: string) => `PUSH PSW; MOV PSW,#8; INC ${counter}; MOV 37H,TL0; CPL P1.7; POP PSW; RETI`;
const programOf = (steps: string[]) => `
  LJMP main; INC 31H; RETI; ORG 0BH; LJMP t0; ORG 13H; RETI; ORG 1BH; ${routine("32H")}; t0: ${routine("30H")}
  ORG 8000H; INC 33H; CPL P1.6; RET; ORG 80H
  main: ${CLEAR_RAM}; MOV SP,#60H; MOV TMOD,#21H; MOV TH0,#0FFH; MOV TH1,#80H; MOV TCON,#51H; MOV IE,#82H
  again: INC A; ${steps.map((step, index) => step.replaceAll("*", `w${index}`)).join(";")}; LJMP again`;

/** CPL P1.4; RET */
function withSecondBank(code: Uint8Array) {
  const image = new Uint8Array(0x10003);
  image.set(code);
  image.set([0xb2, 0x94, 0x22], 0x10000);
  return image;
}

const usual = { ...THRESHOLDS };
beforeAll(() => void Object.assign(THRESHOLDS, { firstReview: 2, samples: 0, leastCycles: 1 }));
afterAll(() => void Object.assign(THRESHOLDS, usual));

test.each(CHIPS)("on an %s, compiled code and single steps give the same edges and the same state", (_, chip, own) => {
  const step = fc.oneof(...[PORTS, TIMERS, TIMERS, INTERRUPTS, BANKS, own].map((steps) => fc.constantFrom(...steps)));
  const cycle = fc.integer({ min: 1500, max: LENGTH });
  const watched = fc.constantFrom([1, 0], [1, 4], [1, 7], [3, 0], [3, 1]);
  const runs = vi.spyOn(CompiledCode.prototype, "run");
  const writes = vi.spyOn(FastSfr.prototype, "write");
  let fastWrites = 0;

  const check = (steps: string[], pulses: number[], attachAt: number, [port, line]: number[]) => {
    runs.mockClear();
    const [compiled, stepped] = [false, true].map((observed) => {
      const { cpu, circuit, ports, toggle, runTo } = start(
        chip,
        programOf(steps),
        chip === saa55xx ? withSecondBank : undefined,
      );
      const edges: number[] = [];
      toggle(ports[1].pin(5), ...pulses.toSorted((a, b) => a - b));
      if (observed) cpu.observe({});
      runTo(attachAt);
      const before = stateOf(circuit);
      ports[port].pin(line).watch(() => edges.push(circuit.clock.now));
      runTo(LENGTH);
      return { before, edges, after: stateOf(circuit) };
    });
    expect(runs).toHaveBeenCalled();
    expect(compiled).toEqual(stepped);
    fastWrites += writes.mock.results.filter(({ value }) => value !== REFUSED).length;
    writes.mockClear();
  };
  check(EARLY_OVERFLOW, [], 1500, [1, 0]);
  const steps = fc.array(step, { minLength: 4, maxLength: 14 });
  const pulses = fc.uniqueArray(cycle, { maxLength: 6 });
  fc.assert(fc.property(steps, pulses, cycle, watched, check), {
    numRuns: Number(process.env.RUNS ?? 25),
    seed: 7,
    endOnFailure: true,
  });
  expect(fastWrites).toBeGreaterThan(2000);
  vi.restoreAllMocks();
});
