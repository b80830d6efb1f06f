import { Control, createPacket, encodeHeader } from "@tv/teletext";
import { describe, expect, test } from "vitest";
import { collectPages, openSlicing, type PageOptions } from "./index.js";
import { blank, cardLine, teletext } from "./testing/captures.js";

const FIELD_LINES = 17;
const ROWS = ["Harbour bridge opens again", "Rovers win the cup in extra time", "Fares are to rise by a tenth"];
const page = (number: number, rows = ROWS) => [
  encodeHeader({ page: number, subcode: 0, control: Control.erase }, `SERVICE ${number.toString(16)}`),
  ...rows.map((text, row) => createPacket(number >> 8, row + 1, `${text} ${number.toString(16)}`)),
];
const linesOf = (packets: Uint8Array[]) => packets.map((packet) => cardLine(teletext(packet)));
const times = <T>(count: number, items: T[]) => Array.from({ length: count }, () => items).flat();

/** A capture of whole frames, whose noise is about Gaussian. */
function capture(lines: Uint8Array[], noise = 0) {
  const frame = 2 * FIELD_LINES * lines[0].length;
  const source = new Uint8Array(frame * Math.ceil(lines.length / (2 * FIELD_LINES))).fill(60);
  let state = 1;
  const random = () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
  lines.forEach((line, index) => {
    const noisy = Uint8ClampedArray.from(line, (level) => level + noise * 2 * (random() + random() + random() - 1.5));
    source.set(noisy, index * line.length);
  });
  return { name: "tape.vbi", source };
}

async function read(recording: ReturnType<typeof capture>, options: PageOptions = {}) {
  const warnings: string[] = [];
  const found = await collectPages(recording, { layout: "saa7134", warn: (text) => warnings.push(text), ...options });
  return { ...found, warnings, rows: found.pages.map(({ text }) => text.slice(1, 5).map((row) => row.trim())) };
}

const rowsOf = (number: string) => [...ROWS.map((text) => `${text} ${number}`), ""];

describe("a worn tape", () => {
  const service = linesOf([...page(0x100), ...page(0x101)]);

  test("has its copies merged unasked, and says what is lost and why", async () => {
    const { rows, summary, warnings } = await read(capture(times(8, service), 30));
    expect(rows).toEqual([rowsOf("100"), rowsOf("101")]);
    expect(summary).toMatch(/merged their copies, as the signal is poor/);
    expect(warnings).toEqual([expect.stringMatching(/^tape.vbi: about \d+% .* errors.*; likely cause: noise or blur/)]);
  });

  test("with too few copies has characters in doubt, which can be marked", async () => {
    const { pages, summary } = await read(capture(service, 36), { squash: true, markDoubts: true });
    const doubtful = pages.filter(({ doubts }) => doubts.length > 0);
    expect(summary).toMatch(/\d+ characters? in doubt/);
    expect(doubtful).not.toEqual([]);
    for (const each of doubtful) {
      const marked = each
        .cells()
        .flatMap((cells, row) => cells.flatMap((cell, column) => (cell.background === 5 ? [[row, column]] : [])));
      expect(marked).toEqual(each.toJSON().doubts);
    }
  });

  test("names dropouts as the cause where they are", async () => {
    const lines = times(8, service).map((line, index) =>
      index % 5 ? line : line.slice().fill(60, 200 + index, 400 + index),
    );
    const { rows, warnings } = await read(capture(lines, 12));
    expect(rows).toEqual([rowsOf("100"), rowsOf("101")]);
    expect(warnings).toEqual([expect.stringMatching(/likely cause: dropouts on \d+ lines$/)]);
  });
});

describe("a gap", () => {
  const stray = createPacket(1, 4, "Of the next programme");
  const spliced = capture([
    ...linesOf(times(5, page(0x100))),
    ...times(12 * FIELD_LINES, [cardLine(blank)]),
    ...linesOf([stray]),
  ]);

  test.each([false, true])("ends the open page, and is reported (squash: %s)", async (squash) => {
    const { rows, warnings } = await read(spliced, { squash });
    expect(rows).toEqual([rowsOf("100")]);
    expect(warnings).toEqual([expect.stringMatching(/breaks off for 0.2 s at 0.0 s/)]);
  });

  test("ends it for tv slice too", async () => {
    const pieces = [];
    for await (const piece of (await openSlicing(spliced, { layout: "saa7134", squash: true })).file())
      pieces.push(piece);
    expect(pieces).toEqual([Uint8Array.from(page(0x100).flatMap((packet) => [...packet]))]);
  });
});
