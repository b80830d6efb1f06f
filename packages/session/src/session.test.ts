import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { mergeEeprom, openSet, runSet } from "./index.js";

/** MOV 30H,#5AH; SJMP $ */
const HEX = ":0500000075305A80FE7E\n:00000001FF\n";
const PAGE = "PN,10000\nPS,8000\nOL,3,A page of my own\n";
const filesOf = (files: object) => Object.entries(files).map(([name, bytes]) => ({ name, bytes }));
const open = (files: object, part = "saa5565") => openSet({ part, files: filesOf(files) });
const namesIn = (files) => files?.map(({ name }) => name);

test("a part and a page are enough to show it, and a snapshot goes on from there", async () => {
  const set = await open({ "any name": PAGE });
  set.tv.press("text");
  expect(await runSet(set, { seconds: 1.5 })).toMatchObject({ stop: "time", notices: [] });
  const later = await open({ saved: await set.snapshot() });
  expect(later.tv.screenText().join()).toContain("A page of my own");
  expect(later.notices).toEqual([
    { kind: "note", message: expect.stringMatching(/^saved: it was saved with a signal/) },
  ]);
});

test("a run that ends on an empty channel says where the signal is", async () => {
  const set = await open({ "a.tti": PAGE });
  set.tv.press("3");
  expect((await runSet(set, { seconds: 1.2 })).notices[0].message).toMatch(/no signal; a.tti is on channel 1$/);
});

test.each([
  ["83C055", { "a.tti": PAGE }, "a.tti holds teletext, which the 83C055 cannot decode"],
  [
    "83C055",
    { "a.srt": "1\n00:00:01,000 --> 00:00:02,000\nx" },
    "a.srt holds captions, which the 83C055 cannot decode",
  ],
  ["SAA5565", { "a.tti": PAGE.replace("100", "1AF") }, "a.tti has no page that a set can ask for"],
])("the %s warns of a signal that it cannot show", async (part, files, message) => {
  expect((await open(files, part)).notices).toEqual([{ kind: "warning", message }]);
});

describe("a build folder", () => {
  const openFolder = (files: object) => openSet({ part: "80c52", files: [{ name: "build", files: filesOf(files) }] });

  test("gives one form of its program, with its symbols and sources and none of its other files", async () => {
    const others = {
      "a.adb": "M:a\n",
      "a.rel": "XH3\n",
      "a.lst": "; listing\n  5 .module a\n",
      Makefile: "all:\n",
      "test.tti": PAGE,
    };
    const { contents } = await openFolder({ "a.hex": HEX, "a.ihx": HEX, "a.cdb": "M:a\n", "a.c": "", ...others });
    const { firmware, symbols, sources, channels } = contents;
    expect([firmware, symbols, sources, channels].map(namesIn)).toEqual([["a.ihx"], ["a.cdb"], ["a.c"], undefined]);
  });

  test("is refused if it holds two programs, and names only the file at fault", async () => {
    await expect(openFolder({ "a.ihx": HEX, "b.ihx": HEX })).rejects.toThrow(/^build: .* programs \(a.ihx, b.ihx\)/);
    await expect(openFolder({ "a.ihx": ":05", "a.c": "" })).rejects.toThrow(/^a.ihx: line 1/);
  });
});

test("two sets that change different bytes of one EEPROM both keep their changes, in either order", () => {
  const byte = fc.nat(255);
  const cell = fc.record({ was: byte, now: byte, by: fc.constantFrom("a", "b", "neither") });
  const property = fc.property(fc.array(cell, { minLength: 1 }), (cells) => {
    const after = (...sets: string[]) => Uint8Array.from(cells, ({ was, now, by }) => (sets.includes(by) ? now : was));
    for (const [first, second] of ["ab", "ba"]) {
      expect(mergeEeprom(after(), after(second), mergeEeprom(after(), after(first), after()))).toEqual(after("a", "b"));
    }
  });
  fc.assert(property);
});
