import { rgb } from "@tv/video";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { drawTeletext, teletextCells, teletextText, type Cell } from "../index.js";
import { bytes } from "../testing/rig.js";

/** The cells of rows 1 and down. */
const rows = (...texts: string[]) =>
  teletextCells(bytes(["", ...texts].map((text) => text.padEnd(40)).join(""))).slice(1);
const textOf = (cells: Cell[]) =>
  cells
    .map(({ character }) => character)
    .join("")
    .trimEnd();

describe("each spacing attribute acts at its own cell or after it (EN 300 706, Table 26)", () => {
  const colours = [0, 1, 2, 3, 4, 5, 6, 7];
  type Case = [code: number, when: "at" | "after", before: string, field: keyof Cell, value: unknown];
  it.each<Case>([
    ...colours.map((n): Case => [n, "after", n === 1 ? "\x02 " : "\x01 ", "foreground", n]),
    ...colours.map((n): Case => [0x10 + n, "after", n === 1 ? "\x02 " : "\x01 ", "foreground", n]),
    [0x08, "after", " ", "flash", true],
    [0x09, "at", "\x08 ", "flash", false],
    [0x0a, "after", "\x0b\x0b", "box", "none"],
    [0x0b, "at", "\x0b", "box", "boxed"],
    [0x0c, "at", "\x0d ", "height", 1],
    [0x0d, "after", " ", "height", 2],
    [0x0e, "after", " ", "width", 2],
    [0x0f, "after", " ", "width", 2],
    [0x0f, "after", " ", "height", 2],
    [0x18, "at", " ", "conceal", true],
    [0x07, "after", "\x18", "conceal", false],
    [0x17, "after", "\x18", "conceal", false],
    [0x1c, "at", "\x1d", "background", 8],
    [0x1d, "at", "\x03", "background", 11],
    [0x1e, "at", "\x17\x7f\x09", "mosaic", true],
    ...colours.map((n): Case => [0xb0 + n, "at", n === 1 ? "\xb2" : "\xb1", "background", 8 + n]),
    [0xbc, "after", "\x0d ", "height", 1],
    [0xbd, "after", " ", "height", 2],
    [0xbe, "after", " ", "width", 2],
    [0xbf, "after", " ", "height", 2],
  ])("code %i is set %s", (code, when, before, field, value) => {
    const [cells] = rows(`${before}${String.fromCharCode(code)}5`);
    const changed = cells.slice(before.length - 1, before.length + 2).map((cell) => cell[field] === value);
    expect(changed).toEqual([false, when === "at", true]);
  });

  it("gives the same cells when it reuses those of another page", () => {
    const page = (step: number) => new Uint8Array(1000).map((_, index) => (index * step) % 251);
    const reuse = teletextCells(page(7));
    const cells = teletextCells(page(13), { reuse });
    expect(cells).toEqual(teletextCells(page(13)));
    expect(cells[24][39]).toBe(reuse[24][39]);
  });

  it("releases mosaics after the code", () => {
    expect(textOf(rows("\x17\x1e\x7f\x1f\x09\x7f")[0])).toBe("  ██ █");
  });

  it("separates the next mosaic, and joins it again", () => {
    const [cells] = rows("\x17\x7f\x1a\x7f\x19\x7f");
    expect([1, 3, 5].map((column) => cells[column].separated)).toEqual([false, true, false]);
  });

  it("twists after the code, until the next or the end of the row", () => {
    const twist = { selection: { basicSet: 1, nationalTable: 6, east: false } };
    const page = bytes("D\x1bD\x1bD\x1bD".padEnd(40) + "D".padEnd(40));
    expect(teletextCells(page, { twist }).map(textOf)).toEqual(["D Δ D Δ", "D"]);
  });
});

