import { afterEach, expect, test, vi } from "vitest";
import { demoSettings } from "./storage.js";

const KEY = "tv-workbench:demo";

function storageWith(text?: string) {
  const items = new Map(text === undefined ? [] : [[KEY, text]]);
  vi.stubGlobal("localStorage", { getItem: (key: string) => items.get(key) ?? null, setItem: items.set.bind(items) });
  return items;
}

afterEach(() => vi.unstubAllGlobals());

test("settings are stored with their version, and read again", () => {
  const items = storageWith();
  demoSettings("demo").change({ part: "SAA5530", eeprom: "00FF" });
  expect(items.get(KEY)).toBe('{"version":1,"part":"SAA5530","eeprom":"00FF"}');
  expect(demoSettings("demo").value).toEqual({ part: "SAA5530", eeprom: "00FF" });
});

test("two tabs each store only what they changed", () => {
  storageWith('{"version":1,"speed":1,"eeprom":"101010"}');
  const [first, second] = [demoSettings("demo"), demoSettings("demo")];
  first.change({ speed: 1, eeprom: "111010" });
  second.change({ speed: 2, eeprom: "101010" });
  expect(demoSettings("demo").value).toEqual({ speed: 2, eeprom: "111010" });
  second.change({ eeprom: "101012" });
  first.change({ speed: 1, eeprom: "131010" });
  expect(demoSettings("demo").value).toEqual({ speed: 2, eeprom: "131012" });
});

test.each(["{", "null", "[]", '{"part":"SAA5530"}'])("the damaged record %s counts as none", (text) => {
  storageWith(text);
  expect(demoSettings("demo").value).toEqual({});
});

test("one damaged value does not spoil the others", () => {
  storageWith('{"version":1,"part":"SAA5530","speed":-1,"eeprom":"0G","reception":{"noise":"x"}}');
  expect(demoSettings("demo").value).toEqual({ part: "SAA5530" });
});

test("a later release's record is neither read nor overwritten", () => {
  const items = storageWith('{"version":2,"speed":2}');
  const stored = demoSettings("demo");
  stored.change({ part: "SAA5530" });
  expect([stored.value, items.get(KEY)]).toEqual([{ part: "SAA5530" }, '{"version":2,"speed":2}']);
});

test("without storage, settings last as long as the page", () => {
  vi.stubGlobal("localStorage", undefined);
  const stored = demoSettings("demo");
  stored.change({ speed: 2 });
  expect(stored.value).toEqual({ speed: 2 });
});
