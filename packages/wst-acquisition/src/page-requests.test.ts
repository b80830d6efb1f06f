import { Control, languageControl } from "@tv/teletext";
import { describe, expect, it } from "vitest";
import { bench, damaged, header, row } from "./testing/bench.js";

const TITLE = "Station 100 Mon 01 Jan  12:00:00";
const LATER = "Station 234 Mon 01 Jan  12:00:01";
const { erase, serial } = Control;

describe("page requests", () => {
  it("capture nothing after power-on, when all are held", () => {
    const { send, text } = bench();
    send(header(0x800), row(8, 1, "Text"));
    expect(text(0, 1)).toBe("");
  });

  it("store the page in the request's block, and its header in row 25 as Table 15 has it", () => {
    const { request, send, text, bytes, rules } = bench();
    request(3, "8a5");
    expect(bytes(3, 25, 8, 10)).toEqual([0x20, 0x20]);
    send(
      header(0x8a5, erase | Control.newsflash | Control.update | languageControl(4), TITLE, 0x2359),
      row(8, 23, "x".repeat(40)),
    );
    expect([text(3, 0, 8), text(3, 23), rules()]).toEqual([TITLE, "x".repeat(40), []]);
    expect(bytes(3, 25, 0, 10)).toEqual([5, 10, 9, 8 + 5, 3, 4 + 2, 2, 2, 0x10, 0]);
  });

  it.each([
    ["2341234", true],
    ["xxxxxxx", true],
    ["2x4xx3x", true],
    ["3341234", false],
    ["2441234", false],
    ["2351234", false],
    ["2342234", false],
    ["2341334", false],
    ["2341244", false],
    ["2341235", false],
  ])("compare only the digits they care about: %s", (digits, found) => {
    const { request, send, text } = bench();
    request(0, digits);
    send(header(0x234, 0, "", 0x1234), row(2, 1, "Text"));
    expect(text(0, 1)).toBe(found ? "Text" : "");
  });

  it("give a page to the lowest request that matches and is not held", () => {
    const { request, send, text } = bench();
    request(1, "100", { held: true });
    request(2, "1xx");
    request(4, "100");
    send(header(0x100), row(1, 1, "Text"));
    expect([1, 2, 4].map((block) => text(block, 1))).toEqual(["", "Text", ""]);
  });

  it("are written from the start column on", () => {
    const { request, write, send, text } = bench();
    request(0, "100");
    write("TXT2", 2);
    write("TXT3", 0x17);
    send(header(0x107), row(1, 1, "Text"));
    expect(text(0, 1)).toBe("Text");
  });

  it.each([
    ["above 9", 10, 10 << 3],
    ["in bank 1", 10, 0x80],
    ["above 0 on a one-page part", 1, 1 << 3],
  ] as const)("are ignored %s", (_, blocks, selection) => {
    const { write, send, memory } = bench({ blocks });
    write("TXT2", selection);
    write("TXT3", 0x08);
    send(header(0x100), row(1, 1, "Text"));
    expect(memory.bytes.every((byte) => byte === 0x20)).toBe(true);
  });

  it("have a tenth page only while extension packets are off", () => {
    const { request, write, send, text } = bench();
    request(9, "100");
    send(header(0x100), row(1, 5, "One"));
    expect(text(9, 5)).toBe("");
    write("TXT1", 0x80);
    send(header(0x100), row(1, 5, "Two"));
    expect(text(9, 5)).toBe("Two");
  });

  it("accept an unreadable digit that they do not care about, and flag it", () => {
    const { request, send, bytes } = bench();
    request(0, "1000000");
    request(1, "100");
    send(damaged(header(0x100), 2, 0x03));
    expect([bytes(0, 25)[9], ...bytes(1, 25, 0, 4)]).toEqual([0x20, 0, 0, 0x10, 0]);
  });

  it("write nothing with ACQ OFF", () => {
    const { request, write, send, text } = bench();
    request(0, "100");
    send(header(0x100));
    write("TXT1", 0x20);
    send(row(1, 1, "Text"), header(0x100, 0, TITLE));
    expect([text(0, 0, 8), text(0, 1)]).toEqual(["", ""]);
  });
});

