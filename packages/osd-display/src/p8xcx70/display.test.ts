import { Circuit } from "@tv/sim";
import { LINES_525, Raster, rgb } from "@tv/video";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { P8xCx70Display, readP8xCx70Rom, writeP8xCx70Rom } from "../index.js";
import { words } from "../testing/rig.js";

/** From Table 3. */
const [DCR, TVPR, THPR, FCR, TAER, SSACR, SRRR, BR, SR] = Array.from({ length: 9 }, (_, index) => 0x87f0 + index);
const [HSDR, OEAR, CONFR] = [0x87fc, 0x87fd, 0x87ff];
const [LEFT, TOP] = [12 * 18, 38];

const BLOCK = 0x21;
const DOT = 0x22;
const LETTERS = new Map([..."krgybmcw"].map((name, n) => [rgb(n & 1 && 255, n & 2 && 255, n & 4 && 255), name]));

function characters() {
  const rom = readP8xCx70Rom(writeP8xCx70Rom());
  rom[BLOCK].fill(0xfff);
  rom[DOT].fill(0).fill(0x040, 7, 8);
  rom[0x80].fill(0b0101_0000_0000);
  rom[0x81].fill(0b0011_0000_0000);
  rom[0xa0].fill(0b1000_0111_1111);
  return rom;
}

function bench(errata = false) {
  const circuit = new Circuit();
  const raster = new Raster(circuit, LINES_525);
  const running = circuit.signal("running", true);
  const display = new P8xCx70Display(circuit, { raster, running, errata, rom: characters() });
  const { xdata, clock } = circuit;
  const store = (address: number, values: number[]) =>
    values.flatMap((word) => [word & 0xff, word >> 8]).forEach((byte, index) => xdata.write(address + index, byte));
  const set = (settings: Record<number, number>) =>
    Object.entries(settings).forEach(([address, value]) => xdata.write(Number(address), value));
  set({ [DCR]: 3, [TVPR]: TOP - 1, [THPR]: 18, [TAER]: 52, [BR]: 15, [CONFR]: 0x20 });
  clock.runTo(0);
  return {
    ...{ circuit, raster, running, display, store, set },
    status: () => xdata.read(SR),
    findings: () => circuit.findings.all.map(({ rule }) => rule),
    put(entry: number, row: number[], enabled = 0x800) {
      store(0x8000 + 2 * entry, [enabled | (16 + 34 * entry)]);
      store(0x8020 + 68 * entry, [...row, 0xe00]);
    },
    runFields(count: number) {
      while (count-- > 0) clock.runTo(raster.fieldEnd);
    },
    runToBeam: (line: number, microseconds: number) => clock.runTo(raster.tickOf(line, microseconds / 1e6)),
    look(x: number, y: number, count: number) {
      const dots = new Uint32Array(763);
      display.drawLine(TOP + y, 0, dots);
      return Array.from(dots.subarray(LEFT + x, LEFT + x + count), (dot) =>
        dot ? (LETTERS.get(dot) ?? "?") : ".",
      ).join("");
    },
  };
}

