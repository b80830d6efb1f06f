import { PARTS } from "@tv/board-saa55xx";
import { createBroadcast } from "@tv/broadcast";
import { PANEL_KEYS, REMOTE_KEYS } from "@tv/chassis";
import { colourBars, LINES_525, LINES_625, stillSignal, type VideoSignal } from "@tv/video";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BOTH_KINDS, onAir, station, switchOn } from "../testing/saa55xx-set.js";

const [VOLUME, BRIGHTNESS, CONTRAST, COLOUR] = [0, 1, 2, 3];
const stations = () => ["One", "Two", "Three"].map(station);

describe("channels", () => {
  test.each(BOTH_KINDS)("an %s starts as a television, and names the station for four seconds", (part) => {
    const set = switchOn({ part, input: stations() });
    set.press("+1.5s");
    expect(set.text()).toBe("1 One");
    set.press("+3s");
    expect(set.text()).toBe("");
    set.press("info");
    expect(set.text()).toBe("1 One");
  });

  test.each([
    ["3", 3],
    ["channel+", 2],
    ["3 channel-", 2],
    ["channel-", 49],
    ["channel- channel+", 1],
    ["digits 2 7", 27],
    ["2 digits 5 0", 2],
    ["2 0", 2],
    ["digits 1 +5s 3", 3],
    ["2 5 previous", 2],
    ["panel:channel+ panel:channel+ panel:channel-", 2],
    ["5:3", 1],
  ])("`%s` tunes to channel %i", (keys, channel) => {
    const set = switchOn({ input: stations() });
    set.press(keys);
    const halfPllStepHz = 31_250;
    expect(Math.abs(set.tv.tuner.hz - (471.25e6 + (channel - 1) * 8e6))).toBeLessThan(halfPllStepHz);
    expect(set.rows()[0]).toMatch(new RegExp(`^${channel}\\b`));
  });

  test.each(BOTH_KINDS)("an %s keeps nothing of the last channel's name or pages", (part) => {
    const set = switchOn({ part, input: [station("One"), stillSignal(LINES_525), station("Three")] });
    set.press("+1s 2 +1s");
    expect(set.text()).toBe("2");
    set.press("text");
    expect(set.text()).toBe("P100");
    set.press("tv 3 +1.5s");
    expect(set.text()).toBe("3 Three");
    set.press("text +1s");
    expect(set.rows()[1]).toBe("Index of Three");
  });

  test("an empty channel is blue and silent", () => {
    const set = switchOn();
    set.press("2 +0.5s");
    expect([set.text(), set.level(VOLUME)]).toEqual(["2\nNo signal", 0]);
    expect(set.colours().size).toBeLessThan(6);
    set.press("1");
    expect([set.text(), set.level(VOLUME)]).toEqual(["1", 24]);
  });
});

describe("the remote control", () => {
  test.each([11e6, 13e6])("is understood when a crystal of %i Hz puts its timing out by a twelfth", (crystalHz) => {
    const set = switchOn({ crystalHz });
    set.press("digits 2 1 menu down right ok info");
    expect([set.rows()[0], set.level(BRIGHTNESS)]).toEqual(["21", 33]);
  });

  test("flashes of light are no keys, and do not spoil the next", () => {
    const set = switchOn();
    const light = set.tv.chip.remote!.driver();
    set.press("exit");
    const widths = fc.sample(fc.integer({ min: 20, max: 3000 }), { numRuns: 2000, seed: 1, unbiased: true });
    widths.forEach((cycles, index) => {
      light.drive(index % 2 ? "released" : "low");
      set.tv.run({ cycles });
    });
    set.tv.run({ seconds: 0.05 });
    expect(set.text()).toBe("");
    set.press("volume+");
    expect(set.level(VOLUME)).toBe(25);
  });
});

