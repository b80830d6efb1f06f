import { Circuit } from "@tv/sim";
import { LINES_525, Raster } from "@tv/video";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { AntiopePageStore, readSaa5155Rom, Saa5155Display, writeSaa5155Rom } from "../index.js";
import type { Saa5155DisplayOptions } from "../index.js";
import { expectArea } from "../testing/reference.js";

/** The data sheet numbers its bits from 1. */
const b = (...numbers: number[]) => numbers.reduce((word, number) => word | (1 << (number - 1)), 0);
const [RED, GREEN, BLUE, WHITE] = [b(10), b(11), b(12), b(10, 11, 12)];
const TEXT_ONLY = b(2, 3, 4, 6, 8);

/** The 480 half dots by 210 lines of the page lie in the middle of the picture. */
const [LEFT, TOP] = [189, 37];

/** Code 1 has its top left dot, code 2 is all ink, and code 3 is a step down to the right. */
const [CORNER, SOLID, STEP] = [1, 2, 3];
const TEST_ROM = [[], [0x20], Array<number>(10).fill(0x3f), [0x10, 0x08]].map((lines) => Uint16Array.from(lines));

const spell = (text: string, attributes = WHITE) => [...text].map((letter) => letter.charCodeAt(0) | attributes);

/** Rows from the header down. Cells that they leave out are plain spaces. */
function pageOf(rows: number[][], screen: number) {
  const page = new Uint16Array(1024).fill(0x20 | WHITE);
  rows.forEach((row, number) => page.set(row, 40 * number));
  return page.fill(screen, 1000, 1001);
}

function setUp(
  rows: number[][],
  screen = TEXT_ONLY,
  options: Partial<Saa5155DisplayOptions> = {},
  more: Uint16Array[] = [],
) {
  const circuit = new Circuit();
  const raster = new Raster(circuit, LINES_525);
  const pages = [pageOf(rows, screen), ...more];
  const { words: memory } = new AntiopePageStore(circuit, { raster, pages, pageSeconds: 1 });
  const display = new Saa5155Display(circuit, { raster, memory, rom: TEST_ROM, ...options });
  circuit.clock.runTo(0);
  const pins = (down: number, field = 0) => [...display.outputs(TOP + down, field).subarray(LEFT, LEFT + 480)];
  const halves = (down: number, count: number, field = 0) =>
    pins(down, field)
      .slice(0, count)
      .map((levels) => (levels & 32 ? ~levels & 7 : "."))
      .join("");
  return {
    circuit,
    display,
    memory,
    pins,
    /** A digit for the colour of each half dot where BLAN is high, otherwise a stop. */
    halves,
    /** The same for whole dots. */
    dots: (down: number, count: number) => halves(down, 2 * count).replace(/(.)./g, "$1"),
    /** The same for the first dot of each cell. */
    cells: (down: number, count: number) => halves(down, 12 * count).replace(/(.).{11}/g, "$1"),
    nextField: () => circuit.clock.runTo(raster.fieldEnd),
  };
}

/** The first dot of each line of the page. */
const firstColumn = ({ dots }: ReturnType<typeof setUp>, lines: number) =>
  Array.from({ length: lines }, (_, down) => dots(down, 1)).join("");

