import { expect, test } from "vitest";
import { bit, bits, Circuit, relocate, TRAP_READ, TRAP_WRITE } from "./index.js";

const CONTROL = {
  address: 0x90,
  about: "Control",
  reset: 0x42,
  fields: {
    READY: bit(7, "ready", "read-only"),
    SEEN: bit(4, "seen", "clear-only"),
    KEY: bit(3, "key", "write-only"),
    MODE: bits(2, 1, "mode"),
  },
};
const rules = (circuit) => circuit.findings.all.map(({ rule }) => rule);

test("firmware changes only the bits that it may, and reserved bits keep their reset value", () => {
  const circuit = new Circuit();
  const { CONTROL: control } = circuit.sfr.claim("block", { CONTROL });
  expect(control.MODE).toBe(1);
  circuit.sfr.write(0x90, 0b1001_1100);
  expect(control.value).toBe(0b0100_1100);
  expect(circuit.sfr.read(0x90)).toBe(0b0100_0100);
  control.SEEN = 1;
  circuit.sfr.write(0x90, 0x10);
  expect(control.SEEN).toBe(1);
  circuit.sfr.write(0x90, 0);
  expect(control.SEEN).toBe(0);
  expect(rules(circuit)).toEqual([]);
});

test("two blocks share a register through different fields, and both hear of a write", () => {
  const { sfr } = new Circuit();
  const heard = [];
  const hooks = { CONTROL: { written: (value, previous) => heard.push([value, previous]) } };
  sfr.claim("one", { CONTROL }, hooks);
  const other = sfr.claim("two", { CONTROL: { ...CONTROL, reset: 1, fields: { ON: bit(0, "on") } } }, hooks);
  sfr.write(0x90, 4);
  expect(other.CONTROL.ON).toBe(0);
  expect(heard).toEqual([
    [4, 0x43],
    [4, 0x43],
  ]);
  expect(sfr.registers[0]).toMatchObject({ owners: ["one", "two"], reset: 0x43 });
});

test("claiming an address twice names both claimants", () => {
  const { sfr, xdata } = new Circuit();
  sfr.claim("timer", { CONTROL });
  expect(() => sfr.claim("uart", { DATA: { address: 0x90, about: "" } })).toThrow(/timer.*uart.*90H/);
  expect(() => sfr.claim("uart", { CONTROL })).toThrow(/timer.*uart.*90H/);
  xdata.ram("auxiliary RAM", 0, 0x800);
  expect(() => xdata.ram("pages", 0x700, 0x400)).toThrow(/auxiliary RAM.*pages.*700H/);
  expect(() => xdata.claim("display", { CONTROL })).toThrow(/auxiliary RAM.*display/);
  expect(() => sfr.claim("second timer", relocate({ CONTROL }, { CONTROL: 0x91 }))).not.toThrow();
});

test("a read senses the pins, read-modify-write takes the latch, and a peek has no side effect", () => {
  const { sfr } = new Circuit();
  let reads = 0;
  sfr.claim("port", { P1: { address: 0x90, about: "", reset: 0xff } }, { P1: { sense: () => 5, read: () => reads++ } });
  expect([sfr.peek(0x90), sfr.peek(0x90, true), reads]).toEqual([5, 0xff, 0]);
  expect([sfr.read(0x90), sfr.read(0x90, true), reads]).toEqual([5, 0xff, 2]);
});

test("each broken rule is found once for each place", () => {
  const circuit = new Circuit();
  const { sfr, xdata } = circuit;
  sfr.claim("block", {
    CONTROL,
    STATUS: { address: 0x91, about: "", access: "read-only" },
    KEY: { address: 0x92, about: "", access: "write-only" },
  });
  xdata.ram("RAM", 0, 4);
  for (let pass = 0; pass < 2; pass++) {
    sfr.write(0x90, 0x20);
    sfr.write(0x91, 1);
    sfr.read(0x92);
    sfr.write(0x93, 1);
    xdata.read(3);
    xdata.read(4);
  }
  expect(rules(circuit)).toEqual([
    "reserved-bits",
    "read-only-register",
    "write-only-register",
    "unmapped-sfr",
    "uninitialised-ram",
    "unmapped-xdata",
  ]);
  circuit.findings.locate = () => ({ pc: 7, cycle: 9 });
  xdata.read(4);
  expect(circuit.findings.all.at(-1)).toMatchObject({ rule: "unmapped-xdata", pc: 7, cycle: 9 });
});

test("RAM is trapped until it is written, and again while the space is watched", () => {
  const { xdata } = new Circuit();
  xdata.ram("RAM", 0x100, 4);
  expect(xdata.traps[0x101]).toBe(TRAP_READ | TRAP_WRITE);
  xdata.write(0x101, 9);
  expect(xdata.traps[0x101]).toBe(0);
  const seen = [];
  const leave = xdata.watch((access) => seen.push(access));
  expect(xdata.traps[0x101]).toBe(TRAP_READ | TRAP_WRITE);
  xdata.read(0x101);
  leave();
  expect(xdata.traps[0x101]).toBe(0);
  expect(seen).toEqual([{ kind: "read", address: 0x101, value: 9 }]);
});

test("a reset restores the registers and keeps RAM", () => {
  const circuit = new Circuit();
  const { CONTROL: control } = circuit.sfr.claim("block", { CONTROL });
  const ram = circuit.xdata.ram("RAM", 0, 1);
  const heard = [];
  circuit.onReset((cause) => heard.push([cause, control.value]));
  control.MODE = ram[0] = 3;
  circuit.reset("watchdog");
  expect(heard).toEqual([["watchdog", 0x42]]);
  expect(ram[0]).toBe(3);
});
