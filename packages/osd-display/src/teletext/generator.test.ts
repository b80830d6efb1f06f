import { LINES_525 } from "@tv/video";
import { describe, expect, it } from "vitest";
import { LEFT, Rig, TOP, TV_MODE } from "../testing/rig.js";

/** Full mosaic blocks on blue: red outside a box in column 3, and inside one in column 6. */
const BOXED = "\x14\x1d\x11\x7f\x0b\x0b\x7f\x0a\x0a";
/** A redefinable character with one dot, in line 2 and column 2. */
const DOT = [0, 0, 0x200];
/** Row 25 with these values in columns 5, 6 and 7 (Table 15). */
const control = (rig: Rig, nibbles: string) => rig.put(25, nibbles, { column: 5 });

describe("TXT5 and TXT6", () => {
  // Each expectation is a background dot and a foreground dot, then a dot outside the text area (Table 24).
  it.each([
    ["a black screen", 0x00, "kkk"],
    ["text on black", 0x08, "krk"],
    ["text", 0x88, "brk"],
    ["video", 0x82, "..."],
    ["mixed text and video", 0x0a, ".r."],
    ["text with video around it", 0x8a, "br."],
    ["mixed text at reduced contrast", 0x2a, ":r:"],
  ])("give %s, outside boxes and inside them", (_, outside, dots) => {
    const rig = new Rig({ TXT5: outside | 0x01, TXT7: 0x02 }).put(1, BOXED);
    expect(rig.look(24, 10) + rig.look(36, 10) + rig.look(-20, 10)).toBe(dots);
    expect(rig.look(72, 10)).toBe(".");
    rig.set({ TXT5: (outside >> 1) | 0x02 });
    expect(rig.look(60, 10) + rig.look(72, 10) + rig.look(36, 10)).toBe(dots.slice(0, 2) + ".");
  });

  it.each([
    ["newsflash", "\x04"],
    ["subtitle", "\x08"],
  ])("switch to TXT6 as soon as a %s page arrives", (_, nibble) => {
    const rig = new Rig({ TXT6: 0x57, TXT7: 0x02 }).put(1, "out\x0b\x0bin\x0a\x0aout");
    expect([rig.text()[1], rig.look(0, 0), rig.look(-20, -10)]).toEqual(["out  in  out", "k", "k"]);
    control(rig, nibble);
    expect([rig.text()[1], rig.look(0, 0), rig.look(-20, -10)]).toEqual(["     in", ".", "."]);
  });

  it("show only video after a reset", () => {
    const rig = new Rig().put(1, "TEXT");
    rig.circuit.reset();
    expect([rig.read("TXT5"), rig.read("TXT6")]).toEqual([3, 3]);
    expect(rig.display.drawLine(TOP + 12, 0, new Uint32Array(768))).toBe(false);
    expect(rig.display.text()).toEqual(Array(25).fill(" ".repeat(40)));
  });
});

