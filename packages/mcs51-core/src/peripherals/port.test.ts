import { WiringError } from "@tv/sim";
import { expect, test } from "vitest";
import { finish, p8xcx70, plain, saa55xx, start } from "../testing/chips.js";

function withLine0HeldLow(program: string) {
  const machine = start(plain, program);
  machine.ports[1].pin(0).driver().drive("low");
  machine.reach();
  return machine.sfr;
}

test.each([
  ["ANL P1,#7FH", 0x7f],
  ["ORL P1,A", 0xff],
  ["XRL P1,#2", 0xfd],
  ["INC P1", 0x00],
  ["DEC P1", 0xfe],
  ["DJNZ P1,end", 0xfe],
  ["CPL P1.0", 0xfe],
  ["CLR P1.1", 0xfd],
  ["SETB P1.1", 0xff],
  ["MOV P1.1,C", 0xfd],
  ["JBC P1.0,end", 0xfe],
])("%s reads the latch", (program, latch) => {
  expect(withLine0HeldLow(program)("P1")).toBe(latch);
});

test.each([
  "MOV A,P1",
  "XCH A,P1",
  "ORL A,P1",
  "PUSH P1; POP ACC",
  "MOV A,#0FEH; JNB P1.0,end; CLR A",
  "MOV A,#0FFH; MOV C,P1.0; RLC A",
])("%s reads the pins", (program) => {
  expect(withLine0HeldLow(program)("ACC")).toBe(0xfe);
});

test.each([
  ["open-drain", 0, 0, [false, true]],
  ["quasi-bidirectional", 0, 0xff, [false, true]],
  ["high-impedance", 0xff, 0, [true, true]],
  ["push-pull", 0xff, 0xff, [false, true]],
])("a pin configured as %s shows a 0 and a 1 of the latch as it should", (_, b, a, levels) => {
  const { ports } = finish(saa55xx, `MOV P2,#2; MOV P2CFGB,#${b}; MOV P2CFGA,#${a}`);
  expect([ports[2].pin(0).level, ports[2].pin(1).level]).toEqual(levels);
});

test("only a push-pull pin drives high, and an I2C pin never does", () => {
  const { circuit } = finish(saa55xx, "MOV P1CFGB,#0F1H");
  const snapshot = circuit.save();
  expect(["P1.0", "P1.1", "P1.7"].map((name) => snapshot[`pin ${name}`])).toMatchObject([
    { high: 1 },
    { high: 0 },
    { high: 0 },
  ]);
});

test("an alternative function needs a 1 in the latch", () => {
  const { ports } = finish(saa55xx, "CLR P2.0");
  ports[2].alternative(0).drive("high");
  ports[2].alternative(1).drive("low");
  ports[2].alternative(2).drive("high");
  expect(ports[2].pins.slice(0, 3).map(({ level }) => level)).toEqual([false, false, true]);
});

test("one that takes its pin over does not, until it lets go", () => {
  const { port } = finish(p8xcx70, "CLR P0.0");
  const levels = (["high", "released"] as const).map((drive) => (port.alternative(0).drive(drive), port.pin(0).level));
  expect(levels).toEqual([true, false]);
});

test("a line without a pin reads as its latch, and cannot be wired", () => {
  const { ports, sfr } = finish(saa55xx, "MOV P3,#0A5H; MOV A,P3");
  expect([sfr("ACC"), ports[3].pins.at(-1)?.name]).toEqual([0xa5, "P3.4"]);
  expect(() => ports[3].pin(5)).toThrow(WiringError);
});

test("a reset lets the pins go", () => {
  const { circuit, ports } = finish(plain, "MOV P0,#0");
  circuit.reset();
  expect(ports[0].pins.every(({ level }) => level)).toBe(true);
});
