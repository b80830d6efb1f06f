import { Circuit } from "@tv/sim";
import { expect, test } from "vitest";
import { create80c52 } from "./index.js";
import { plain, start } from "./testing/chips.js";

test.each([
  ["cpu.run()", ({ cpu }) => cpu.run()],
  ["cpu.run({ seconds: 1 })", ({ cpu }) => cpu.run({ seconds: 1 })],
  ["cpu.run(NaN)", ({ cpu }) => cpu.run(NaN)],
  ["cpu.stopAt(9)", ({ cpu }) => cpu.stopAt(9)],
  ['cpu.stopAt(["main"])', ({ cpu }) => cpu.stopAt(["main"])],
  ["cpu.observe(a function)", ({ cpu }) => cpu.observe(() => {})],
  ['uart.receive("A")', ({ uart }) => uart.receive("A")],
  ['uart.receive(["A"])', ({ uart }) => uart.receive(["A"])],
  ["uart.onTransmit()", ({ uart }) => uart.onTransmit()],
  ["drive(true)", ({ ports }) => ports[1].pin(0).driver().drive(true)],
  ["pin.watch()", ({ ports }) => ports[1].pin(0).watch()],
  ["clock.runTo()", ({ circuit }) => circuit.clock.runTo()],
  ["clock.ticks()", ({ circuit }) => circuit.clock.ticks()],
  ['sfr.peek("P1")', ({ circuit }) => circuit.sfr.peek("P1")],
  ['sfr.write("P1", 0)', ({ circuit }) => circuit.sfr.write("P1", 0)],
  ["new Circuit(12e6)", () => new Circuit(12e6)],
  ["firmware as text", () => create80c52(new Circuit(), { firmware: ":00000001FF" })],
  ["no circuit", () => create80c52({ firmware: new Uint8Array() })],
])("%s throws a TypeError that says what is wanted", (_, call) => {
  const machine = start(plain, "NOP");
  expect(() => call(machine)).toThrow(TypeError);
  expect(() => call(machine)).toThrow(/, not /);
});
