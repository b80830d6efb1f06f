import { rgb } from "@tv/video";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readMtv83c055Rom, writeMtv83c055Rom } from "../index.js";
import * as rigs from "../testing/mtv-rig.js";
import { expectArea } from "../testing/reference.js";

const { BSPACE, DOT, EDGE, END, LEFT, NEW_LINE, SOLID, SPACE, SPLIT, TOP, mtvRig, spell } = rigs;
const { OSAD, OSAT, OSCON, OSDT, OSMOD, OSORG } = rigs;
const solid = (colour = 7) => [SOLID, colour] as const;
const filledSpace = [SPACE, 0x10] as const;

describe("display RAM", () => {
  it("counts OSAD up after each write to OSDT, from 127 round to 0", () => {
    const rig = mtvRig([]);
    rig.load([END, solid(3), END], 127);
    expect(rig.circuit.sfr.read(OSAD)).toBe(2);
    expect(rig.line(0, 15)).toBe("33333333333333.");
  });

  it("keeps OSAT for the characters that follow", () => {
    const rig = mtvRig([END, END, END]);
    rig.load([solid(5)]);
    rig.write(OSDT, SOLID);
    rig.write(OSAT, 1);
    expect(rig.line(0, 29)).toBe(`${"5".repeat(28)}.`);
  });

  it("goes round again when no New Line ends the display", () => {
    const rig = mtvRig([solid(), ...Array<rigs.Location>(126).fill([SPACE, 0]), [NEW_LINE, 0]]);
    expect(rig.height()).toBe(230);
  });

  it("keeps its contents through a reset, which selects mode 0", () => {
    const rig = mtvRig([solid(), END]);
    rig.circuit.reset();
    expect(rig.display.text()).toEqual([]);
    rig.write(OSMOD, 0x20);
    expect(rig.display.text()).toEqual(["\uf000"]);
  });

  it("reads as text and as cells", () => {
    const rig = mtvRig([...spell("CH 7", 2), [NEW_LINE, 2], ...spell("OK", 3), END], { rom: undefined });
    expect(rig.display.text()).toEqual(["CH 7", "OK"]);
    expect(rig.display.cellAt(LEFT + 28, TOP + 53)).toMatchObject({ character: "K", foreground: 3, row: 1, column: 1 });
    expect([rig.display.cellAt(LEFT + 56, TOP + 53), rig.display.cellAt(LEFT, TOP + 54)]).toEqual([
      undefined,
      undefined,
    ]);
  });
});

describe("OSAT (Tables 20 to 22)", () => {
  it.each([1, 2, 4])("puts the foreground colour %i on VID2 to VID0", (colour) => {
    expect(mtvRig([[DOT, colour], END]).line(2, 8)).toBe(`.....${colour}..`);
  });

  it.each([1, 2, 4])("takes the background colour %i from a BSpace, from its left edge on", (colour) => {
    const rig = mtvRig([[BSPACE, 0x10 | colour], [DOT, 0x17], END]);
    expect(rig.line(2, 29)).toBe(`${String(colour).repeat(19)}7${String(colour).repeat(8)}.`);
  });

  it("chooses background or video by each character's B, and a plain Space changes no colour", () => {
    const rig = mtvRig([[BSPACE, 4], [SPACE, 0x11], [SPACE, 1], filledSpace, END]);
    expect(rig.line(0, 56)).toBe([".", "4", ".", "4"].map((dot) => dot.repeat(14)).join(""));
  });

  it("changes B and the colour halfway through a SplitBSpace", () => {
    const rig = mtvRig([[SPLIT, 0x11], [SPLIT, 0x12], [SPLIT, 0x03], END]);
    expect(rig.line(0, 42)).toBe(".......1111111111111122222222222222.......");
  });

  it("shows no row after a New Line with E", () => {
    expect(mtvRig([solid(), [NEW_LINE, 0], solid(), END, solid(), END]).height()).toBe(36);
  });

  it.each([
    ["plain", 0, 18, 14],
    ["SR", 4, 4, 14],
    ["D", 2, 36, 28],
    ["SR and D", 6, 8, 28],
  ])("sizes the row after a New Line that is %s, and only that row", (_, attributes, lines, dots) => {
    const rig = mtvRig([[NEW_LINE, attributes], solid(1), [NEW_LINE, 0], solid(2), END]);
    expect([17, 18, 17 + lines, 18 + lines].map((down) => rig.line(down, 30).replaceAll(".", ""))).toEqual([
      "",
      "1".repeat(dots),
      "1".repeat(dots),
      "2".repeat(14),
    ]);
  });

  it("shadows only the row after a New Line with Sh, across the edges of its cells", () => {
    const rig = mtvRig([[SPACE, 0], [EDGE, 7], [NEW_LINE, 1], [SPACE, 0], [EDGE, 7], END]);
    rig.write(OSMOD, 0x27);
    expect([rig.line(5, 5, 12), rig.line(23, 5, 12)]).toEqual(["..7..", ".070."]);
  });
});

