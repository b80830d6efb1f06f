import { expect, test } from "vitest";
import { finish, p8xcx70, saa55xx, start, tda955x, type Chip } from "../testing/chips.js";

const load = (value: number) => `ORL PCON,#10H; MOV WDT,#${value}`;

/** The cycle of the first reset within 20 s, if there is one. */
function firstReset(chip: Chip<unknown>, program: string) {
  const { circuit, cpu, runTo } = start(chip, program);
  let cycle: number | undefined;
  circuit.onReset((cause) => {
    if (cause === "watchdog") cycle = cpu.cycles;
    cpu.stop();
  });
  runTo(20_000_000);
  return cycle;
}

test.each<[string, Chip<unknown>, string, number | undefined]>([
  ["is off after reset on an SAA55xx", saa55xx, "", undefined],
  ["starts when WLE is set", saa55xx, "ORL PCON,#10H", 2 + 256 * 2048],
  ["counts every 2.048 ms from the load", saa55xx, load(0xff), 4 + 2048],
  ["counts every 65.536 ms on a TDA955x", tda955x, load(0), 4 + 16_777_216],
  ["takes no load without WLE", saa55xx, `${load(0xfe)}; MOV WDT,#0`, 4 + 2 * 2048],
  [
    "is kept off by loads",
    saa55xx,
    `again: ${load(0xff)}; MOV R7,#0; DJNZ R7,$; ${"DJNZ R7,$;".repeat(2)} SJMP again`,
    undefined,
  ],
  ["is stopped by its key", saa55xx, `${load(0xff)}; MOV WDTKEY,#55H`, undefined],
  ["is not stopped by another value", saa55xx, `${load(0xff)}; MOV WDTKEY,#54H`, 4 + 2048],
  ["is not stopped by the key at the sister chip's address", saa55xx, `${load(0xff)}; MOV 0FEH,#55H`, 4 + 2048],
  ["starts again after its key", saa55xx, `${load(0xff)}; MOV WDTKEY,#55H; ${load(0xff)}`, 10 + 2048],
  ["runs in idle", saa55xx, `${load(0xff)}; ORL PCON,#1`, 4 + 2048],
  ["runs from reset on a P8xCx70", p8xcx70, "", 256 * 2048],
  ["is stopped by clearing EW", p8xcx70, `MOV BWC,#0; ${load(0xff)}`, undefined],
])("the watchdog %s", (_, chip, program, cycle) => {
  expect(firstReset(chip, program)).toBe(cycle);
});

test("a load clears WLE, and WDT reads as it counts", () => {
  const { runTo, sfr } = start(saa55xx, load(0x10));
  runTo(4 + 3 * 2048);
  expect([sfr("PCON"), sfr("WDT")]).toEqual([0, 0x13]);
});

test("firmware starts again when the internal reset of 2048 clocks is over", () => {
  const { runTo, reach } = start(saa55xx, load(0xff));
  runTo(100);
  expect(reach(0)).toBe(4 + 2048 + Math.ceil(2048 / 12));
});

test.each<[string, Chip<unknown>, string]>([
  ["watchdog-load-without-wle", saa55xx, "MOV WDT,#0"],
  ["watchdog-key-address", saa55xx, "MOV 0FEH,#55H"],
  ["watchdog-key-address", tda955x, "MOV 0F7H,#55H"],
  ["sleep-with-watchdog", saa55xx, `${load(0)}; ORL PCON,#1`],
  ["sleep-with-watchdog", tda955x, `${load(0)}; ORL PCON,#2`],
  ["sleep-with-watchdog", p8xcx70, "ORL PCON,#2"],
  ["", saa55xx, `${load(0)}; MOV WDTKEY,#55H; ORL PCON,#1`],
  ["", p8xcx70, "ORL PCON,#1"],
])("the findings are '%s' (%#)", (rule, chip, program) => {
  const { runTo, rules } = start(chip, program);
  runTo(100);
  expect(rules().join()).toBe(rule);
});

test("a P8xCx70 enters power-down only with EW clear", () => {
  expect(finish(p8xcx70, "ORL PCON,#2").power.powerDown.value).toBe(false);
  const { power, runTo } = start(p8xcx70, "MOV BWC,#0; ORL PCON,#2");
  runTo(10);
  expect(power.powerDown.value).toBe(true);
});
