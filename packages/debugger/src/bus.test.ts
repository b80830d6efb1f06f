import { createBoard } from "@tv/board-saa55xx";
import { createBoard as createTda } from "@tv/board-tda955x";
import { Circuit } from "@tv/sim";
import { describe, expect, test } from "vitest";
import { I2cLog } from "./i2c-log.js";
import { Debugger, followI2c } from "./index.js";
import { consoleOn, debugTelevision, segments } from "./testing/sets.js";

const idle = () => new Debugger(createBoard("SAA5565", { firmware: segments({ 0: "80FE" }) }));
const texts = (debug) => debug.i2cTrace().map(({ text }) => text);

describe("the I2C trace", () => {
  function log() {
    const { clock } = new Circuit();
    let hear;
    const bus = { monitor: { watch: (listener) => (hear = listener) }, master: { transferring: false }, devices: [] };
    const send = (end, reading, ...bytes) => {
      const times = { start: end - 1, end, endedBy: "stop" };
      hear({ address: 0x45, reading, addressAcknowledged: true, bytes, acknowledges: [], ...times });
    };
    clock.runTo(1e6);
    return { kept: new I2cLog(bus, clock), send };
  }

  test("keeps a real transfer through any number of status polls", () => {
    const { kept, send } = log();
    send(1, false, 0x1f, 5);
    for (let tick = 2; tick < 30_000; tick++) send(tick, true, 0x40);
    expect(kept.lines()[0].text).toBe("8A <- 1F 05");
    expect(kept.lines().length).toBeLessThanOrEqual(3 * 4096);
  });

  test("fills again when a past that it has dropped is run again", () => {
    const { kept, send } = log();
    for (let tick = 1; tick < 13_000; tick++) send(tick, false, tick & 0xff, tick >> 8);
    send(1, false, 1, 0);
    expect(kept.lines().map(({ text }) => text)).toEqual(["8A <- 01 00"]);
  });

  test("marks what was injected, and a new injection after a rewind replaces the old future", () => {
    const debug = idle();
    debug.seek(0.02);
    debug.inject("A0 10 11");
    debug.seek(0.3);
    debug.seek(0.01);
    expect(debug.history.end).toBeCloseTo(0.3);
    debug.inject("A0 10 read 1");
    expect(debug.history.end).toBeCloseTo(0.01);
    debug.seek(0.3);
    expect(debug.i2cTrace()).toMatchObject([
      { text: "A0 <- 10", injected: true },
      { text: "A1 -> FF", injected: true },
    ]);
    debug.goBack("next-instruction");
    expect([texts(debug).length, debug.machine.eeprom.bytes[0x10]]).toEqual([2, 0xff]);
  });
});

test.each([
  ["i2c A0", "A0 <- 10 01 02"],
  ["i2c A0 11", "A0 <- 10 01 02"],
  ["i2c A0 12", "A0 <- 12"],
  ["i2c A1", "A1 -> FF"],
])("a breakpoint on %s stops at the end of %s, both ways", async (place, line) => {
  const debug = idle();
  const { run } = consoleOn(debug);
  await run("inject A0 10 01 02\ngoto 10ms\ninject A0 12 read 1\ngoto 0s");
  expect((await run(`break ${place}\ncontinue`)).slice(0, 2)).toEqual([
    `Breakpoint 1 on ${place}`,
    `Breakpoint 1: ${line}`,
  ]);
  const { cycles } = debug.machine;
  debug.seek(debug.machine.seconds + 20e-6);
  expect(debug.goBack("continue").cycles).toBe(cycles);
});

test("a watchpoint on an EEPROM's byte stops as the byte passes, with the new value in its condition", () => {
  const debug = idle();
  const [change, read] = [
    debug.watch("eeprom[0x111]", "change", "eeprom[0x111] == 2"),
    debug.watch("eeprom[0x110]", "read"),
  ];
  const after = (transfer) => (
    debug.seek(debug.machine.seconds + 0.01),
    debug.inject(transfer),
    debug.go("continue", 0.01)
  );
  expect(after("A2 11 FF").reason).toBe("time");
  expect(after("A2 11 01").reason).toBe("time");
  expect(after("A2 10 07 02")).toMatchObject({ id: change.id, before: "1", value: "2" });
  expect(after("A2 10 read 1")).toMatchObject({ id: read.id, value: "7" });
});

test("the firmware's routine that stores a setting is on the stack at an EEPROM watchpoint", () => {
  const debug = debugTelevision();
  debug.seek(0.4);
  debug.watch("eeprom", "write");
  debug.press("volume+");
  expect(debug.go("continue", 8).reason).toBe("watchpoint");
  expect(
    debug.inspect
      .backtrace()
      .map((it) => it.function)
      .join(),
  ).toMatch(/eeprom.*main$/);
});

test("each of a set's buses is traced, injected on and stopped at, and a stand-in has its name", async () => {
  const second = { scl: "P0.0", sda: "P0.1", devices: [{ type: "registers", address: 0x80, name: "sound" }] };
  const set = { i2c: [{ scl: "P1.6", sda: "P1.7", devices: [{ type: "24C02" }] }, second] };
  const debug = new Debugger(createBoard("SAA5565", { firmware: segments({ 0: "80FE" }), set }));
  const written = [];
  followI2c(debug.machine, (line) => written.push(line));
  const lines = await consoleOn(debug).run("inject A0 00\ngoto 1ms\ninject 80 01 02\nbreak i2c 80 01\ncontinue\ni2c");
  expect(lines).toContain("Breakpoint 1: 80 01 <- 02  (sound)");
  expect(written.map((line) => line.slice(12))).toEqual(["bus 1  A0 <- 00", "bus 2  80 01 <- 02  (sound)"]);
  expect(lines.slice(-2)).toEqual(written);
});

test("an injected transfer that breaks a rule is no finding against the firmware", () => {
  const debug = new Debugger(createTda("TDA9550", { firmware: segments({ 0: "00A580FE" }) }));
  debug.inject("8A 60 01");
  debug.seek(0.01);
  expect(texts(debug)).toEqual(["8A 60 <- 01"]);
  expect(debug.machine.findings.map(({ rule }) => rule)).toEqual(["reserved-opcode"]);
});
