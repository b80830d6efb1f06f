import { describe, expect, test } from "vitest";
import { HALT, plainSet } from "../testing/plain-set.js";
import { explainWaits } from "../waits.js";

function waitsOf(code: string, set = {}, keys = "") {
  const tv = plainSet(code, set);
  tv.press(keys);
  tv.run({ seconds: 1 });
  return explainWaits(tv);
}

/** Code at 0030H, and a routine at INT0's vector. */
const withInt0 = (routine: string, main: string) => `020030${routine.replace(/\s/g, "").padEnd(2 * 0x2d, "0")}${main}`;

/** Calls an address on SCL P2.0 and SDA P2.1 by hand, leaving the acknowledge in C. */
const call = (address: string) =>
  `c2a1 c2a0 74${address} 7f08 33 92a1 d2a0 c2a0 dff7 d2a1 d2a0 a2a1 c2a0 c2a1 d2a0 d2a1`;

describe("firmware that is stuck", () => {
  test.each([
    ["a bit of a port", "00 20a3fd 80fe", "P2.3", 1],
    ["a port through the accumulator", "00 e5a0 5410 70fa 80fe", "P2.4", 1],
    ["a whole port", "e5a0 f4 60fb 80fe", "P2.0", 0],
    ["a pin, with a counter that runs out and starts again", "309506 dffb def9 80f7 80fe", "P1.5", 0],
    ["the flag of an edge", "d288 3089fd 80fe", "P3.2", 2],
    ["a variable that an interrupt sets", withInt0("d200 32", "75a881 3000fd 80fe"), "P3.2", 0x33],
  ])("on %s is told which pin would free it", (_, code, pin, pc) => {
    const waits = waitsOf(code);
    expect(waits).toMatchObject([{ kind: "pin", pins: [pin], pc, supply: { pins: { [pin]: 0 } } }]);
    expect(waits[0].message).toContain(`for ${pin} to go low; "pins": { "${pin}": 0 } in a set file`);
  });

  test("is told for how long", () => {
    // Counts for 0.43 s first.
    const [{ seconds, message }] = waitsOf("7d03 dffe defc ddfa 20a3fd");
    expect(seconds).toBeGreaterThan(0.55);
    expect(seconds).toBeLessThan(0.6);
    expect(message).toMatch(/waited 0\.5\d+ s at 0008H/);
  });

  test.each([
    ["308dfd", "flag", "TF0 in TCON, which stays 0; timer 0 is stopped"],
    ["3099fd", "flag", "TI in SCON"],
    ["e5e8 70fc", "flag", "SFR E8H, which this part lacks"],
    ["c200 3000fd", "flag", "a variable that nothing will set"],
    ["3098fd", "serial", "--serial-in"],
    ["20b0fd", "serial", "--serial-in"],
  ])("in %s is told of its flag", (code, kind, text) => {
    const waits = waitsOf(code + HALT);
    expect(waits).toMatchObject([{ kind, message: expect.stringContaining(text) }]);
  });

  test("is not changed by being asked", () => {
    const tv = plainSet("20a3fd");
    tv.run({ seconds: 0.1 });
    const before = tv.save();
    expect([explainWaits(tv).length, tv.save()]).toEqual([1, before]);
  });
});

test.each([
  ["has finished", HALT, {}],
  ["computes", "dffe defc ddfa 80f8", {}],
  ["keeps pace with a timer", "758901 d28c 308dfd c28d b290 80f7", {}],
  ["waits for the remote control", "2090fd 80fc", { remote: { pin: "P1.0" } }],
  ["waits for a key's interrupt", withInt0("d200 32", "75a881 3000fd 80fe"), { remote: { pin: "P3.2" } }],
  ["has its jumper", "20a3fd 80fe", { pins: { "P2.3": 0 } }],
  ["is acknowledged", `${call("a0")} 40e0 80fe`, { i2c: [{ scl: "P2.0", sda: "P2.1", devices: [{ type: "24C02" }] }] }],
])("firmware that %s gets no message", (_, code, set) => expect(waitsOf(code, set)).toEqual([]));

describe("an I2C address that nobody acknowledges", () => {
  test.each([
    ["again and again", "40df"],
    ["once", ""],
  ])("is found on pins with no bus, when it is called %s", (_, retry) => {
    const i2c = [{ scl: "P2.0", sda: "P2.1", devices: [{ type: "24C02", address: "0xA2" }] }];
    expect(waitsOf(`${call("a2")} ${retry} 80fe`)).toMatchObject([{ kind: "i2c", address: 0xa2, supply: { i2c } }]);
  });

  test("is counted on a bus of the set", () => {
    const [{ message }] = waitsOf(`${call("8a")} 80fe`, { i2c: [{ scl: "P2.0", sda: "P2.1" }] });
    expect(message).toMatch(/8AH on SCL P2.0 and SDA P2.1.*once.*add { "type": "registers", "address": "0x8A" }/);
  });
});

test("keys that go to a pin which is never read are told, with the pin that interrupts", () => {
  const code = withInt0("0530 32", "d288 75a881 80fe");
  expect(waitsOf(code, { remote: { pin: "P1.0" } }, "0:1")).toMatchObject([
    { kind: "keys", supply: { remote: { pin: "P3.2" } } },
  ]);
  expect(waitsOf(code, { remote: { pin: "P3.2" } }, "0:1")).toEqual([]);
});
