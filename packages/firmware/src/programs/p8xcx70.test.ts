import { PARTS } from "@tv/board-p8xcx70";
import {
  backgroundWord,
  controlWord,
  doubled,
  midRowWord,
  preambleWord,
  xdsNetworkName,
  xdsRating,
  type Rating,
} from "@tv/captions";
import { rgb } from "@tv/video";
import { readPng, writePng } from "@tv/video/png";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { at, codes, play, signalOf, switchOn, text } from "../testing/caption-set.js";

type Set = ReturnType<typeof switchOn>;

const HELLO = { frame: 0, words: [controlWord("RU2"), ...text("HELLO")] };
const volume = ({ tv }: Set) => tv.circuit.sfr.peek(0x86) & 0x7f;

/** A pixel of the test card's yellow bar, clear of any text. */
const pixel = ({ tv }: Set) => tv.screenshot().pixels[150 * 640 + 140];
/** Where the sixth cell of the menu's bars starts. */
const BAR_X = 410;
const BLACK = rgb(0, 0, 0);

describe("the P8xCx70 program", () => {
  it.each(PARTS)("shows a banner, and CC1 from frame 0, on the $part by 0.5 s, with no finding", ({ part }) => {
    const set = switchOn({ input: signalOf(HELLO) }, part);
    set.tv.run({ seconds: 0.5 });
    expect(set.screen()).toEqual(["CH 1 CC1", "HELLO"]);
    set.keys("volume+ mute info menu down right up up 0 0 0 0 right up 1 2 3 4 menu standby standby captions 2 +4s");
    expect([set.screen(), set.findings()]).toEqual([[], []]);
  });

  it("changes channel, names the network, and shows blue where there is no signal", () => {
    const named = signalOf({ frame: 25, field: 2, words: xdsNetworkName("KTV") });
    const set = switchOn({ input: [signalOf(HELLO), named] });
    set.keys("channel+ +0.5s");
    expect(set.screen()).toEqual(["CH 2 KTV CC1"]);
    set.keys("digits 1 2");
    expect([set.screen(), pixel(set), volume(set)]).toEqual([["CH 12 No signal CC1"], rgb(0, 0, 255), 0]);
    set.keys("previous");
    expect([set.screen(), volume(set)]).toEqual([["CH 2 CC1"], 64]);
  });

  it("keeps the service that the menu chose in the EEPROM", () => {
    const set = switchOn();
    set.keys("menu up up right right exit");
    const next = switchOn();
    next.tv.eeprom!.bytes.set(set.tv.eeprom!.bytes);
    next.tv.run({ seconds: 0.5 });
    expect(next.screen()).toEqual(["CH 1 CC3"]);
  });

  it("offers CC1, the services that it has heard, and off, until the channel changes", () => {
    const words = [codes("RU2", 4), codes("TR", 3), xdsNetworkName("KTV")].flat();
    const set = switchOn({ input: [signalOf({ frame: 10, field: 2, words }), signalOf(HELLO)] });
    const next = () => (set.keys("captions"), set.screen()[0].split(" ").at(-1));
    set.runToFrame(30);
    expect(Array.from({ length: 5 }, next)).toEqual(["CC4", "T3", "XDS", "Off", "CC1"]);
    set.keys("2");
    expect([next(), next(), set.findings()]).toEqual(["Off", "CC1", []]);
  });

  it("leaves a gap between one level's bar and the next", () => {
    const set = switchOn();
    set.keys("menu +0.3s");
    const { width, height, pixels } = set.tv.screenshot();
    const isYellow = (x: number, y: number) => pixels[y * width + x] === rgb(255, 255, 0);
    const barsAt = (x: number) =>
      Array.from({ length: height }).filter((_, y) => isYellow(x, y) && !isYellow(x, y - 1)).length;
    // All five are filled here.
    const crossings = Array.from({ length: 12 }, (_, dot) => barsAt(BAR_X + dot));
    expect(Math.max(...crossings)).toBe(5);
  });

  it("takes the front panel's keys, and is black and silent in standby", () => {
    const set = switchOn();
    set.keys("panel:volume+ panel:volume+ panel:volume-");
    expect(volume(set)).toBe(66);
    set.keys("panel:standby");
    expect([pixel(set), volume(set)]).toEqual([BLACK, 0]);
    set.keys("panel:standby");
    expect([set.screen(), volume(set), set.findings()]).toEqual([["CH 1 CC1"], 66, []]);
  });

  it("goes on identically from a snapshot in mid-scroll", () => {
    const input = signalOf({ frame: 10, words: [codes("RU2"), text("A"), codes("CR"), text("BCDEFGHIJKLM")].flat() });
    const [first, second] = [switchOn({ input }), switchOn({ input })];
    first.runToFrame(18);
    second.tv.restore(first.tv.save());
    for (const set of [first, second]) set.runToFrame(22);
    expect(second.tv.save()).toEqual(first.tv.save());
    expect(
      Buffer.from(second.tv.screenshot().pixels.buffer).equals(Buffer.from(first.tv.screenshot().pixels.buffer)),
    ).toBe(true);
  });
});

