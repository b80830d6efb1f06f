import { attachDevice } from "@tv/i2c";
import { LINES_625 } from "@tv/video";
import { describe, expect, test } from "vitest";
import { Machine } from "../index.js";
import { readSnapshot, resume, writeSnapshot } from "../snapshot-file.js";
import { HALT, plainSet, stretchesOf } from "../testing/plain-set.js";

/** MOV 30H,P1; MOV 31H,P2; SJMP 0 */
const READ_PORTS = "859030 85a031 80f8";
const ports = (tv) => (tv.run({ cycles: 20 }), [...tv.chip.cpu.iram.subarray(0x30, 0x32)]);

const bus = (...devices) => ({ scl: "P1.0", sda: "P1.1", devices });

function transfer(tv, index, request) {
  const results = [];
  tv.buses[index].master.watch((result) => results.push(result));
  tv.buses[index].master.send(request);
  tv.run({ seconds: 0.01 });
  return results[0];
}

describe("pins", () => {
  test("firmware reads a jumper, a voltage as a level, and a probe over them", () => {
    const tv = plainSet(READ_PORTS, { pins: { "p2.0": 0, "P2.1": "0.3V", "P2.2": "2.9 v", "P1.7": "1.8V" } });
    expect([ports(tv)[1], tv.chip.analogInputs["P1.7"].value]).toEqual([0xfc, 1.8]);
    tv.pins.release("P2.0");
    tv.pins.drive("P2.7", 0);
    expect(ports(tv)[1]).toBe(0x7d);
  });

  test("a waveform is replayed at its times", () => {
    const tv = plainSet(HALT, { pins: { "P2.0": { level: 0, edges: [0.001, 0.0015, 0.004] } } });
    const stretches = stretchesOf(tv, "P2.0");
    tv.run({ seconds: 1 });
    expect([stretches(), tv.pins.pin("P2.0").level]).toEqual([[500, 2500], true]);
  });
});

describe("the panel of a set with no remote control", () => {
  const keys = { Menu: "1.2V", power: "P2.0", av: { pin: "P2.1", down: 1 }, "volume+": ["P1.0", "P2.4"] };
  const panel = { pin: "P1.7", idle: "5V", keys };

  test("has keys on a ladder and on pins, under their bare names too", () => {
    const tv = plainSet(READ_PORTS, { panel });
    const seen = ["menu", "panel:standby", "av"].map((key) => {
      tv.controls.hold(key);
      return [ports(tv)[1], tv.chip.analogInputs["P1.7"].value];
    });
    expect(seen).toEqual([
      [0xfd, 1.2],
      [0xfc, 5],
      [0xff, 5],
    ]);
  });

  test.each([
    ["row", "c290 85a030 d290 85a031", [0xed, 0xfd]],
    ["column", "c2a4 859030 d2a4 859031", [0xfe, 0xff]],
  ])("has a matrix that is scanned by its %s", (_, scan, whileDown) => {
    const tv = plainSet(`${scan} 80f4`, { panel });
    tv.controls.hold("vol+");
    expect(ports(tv)).toEqual(whileDown);
    tv.controls.release();
    expect(ports(tv)).toEqual([whileDown[1], whileDown[1]]);
  });
});

describe("I2C", () => {
  const set = {
    i2c: [
      bus({ type: "24c256", address: "0xA4" }, { type: "registers", address: 0x80, name: "sound", reads: ["0x41"] }),
      {
        scl: "P1.0",
        sda: "P2.1",
        devices: [{ type: "24C01" }, { type: "tuner", address: "0xC6", intermediateHz: 45.75e6 }],
      },
    ],
  };

  test("each bus has its own devices, even with a clock line in common", () => {
    const tv = plainSet(HALT, set);
    const answers = (index) =>
      [0x52, 0x40, 0x50, 0x63, 0x60].filter((address) => transfer(tv, index, { address, write: [] }).acknowledged);
    expect([answers(0), answers(1)]).toEqual([
      [0x52, 0x40],
      [0x50, 0x63],
    ]);
    expect([tv.eeprom.bytes.length, tv.buses[0].devices[0].name]).toEqual([32768, "sound"]);
    expect(transfer(tv, 0, { address: 0x40, read: 1 }).bytes).toEqual([0x41]);
  });

  test("the tuner has its own IF", () => {
    const tv = plainSet(HALT, set);
    const divider = (479.25e6 + 45.75e6) / 62_500;
    transfer(tv, 1, { address: 0x63, write: [divider >> 8, divider & 0xff] });
    tv.run({ seconds: 0.05 });
    expect(tv.tuner.hz).toBe(479.25e6);
  });

  test("a snapshot holds its set", () => {
    const tv = plainSet(HALT, set);
    transfer(tv, 0, { address: 0x52, write: [0x70, 0, 9] });
    const resumed = resume(tv.board, readSnapshot(writeSnapshot(tv)));
    expect([resumed.set, resumed.eeprom.bytes[0x7000]]).toEqual([tv.set, 9]);
  });

  test("a board adds a device type, with members of its own", () => {
    const thermometer = {
      address: 0x90,
      members: ["degrees"],
      attach: ({ circuit, bus, address, name }, { degrees }) =>
        attachDevice(circuit, bus, name, {
          start: (it) => it === address,
          write: () => true,
          read: () => degrees,
          stop() {},
        }),
    };
    const board = { ...plainSet(HALT).board, deviceTypes: { thermometer } };
    const tv = new Machine(board, { set: { i2c: [bus({ type: "Thermometer", degrees: 21 })] } });
    expect(transfer(tv, 0, { address: 0x48, read: 1 }).bytes).toEqual([21]);
  });
});

