/** The line 21 interpreter on a P8xCx70. The expected screens follow 47 CFR 79.101 and CTA-608. */
import {
  backgroundWord,
  BASIC_CHARACTERS,
  captionWord,
  controlWord,
  doubled,
  EXTENDED_CHARACTERS,
  FRAME_SECONDS,
  midRowWord,
  NULL_WORD,
  preambleWord,
  SPECIAL_CHARACTERS,
  tabWord,
  xdsNetworkName,
  xdsProgrammeName,
  xdsRating,
  xdsTime,
} from "@tv/captions";
import { LINES_525, stillSignal } from "@tv/video";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { at, codes, play, signalOf, switchOn, text, type Playing } from "../testing/caption-set.js";

function shown(words: number[][], options?: Playing) {
  const set = play(words, options);
  expect(set.findings()).toEqual([]);
  return set.captions();
}

const paint = (...words: number[][]) => [codes("RDC"), at(1), ...words];
const FULL_ROW = "0123456789ABCDEFGHIJKLMNOPQRSTUV";
const BS = controlWord("BS");

describe("the styles", () => {
  it("loads a pop-on caption out of sight, and End Of Caption swaps the memories", () => {
    const first = [codes("RCL"), at(14, 4), text("ONE")];
    const second = [codes("EOC"), at(2), text("TWO")];
    expect(shown(first)).toEqual({});
    expect(shown([...first, ...second])).toEqual({ 14: "    ONE" });
    expect(shown([...first, ...second, codes("EOC")])).toEqual({ 2: "TWO" });
    expect(shown([...first, ...second, codes("EOC RCL EOC")])).toEqual({ 14: "    ONE" });
    expect(shown([...first, ...second, codes("EOC ENM EOC")])).toEqual({});
    expect(shown([...first, codes("EOC EDM")])).toEqual({});
  });

  it("shows all 15 rows, twice running", () => {
    const page = (letter: string) => Array.from({ length: 15 }, (_, row) => [...at(row + 1), ...text(letter + row)]);
    const rows = shown([codes("RCL"), ...page("A"), codes("EOC ENM"), ...page("B"), codes("EOC")]);
    expect(Object.values(rows)).toEqual(Array.from({ length: 15 }, (_, row) => `B${row}`));
  });

  it.each([2, 3, 4])("keeps %i rows of roll-up, however fast they come", (depth) => {
    const lines = [..."ABCDEF"].flatMap((letter) => [codes("CR"), text(letter)]);
    const expected = Object.fromEntries([..."FEDC"].slice(0, depth).map((letter, up) => [15 - up, letter]));
    for (const after of [2, 20]) expect(shown([codes(`RU${depth}`), ...lines], { after })).toEqual(expected);
    expect(shown([codes(`RU${depth}`), ...lines], { after: 20, errata: true })).toEqual(expected);
  });

  it("starts roll-up in row 15 with no carriage return or preamble, and erases a pop-on caption", () => {
    expect(shown([codes("RCL"), at(3), text("OLD"), codes("EOC RU2"), text("NEW")])).toEqual({ 15: "NEW" });
  });

  it("moves the roll-up window with its text, no higher than it fits", () => {
    const two = [codes("RU3"), text("A"), codes("CR"), text("B")];
    expect(shown([...two, at(8, 4), text("C")])).toEqual({ 7: "A", 8: "B   C" });
    expect(shown([...two, at(1), codes("CR"), text("C")], { after: 20 })).toEqual({ 1: "A", 2: "B", 3: "C" });
    expect(shown([...two, at(3), codes("CR"), text("C"), at(15)])).toEqual({ 13: "A", 14: "B", 15: "C" });
  });

  it("erases the top rows when the window shrinks", () => {
    const rows = [..."ABC"].flatMap((letter) => [codes("CR"), text(letter)]);
    expect(shown([codes("RU3"), ...rows, codes("RU2")])).toEqual({ 14: "B", 15: "C" });
  });

  it("scrolls softly, and is done within the standard's 0.433 s", () => {
    const { tv } = play([codes("RU2"), text("A"), [controlWord("CR")]], { after: 0 });
    const scrollingAfter = (seconds: number) => tv.run({ seconds }) && tv.chip.display.scrolling;
    expect([scrollingAfter(0.35), scrollingAfter(0.083)]).toEqual([true, false]);
  });

  it("fills the screen with text from the top, then scrolls it, and restarts it", () => {
    const lines = Array.from({ length: 17 }, (_, line) => [...(line ? codes("CR") : []), ...text(`L${line}`)]);
    const rows = shown([codes("TR"), ...lines], { service: 4 });
    expect([rows[1], rows[15], Object.keys(rows).length]).toEqual(["L2", "L16", 15]);
    expect(shown([codes("TR"), text("OLD"), codes("TR"), at(9, 4), text("A")], { service: 4 })).toEqual({ 1: "    A" });
  });

  it("scrolls a full screen of text between two fields, so that none shows a row twice", () => {
    const lines = [..."ABCDEFGHIJKLMNOPQR"].map((letter, line) => [...(line ? codes("CR") : []), ...text(letter)]);
    const set = play([codes("TR"), ...lines], { service: 4, after: -12 });
    for (let field = 0; field < 28; field++) {
      set.tv.run({ seconds: FRAME_SECONDS / (field ? 2 : 4) }); // To the middle of each field.
      const rows = Object.values(set.captions());
      expect(rows).toEqual([...new Set(rows)]);
    }
    expect(set.captions()[1]).toBe("D");
  });
});

