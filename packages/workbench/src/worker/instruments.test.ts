import { afterEach, describe, expect, test } from "vitest";
import { file, playing } from "../testing/demo.js";
import { Player } from "./player.js";

const players = [];
afterEach(() => players.splice(0).forEach((player) => player.power(false)));

/** A set that is paused, with the pictures that the page has been sent. */
async function paused(seconds = 0, ...files) {
  const session = await playing(0);
  if (files.length > 0) await session.load(files);
  session.run(seconds);
  const pictures = [];
  const player = new Player(session, { show: (picture) => void pictures.push(picture), play() {}, fail() {} });
  players.push(player);
  player.pause(true);
  return { session, player, instruments: player.instruments, pictures };
}

/** `main` calls `tick`, which counts in its static; each module has a `count`. */
const PROGRAM = [
  file("a.bin", Uint8Array.of(0x11, 0x04, 0x80, 0xfc, 0x05, 0x30, 0x22)),
  file(
    "a.cdb",
    `M:a
S:Fa$count$0_0$0({1}SC:U),E,0,0
S:G$face$0_0$0({1}SC:U),F,0,0
M:b
S:Fb$count$0_0$0({1}SC:U),E,0,0
S:Lb.tick$own$1_0$2({1}SC:U),E,0,0
L:Fa$count$0_0$0:31
L:Fb$count$0_0$0:30
L:Lb.tick$own$1_0$2:30
L:G$face$0_0$0:12
L:G$main$0$0:0
L:C$a.c$2$1_0$2:0
L:C$a.c$3$1_0$2:0
L:XG$main$0$0:2
L:G$tick$0$0:4
L:C$b.c$7$1_0$2:4
L:C$b.c$8$1_0$2:6
L:XG$tick$0$0:6
`,
  ),
];

describe("memory", () => {
  test("a byte is typed as the dump shows it, and refused if it does not fit", async () => {
    const { instruments } = await paused();
    const place = { space: "iram", address: 0x40 };
    const stored = (text) => (instruments.setByte(place, text), instruments.memory("iram", 0).bytes[0x40]);
    expect(["EA", "F0", "B", "C", "AC", "10", "0x2a", "0FFH"].map(stored)).toEqual([
      0xea, 0xf0, 0xb, 0xc, 0xac, 0x10, 0x2a, 0xff,
    ]);
    for (const text of ["300", "-1", "1.5", "R0"]) expect(() => stored(text)).toThrow("from 00 to FF");
  });

  test("Go takes a variable before a number that is spelled alike, and a number before a register", async () => {
    const { instruments } = await paused(0, ...PROGRAM);
    expect(["face", "FACEH", "AC", "SP"].map((text) => instruments.placeOf("iram", text))).toEqual([
      { space: "xdata", address: 0x12 },
      { space: "iram", address: 0xface },
      { space: "iram", address: 0xac },
      { space: "sfr", address: 0x81 },
    ]);
  });

  test("a write while paused draws the picture again", async () => {
    const { instruments, pictures } = await paused(0.6);
    instruments.set("TXT5.PICTURE_ON_OUT", "0");
    instruments.set("TXT17.SCREEN_COL", "4");
    expect(pictures).toHaveLength(3);
    expect(pictures[2].pixels.some((pixel, index) => pixel !== pictures[0].pixels[index])).toBe(true);
  });
});

describe("code", () => {
  test("off and on keeps watchpoints and expressions on a local and on a static", async () => {
    const { session, player, instruments } = await paused(0, ...PROGRAM);
    player.step("instruction");
    const watches = [instruments.watch("count")];
    for (const name of ["own", "count"]) instruments.addBreakpoint("change", name);
    player.power(false);
    player.power(true);
    player.pause(true);
    expect(player.status().breakpoints).toHaveLength(2);
    instruments.removeBreakpoint(1);
    player.step("continue");
    expect(player.status().culprit).toMatchObject({ variable: "count", location: { file: "b.c", line: 7 } });
    player.step("instruction");
    expect(session.debugger.inspect.location.function).toBe("main");
    expect(instruments.state(watches).watches).toMatchObject([{ text: "1" }]);
  });

  test("a second click takes a breakpoint away, and a line with no code has no gutter", async () => {
    const { player, instruments } = await paused(0, ...PROGRAM);
    const counts = ["a.c:2", "a.c:2", "a.c:3", "0x0000"].map((place) => {
      instruments.toggleBreakpoint(place);
      return player.status().breakpoints.length;
    });
    expect([counts, instruments.source("a.c").lines]).toEqual([[1, 0, 1, 0], [3]]);
  });

  test("the listing has what is before a place too, with the names that were dropped beside the symbols", async () => {
    const { session, instruments } = await paused(0, ...PROGRAM);
    await session.load([file("a.labels", "0002 again ; round we go\n")]);
    const { instructions, anchor } = instruments.listing(instruments.locate("tick"));
    expect(instructions.slice(0, anchor + 1)).toMatchObject([
      { text: "ACALL tick", target: 4 },
      { label: "again", comment: "round we go" },
      { label: "tick", text: "INC count" },
    ]);
  });
});

test("a step, a step back and the time slider leave a set off", async () => {
  const { player } = await paused(0.01);
  player.power(false);
  const { cycles } = player.status();
  for (const move of [() => player.step("next"), () => player.stepBack("next"), () => player.seek(0)]) {
    move();
    expect(player.status()).toMatchObject({ state: "off", cycles });
  }
});

test("an injected read's answer is never folded away, and the slider's end follows a change in the past", async () => {
  const { player, instruments } = await paused(0, PROGRAM[0]);
  for (const time of [0.01, 0.02]) {
    instruments.inject("A0 10 read 1");
    player.seek(time);
  }
  expect(instruments.i2cTrace("->", false).map(({ text }) => text)).toEqual(["A1 -> FF", "A1 -> FF"]);
  player.seek(0.005);
  instruments.inject("A0 10 01");
  expect(player.status().history.end).toBeCloseTo(0.005);
});