test("a tuner follows the PWM that the set names", () => {
  let mean;
  const wire = ({ circuit }) => ({
    dacs: [{ pin: circuit.pin("P2.3"), mean: (mean = circuit.signal("PWM", 0)), enabled: circuit.signal("on", true) }],
  });
  const tv = new Machine({ part: "TEST", standard: LINES_625, wire }, { set: { tuning: { pin: "P2.3" } } });
  mean.set(0.25);
  tv.run({ seconds: 0.05 });
  expect(tv.tuner.hz).toBe(495.25e6);
});

test("code runs from the RAM of a memory map", () => {
  // Stores INC 30H; RET at 8000H, and calls it.
  const code = "908000 7405f0a3 7430f0a3 7422f0 128000 80fe";
  const tv = plainSet(code, { memory: [{ type: "ram", from: "0x8000", to: "0xFFFF", code: true }] });
  expect(ports(tv) && ports(tv)[0]).toBe(1);
});

test.each([
  [
    { i2c: [bus({ type: "24C16" }, { type: "registers", address: "0xA6" })] },
    "i2c[0].devices[1].address: EEPROM and registers both answer 0xA6",
  ],
  [{ i2c: [bus({ type: "24C0" })] }, 'unknown device type "24C0"; did you mean "24C01"?'],
  [{ i2c: [bus({ type: "registers", address: 0x45 })] }, "or 0x8A if that has 7 bits"],
  [{ i2c: [bus({ type: "registers" })] }, "it needs an address"],
  [{ i2c: [bus({ type: "tuner", intermediatehz: 1e7 })] }, 'did you mean "intermediateHz"?'],
  [{ i2c: [bus({ type: "registers", address: 2, name: "xdata" })] }, "i2c[0].devices[0].name"],
  [{ i2c: [bus(), bus()] }, "an earlier bus has the same pins"],
  [{ i2c: [{ scl: "P1.0" }] }, "i2c[0].sda: it is missing"],
  [{ remote: { pin: "P1.8" } }, 'remote.pin: unknown pin "P1.8"'],
  [{ remote: { pin: "P1.0", protocol: "rc-5" } }, 'did you mean "rc5"?'],
  [{ remote: { pin: "P1.0", protocol: "nec", address: "0x1234" } }, "nec-extended has 16-bit addresses"],
  [{ remote: { pin: "P1.0", keys: { on: "x" } } }, "remote.keys.on"],
  [{ remote: {} }, "it needs the receiver's pin"],
  [{ remot: {} }, 'unknown member "remot"; did you mean "remote"?'],
  [{ pins: { "P1.0": 2 } }, 'pins.P1.0: it must be 0, 1, a voltage such as "1.8V"'],
  [{ pins: { "P1.0": { level: 0, edges: [2, 1] } } }, "not in order"],
  [{ afc: "P1.0" }, "P1.0 is not an analogue input; these are: P1.7"],
  [{ tuning: { pin: "P1.0" } }, "not a PWM or DAC"],
  [
    {
      memory: [
        { type: "ram", from: 0, to: 9 },
        { type: "ram", from: 5, to: 20 },
      ],
    },
    "memory[1]",
  ],
])("%j is refused", (set, message) => expect(() => plainSet(HALT, set)).toThrow(message));
