import { describe, expect, test } from "vitest";
import { CLEAR_RAM, finish, plain, saa55xx, start } from "../testing/chips.js";

const [CY, AC, OV, P] = [0x80, 0x40, 0x04, 0x01];
const signed = (byte: number) => (byte << 24) >> 24;

describe("with every pair of operands and either carry", () => {
  test.each([
    ["ADD", 1, false],
    ["ADDC", 1, true],
    ["SUBB", -1, true],
  ])("%s gives the result, CY, AC and OV of whole-number arithmetic", (mnemonic, sign, usesCarry) => {
    const { cpu, circuit } = start(plain, `${mnemonic} A,B`);
    const wrong = [];
    for (let operands = 0; operands < 0x20000; operands++) {
      const [a, b, carryIn] = [operands & 0xff, (operands >> 8) & 0xff, operands >> 16];
      const sum = (x: number, y: number) => x + sign * (y + (usesCarry ? carryIn : 0));
      const outside = (value: number, low: number, high: number) => value < low || value > high;
      const flags =
        (outside(sum(a, b), 0, 255) ? CY : 0) |
        (outside(sum(a & 15, b & 15), 0, 15) ? AC : 0) |
        (outside(sum(signed(a), signed(b)), -128, 127) ? OV : 0);
      cpu.pc = 0;
      circuit.sfr.write(0xe0, a);
      circuit.sfr.write(0xf0, b);
      circuit.sfr.write(0xd0, carryIn ? CY | AC | OV : 0);
      cpu.step();
      if (circuit.sfr.peek(0xe0) !== (sum(a, b) & 0xff) || (circuit.sfr.peek(0xd0) & ~P) !== flags)
        wrong.push(operands);
    }
    expect(wrong).toEqual([]);
  });
});

test("DA A makes the sum of any two decimal numbers decimal, with the hundreds in CY", () => {
  const { cpu, circuit, reach } = start(plain, "ADD A,B; DA A");
  const bcd = (value: number) => parseInt(String(value % 100), 16);
  reach();
  for (let a = 0; a < 100; a++) {
    for (let b = 0; b < 100; b++) {
      cpu.pc = 0;
      circuit.sfr.write(0xe0, bcd(a));
      circuit.sfr.write(0xf0, bcd(b));
      cpu.step();
      cpu.step();
      expect(circuit.sfr.peek(0xe0) + (circuit.sfr.peek(0xd0) >> 7) * 0x100).toBe(
        bcd(a + b) + (a + b > 99 ? 0x100 : 0),
      );
    }
  }
});

describe.each([
  ["alone", ""],
  ["in a batch", CLEAR_RAM],
])("run %s", (_, prologue) => {
  const run = (program: string) => finish(plain, `${prologue}; ${program}`);

  test.each([
    ["DA A never clears CY", "SETB C; MOV A,#12H; DA A", { ACC: 0x72, PSW: CY }],
    ["DA A carries out of its first step", "MOV A,#0FAH; DA A", { ACC: 0x60, PSW: CY }],
    ["MUL sets OV above 255 and clears CY", "SETB C; MOV A,#80; MOV B,#160; MUL AB", { ACC: 0, B: 0x32, PSW: OV }],
    ["DIV gives quotient and remainder", "SETB OV; MOV A,#251; MOV B,#18; DIV AB", { ACC: 13, B: 17, PSW: P }],
    ["DIV by zero sets OV and clears CY", "SETB C; MOV A,#3; DIV AB", { PSW: OV }],
    ["a direct write to ACC sets the parity", "MOV ACC,#7; MOV B,PSW", { B: P }],
    ["a bit write to ACC sets the parity", "SETB ACC.3; MOV C,P", { PSW: CY | P }],
    ["POP ACC sets the parity", "MOV B,#1; PUSH B; POP ACC; PUSH PSW; POP DPL", { DPL: P }],
    ["a write to PSW leaves the parity alone", "MOV PSW,#0FFH; MOV B,PSW; SETB P", { B: 0xfe, PSW: 0xfe }],
    ["85H has its source first", "MOV B,#5; DB 85H,0F0H,82H", { B: 5, DPL: 5 }],
    [
      "86H reads through R0 and 87H through R1",
      "MOV 40H,#1; MOV 41H,#2; MOV R0,#40H; MOV R1,#41H; DB 86H,82H,87H,83H",
      { DPL: 1, DPH: 2 },
    ],
    [
      "indirect addresses above 7FH are RAM, not SFRs",
      "MOV R0,#0F0H; MOV @R0,#9; MOV B,#4; MOV A,@R0",
      { ACC: 9, B: 4 },
    ],
    ["the stack above 7FH is RAM, not SFRs", "MOV SP,#0EFH; MOV A,#6; PUSH ACC; POP DPL", { B: 0, DPL: 6 }],
    ["POP SP leaves the popped value", "MOV A,#40H; PUSH ACC; POP SP", { SP: 0x40 }],
    ["RS0 and RS1 move the registers at once", "MOV 18H,#5; SETB RS0; SETB RS1; MOV B,R0", { B: 5 }],
    ["CJNE sets CY when the first is less", "MOV A,#3; CJNE A,#4,end; CLR C", { PSW: CY }],
    [
      "XCHD swaps the low digits",
      "MOV R0,#20H; MOV @R0,#75H; MOV A,#36H; XCHD A,@R0; MOV B,@R0",
      { ACC: 0x35, B: 0x76 },
    ],
    ["INC DPTR carries into DPH", "MOV DPTR,#12FFH; INC DPTR", { DPH: 0x13, DPL: 0 }],
    ["MOVC counts from the next instruction", "MOV A,#2; MOVC A,@A+PC; SJMP end; DB 77H", { ACC: 0x77 }],
  ])("%s", (_, program, expected) => {
    const { sfr } = run(program);
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, sfr(name)]))).toEqual(expected);
  });

  test.each([0x01, 0x11])("opcode %i in the last two bytes of a 2 KB page goes to the next page", (opcode) => {
    expect(run(`LJMP 7FEH; ORG 7FEH; DB ${opcode},20H; ORG 820H`).cpu.pc).toBe(0x820);
  });

  test("MOVX @Ri takes its high address from the latch of port 2", () => {
    const machine = start(plain, `${prologue}; MOV P2,#12H; MOV R1,#34H; MOV A,#9; MOVX @R1,A; INC A; MOVX @R1,A`);
    machine.ports[2].pin(1).driver().drive("low");
    machine.reach();
    expect(machine.circuit.xdata.peek(0x1234)).toBe(10);
  });

  test("with auxiliary RAM it takes it from XRAMP, and ARD switches that RAM off", () => {
    const { circuit, sfr, rules } = finish(
      saa55xx,
      `${prologue}; MOV XRAMP,#3; MOV R0,#4; MOV A,#9; MOVX @R0,A; ORL PCON,#40H; INC A; MOVX @R0,A; MOVX A,@R0`,
    );
    expect([circuit.xdata.peek(0x304), sfr("ACC")]).toEqual([9, 0xff]);
    expect(rules()).toEqual(["auxiliary-ram-disabled", "auxiliary-ram-disabled"]);
  });
});