describe("the characters", () => {
  it("draws column A six dots wide, and the same glyph whole through column D", () => {
    const { put, look, display } = bench();
    put(0, [0x1a0, 0x2a0, 0x7d0, 0x400 | BLOCK]);
    expect(look(0, 0, 37)).toBe("r....rg....gw....wwwwwwwbbbbbbbbbbbb.");
    expect(display.cellAt(LEFT + 12, TOP)).toMatchObject({ code: 0xd0, column: 2 });
  });

  it("fits two proportional characters in each column, and doubles their width", () => {
    const { put, look, set } = bench();
    put(1, [0xc18, 0x7a0, 0x400 | BLOCK]);
    expect(look(24, 13, 13)).toBe("ww........wwb");
    set({ [TAER]: 20 });
    put(0, Array<number>(6).fill(0x7a0));
    expect(look(0, 0, 26)).toBe(`${"w....w".repeat(4)}..`);
  });

  it("gives columns 8 and 9 four colours from the bank in force, and shows their planes alone through B and C", () => {
    const { put, look, store } = bench();
    store(0x8700 + 2 * 14, [0xff0, 0xf0f]);
    put(0, [0x84c, 0x180, 0x1b1]);
    put(1, [0xccc, 0x180]);
    expect([look(12, 0, 4), look(24, 0, 4), look(12, 13, 4)]).toEqual(["brcw", "bbrr", "brym"]);
  });

  it("underlines an attribute's cell only outside CC mode", () => {
    const { put, look, set } = bench();
    put(0, [0x720, 0x858, 0x720]);
    expect(look(23, 12, 2)).toBe("ww");
    set({ [CONFR]: 0xa0 });
    expect(look(23, 12, 2)).toBe("kw");
  });

  it("overlines italics, and lines special characters (18.2.14 and 18.2.15)", () => {
    const { put, look } = bench();
    put(0, [0x928, 0x220]);
    put(1, [0x838, 0x180]);
    expect([look(12, 0, 12), look(12, 13, 4), look(12, 25, 4)]).toEqual(["g".repeat(12), "rrrr", "rrrr"]);
  });

  it("slants italics by a dot in two lines, and fringes in the directions chosen", () => {
    const { put, look, set } = bench();
    set({ [FCR]: 0x14 });
    put(0, [0xb08, 0x700 | DOT]);
    expect(look(12, 6, 12)).toBe("........wr..");
  });

  it.each([
    [0, 1],
    [8, 2],
  ])("flashes by itself with DCR.FLF = %i at about %i Hz, half the time", (FLF, hertz) => {
    const { put, look, set, runFields } = bench();
    set({ [DCR]: 3 | FLF });
    put(0, [0x888, 0x700 | BLOCK]);
    const seen = Array.from({ length: 256 }, () => (runFields(1), look(12, 0, 1))).join("");
    expect(seen.replaceAll(".", "")).toHaveLength(128);
    expect(Math.round(seen.match(/w\./g)!.length / (256 / 60))).toBe(hertz);
  });
});

describe("the screen", () => {
  it("lets firmware clear all 16 bytes of its registers (Fig. 20), but not set the reserved ones", () => {
    const { store, set, findings } = bench();
    store(DCR, Array<number>(8).fill(0));
    expect(findings()).toEqual([]);
    set({ 0x87fa: 1 });
    expect(findings()).toEqual(["reserved-bits"]);
  });

  it.each([
    [0x00, "...."],
    [0x10, "k..."],
    [0x20, ".w.."],
    [0x40, "..k."],
    [0x70, "kwk."],
  ])("times FBL by CONFR = %i", (value, dots) => {
    const { put, look, set } = bench();
    put(0, [0x700 | DOT]);
    set({ [CONFR]: value });
    expect(look(4, 6, 4)).toBe(dots);
  });

  it("starts the screen colour at line 6 and 8 µs, and moves by HSDR", () => {
    const { look, set } = bench();
    set({ [DCR]: 0x41 });
    expect([5, 6].map((line) => look(95 - LEFT, line - TOP, 2))).toEqual(["..", ".b"]);
    set({ [HSDR]: 1 });
    expect(look(107 - LEFT, 0, 2)).toBe(".b");
  });

  it.each([32, 55, 56, 63])("with HSD = %i goes on into the next line, and loses no dot (Table 96)", (HSD) => {
    const { put, set, display } = bench();
    put(0, Array<number>(30).fill(0x700 | BLOCK));
    set({ [HSDR]: HSD });
    const twoLines = new Uint32Array(2 * 768);
    [0, 1].forEach((line) => display.drawLine(TOP + line, 0, twoLines.subarray(768 * line, 768 * (line + 1))));
    const start = LEFT + 12 * HSD;
    expect([twoLines.findIndex(Boolean), twoLines.indexOf(0, start)]).toEqual([start, start + 360]);
    expect(display.cellAt((start + 359) % 768, TOP + 1)).toMatchObject({ row: 0, column: 29 });
  });

  it.each([TAER, BR, HSDR, OEAR, 0x87fe, CONFR])("reads %i back with its reserved bits (18.9)", (address) => {
    const { circuit, set, findings } = bench();
    set({ [address]: 0xff });
    expect([circuit.xdata.read(address), findings()]).toEqual([0xff, ["reserved-bits"]]);
  });

  it("shows only video in standby, and gives no interrupt", () => {
    const { put, look, running, runFields, display } = bench();
    let requests = 0;
    display.busyInterrupt.watch(() => requests++);
    put(0, [0x700 | BLOCK]);
    running.set(false);
    runFields(2);
    expect([look(0, 0, 1), display.text(), requests]).toEqual([".", [], 0]);
    running.set(true);
    expect(look(0, 0, 1)).toBe("w");
  });

  it("keeps 12 bits of each word, in 560 words", () => {
    const { circuit, store, findings } = bench();
    store(0x845e, [0xffff]);
    expect([circuit.xdata.read(0x845e), circuit.xdata.read(0x845f), findings()]).toEqual([0xff, 0x0f, []]);
    store(0x8460, [0]);
    expect(findings()).toEqual(["unmapped-xdata"]);
  });

  it("tells the field, and OEAR swaps the two at half a line", () => {
    const { status, runFields, set } = bench();
    const fields = [status() & 0x20, (runFields(1), status() & 0x20), (set({ [OEAR]: 32 }), status() & 0x20)];
    expect(fields).toEqual([0, 0x20, 0]);
  });

  it("reports text that is misplaced, or that FBL does not show", () => {
    const { set, runFields, findings } = bench();
    set({ [THPR]: 3, [CONFR]: 0 });
    runFields(2);
    expect(findings()).toEqual(["illegal-text-position", "text-without-fbl"]);
  });
});

