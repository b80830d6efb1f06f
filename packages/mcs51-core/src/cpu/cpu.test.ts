import { Circuit } from "@tv/sim";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { create80c51, create80c52, type CpuObserver } from "../index.js";
import {
  c055,
  CLEAR_RAM,
  finish,
  p8xcx70,
  plain,
  saa55xx,
  start,
  stateOf,
  tda955x,
  type Chip,
} from "../testing/chips.js";

/** Interrupts, polling loops, delays, serial output and sleep, all at once. */
const BUSY_PROGRAM = `
  LJMP main
  ORG 0BH; INC 30H; SETB 20H.0; MOV TH0,#0FFH; RETI
  ORG 2BH; CLR TF2; XRL 31H,A; RETI
  main: ${CLEAR_RAM}; MOV SP,#60H; MOV TMOD,#21H; MOV TH0,#0FFH; MOV TH1,#0FFH; MOV TL1,#0FFH; MOV SCON,#40H
  MOV RCAP2H,#0FEH; MOV TH2,#0FEH; SETB TR2; MOV TCON,#50H; SETB PT2; MOV IE,#0A2H
  again: MOV SBUF,A; JNB 20H.0,$; CLR 20H.0; ADD A,TL0; MOV R7,A; DJNZ R7,$; MOVX @DPTR,A; INC DPTR
  JNB TI,$; CLR TI; ADD A,TL2; MUL AB; ADD A,TL0; ORL PCON,#1; SJMP again`;
const LENGTH = 20_000;

function unbroken() {
  const machine = start(plain, BUSY_PROGRAM);
  machine.runTo(LENGTH);
  expect(machine.sfr("DPL")).toBeGreaterThan(10);
  return stateOf(machine.circuit);
}

describe("a run ends in the same state", () => {
  test("however it is split", () => {
    const expected = unbroken();
    fc.assert(
      fc.property(fc.integer({ min: 7, max: 5000 }), (ticks) => {
        const { cpu, circuit, runTo } = start(plain, BUSY_PROGRAM);
        for (let tick = 0; tick < LENGTH * 12; tick += ticks) cpu.run(tick);
        runTo(LENGTH);
        expect(stateOf(circuit)).toEqual(expected);
      }),
      { numRuns: 8 },
    );
  });

  test("with an observer, which skips no turn of a loop", () => {
    const { cpu, circuit, runTo } = start(plain, BUSY_PROGRAM);
    cpu.observe({});
    runTo(LENGTH);
    expect(stateOf(circuit)).toEqual(unbroken());
  });

  test.each([300, 5003, 12_345])("from a snapshot of cycle %i in a new circuit", (cycle) => {
    const [first, second] = [start(plain, BUSY_PROGRAM), start(plain, BUSY_PROGRAM)];
    first.runTo(cycle);
    second.circuit.restore(first.circuit.save());
    second.runTo(LENGTH);
    expect(stateOf(second.circuit)).toEqual(unbroken());
  });
});

test.each<Chip<unknown>>([plain, saa55xx, tda955x, p8xcx70, c055])(
  "random register writes neither throw nor hang, and run alike in one go and across a snapshot (%#)",
  (chip) => {
    const addresses = start(chip, "").circuit.sfr.registers.map(({ address }) => address);
    const write = fc.tuple(fc.constantFrom(...addresses), fc.nat(255), fc.nat(20));
    fc.assert(
      fc.property(fc.array(write, { minLength: 60, maxLength: 60 }), fc.nat(3000), (writes, cut) => {
        const body = writes.map(([address, value, wait]) => `MOV ${address},#${value}; MOV R7,#${wait + 1}; DJNZ R7,$`);
        const program = `LJMP 80H; ${"RETI;".repeat(0x7d)} ${CLEAR_RAM}; ${body.join(";")}`;
        const [whole, first, second] = [0, 1, 2].map(() => start(chip, program));
        whole.runTo(4000);
        first.runTo(cut);
        second.circuit.restore(first.circuit.save());
        second.runTo(4000);
        const outcome = ({ circuit, cpu }: typeof whole) => [
          cpu.pc,
          cpu.cycles,
          [...cpu.iram],
          addresses.map((it) => circuit.sfr.peek(it)),
        ];
        expect(outcome(second)).toEqual(outcome(whole));
      }),
      { numRuns: 10 },
    );
  },
);

