import { writeSnapshot } from "@tv/chassis/snapshot-file";
import { InputError } from "@tv/sim";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Debugger, Stop } from "./index.js";
import { debugTelevision, plain, SLEEPER, television } from "./testing/sets.js";

const at = ({ location, cycles }: Stop) => [location.address, cycles];
const valueOf = (debug: Debugger, expression: string) => debug.inspect.evaluate(expression).value;

test("a field's name that two registers use is refused, and says how to choose", () => {
  const debug = debugTelevision();
  expect(() => valueOf(debug, "TEXT_IN")).toThrow("say which: TXT5.TEXT_IN, TXT6.TEXT_IN");
  expect(valueOf(debug, "TXT6.PICTURE_ON_IN")).toBe(1);
});

describe("forwards", () => {
  test("an instruction step enters a call, finish leaves it, and the next-instruction step passes over it", () => {
    const debug = plain();
    debug.seek(6e-6);
    expect(at(debug.go("instruction"))).toEqual([0x10, 8]);
    expect(at(debug.go("finish"))).toEqual([0x0c, 15]);
    debug.go("instruction");
    expect(at(debug.go("next-instruction"))).toEqual([0x0c, 26]);
  });

  test("an instruction step from sleep goes to the vector, and the next-instruction step past the interrupt", () => {
    const [into, over] = [plain(SLEEPER), plain(SLEEPER)];
    for (const debug of [into, over]) debug.seek(100e-6);
    expect(into.go("instruction").location.address).toBe(0x0b);
    expect(over.go("next-instruction").location.address).toBe(0x18);
    expect(valueOf(over, "A")).toBe(1);
  });

  test("a breakpoint stops only while its condition holds and it is enabled", () => {
    const debug = plain();
    const { id } = debug.breakAt("0x12", "iram[0x30] % 5 == 0 && DPTR == 1234H");
    expect(at(debug.go("continue"))).toEqual([0x12, 9 + 4 * 11]);
    expect(at(debug.go("continue"))).toEqual([0x12, 9 + 9 * 11]);
    debug.enable(id, false);
    expect(debug.go("continue", 0.001).reason).toBe("time");
  });

  test.each([
    ["iram[0x30]", "change", 0x10],
    ["iram[0x30]", "write", 0x03],
    ["iram[0x41]", "read", 0x17],
    ["xdata[0x1234]", "access", 0x14],
    ["P1", "change", 0x15],
    ["SP", "write", 0x00],
  ] as const)("a watchpoint on %s (%s) names the instruction", (expression, kind, address) => {
    const debug = plain();
    debug.watch(expression, kind);
    expect(debug.go("continue")).toMatchObject({ reason: "watchpoint", by: { address } });
  });

  test("a line is 64 us, and a field 20 ms", () => {
    const debug = debugTelevision();
    expect(debug.go("line").cycles).toBeOneOf([64, 65]);
    expect(debug.go("field", 0.015).reason).toBe("time");
    expect(debug.resume().seconds).toBeCloseTo(0.02, 5);
  });

  test("it stops after the instruction that raises a finding", () => {
    const debug = plain("0000 0000A50080FE");
    debug.stopOnFindings(true);
    expect(debug.go("continue")).toMatchObject({ finding: { rule: "reserved-opcode" }, location: { address: 3 } });
  });
});

describe("backwards", () => {
  test("steps go back into a call, out of it, and over it", () => {
    const debug = plain();
    debug.seek(26e-6);
    expect(at(debug.goBack("instruction"))).toEqual([0x17, 24]);
    expect(at(debug.goBack("finish"))).toEqual([0x09, 17]);
    debug.goBack("instruction");
    expect(at(debug.goBack("next-instruction"))).toEqual([0x09, 6]);
    expect(debug.goBack("continue")).toMatchObject({ reason: "start", cycles: 0 });
  });

  test("it stops at the same hits as forwards, across snapshots", () => {
    const debug = plain();
    debug.breakAt("0x12", "iram[0x30] == 0 && cycles % 7 == 0");
    debug.watch("xdata[0x1234]", "write", "A == 9 && cycles % 5 == 0");
    const hits = Array.from({ length: 20 }, () => debug.go("continue"));
    expect(hits.pop()?.seconds).toBeGreaterThan(0.1);
    expect(hits.map(() => debug.goBack("continue")).reverse()).toEqual(hits);
  });

  test("each step back undoes a step, through sleep and interrupts", () => {
    const debug = plain(SLEEPER);
    debug.seek(0.0995);
    const places = Array.from({ length: 20 }, () => debug.go("instruction").location.address);
    places.pop();
    expect(places.map(() => debug.goBack("instruction").location.address).reverse()).toEqual(places);
  });

  test("keys, injected writes and changes are replayed, with few snapshots", () => {
    const debug = debugTelevision({ checkpoints: 4 });
    debug.seek(0.55);
    debug.press("volume+");
    debug.seek(0.83);
    debug.inject("A0 70 5A");
    debug.set("xdata[0x7FF]", "9");
    debug.seek(1.5);
    const end = writeSnapshot(debug.machine);
    const trace = debug.i2cTrace();
    debug.seek(0.1);
    expect(debug.machine.eeprom?.bytes[0x70]).toBe(0xff);
    debug.seek(1.5);
    expect(writeSnapshot(debug.machine)).toEqual(end);
    expect(debug.i2cTrace()).toEqual(trace);
    expect(trace.map(({ text }) => text)).toContain("A0 <- 70 5A");
    expect(debug.machine.screenText().join()).toContain("Volume");
    expect(debug.history).toEqual({ start: 0, end: debug.machine.seconds, checkpoints: 4 });
  });

  test("a change in the past replaces the future", () => {
    const debug = plain();
    debug.seek(0.25);
    debug.set("iram[0x50]", "1");
    debug.seek(0.05);
    debug.set("iram[0x51]", "2");
    debug.seek(0.5);
    debug.seek(0.3);
    expect([...debug.inspect.memory("iram", 0x50, 2)]).toEqual([0, 2]);
  });

  test("the oldest history goes when there are over 10,000 inputs", () => {
    const debug = plain();
    for (let count = 1; count <= 10_001; count++) {
      debug.seek(count * 1e-4);
      debug.act(({ chip }) => chip.cpu?.iram.fill(count / 100, 0x50, 0x51));
    }
    expect(debug.seek(0)).toMatchObject({ reason: "start", seconds: expect.closeTo(0.55, 0) as number });
    debug.seek(0.905);
    expect(valueOf(debug, "iram[0x50]")).toBe(90);
  });
});

