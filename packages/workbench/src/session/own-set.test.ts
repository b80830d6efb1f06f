import { expect, test, vi } from "vitest";
import { screenWords } from "../screen-words.js";
import { file, playing } from "../testing/demo.js";
import { WaitWatch } from "../worker/wait-watch.js";
import { keyLayout } from "./keys.js";
import { scopeView } from "./views/scope.js";

/** JB P0.5,$; MOV 30H,#5AH; SJMP $ */
const PROGRAM = file("main.hex", ":080000002085FD75305A80FED9\n:00000001FF\n");
const LIRC = file(
  "mine.conf",
  "begin remote\nname mine\nbits 13\nflags RC5|CONST_LENGTH\none 889 889\nzero 889 889\nplead 889\ngap 113792\n" +
    "toggle_bit_mask 0x800\nbegin codes\nKEY_1 0x1001\nKEY_EJECT 0x102D\nend codes\nend remote\n",
);

const setFile = (members: object) =>
  file("mine.set.json", JSON.stringify({ part: "saa5530", firmware: "main.hex", ...members }));

test("a set file brings its part, its pins and its own keys, which outlive a restart and a snapshot", async () => {
  const session = await playing(0);
  const members = { pins: { "P0.5": 0 }, remote: { lirc: "mine.conf" }, panel: { keys: { louder: "P0.3" } } };
  expect(await session.load([setFile(members), PROGRAM, LIRC])).toEqual([
    "mine.set.json describes the set.",
    "main.hex is the firmware.",
  ]);
  await session.load([file("moment.tvsnap", await session.snapshot())]);
  session.restart();
  session.run(0.1);
  expect([session.machine.board.part, session.machine.chip.cpu?.iram[0x30]]).toEqual(["SAA5530", 0x5a]);
  const { remote, panel, unused } = keyLayout(session.demo, session.machine, false);
  expect([remote?.length, panel, unused[1], unused[2]]).toEqual([
    2,
    ["panel:louder"],
    undefined,
    "the set has no such key",
  ]);
});

test.each([
  [{ part: "P83C770" }, /^mine.set.json: the set has a P83C770, and this page has only SAA55/],
  [{ firmware: "other.hex" }, /other.hex: give it with the set file/],
])("a set file with %o is refused", async (members, message) => {
  const session = await playing(0);
  await expect(session.load([setFile(members)])).rejects.toThrow(message);
  expect(session.isDemosOwn).toBe(true);
});

test("what firmware waits for is said, and is looked for seldom", async () => {
  const session = await playing(0);
  const watch = new WaitWatch(session);
  await session.load([PROGRAM]);
  const waits = vi.spyOn(session, "waits");
  for (let slice = 0; slice < 100; slice++) {
    session.run(0.02);
    watch.look();
  }
  expect(watch.messages).toEqual([expect.stringContaining("P0.5")]);
  expect(waits.mock.calls.length).toBeLessThan(3);
});

test("the visitor's settings outlast the visitor's firmware", async () => {
  const session = await playing(0);
  session.press("tv 3");
  session.run(2);
  await session.load([setFile({ i2c: null }), PROGRAM]);
  await session.dropFiles();
  session.run(1);
  expect([session.isDemosOwn, session.station?.name]).toEqual([true, "Morning"]);
});

test("a screen reader gets each enlarged character once", async () => {
  const session = await playing(0);
  await session.load([file("big.tti", "PN,10000\nPS,8000\nOL,3,\x1bOW E A T H E R\nOL,6,\x1bMTall\n")]);
  session.run(1.5);
  expect(session.machine.screenText().join()).toContain("WWEE");
  expect(screenWords(session.machine).slice(1).join(" ").trim().split(/\s+/)).toEqual(["WEATHER", "Tall"]);
});

test("the scope has no data to show while the screen says that there is no signal", async () => {
  const session = await playing(0);
  session.press("tv");
  for (const detuneHz of [1e6, 1.05e6]) {
    session.receive({ detuneHz });
    session.run(1.3);
    const isLost = session.machine.screenText().join().includes("No signal");
    expect([isLost, typeof scopeView(session, 8)]).toEqual(detuneHz > 1e6 ? [true, "string"] : [false, "object"]);
  }
});
