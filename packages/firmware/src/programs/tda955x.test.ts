import { PARTS } from "@tv/board-tda955x";
import { popOnTrack, readSrt } from "@tv/captions";
import { captionSignal, REMOTE_KEYS } from "@tv/chassis";
import { nominalSettings } from "@tv/tv-processor";
import { encodeComposite } from "@tv/video";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { onAir, service, station } from "../testing/saa55xx-set.js";
import { switchOn } from "../testing/tda955x-set.js";

const SERVICE = "0 6 2 5 9 6 menu";
const news = () => onAir(service([{ page: "101", rows: ["The news"] }]));

describe("starting", () => {
  test.each(PARTS)("a $part has sound and a menu by 0.5 s, and teletext if it has pages", ({ part, pages }) => {
    const set = switchOn({ part, input: news() });
    set.tv.run({ seconds: 0.38 });
    expect(set.loudness()).toBeGreaterThan(0.01);
    set.press("menu");
    expect(set.text()).toContain("Brightness");
    set.press("menu text 1 0 1");
    expect(set.text().includes("The news")).toBe(pages > 0);
  });

  test("the first settings are the nominal ones, with the vertical guard on and the selected input identified", () => {
    const set = switchOn();
    set.tv.run({ seconds: 0.5 });
    const [first, ...nominal] = nominalSettings({ VOLUME: { A: 48 }, DEFLECTION: { EVG: 1 }, SYNC_0: { VIM: 1 } });
    expect(nominal.map((_, index) => set.processor.controlSpace.peek(first + index))).toEqual(nominal);
    expect(set.isDark()).toBe(false);
  });

  test("stand-by stops the line drive, and a digit starts it", () => {
    const set = switchOn();
    set.press("standby");
    expect([set.processor.horizontalDrive, set.isDark(), set.loudness()]).toEqual(["off", true, 0]);
    set.processor.powerOnReset();
    set.press("1 +0.3s");
    expect(set.isDark()).toBe(false);
    expect(set.loudness()).toBeGreaterThan(0.01);
  });

  test("after a dip in the supply the picture comes back, with its settings", () => {
    const set = switchOn();
    set.press("brightness+");
    set.processor.powerOnReset();
    set.tv.run({ seconds: 0.1 });
    expect(set.isDark()).toBe(true);
    set.tv.run({ seconds: 0.4 });
    expect([set.isDark(), set.field("BRIGHTNESS.A"), set.field("HUE.A")]).toEqual([false, 33, 32]);
  });

  test.each(["xRay", "flash", "verticalGuard", "blackCurrent", "supply"])(
    "the screen is dark while the %s fault lasts, and then recovers",
    (fault) => {
      const set = switchOn();
      const darkAfter = (present, seconds) => {
        set.processor.faults[fault].set(present);
        set.tv.run({ seconds });
        return set.isDark();
      };
      expect([darkAfter(false, 0.5), darkAfter(true, 1.5), darkAfter(false, 1.5)]).toEqual([false, true, false]);
    },
  );
});

