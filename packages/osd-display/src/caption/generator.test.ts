import { describe, expect, it } from "vitest";
import { CC_MODE, LEFT, Rig, TOP, words, type Settings } from "../testing/rig.js";

/** Serial attributes of mode 0 and of mode 1 (Table 22). */
const [AT, AFTER] = [0x800, 0xc00];
const [UNDERLINE, OVERLINE, BOX] = [0x10, 0x20, 0x40];
const [FLASH, ITALIC, FRINGE] = [0x80, 0x100, 0x200];
const [WIDE, TALL, BANK, DURATION, END] = [0x10, 0x20, 0x80, 0x100, 0x200];
const [RED, GREEN] = [1, 2];

/** White characters: one with its left column of 13 dots, and one with a single dot in line 2 and column 2. */
const [BAR, DOT] = [0x780, 0x782];
const SPACE = 0x720;

function rigWith(row: number[], settings: Settings = {}) {
  const rig = new Rig({ ...CC_MODE, TXT20: 0x80, ...settings }).putWords(0, row);
  return rig.define(0x80, [0, ...Array(13).fill(0x800)]).define(0x82, [0, 0, 0, 0x200]);
}

describe("the display map", () => {
  it("shows the rows that are enabled, each in its own place", () => {
    const rig = rigWith(words("one")).putWords(1, words("two"), { enabled: false }).putWords(15, words("last"));
    expect(rig.display.text()).toEqual(["one", "last"]);
    expect([0, 13, 194, 195, 207, 208].map((line) => rig.look(0, line)).join("")).toBe("kbbkkb");
    expect(rig.display.cellAt(LEFT + 13, TOP + 200)).toMatchObject({ character: "a", row: 15, column: 1 });
  });

  it("uses the caption set of Fig. 37, or the basic set when that is not 0", () => {
    const rig = rigWith(words("\x10\x17\x1f*\\`{~D"));
    expect(rig.text()).toEqual(["®♪ûáéúçñD"]);
    expect(rig.set({ TXT18: 1 }).text()[0].at(-1)).toBe("Δ");
  });
});

describe("display modes (Table 23)", () => {
  // A dot of the screen, of an unboxed background, of a boxed background, and of the foreground.
  it.each([
    ["video", 0x40, "...."],
    ["full text", 0x41, "brgw"],
    ["mixed screen colour", 0x42, "bbgw"],
    ["mixed video", 0x43, "..gw"],
  ])("%s", (_, control, dots) => {
    const rig = rigWith([AT | RED, AT | BOX | GREEN, BAR], { control });
    expect(rig.look(-1, 0) + rig.lookAcross(0, 3)).toBe(dots);
    expect(rig.text().length).toBe(control === 0x40 ? 0 : 1);
  });

  it.each([
    [0x45, /g\.|\.g/],
    [0x46, /gb|bg/],
    [0x47, /g\.|\.g/],
  ])("mesh backgrounds with MSH (%i)", (control, dots) => {
    const rig = rigWith([AT | BOX | GREEN], { control });
    expect(rig.look(0, 0, 2)).toMatch(dots);
    expect(rig.lookDown(0, 0, 2)).toMatch(dots);
  });
});

