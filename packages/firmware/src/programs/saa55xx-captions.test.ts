import { popOnTrack, readSrt, xdsRating, type Rating } from "@tv/captions";
import { captionSignal } from "@tv/chassis";
import { describe, expect, test } from "vitest";
import { codes, signalOf } from "../testing/caption-set.js";
import { station, switchOn } from "../testing/saa55xx-set.js";

const SRT = `1
00:00:03,000 --> 00:00:05,000
Good evening

2
00:00:09,000 --> 00:00:12,000
Here is the news
`;
const programme = captionSignal(popOnTrack(readSrt(SRT).cues));

test.each(["SAA5531", "SAA5565"])("the captions key shows line 21 on an %s with a 525-line signal", (part) => {
  const set = switchOn({ part, input: programme });
  const screens = ["captions", "+3s", "+2s"].map((keys) => (set.press(keys), set.text()));
  expect(screens).toEqual(["CC1", "Good evening", ""]);
});

test("captions make way for the volume bar, and come back", () => {
  const set = switchOn({ input: programme });
  set.press("captions +3s volume+");
  expect(set.text()).toMatch(/^Volume .* 25$/);
  set.press("+6s");
  expect(set.text()).toBe("Here is the news");
});

test("the key goes through CC1 and the services that have been heard, and then turns them off", () => {
  const set = switchOn({ input: signalOf({ frame: 20, words: [codes("RCL", 2), codes("TR", 1)].flat() }) });
  set.press("+1s");
  const names = Array.from({ length: 4 }, () => (set.press("captions"), set.rows()[0]));
  expect(names).toEqual(["CC1", "CC2", "T1", "Off"]);
  set.press("+7s");
  expect(set.text()).toBe("");
});

test("teletext and the station's name are whole after captions have used their memory", () => {
  const set = switchOn({ input: [programme, station("Two")] });
  set.press("captions +3s 2 +1.5s");
  expect(set.text()).toBe("2 Two");
  set.press("text");
  expect(set.rows()[1]).toBe("Index of Two");
});

describe.each(["SAA5531", "SAA5565"])("the V-chip of an %s", (part) => {
  const BLOCK_TV_14 = "menu up 0 0 0 0 left left";
  const MATURE = { system: "us-tv", rating: "TV-MA", violence: true } as const;
  const BLOCKED = "Blocked: TV-MA V\nPIN to watch: ----";
  const rated = (...ratings: [second: number, rating: Rating][]) =>
    signalOf(...ratings.map(([second, it]) => ({ frame: 30 * second, field: 2 as const, words: xdsRating(it) })));
  const state = (set: ReturnType<typeof switchOn>) => ({ picture: set.colours().size > 8, volume: set.level(0) });
  const [OPEN, SHUT] = [
    { picture: true, volume: 24 },
    { picture: false, volume: 0 },
  ];

  test("blocks picture and sound under any key, until the PIN is given, and again for a new rating", () => {
    const set = switchOn({ part, input: rated([5, MATURE], [12, { system: "us-tv", rating: "TV-14" }]) });
    set.press(BLOCK_TV_14);
    expect(set.rows()).toContain("TV rating ◀ TV-14 ▶");
    set.press("exit captions");
    expect(state(set)).toEqual(OPEN);
    set.press("+3s");
    expect([set.text(), state(set)]).toEqual([BLOCKED, SHUT]);
    set.press("text mix captions 1 2 3 4");
    expect([set.text(), state(set)]).toEqual([`${BLOCKED} Wrong`, SHUT]);
    set.press("0 0 0 0");
    expect([set.text().includes("Blocked"), state(set)]).toEqual([false, OPEN]);
    set.press("+4.5s");
    expect([set.text(), state(set)]).toEqual(["Blocked: TV-14\nPIN to watch: ----", SHUT]);
  });

  test("blocks again after standby, but not on another channel", () => {
    const set = switchOn({ part, input: [rated([1, MATURE]), programme] });
    set.press(`${BLOCK_TV_14} exit 0 0 0 0 standby standby`);
    expect([set.text(), set.level(0)]).toEqual([`1\n${BLOCKED}`, 0]);
    set.press("channel+");
    expect([set.text(), state(set)]).toEqual(["2", OPEN]);
  });

  test("keeps its limits and a new PIN in the EEPROM", () => {
    const first = switchOn({ part });
    first.press(`${BLOCK_TV_14} up 4 7 1 1 4 7 1 1 +0.2s`);
    expect(first.rows()).toContain("New PIN ---- Changed");
    const set = switchOn({ part, input: rated([1, MATURE]), eeprom: first.tv.eeprom!.bytes });
    set.press("+1.5s exit menu up 0 0 0 0");
    expect(set.rows()).toContain("V-chip PIN ---- Wrong");
    set.press("exit");
    expect(set.text()).toBe(BLOCKED);
    set.press("4 7 1 1");
    expect(state(set)).toEqual(OPEN);
  });
});
