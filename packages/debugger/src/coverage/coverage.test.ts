import { createBoard } from "@tv/board-mcs51";
import { createBoard as createTelevision } from "@tv/board-saa55xx";
import { expect, test } from "vitest";
import { Coverage, Symbols } from "../index.js";
import { segments } from "../testing/sets.js";

const cdb = (file, functions, lines) =>
  [
    `M:${file}`,
    ...Object.entries(functions).flatMap(([name, [from, to]]) => [`L:G$${name}$0$0:${from}`, `L:XG$${name}$0$0:${to}`]),
    ...Object.entries(lines).map(([line, address]) => `L:C$${file}.c$${line}$1_0$2:${address}`),
    "",
  ].join("\n");

test("lines, calls and both ways of each branch are counted, whatever interrupts come between", () => {
  const firmware = segments({
    0x00: "020020",
    0x0b: "32", // RETI
    // Timer 0 interrupts every 7 cycles. Then: MOV R7,#200; LCALL wait; CJNE A,#0,$+3; JNZ never; SJMP $
    0x20: "758902758CF9758AF975A882D28C" + "7FC8" + "120040" + "B40000" + "7002" + "80FE" + "120050",
    0x40: "DFFE22", // wait: DJNZ R7,wait; RET
    0x50: "60010022", // unused: JZ $+3; NOP; RET
  });
  const functions = { main: ["20", "3A"], wait: ["40", "42"], unused: ["50", "53"] };
  const lines = { 1: "20", 2: "2E", 3: "33", 4: "38", 5: "3A", 7: "40", 8: "40", 9: "42", 11: "50" };
  const tv = createBoard("80C52", { firmware });
  const coverage = new Coverage(tv, new Symbols(cdb("a", functions, lines)));
  tv.run({ cycles: 5000 });
  const [file] = coverage.files;
  expect(file.functions.map(({ name, line, calls }) => [name, line, calls])).toEqual([
    ["main", 1, 1],
    ["wait", 7, 1],
    ["unused", 11, 0],
  ]);
  expect(file.branches).toEqual([
    { line: 3, taken: 0, passed: 1 },
    { line: 8, taken: 199, passed: 1 },
    { line: 11, taken: 0, passed: 0 },
  ]);
  const text = coverage.lcov((name) => `src/${name}`);
  for (const line of ["SF:src/a.c", "DA:5,0", "DA:8,200", "BRDA:8,0,0,199", "BRDA:11,0,1,-", "FNH:2", "BRH:3", "LH:7"])
    expect(text.split("\n")).toContain(line);
});

test("two banks at one address are counted apart", () => {
  // MOV ROMBK,#1; LCALL 8000H; SJMP $
  const firmware = segments({ 0: "75FB0112800080FE", 0x8000: "0022", 0x18000: "0022" });
  const functions = { main: ["0", "6"], zero: ["8000", "8001"], one: ["18000", "18001"] };
  const tv = createTelevision("SAA5565", { firmware });
  const coverage = new Coverage(tv, new Symbols(cdb("a", functions, { 1: "0", 2: "8000", 3: "18000" })));
  tv.run({ cycles: 50 });
  expect(coverage.files[0].lines.map(({ runs }) => runs)).toEqual([1, 0, 1]);
});

test("symbols without lines are refused", () => {
  expect(() => new Coverage(createBoard("80C52"), new Symbols())).toThrow(/sdcc --debug/);
});