describe("sound and picture", () => {
  test("the volume moves its PWM and a bar, which then goes", () => {
    const set = switchOn();
    set.press("exit volume+ volume+ panel:volume+ volume- panel:volume- volume+");
    expect([set.text(), set.level(VOLUME)]).toEqual(["Volume ⟦▬▬▬▬▬▭▭▭▭▭▭▭⟧ 26", 26]);
    set.press("+3s");
    expect(set.text()).toBe("");
  });

  test.each([
    ["volume+", 63],
    ["panel:volume-", 0],
  ])("holding %s takes the volume to %i and no further", (key, level) => {
    const set = switchOn();
    set.press("+0s");
    set.tv.controls.hold(key);
    set.tv.run({ seconds: 0.3 });
    expect(Math.abs(set.level(VOLUME) - 24)).toBe(1);
    set.tv.run({ seconds: 6 });
    expect(set.level(VOLUME)).toBe(level);
  });

  test("mute acts once however long it is held, shows a symbol, and ends with a change of volume", () => {
    const set = switchOn();
    set.press("exit");
    set.tv.controls.hold("mute");
    for (let look = 0; look < 10; look++) {
      set.tv.run({ seconds: 0.1 });
      expect([set.text(), set.level(VOLUME)]).toEqual(["🔇", 0]);
    }
    set.press("volume+");
    expect(set.level(VOLUME)).toBe(25);
    expect(set.text()).not.toContain("🔇");
  });

  test("the sound keys work in teletext", () => {
    const set = switchOn({ input: station("One") });
    set.press("text volume+");
    expect([set.rows()[1], set.level(VOLUME)]).toEqual(["Index of One", 25]);
  });

  test("brightness and saturation have keys of their own", () => {
    const set = switchOn();
    set.press("brightness+ saturation- saturation-");
    expect([set.level(BRIGHTNESS), set.level(COLOUR)]).toEqual([33, 30]);
  });

  test.each([
    "menu down down right right ok",
    "panel:menu panel:channel- panel:channel- panel:volume+ panel:volume+ panel:menu",
  ])("`%s` raises the contrast in the menu", (keys) => {
    const set = switchOn();
    set.press(keys);
    expect([set.text(), set.level(CONTRAST), set.level(VOLUME)]).toEqual(["", 34, 24]);
  });

  test("the text level dims the menu's white", () => {
    const set = switchOn({ input: [] });
    set.press("menu up up up up");
    expect(set.colours()).toContain(0xffffff);
    set.press("left");
    expect(set.text()).toContain("Text level ⟦▬▬▬▬▬▬▬▬▬▬▬▭⟧ 14");
    expect(set.colours()).not.toContain(0xffffff);
  });
});

describe.each(BOTH_KINDS)("on an %s", (part) => {
  const SEARCH = "menu down down down down down down ok";

  test("the AV key shows the AV socket, with its teletext, until a channel is chosen", () => {
    const av = { ...station("Recorder"), picture: stillSignal(LINES_625, colourBars(LINES_625)).picture };
    const set = switchOn({ part, input: station("One"), av });
    const middle = () => set.tv.screenshot().pixels.slice(300 * 768, 301 * 768);
    set.press("+0s");
    const tuner = middle();
    set.press("av");
    expect(set.text()).toMatch(/^AV/);
    expect(middle()).not.toEqual(tuner);
    set.press("text");
    expect(set.rows()[1]).toBe("Index of Recorder");
    set.press("tv 1");
    expect([set.text()[0], middle()]).toEqual(["1", tuner]);
  });

  test("AV is remembered, follows its own line standard, and says when it has no signal", () => {
    const first = switchOn({ part });
    first.press("av +0.4s");
    expect(first.text()).toBe("AV\nNo signal");
    const set = switchOn({ part, av: stillSignal(LINES_525), eeprom: first.tv.eeprom!.bytes });
    set.press("+0.5s");
    expect([set.text(), set.tv.raster.standard.lines]).toEqual(["AV", 525]);
  });

  test("the search stores the stations that it finds as programmes 1, 2 and 3", () => {
    const input = Array.from({ length: 49 }, (_, channel) =>
      [2, 3, 48].includes(channel) ? station(`${channel}`) : undefined,
    ) as VideoSignal[];
    const first = switchOn({ part, input });
    first.press(`${SEARCH} +1s`);
    expect(first.text()).toMatch(/^Searching 2 found/);
    first.press("+4s");
    expect(first.tv.tuner.signal).toBe(input[2]);
    const set = switchOn({ part, input, eeprom: first.tv.eeprom!.bytes });
    expect(["2", "3"].map((key) => (set.press(key), input.indexOf(set.tv.tuner.signal!)))).toEqual([3, 48]);
    set.press("4 +0.3s");
    expect(set.text()).toBe("4\nNo signal");
  });

  test("a key stops the search, and one that has found nothing leaves the programmes alone", () => {
    const set = switchOn({ part, input: [] });
    set.press(`3 ${SEARCH} +0.5s exit`);
    expect([set.rows()[0], set.tv.tuner.hz]).toEqual(["3", expect.closeTo(487.25e6, -5)]);
  });
});

