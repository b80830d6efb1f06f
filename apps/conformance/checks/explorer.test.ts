/** `tv explore` on bare binaries, against what their sources have. */
import { explore } from "@tv/explorer";
import { demoFirmware } from "@tv/firmware";
import { readFirmware } from "@tv/mcs51-core";
import { loadBoard } from "@tv/session";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { program, run, scratch, tv } from "./support/outside.js";

const folder = scratch();
const UNHURRIED = { limitSeconds: 500 };

const commandsOf = ({ keys }) => keys.map(({ command }) => command);
const from = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

async function bare(family: string, part: string) {
  return readFirmware((await demoFirmware(family, part)).hex);
}

describe("a demo program", () => {
  test("of the 83C055 gives a set file in which it then runs", async () => {
    writeFileSync(folder("dump.bin"), (await bare("83c055", "83C055")).subarray(0, 0x4000));
    const flags = ["--firmware", "dump.bin", "-o", "found.set.json", "--depth", "1", "--time-limit", "500", "--json"];
    const found = JSON.parse(String(tv(["explore", "83c055", ...flags], { cwd: folder() })));
    expect(found.remote).toMatchObject({ pin: "P3.1", protocol: "rc5", address: 0 });
    expect(found.set).toMatchObject({
      i2c: [{ scl: "P3.5", sda: "P3.6" }],
      tuning: { pin: "P0.0" },
      afc: "P1.1",
      panel: { pin: "P1.0" },
    });
    expect(commandsOf(found)).toEqual([
      ...from(0, 9),
      12,
      13,
      ...from(15, 21),
      32,
      33,
      34,
      63,
      ...from(80, 83),
      85,
      86,
      87,
    ]);
    expect(Object.keys(found.set.panel.keys)).toEqual([
      "standby",
      "channel+",
      "channel-",
      "volume+",
      "volume-",
      "menu",
    ]);
    // The volume is the second byte of `settings`.
    expect(found.eeprom).toContainEqual({ address: 1, commands: [16, 17], isChecksum: false });

    const played = JSON.parse(
      String(tv(["run", folder("found.set.json"), "--keys", "panel:menu", "--seconds", "1", "--json"])),
    );
    expect([played.screen.join(), played.waits]).toEqual([expect.stringContaining("CONTRAST"), []]);
  });

  test("of the TDA955x gives up the code of its service menu", async () => {
    const set = { remote: { pin: "P1.0" }, panel: null, pins: { "P3.0": "3.3V" }, afc: null };
    const options = { firmware: await bare("tda955x", "TDA9563"), set, input: [], ...UNHURRIED };
    const signal = { aborted: false };
    const onProgress = ({ text }) => void (signal.aborted ||= hasPassed(text));
    let wasInCode = false;
    const hasPassed = (text: string) => {
      const inCode = text.includes("after 0, 6");
      wasInCode ||= inCode;
      return wasInCode && !inCode;
    };
    const { sequences } = await explore(await loadBoard("TDA9563"), { ...options, signal, onProgress });
    expect(sequences[0]).toMatchObject({ commands: [0, 6, 2, 5, 9, 6, 82], isCode: true });
    expect(sequences[0].effects[0].text).toContain("Service");
  });
});

describe("a program with other wiring", () => {
  async function explored(name: string, options = {}) {
    run("sdcc", [program(`explorer/${name}.c`)], { cwd: folder() });
    return explore(await loadBoard("80C52"), {
      firmware: readFileSync(folder(`${name}.ihx`)),
      depth: 1,
      ...UNHURRIED,
      ...options,
    });
  }

  test("that polls for Sony's codes, and calls its sound chip only after standby", async () => {
    const found = await explored("sony");
    expect(found.remote).toMatchObject({ pin: "P2.7", protocol: "sirc15", address: 0x97 });
    expect(found.set.i2c).toEqual([
      { scl: "P1.2", sda: "P1.5", devices: [{ type: "registers", address: "0x84", reads: [0xff] }] },
    ]);
    expect(found.keys.map(({ command, after, effects }) => [command, after, effects[0].text])).toEqual([
      [18, [21], "writes 02 0B to I2C 84H"],
      [19, [21], "writes 02 09 to I2C 84H"],
      [21, [], "P0.1 goes low"],
    ]);
  });

  test("that takes extended NEC by interrupt, and compares the last four keys", async () => {
    const found = await explored("extended-nec", { depth: 4 });
    expect(found.remote).toMatchObject({ pin: "P3.3", protocol: "nec-extended", address: 0x6b86 });
    expect(found.set).toMatchObject({
      pins: { "P1.4": 0 },
      i2c: [{ scl: "P2.3", devices: [{ type: "24C64", address: "0xA6" }] }],
    });
    expect(found.eeprom).toMatchObject([{ address: 0x1a34, commands: [0x1b, 0x1f] }]);
    expect(found.sequences).toMatchObject([{ commands: [0x1b, 0x1f, 0x1f, 0x10], isCode: true }]);
  });

  test("that samples RC-6 from a timer, and has a jumper, a matrix and a service code at another address", async () => {
    const found = await explored("rc6");
    expect(found.remote).toMatchObject({ pin: "P0.2", protocol: "rc6", address: 0x27 });
    expect(found.remote.keys).toEqual({ "key-4c": 0x4c, "key-4d": 0x4d, "key-c8": 0xc8, "key-07-51": "7:81" });
    expect(found.set).toMatchObject({
      pins: { "P0.6": 0 },
      i2c: [{ devices: [{ type: "tuner", address: "0xC4", intermediateHz: 45.75e6 }] }],
    });
    expect(found.set.panel.keys).toEqual({
      "key-4c": ["P1.4", "P1.0"],
      "key-c8": ["P1.4", "P1.1"],
      "key-4d": ["P1.5", "P1.0"],
    });
  });
});
