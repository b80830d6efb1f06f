import type { Circuit } from "@tv/sim";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CLEAR_RAM, plain, saa55xx, start, stateOf, type Chip } from "../testing/chips.js";

/** Ways to wait, in which `*` stands for a label of the loop's own. Timers, interrupts and the pins end them all. */
const WAITS = [
  "JNB TF1,$; CLR TF1",
  "*: JBC TF1,*x; SJMP *; *x: NOP",
  "*: MOV A,TCON; JNB ACC.7,*; ANL TCON,#7FH",
  "JB P1.5,$",
  "*: MOV C,P1.5; ANL C,/20H.0; JC *",
  "*: JB 20H.0,*x; MOV A,P1; CJNE A,P2,*x; JNB TF1,*; *x: CLR 20H.0",
  "MOV R2,#200; *: JB TF1,*x; DJNZ R2,*; *x: MOV 33H,R2",
  "*: LCALL look; LCALL look; JC *",
  "MOV A,TH1; *: CJNE A,TH1,*x; SJMP *; *x: MOV 34H,TL1",
  "*: MOV A,TL1; ANL A,#0E0H; JNZ *",
  "*: MOVX A,@DPTR; INC A; MOVX @DPTR,A; CLR A; JNB TF1,*",
  "*: MOV A,IE; JB P1.5,*",
  "*: CPL P1.3; CPL P1.3; JNB TF1,*",
];
const STEPS = [
  ...["CPL P1.2", "CPL P3.2", "INC P2", "XCH A,P0", "DJNZ P0,$", "MOV @R1,TL0", "MOV P0,@R1", "MOV TL1,P1"],
  ...["PUSH P1; POP P0", "MOV P0,PSW", "CPL RS0", "MOVX @R0,A", "MOVX A,@R0", "INC DPTR", "SETB TF0", "CPL EX0"],
  ...["CPL PT0", "XRL TMOD,#10H", "XRL TMOD,#30H; NOP; ANL TMOD,#1FH", "MOV TH1,#0FEH", "ORL IE,#82H; ORL PCON,#1"],
];
const OWN_STEPS = new Map<Chip<unknown>, string[]>([
  [plain, ["MOV SCON,#80H; MOV SBUF,A; JNB TI,$"]],
  [saa55xx, ["INC XRAMP", "XRL PCON,#40H", "XRL ROMBK,#1; LCALL 8000H", "ORL PCON,#10H; MOV WDT,#0FFH"]],
]);
const LENGTH = 8000;

const programOf = (steps: string[]) => `
  LJMP main; INC 31H; RETI; ORG 0BH; MOV TH0,#0FDH; INC 30H; SETB 20H.0; RETI
  ORG 8000H; INC 32H; RET; ORG 40H
  look: MOV C,P1.5; RET
  main: ${CLEAR_RAM}; MOV SP,#60H; MOV TMOD,#01H; MOV TH0,#0FDH; MOV TH1,#0F0H; MOV TCON,#51H; MOV IE,#83H
  again: NOP; ${steps.map((step, index) => step.replaceAll("*", `w${index}`)).join(";")}; ORL TH1,#0FCH; LJMP again`;

test.each([plain, saa55xx])(
  "loops on registers end as they do when every turn is run with every check (%#)",
  (chip) => {
    const step = fc.oneof(fc.constantFrom(...WAITS), fc.constantFrom(...STEPS, ...OWN_STEPS.get(chip)!));
    const edges = fc.uniqueArray(fc.integer({ min: 1, max: LENGTH }), { minLength: 12, maxLength: 12 });
    fc.assert(
      fc.property(fc.array(step, { minLength: 6, maxLength: 12 }), edges, fc.nat(LENGTH), (steps, cycles, cut) => {
        const [quick, checked] = [false, true].map((observed) => {
          const { cpu, circuit, ports, toggle, runTo } = start(chip, programOf(steps));
          toggle(ports[1].pin(5), ...cycles.toSorted((a, b) => a - b));
          if (observed) cpu.observe({});
          else runTo(cut);
          runTo(LENGTH);
          return stateOf(circuit);
        });
        expect(quick).toEqual(checked);
      }),
      { numRuns: 60, seed: 1 },
    );
  },
);

describe("a loop that waits for a register which changes with time", () => {
  const READY = 50_000;
  const wait = (hooks: object, watched = false) => {
    let reads = 0;
    const chip = (circuit: Circuit, firmware: Uint8Array) => {
      const sense = () => (reads++, Number(circuit.clock.now >= READY * 12));
      circuit.sfr.claim("test", { READY: { address: 0xe9, about: "" } }, { READY: { sense, ...hooks } });
      if (watched) circuit.sfr.watch(() => {});
      return plain(circuit, firmware);
    };
    const cycles = start(chip, `${CLEAR_RAM}; wait: MOV A,READY; JZ wait`).reach();
    return { cycles, reads };
  };
  /** Turns of three cycles from cycle 766; the first read at or after READY, and the jump that is not taken. */
  const everyTurn = { cycles: READY + 2, reads: (READY - 767) / 3 + 1 };
  const steadyUntil = () => READY * 12;

  test("is skipped as far as the register says", () => {
    const { cycles, reads } = wait({ steadyUntil });
    expect(cycles).toBe(everyTurn.cycles);
    expect(reads).toBeLessThan(20);
  });

  test("is run in full if the register does not say, or is watched", () => {
    expect([wait({}), wait({ steadyUntil }, true)]).toEqual([everyTurn, everyTurn]);
  });
});
