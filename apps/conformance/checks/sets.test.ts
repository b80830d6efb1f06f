/** Sets other than the default: remote controls and EEPROMs against sigrok and real ones, and the example's firmware. */
import { createBoard } from "@tv/board-mcs51";
import { recordVcd } from "@tv/chassis";
import { readVcd } from "@tv/chassis/set-file";
import { BusMonitor, Eeprom } from "@tv/i2c";
import { openSet, runSet } from "@tv/session";
import { Circuit } from "@tv/sim";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { haveSamples, root, run, sample, scratch, tv } from "./support/outside.js";

const folder = scratch();

/** The dump of a set's pins while keys are sent. */
function pressed(protocol: string, keys: string) {
  const set = createBoard("80C51", { set: { remote: { pin: "P3.2", protocol } } });
  let vcd = "";
  const end = recordVcd(set, (text) => (vcd += text));
  set.press(keys);
  set.run({ seconds: set.controls.busyUntil });
  end();
  return vcd;
}

function decoded(vcd: string, decoder: string) {
  writeFileSync(folder("ir.vcd"), vcd);
  const flags = ["-I", "vcd:downsample=100", "-P", `${decoder}:ir=IR`, "-A", `${decoder}=fields`];
  return String(run("sigrok-cli", ["-i", folder("ir.vcd"), ...flags])).replace(/^\S+ /gm, "");
}

const captured = (name: string) => run("sigrok-cli", ["-i", sample(`logic/${name}.sr`), "-O", "vcd"]);

