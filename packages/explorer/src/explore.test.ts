import { BOARDS } from "@tv/board-mcs51";
import { expect, test } from "vitest";
import { eepromEffect } from "./effects.js";
import { explore, reportOf } from "./index.js";
import { overDefaults, storedBytes } from "./stored.js";

const code = (hex: string) => Uint8Array.from(Buffer.from(hex.replace(/\s/g, ""), "hex"));
const [BOARD] = BOARDS;

/** Waits for P2.3 to go low; then each press of a key on P1.1 turns P1.0 over. */
const JUMPER_AND_KEY = code("20a3fd 2091fd b290 3091fd 80f6");

test("a jumper is supplied, and a key is told from it", async () => {
  const found = await explore(BOARD, { firmware: JUMPER_AND_KEY, set: { remote: null } });
  expect(found.set).toMatchObject({ pins: { "P2.3": 0 }, panel: { keys: { "key-1": "P1.1" } } });
  expect(found.set.pins).not.toHaveProperty(["P1.1"]);
  expect(found.panel[0].effects).toMatchObject([{ text: "P1.0 goes low" }]);
  expect(found.comments["pins.P2.3"]).toContain("0000H");
});

test("firmware that does nothing is said to have nothing", async () => {
  const report = reportOf(await explore(BOARD, { firmware: code("80fe") })).join("\n");
  expect(report).toMatch(
    /Not found\n {2}No remote control\. Pulses on no pin.*\n {2}No panel keys\.\n {2}No I2C device/,
  );
});

test("it stops when told, with what is known", async () => {
  const signal = { aborted: false };
  const found = await explore(BOARD, {
    firmware: JUMPER_AND_KEY,
    signal,
    onProgress: ({ trials }) => void (signal.aborted = trials > 1),
  });
  expect(found).toMatchObject({ complete: false, notFound: [expect.stringContaining("It stopped while")] });
});

test("a record that is first written whole is told against its defaults, and its checksum is known", () => {
  const key = (command: number, record: number[]) => ({
    command,
    after: [],
    effects: record.map((byte, at) => eepromEffect(at, 0xff, byte)),
  });
  const keys = [
    key(1, [6, 2, 0, 8]),
    key(2, [4, 2, 0, 6]),
    key(3, [5, 4, 0, 9]),
    key(4, [5, 2, 0, 7]),
    key(5, [5, 2, 0, 7]),
  ];
  expect(storedBytes(keys.map(overDefaults(keys)))).toEqual([
    { address: 0, commands: [1, 2], isChecksum: false },
    { address: 1, commands: [3], isChecksum: false },
    { address: 3, commands: [1, 2, 3], isChecksum: true },
  ]);
});

test("wrong arguments are TypeErrors", async () => {
  await expect(explore("80C52", {})).rejects.toThrow(TypeError);
  await expect(explore(BOARD, {})).rejects.toThrow(TypeError);
});