describe("the cursor", () => {
  it("drops a doubled code only when it follows at once", () => {
    expect(shown(paint(text("ABCD"), [BS, BS]))).toEqual({ 1: "ABC" });
    expect(shown(paint(text("ABCD"), [BS, NULL_WORD, BS]))).toEqual({ 1: "AB" });
    expect(shown(paint(text("ABCD"), [BS, BS, BS]))).toEqual({ 1: "AB" });
    expect(shown(paint(text("ABCD"), [BS], text("EF"), [BS]))).toEqual({ 1: "ABCE" });
  });

  it("erases nothing with a preamble or a tab", () => {
    expect(shown(paint(text("ABCDEFGHIJ"), at(1, 4), doubled(tabWord(2)), text("x")))).toEqual({ 1: "ABCDEFxHIJ" });
  });

  it("deletes to the end of the row", () => {
    expect(shown(paint(text(FULL_ROW), at(1, 4), codes("DER")))).toEqual({ 1: "0123" });
  });

  it("writes over column 32 when a row is too long", () => {
    expect(shown(paint(text(`${FULL_ROW}WXYZ`)))).toEqual({ 1: `${FULL_ROW.slice(0, 31)}Z` });
  });

  it("puts an extended character in place of the one before, in column 32 too", () => {
    expect(shown(paint(text("AÜB")))).toEqual({ 1: "AÜB" });
    expect(shown(paint(text(`${FULL_ROW.slice(0, 31)}Ü`)))).toEqual({ 1: `${FULL_ROW.slice(0, 31)}Ü` });
  });

  it("has every character", () => {
    const all = BASIC_CHARACTERS.trim() + SPECIAL_CHARACTERS + EXTENDED_CHARACTERS;
    const rows = all.match(/.{1,32}/g)!;
    const seen = shown([codes("RDC"), ...rows.flatMap((row, index) => [at(index + 1), text(row)])]);
    expect(Object.values(seen).join("")).toBe(all.replace("\u00a0", " ").replace("’", "'"));
  });
});

describe("the pen", () => {
  it("takes a cell for a mid-row code; italics keep the colour, and a colour ends italics and flashing", () => {
    const [red, italic, green] = [{ colour: "red" }, { italic: true, underline: true }, { colour: "green" }] as const;
    const pen = (style: Parameters<typeof midRowWord>[0]) => doubled(midRowWord(style));
    const set = play(
      paint(text("A"), pen(red), text("B"), pen(italic), text("C"), codes("FON"), text("D"), pen(green), text("E")),
    );
    expect(set.captions()).toEqual({ 1: "A B C D E" });
    expect([1, 3, 5, 7, 9].map((column) => set.cell(1, column))).toMatchObject([
      { foreground: 7, italic: false, underline: false, flash: false },
      { foreground: 1, italic: false, underline: false, flash: false },
      { foreground: 1, italic: true, underline: true, flash: false },
      { foreground: 1, italic: true, underline: true, flash: true },
      { foreground: 2, italic: false, underline: false, flash: false },
    ]);
  });

  it("takes no cell for a preamble's style", () => {
    const set = play([codes("RDC"), [preambleWord({ row: 1, italic: true, underline: true })], text(FULL_ROW)]);
    expect([set.captions()[1], set.cell(1, 1)]).toMatchObject([FULL_ROW, { italic: true, underline: true }]);
  });

  it("puts a background in place of the space before it, and shows the picture where nothing is written", () => {
    const blue = doubled(backgroundWord({ colour: "blue" }));
    const set = play(paint(text("A "), blue, text("B"), at(2), blue, text(FULL_ROW)));
    expect(set.captions()).toEqual({ 1: "A B", 2: FULL_ROW });
    expect([set.cell(1, 1), set.cell(1, 3), set.cell(1, 5), set.cell(2, 1)]).toMatchObject([
      { background: 8, box: "boxed" },
      { background: 12, box: "boxed" },
      { box: "none" },
      { background: 12, box: "boxed" },
    ]);
  });

  it("has black text and a transparent background", () => {
    const set = play(paint(text(" "), [captionWord(0x17, 0x2f)], text("A "), [captionWord(0x17, 0x2d)], text("B")));
    expect([set.cell(1, 2), set.cell(1, 4)]).toMatchObject([{ foreground: 0, underline: true }, { box: "none" }]);
  });
});