describe("the background colour register (Table 21, note 4)", () => {
  const afterBSpace = (mode: number) => {
    const rig = mtvRig([[BSPACE, 4], END]);
    rig.write(OSMOD, mode);
    rig.nextField();
    rig.load([filledSpace, END]);
    rig.write(OSMOD, 0x20);
    rig.nextField();
    return rig.line(0, 1);
  };

  it("outlives the field and its BSpace, in mode 1 too", () => expect(afterBSpace(0x10)).toBe("4"));
  it("takes nothing from a BSpace in mode 0", () => expect(afterBSpace(0)).toBe("0"));

  it.each([
    [TOP - 2, "0"],
    [TOP + 2, "4"],
  ])("takes a BSpace that is overwritten at line %i only if the beam has met it", (line, colour) => {
    const rig = mtvRig([[BSPACE, 4], END]);
    rig.circuit.clock.runTo(rig.raster.tickOf(line));
    rig.load([filledSpace]);
    rig.nextField();
    expect(rig.line(0, 1)).toBe(colour);
  });

  it("holds the colour most recently met, even on the scan line before (Table 22, note 2)", () => {
    const rig = mtvRig([[BSPACE, 1], [NEW_LINE, 0], filledSpace, [BSPACE, 2], END]);
    expect([rig.line(18, 1), rig.line(19, 1)]).toEqual(["1", "2"]);
  });
});

describe("OSCON (Table 24)", () => {
  const iv = (rig: ReturnType<typeof mtvRig>) => rig.circuit.sfr.read(OSCON) >> 7;

  it.each([
    [0x00, [1, 0]],
    [0x40, [0, 1]],
  ])("sets IV at the edge of VSYNC that Pv makes the leading one (OSCON = %i)", (value, expected) => {
    const rig = mtvRig([END]);
    rig.circuit.clock.runTo(rig.raster.tickOf(10));
    rig.write(OSCON, value);
    rig.nextField();
    const atStart = iv(rig);
    rig.write(OSCON, value);
    rig.circuit.clock.runTo(rig.raster.tickOf(5));
    expect([atStart, iv(rig)]).toEqual(expected);
  });

  it.each([
    ["VSYNC", 0x40],
    ["HSYNC", 0x10],
  ] as const)("shows text only while the polarity of %s matches the set's", (signal, value) => {
    const [high, low] = [[], [signal]].map((activeLow) => mtvRig([solid(), END], { activeLow }));
    expect([high.height(), low.height()]).toEqual([18, 0]);
    for (const rig of [high, low]) rig.write(OSCON, value);
    for (const rig of [high, low]) rig.nextField();
    expect([high.height(), low.height()]).toEqual([0, 18]);
    expect([high.rules(), low.rules()]).toEqual([["osd-sync-polarity"], []]);
  });

  it("counts lines from the end of the three lines of VSYNC with Lv", () => {
    const rig = mtvRig([solid(), END]);
    rig.write(OSCON, 0x20);
    expect([2, 3, 20, 21].map((down) => rig.line(down, 1)).join("")).toBe(".77.");
  });

  it("inverts VCTRL with Pc, and VID2 to VID0 with Po", () => {
    const rig = mtvRig([[DOT, 1], END]);
    rig.write(OSCON, 0x08);
    expect(rig.line(2, 3, 4)).toBe("0.0");
    rig.write(OSCON, 0x04);
    expect(rig.line(2, 3, 4)).toBe(".6.");
  });

  it("gives the usual picture in a set whose inputs are active low, with Pc and Po", () => {
    const rig = mtvRig([[DOT, 1], END], { activeLow: ["VCTRL", "VID"] });
    const dots = new Uint32Array(509);
    rig.write(OSCON, 0x0c);
    rig.display.drawLine(TOP + 2, 0, dots);
    expect([...dots.entries()].filter(([, dot]) => dot)).toEqual([[LEFT + 5, rgb(255, 0, 0)]]);
  });

  it("doubles heights with DH, but neither widths nor the start", () => {
    const rig = mtvRig([solid(), [NEW_LINE, 2], solid(), END]);
    rig.write(OSCON, 0x02);
    expect([rig.line(-1, 1), rig.line(0, 15), rig.height(), rig.height(14)]).toEqual([".", "77777777777777.", 108, 72]);
  });

  it("takes BF low for foreground dots only with BFe, and the set then dims the background", () => {
    const rig = mtvRig([[BSPACE, 0x14], [DOT, 0x14], END]);
    const look = () => {
      const dots = new Uint32Array(509);
      rig.display.drawLine(TOP + 2, 0, dots);
      return [LEFT + 18, LEFT + 19].map((dot) => [rig.display.outputs(TOP + 2)[dot] >> 4, (dots[dot] >> 16) & 0xff]);
    };
    expect(look().flat()).toEqual([1, 255, 1, 255]);
    rig.write(OSCON, 0x01);
    expect(look().flat()).toEqual([1, 153, 0, 255]);
  });
});