describe("tuning", () => {
  test.each([
    [{ soundHz: 5.5e6 }, 0],
    [{ soundHz: 6e6 }, 1],
    [{ soundHz: 4.5e6 }, 2],
    [{ soundHz: 6.5e6 }, 3],
  ])("FM sound of %j is found, as FM setting %i of Table 110", (sent, setting) => {
    const set = switchOn({ wiring: { transmission: () => sent } });
    set.tv.run({ seconds: 0.5 });
    expect(set.field("SOUND_0.FM")).toBe(setting);
    expect(set.loudness()).toBeGreaterThan(0.01);
  });

  const SYSTEM_L = { modulation: "positive", sound: "am", soundHz: 6.5e6 } as const;

  test.each([
    ["TDA9565", true],
    ["TDA9563", false],
  ])("system L gives a %s its picture, and sound is %s; the next channel is found afresh", (part, heard) => {
    const input = [station("Une"), station("Two")];
    const set = switchOn({ part, input, wiring: { transmission: (signal) => (signal === input[0] ? SYSTEM_L : {}) } });
    set.tv.run({ seconds: 1.5 });
    expect([set.text(), set.field("VISION_IF_0.MOD"), set.loudness() > 0.01]).toEqual(["1 Une", 1, heard]);
    set.press("2");
    expect([set.field("VISION_IF_0.MOD"), set.loudness() > 0.01]).toEqual([0, true]);
  });

  test("a short gap in the signal leaves the system as it is", () => {
    const set = switchOn({ wiring: { transmission: () => SYSTEM_L } });
    const { tuner } = set.tv;
    const { channels } = tuner;
    set.tv.run({ seconds: 0.6 });
    tuner.channels = [];
    set.tv.run({ seconds: 0.1 });
    expect(set.field("VISION_IF_0.MOD")).toBe(1);
    tuner.channels = channels;
    expect(set.loudness()).toBeGreaterThan(0.01);
  });

  test("a system chosen in the menu is kept, though nothing is heard on it", () => {
    const set = switchOn();
    set.press("menu right up right right");
    expect([set.text().split("\n")[3], set.field("SOUND_0.FM"), set.loudness()]).toEqual(["System ◀ I ▶", 1, 0]);
  });

  test.each([-700e3, 400e3])("AFC takes out a drift of %i Hz", (hz) => {
    const { tv } = switchOn();
    tv.tuner.driftHz.set(hz);
    tv.run({ seconds: 1 });
    expect(Math.abs(tv.tuner.offsetHz)).toBeLessThanOrEqual(62.5e3);
  });

  test("a carrier that AFC has followed to 1.5 MHz is found again after a gap, and when the drift is suddenly gone", () => {
    const set = switchOn();
    const { tuner } = set.tv;
    const { channels } = tuner;
    const after = (seconds) => (
      set.tv.run({ seconds }),
      [set.text().includes("No signal"), Math.abs(tuner.offsetHz) < 70e3]
    );
    for (const hz of [0.75e6, 1.5e6]) {
      tuner.driftHz.set(hz);
      expect(after(0.8)).toEqual([false, true]);
    }
    tuner.channels = [];
    expect(after(0.7)[0]).toBe(true);
    tuner.channels = channels;
    expect(after(0.8)).toEqual([false, true]);
    tuner.driftHz.set(0);
    expect(after(0.8)).toEqual([false, true]);
  });

  test("a search stores the stations in order, wherever they lie and however they are modulated", () => {
    const input = [station("One"), undefined, undefined, station("Deux"), station("Three")];
    const options = { input, wiring: { transmission: (signal) => (signal === input[3] ? SYSTEM_L : {}) } };
    const first = switchOn(options);
    first.tv.tuner.driftHz.set(-1.8e6);
    first.press("menu left down ok +4s");
    expect(first.text()).toMatch(/^Searching 3 found/);
    first.press("+9s");
    expect(first.text()).toBe("1 One");

    const set = switchOn({ ...options, eeprom: first.tv.eeprom!.bytes });
    set.tv.tuner.driftHz.set(-1.8e6);
    const screens = ["2 +1.5s", "3 +1.5s", "4 +0.5s"].map((keys) => (set.press(keys), set.text()));
    expect(screens).toEqual(["2 Deux", "3 Three", "4\nNo signal"]);
  });

  test("an American set finds stations that are 6 MHz apart", () => {
    const set = switchOn({ part: "TDA9587", input: [station("One"), station("Two"), station("Three")] });
    set.press("menu left down ok +4s");
    expect(set.text()).toMatch(/^Searching 3 found/);
  });

  test("any key ends a search, and the sound comes back", () => {
    const set = switchOn();
    set.press("menu left down right +1s exit");
    expect(set.text()).not.toContain("Searching");
    expect(set.loudness()).toBeGreaterThan(0.01);
  });
});