test("a debugged run ends in the same snapshot as a plain one", () => {
  const debug = debugTelevision();
  debug.press("text");
  debug.breakAt("main");
  for (const watched of ["TXT11", "xdata[0x10]", "iram[0x20]"]) debug.watch(watched, "access", "cycles % 50 == 0");
  debug.startProfile();
  while (debug.machine.seconds < 0.6) debug.go("continue", 0.01);
  debug.goBack("next");
  debug.go("step");
  debug.inspect.registers();
  const alone = television();
  alone.press("text");
  alone.run({ cycles: debug.machine.cycles });
  expect(writeSnapshot(debug.machine)).toEqual(writeSnapshot(alone));
});

describe("the profile", () => {
  test("has the cycles of each function and the deepest stack, and leaves out replay", () => {
    const debug = plain();
    debug.startProfile();
    debug.go("continue", (6 + 10 * 11) * 1e-6);
    debug.goBack("instruction");
    expect(debug.profile).toMatchObject({
      cycles: 116,
      functions: [
        { name: "0010H", cycles: 70, entries: 10 },
        { name: "0000H", cycles: 46, entries: 1 },
      ],
      deepestStack: { sp: 0x42, location: { address: 0x10 } },
    });
  });

  test("accounts for sleep and interrupts", () => {
    const debug = plain(SLEEPER);
    debug.startProfile();
    const { cycles } = debug.go("continue", 2700e-6);
    // The start takes 9 cycles; each interrupt takes 2 to enter, 4 to serve, and 4 to sleep again.
    expect(debug.profile).toMatchObject({
      cycles,
      asleep: cycles - 9 - 10 * 10,
      interrupts: [{ name: "T0", count: 10 }],
    });
    expect(debug.profile?.interrupts[0].worstLatency).toBe(3);
  });
});

describe("expressions", () => {
  test.each([
    ["1 + 2 * 3 - 4 - 1", 2],
    ["7 / 2 << 2 | 1", 13],
    ["-7 % 4", -3],
    ["!0 && 0FFH == 0xff && 'A' == 65 || 1 / 0", 1],
    ["~P1 & 0b11", 0],
    ["sp + $SP", 14],
    ["code[1] == 0x81 && &TCON == 0x88", 1],
  ])("%s is %d", (expression, value) => {
    expect(valueOf(plain(), expression)).toBe(value);
  });

  test("a field is set within its register, and R0 follows the register bank", () => {
    const debug = plain();
    debug.set("PSW.RS1", "1");
    debug.set("C", "1");
    debug.set("R1", "0x77");
    debug.set("pc", "0x10");
    expect(["PSW", "PSW_RS1", "iram[0x11]", "pc"].map((it) => valueOf(debug, it))).toEqual([0x90, 1, 0x77, 0x10]);
  });

  test.each([
    ["TCOM", 'did you mean "TCON"'],
    ["TCON.TR2", 'unknown member "TR2"'],
    ["iram[256]", "iram has no address 100H"],
    ["A = 1", '"=" is out of place'],
    ["(1", "ends too soon"],
    ["constructor", "unknown name"],
  ])("%s is refused", (expression, message) => {
    expect(() => valueOf(plain(), expression)).toThrow(message);
  });

  test("a misspelt name in a condition is refused at once", () => {
    expect(() => plain().breakAt("0x0", "0 && TCOM")).toThrow(InputError);
  });

  test("any text gives a value or an InputError", () => {
    const debug = plain();
    const token = fc.constantFrom(
      ..."( ) [ ] . -> * & - ! / << && 1 2.5 1e999 0xFFFFF A PSW CY iram code pc '".split(" "),
    );
    fc.assert(
      fc.property(fc.array(token, { maxLength: 7 }), (tokens) => {
        try {
          expect(debug.inspect.evaluate(tokens.join(" ")).text).not.toBe("");
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { numRuns: 500 },
    );
  });
});