describe("OSMOD (Tables 26 to 28)", () => {
  it("drops the two rightmost dots of each character with Wc, and starts two dots sooner", () => {
    const rig = mtvRig([[DOT, 1], [DOT, 2], solid(), END]);
    rig.write(OSMOD, 0xa0);
    expect(rig.line(2, 37, -2)).toBe(".....1...........2......777777777777.");
  });

  it.each([
    [0, "...", "."],
    [1, "...", "."],
    [2, ".7.", "."],
    [3, "474", "4"],
  ])("shows what mode %i allows", (mode, text, margin) => {
    const rig = mtvRig([[BSPACE, 4], [DOT, 7], END]);
    rig.nextField();
    rig.write(OSMOD, mode << 4);
    expect([rig.line(2, 3, 18), rig.line(-3, 1, 300), rig.line(100, 1, -20)]).toEqual([text, margin, margin]);
    expect([rig.display.outputs(2)[200] & 15, rig.display.outputs(TOP)[37] & 15]).toEqual([0, 0]);
  });

  it.each([
    ["south-west", 0, "..0 .7. ..."],
    ["west", 1, "... .70 ..."],
    ["north-west", 2, "... .7. ..0"],
    ["north", 3, "... .7. .0."],
    ["north-east", 4, "... .7. 0.."],
    ["east", 5, "... 07. ..."],
    ["south-east", 6, "0.. .7. ..."],
    ["whole surround", 7, "000 070 000"],
  ])("casts a black shadow away from a light in the %s", (_, mode, expected) => {
    const rig = mtvRig([[NEW_LINE, 1], [DOT, 7], END]);
    rig.write(OSMOD, 0x20 | mode);
    expect([19, 20, 21].map((down) => rig.line(down, 3, 4)).join(" ")).toBe(expected);
  });

  it("reports a jump from mode 0 to an active mode, and a write to a test register", () => {
    const rig = mtvRig([END]);
    expect(rig.rules()).toEqual([]);
    rig.write(OSMOD, 0);
    rig.write(OSMOD, 0x30);
    rig.write(0xc3, 0);
    expect(rig.rules()).toEqual(["osd-mode-skipped", "test-register"]);
  });
});

