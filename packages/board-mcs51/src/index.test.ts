import { readHex } from "@tv/mcs51-core";
import { expect, test } from "vitest";
import { createBoard } from "./index.js";

/** MOV R0,#90H; MOV @R0,#2AH; SJMP $ */
const WRITES_UPPER_RAM = Uint8Array.of(0x78, 0x90, 0x76, 0x2a, 0x80, 0xfe);

test("the 80C52 has RAM above 7FH, and the 80C51 has not", () => {
  const [small, large] = ["80c51", "80c52"].map((part) => createBoard(part, { firmware: WRITES_UPPER_RAM }));
  for (const mcu of [small, large]) mcu.run({ cycles: 10 });
  expect([large.chip.cpu.iram[0x90], large.findings]).toEqual([0x2a, []]);
  expect([small.chip.cpu.iram.length, small.findings.length]).toEqual([128, 1]);
});

test("a plain part has no picture and no keys", () => {
  const mcu = createBoard("80C51");
  expect(() => mcu.screenshot()).toThrow("the 80C51 makes no picture");
  expect(() => mcu.press("text")).toThrow("no remote control");
});

test("firmware may be the segments of a HEX file", () => {
  const mcu = createBoard("80C52", { firmware: readHex(":060000007890762A80FED4\n:00000001FF\n") });
  mcu.run({ cycles: 10 });
  expect(mcu.chip.cpu.iram[0x90]).toBe(0x2a);
});
