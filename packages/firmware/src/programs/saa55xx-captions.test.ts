import { popOnTrack, readSrt } from "@tv/captions";
import { captionSignal } from "@tv/chassis";
import { expect, test } from "vitest";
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

test("the key goes through the services, and then turns them off", () => {
  const set = switchOn({ input: programme });
  const names = Array.from({ length: 10 }, () => (set.press("captions"), set.rows()[0]));
  expect(names).toEqual(["CC1", "CC2", "CC3", "CC4", "T1", "T2", "T3", "T4", "XDS", "Off"]);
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
