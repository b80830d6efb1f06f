import { createPicture, rgb } from "@tv/video";
import { readPng, writePng } from "@tv/video/png";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { inScratchFolder } from "../testing/tv.js";

const { tv, path } = inScratchFolder();
const file = (name: string) => readFileSync(path(name));
const font = (...args: string[]) => expect(tv(["font", ...args])).toMatchObject({ status: 0, stderr: "" });

describe("tv font", () => {
  it.each(["83c055", "saa5155", "saa5565"])("turns the %s's ROM into a sheet and back with no loss", (part) => {
    font(part, "-o", "own.rom");
    font(part, "own.rom", "-o", "sheet.PNG", "--scale", "2");
    expect(tv(["font", part, "-", "-o", "-"], file("sheet.PNG")).bytes.equals(file("own.rom"))).toBe(true);
  });

  it("writes a drawing in the data sheet's format, which tv run displays", () => {
    // Three pixels to a dot. Character 1 gets the leftmost dot of its first line, and the rightmost of its second.
    const sheet = createPicture(3 * 241, 3 * 77);
    for (const [x, y] of [
      [16, 1],
      [29, 2],
    ]) {
      for (let line = 3 * y; line < 3 * y + 3; line++) {
        sheet.pixels.fill(rgb(250, 200, 0), line * sheet.width + 3 * x, line * sheet.width + 3 * x + 3);
      }
    }
    writeFileSync(path("drawn.png"), writePng(sheet));
    font("83c055", "drawn.png", "-o", "drawn.hex");
    expect(file("drawn.hex").toString()).toContain(":10C0400000400100000000000000000000000000AF");
    const { stdout } = tv(["run", "83c055", "--char-rom", "drawn.hex", "--seconds", "0.2", "--json"]);
    expect((JSON.parse(stdout) as { screen: string[] }).screen.join("").trim()).toBe("\uf001");
  });

  it("draws 16 characters to a row, inside a grid", () => {
    const { width, height } = readPng(tv(["font", "saa5155", "-o", "-"]).bytes);
    expect([width, height]).toEqual([16 * 7 + 1, 8 * 11 + 1]);
  });

  it.each([
    [["80c51"], "the 80C51 has no character ROM"],
    [["83c055", "small.png"], "small.png: this part's sheet is 241 x 77 pixels or a whole multiple of that, not 8 x 8"],
    [["saa5565", "codes.txt"], "codes.txt: this ROM gives some codes other characters"],
  ])("refuses %j", (args, message) => {
    writeFileSync(path("small.png"), writePng(createPicture(8, 8)));
    writeFileSync(path("codes.txt"), "[captions]\n41 B\n");
    const { status, stderr } = tv(["font", ...args, "-o", "out.png"]);
    expect(status).toBe(2);
    expect(stderr).toContain(message);
  });
});
