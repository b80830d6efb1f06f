import {
  Carousel,
  Control,
  createPacket as row,
  decodeLinks,
  encodeCharacterDesignation,
  encodeHeader,
  encodeTriplets,
  languageControl,
  readTti,
  writeTti,
  type Page,
} from "@tv/teletext";
import { encodeDataLines, frameLine, LINES_525, stillSignal } from "@tv/video";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { packetFeed } from "../packets.js";
import { parseCharset, withCharacterSet } from "./character-set.js";
import { PageCollector } from "./collector.js";
import type { Subpage } from "./subpage.js";
import { Service } from "./service.js";
import { asPackets } from "./stored-page.js";
import * as viewer from "./viewer.js";

const header = (page: number, control = 0, subcode = 0, text = "") => encodeHeader({ page, subcode, control }, text);
const cellsOf = (page: Page) => viewer.cellsOf(withCharacterSet(page));

function collect(...packets: Uint8Array[]) {
  const seen = new Set<Subpage>();
  const collector = new PageCollector(625, (subpage) => seen.add(subpage));
  for (const packet of packets) collector.receive(packet);
  collector.interrupt();
  return [...seen].map((subpage) => subpage.copy()()).sort((a, b) => a.page - b.page || a.subcode - b.subcode);
}

/** A page's rows from 1 on, with | between them. */
const textOf = (page: Page) =>
  cellsOf(page)
    .slice(1)
    .map((cells) =>
      cells
        .map(({ character }) => character)
        .join("")
        .trimEnd(),
    )
    .join("|")
    .replace(/\|+$/, "");
const texts = (...packets: Uint8Array[]) => collect(...packets).map(textOf);

/** A packet 26 for a row of magazine 1, with a letter and the number of its accent for each column from 0. */
const accents = (designation: number, place: number, ...letters: [string, number][]) =>
  encodeTriplets(1, 26, designation, [
    (40 + place) | (4 << 6),
    ...letters.map(([letter, accent], column) => column | ((0x10 + accent) << 6) | (letter.charCodeAt(0) << 11)),
  ]);
/** A packet 28 or 29 of magazine 1 that names one character set, or two. */
const designating = (number: number, designation: number, first: number, second = 0x7f) =>
  encodeTriplets(1, number, designation, [(first << 7) | ((second & 0xf) << 14), second >> 4]);

describe("collecting", () => {
  it("updates a subpage from its own earlier rows, and erases it only on C4", () => {
    const [first, other] = [
      [header(0x100, 0, 1), row(1, 1, "a")],
      [header(0x100, 0, 2), row(1, 3, "b")],
    ];
    expect(texts(...first, ...other, header(0x100, 0, 1), row(1, 2, "c"))).toEqual(["a|c", "||b"]);
    expect(texts(...first, header(0x100, Control.erase, 1), row(1, 2, "c"))).toEqual(["|c"]);
  });

  it("ends a page at any header in serial transmission, and at its own magazine's in parallel", () => {
    const send = (control: number) =>
      texts(header(0x100, control), header(0x800, control), row(1, 1, "a"), accents(0, 2, ["e", 2]), row(8, 1, "b"));
    expect([send(Control.serial), send(0)]).toEqual([
      ["", "b"],
      ["a|é", "b"],
    ]);
  });

  it("gives no page the rows after page FF, or after a header that cannot be read", () => {
    const damaged = header(0x100).map((byte, at) => (at === 4 ? byte ^ 3 : byte));
    expect(texts(header(0x100), header(0x1ff), row(1, 1, "a"), header(0x100), damaged, row(1, 2, "b"))).toEqual([""]);
  });

  it("keeps the earlier character where parity is bad, and the earlier packet 26 where a triplet is lost", () => {
    const good = [accents(0, 2, ["e", 2]), row(1, 1, "abcdef")];
    const bad = [good[0], row(1, 1, "ABCDEF")].map((packet) =>
      packet.map((byte, at) => (at === 7 ? byte ^ (packet === good[0] ? 3 : 1) : byte)),
    );
    expect(texts(header(0x100), ...good, header(0x101), header(0x100), ...bad)).toEqual(["ABCDEf|é", ""]);
  });

  it("forgets the rest of a list of accents when a new list starts, and all of it on C4", () => {
    const old = [header(0x100), accents(0, 1, ["a", 2]), accents(1, 2, ["e", 2])];
    expect(texts(...old, header(0x100), accents(0, 1, ["o", 2]))).toEqual(["ó"]);
    expect(texts(...old, header(0x100, Control.erase))).toEqual([""]);
  });

  it("reads 525-line samples, with the ends of rows, accents, links and the character set", async () => {
    const line = "$ a row that has all forty of its places";
    const [page] = readTti(`PN,10000\nRE,1\nFL,200,400\nOL,5,${line}`);
    const carousel = new Carousel([{ ...page, packets: [accents(0, 1, ["z", 15]), ...page.packets] }], { lines: 525 });
    const dataLines = (field: number) =>
      [0, 1, 2, 3].flatMap((slot) => {
        const bytes = carousel.packet(4 * field + slot);
        return bytes ? [{ service: "teletext-525" as const, line: frameLine(LINES_525, field, 12 + slot), bytes }] : [];
      });
    const signal = { ...encodeDataLines({ ...stillSignal(LINES_525), dataLines }), fields: 3 };
    const source = { size: 0, read: () => 0 };
    const feed = await packetFeed({ kind: "samples", layout: "bt8x8", source, signal }, {});
    const service = new Service({ squash: false, versions: false });
    while (feed.step(service.sink(525)) < 1);
    service.sink(525).interrupt();
    const pages = service.finish().subpages.flat();
    expect(pages.map(textOf)).toEqual([`ž||||${line.replace("$", "ń")}`]);
    expect(pages[0].packets.map(decodeLinks).find(Boolean)?.slice(0, 2)).toEqual([0x200, 0x400]);
  });
});

