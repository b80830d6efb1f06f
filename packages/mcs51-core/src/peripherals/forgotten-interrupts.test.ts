import type { Circuit } from "@tv/sim";
import { describe, expect, test } from "vitest";
import { createController, type InterruptSource } from "../index.js";
import { start } from "../testing/chips.js";

const FIELD_CYCLES = 100;

/** BUSY and CC as the P8xCx70 has them. */
function chip(circuit: Circuit, firmware: Uint8Array) {
  const setBy = circuit.signal("request", false);
  const source = (name: string, vector: number, index: number): InterruptSource => ({
    name,
    vector,
    enable: ["IEN1", index, `E${name}`],
    enabledAtReset: true,
    forgottenAfterSeconds: FIELD_CYCLES * 1e-6,
    request: { setBy, flag: ["IRQ1", index, `R${name}`] },
  });
  const controller = createController(circuit, {
    rom: { firmware, size: 0x4000 },
    interrupts: {
      registers: { IEN0: 0xa8, IEN1: 0xe8, IRQ1: 0x98 },
      sources: ["INT0", source("BUSY", 0x63, 5), source("CC", 0x6b, 6)],
    },
  });
  return { ...controller, setBy };
}

/** The findings of a program, when both sources make a request in the middle of each of some fields. */
function findingsOf(main: string, fields: number, busy = "RETI", captions = "RETI") {
  const machine = start(chip, `LJMP 100H; ORG 63H; ${busy}; ORG 6BH; ${captions}; ORG 100H; ${main}`);
  for (let field = 1; field <= fields; field++) {
    machine.runTo((field - 0.5) * FIELD_CYCLES);
    machine.setBy.set(true);
    machine.setBy.set(false);
    machine.runTo((field + 0.1) * FIELD_CYCLES);
  }
  return machine.circuit.findings.all.map(({ rule, message }) => `${rule}: ${message}`);
}

describe("an interrupt that a reset enables", () => {
  test("is reported when its flag has lasted a whole field, and not before", () => {
    expect(findingsOf("SETB EA", 1)).toEqual([]);
    expect(findingsOf("SETB EA", 2)[0]).toMatch(/^interrupt-not-served: the BUSY .* 0063H .* write IEN1 before/);
  });

  test("is reported though another one is served", () => {
    expect(findingsOf("SETB EA", 4, "CLR RBUSY; RETI")).toEqual([expect.stringMatching(/the CC .* 006BH/)]);
  });

  test.each([
    ["leaves EA clear", "NOP", "RETI"],
    ["has written the enable register", "MOV IEN1,#60H; SETB EA", "RETI"],
    ["clears the flags", "SETB EA", "MOV IRQ1,#0; RETI"],
  ])("is not reported if firmware %s", (_, main, routine) => {
    expect(findingsOf(main, 4, routine)).toEqual([]);
  });
});