describe("Hold Mosaics", () => {
  it.each([
    ["holds the last mosaic, even one from before the code", "\x17\x35\x1e\x11\x6a\x12", " ▌▌▌▐▐"],
    ["does not hold a capital letter", "\x17\x1e\x35A\x11", "  ▌A▌"],
    ["holds a mosaic space", "\x17\x1e\x35 \x11A", "  ▌  A"],
    ["still shows it at the code that ends graphics, then forgets it", "\x17\x1e\x35\x07\x17\x11A", "  ▌▌  A"],
    ["forgets it after double height", "\x17\x1e\x35\x0d\x11A", "  ▌▌ A"],
    ["forgets it at a return to normal size", "\x17\x0d\x1e\x35\x0cA", "   ▌ A"],
    ["keeps it through a size code that changes nothing", "\x17\x1e\x35\x0c\x11", "  ▌▌▌"],
  ])("%s", (_, codes, text) => {
    expect(textOf(rows(codes)[0])).toBe(text);
  });

  it("keeps the separation that the mosaic had", () => {
    const [cells] = rows("\x17\x1e\x7f\x1a\x7f\x19");
    expect([3, 5].map((column) => cells[column].separated)).toEqual([false, true]);
  });

  it("starts each row with nothing held", () => {
    expect(textOf(rows("\x17\x1e\x7f", "\x17\x1e\x11")[1])).toBe("");
  });
});

describe("sizes", () => {
  it("fill the row under double height from the row above, with backgrounds but no single-height text", () => {
    const [, below, next] = rows("\x01\x1da\x0dB", "hidden", "next");
    expect([textOf(below), textOf(next)]).toEqual(["    B", "next"]);
    expect([below[2].background, below[4].down]).toEqual([9, 1]);
  });

  it("flash and conceal both halves", () => {
    expect(rows("\x0d\x08\x18A", "").map((cells) => cells[3])).toMatchObject(
      Array(2).fill({ flash: true, conceal: true }),
    );
  });

  it("cover the next code with double width, but obey it", () => {
    const [cells] = rows("\x0eA\x01Bx");
    expect([textOf(cells), cells[2].across, cells[2].foreground, cells[3].foreground]).toEqual([" AABB", 1, 7, 1]);
  });

  it("allow no double height in rows 23 and 24", () => {
    const page = rows(...Array(22).fill(""), "\x0dA", "B");
    expect([page[22][1].height, textOf(page[23])]).toEqual([1, "B"]);
  });
});

describe("a box", () => {
  it("needs two Start Box codes side by side", () => {
    expect(rows("\x0bA\x0bB")[0].filter(({ box }) => box !== "none")).toEqual([]);
  });

  it("ends with its row", () => {
    const [first, second] = rows("\x0b\x0bA", "B");
    expect([first[39].box, second[0].box]).toEqual(["boxed", "none"]);
  });
});

describe("drawTeletext", () => {
  it("draws both fields, and hides what is concealed or flashed off", () => {
    const cells = teletextCells(bytes("\x11\x08\x7f\x09\x18\x7f".padEnd(1000)));
    const [red, black] = [rgb(255, 0, 0), rgb(0, 0, 0)];
    const dots = (options = {}) => [24, 60].map((x) => drawTeletext(cells, options).pixels[19 * 480 + x]);
    expect(drawTeletext(cells)).toMatchObject({ width: 480, height: 500 });
    expect(dots()).toEqual([red, black]);
    expect(dots({ reveal: true, flashOff: true })).toEqual([black, red]);
  });
});

it("a page's text has the characters and colours of its cells, whatever the codes", () => {
  const code = fc.oneof(fc.nat(0x1f), fc.nat(0x7f), fc.nat(0x7f), fc.nat(0xff));
  const twist = { selection: { basicSet: 1, nationalTable: 6, east: false }, language: 7 };
  const reuse = teletextText(new Uint8Array(1000));
  const property = fc.property(fc.array(code, { minLength: 1000, maxLength: 1000 }), (codes) => {
    const page = Uint8Array.from(codes);
    const text = teletextText(page, { twist, reuse });
    const read = codes.map((_, at) => [text.codes[at], text.codePoints[at], text.foreground[at], text.background[at]]);
    const cells = teletextCells(page, { twist }).flat();
    const shown = cells.map((it) => [it.code, it.character.codePointAt(0), it.foreground, it.background % 8]);
    expect(read.join(" ")).toBe(shown.join(" "));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});
