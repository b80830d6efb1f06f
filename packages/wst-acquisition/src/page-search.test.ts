/** PBLF, FOUND and the green header (SAA55xx data sheet, 18.1.6.2 and Table 15). */
import { expect, it } from "vitest";
import { bench, header } from "./testing/bench.js";

const [PBLF, FOUND, ACQ_OFF, GREEN] = [0x20, 0x10, 0x20, 2];
/** Row 25, column 9 of block 1, by Table 12. */
const FLAG = 0x2800 + 0x329;

it("PBLF is written again in the next line, whatever firmware put there, on or off the display", () => {
  const { circuit, request, wait, send } = bench();
  const afterWriting = (value: number) => (circuit.xdata.write(FLAG, value), wait(1), circuit.xdata.read(FLAG));
  request(1, "100");
  expect(afterWriting(0)).toBe(PBLF);
  send(header(0x100));
  expect(afterWriting(PBLF)).toBe(0);
});

it("PBLF is written again after firmware has cleared the block", () => {
  const { circuit, request, write, wait, send } = bench();
  request(1, "100");
  send(header(0x100));
  write("TXT15", 1);
  write("TXT9", 0x40);
  wait(4);
  expect([circuit.xdata.read(FLAG - 1), circuit.xdata.read(FLAG)]).toEqual([0x20, 0]);
});

it("under ACQ OFF a request puts nothing in memory, and its flags follow once that is cleared", () => {
  const { request, write, wait, send, memory, bytes } = bench();
  request(0, "100");
  send(header(0x100));
  write("TXT1", ACQ_OFF);
  const before = memory.bytes.slice();
  request(0, "200");
  wait(700);
  expect(memory.bytes).toEqual(before);
  write("TXT1", 0);
  wait(1);
  expect([...bytes(0, 25, 8, 10), bytes(0, 0)[7]]).toEqual([1, PBLF, GREEN]);
});

it.each([
  ["TXT14 displays its block", "TXT14", 0, 1],
  ["DISABLE HEADER ROLL is cleared", "TXT0", 0x10, 0],
  ["ACQ OFF is cleared", "TXT1", ACQ_OFF, 0],
] as const)("a header turns green in the line after %s", (_, register, before, after) => {
  const { request, write, wait, bytes } = bench();
  write("TXT14", 1);
  write(register, before);
  request(1, "100");
  wait(5);
  expect(bytes(1, 0)[7]).toBe(0x20);
  write(register, after);
  wait(1);
  expect(bytes(1, 0)[7]).toBe(GREEN);
});

it("nothing is written in standby, and everything in the line after it (10.3)", () => {
  const { request, running, wait, bytes } = bench();
  running.set(false);
  request(0, "100");
  wait(5);
  expect(bytes(0, 0)[7]).toBe(0x20);
  running.set(true);
  wait(1);
  expect(bytes(0, 0)[7]).toBe(GREEN);
});

it.each([
  [false, [0, FOUND, 0]],
  [true, [FOUND, 0, FOUND]],
])("with foundActiveLow %s, FOUND before, after and at the next request is %j", (foundActiveLow, expected) => {
  const { request, send, bytes } = bench({ foundActiveLow });
  const steps = [() => request(0, "100"), () => send(header(0x100)), () => request(0, "200")];
  expect(steps.map((step) => (step(), bytes(0, 25)[8] & FOUND))).toEqual(expected);
});
