/** Each bit of the wider fields in Tables 5 and 34, one at a time. */
import { rgb } from "@tv/video";
import { describe, expect, it } from "vitest";
import { CC_MODE, LEFT, Rig, TOP, TV_MODE, words } from "../testing/rig.js";

const bitsOf = (count: number) => Array.from({ length: count }, (_, bit) => 1 << bit);

describe.each(bitsOf(4))("a field of four bits with the value %i", (value) => {
  const ORANGE = 0xf80;
  const orange = rgb(0xff, 0x88, 0);
  /** The display map's 16 entries show the letters from a on. */
  function lettered(settings: ConstructorParameters<typeof Rig>[0]) {
    const rig = new Rig({ ...CC_MODE, status: 0x20, scrollRange: 0xf0, ...settings });
    for (let entry = 0; entry < 16; entry++) rig.putWords(entry, words(String.fromCharCode(0x61 + entry)));
    return rig.runFields().text().join("");
  }
  const LETTERS = "abcdefghijklmnop";

  it("chooses the screen colour in SRC", () => {
    const rig = new Rig({ ...CC_MODE, control: (value << 4) | 1 }).store(0x8700 + 2 * value, [ORANGE]);
    expect(rig.dots(TOP - 1)[LEFT]).toBe(orange);
  });

  it("chooses the block in PAGE", () => {
    expect(new Rig({ TXT14: value }).put(1, "Here", { block: value }).text()[1]).toBe("Here");
  });

  it("chooses the fringe colour in FRC", () => {
    const rig = new Rig({ TXT4: 1, TXT5: 0x0f, fringing: (value << 4) | 0xf }).store(0x8700 + 2 * value, [ORANGE]);
    expect([
      rig.dots(TOP + 4).includes(orange),
      rig
        .put(0, "H")
        .dots(TOP + 4)
        .includes(orange),
    ]).toEqual([false, true]);
  });

  it("places the scroll area in SSP, and fills it from the row in SCR", () => {
    expect(lettered({ scrollArea: value })).toBe(LETTERS.replace(LETTERS[value], "a"));
    expect(lettered({ status: 0x20 | value })).toBe(LETTERS.replace("a", LETTERS[value]));
  });

  it("sizes the scroll area in SSH", () => {
    expect(lettered({ scrollArea: value << 4, scrollRange: 0 })).toBe("a".repeat(value + 1) + LETTERS.slice(value + 1));
  });

  it("ends the rows that scroll in SPS, and starts them again in STS", () => {
    expect(lettered({ scrollArea: 0xf0, scrollRange: value << 4 })).toBe("".padEnd(16, LETTERS.slice(0, value + 1)));
    expect(lettered({ scrollArea: 0x10, scrollRange: value })).toBe(LETTERS.replace("b", LETTERS[value]));
  });
});

it.each(bitsOf(7))("HSYNC Delay %i moves the text by as many characters, and VSYNC Delay by as many steps", (value) => {
  const across = new Rig({ start: 0, hsyncDelay: value }).display;
  const [dot, line] = [(12 * value) % 768, TOP + (value >> 6)];
  expect([across.cellAt(dot - 1, line), across.cellAt(dot, line)?.column]).toEqual([undefined, 0]);
  const down = new Rig({ vsyncDelay: value }, { vsyncDelayStep: 768 }).display;
  expect([down.cellAt(LEFT, TOP + value - 1), down.cellAt(LEFT, TOP + value)?.row]).toEqual([undefined, 0]);
});

it.each(bitsOf(8))("bit %i of TXT6 does on a subtitle page what it does in TXT5 on any other", (bit) => {
  const line = (settings: ConstructorParameters<typeof Rig>[0], control: string) =>
    new Rig({ TXT7: 7, ...settings }).put(0, "\x01\x1d\x07H\x0b\x0bH").put(25, control, { column: 5 }).look(0, 4, 96);
  const base = bit & 0xc0 ? 0xcf : 0x3f;
  expect(line({ TXT6: base ^ bit }, "\x08")).toBe(line({ TXT5: base ^ bit }, "\0"));
  expect(line({ TXT6: base ^ bit }, "\x08")).not.toBe(line({ TXT6: base }, "\x08"));
});

it.each([
  [1, "§"],
  [2, "É"],
  [4, "à"],
])("TC = %i gives the twist set that language (Table 29)", (language, letter) => {
  expect(new Rig({ TXT19: 0x80 | (language << 4) }).put(0, "@\x1b@").text()[0]).toBe(`@ ${letter}`);
});

it.each([
  [1, "Α"],
  [2, "А"],
])("TS = %i gives the twist set Greek or Cyrillic letters (Table 28)", (set, letter) => {
  expect(new Rig({ TXT19: 0x80 | set }).put(0, "A\x1bA").text()[0]).toBe(`A ${letter}`);
});

it("NOT = 1110 gives language 2 the Estonian letters (Table 29)", () => {
  expect(new Rig({ TXT18: 0xe0, TXT20: 0x0a }).put(0, "$@").text()[0]).toBe("õŠ");
});

it("an OSD size code gives row 23 double height, but not row 24", () => {
  expect(new Rig(TV_MODE).put(23, "\xbdA").text().slice(23)).toEqual([" A", " A"]);
  expect(new Rig(TV_MODE).put(24, "\xbdA").display.cells()[24][1].height).toBe(1);
});
