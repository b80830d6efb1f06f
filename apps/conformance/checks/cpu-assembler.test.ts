/** Small programs in SDCC's assembler: the disassembler, and the places where we leave s51 to follow the manual. */
import { create80c52, disassemble, OPCODES, readFirmware } from "@tv/mcs51-core";
import { Circuit } from "@tv/sim";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run, scratch } from "./support/outside.js";
import { dump, endOf, s51 } from "./support/s51.js";

const folder = scratch();
const image = folder("program.ihx");

function assemble(lines: string[]) {
  writeFileSync(folder("program.asm"), [".area CODE (ABS)", ".org 0", ...lines, ""].join("\n"));
  run("sdas8051", ["-o", "program.rel", "program.asm"], { cwd: folder() });
  run("sdld", ["-n", "-i", "program.ihx", "program.rel"], { cwd: folder() });
  return readFirmware(readFileSync(image));
}

test("SDCC's assembler turns the disassembly of every opcode back into the same bytes", () => {
  const code = Uint8Array.from(OPCODES.flatMap((it, opcode) => (it ? [opcode, 0x02, 0x01].slice(0, it.length) : [])));
  const labels = new Map(Array.from({ length: 0x800 }, (_, address) => [address, `origin+${address}`]));
  const lines = ["origin:"];
  for (let address = 0; address < code.length;) {
    const { text, bytes } = disassemble(code, address, { code: labels });
    lines.push(text.replace(/\b(\d[\dA-F]*)H\b/g, "0x$1").replace("0x20.2", "0x02"));
    address += bytes.length;
  }
  expect(assemble(lines)).toEqual(code);
});

const COUNT = "inc a; inc a; inc a; inc a; inc a; inc a";
const PENDING = "setb TF0; setb ET0; nop; nop";

// Each program leaves its result in ACC, and timer 0's vector ends it. docs/cpu.md gives the manual's reasons.
test.each<[string, string, number, number, string?]>([
  ["a write to PSW leaves the parity alone", "mov psw,#1; mov a,psw", 0, 1],
  ["a bit write to RS0 moves the registers", "mov 0,#1; mov 8,#2; setb RS0; mov a,r0", 2, 1],
  ["an instruction runs after SETB EA", `${PENDING}; setb EA; ${COUNT}`, 1, 0],
  ["an instruction runs after a write to IP", `${PENDING}; mov ie,#0x82; mov ip,#0; ${COUNT}`, 1, 0],
  ["an instruction runs after a read of IE", `${PENDING}; mov ie,#0x82; mov b,ie; ${COUNT}`, 1, 0],
  ["a flag that software sets is sampled, then polled", `mov ie,#0x82; nop; setb TF0; ${COUNT}`, 2, 0],
  ["an overflow is polled in the next cycle", `mov tmod,#2; mov tl0,#253; mov ie,#0x82; setb TR0; ${COUNT}`, 4, 3],
  [
    "the call to a vector takes two cycles",
    `${PENDING}; mov tmod,#0x10; setb TR1; mov ie,#0x82; nop`,
    6,
    5,
    "mov a,tl1",
  ],
  ["timer 1 runs while timer 0 is in mode 3", "mov tmod,#0x13; nop; nop; mov a,tl1", 3, 0],
  ["an instruction writes at the end of its last cycle", "mov tmod,#1; mov tcon,#0x10; mov a,tl0", 1, 2],
])("unlike on s51, %s", (_, program, manual, simulator, routine = "nop") => {
  const firmware = assemble([
    "ljmp 0x20",
    ".org 0x0b",
    routine,
    "sjmp .",
    ".org 0x20",
    ...program.split(";"),
    "sjmp .",
  ]);
  const circuit = new Circuit();
  create80c52(circuit, { firmware }).cpu.run(1000);
  const { memory } = endOf(s51(folder, [`file "${image}"`, "step 40", "state", dump("sfr", 0xe0, 0xe0)]));
  expect({ ours: circuit.sfr.peek(0xe0), s51: memory[0] }).toEqual({ ours: manual, s51: simulator });
});