describe("character sets", () => {
  const [POLISH, RUSSIAN, GREEK] = [0x08, 0x24, 0x37];

  it("come from packet 28 before 29, and from designation code 0 before 4, wherever those are sent", () => {
    const page = [header(0x100), row(1, 1, "$")];
    expect(texts(...page)).toEqual(["$"]);
    expect(texts(...page, header(0x1ff), designating(29, 4, POLISH))).toEqual(["ń"]);
    expect(texts(designating(29, 0, POLISH), ...page, designating(28, 4, 0))).toEqual(["$"]);
    expect(texts(...page, designating(28, 0, POLISH), designating(28, 4, 0))).toEqual(["ń"]);
  });

  it("take the designation's language where the region has none for the header's", () => {
    expect(texts(header(0x100), designating(28, 0, GREEK), row(1, 1, "abc"))).toEqual(["αβγ"]);
  });

  it("switch to the second set at the twist code", () => {
    const russian = header(0x100, languageControl(4));
    expect(texts(russian, row(1, 1, "da\x1bda"), designating(28, 0, RUSSIAN, 0))).toEqual(["да da"]);
  });

  it("give way to the user's, which may leave the language to the header", () => {
    const [page] = collect(
      header(0x100, languageControl(6)),
      encodeCharacterDesignation(1, { region: 1, language: 6 }),
      row(1, 1, "$"),
    );
    expect(["english", "2", "EAST"].map((name) => textOf(withCharacterSet(page, parseCharset(name))))).toEqual([
      "$",
      "ğ",
      "ů",
    ]);
  });

  it("have the eastern and western letters of packet 26 together, on a Spanish page too", () => {
    const letters = accents(0, 1, ["n", 4], ["O", 3], ["c", 15]);
    expect(texts(header(0x100, languageControl(5)), letters, row(1, 1, "nOc"))).toEqual(["ñÔč"]);
  });
});

describe("showing", () => {
  it("does not let double height in the header hide row 1", () => {
    expect(texts(header(0x100, 0, 0, "\x0dTall"), row(1, 1, "a"))).toEqual(["a"]);
  });

  it("draws only the boxes of a subtitle, no suppressed header, and concealed text only when it is revealed", () => {
    const litRows = (control: number, reveal = false) => {
      const [page] = collect(header(0x100, control), row(1, 1, "a"), row(1, 2, "\x0b\x0bb"), row(1, 3, "\x18c"));
      const { pixels, width } = viewer.pictureOf(page, reveal);
      return [0, 1, 2, 3].filter((at) =>
        pixels.subarray((38 + 20 * at) * width, (58 + 20 * at) * width).some((pixel) => pixel & 0xffffff),
      );
    };
    expect([litRows(0), litRows(Control.suppressHeader, true), litRows(Control.subtitle)]).toEqual([
      [0, 1, 2],
      [1, 2, 3],
      [2],
    ]);
  });
});

it("any broadcast's pages have the same cells once they are exported as TTI and read again", () => {
  const codes = fc.uint8Array({ max: 0x7f, maxLength: 40 });
  const triplets = fc.array(fc.nat(0x3ffff), { maxLength: 13 });
  const packet = fc.oneof(
    fc
      .tuple(fc.nat(2), fc.nat(0x7fff), codes)
      .map(([page, control, text]) => encodeHeader({ page: 0x100 + page, subcode: page, control }, text)),
    fc.tuple(fc.integer({ min: 1, max: 25 }), codes).map(([number, text]) => row(1, number, text)),
    fc.tuple(fc.integer({ min: 26, max: 29 }), fc.nat(4), triplets).map((parts) => encodeTriplets(1, ...parts)),
    fc
      .tuple(fc.constantFrom(28, 29), fc.constantFrom(0, 4), fc.nat(0x7f), fc.nat(0x7f))
      .map((parts) => designating(...parts)),
  );
  fc.assert(
    fc.property(fc.array(packet, { minLength: 20, maxLength: 40 }), (packets) => {
      const pages = collect(header(0x100), ...packets).map((page) => withCharacterSet(page));
      expect(JSON.stringify(readTti(writeTti(pages.map(asPackets))).map(cellsOf))).toBe(
        JSON.stringify(pages.map(cellsOf)),
      );
    }),
    { seed: 1, numRuns: 60 },
  );
});