describe("boxes", () => {
  it.each([
    [0x01, 0],
    [0x02, 1],
    [0x04, 24],
  ])("are enabled by TXT7 = %i in row %i alone", (TXT7, row) => {
    const rig = new Rig({ TXT5: 0x46, TXT7 });
    for (const each of [0, 1, 24]) rig.put(each, "\x0b\x0bX");
    expect(rig.text().flatMap((text, index) => (text ? [index] : []))).toEqual([row]);
  });

  it("of OSD start after one size code and end at the next", () => {
    const rig = new Rig(TV_MODE).put(0, "no\xbc\xb4AB\xbcno");
    expect([rig.lookAcross(0, 9), rig.text()[0]]).toEqual(["...bbb...", "    AB"]);
  });

  it("of OSD run to the end of the row, and take in the lower half of double height", () => {
    const rig = new Rig(TV_MODE).put(3, "\xbdA");
    expect(rig.look(479, 49, 2) + rig.look(479, 50)).toBe("k..");
  });

  it("of OSD need TV mode in both TXT5 and TXT6", () => {
    expect(new Rig({ TXT5: 0x03, TXT6: 0x46 }).put(0, "\xbcA").text()[0]).toBe("");
  });

  it("of OSD reset flash, conceal, separation, twist and hold", () => {
    const rig = new Rig({ ...TV_MODE, TXT19: 0x81 }).put(1, "\x17\x08\x18\x1a\x1b\x1e\x7f\xbcD\x7f\x09");
    const cells = [8, 9, 10].map((column) => rig.display.cellAt(LEFT + 12 * column, TOP + 10));
    expect(cells).toMatchObject([
      { character: "D", flash: false, conceal: false, box: "osd", row: 1, column: 8 },
      { character: "█", separated: false },
      { character: " " },
    ]);
  });

  it("of OSD stay open through the second code of quadruple width", () => {
    expect(new Rig({ ...TV_MODE, TXT4: 0x40 }).put(1, "\xbe\xbeA...\xbcB").text()[1]).toBe("  AAAA");
  });

  it("of OSD leave the contrast around them to COR OUT", () => {
    expect(new Rig({ TXT5: 0x23, TXT6: 0x03 }).put(0, "\xbc ").lookAcross(0, 2)).toBe(":k");
  });
});

describe("TXT4", () => {
  it.each([
    ["B MESH meshes black", 0x08, /^(k\.|\.k)bb$/],
    ["C MESH meshes colours", 0x04, /^kk(b\.|\.b)$/],
    ["TRANS shows video for black", 0x02, /^\.\.bb$/],
  ])("%s backgrounds", (_, TXT4, dots) => {
    expect(new Rig({ TXT4 }).put(0, "\x04\x1d").look(10, 0, 4)).toMatch(dots);
  });

  it("moves the mesh by a dot from line to line", () => {
    expect(new Rig({ TXT4: 0x08 }).lookDown(0, 0, 4)).toMatch(/k\.k\.|\.k\.k/);
  });

  it("QUAD WIDTH makes two wide codes in a row quadruple", () => {
    const rig = new Rig({ TXT20: 0x80 }).define(0x80, [0x401]).put(0, "\x0e\x0e\x80");
    expect(rig.look(24, 0, 26)).toBe("kkww" + "k".repeat(18) + "wwkk");
    expect(rig.set({ TXT4: 0x40 }).look(24, 0, 49)).toBe("kkkkwwww" + "k".repeat(36) + "wwwwk");
  });

  it("DISABLE DOUBLE HEIGHT keeps the row below, except under an OSD code", () => {
    const rig = new Rig({ TXT4: 0x10 }).put(1, "\x0dA").put(2, "B").put(3, "\xbdC").put(4, "D");
    expect(rig.text().slice(1, 5)).toEqual([" A", "B", " C", " C"]);
  });

  it("SHADOW is black and south-east unless Fringing Control says otherwise, and spares mosaics", () => {
    const rig = new Rig({ TXT5: 0x0f, TXT4: 0x01, TXT20: 0x80 }).define(0x80, DOT).put(0, "\x80\x17\x7f");
    const around = () => [1, 2, 3].map((line) => rig.look(1, line, 3));
    expect(around()).toEqual(["...", ".wk", ".kk"]);
    expect(rig.look(35, 3, 2)).toBe("w.");
    rig.set({ fringing: 0x18 });
    expect(around()).toEqual([".r.", ".w.", "..."]);
    rig.set({ TXT4: 0 });
    expect(around()).toEqual(["...", ".w.", "..."]);
  });

  it("OSD BANK gives graphics mode other shapes", () => {
    const rig = new Rig().put(0, "\x80\x17\x80");
    expect([rig.text()[0], rig.set({ TXT4: 0x80 }).text()[0]]).toEqual(["⟦ ⟦", "⟦ ─"]);
  });

  it("EAST/WEST changes the upper letters", () => {
    const rig = new Rig().put(0, "\xe0");
    expect([rig.text()[0], rig.set({ TXT4: 0x20 }).text()[0]]).toEqual(["è", "ă"]);
  });
});

