import { LINES_525, rgb } from "@tv/video";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CC_MODE, LEFT, Rig, TOP, TV_MODE, words, type Settings } from "../testing/rig.js";

const RED = rgb(255, 0, 0);

/** The first dot and line of a red first row. */
function corner(settings: Settings, options = {}) {
  const rig = new Rig(settings, options);
  if (settings.TXT21) rig.putWords(0, [0x801]);
  else rig.put(0, "\xb1");
  const line = Array.from({ length: 313 }).findIndex((_, each) => rig.dots(each).includes(RED));
  return [rig.dots(line).indexOf(RED), line];
}

/** The line and the microsecond in it of each BUSY interrupt in a field. */
function interrupts(rig: Rig) {
  const found: [number, number][] = [];
  const leave = rig.display.busyInterrupt.watch((level) => {
    if (level) found.push([rig.raster.line, Math.round(rig.raster.lineSeconds * 2e6) / 2]);
  });
  rig.runFields();
  leave();
  return found;
}

describe("position", () => {
  it.each<[string, Settings, number[]]>([
    ["TAS, HOP and VOL", { start: 0xca, vertical: 20 }, [129, 21]],
    ["HSYNC Delay", { hsyncDelay: 3 }, [LEFT + 36, TOP]],
    ["VSYNC Delay, in steps of 8 dots", { vsyncDelay: 96 }, [LEFT, TOP + 1]],
    ["H POLARITY", { TXT1: 0x02 }, [LEFT + 56, TOP]],
    ["V POLARITY", { TXT1: 0x01 }, [LEFT, TOP + 3]],
    ["neither HPOL nor VPOL in TXT mode", { vertical: 0xc0 | 41 }, [LEFT, TOP]],
    ["HPOL and not TXT1 in CC mode", { ...CC_MODE, vertical: 0x40 | 41, TXT1: 1 }, [LEFT + 56, TOP]],
    ["VPOL and not TXT1 in CC mode", { ...CC_MODE, vertical: 0x80 | 41, TXT1: 2 }, [LEFT, TOP + 3]],
  ])("follows %s", (_, settings, place) => {
    expect(corner(settings)).toEqual(place);
  });

  it("counts VSYNC Delay in lines where a part does", () => {
    expect(corner({ vsyncDelay: 5 }, { vsyncDelayStep: 768 })).toEqual([LEFT, TOP + 5]);
  });

  it("has the screen colour from 8 microseconds and line 9 (Table 26)", () => {
    const rig = new Rig({ TXT17: 1 });
    expect([rig.dots(8).indexOf(RED), rig.dots(9).indexOf(RED), rig.dots(312).lastIndexOf(RED)]).toEqual([-1, 96, 767]);
  });

  it("is corrupted up to TAS = 08H, or as far as the part says", () => {
    const edges = (start: number, options = {}) => {
      const rig = new Rig({ start }, options).put(0, "\xb1");
      return new Set([0, 1, 2].map((line) => rig.dots(TOP + line).indexOf(RED))).size;
    };
    expect([edges(8), edges(9), edges(4, { lowestTextStart: 4 })]).toEqual([3, 1, 1]);
  });

  it("changes no text", () => {
    expect(new Rig({ start: 0, vertical: 0, brightness: 0, configuration: 0 }).put(3, "here").text()[3]).toBe("here");
  });
});

describe("outputs", () => {
  it("take colours from the CLUT, whose words have 12 bits", () => {
    const rig = new Rig().put(0, "\xb1").store(0x8712, [0xf18c]);
    expect([rig.dots(TOP)[LEFT], rig.circuit.xdata.read(0x8713)]).toEqual([rgb(0x11, 0x88, 0xcc), 0x01]);
  });

  it("swing from 60% to 100% with BRI", () => {
    const rig = new Rig({ brightness: 0 }).put(0, "\xb1");
    expect(rig.dots(TOP)[LEFT]).toBe(rgb(153, 0, 0));
    expect(rig.set({ brightness: 15 }).dots(TOP)[LEFT]).toBe(RED);
  });

  it.each([
    ["never active", 0x00, 0x0f, "......."],
    ["a dot early", 0x10, 0x0f, ".kww..."],
    ["in step", 0x20, 0x0f, "..www.."],
    ["a dot late", 0x40, 0x0f, "...wwk."],
    ["all three", 0x70, 0x0f, ".kwwwk."],
    ["inverted", 0x20, 0x8f, "kk...kk"],
  ])("switch with VDS %s", (_, configuration, brightness, dots) => {
    const rig = new Rig({ TXT5: 0x0f, TXT20: 0x80, configuration, brightness }).define(0x80, [0x380]).put(0, "\x80");
    expect(rig.look(0, 0, 7)).toBe(dots);
  });

  it("show a write in mid-field from the next line drawn", () => {
    const rig = new Rig().put(0, "\xb1");
    expect(rig.look(0, 0) + rig.put(0, "\xb2").look(0, 1) + rig.look(0, 0)).toBe("rgg");
  });

  it("fill a line of any length", () => {
    const dots = new Uint32Array(763);
    expect([new Rig({ TXT17: 1 }).display.drawLine(TOP, 0, dots), dots[762]]).toEqual([true, RED]);
  });
});

