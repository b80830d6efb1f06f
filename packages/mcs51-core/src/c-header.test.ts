import { Circuit } from "@tv/sim";
import { expect, test } from "vitest";
import { cHeader, create80c52 } from "./index.js";

test("the header for Keil's C51 declares what SDCC's does, in its own words", () => {
  const circuit = new Circuit();
  const chip = create80c52(circuit, { firmware: Uint8Array.of(0) });
  const wired = { board: { part: "80C52" }, circuit, chip };
  const keil = cHeader(wired, { compiler: "keil" });
  expect(keil).toMatch(/^sfr T2CON = 0xC8;/m);
  expect(keil).toMatch(/^sbit TR0 = 0x8C;/m);
  expect(keil).not.toContain("__");
  const declared = [...cHeader(wired).matchAll(/^__(sfr|sbit) __at\((\w+)\) (\w+);/gm)];
  expect(keil.match(/^s(fr|bit) .*?;/gm)).toEqual(declared.map(([, kind, at, name]) => `${kind} ${name} = ${at};`));
});