describe("rows", () => {
  const numbered = (settings = {}) => {
    const rig = new Rig(settings);
    for (let row = 0; row < 25; row++) rig.put(row, String(row));
    return rig;
  };

  it("put row 24 first with STATUS ROW TOP", () => {
    expect(numbered({ TXT7: 0x80 }).text().join()).toMatch(/^24,0,1,.*,22,23$/);
  });

  it("are only row 24 with DISPLAY STATUS ROW ONLY", () => {
    const rig = numbered({ TXT0: 0x08, TXT5: 0xcf });
    expect([rig.text().join(""), rig.lookDown(100, 239, 2)]).toEqual(["24", ".k"]);
  });

  it("are expanded by halves, with the status row at its own size", () => {
    expect(numbered({ TXT7: 0x08 }).text().join()).toMatch(/^0,0,1,1,.*,11,11,24$/);
    expect(numbered({ TXT7: 0x98 }).text().join()).toMatch(/^24,12,12,.*,23,23$/);
  });

  it("have quadruple height where double height is expanded", () => {
    const rig = new Rig({ TXT7: 0x08, TXT20: 0x80 }).define(0x80, [0, 0, 0, 0, 0x800, 0x800]).put(0, "\x0d\x80");
    expect(rig.lookDown(12, 15, 10)).toBe("kwwwwwwwwk");
  });

  it("pair off from the top when several in a row have double height", () => {
    const rig = new Rig().put(1, "\x0dA").put(2, "\x0dB").put(3, "\x0dC").put(4, "D").put(5, "E");
    expect(rig.text().slice(1, 6)).toEqual([" A", " A", " C", " C", "E"]);
  });

  it("come from the block in TXT14, and row 24 from the extension block with DISPLAY X24", () => {
    const rig = new Rig({ TXT14: 3 }).put(24, "page", { block: 3 }).put(8, "prompts", { block: 9 });
    expect([rig.display.displayedBlock, rig.text()[24]]).toEqual([3, "page"]);
    expect(rig.set({ TXT0: 0x40 }).text()[24]).toBe("prompts");
    expect(rig.set({ TXT14: 12 }).text().join("")).toBe("");
  });

  it("obey suppress header and inhibit display, which leave OSD boxes alone", () => {
    const rig = new Rig().put(0, "\xbchead").put(1, "body");
    expect(control(rig, "\0\x01").text().slice(0, 2)).toEqual(["", "body"]);
    expect(control(rig, "\0\x08").text().slice(0, 2)).toEqual([" head", ""]);
    expect(control(rig, "\0\x09").set(TV_MODE).text()[0]).toBe(" head");
  });

  it.each([
    [{}, undefined, 10],
    [{ TXT21: 0x40 }, undefined, 13],
    [{ TXT21: 0x80 }, undefined, 16],
    [{ TXT17: 0x08 }, undefined, 9],
    [{}, LINES_525, 9],
    [{ TXT17: 0x10 }, LINES_525, 10],
    [{ TXT17: 0x18 }, LINES_525, 10],
    [{ TXT21: 0x40 }, LINES_525, 13],
  ])("with %o have the lines of Table 5", (settings, standard, lines) => {
    expect(new Rig(settings, { standard }).put(0, "\xb1").lookDown(0, 0, 17).indexOf("k")).toBe(lines);
  });

  it("pad a smaller matrix and cut a larger one", () => {
    const rig = new Rig({ TXT20: 0x80 }).define(0x80, Array(16).fill(0xfff)).put(0, "\x80");
    const height = (TXT21: number) => rig.set({ TXT21 }).lookDown(0, 0, 17).indexOf("k");
    expect([0x80, 0x90, 0xa0, 0x60, 0x20].map(height)).toEqual([10, 13, 16, 13, 10]);
  });
});

