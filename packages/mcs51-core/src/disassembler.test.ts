import { expect, test } from "vitest";
import { disassemble, OPCODES } from "./index.js";
import { plain, start } from "./testing/chips.js";

const text = (bytes: number[], names = {}) => disassemble(Uint8Array.from(bytes), 0, names).text;

test("the table has the manual's 255 opcodes, with the 111 forms of which 64 take one cycle and 2 take four", () => {
  const forms = new Map(OPCODES.flatMap((it) => (it ? [[`${it.mnemonic} ${it.operands.join()}`, it] as const] : [])));
  const count = (key: "cycles" | "length", value: number) =>
    [...forms.values()].filter((it) => it[key] === value).length;
  expect([OPCODES.filter(Boolean).length, OPCODES[0xa5], forms.size]).toEqual([255, undefined, 111]);
  expect([count("cycles", 1), count("cycles", 2), count("cycles", 4)]).toEqual([64, 45, 2]);
});

test.each([
  [[0x00], "NOP"],
  [[0x74, 0xff], "MOV A,#0FFH"],
  [[0x85, 0x30, 0x40], "MOV 40H,30H"],
  [[0x87, 0x90], "MOV 90H,@R1"],
  [[0x90, 0x12, 0x34], "MOV DPTR,#1234H"],
  [[0xb0, 0x0b], "ANL C,/21H.3"],
  [[0xbd, 0x05, 0xfd], "CJNE R5,#05H,0000H"],
  [[0xf1, 0x23], "ACALL 0723H"],
  [[0xa5], "DB 0A5H"],
  [[0x02, 0x00], "DB 02H"],
])("%j reads %s", (bytes, expected) => {
  expect(text(bytes)).toBe(expected);
});

test("registers, bits and symbols are shown by name", () => {
  const { registers } = start(plain, "").circuit.sfr;
  const names = {
    registers,
    code: new Map([[0, "wait"]]),
    data: new Map([[0x30, "count"]]),
    bits: new Map([[1, "ready"]]),
  };
  const programs = [
    [0x30, 0x8d, 0xfd],
    [0x85, 0x8a, 0x30],
    [0xd2, 0xe7],
    [0xc2, 0x01],
  ];
  expect(programs.map((bytes) => text(bytes, names))).toEqual([
    "JNB TF0,wait",
    "MOV count,TL0",
    "SETB ACC.7",
    "CLR ready",
  ]);
});

test("an instruction comes with its bytes, cycles and target", () => {
  expect(disassemble(Uint8Array.of(0, 0xd8, 0xfd), 1)).toMatchObject({
    address: 1,
    bytes: [0xd8, 0xfd],
    cycles: 2,
    target: 0,
  });
});
