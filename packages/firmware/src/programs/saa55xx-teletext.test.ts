import { PACKET_BYTES_525, type PacketSource } from "@tv/teletext";
import { frameLine, LINES_525, stillSignal, type DecodedSignal } from "@tv/video";
import { describe, expect, test } from "vitest";
import { BOTH_KINDS, onAir, service, switchOn, type TestPage } from "../testing/saa55xx-set.js";

const [BOX, CONCEAL, FLASH] = ["\x1bK\x1bK", "\x1bX", "\x1bH"];
const plain = (page: string): TestPage => ({ page, rows: [`Page ${page}`] });
const newsflash = (news: string, status: string) => ({ page: "150", status, rows: [`${BOX}${news}`, "Outside"] });

const PAGES: TestPage[] = [
  { ...plain("100"), links: "101,345,8A0,8FF,8FF,700" },
  ...["101", "109", "110", "199", "200", "345", "700", "899", "8A0"].map(plain),
  ...[1, 2, 3].map((subcode) => ({ page: "102", subcode, rows: [`Part ${subcode}`] })),
  { page: "300", rows: [`Answer:${CONCEAL}42`, ...Array.from({ length: 22 }, (_, row) => `Row ${row + 2}`)] },
  { page: "301", rows: [`${FLASH}Look`] },
  newsflash("News", "8001"),
  { page: "888", status: "8006", rows: [`${BOX}Spoken words`, "Outside"] },
];

function start(part: string, pages = PAGES) {
  const set = switchOn({ part, input: onAir(service(pages)) });
  const send = (next: TestPage[]) => (set.tv.tuner.channels = [onAir(service(next))]);
  /** A page of white text has two colours. */
  const showsPicture = () => set.colours().size > 8;
  return { ...set, send, showsPicture, label: () => set.tv.screenText()[0].slice(0, 8).trim() };
}

describe.each(BOTH_KINDS)("on an %s", (part) => {
  test.each([
    ["text", "100"],
    ["text 1 0 1", "101"],
    ["text 9 0 3 4 5", "345"],
    ["text 1 0 +6s 2 0 0", "200"],
    ["text 1 0 9 channel+", "110"],
    ["text 1 1 0 channel-", "109"],
    ["text 1 9 9 up", "200"],
    ["text 2 0 0 down", "199"],
    ["text down", "899"],
    ["text down up", "100"],
    ["text red", "101"],
    ["text green", "345"],
    ["text yellow", "8A0"],
    ["text blue", "100"],
    ["text index", "700"],
    ["text 2 0 0 index", "100"],
    ["text 2 0 0 red", "200"],
    ["text 2 0 0 3 4 5 previous", "200"],
    ["text 2 0 0 tv text", "100"],
    ["menu text", "100"],
    ["text 5 5 5 index", "100"],
  ])("`%s` shows page %s", (keys, page) => {
    const set = start(part);
    set.press(keys);
    expect([set.label(), set.rows()[1]]).toEqual([`P${page}`, `Page ${page}`]);
  });

  test("the number is shown as it is typed, and headers roll until the page comes", () => {
    const set = start(part);
    set.press("text 5 5");
    expect([set.label(), set.rows()[1]]).toEqual(["P55-", "Page 100"]);
    set.press("5");
    const headers = new Set<string>();
    for (let look = 0; look < 8; look++) {
      set.press("+20ms");
      headers.add(set.text());
    }
    expect(headers.size).toBeGreaterThan(2);
    set.send([plain("555")]);
    set.press("+0.1s");
    expect(set.rows()[1]).toBe("Page 555");
  });

  test("a page that has not arrived has no links, whatever its block held before", () => {
    const set = start(part, [{ ...plain("100"), links: "101,102,103,104,8FF,700" }]);
    // Enough pages for each block to be used again.
    for (const page of ["555", "566", "577", "588"]) {
      set.press(`${page === "555" ? "text" : ""} ${[...page].join(" ")} red`);
      expect(set.label()).toBe(`P${page}`);
    }
    set.press("index");
    expect(set.label()).toBe("P100");
  });

  test.each([
    ["on display", "text"],
    ["while the set shows television", "+0s"],
  ])("a row that noise put in a page %s goes again", (_, keys) => {
    const set = start(part, [plain("100")]);
    set.press(`${keys} +2s`);
    set.send([{ page: "100", rows: ["Page 100", "Garbage"] }]);
    set.press("+0.2s");
    if (keys === "text") expect(set.rows()[2]).toBe("Garbage");
    set.send([plain("100")]);
    set.press(keys === "text" ? "+5s" : "+5s text");
    expect(set.rows().slice(1, 3)).toEqual(["Page 100", ""]);
  });

  test("a page that comes cleanly is never asked for again, so its clock does not stop", () => {
    const set = start(part);
    set.press("text 3 0 0");
    const headerRolls = () => (set.press("+50ms"), !(set.tv.circuit.sfr.peek(0xc0) & 0x10));
    expect(Array.from({ length: 140 }, headerRolls)).not.toContain(false);
  });

  test("hold stops the subpages turning, and the header stays the page's", () => {
    const set = start(part);
    set.press("text 1 0 2 hold +2s");
    expect([set.rows()[0], set.rows()[1]]).toEqual([expect.stringMatching(/^P102 ⏸ .*102/), "Part 1"]);
    set.press("hold");
    expect([set.label(), set.rows()[1]]).toEqual(["P102", "Part 2"]);
  });

  test("the time runs again after hold, and the header has not turned green (18.1.6.2)", () => {
    const set = start(part);
    set.press("text 1 0 2 hold +0.2s");
    expect(set.colours()).not.toContain(0x00ff00);
    set.press("hold");
    expect(set.tv.circuit.sfr.peek(0xc0) & 0x10).toBe(0);
  });

  test("a page that was left on hold goes on changing", () => {
    const set = start(part);
    set.press("text 1 0 2 hold down +1s up");
    expect([set.label(), set.rows()[1]]).toEqual(["P102", "Part 2"]);
  });

  test("a subpage is chosen by its code or by the arrows, and stays", () => {
    const set = start(part);
    set.press("text 1 0 2 subpage 0 0 0 3 +4s");
    expect([set.label(), set.rows()[1]]).toEqual(["S0003", "Part 3"]);
    set.press("left +6s");
    expect([set.label(), set.rows()[1]]).toEqual(["S0002", "Part 2"]);
    set.press("subpage");
    expect([set.label(), set.rows()[1]]).toEqual(["P102", "Part 1"]);
  });

  test("reveal lasts until the page is left", () => {
    const set = start(part);
    const answers = ["text 3 0 0", "reveal", "up down"].map((keys) => (set.press(keys), set.rows()[1]));
    expect(answers).toEqual(["Answer:", "Answer: 42", "Answer:"]);
  });

  test("size shows the top half, the bottom half, and the whole", () => {
    const set = start(part);
    set.press("text 3 0 0");
    expect([0, 1, 2].map(() => (set.press("size"), set.rows()[4]))).toEqual(["Row 2", "Row 14", "Row 4"]);
  });

  test("mix puts the picture behind the page", () => {
    const set = start(part);
    const views = ["text", "mix", "mix"].map((keys) => (set.press(keys), [set.rows()[1], set.showsPicture()]));
    expect(views).toEqual([false, true, false].map((picture) => ["Page 100", picture]));
  });

  test.each([
    ["text 8 8 8", "Spoken words"],
    ["captions", "Spoken words"],
    ["text 1 5 0", "News"],
  ])("`%s` shows only the boxed words, in the picture", (keys, words) => {
    const set = start(part);
    set.press(keys);
    expect([set.text(), set.showsPicture()]).toEqual([words, true]);
    set.press("2");
    expect(set.text()).toBe(`${words}\nP2--`);
    set.press("0 0");
    expect([set.rows()[1], set.showsPicture()]).toEqual(["Page 200", false]);
  });

  test("cancel shows the picture until the page arrives", () => {
    const set = start(part);
    set.press("text 5 5 5 cancel +1s");
    expect([set.text(), set.showsPicture()]).toEqual(["", true]);
    set.send([plain("555")]);
    set.press("+0.3s");
    expect(set.rows()[1]).toBe("Page 555");
  });

  test("a cancelled newsflash comes back when it is updated", () => {
    const set = start(part);
    set.press("text 1 5 0 cancel +1s");
    expect(set.text()).toBe("");
    set.send([newsflash("More news", "8009")]);
    set.press("+0.3s");
    expect(set.text()).toBe("More news");
  });

  test("525-line teletext is shown, with the station's name", () => {
    const set = switchOn({ part, input: signal525(service(PAGES.slice(0, 3), { lines: 525, station: "KTV" })) });
    set.press("+2s");
    expect(set.text()).toBe("1 KTV");
    set.press("text red");
    expect(set.rows()[1]).toBe("Page 101");
  });
});