describe("BUSY", () => {
  it.each([
    { mode: 0x00, busy: [1, 0, 0, 0, 1, 1, 0, 0], rows: 208 },
    { mode: 0x40, busy: [1, 0, 0, 1, 1, 1, 1, 0], rows: 1 },
  ])("with SR = $mode is set in VSYNC and from 4 µs before the text (Table 92)", ({ mode, busy, rows }) => {
    const { set, status, runToBeam, display, runFields, raster } = bench();
    set({ [SR]: mode });
    const beam = [[3, 60], [4, 1], [37, 30], [100, 13], [100, 15], [100, 51], [100, 53], [246, 30]]; // prettier-ignore
    expect(beam.map(([line, microseconds]) => (runToBeam(line, microseconds), status() >> 7))).toEqual(busy);

    // The request comes as it becomes active (11.5.2).
    const requests: number[][] = [];
    const note = () => requests.push([raster.line, Math.round(raster.lineSeconds * 1e6), status() >> 7]);
    runFields(1);
    display.busyInterrupt.watch((high) => high && note());
    runFields(1);
    expect(requests).toEqual([...Array.from({ length: rows }, (_, line) => [TOP + line, 14, 1]), [1, 0, 1]]);
  });

  it.each([
    ["in video mode (18.4.1)", DCR, 0],
    ["with BWC.BUSY set (Table 33)", 0xeb, 1],
  ])("makes no request %s", (_, address, value) => {
    const { circuit, display, runFields } = bench();
    let requests = 0;
    (address < 0x100 ? circuit.sfr : circuit.xdata).write(address, value);
    display.busyInterrupt.watch(() => requests++);
    runFields(3);
    expect(requests).toBe(0);
  });

  it("makes a write to display RAM a finding, unless it was seen clear just before or the display is off", () => {
    const { runToBeam, store, status, set, findings } = bench();
    runToBeam(50, 55);
    store(0x8020, [1]);
    runToBeam(60, 13);
    status();
    runToBeam(60, 25);
    store(0x8020, [2]);
    runToBeam(70, 25);
    set({ [DCR]: 0 });
    store(0x8020, [3]);
    expect(findings()).toEqual([]);
    set({ [DCR]: 3 });
    status();
    store(0x8020, [4]);
    expect(findings()).toEqual(["display-write-while-busy"]);
  });
});