describe("BUSY", () => {
  const busyAt = (rig: Rig, ...places: [line: number, microseconds: number][]) =>
    places.map(([line, microseconds]) => {
      rig.circuit.clock.runTo(rig.raster.tickOf(line, microseconds / 1e6));
      return rig.read("status") >> 7;
    });

  it("lasts for the text area, and interrupts once at its end", () => {
    expect(busyAt(new Rig(), [42, 12], [42, 13], [100, 2], [291, 56], [291, 57])).toEqual([0, 1, 1, 1, 0]);
    expect(interrupts(new Rig())).toEqual([[291, 56.5]]);
    expect(interrupts(new Rig(CC_MODE))).toEqual([[249, 56.5]]);
  });

  it("lasts for each line of text with TXT/V, and interrupts after each", () => {
    const rig = new Rig({ configuration: 0x28 });
    expect(busyAt(rig, [41, 30], [100, 12], [100, 13], [100, 57], [292, 30])).toEqual([0, 0, 1, 0, 0]);
    rig.runFields();
    expect(interrupts(rig)).toEqual(Array.from({ length: 250 }, (_, line) => [TOP + line, 56.5]));
  });

  it.each([
    ["a vertical offset that grows", {}, (turn) => ({ vertical: turn % 2 ? 50 : 41 })],
    ["a swap of CC mode for TXT mode", CC_MODE, (turn) => ({ TXT21: turn % 2 ? 0 : CC_MODE.TXT21 })],
    ["a later text start, with TXT/V", { configuration: 0x28 }, (turn) => ({ start: turn % 2 ? 20 : 16 })],
  ])("interrupts no more often for %s in its routine (12)", (_, settings, change) => {
    const rig = new Rig(settings);
    const usual = interrupts(rig).length;
    let turn = 0;
    rig.display.busyInterrupt.watch((level) => level || rig.set(change(++turn)));
    expect([1, 2, 3, 4].map(() => interrupts(rig).length)).toEqual(Array(4).fill(usual));
  });

  it("interrupts at once if the end of the text is moved above the beam", () => {
    const rig = new Rig();
    busyAt(rig, [280, 30]);
    expect(interrupts(rig.set({ vertical: 20 }))).toEqual([[280, 30]]);
  });

  it("still interrupts when the text area runs off the field or the line", () => {
    const rig = new Rig({ TXT21: 0x80, start: 40 });
    expect([interrupts(rig).length, interrupts(rig).length]).toEqual([1, 1]);
    expect(interrupts(rig.set({ configuration: 0x28 })).length).toBe(311 - 41);
  });

  it("does not interrupt with VOL = 0, or while asleep", () => {
    expect(interrupts(new Rig({ vertical: 0 }))).toEqual([]);
    const rig = new Rig({ configuration: 0x28 });
    rig.runFields().running.set(false);
    expect([interrupts(rig), busyAt(rig, [100, 30])]).toEqual([[], [0]]);
    rig.running.set(true);
    expect(interrupts(rig).length).toBe(192);
  });
});

describe("rows", () => {
  it.each([0x00, 0x50, 0xa0])("have 9 lines with FORCE DISP = 01, whatever TXT21 = %i says (19.5.1)", (TXT21) => {
    const { display } = new Rig({ TXT17: 0x08, TXT21 });
    expect([8, 9].map((line) => display.cellAt(LEFT, TOP + line)?.row)).toEqual([0, 1]);
  });

  it.each([0, 20, 63])("have 40 characters in TXT mode with TAE = %i (19.3.11)", (end) => {
    expect(new Rig({ end }).put(0, "\xb1").lookAcross(0, 41)).toBe(`${"r".repeat(40)}k`);
  });
});

describe("fields", () => {
  const twoFields = (settings: Settings, look: (rig: Rig) => unknown) => {
    const rig = new Rig(settings);
    return [look(rig.runFields(2)), look(rig.runFields())];
  };

  it.each<[Settings, number[]]>([
    [{}, [0, 0x40]],
    [{ TXT1: 0x04 }, [0x40, 0]],
    [{ vsyncDelay: 48 }, [0x40, 0]],
  ])("are told apart by FIELD with %o", (settings, values) => {
    expect(twoFields(settings, (rig) => rig.read("status"))).toEqual(values);
  });

  it.each<[Settings, boolean]>([
    [TV_MODE, true],
    [{ TXT0: 0x04 }, false],
    [{ TXT0: 0x20 }, true],
    [{ TXT0: 0x20, ...TV_MODE }, false],
    [{ TXT0: 0x20, ...CC_MODE }, true],
    [{ TXT0: 0x20, ...CC_MODE, control: 3 }, false],
  ])("toggle FRAME with %o: %s", (settings, toggles) => {
    expect(twoFields(settings, (rig) => rig.display.frame.value)).toEqual([false, toggles]);
  });

  it("of 525 lines set 525 DISPLAY and shorten the rows", () => {
    const rig = new Rig().put(0, "\xb1");
    expect([rig.read("TXT13"), rig.look(0, 9)]).toEqual([0, "r"]);
    rig.raster.lockTo(LINES_525);
    expect([rig.runFields().read("TXT13"), rig.look(0, 9)]).toEqual([0x20, "k"]);
  });
});

