import { describe, expect, test } from "vitest";
import { c055, finish, p8xcx70, plain, saa55xx, start, tda955x, type Chip } from "../testing/chips.js";

const INT1_RETURNS = "LJMP 20H; ORG 13H; INC B; CLR EX1; RETI; ORG 20H";

describe("idle", () => {
  test("stops the CPU but not the timers, and an interrupt resumes it after the routine", () => {
    const { power, runTo, reach, sfr } = start(
      plain,
      "LJMP 20H; ORG 0BH; RETI; ORG 20H; MOV IE,#82H; SETB TR0; ORL PCON,#0DH",
    );
    runTo(8000);
    expect([power.idle.value, sfr("PCON")]).toEqual([true, 0x0d]);
    expect([reach(), power.idle.value, sfr("PCON")]).toEqual([5 + 8192 + 3 + 2, false, 0x0c]);
  });

  test("is not a mode of the 83C055", () => {
    expect(finish(c055, "MOV PCON,#0FH").sfr("PCON")).toBe(0x0c);
  });
});

describe.each([
  ["idle", 1, 3],
  ["power-down", 2, Math.ceil(2048 / 12) + 2],
])("%s ends", (_, mode, delay) => {
  const program = `${INT1_RETURNS}; MOV IE,#84H; ORL PCON,#${mode}`;

  test("at a low level of INT1", () => {
    const { ports, toggle, reach } = start(saa55xx, program);
    toggle(ports[1].pin(0), 1000);
    expect(reach(0x13)).toBe(1000 + delay);
  });

  test("at a request of the DC comparator", () => {
    const { comparator, during, reach, sfr } = start(saa55xx, program);
    during(1000, () => comparator.set(true));
    expect(reach()).toBeGreaterThan(1000);
    expect([sfr("B"), sfr("PCON")]).toEqual([1, 0]);
  });

  test("at a reset, which keeps RAM", () => {
    const { circuit, cpu, during, runTo } = start(saa55xx, `INC 30H; ORL PCON,#${mode}`);
    during(1000, () => circuit.reset());
    runTo(2000);
    expect(cpu.iram[0x30]).toBe(2);
  });
});

describe("power-down", () => {
  test("stops the timers, which go on afterwards", () => {
    const main = "MOV TP2L,#100; MOV IE,#84H; MOV TP2CRL,#1; SETB TR0; ORL PCON,#2";
    const { ports, toggle, runTo, reach, sfr } = start(tda955x, `${INT1_RETURNS}; ${main}`);
    toggle(ports[1].pin(0), 1000);
    runTo(900);
    expect([sfr("TL0"), sfr("TP2CL")]).toEqual([2, 97]);
    reach(0x13);
    expect([sfr("TL0"), sfr("TP2CL")]).toEqual([5, 95]);
  });

  test.each([
    ["an edge-triggered interrupt", "SETB IT1; MOV IE,#84H"],
    ["a disabled interrupt", "MOV IE,#81H"],
  ])("is not ended by %s", (_, setup) => {
    const { ports, power, toggle, runTo } = start(saa55xx, `${setup}; ORL PCON,#2`);
    toggle(ports[1].pin(0), 100);
    runTo(5000);
    expect(power.powerDown.value).toBe(true);
  });

  test("is ended only by a reset on a plain part", () => {
    const { ports, power, toggle, runTo } = start(plain, "MOV IE,#84H; ORL PCON,#2");
    toggle(ports[3].pin(3), 100);
    runTo(5000);
    expect(power.powerDown.value).toBe(true);
  });
});

test.each<[string, Chip<unknown>]>([
  ["MOV ROMBK,#80H", saa55xx],
  ["MOV STBCON,#1", p8xcx70],
])("%s signals standby while the CPU runs on, until a reset", (program, chip) => {
  const { power, circuit } = finish(chip, program);
  expect(power.standby.value).toBe(true);
  circuit.reset();
  expect(power.standby.value).toBe(false);
});