describe("scrolling", () => {
  /** Entries 3 to 5 pass through rows 4 and 5. */
  function scrolling(errata = false, first: number[] = []) {
    const rig = bench(errata);
    [..."ABC"].forEach((letter, index) => rig.put(3 + index, [...first, 0x849 + index, ...words(letter)], 0));
    rig.set({ [SSACR]: 0x14, [SRRR]: 0x53 });
    rig.set({ [SR]: 0x60 });
    return {
      ...rig,
      write: (value: number) => rig.set({ [SR]: 0x40 | value }),
      text: () => rig.display.text().join("").replaceAll(" ", ""),
      state: () => rig.status() & 0x1f,
    };
  }

  it("moves a line in each frame, then clears SCRL and counts the row", () => {
    const { write, runFields, look, state, text, display } = scrolling();
    write(0x30);
    runFields(2 * 5);
    expect([7, 8, 20, 21, 25, 26].map((line) => look(0, 4 * 13 + line, 1)).join("")).toBe("rggyy.");
    expect(display.rows().map(({ place, cells }) => place + cells[1].character)).toEqual(["4B", "5C"]);
    runFields(2 * 8 - 1);
    expect(state()).toBe(0x13);
    runFields(1);
    expect([state(), text()]).toEqual([0x04, "BC"]);
  });

  it("ends a soft scroll at a 0, scrolls hard at each further 0, and wraps round", () => {
    const { write, state, text } = scrolling();
    write(0x30);
    expect([1, 2, 3].map(() => (write(0x20), `${state()}${text()}`))).toEqual(["4BC", "5CA", "3AB"]);
    write(0);
    expect(text()).toBe("");
  });

  it("takes a new range at once, or else when the scroll is over", () => {
    const { write, set, state, runFields } = scrolling();
    set({ [SRRR]: 0x54 });
    write(0x30);
    set({ [SRRR]: 0x53 });
    expect(state()).toBe(0x14);
    runFields(26);
    expect(state()).toBe(0x03);
  });

  it("with the errata, holds SCRL a frame too long, and stops only at the end of the field", () => {
    const { write, runFields, state } = scrolling(true);
    write(0x30);
    expect([(runFields(26), state()), (runFields(2), state())]).toEqual([0x14, 0x04]);
    [0x30, 0x20, 0x30].forEach(write);
    expect([state(), (runFields(1), state())]).toEqual([0x14, 0x05]);
  });

  it.each([false, true])("reports a soft scroll of double height, which fails if errata is %s", (errata) => {
    const { write, runFields, state, findings } = scrolling(errata, [0xc28]);
    write(0x30);
    runFields(4);
    expect([state(), findings()]).toEqual([errata ? 0x04 : 0x13, ["soft-scroll-double-height"]]);
  });
});

describe.each([false, true])("with errata %s", (errata) => {
  it("colours the first character after double width", () => {
    const { put, look } = bench(errata);
    put(0, [0xc18, 0x200 | BLOCK, 0x200 | BLOCK]);
    expect(look(47, 0, 2)).toBe(errata ? "kg" : "gg");
  });

  it("fringes above the last line of a double height row", () => {
    const { put, look, set } = bench(errata);
    set({ [FCR]: 0x18 });
    put(0, [0xc28, 0xa08, 0x720]);
    expect([22, 23, 24].map((line) => look(24, line, 1)).join("")).toBe(errata ? ".r." : "...");
  });

  it("takes any writes, and a restored copy draws the same", () => {
    const address = fc.oneof(fc.integer({ min: 0x87f0, max: 0x87ff }), fc.integer({ min: 0x8000, max: 0x8060 }));
    const writes = fc.array(fc.tuple(address, fc.nat(255)), { minLength: 150, maxLength: 150 });
    const property = fc.property(writes, (list) => {
      const [first, second] = [bench(errata), bench(errata)];
      for (const [at, value] of list) first.circuit.xdata.write(at, value);
      first.runFields(3);
      second.circuit.restore(first.circuit.save());
      const picture = ({ runFields, look, status }: typeof first) => [
        (runFields(3), status()),
        ...Array.from({ length: 30 }, (_, line) => look(-LEFT, 7 * line - 20, 763)),
      ];
      expect(picture(second)).toEqual(picture(first));
    });
    fc.assert(property, { numRuns: 15 });
  });
});

it("is named when it is wired to no screen", () => {
  expect(() => bench().circuit.checkWiring()).toThrow("display is not wired to");
});
