import { BOARDS, createBoard } from "@tv/board-83c055";
import { colourBars, LINES_525, rgb, stillSignal } from "@tv/video";
import { describe, expect, it } from "vitest";
import { demoFirmware } from "../index.js";

const firmware = (await demoFirmware("83c055", "83C845"))!.hex;
const [card, bars] = [stillSignal(LINES_525), stillSignal(LINES_525, colourBars(LINES_525))];

function switchOn({ part = "83C845", input = [card, bars], eeprom = new Uint8Array() } = {}) {
  const tv = createBoard(part, { firmware, input, strict: true });
  tv.eeprom!.bytes.set(eeprom);
  return {
    tv,
    /** Presses keys, waits for them, and gives the rows that have text. */
    press(keys: string) {
      tv.press(keys);
      tv.run({ seconds: tv.controls.busyUntil - tv.seconds });
      expect(tv.findings).toEqual([]);
      return tv
        .screenText()
        .map((row) => row.trim())
        .filter(Boolean);
    },
    levels: () => tv.chip.pwms.slice(0, 5).map(({ mean }) => mean.value * 64),
  };
}

describe("the 83C055's demo firmware", () => {
  it.each(BOARDS.map(({ part }) => part))("greets the viewer for five seconds on the %s", (part) => {
    const { tv, press } = switchOn({ part });
    expect(press("+4.5s")).toEqual(["CH 01", "83C055 PRESS MENU", "VOLUME", "⟦▬▬▬▬▬▬▬▬▭▭▭▭▭▭▭▭⟧"]);
    expect(tv.tuner.signal).toBe(card);
  });

  it("tunes to each programme through the DAC, and clears its number after three seconds", () => {
    const { tv, press } = switchOn();
    expect([press("2"), tv.tuner.hz, tv.tuner.signal]).toEqual([["CH 02"], 477.25e6, bars]);
    expect([press("channel- channel-"), press("previous"), press("panel:channel+")]).toEqual([
      ["CH 10"],
      ["CH 01"],
      ["CH 02"],
    ]);
    expect(press("+3s")).toEqual([]);
  });

  it("moves the volume bar and PWM0, and mutes", () => {
    const { press, levels } = switchOn();
    expect([press("volume+ volume+ panel:volume+")[1], levels()[0]]).toEqual(["⟦▬▬▬▬▬▬▬▬▬◧▭▭▭▭▭▭⟧", 38]);
    expect([press("mute"), levels()[0]]).toEqual([["🔇"], 0]);
    expect([press("volume-")[0], levels()[0]]).toEqual(["VOLUME", 36]);
  });

  it("sets the picture's PWMs from the menu, and keeps them in the EEPROM", () => {
    const { tv, press } = switchOn();
    expect(press("2 menu right down left left panel:channel- panel:volume+").slice(0, 3)).toEqual([
      "MENU  02",
      "BRIGHT   ⟦▬▬▬▬◧▭▭▭⟧",
      "CONTRAST ⟦▬▬▬▭▭▭▭▭⟧",
    ]);
    expect(press("exit +1.2s")).toEqual([]);
    const next = switchOn({ eeprom: tv.eeprom!.bytes.slice() });
    expect([next.press("")[0], next.levels()]).toEqual(["CH 02", [32, 36, 24, 36, 32]]);
  });

  it("has stored a programme within a third of a second of its key", () => {
    const { tv, press } = switchOn();
    press("2 +50ms");
    const next = switchOn({ eeprom: tv.eeprom!.bytes.slice() });
    expect([next.press("")[0], next.tv.tuner.signal]).toEqual(["CH 02", bars]);
  });

  it.each([
    ["right", 1],
    ["left", 2],
  ])("searches to the %s for a station, centres on it, and stores it", (key, channel) => {
    const input = [card, bars, { ...card }];
    const { tv, press } = switchOn({ input });
    tv.tuner.driftHz.set(700e3);
    press(`menu up ${key} +4s exit 5 1`);
    expect(tv.tuner.signal).toBe(input[channel]);
    expect(Math.abs(tv.tuner.offsetHz)).toBeLessThan(40e3);
  });

  it.each([-1.5e6, 300e3])("follows a tuner that drifts by %i Hz", (hz) => {
    const { tv, press } = switchOn();
    tv.tuner.driftHz.set(hz);
    press("+0.5s");
    expect(Math.abs(tv.tuner.offsetHz)).toBeLessThan(40e3);
  });

  it("stands by with a black screen, no sound and the LED lit, until a programme is chosen", () => {
    const { tv, press, levels } = switchOn();
    const led = tv.chip.ports[2].pin(0);
    press("standby volume+");
    expect([new Set(tv.screen!.picture().pixels), levels()[0], led.level]).toEqual([new Set([rgb(0, 0, 0)]), 0, false]);
    expect([press("2"), levels()[0], led.level]).toEqual([["CH 02"], 32, true]);
  });
});