describe("the V-chip", () => {
  const OPEN_VCHIP = "menu up +0.3s 0 0 0 0 +0.5s";
  const rated = (...ratings: [frame: number, rating: Rating][]) =>
    switchOn({
      input: signalOf(...ratings.map(([frame, it]) => ({ frame, field: 2 as const, words: xdsRating(it) }))),
    });
  const MATURE = { system: "us-tv", rating: "TV-MA", violence: true } as const;

  it("blocks a programme by its rating and unblocks it by PIN, with the remote control alone", () => {
    const set = rated([300, MATURE], [600, { system: "us-tv", rating: "TV-14" }]);
    set.keys(`${OPEN_VCHIP} left left up 4 7 1 1 4 7 1 1`);
    expect(set.screen()).toContain("TV rating Block TV-14");
    set.keys("exit");
    const picture = pixel(set);
    expect([picture === BLACK, volume(set)]).toEqual([false, 64]);

    set.runToFrame(315);
    expect([set.screen(), pixel(set), volume(set)]).toEqual([["Blocked: TV-MA V", "PIN to watch: ----"], BLACK, 0]);
    set.keys("0 0 0 0");
    expect(set.screen()[1]).toBe("PIN to watch: ---- Wrong");
    set.keys("4 7");
    expect([set.screen()[1], pixel(set)]).toEqual(["PIN to watch: ••--", BLACK]);
    set.keys("1 1");
    expect([set.screen(), pixel(set), volume(set)]).toEqual([[], picture, 64]);

    set.runToFrame(615);
    expect([set.screen()[0], set.findings()]).toEqual(["Blocked: TV-14", []]);
    set.keys("menu");
    expect(pixel(set)).not.toBe(picture);
  });

  it("keeps its menu shut for a wrong PIN, and says so", () => {
    const set = switchOn();
    set.keys("menu up +0.3s 0 0 0 1");
    expect([set.screen()[0], set.screen()[7], set.findings()]).toEqual(["Settings", "V-chip PIN ---- Wrong", []]);
  });

  it.each([
    ["1 2 3 4", "Changed", "1 2 3 4"],
    ["1 2 3 5", "No match", "0 0 0 0"],
    ["", "Once more", "0 0 0 0"],
  ])("answers the new PIN 1234, and then `%s`, with %s", (again, answer, pin) => {
    const set = switchOn();
    set.keys(`${OPEN_VCHIP} up 1 2 3 4 ${again}`);
    expect(set.screen().at(-1)).toBe(`New PIN ---- ${answer}`);
    set.keys(`exit menu up +0.3s ${pin} +0.5s`);
    expect([set.screen()[0], set.findings()]).toEqual(["V-chip", []]);
  });

  it.each<[string, Rating, string | undefined]>([
    ["left", { system: "us-tv", rating: "TV-14" }, undefined],
    ["left", { system: "mpa", rating: "X" }, undefined],
    ["down left left left", { system: "mpa", rating: "R" }, "R"],
    ["down left left left", { system: "mpa", rating: "PG-13" }, undefined],
    ["down right", { system: "mpa", rating: "Not Rated" }, undefined],
    ["down down left", { system: "canadian-english", rating: "18+" }, "18+"],
    ["down down down left", { system: "canadian-french", rating: "18 ans +" }, "18 ans +"],
    ["up up right", { system: "us-tv", rating: "TV-Y7", violence: true }, "TV-Y7 FV"],
    ["up up right", { system: "us-tv", rating: "TV-MA", sex: true }, undefined],
    ["down down down down right", { system: "us-tv", rating: "TV-PG", dialogue: true }, "TV-PG D"],
  ])("after the keys %s, judges %j", (keys, rating, blocked) => {
    const set = rated([10, rating]);
    set.keys(`${OPEN_VCHIP} ${keys} exit`);
    expect(set.screen().at(0)).toBe(blocked && `Blocked: ${blocked}`);
  });
});

/** TV_RENEW_PICTURES=1 renews them; look at each before committing it. */
describe("pictures", () => {
  const pen = (style: Parameters<typeof midRowWord>[0]) => doubled(midRowWord(style));
  const ROLL = [codes("RU3"), text("The first line leaves,"), codes("CR"), text("the second moves up,"), codes("CR")];
  const PICTURES = {
    "pop-on": () =>
      play([
        ...[codes("RCL"), at(12), text("White"), pen({ colour: "green" }), text("green"), pen({ italic: true })],
        ...[text("italic"), pen({ colour: "red", underline: true }), text("underlined")],
        ...[
          doubled(preambleWord({ row: 13, colour: "yellow" })),
          text("Yellow "),
          [backgroundWord({ colour: "blue" })],
        ],
        ...[text("on blue"), at(15, 8), text("♪ ¿Qué? Ça «Über» ♪"), codes("EOC")],
      ]),
    "roll-up": () => play([...ROLL, text("and the third is typed in.")], { after: 15 }),
    scroll: () => play([...ROLL, text("the third follows,"), codes("CR"), text("and a fourth")], { after: 0 }),
    "paint-on": () => play([codes("RDC"), at(3, 4), text("Painted here,"), at(9, 16), text("and half wa")]),
    text: () =>
      play([codes("TR"), ...Array.from({ length: 16 }, (_, row) => [...codes("CR"), ...text(`Text row ${row}`)])], {
        service: 4,
      }),
    "v-chip": () => {
      const set = switchOn();
      set.keys("menu up +0.3s 0 0 0 0 +0.5s left left down left");
      return set;
    },
  };

  it.each(Object.entries(PICTURES))("%s looks as it did", (name, make) => {
    const file = new URL(`../testing/pictures/p8xcx70-${name}.png`, import.meta.url);
    const picture = make().tv.screenshot();
    const stored = () => (existsSync(file) ? readPng(readFileSync(file)).pixels : []);
    const matches = () => ((pixels) => picture.pixels.every((dot, index) => dot === pixels[index]))(stored());
    if (process.env.TV_RENEW_PICTURES && !matches()) writeFileSync(file, writePng(picture));
    expect(matches()).toBe(true);
  });
});