describe("OSORG (Table 30)", () => {
  it.each([
    [0, 0x80, 17],
    [31, 0x00, 143],
  ])("with HStart = %i and Wc = %i starts %i dots after HSYNC, as note 2 has it", (start, narrow, dots) => {
    const rig = mtvRig([[SOLID, 7], END]);
    rig.write(OSMOD, narrow | 0x20);
    rig.write(OSORG, (start << 3) | 6);
    expect(rig.display.outputs(TOP).findIndex((pins) => pins & 8)).toBe(38 + dots);
  });

  it.each([0, 1, 2, 4, 8, 16, 31])("starts 4 x %i + 5 dots and a character after HSYNC, at any size", (start) => {
    const rig = mtvRig([solid(), [NEW_LINE, 2], solid(), END]);
    rig.write(OSORG, (start << 3) | 6);
    const first = [0, 18].map((down) => rig.display.outputs(TOP + down).findIndex((pins) => pins & 8));
    expect(first).toEqual(Array(2).fill(38 + 4 * start + 5 + 14));
  });

  it.each([
    [0, 3],
    [1, 7],
    [2, 11],
    [4, 19],
    [7, 31],
  ])("starts with VStart = %i after %i pulses of HSYNC", (start, pulses) => {
    const rig = mtvRig([solid(), END]);
    rig.write(OSORG, (9 << 3) | start);
    expect([...Array(60).keys()].find((line) => rig.display.outputs(line)[LEFT] & 8)).toBe(1 + pulses);
  });

  it("shows all 18 lines of the first row with VStart = 0", () => {
    const rig = mtvRig([[SOLID, 7], END]);
    rig.write(OSORG, 9 << 3);
    expect([...Array(60).keys()].filter((line) => rig.display.outputs(line)[LEFT] & 8)).toHaveLength(18);
  });

  it("counts in periods of the dot clock, which is 5 to 8 MHz", () => {
    const { display } = mtvRig([solid(), END], { dotHz: 6e6 });
    expect([display.outputs(TOP).length, display.outputs(TOP).findIndex((pins) => pins & 8)]).toEqual([382, 28 + 55]);
    expect(() => mtvRig([], { dotHz: 9e6 })).toThrow("5 to 8 MHz");
  });
});

describe("the whole block", () => {
  const writes = fc.array(fc.tuple(fc.constantFrom(OSAT, OSDT, OSAD, OSCON, OSMOD, OSORG), fc.nat(255)), {
    size: "medium",
  });

  it("goes on identically from a snapshot, after any writes", () => {
    const picture = ({ display }: ReturnType<typeof mtvRig>) =>
      [5, 30, 47, 99, 250].map((line) => display.outputs(line).join());
    const check = fc.property(writes, (list) => {
      const [first, second] = [mtvRig([[BSPACE, 0x13], solid(), [NEW_LINE, 3]]), mtvRig([END])];
      for (const [address, value] of list) {
        first.write(address, value);
        first.circuit.clock.runTo(first.circuit.clock.now + 9000);
      }
      picture(second);
      second.circuit.restore(first.circuit.save());
      for (const rig of [first, second]) rig.nextField();
      expect([picture(second), second.display.text()]).toEqual([picture(first), first.display.text()]);
    });
    fc.assert(check, { numRuns: 20 });
  });

  it("reads back any glyphs from an EPROM, whatever its unused top bits hold", () => {
    const glyph = fc.uint16Array({ minLength: 18, maxLength: 18, max: 0x3fff });
    const check = fc.property(fc.array(glyph, { minLength: 64, maxLength: 64 }), (glyphs) => {
      expect(readMtv83c055Rom(writeMtv83c055Rom(glyphs).map((byte) => byte | 0x80))).toEqual(glyphs);
    });
    fc.assert(check, { numRuns: 10 });
  });
});

describe("reference pictures", () => {
  it.each([0, 1, 2, 3, 4, 5, 6, 7])("shadow mode %i", (mode) => {
    const rig = mtvRig([[NEW_LINE, 3], ...spell(`E${mode}`, 7), END], { rom: undefined });
    rig.write(OSMOD, 0x20 | mode);
    expectArea(`83c055-shadow-${mode}`, rig.display, [LEFT - 4, TOP + 18, 64, 36]);
  });

  it.each([0, 1, 2, 3])("display mode %i", (mode) => {
    const boxed = [[SPLIT, 0x11], ...spell("ON", 0x13), [SPLIT, 0x14], ...spell("TV", 0x17), [SPLIT, 4]] as const;
    const rig = mtvRig([...spell("MODE ", 2), [mode, 2], [NEW_LINE, 0], ...boxed, END], { rom: undefined });
    rig.nextField();
    rig.write(OSMOD, mode << 4);
    expectArea(`83c055-mode-${mode}`, rig.display, [LEFT - 4, TOP - 2, 106, 40]);
  });
});