describe("run", () => {
  test("ends at the first instruction boundary that is not early", () => {
    const { cpu, runTo } = start(plain, "NOP; MUL AB");
    expect([runTo(2), cpu.cycles, cpu.pc]).toEqual(["time", 5, 2]);
  });

  test("stops before an address each time round, even where an earlier run ran out of time", () => {
    const { cpu, runTo, labels, sfr } = start(plain, `${CLEAR_RAM}; again: NOP; here: INC A; SJMP again`);
    runTo(767);
    cpu.stopAt([labels.here]);
    const stops = [0, 1, 2].map(() => [runTo(1000), cpu.cycles, sfr("ACC")]);
    expect(stops).toEqual([0, 1, 2].map((turn) => ["address", 767 + 4 * turn, turn]));
  });

  test("returns after the instruction in which a listener asks it to", () => {
    const { cpu, ports, runTo, labels } = start(plain, `${CLEAR_RAM}; CLR P1.0; next: NOP`);
    ports[1].pin(0).watch(() => cpu.stop());
    expect([runTo(1000), cpu.pc, runTo(1000)]).toEqual(["requested", labels.next, "time"]);
  });

  test("shows a block the end of the instruction that reaches it", () => {
    const { circuit, ports, reach } = start(plain, `${CLEAR_RAM}; MOV P1,#0`);
    let fell = 0;
    ports[1].pin(0).watch(() => (fell = circuit.clock.now));
    reach();
    expect(fell).toBe(768 * 12);
  });

  test("counts cycles through a reset, which keeps RAM and abandons the instruction in progress", () => {
    const { circuit, cpu, during, reach, sfr } = start(plain, "INC 30H; MOV P1,#0");
    during(3, () => circuit.reset());
    cpu.step();
    cpu.step();
    expect([cpu.pc, sfr("P1")]).toEqual([0, 0xff]);
    expect([reach(), cpu.iram[0x30]]).toEqual([5 + 3, 2]);
  });
});

describe("ROM banks", () => {
  /** Each bank has `MOV A,#bank; RET` at 8000H. */
  const banked = (code: Uint8Array) => {
    const image = new Uint8Array(0x20000);
    image.set(code);
    for (const bank of [0, 1, 2]) image.set([0x74, 0x10 + bank, 0x22], 0x8000 * (bank + 1));
    return image;
  };
  const program = `${CLEAR_RAM}; MOV DPTR,#8001H; ${[0, 1, 2]
    .map((bank) => `MOV ROMBK,#${bank}; LCALL 8000H; MOV ${0x30 + bank},A; CLR A; MOVC A,@A+DPTR; MOV ${0x33 + bank},A`)
    .join(";")}`;

  test("ROMBK chooses the code and the constants at 8000H", () => {
    const { cpu, reach } = start(saa55xx, program, banked);
    reach();
    expect([...cpu.iram.subarray(0x30, 0x36)]).toEqual([0x10, 0x11, 0x12, 0x10, 0x11, 0x12]);
  });

  test("a stop address can be in one bank alone", () => {
    const { cpu, runTo } = start(saa55xx, program, banked);
    cpu.stopAt([{ address: 0x8000, bank: 1 }]);
    expect([runTo(2000), cpu.bank, runTo(2000)]).toEqual(["address", 1, "time"]);
  });

  test("on a 64 KB part ROMBK selects nothing", () => {
    expect(finish(tda955x, "MOV ROMBK,#2; LJMP 8000H; ORG 8000H").rules()).toEqual([]);
  });
});

test("an observer sees instructions, RAM, interrupts and sleep in their order", () => {
  const { cpu, reach } = start(
    plain,
    `LJMP main; ORG 0BH; RETI; ORG 20H; main: MOV R0,#40H; MOV @R0,#7; INC @R0
    MOV TH0,#0FFH; MOV TL0,#0F0H; INC TMOD; MOV IE,#82H; SETB TR0; ORL PCON,#1`,
  );
  const seen: string[] = [];
  let slept = 0;
  const log =
    (kind: string) =>
    (...values: unknown[]) =>
      void seen.push([kind, ...values].join(" "));
  const observer: CpuObserver = {
    instruction: log("at"),
    ramRead: log("read"),
    ramWritten: log("write"),
    interruptEntered: log("enter"),
    interruptLeft: log("leave"),
    slept: (cycles) => (slept += cycles),
  };
  cpu.observe(observer);
  reach();
  expect(seen.slice(1, 10).join()).toBe(
    "at 32 0,write 0 64,at 34 0,read 0 64,write 64 7,at 36 0,read 0 64,read 64 7,write 64 8",
  );
  expect(seen.slice(-7).join()).toBe("write 8 53,write 9 0,enter T0 3,at 11 0,read 9 0,read 8 53,leave");
  expect(slept).toBe(16 - 2 + 1);
});