describe("findings", () => {
  it.each<[string, Settings]>([
    ["illegal-text-position", { start: 8 }],
    ["illegal-text-position", { vertical: 3 }],
    ["text-without-vds", { configuration: 0 }],
  ])("include %s once it has lasted for a field", (rule, settings) => {
    expect(new Rig(settings).runFields(0).findings).toEqual([]);
    expect(new Rig(settings).runFields(5).findings).toEqual([rule]);
    expect(new Rig({ ...settings, ...CC_MODE }).runFields(2).findings).toEqual([rule]);
    const off = new Rig({ ...settings, ...TV_MODE }).runFields(3);
    expect(off.findings).toEqual([]);
    expect(off.put(2, "\xbcOSD").runFields(2).findings).toEqual([rule]);
  });

  it("leave out a fault that is mended within a field", () => {
    const rig = new Rig({ start: 0, configuration: 0 }).runFields(0);
    expect(rig.set({ start: 16, configuration: 0x20 }).runFields(3).findings).toEqual([]);
  });

  it("include sleep with the display on, which freezes the outputs", () => {
    const rig = new Rig().put(0, "\xb1");
    rig.circuit.clock.runTo(rig.raster.tickOf(TOP, 30e-6));
    rig.running.set(false);
    expect([rig.findings, rig.look(-50, 100)]).toEqual([["sleep-with-display-on"], "r"]);
    const off = new Rig(TV_MODE);
    off.running.set(false);
    expect([off.findings, off.look(0, 0)]).toEqual([[], "."]);
  });

  it("allow a reserved register to be cleared, but not set", () => {
    const rig = new Rig().store(0x87fa, [0]);
    expect(rig.findings).toEqual([]);
    expect(rig.store(0x87fa, [1]).findings).toEqual(["reserved-bits"]);
  });
});

describe("the whole block", () => {
  const field = (rig: Rig) => Array.from({ length: 60 }, (_, line) => rig.look(-4, line, 60));

  it("gives the cells of its text, with black where no background is displayed", () => {
    const rig = new Rig().put(1, "\x04\x1d\x03A\x18B");
    const seen = (row: number, column: number) => rig.display.cells()[row][column];
    expect([seen(1, 3), seen(1, 5)]).toMatchObject([
      { character: "A", foreground: 3, background: 12 },
      { character: " " },
    ]);
    rig.set({ TXT5: 0x0f });
    expect(seen(1, 3)).toMatchObject({ character: "A", background: 8 });
    rig.set(CC_MODE).putWords(0, [0xc11, ...words("A", 2)]);
    expect(seen(0, 1)).toMatchObject({ character: "A", foreground: 2, background: 1 });
    rig.set({ control: 0x03 });
    expect(seen(0, 1).background).toBe(8);
  });

  it("goes on identically from a snapshot", () => {
    const rig = new Rig({ ...CC_MODE, TXT20: 0x80, status: 0x22, scrollRange: 0x20, topLine: 4, configuration: 0x28 });
    rig.putWords(2, words("\x80A")).define(0x80, Array(16).fill(0x5a5)).store(0x870e, [0x0f0]).runFields();
    rig.set({ topLine: 5 }).circuit.clock.runTo(rig.raster.tickOf(100));
    const copy = new Rig();
    expect(field(copy)).not.toEqual(field(rig));
    copy.circuit.restore(rig.circuit.save());
    expect([field(copy), interrupts(copy), field(copy)]).toEqual([field(rig), interrupts(rig), field(rig)]);
  });

  it("draws the same from its caches as a new block does, after any writes", () => {
    const write = fc.tuple(fc.nat(), fc.nat(255));
    const memory = fc.uint8Array({ minLength: 0x800, maxLength: 0x800, size: "max" });
    const property = fc.property(memory, fc.array(write, { minLength: 30, maxLength: 60 }), (contents, writes) => {
      const rig = new Rig();
      const { sfr, xdata, clock } = rig.circuit;
      const registers = [sfr, xdata].flatMap((space) => space.registers.map(({ address }) => ({ space, address })));
      const lines = [0, 50, 61, 100, 290];
      rig.memory.set(contents);
      for (const [index, value] of writes) {
        const { space, address } = registers[index % registers.length];
        space.write(address, value);
        rig.memory[index % 0x400] = value;
        clock.runTo(clock.now + (index % 20_000));
        for (const line of lines) rig.dots(line);
      }
      const copy = new Rig();
      copy.circuit.restore(rig.circuit.save());
      expect(copy.text()).toEqual(rig.text());
      expect(lines.map((line) => copy.dots(line).join())).toEqual(lines.map((line) => rig.dots(line).join()));
    });
    fc.assert(property, { numRuns: 30 });
  });
});