describe("alphanumeric characters (Table 1)", () => {
  it("takes the code from b1 to b7, as Fig. 3 has them", () => {
    const { display } = setUp([[0x01, 0x02, 0x04, 0x08, 0x11, 0x23, 0x41, 0x0c, 0x1d, 0x5e, 0x7b, 0x7f]]);
    expect(display.text().map((row) => row.length)).toEqual(Array(21).fill(40));
    expect(display.text()[0].trim()).toBe("¡¢íú±#A←½©⅛⅞");
  });

  it("has a different glyph for each of the 127 characters", () => {
    expect(new Set(readSaa5155Rom(writeSaa5155Rom()).slice(1).map(String)).size).toBe(127);
  });

  it("takes red, green and blue from b10, b11 and b12", () => {
    expect(setUp([[RED, GREEN, BLUE].map((colour) => CORNER | colour)]).dots(0, 18)).toBe("100000200000400000");
  });

  it("switches the colour outputs off with b9, for mosaics too", () => {
    const rig = setUp([[b(13), SOLID | WHITE | b(9, 15), 0x7f | WHITE | b(8, 9, 14), 0x20]]);
    expect(rig.cells(0, 4)).toBe("0001");
  });

  it("doubles the height with b13: upper halves in one row, and lower halves in the next", () => {
    const rig = setUp([...Array<number[]>(3).fill([CORNER | RED | b(13)]), [CORNER | RED], [CORNER | RED | b(13)]]);
    expect(firstColumn(rig, 50).match(/.{10}/g)).toEqual(["11", "", "11", "1", "11"].map((top) => top.padEnd(10, "0")));
  });

  it("doubles the width with b14, pairing cells from the left", () => {
    const rig = setUp([[0x20, ...Array<number>(3).fill(CORNER | RED | b(14)), CORNER | RED]]);
    expect(rig.dots(0, 30)).toBe("000000110000000000110000100000");
    expect(rig.display.cellAt(LEFT + 24, TOP)).toMatchObject({ row: 0, column: 2, width: 2, across: 1 });
  });

  it("exchanges the colours with b15", () => {
    const rig = setUp([[b(15), CORNER | RED | b(15)]]);
    expect(rig.dots(0, 12)).toBe("000000411111");
    expect(rig.display.cells()[0][1]).toMatchObject({ foreground: 4, background: 1 });
  });

  it("flashes with b16, mosaics too, for 40 fields in each 80: 0.75 Hz", () => {
    const rig = setUp([[SOLID | RED | b(16), 0x7f | RED | b(8, 16), SOLID | RED]]);
    const seen = Array.from({ length: 81 }, () => [rig.cells(0, 3), rig.nextField()][0]);
    expect(seen).toEqual([...Array<string>(40).fill("111"), ...Array<string>(40).fill("001"), "111"]);
  });
});

describe("graphic characters (Table 1)", () => {
  it.each([
    [1, "111000 000000 000000"],
    [2, "000111 000000 000000"],
    [3, "000000 111000 000000"],
    [4, "000000 000111 000000"],
    [5, "000000 000000 111000"],
    [7, "000000 000000 000111"],
  ])("lights a block with b%i", (bit, expected) => {
    const rig = setUp([[b(bit, 6, 8) | RED]]);
    expect([2, 3, 7].map((down) => rig.dots(down, 6)).join(" ")).toBe(expected);
  });

  it("separates the blocks without b6", () => {
    const rig = setUp([[0x5f | b(8) | RED]]);
    const lines = Array.from({ length: 10 }, (_, down) => rig.dots(down, 6));
    expect(lines).toEqual([..."1101110110"].map((lit) => (lit === "1" ? "011011" : "000000")));
  });

  it("takes its own background from b13, b14 and b15, and leaves the string's alone", () => {
    expect(setUp([[0x20 | b(8, 13), 0x20 | b(8, 14), 0x20 | b(8, 15), 0x20]]).cells(0, 4)).toBe("1240");
  });
});

describe("delimiters (Table 1)", () => {
  it("is a space in the colour of b10, b11 and b12", () => {
    expect(setUp([[RED, GREEN, BLUE, 0x20]]).dots(0, 24)).toBe("111111222222444444000000");
  });

  it("sets the background after itself with b13, b14 and b15, until the end of the line", () => {
    const rig = setUp([[b(13), 0x20, b(14), 0x20, b(15)]]);
    expect([rig.cells(0, 40), rig.cells(10, 1)]).toEqual([`01020${"4".repeat(35)}`, "0"]);
  });

  it("conceals with b8 until the next delimiter, unless b5 of the screen attributes reveals", () => {
    const row = [b(8), SOLID | RED, 0x7f | b(8) | RED, 0, SOLID | RED];
    const [hidden, revealed] = [TEXT_ONLY, TEXT_ONLY | b(5)].map((screen) => setUp([row], screen));
    expect([hidden.cells(0, 5), revealed.cells(0, 5)]).toEqual(["00001", "01101"]);
    expect([hidden, revealed].map(({ display }) => display.text()[0].trimEnd())).toEqual(["    ¢", " ¢█ ¢"]);
  });

  it("starts a box at itself with b9, and ends one after itself", () => {
    const rig = setUp([[SOLID | RED, GREEN | b(9), SOLID | RED, BLUE, SOLID | RED]], b(1, 3, 4, 6));
    expect([rig.cells(0, 5), rig.display.text()[0].trimEnd()]).toEqual([".214.", "  ¢"]);
  });

  it("starts and ends an underline at itself with b16, for alphanumerics only", () => {
    const rig = setUp([[0x20 | RED, b(16), 0x20 | GREEN, 0x20 | b(8) | GREEN, 0, 0x20 | GREEN]]);
    expect([rig.cells(8, 6), rig.cells(9, 6)]).toEqual(["000000", "012000"]);
  });
});