describe("findings", () => {
  const small = (circuit: Circuit, firmware: Uint8Array) => create80c51(circuit, { firmware });
  const strict = (circuit: Circuit, firmware: Uint8Array) => create80c52(circuit, { firmware, strict: true });
  const LONG_WAIT = "MOV R6,#0; wait: MOV R7,#0; DJNZ R7,$; DJNZ R6,wait";

  test.each<[string, Chip<unknown>, string]>([
    ["reserved-rom-bank", saa55xx, "here: MOV ROMBK,#3"],
    ["reserved-opcode", plain, `${CLEAR_RAM}; here: DB 0A5H`],
    ["missing-ram", small, `${CLEAR_RAM}; MOV R0,#80H; here: MOV A,@R0`],
    ["missing-ram", small, `${CLEAR_RAM}; MOV R1,#0C0H; here: MOV @R1,#1`],
    ["missing-ram", small, `${CLEAR_RAM}; MOV SP,#90H; here: POP ACC`],
    ["uninitialised-ram", plain, "MOV 30H,#1; MOV A,30H; here: ADD A,31H"],
    ["uninitialised-ram", plain, "here: DJNZ R2,end"],
    ["uninitialised-ram", strict, `${LONG_WAIT}; here: MOV A,31H`],
    ["stack-overflow", plain, `${CLEAR_RAM}; MOV SP,#0FEH; here: LCALL end`],
    ["stack-overflow", small, `${CLEAR_RAM}; MOV SP,#7EH; PUSH ACC; here: PUSH ACC`],
  ])("%s is raised once, at its instruction (%#)", (rule, chip, program) => {
    const { circuit, labels } = finish(chip, program);
    expect(circuit.findings.all).toMatchObject([{ rule, pc: labels.here }]);
  });

  test("a run through missing ROM is one finding", () => {
    const { circuit, runTo } = start(c055, `${CLEAR_RAM}; LJMP 4000H`);
    runTo(3000);
    expect(circuit.findings.all).toMatchObject([{ rule: "fetch-outside-rom", pc: 0x4000, cycle: 768 }]);
  });

  test("an interrupt can overflow the stack", () => {
    expect(finish(plain, "MOV SP,#0FFH; MOV IE,#82H; SETB TF0; SJMP $; ORG 0BH").rules()).toEqual(["stack-overflow"]);
  });

  test.each([
    ["saving an unwritten register", "PUSH 2; POP 2"],
    ["setting and clearing bits of an unwritten byte", "SETB 20H.0; CLR 21H.1; MOV 22H.2,C"],
    ["a late read of unwritten RAM, unless the CPU is strict", `${LONG_WAIT}; MOV A,31H`],
  ])("none is raised by %s", (_, program) => {
    expect(finish(plain, program).rules()).toEqual([]);
  });
});