describe("a page", () => {
  function afterHeader(control = 0) {
    const set = bench();
    set.request(0, "1xx");
    set.send(header(0x100, control), row(1, 1, "One"));
    return set;
  }

  it("keeps its rows when its header repeats, unless that has the erase bit", () => {
    const { send, text } = afterHeader();
    send(header(0x100), row(1, 2, "Two"));
    expect([text(0, 1), text(0, 2)]).toEqual(["One", "Two"]);
    send(header(0x100, erase), row(1, 3, "Three"));
    expect([text(0, 1), text(0, 2), text(0, 3)]).toEqual(["", "", "Three"]);
  });

  it("is cleared by the first header after a new request, and not before", () => {
    const { request, send, text } = afterHeader();
    request(0, "200");
    send(row(1, 2, "Late"));
    expect([text(0, 1), text(0, 2)]).toEqual(["One", ""]);
    send(header(0x200));
    expect(text(0, 1)).toBe("");
  });

  it.each([
    ["ends at another magazine's header in serial", serial, ""],
    ["goes on past another magazine's header in parallel", 0, "Two"],
  ])("%s transmission", (_, control, expected) => {
    const { send, text } = afterHeader(control);
    send(header(0x200, control), row(2, 2, "Other"), row(1, 2, "Two"));
    expect(text(0, 2)).toBe(expected);
  });

  it("ends at a page FF header", () => {
    const { request, send, text } = bench();
    request(0, "100");
    send(header(0x100), row(1, 1, "One"), header(0x1ff, erase), row(1, 2, "Stray"));
    expect([text(0, 1), text(0, 2)]).toEqual(["One", ""]);
  });

  it("gives way to page FF where the request cares for neither digit (18.1.6.1)", () => {
    const { send, text, bytes } = afterHeader();
    send(header(0x1ff, erase));
    expect([text(0, 1), bytes(0, 25, 0, 2)]).toEqual(["", [0xf, 0xf]]);
  });

  it("ends at a header whose number is unreadable", () => {
    const { request, send, text } = bench();
    request(0, "100");
    send(header(0x100), damaged(header(0x101), 0, 0x03), row(1, 2, "Stray"));
    expect(text(0, 2)).toBe("");
  });

  it("is not mixed with another that takes its block", () => {
    const { request, send, text } = bench();
    request(0, "x00");
    send(header(0x100), header(0x200), row(1, 1, "First"), row(2, 2, "Second"));
    expect([text(0, 1), text(0, 2)]).toEqual(["", "Second"]);
  });

  it("keeps the earlier character where parity is bad", () => {
    const { send, text } = afterHeader();
    send(header(0x100), damaged(row(1, 1, "Two"), 1, 0x01));
    expect(text(0, 1)).toBe("Tno");
  });
});

describe("error checks", () => {
  // D0H is "P" with parity and 8 in Hamming's code; D3H is beyond Hamming's repair but is "S" with parity.
  it.each([
    [0, 0x00, [0x50, 0x53, 0x50, 0x50, 0x50]],
    [1, 0x00, [0xd0, 0xd3, 0xd0, 0xd0, 0xd0]],
    [2, 0x00, [0x08, 0x20, 0x08, 0x08, 0x08]],
    [3, 0x00, [0x08, 0x20, 0x50, 0x08, 0x50]],
    [2, 0x40, [0xd0, 0xd3, 0xd0, 0xd0, 0xd0]],
  ])("follow mode %i with TXT1 = %i", (mode, control, expected) => {
    const { request, write, send, bytes } = bench();
    write("TXT1", control);
    request(0, "100", { mode });
    send(header(0x100), damaged(row(1, 1, "P".repeat(40)), 1, 0x03));
    expect([0, 1, 8, 27, 28].map((column) => bytes(0, 1)[column])).toEqual(expected);
  });
});

describe("the header row", () => {
  const [GREEN, WHITE] = [2, 7];

  it("rolls in green until the page is found, then shows only the new time", () => {
    const { request, send, text, bytes } = bench();
    request(0, "100");
    send(header(0x234, serial, LATER));
    expect([bytes(0, 0)[7], text(0, 0, 8)]).toEqual([GREEN, LATER]);
    send(header(0x100, serial, TITLE), header(0x234, serial, LATER));
    expect([bytes(0, 0)[7], text(0, 0, 8)]).toEqual([WHITE, TITLE.replace(/0$/, "1")]);
  });

  it("turns green within a line of the request or of being overwritten, with no teletext at all", () => {
    const { circuit, request, wait, bytes } = bench();
    request(0, "100");
    wait(1);
    expect(bytes(0, 0)[7]).toBe(GREEN);
    circuit.xdata.write(0x2007, 0x20);
    wait(1);
    expect(bytes(0, 0)[7]).toBe(GREEN);
  });

  it("rolls in the displayed block only", () => {
    const { request, write, send, text } = bench();
    request(0, "100");
    request(1, "101");
    write("TXT14", 1);
    send(header(0x234, serial, LATER));
    expect([text(0, 0, 8), text(1, 0, 8)]).toEqual(["", LATER]);
  });

  it("takes only the requested magazine in parallel transmission", () => {
    const { request, send, text } = bench();
    request(0, "100");
    send(header(0x134, 0, TITLE), header(0x234, 0, LATER));
    expect(text(0, 0, 8)).toBe(TITLE);
  });

  it.each([
    ["only the time from a header out of sequence (18.1.6.5)", 0x134, Control.interruptedSequence, "12:00:00"],
    ["all of any other header, for page FF too (18.1.6.2)", 0x1ff, 0, TITLE],
  ])("takes %s", (_, page, control, expected) => {
    const { request, send, text } = bench();
    request(0, "100");
    send(header(page, control, TITLE));
    expect(text(0, 0, 8).trimStart()).toBe(expected);
  });

  it("takes only the page's own header with DISABLE HEADER ROLL", () => {
    const { request, write, send, text } = bench();
    write("TXT0", 0x10);
    request(0, "100");
    send(header(0x134, 0, LATER));
    expect(text(0, 0)).toBe("");
    send(header(0x100, 0, TITLE), header(0x134, 0, LATER));
    expect(text(0, 0, 8)).toBe(TITLE);
  });

  it("goes on rolling when firmware clears PBLF (18.1.6.2)", () => {
    const { circuit, request, send, text } = bench();
    request(0, "100", { held: true });
    circuit.xdata.write(0x2329, 0);
    send(header(0x134, 0, TITLE));
    expect(text(0, 0, 8)).toBe(TITLE);
  });
});