describe("characters", () => {
  it("are concealed until REVEAL, and flash with FLR, in both halves of double height", () => {
    const rig = new Rig().put(1, "\x0d\x17\x08\x7f\x09\x18\x7f");
    const halves = () => [15, 25].map((line) => rig.look(36, line) + rig.look(72, line));
    expect([halves(), rig.text()[2]]).toEqual([["wk", "wk"], "   █"]);
    rig.set({ TXT7: 0x20, status: 0x10 });
    expect([halves(), rig.text()[2]]).toEqual([["kw", "kw"], "   █  █"]);
  });

  it("swap their colours under the cursor, which can move between two lines", () => {
    const rig = new Rig({ TXT20: 0x80 }).define(0x80, [0x800]).put(2, "\x02\x80");
    Object.assign(rig.cursor, { row: 2, column: 1 });
    expect(rig.look(11, 20, 3)).toBe("kgk");
    expect(rig.set({ TXT7: 0x40 }).look(11, 20, 3)).toBe("kkg");
    rig.cursor.column = 0;
    expect(rig.look(11, 20, 3)).toBe("wgk");
  });

  it("follow the page's language, NOT, and OSD LAN when it is enabled (Table 29)", () => {
    const rig = control(new Rig({ TXT20: 0x04 }), "\0\0\x08").put(0, "@");
    expect(rig.text()[0]).toBe("§");
    expect(rig.set({ TXT20: 0x0c }).text()[0]).toBe("à");
    expect(rig.set({ TXT20: 0x08, TXT18: 0x10 }).text()[0]).toBe("ą");
  });

  it("come from the basic set, and from the twist set between twist codes while TEN is set", () => {
    const rig = new Rig({ TXT18: 0x41, TXT19: 0x42 }).put(0, "D\x1bD&\x1bD");
    expect(rig.display.selection).toEqual({ basicSet: 1, nationalTable: 4, east: false });
    expect(rig.text()[0]).toBe("Δ Δ& Δ");
    expect(rig.set({ TXT19: 0xc2 }).text()[0]).toBe("Δ Ды Δ");
    expect(rig.set({ TXT19: 0xd2 }).text()[0]).toBe("Δ Дї Δ");
  });

  it("give way to the screen colour where there would be video or black", () => {
    const rig = new Rig({ TXT5: 0xcf, TXT17: 0x02 }).put(0, "\x04\x1d");
    expect(rig.look(-1, 0, 2) + rig.look(12, 0)).toBe("ggb");
  });

  it("fill thirds of 3, 4 and 3 lines as mosaics, with gaps when separated", () => {
    const rig = new Rig().put(0, "\x17\x31\x1a\x7f");
    expect([rig.lookDown(12, 0, 10), rig.look(12, 0, 12)]).toEqual(["wwwkkkkwww", "wwwwwwkkkkkk"]);
    expect([rig.lookDown(38, 0, 10), rig.look(36, 0, 12)]).toEqual(["wwkwwwkwwk", "kwwwwkkwwwwk"]);
  });
});

it("DISPLAY BANK shows the upper bank of a 20-page memory, with row 24 from that bank's block 9 (18.1.6.4)", () => {
  const rig = new Rig({ TXT0: 0x40 }, { memory: new Uint8Array(0x5000).fill(0x20) });
  rig.put(1, "Lower", { block: 1 }).put(1, "Upper", { block: 11 });
  rig.put(4, "Lower links", { block: 9 }).put(4, "Upper links", { block: 19 });
  const shown = (TXT14: number) => [rig.set({ TXT14 }).display.displayedBlock, rig.text()[1], rig.text()[24]];
  expect([0x01, 0x11, 0x0b].map(shown)).toEqual([
    [1, "Lower", "Lower links"],
    [11, "Upper", "Upper links"],
    [-1, "", ""],
  ]);
});