describe("errors", () => {
  it("shows a solid block for a character of bad parity", () => {
    expect(shown(paint([captionWord(0x41, 0x42) ^ 0x8000, captionWord(0x43, 0x44) ^ 0x80]))).toEqual({ 1: "█BC█" });
  });

  it("acts once on a doubled code with an error in either copy", () => {
    expect(shown(paint(text("ABCD"), [BS ^ 0x80, BS]))).toEqual({ 1: "ABC" });
    expect(shown(paint(text("ABCD"), [BS, BS ^ 0x8000]))).toEqual({ 1: "ABC" });
  });

  it("erases the captions when line 21 has gone", () => {
    const signal = signalOf({ frame: 10, words: paint(text("A")).flat() });
    const dataLines = (field: number) => (field < 40 ? signal.dataLines(field) : []);
    const set = switchOn({ input: { ...stillSignal(LINES_525), dataLines } });
    set.runToFrame(50);
    expect(set.captions()).toEqual({ 1: "A" });
    set.runToFrame(80);
    expect(set.captions()).toEqual({});
  });

  it("comes through any codes with no finding, and shows the next caption", () => {
    const code = fc.tuple(fc.integer({ min: 0x10, max: 0x17 }), fc.integer({ min: 0x20, max: 0x7f }));
    const command = fc.tuple(fc.constant(0x14), fc.integer({ min: 0x20, max: 0x2f }));
    const word = fc.oneof(code, command, fc.tuple(fc.nat(0x7f), fc.nat(0x7f))).map((pair) => captionWord(...pair));
    const caption = [[NULL_WORD], codes("RCL ENM"), at(5), text("OK"), codes("EOC")];
    fc.assert(
      fc.property(fc.array(word, { minLength: 600, maxLength: 600 }), (words) => {
        expect(shown([words, ...caption])).toEqual({ 5: "OK" });
      }),
      { numRuns: 6 },
    );
  });
});

describe("the services", () => {
  it.each(["CC1", "CC2", "CC3", "CC4", "T1", "T2", "T3", "T4"].map((name, service) => ({ name, service })))(
    "picks $name out of four that are interleaved",
    ({ name, service }) => {
      const field = service & 2 ? 2 : 1;
      const channels = field === 1 ? ([1, 2] as const) : ([3, 4] as const);
      const words = [
        ...channels.flatMap((it) => [codes("RU2", it), text("CC"), codes("TR", it), text("T")]),
        ...channels.flatMap((it) => [codes("RU2", it), text(`${it}`), codes("RTD", it), text(`${it}`)]),
      ];
      expect(Object.values(shown(words, { service, field }))).toEqual([name]);
      expect(shown(words, { service, field: field === 1 ? 2 : 1 })).toEqual({});
    },
  );

  it.each([1, 2] as const)("keeps XDS out of the captions of field %i", (field) => {
    const channel = field === 1 ? 1 : 3;
    const words = [codes("RU2", channel), text("AB"), xdsProgrammeName("NEWS"), codes("RU2", channel), text("CD")];
    expect(shown(words, { service: channel - 1, field })).toEqual({ 15: "ABCD" });
  });

  it("shows XDS, from packets that captions and each other interrupt, and refuses a bad checksum", () => {
    const name = xdsProgrammeName("Late Film");
    const spoilt = xdsNetworkName("WXYZ").with(1, captionWord(0x41, 0x41));
    const words = [
      ...[name.slice(0, 3), codes("RU2", 3), text("HI"), xdsNetworkName("KTV"), [captionWord(2, 3)], name.slice(3)],
      ...[xdsRating({ system: "us-tv", rating: "TV-14", language: true, violence: true }), spoilt],
      xdsTime(new Date("2001-02-03T04:05Z")),
    ];
    expect(Object.values(shown(words, { service: 8, field: 2, after: 10 }))).toEqual([
      "Network: KTV",
      "Programme: Late Film",
      "Rating: TV-14 LV",
      "Time: 2001-02-03 04:05 UTC",
    ]);
  });
});