describe("screen attributes (Table 2)", () => {
  const sample = [[b(13, 15), CORNER | GREEN, b(9, 13), CORNER | GREEN]];

  it.each([
    ["tv only", 0, "........................", "."],
    ["boxing", b(1), "............000000211111", "."],
    ["text only", b(2), "000000255555000000211111", "0"],
    ["superimpose", b(1, 2), "......2...........2.....", "."],
  ])("shows %s by b1 and b2", (_, mode, dots, border) => {
    const rig = setUp(sample, mode | b(3, 4, 6));
    expect([rig.dots(0, 24), rig.dots(-1, 1), rig.dots(210, 1)]).toEqual([dots, border, border]);
  });

  it.each([
    [0, "00"],
    [b(3), "10"],
    [b(4), "02"],
    [b(3, 4), "12"],
  ])("selects the header with b3 and the rest with b4 (%i)", (bits, expected) => {
    const rig = setUp([[SOLID | RED], [SOLID | GREEN]], bits | b(2, 6));
    expect(rig.dots(9, 1) + rig.dots(10, 1)).toBe(expected);
  });

  const halves = [[SOLID | WHITE], [SOLID | RED], ...Array<number[]>(9).fill([]), [SOLID | GREEN]];

  it.each([
    ["normal with b6", b(6, 7), "1".repeat(10), 21],
    ["the top in big characters without b6", 0, "1".repeat(20), 11],
    ["the bottom in big characters with b7", b(7), "2".repeat(20), 11],
  ])("shows %s", (_, bits, below, rows) => {
    const rig = setUp(halves, bits | b(2, 3, 4));
    expect([firstColumn(rig, 40), rig.display.text().length]).toEqual([`7777777777${below}`.padEnd(40, "0"), rows]);
  });

  const frame = ({ halves }: ReturnType<typeof setUp>) => [0, 1, 2, 3].map((line) => halves(line >> 1, 8, line % 2));
  const ROUNDED = ["00110000", "00111000", "00011100", "00001100"];
  const SQUARE = ["00110000", "00110000", "00001100", "00001100"];

  it.each([
    [b(8, 10), ROUNDED],
    [b(8), SQUARE],
    [b(10), SQUARE],
  ])("rounds diagonals with b10, and only with b8's interlace (%i)", (bits, expected) => {
    expect(frame(setUp([[STEP | RED]], bits | b(2, 3, 6)))).toEqual(expected);
  });

  it("rounds a double-height character by its line, whatever the field", () => {
    const rig = setUp([[STEP | RED | b(13)]], TEXT_ONLY | b(10));
    for (const field of [0, 1]) expect([0, 1, 2, 3].map((down) => rig.halves(down, 8, field))).toEqual(ROUNDED);
  });

  it.each([
    ["BCS", 6],
    ["TB", 7],
    ["INT", 8],
    ["GPO", 9],
    ["ECR", 10],
  ] as const)("puts out %s from b%i", (pin, bit) => {
    expect([0x3ff & ~b(bit), b(bit)].map((screen) => setUp([], screen).display.pins[pin].level)).toEqual([false, true]);
  });

  it("is read once a field, and not while DD is high, which also hides the text", () => {
    const rig = setUp([[SOLID | RED]]);
    rig.memory[1000] |= b(9);
    expect(rig.display.pins.GPO.level).toBe(false);
    rig.display.tie({ DD: "high" });
    rig.nextField();
    expect([rig.display.pins.GPO.level, rig.dots(0, 1)]).toEqual([false, "0"]);
    rig.display.tie({ DD: "open" });
    rig.nextField();
    expect([rig.display.pins.GPO.level, rig.dots(0, 1)]).toEqual([true, "1"]);
  });

  it.each([11, 12, 13, 14, 15, 16])("reports b%i, which must be held low", (bit) => {
    expect(setUp([], b(bit)).circuit.findings.all).toMatchObject([{ rule: "reserved-bits" }]);
  });

  it("gives way to pins that are tied low or high", () => {
    const big = setUp(halves, TEXT_ONLY, { ties: { BCS: "low", TB: "high" } });
    expect(big.dots(29, 1)).toBe("2");
    const rig = setUp([[STEP | RED]], b(2, 3), { ties: { BCS: "high", INT: "high", ECR: "high" } });
    expect([frame(rig), rig.display.text().length]).toEqual([ROUNDED, 21]);
    rig.display.pins.ECR.driver().drive("low");
    expect(frame(rig)).toEqual(SQUARE);
  });
});

