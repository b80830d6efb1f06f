import { rgb } from "@tv/video";
import { describe, expect, it } from "vitest";
import { BOARDS, createBoard } from "./index.js";

const stream = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

describe("the SAA5155's set", () => {
  it("turns through its bundled pages, with nothing skipped and no finding", () => {
    const messages: string[] = [];
    const tv = createBoard("saa5155", {
      boardOptions: { "page-seconds": 1 },
      notify: (message) => messages.push(message),
    });
    const seen = Array.from({ length: 6 }, () => {
      tv.run({ seconds: 0.5 });
      const rows = tv.screenText().map((row) => row.trim());
      tv.run({ seconds: 0.5 });
      return rows.find(Boolean)!.slice(0, 5).trim();
    });
    expect([seen, messages, tv.findings]).toEqual([["P1  S", "P2  S", "P3  S", "P4  S", "A box", "P1  S"], [], []]);
  });

  it("shows its files in turn, and tells how many codes it skipped", () => {
    const messages: string[] = [];
    const files = [stream("One\x07"), stream("Two\x07\x11")];
    const tv = createBoard("SAA5155", { files, notify: (message) => messages.push(message) });
    expect(tv.screenText()[1].trim()).toBe("One");
    tv.run({ seconds: 8.1 });
    expect([tv.screenText()[1].trim(), messages]).toEqual(["Two", ["skipped 3 codes that the SAA5155 cannot show"]]);
  });

  it("holds the first page with page-seconds = 0", () => {
    const tv = createBoard("SAA5155", { files: [stream("One"), stream("Two")], boardOptions: { "page-seconds": 0 } });
    tv.run({ seconds: 8.1 });
    expect(tv.screenText()[1].trim()).toBe("One");
  });

  it("shows the bottom half in big characters with tb tied high", () => {
    const files = [stream("Top\x1fKABottom")];
    const firstRows = ["open", "high"].map((tb) => createBoard("SAA5155", { files, boardOptions: { bcs: "low", tb } }));
    expect(firstRows.map((tv) => tv.screenText()[1].trim())).toEqual(["Top", "Bottom"]);
  });

  it.each(["int", "ecr"])("rounds no character with %s tied low, so both fields are alike", (pin) => {
    const alike = (tie: string) => {
      const { chip } = createBoard("SAA5155", { files: [stream("X")], boardOptions: { [pin]: tie } });
      const fieldOf = (field: number) =>
        Array.from({ length: 60 }, (_, line) => chip.display.outputs(line, field).join()).join();
      return fieldOf(0) === fieldOf(1);
    };
    expect([alike("open"), alike("low")]).toEqual([false, true]);
  });

  it("takes a character ROM, and ties for its pins", () => {
    const font = BOARDS[0].font!;
    const characterRom = font.write(font.read().map((glyph, code) => (code === 0x41 ? glyph.fill(0x3f) : glyph)));
    const redDots = (boardOptions = {}) =>
      createBoard("SAA5155", { files: [stream("\x1bAA")], characterRom, boardOptions })
        .screen!.picture()
        .pixels.filter((dot) => dot === rgb(255, 0, 0)).length;
    expect([redDots(), redDots({ bcs: "low" }), redDots({ dd: "high" })]).toEqual([12 * 20, 12 * 40, 0]);
  });
});