describe("attributes", () => {
  it("of mode 0 are set at, and of mode 1 set after except in the first position", () => {
    expect(rigWith([AFTER | RED, SPACE, AFTER | GREEN, SPACE, AT | RED]).lookAcross(0, 6)).toBe("rrrgrb");
  });

  it("take the foreground from each character, in the bank that mode 1 chose", () => {
    const rig = rigWith([0x180, AFTER | BANK, 0x180, AT, 0x280, AFTER, 0x180]).store(0x8712, [0xff0, 0x0ff]);
    expect(rig.lookAcross(0, 7)).toBe("rkykckr");
  });

  it("underline and overline spaces too, and in caption style never underline an attribute", () => {
    const rig = rigWith([SPACE, AT | UNDERLINE, SPACE, AFTER | OVERLINE, SPACE]);
    expect([rig.lookAcross(0, 5), rig.lookAcross(11, 5), rig.lookAcross(12, 5)]).toEqual(["kkkkw", "kkkkk", "kwwwk"]);
    expect(rig.set({ configuration: 0xa0 }).lookAcross(12, 5)).toBe("kkwkk");
  });

  it("slant italics by a dot every two lines, into the next cell, and never overline them", () => {
    const rig = rigWith([AT | ITALIC | OVERLINE, BAR, 0x784, SPACE]).define(0x84, [0, 0x001]);
    const indents = Array.from({ length: 13 }, (_, line) => rig.look(12, line, 12).indexOf("w"));
    expect(indents).toEqual([6, 5, 5, 4, 4, 3, 3, 2, 2, 1, 1, 0, 0]);
    expect(rig.look(36, 0, 8)).toBe("kkkkkwkk");
  });

  it("flash with FLR, fringe and all", () => {
    const rig = rigWith([BAR, AT | FLASH | FRINGE, BAR], { fringing: 0x14 });
    expect(rig.look(0, 0) + rig.look(24, 0, 2)).toBe("wwr");
    expect(rig.set({ status: 0x10 }).look(0, 0) + rig.look(24, 0, 2)).toBe("wkk");
  });

  it.each([
    ["north", 0x18, "krk kwk kkk"],
    ["east", 0x14, "kkk kwr kkk"],
    ["south", 0x12, "kkk kwk krk"],
    ["west", 0x11, "kkk rwk kkk"],
    ["nowhere", 0x10, "kkk kwk kkk"],
    ["all round", 0x2f, "ggg gwg ggg"],
  ])("fringe %s", (_, fringing, dots) => {
    const rig = rigWith([AT | FRINGE, DOT], { fringing });
    expect([1, 2, 3].map((line) => rig.look(13, line, 3)).join(" ")).toBe(dots);
  });

  it("take a fringe from the lines above and below a glyph of 13, which are not displayed", () => {
    const rig = rigWith([AT | FRINGE, 0x784], { fringing: 0x1a }).define(0x84, [0x800, ...Array(13).fill(0), 0x800]);
    expect(rig.lookDown(12, 0, 14)).toBe("rkkkkkkkkkkkrb");
  });

  it("enlarge a whole row from its first position, and move later rows down", () => {
    const rig = rigWith([AFTER | WIDE | TALL, DOT, ...words("A")]).putWords(1, [AT | RED]);
    expect([rig.look(27, 4, 4), rig.lookDown(28, 3, 4), rig.lookDown(0, 25, 2)]).toEqual(["kwwk", "kwwk", "kr"]);
    expect(rig.text()).toEqual([" \uf082A", ""]);
  });

  it("end a row, or carry its background and underline to the end of the text area", () => {
    expect(rigWith([AT | RED, SPACE, AFTER | END | GREEN, SPACE]).lookAcross(0, 4)).toBe("rrbb");
    const rig = rigWith([SPACE, AFTER | END | DURATION | UNDERLINE | GREEN, SPACE, BAR], { end: 21 });
    expect([rig.lookAcross(0, 6), rig.lookAcross(12, 6)]).toEqual(["kkgggb", "kkwwwb"]);
  });

  it("stop at Text Area End, and after 48 characters", () => {
    const rig = rigWith(words("x".repeat(49)), { end: 20 });
    expect(rig.text()).toEqual(["xxxx"]);
    expect(rig.set({ start: 10, end: 63 }).text()[0].length).toBe(48);
  });
});

describe("special characters", () => {
  it.each([CC_MODE.TXT21, 0x50])("have four colours from two planes, and no fringe or underline (%i)", (TXT21) => {
    const rig = rigWith([0x184], { TXT21, TXT20: 0xc0, TXT4: 1, fringing: 0x2f });
    rig.define(0x84, [0, 0x500]).define(0x85, [0, 0x300]);
    if (TXT21 & 1) rig.putWords(0, [AT | FRINGE | UNDERLINE, 0x184]);
    else rig.put(0, "\x01\x84");
    expect([rig.look(12, 0, 5), rig.look(12, 1, 5), rig.look(13, 12, 5)]).toEqual(["krcwk", "kkkkk", "kkkkk"]);
  });

  it("come from the ROM until DRCS ENABLE is set", () => {
    const rig = rigWith([0x79f], { TXT20: 0 }).define(0x9f, [0, 0xa00]);
    expect([rig.text()[0], rig.look(0, 0, 3)]).toEqual(["⏹", "kkk"]);
    expect(rig.set({ TXT20: 0x80 }).look(0, 0, 3)).toBe("wkw");
  });

  it("are reversed by the cursor", () => {
    const rig = rigWith([AT | RED, BAR], { TXT7: 0x40 });
    rig.cursor.column = 1;
    expect(rig.look(11, 0, 3)).toBe("rrw");
  });
});

describe("soft scroll", () => {
  /** Entries 3 to 5 are red, green and yellow, and pass through rows 1 and 2. */
  function scrolling(size = 0) {
    const rig = rigWith(words("top"), { scrollArea: 0x11, scrollRange: 0x53, status: 0x24 });
    for (const n of [1, 2, 3]) rig.putWords(2 + n, [AFTER | size | n, ...words(String(n))], { enabled: false });
    return rig;
  }

  it("takes new values at the next field sync", () => {
    const rig = scrolling();
    expect(rig.text()).toEqual(["top"]);
    expect(rig.runFields().text()).toEqual(["top", " 2", " 3"]);
    expect(rig.set({ status: 0x04 }).text().length).toBe(3);
    expect(rig.runFields().text()).toEqual(["top"]);
  });

  it("moves up by SCL lines, and wraps from the stop row to the start row", () => {
    const rig = scrolling().set({ topLine: 10 }).runFields();
    expect(rig.lookDown(0, 12, 28)).toBe(`k${"g".repeat(3)}${"y".repeat(13)}${"r".repeat(10)}b`);
    expect(rig.text()).toEqual(["top", " 2", " 3", " 1"]);
  });

  it("moves rows of double height by two lines a step", () => {
    const rig = scrolling(TALL).set({ topLine: 12 }).runFields();
    expect(rig.lookDown(0, 13, 53)).toBe(`gg${"y".repeat(26)}${"r".repeat(24)}b`);
  });
});
