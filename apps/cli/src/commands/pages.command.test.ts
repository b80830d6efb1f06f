import { Carousel, Control, createPacket, encodeHeader, readTti, writeT42 } from "@tv/teletext";
import { readPng } from "@tv/video/png";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it, vi } from "vitest";
import { inScratchFolder } from "../testing/tv.js";

vi.stubEnv("NO_COLOR", "");
const { tv, path } = inScratchFolder();
const TTI = "PN,10101\nOL,1,\x1bAOne\x1b]\x1bW\x7f\x1bXj\nPN,10102\nOL,2,Two\nPN,2AF00\nOL,1,Hexadecimal $\n";
const T42 = writeT42(new Carousel(readTti(`CT,1,C\n${TTI}`)), 60);
const jsonOf = (stdout: string) =>
  stdout
    .trim()
    .split("\n")
    .map(
      (line) =>
        JSON.parse(line) as Record<"page" | "subpage", string> & Record<"text" | "foreground" | "background", string[]>,
    );
const names = (stdout: string) => jsonOf(stdout).map(({ page, subpage }) => `${page}/${subpage}`);

describe("tv pages", () => {
  it("prints a JSON line for each subpage, with mosaics, concealed text and colours", () => {
    const { status, stdout, stderr } = tv(["pages", "-", "--json"], T42);
    expect([status, stderr]).toEqual([0, "found 2 pages with 3 subpages\n"]);
    expect(names(stdout)).toEqual(["101/0001", "101/0002", "2AF/0000"]);
    const [{ text, foreground, background }] = jsonOf(stdout);
    for (const rows of [text, foreground, background])
      expect(rows.map((row) => [...row].length)).toEqual(Array(25).fill(40));
    expect([text[1].trimEnd(), foreground[1].slice(0, 8), background[1].slice(0, 8)]).toEqual([
      " One  █ ▐",
      "71111177",
      "00001111",
    ]);
  });

  it("picks pages and subpages, and prints them in colour with concealed text hidden", () => {
    const { stdout } = tv(["pages", "-", "--page", "101/1", "--page", "p2af", "--charset", "Czech"], T42);
    expect(stdout.match(/^Page .*/gm)).toEqual(["Page 101/0001", "Page 2AF/0000"]);
    expect(stdout).toContain("\x1b[38;5;196;48;5;16mOne");
    expect(stdout).toContain("Hexadecimal ů");
    expect(stdout).not.toContain("▐");
  });

  it("reads a folder, and writes pictures of the whole screen and TTI files that give the same cells", () => {
    mkdirSync(path("in"));
    writeFileSync(path("in/pages.tti"), TTI);
    const first = tv(["pages", "in", "--json", "--png", "out/png", "--tti", "out/tti", "--charset", "polish"]);
    expect(readdirSync(path("out/png"))).toEqual(["101-0001.png", "101-0002.png", "2AF-0000.png"]);
    expect(readdirSync(path("out/tti"))).toEqual(["101.tti", "2AF.tti"]);
    const { width, height, pixels } = readPng(readFileSync(path("out/png/101-0001.png")));
    expect([width, height, pixels[68 * width + 600], pixels[68 * width + 740]]).toEqual([
      768, 576, 0xff0000ff, 0xff000000,
    ]);
    expect(first.stdout).toContain("Hexadecimal ń");
    expect(tv(["pages", "out/tti", "--json"]).stdout).toBe(first.stdout);
  });

  it("gives the pages of a file that is noisy and cut short, and counts what it skipped", () => {
    const noise = Uint8Array.from({ length: 42 }, (_, index) => 1 + 3 * index);
    const page = [encodeHeader({ page: 0x300, subcode: 0, control: Control.erase }), createPacket(3, 1, "Last")];
    const { stdout, stderr } = tv(
      ["pages", "-", "--json"],
      Buffer.concat([T42, noise, ...page, page[1].subarray(0, 20)]),
    );
    expect(names(stdout)).toHaveLength(4);
    expect(stderr).toContain("skipped 2 damaged packets");
  });

  it.each([
    [[], "A letter, not a signal.", /formats are T42, TTI/],
    [[], "Scenarist_SCC V1.0\n\n00:00:00:00\t9420\n", /captions carries no teletext\. Give T42/],
    [["--layout", "bt8x8"], new Uint8Array(65536), /standard input: no teletext page was found/],
    [["--page", "101/7"], T42, /no page 101\/0007; the nearest are 101\/0001, 101\/0002, 2AF/],
    [["--page", "901"], T42, /from 100 to 8FF/],
    [["--charset", "elvish"], T42, /one of: english, german/],
  ])("refuses %j, with the cause", (flags, input, message) => {
    const { status, stdout, stderr } = tv(["pages", "-", ...flags], input);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(message);
  });
});