describe("sigrok decodes", () => {
  test("NEC, with its repeat codes", () => {
    const text = decoded(pressed("nec", "0x04:0x5F*250ms"), "ir_nec");
    expect(text).toMatch(/Address: 0x04\nAddress#: 0xFB\nCommand: 0x5F\nCommand#: 0xA0\n/);
    expect(text.match(/Repeat code/g)).toHaveLength(2);
  });

  test("RC-5, with its toggle bit", () => {
    const text = decoded(pressed("rc5", "5:53 5:53"), "ir_rc5");
    expect(text.match(/Togglebit: \d|Address: \d+|Command: \d+/g).join()).toBe(
      "Togglebit: 1,Address: 5,Command: 53,Togglebit: 0,Address: 5,Command: 53",
    );
  });

  test("RC-6, with its toggle bit", () => {
    const text = decoded(pressed("rc6", "0x27:0xA1 0x27:0x0C"), "ir_rc6");
    expect(text.match(/Toggle: \d\nAddress: \w+\nData: \w+/g)).toEqual([
      "Toggle: 1\nAddress: 27\nData: A1",
      "Toggle: 0\nAddress: 27\nData: 0C",
    ]);
  });
});

describe.runIf(haveSamples)("beside real ones", () => {
  // A receiver's output is up to 70 us off the handset's pulses, and a handset's resonator up to 2%.
  test.each([
    ["nec-volume-held", "IR Toy IRRX", "nec", "0x40:0x1A*600ms"],
    ["rc5-1-held", "IR Toy IRRX", "rc5", "5:1*600ms"],
    ["rc6-numbers", "IR", "rc6", "0:0x0C*200ms"],
  ])("%s has our pulses and our period", (name, signal, protocol, keys) => {
    const stretches = (edges: number[]) => edges.slice(1).map((edge, index) => (edge - edges[index]) * 1e6);
    const ours = stretches(readVcd(pressed(protocol, keys), "IR").edges);
    const real = stretches(readVcd(captured(name), signal).edges).slice(0, ours.length);
    const isOff = (length: number, index: number) => Math.abs(length - real[index]) > 70 + 0.02 * length;
    expect(ours.length).toBeGreaterThan(70);
    expect(
      ours.map((length, index) => [index, length, real[index]]).filter(([index, length]) => isOff(length, index)),
    ).toEqual([]);
  });

  test.each([1, 3, 4])("a 24AA025 that is written %i ms apart acknowledges as ours does", (apart) => {
    const vcd = captured(`24aa025-writes-${apart}ms-apart`);
    const circuit = new Circuit({ crystalHz: 4e6 });
    const wires = (name: string) => ({ scl: circuit.pin(`${name} SCL`), sda: circuit.pin(`${name} SDA`) });
    const [real, ours] = [wires("real"), wires("ours")];
    new Eeprom(circuit, { bus: ours, type: "24C02", pageSize: 16 });
    const [seen, made] = [real, ours].map((bus, index) => {
      const transfers = [];
      new BusMonitor(circuit, { bus, name: `monitor ${index}` }).watch((it) =>
        transfers.push([it.addressAcknowledged, it.acknowledges, it.bytes].join()),
      );
      return transfers;
    });
    const drivers = [real, ours].map(({ scl, sda }) => ({ SCL: scl.driver(), SDA: sda.driver() }));
    const edges = ["SCL", "SDA"].flatMap((line) => {
      const { level, edges: times } = readVcd(vcd, line);
      return times.map((time, index) => ({ time, line, high: (level + index) % 2 === 0 }));
    });
    // Within one sample, SDA changes while SCL is low.
    const order = ({ line, high }) => (line === "SDA" ? 1 : high ? 2 : 0);
    const levels = { SCL: true, SDA: true };
    let [falls, reading] = [0, false];
    for (const { time, line, high } of edges.sort((a, b) => a.time - b.time || order(a) - order(b))) {
      circuit.clock.runTo(circuit.clock.ticks(time));
      levels[line] = high;
      if (line === "SDA" && levels.SCL) [falls, reading] = [0, false];
      if (line === "SCL" && !high && ++falls === 9) reading = levels.SDA;
      if (line === "SCL" && high && falls % 9 === 0 && levels.SDA) reading = false;
      // Our bus gets only the master's part: it lets go of SDA whenever the EEPROM may speak.
      const acknowledge = falls > 0 && falls % 9 === 0;
      const mastersTurn = falls <= 9 || !reading ? !acknowledge : acknowledge;
      drivers[0][line].drive(high ? "released" : "low");
      if (line === "SCL") drivers[1].SCL.drive(high ? "released" : "low");
      drivers[1].SDA.drive(levels.SDA || !mastersTurn ? "released" : "low");
    }
    expect(seen.length).toBeGreaterThan(100);
    expect(made).toEqual(seen);
  });
});

describe("the example of another set", () => {
  const lines = readFileSync(join(root, "examples/other-set/other.set.json"), "utf8").split("\n");

  beforeAll(() => {
    cpSync(join(root, "examples/other-set"), folder(), { recursive: true });
    tv(["headers", "saa5565", "-o", folder("saa5565.h")]);
    run("sdcc", ["main.c"], { cwd: folder() });
  });

  test("runs its own firmware, which heeds its remote control and its panel, and keeps the volume", () => {
    const play = (keys: string) =>
      JSON.parse(
        String(
          tv(["run", folder("other.set.json"), "--keys", keys, "--eeprom", folder("e.bin"), "--strict", "--json"]),
        ),
      );
    expect(play("louder louder*300ms panel:quieter").screen.join()).toContain("VOLUME 23");
    expect(play("0x04:3")).toMatchObject({
      waits: [],
      screen: expect.arrayContaining([expect.stringContaining("VOLUME 22")]),
    });
    expect(readFileSync(folder("e.bin")).length).toBe(4096);
  });

  async function messagesWithout(first: number, count: number) {
    const text = lines.filter((_, index) => index < first || index >= first + count).join("\n");
    const firmware = text.includes('"firmware"') ? [{ name: "main.ihx", bytes: readFileSync(folder("main.ihx")) }] : [];
    try {
      const set = await openSet({ files: [{ name: "a.set.json", bytes: text }, ...firmware] });
      set.tv.press("4:2", set.tv.controls.keys.at(-1));
      return [...set.notices, ...(await runSet(set, { seconds: 1 })).notices].map(({ message }) => message).join("\n");
    } catch (error) {
      return error.message;
    }
  }

  test.each([
    ['"part"', "part: it is missing"],
    ['"firmware"', 'names no "firmware"'],
    ['"pins"', '"pins": { "P0.5": 0 }'],
    ['"remote"', '"remote": { "pin": "P1.2" }'],
    ['"panel"', /P0\.3.*"panel"/],
    ['"scl"', "i2c[0].scl: it is missing"],
    ['"sda"', "i2c[0].sda: it is missing"],
    ['"24C32"', '"address": "0xA4" } to that bus'],
    ['"tuner"', '{ "type": "tuner", "address": "0xC6" }'],
    ['"registers"', '{ "type": "registers", "address": "0x80" }'],
  ])("without its %s line, the message leads to that line", async (word, message) => {
    expect(
      await messagesWithout(
        lines.findIndex((line) => line.includes(word)),
        1,
      ),
    ).toMatch(message);
  });

  test("without its bus, the message gives the pins", async () => {
    const first = lines.findIndex((line) => line.includes('"i2c"'));
    expect(await messagesWithout(first, lines.lastIndexOf("  ]") - first + 1)).toContain(
      '"i2c": [{ "scl": "P0.0", "sda": "P0.1"',
    );
  });

  test("whole, it gets no message", async () => expect(await messagesWithout(0, 0)).toBe(""));
});

test("the watchdog's resets are told, with the pin that the firmware was waiting for", async () => {
  // The P8xCx70's watchdog runs from reset: JB P2.3,$
  const set = await openSet({ part: "P83C770", files: [{ name: "a.bin", bytes: Uint8Array.of(0x20, 0xa3, 0xfd) }] });
  const { waits } = await runSet(set, { seconds: 2 });
  expect(waits).toMatchObject([{ kind: "watchdog" }, { kind: "pin", pins: ["P2.3"] }]);
});