describe("the EEPROM", () => {
  const changed = () => {
    const set = switchOn({ input: stations() });
    set.press("volume+ brightness- 3");
    set.press("+0.1s");
    return set.tv.eeprom!.bytes.slice();
  };
  const restart = (eeprom: Uint8Array) => {
    const set = switchOn({ input: stations(), eeprom });
    set.press("+0s");
    return { state: [set.level(VOLUME), set.level(BRIGHTNESS), set.rows()[0][0]], eeprom: set.tv.eeprom!.bytes };
  };

  test("keeps settings through a restart, and is not written when nothing changes", () => {
    const eeprom = changed();
    expect(restart(eeprom)).toEqual({ state: [25, 31, "3"], eeprom });
  });

  test.each(BOTH_KINDS)("of the first layout opens whole on an %s, and is rewritten at the first change", (part) => {
    // What release 0.1.0 stored with each setting changed: six settings, the channel and the CRC.
    const record = [25, 31, 34, 30, 14, 1, 2, 24, 232];
    const eeprom = new Uint8Array(2048).fill(0xff);
    for (const copy of [0, 0x100]) eeprom.set(record, copy);
    const settingsOf = (set: ReturnType<typeof switchOn>) => {
      set.press("+0s");
      const [banner] = set.rows();
      set.press("menu");
      return [
        banner,
        ...set
          .rows()
          .slice(1, 7)
          .map((row) => row.replace(/⟦.*⟧ /, "")),
      ];
    };
    const expected = [
      "3",
      "Volume 25",
      "Brightness 31",
      "Contrast 34",
      "Colour 30",
      "Text level 14",
      "Alphabet ◀ East Europe ▶",
    ];

    const first = switchOn({ part, eeprom });
    expect([settingsOf(first), first.tv.eeprom!.bytes]).toEqual([expected, eeprom]);
    first.press("right +0.1s");
    const next = switchOn({ eeprom: first.tv.eeprom!.bytes });
    expect(settingsOf(next)).toEqual(expected.with(1, "Volume 26"));
    next.press("up 0 0 0 0");
    expect(next.rows().filter((row) => row.endsWith("◀ Allow ▶"))).toHaveLength(8);
  });

  test("is mended from the other copy, whichever byte goes bad", () => {
    const eeprom = changed();
    const used = [...eeprom.keys()].filter((address) => eeprom[address] !== 0xff);
    expect(used.length).toBeGreaterThan(14);
    for (const address of used) {
      expect(restart(eeprom.with(address, eeprom[address] ^ 4))).toEqual({ state: [25, 31, "3"], eeprom });
    }
  });

  test.each([
    ["blank", () => 0xff],
    ["all zeros", () => 0],
    ["full of rubbish", (address: number) => (address * 73 + 11) % 251],
  ])("gets the first settings when it is %s", (_, byteAt) => {
    const before = Uint8Array.from({ length: 2048 }, (_, address) => byteAt(address));
    const { state, eeprom } = restart(before);
    expect(state).toEqual([24, 32, "1"]);
    expect([...eeprom.subarray(0, 4)]).toEqual([24, 32, 32, 32]);
  });
});

describe("standby and the watchdog", () => {
  test.each([
    ["standby", "1"],
    ["panel:standby", "1"],
    ["channel+", "1"],
    ["2", "2"],
  ])("standby is black and silent until %s", (key, channel) => {
    const set = switchOn({ input: stations() });
    const led = set.tv.chip.ports[0].pin(5);
    set.press("text standby +1s volume+ text");
    expect([set.colours(), set.level(VOLUME), led.level]).toEqual([new Set([0]), 0, false]);
    set.press(key);
    expect([set.rows()[0][0], set.level(VOLUME), led.level]).toEqual([channel, 24, true]);
    expect(set.colours().size).toBeGreaterThan(8);
  });

  test("the watchdog restarts a set whose bus has stuck", () => {
    const set = switchOn();
    const fault = set.tv.chip.i2c!.scl.driver();
    set.press("mute");
    fault.drive("low");
    set.press("brightness+ +1s");
    fault.drive("released");
    set.press("+1s");
    expect([set.level(VOLUME), set.level(BRIGHTNESS)]).toEqual([24, 32]);
  });
});

describe("the whole program", () => {
  test.each(PARTS.map(({ part }) => part))("an %s takes any keys, breaks no rule and never restarts", (part) => {
    const names = [...Object.keys(REMOTE_KEYS), ...Object.keys(PANEL_KEYS), "text", "text", "text"];
    const seed = Number(part.slice(3));
    const set = switchOn({ part, input: [onAir(createBroadcast()), stillSignal(LINES_525)] });
    let resets = 0;
    set.tv.circuit.onReset(() => resets++);
    set.press(fc.sample(fc.constantFrom(...names), { numRuns: 50, seed, unbiased: true }).join(" "));
    set.press("1 tv 1 text 1 0 1 +2s");
    expect([set.text().includes("A television set, made of software"), resets]).toEqual([true, 0]);
  });

  test("a snapshot from the middle of a key's pulses goes on to the same frames in a new machine", () => {
    const [unbroken, restored] = [0, 1].map(() => switchOn({ input: onAir(createBroadcast()) }).tv);
    unbroken.press("volume+ text 1 0 1");
    unbroken.run({ seconds: 1.502 });
    restored.restore(unbroken.save());
    const [expected, actual] = [unbroken, restored].map((tv) => {
      const sums: number[] = [];
      tv.screen!.watch(({ picture }) => sums.push(picture.pixels.reduce((sum, dot) => (sum * 31 + dot) | 0, 0)));
      tv.run({ seconds: 0.16 });
      return sums;
    });
    expect(new Set(expected).size).toBeGreaterThan(1);
    expect(actual).toEqual(expected);
  });
});