describe("the whole block", () => {
  it("takes Y low for foreground dots, and DOR low for any colour", () => {
    const pins = setUp([[CORNER | RED, CORNER, BLUE]]).pins(0);
    const yAndDor = [0, 2, 12, 24].map((dot) => `${(pins[dot] >> 3) & 1}${(pins[dot] >> 4) & 1}`);
    expect(yAndDor).toEqual(["00", "11", "01", "10"]);
  });

  it("turns to each page in its time, and goes on identically from a snapshot", () => {
    const [first, second] = [0, 1].map(() => setUp([spell("A")], TEXT_ONLY, {}, [pageOf([spell("B")], b(1, 2, 3))]));
    first.circuit.clock.runTo(13e6);
    first.memory[1] = 0x21;
    first.display.tie({ BCS: "high" });
    second.circuit.restore(first.circuit.save());
    second.nextField();
    expect([second.display.text()[0].trim(), second.display.text().length, second.dots(-1, 1)]).toEqual([
      "B!",
      21,
      ".",
    ]);
    second.circuit.clock.runTo(25e6);
    expect(second.display.text()[0].trim()).toBe("A");
  });

  it("draws whatever memory holds", () => {
    const check = fc.property(fc.uint16Array({ minLength: 1001, maxLength: 1001 }), (words) => {
      const rig = setUp([[...words]], words[1000]);
      for (let down = 0; down < 210; down += 7) expect(rig.dots(down, 240)).toMatch(/^[0-7.]{240}$/);
      expect(rig.display.text().every((row) => [...row].length === 40)).toBe(true);
    });
    fc.assert(check, { numRuns: 10 });
  });

  it("refuses a character ROM of another size, or with dots that it does not have", () => {
    expect(() => readSaa5155Rom(new Uint8Array(1024))).toThrow("1280 bytes, not 1024");
    expect(() => readSaa5155Rom(new Uint8Array(1280).fill(0x40, 7))).toThrow("byte 7");
  });
});

describe("reference pictures", () => {
  const rows = [
    spell("Wavy 20%"),
    [BLUE | b(9, 15), ...spell("Box", RED | GREEN), BLUE, ...[0x66, 0x5f, 0x39].map((code) => code | GREEN | b(8, 13))],
    ...[0, 1].map(() => [...spell("SSkk", WHITE | b(13, 14)), ...spell("x&", GREEN | b(13)), 0x15 | RED | b(15)]),
  ];

  it.each([
    ["tv-only", b(3, 4, 6, 8, 10)],
    ["boxing", b(1, 3, 4, 6, 8, 10)],
    ["text-only", b(2, 3, 4, 6, 8, 10)],
    ["superimpose", b(1, 2, 3, 4, 6, 8, 10)],
    ["no-rounding", b(2, 3, 4, 6, 8)],
    ["big-characters", b(2, 3, 4, 8, 10)],
  ])("%s", (name, screen) => {
    expectArea(`saa5155-${name}`, setUp(rows, screen, { rom: undefined }).display, [LEFT - 4, TOP - 2, 106, 44]);
  });
});