describe("menus", () => {
  const pages = {
    menu: "BRIGHTNESS.A CONTRAST.A SATURATION.A HUE.A PEAKING.A FEATURES_0.BKS FEATURES_0.BLS FEATURES_0.DSK",
    "menu right": "VOLUME.A SOUND_1.AVL",
    [SERVICE]: "HORIZONTAL_SHIFT.A VERTICAL_SHIFT.A VERTICAL_AMPLITUDE.A VERTICAL_SLOPE.A S_CORRECTION.A",
    [`${SERVICE} right`]: `EW_WIDTH.A EW_PARABOLA.A EW_UPPER_CORNER.A EW_LOWER_CORNER.A EW_TRAPEZIUM.A PARALLELOGRAM.A
      BOW.A VERTICAL_ZOOM.A`,
    [`${SERVICE} left`]: "WHITE_POINT_R.A WHITE_POINT_G.A WHITE_POINT_B.A BLACK_OFFSET_R.A BLACK_OFFSET_G.A",
  };

  test.each(Object.entries(pages))("after `%s` each item steps its own field, and is remembered", (keys, list) => {
    const names = list.split(/\s+/);
    const set = switchOn();
    set.press(keys);
    const expected = names.map(set.field);
    names.forEach((_, item) => {
      set.press("down right");
      expected[item]++;
      expect(names.map(set.field)).toEqual(expected);
    });
    set.press("+0.3s");
    const again = switchOn({ eeprom: set.tv.eeprom!.bytes });
    again.tv.run({ seconds: 0.5 });
    expect(names.map(again.field)).toEqual(expected);
  });

  test("the service code leaves the programme as it was, and a wrong code gives the viewer's menu", () => {
    const set = switchOn();
    set.press(SERVICE);
    expect(set.text()).toContain("Service: geometry");
    expect(set.tv.tuner.signal).toBeDefined();
    expect(set.colours().size).toBeGreaterThan(50);
    set.press("exit 0 6 2 5 9 7 menu");
    expect(set.text()).toContain("Picture");
  });

  test("mute is silence, and the volume keys end it", () => {
    const set = switchOn();
    set.press("mute");
    expect(set.loudness()).toBe(0);
    set.press("volume+");
    expect(set.loudness()).toBeGreaterThan(0.01);
  });
});

test("the AV key goes round the inputs, teletext follows it, and a digit returns to the tuner", () => {
  const set = switchOn({ input: station("Aerial"), av: station("Recorder") });
  set.press("av +1.5s");
  expect([set.processor.source, set.text()]).toEqual(["cvbs2", "AV1 Recorder"]);
  set.press("av +0.5s");
  expect([set.processor.source, set.text()]).toEqual(["cvbs3", "AV2\nNo signal"]);
  set.press("1 +1.5s");
  expect([set.processor.source, set.text()]).toEqual(["cvbs1", "1 Aerial"]);
});

test("an AV input has its picture while the tuner is on an empty channel", () => {
  const set = switchOn({ input: [], av: station("Recorder") });
  set.press("av +1.5s");
  expect(set.text()).toBe("AV1 Recorder");
});

test.each(["TDA9587", "TDA9565"])("the captions key shows line 21 on a %s", (part) => {
  const { cues } = readSrt("1\n00:00:03,000 --> 00:00:05,000\nGood evening\n");
  const set = switchOn({ part, input: captionSignal(popOnTrack(cues)) });
  set.press("captions +3s");
  expect(set.text()).toBe("Good evening");
});

test("a snapshot with composite input goes on identically in a new set", () => {
  const [whole, restored] = [0, 1].map(() => switchOn({ input: encodeComposite(station("One"), { rate: 13.5e6 }) }).tv);
  whole.press("text");
  whole.run({ seconds: 0.5611 });
  restored.restore(whole.save());
  for (const tv of [whole, restored]) tv.run({ seconds: 0.2 });
  expect(restored.screenText()[1]).toContain("Index of One");
  expect(JSON.stringify(restored.save())).toBe(JSON.stringify(whole.save()));
});

test.each(["TDA9565", "TDA9550", "TDA9588"])("no keys make a %s break a rule or be reset by its watchdog", (part) => {
  const [keys] = fc.sample(fc.array(fc.constantFrom(...Object.keys(REMOTE_KEYS)), { minLength: 80 }), { seed: 7 });
  const set = switchOn({ part, input: news() });
  let resets = 0;
  set.tv.circuit.onReset(() => resets++);
  set.press(keys.join(" "));
  expect([resets, set.tv.findings]).toEqual([0, []]);
});
