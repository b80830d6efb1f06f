import { create80c51 } from "@tv/mcs51-core";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { program, scratch } from "./support/outside.js";
import { compile, runOnCore, runOnS51 } from "./support/s51.js";

const folder = scratch();
const CHECKSUM = 0x70;
const workload = (name: string) => compile(program(`workloads/${name}.c`), folder, ["--xram-size", "768"]);

// The figures are s51's, which takes too long over them to be asked each time.
test.each([
  ["crc", 80_265_113, 0xaa8c51ae],
  ["sieve", 92_925_828, 0x05abec88],
  ["arith", 61_891_741, 0x2e2aa266],
])("the %s workload ends after %i cycles with its checksum, and breaks no rule", (name, cycles, checksum) => {
  const ours = runOnCore(workload(name));
  expect(ours.cycles).toBe(cycles);
  expect(Buffer.from(ours.iram).readUInt32LE(CHECKSUM)).toBe(checksum);
  expect(ours.findings).toEqual([]);
});

test("SDCC's start-up code, which clears 256 bytes, breaks no rule on a part with 128", () => {
  expect(runOnCore(workload("arith"), 0, create80c51).findings).toEqual([]);
});

test.each([
  ["arithmetic", "every operand and carry", 2 * (6 * 256 + 4)],
  ["timers", "each mode", 3 * 4 * 10],
])("%s with %s gives what it gives on s51, in as many cycles", (name, _, resultBytes) => {
  const compiled = compile(program(`cpu/${name}.c`), folder);
  const { cycles, memory } = runOnCore(compiled, resultBytes);
  expect(new Set(memory).size).toBeGreaterThan(30);
  expect({ cycles, memory }).toEqual(runOnS51(folder, compiled, resultBytes));
});

test("a program with printf, floats and interrupts prints what it prints on s51, and breaks no rule", () => {
  const compiled = compile(program("cpu/printf.c"), folder, ["--model-large"]);
  runOnS51(folder, compiled, 1, ["-S", `in=/dev/null,out=${folder("serial")}`]);
  const { serial, findings } = runOnCore(compiled);
  expect(serial).toMatch(/^1: odd -2117 1003 0\.866[^]*\n20 and 200 ticks, product \d+\n$/);
  expect(serial).toBe(readFileSync(folder("serial"), "latin1"));
  expect(findings).toEqual([]);
});
