/** The SAA55xx's demo firmware through `tv run`, against libzvbi and sigrok-cli. */
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { haveSamples, run, sample, scratch, tv, zvbiRef } from "./support/outside.js";

const folder = scratch();
const lines = (output: Buffer) => output.toString().trim().split("\n");
const screenAfter = (part: string, ...args: string[]): string[] =>
  JSON.parse(tv(["run", part, "--strict", "--json", ...args]).toString()).screen;

/** libzvbi has its mosaics from EE00H, by their teletext codes. Unicode's sextants leave out four older shapes. */
function characterOf(code: number) {
  if (code >> 8 !== 0xee) return String.fromCodePoint(code);
  const cells = (code & 0x1f) | ((code & 0x40) >> 1);
  const older: Record<number, string> = { 0: " ", 21: "▌", 42: "▐", 63: "█" };
  return older[cells] ?? String.fromCodePoint(0x1fb00 + cells - 1 - Math.floor(cells / 21));
}
const textOf = (row: number[][]) => row.map(([code]) => characterOf(code)).join("");

describe.runIf(haveSamples)("on a real broadcast", () => {
  const input = sample("t42/BBC1-19940218-sq.t42");
  let pages: { page: string; rows: number[][][] }[];
  beforeAll(() => {
    pages = lines(zvbiRef(folder)(["pages"], readFileSync(input))).map((line) => JSON.parse(line));
  });

  test.each([
    ["saa5565", "text 1 0 1", "101"],
    ["saa5530", "text 1 0 1", "101"],
    ["saa5565", "text 1 0 1 +20s red", "102"],
  ])("an %s after `%s` shows what libzvbi reads on page %s", (part, keys, number) => {
    const screen = screenAfter(part, "--input", input, "--keys", keys, "--seconds", "30");
    const subpages = pages.filter(({ page }) => page === number).map(({ rows }) => rows.slice(1, 24).map(textOf));
    expect(subpages).toContainEqual(screen.slice(1, 24));
  });
});

test("settings changed by remote control survive a restart through --eeprom", () => {
  const volumeAfter = (keys: string) =>
    screenAfter("saa5565", "--eeprom", folder("settings.bin"), "--keys", keys, "--seconds", "1.5")
      .find((row) => row.includes("Volume"))
      ?.match(/\d+/)?.[0];
  expect([volumeAfter("volume+ volume+ volume+"), volumeAfter("menu")]).toEqual(["27", "27"]);
});

describe("sigrok reads the pins after `volume+ 2`, and finds", () => {
  const vcd = folder("pins.vcd");
  beforeAll(() => void tv(["run", "saa5565", "--keys", "volume+ 2", "--seconds", "1.05", "--vcd", vcd]));
  const decode = (input: string, decoders: string, annotations: string) =>
    lines(run("sigrok-cli", ["-I", `vcd:${input}`, "-i", vcd, "-P", decoders, "-A", annotations])).map((line) =>
      line.replace(/^\S+ /, ""),
    );
  const I2C = "i2c:scl=SCL:sda=SDA";

  test("the two keys, with a new toggle bit for the second", () => {
    const fields = decode("downsample=100", "ir_rc5:ir=IR", "ir_rc5=fields").filter(
      (field) => !/^Startbit/.test(field),
    );
    expect(fields).toEqual([
      "Togglebit: 1",
      "Address: 0 (TV receiver 1)",
      "Command: 16 (Volume up)",
      "Togglebit: 0",
      "Address: 0 (TV receiver 1)",
      "Command: 2 (2)",
    ]);
  });

  test("the PLL set to channels 21 and 22", () => {
    const bus = decode("downsample=10", I2C, "i2c=address-write:data-write:stop:warnings").join();
    const messages = [...bus.matchAll(/Address write: 60,(.*?),Stop/g)].map(([, bytes]) => bytes.match(/\b\w\w\b/g));
    // (471.25 + 38.9) MHz in steps of 62.5 kHz is 8162, and 8 MHz more is 8290.
    expect(messages).toEqual([
      ["1F", "E2", "8E", "04"],
      ["20", "62", "8E", "04"],
    ]);
  });

  test("the blank EEPROM read, and both copies of the settings written after each change", () => {
    const operations = decode("downsample=10", `${I2C},eeprom24xx`, "eeprom24xx=ops");
    expect(operations[0]).toBe(`Sequential random read (addr=00, 23 bytes):${" FF".repeat(23)}`);
    // A copy crosses a page of the EEPROM, so it takes two writes.
    const saved = operations.flatMap((line) => /^Page write \(addr=[01]0, \d+ bytes\): (.*)/.exec(line)?.[1] ?? []);
    const copy = (volume: string, channel: string) => [
      `${volume} 20 20 20 0F${" 00".repeat(11)}`,
      `${"00 ".repeat(6)}${channel}`,
    ];
    const settings = [copy("18", "00"), copy("19", "00"), copy("19", "01")];
    expect(saved).toEqual(settings.flatMap((writes) => [...writes, ...writes]));
  });

  test.each([
    [24, 4_000_000],
    [25, 6_000_000],
  ])("a duty of %i/64 on the volume's PWM", (level, skip) => {
    const duties = decode(`skip=${skip}`, "pwm:data=P2.1", "pwm=duty-cycle").slice(1, 301).map(parseFloat);
    const mean = duties.reduce((sum, duty) => sum + duty) / duties.length;
    expect((mean / 100) * 64).toBeCloseTo(level, 0);
  });
});