function signal525(packets: PacketSource): DecodedSignal {
  const dataLines = (field: number) =>
    [10, 11, 12, 13, 14, 15, 16, 17].flatMap((line, slot, { length }) => {
      const bytes = packets.packet(field * length + slot)?.slice(0, PACKET_BYTES_525);
      return bytes ? [{ service: "teletext-525" as const, line: frameLine(LINES_525, field, line), bytes }] : [];
    });
  return { ...stillSignal(LINES_525), dataLines };
}

test.each([
  ["red", "101"],
  ["green", "345"],
  ["yellow", "8A0"],
  ["index", "700"],
  ["down", "899"],
])("a ten-page part has the page for `%s` ready before it is asked for", (key, page) => {
  const set = start("SAA5565");
  set.press("text +0.5s");
  set.send([plain("555")]);
  set.press(key);
  expect(set.rows()[1]).toBe(`Page ${page}`);
});

test("flashing text is off for a quarter of each second", () => {
  const set = start("SAA5565");
  set.press("text 3 0 1");
  const lit = Array.from({ length: 8 }, () => {
    set.press("+125ms");
    const { width, pixels } = set.tv.screen!.picture();
    const [rowOneTop, rowOneEnd] = [60, 76];
    return pixels.subarray(rowOneTop * width, rowOneEnd * width).some((dot) => (dot & 0xffffff) !== 0);
  });
  expect(lit.filter(Boolean)).toHaveLength(6);
});

// The letters are those of EN 300 706, 15.6. The status bits 200H, 100H and 80H are C14, C13 and C12.
test.each([
  ["West Europe", "", "8000", "£abc"],
  ["East Europe", "right", "8000", "#abc"],
  ["Greek", "left left", "8380", "#αβγ"],
  ["Greek", "left left", "8000", "#abc"],
  ["Cyrillic", "left left left", "8080", "#абц"],
])("with the alphabet %s (%s), a page of status %s reads %s", (name, keys, status, text) => {
  const set = start("SAA5565", [{ page: "100", status, rows: ["#abc"] }]);
  set.press(`menu up up up ${keys}`);
  expect(set.text()).toContain(`Alphabet ◀ ${name} ▶`);
  set.press("text");
  expect(set.rows()[1]).toBe(text);
  set.press("menu");
  expect(set.rows()[0]).toBe("Settings");
});
