import { Circuit } from "@tv/sim";
import { createPicture, LINES_525, LINES_625, rgb } from "@tv/video";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { drawDisplay, drawTeletext, encodeMenu, OsdMenu, teletextCells } from "../index.js";
import { mtvRig, END, SOLID } from "../testing/mtv-rig.js";
import { bytes, Rig, TV_MODE } from "../testing/rig.js";

const wordsOf = (memory: Uint8Array) => [...new Uint16Array(memory.buffer)];
const count = ({ pixels }, pixel) => pixels.filter((it) => it === pixel).length;

describe("encodeMenu", () => {
  it("writes the words of Tables 21, 22 and 25", () => {
    const words = wordsOf(
      encodeMenu([
        [],
        [
          { text: "A ", colour: "yellow", background: "blue" },
          { text: "B", italic: true, underline: true },
        ],
        { text: "C", size: "double", background: "red" },
      ]),
    );
    expect(words.slice(0, 4)).toEqual([0, 0x800 + 16, 0x800 + 22, 0]);
    expect(words.slice(16)).toEqual([0x84c, 0x341, 0x918, 0x742, 0xf08, 0x20, 0xc79, 0x743, 0xf49, 0x20]);
  });

  it.each([
    [["a", "b*"], RangeError, 'row 1 has "*"'],
    [["x".repeat(32)], RangeError, "33 columns"],
    [[{ text: "x".repeat(16), size: "wide" }], RangeError, "34 columns"],
    [Array(17).fill(""), RangeError, "at most 16 rows"],
    [[{ text: "a", colour: "pink" }], TypeError, "one of black"],
    [[["a", { text: "b", size: "tall" }]], TypeError, "first span"],
    [[null], TypeError, "a row is"],
    ["text", TypeError, "a list of rows"],
  ])("refuses %j", (rows, kind, message) => {
    expect(() => encodeMenu(rows)).toThrow(kind);
    expect(() => encodeMenu(rows)).toThrow(message);
  });
});

describe("an OsdMenu", () => {
  it("shows each character with its own attributes, whatever the spans", () => {
    const colours = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
    const flag = fc.boolean();
    const span = fc.record({
      text: fc.string({ unit: fc.constantFrom(..."Aé♪ ▬"), maxLength: 5 }),
      colour: fc.constantFrom(...colours),
      background: fc.constantFrom(undefined, ...colours),
      ...{ underline: flag, overline: flag, italic: flag, flash: flag, fringe: flag },
    });
    const menu = new OsdMenu([], { columns: 48 });
    const property = fc.property(
      fc.array(fc.array(span, { minLength: 1, maxLength: 7 }), { maxLength: 16 }),
      (rows) => {
        menu.write(rows);
        const wanted = rows.map((spans) =>
          spans.flatMap(({ text, colour, background, ...flags }) =>
            [...text.replaceAll(" ", "")].map((character) => ({
              ...flags,
              character,
              foreground: colours.indexOf(colour),
              ...(background ? { box: "boxed", background: 8 + colours.indexOf(background) } : { box: "none" }),
            })),
          ),
        );
        expect(menu.cells().map((cells) => cells.filter(({ character }) => character !== " "))).toMatchObject(wanted);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it.each([
    [LINES_625, 16],
    [LINES_525, 13],
  ])("is in the middle of the picture, with all its rows (%#)", (standard, lines) => {
    const rows = Array(16).fill({ text: "", background: "blue" });
    const picture = drawDisplay(new OsdMenu(rows, { standard, columns: 20, backgrounds: { blue: 0x013 } }));
    const [first, last] = [picture.pixels.findIndex(Boolean), picture.pixels.findLastIndex(Boolean)];
    expect(count(picture, rgb(0, 17, 51))).toBe(20 * 12 * 16 * lines * 2);
    expect(Math.abs((first % picture.width) + (last % picture.width) - picture.width)).toBeLessThan(6);
    expect(Math.abs(Math.floor((first + last) / picture.width) - picture.height)).toBeLessThan(8);
  });

  it("hides flashing text on request, and keeps its rows when new ones are refused", () => {
    const menu = new OsdMenu([{ text: "█", flash: true }]);
    expect(() => menu.write(["*"])).toThrow();
    const lit = (hidden: boolean) => (menu.flash(hidden), count(drawDisplay(menu), rgb(255, 255, 255)) > 0);
    expect([false, true, false].map(lit)).toEqual([true, false, true]);
  });
});

describe("drawDisplay", () => {
  const GREY = rgb(200, 200, 200);
  const video = (width: number, height: number) => {
    const picture = createPicture(width, height);
    picture.pixels.fill(GREY);
    return picture;
  };

  it("lays a display of another dot clock and standard over a picture, dot for dot at its own size", () => {
    const { display } = mtvRig([[SOLID, 1], END]);
    const { width, height } = drawDisplay(display);
    const over = video(width, height);
    const picture = drawDisplay(display, { over });
    expect([height, count(picture, rgb(255, 0, 0)), count(picture, GREY)]).toEqual([
      480,
      14 * 36,
      width * 480 - 14 * 36,
    ]);
    expect(count(over, GREY)).toBe(width * 480);
  });

  it("keeps the size of the picture, and the share of it that the display covers", () => {
    const menu = new OsdMenu(Array(9).fill({ text: "", background: "black" }), { columns: 26 });
    const { width, height, pixels } = drawDisplay(menu, { over: video(333, 250) });
    const meanRed = pixels.reduce((sum, pixel) => sum + (pixel & 0xff), 0) / pixels.length;
    expect([width, height, Math.round(meanRed)]).toEqual([333, 250, 200 * 0.75]);
    expect(pixels.every((pixel) => pixel >>> 24 === 255)).toBe(true);
  });

  it("halves the video where contrast is reduced", () => {
    const { display } = new Rig({ ...TV_MODE, TXT5: 0x23 });
    expect(count(drawDisplay(display, { over: video(40, 30) }), rgb(100, 100, 100))).toBe(40 * 30);
  });

  it("refuses what is no display, and a canvas's bytes as pixels", () => {
    expect(() => drawDisplay(new Circuit())).toThrow(TypeError);
    const over = { width: 1, height: 1, pixels: new Uint8ClampedArray(4) };
    expect(() => drawDisplay(new OsdMenu(), { over })).toThrow("Uint32Array");
  });
});

it.each([
  [false, "#######"],
  [true, "#.....#"],
  ["black", "#.#####"],
  ["unboxed", ".....##"],
])("drawTeletext with transparent = %s covers %s of a row", (transparent, covered) => {
  // A block, then a red background from column 2, and a box from column 5 with another block.
  const cells = teletextCells(bytes("\x7f\x01\x1d \x0b\x0b\x7f".padEnd(40)));
  const { pixels, width } = drawTeletext(cells, { transparent });
  expect([0, 1, 2, 3, 4, 5, 6].map((column) => (pixels[8 * width + 12 * column + 6] ? "#" : ".")).join("")).toBe(
    covered,
  );
});
