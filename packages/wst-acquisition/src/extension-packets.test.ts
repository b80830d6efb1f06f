import {
  Carousel,
  Control,
  encodeHamming84,
  encodeLinks,
  encodeTriplets,
  languageControl,
  type Page,
} from "@tv/teletext";
import { describe, expect, it } from "vitest";
import { bench, damaged, header, row } from "./testing/bench.js";

const at = (rowNumber: number) => (40 + (rowNumber % 24)) | (0x04 << 6);
const put = (column: number, mode: number, character: string) => column | (mode << 6) | (character.charCodeAt(0) << 11);
const ACUTE = 0x12;
const E_ACUTE = 0xad;
const enhancement = (...triplets: number[]) => encodeTriplets(1, 26, 0, triplets);
const cafe = enhancement(at(1), put(3, ACUTE, "e"));

function receiving(options: Parameters<typeof bench>[0] = {}, block = 0) {
  const set = bench(options);
  set.request(block, "100");
  return set;
}

describe("extension packets", () => {
  it.each([
    [0, 0, 1],
    [1, 4, 5],
    [8, 18, 19],
  ])("of block %i go to rows %i and %i of block 9, and are erased with the page", (block, prompts, links) => {
    const { send, text, bytes } = receiving({}, block);
    send(header(0x100), row(1, 24, "Prompts"), damaged(encodeLinks(1, [0x123]), 3, 0x03));
    expect([text(9, prompts), text(block, 24)]).toEqual(["Prompts", ""]);
    expect([...bytes(9, links, 0, 7), ...bytes(9, links, 37)]).toEqual([0, 3, 2, 0x20, 7, 15, 3, 15, 0, 0]);
    send(header(0x100, Control.erase));
    expect([text(9, prompts), text(9, links)]).toEqual(["", ""]);
  });

  it("leave packet 24 to the page with X24 POSN", () => {
    const { write, send, text } = receiving();
    write("TXT0", 0x80);
    send(header(0x100), row(1, 24, "Prompts"));
    expect([text(9, 0), text(0, 24)]).toEqual(["", "Prompts"]);
    send(header(0x100, Control.erase));
    expect(text(0, 24)).toBe("");
  });

  it("are detected but not stored with EXT PKT OFF, and the flags clear when written 0", () => {
    const { write, read, send, text } = receiving();
    write("TXT1", 0x80);
    send(header(0x100), row(1, 24, "Prompts"), encodeLinks(1, []), row(8, 30, "\x15"));
    expect([text(9, 0), text(9, 1), text(9, 2), read("TXT13") & 0x06]).toEqual(["", "", "", 0x06]);
    write("TXT13", 0x04);
    expect(read("TXT13") & 0x06).toBe(0x04);
  });

  it("raise no flag for packet 27/1 or 1/30", () => {
    const { read, send } = receiving();
    send(encodeTriplets(1, 27, 1, []), row(1, 30, "\x15"));
    expect(read("TXT13") & 0x06).toBe(0);
  });

  it.each([
    [1, 2, 0xd0],
    [2, 3, 8],
    [4, 20, 8],
  ])("store 8/30/%i in row %i, with a flag for each Hamming error", (designation, stored, eighth) => {
    const { send, bytes, text } = bench();
    const packet = row(8, 30, "P".repeat(20) + "Station").fill(encodeHamming84(designation), 2, 3);
    send(damaged(packet, 1, 0x03));
    expect([...bytes(9, stored, 0, 3), bytes(9, stored)[7], text(9, stored, 20)]).toEqual([
      designation,
      0x10,
      8,
      eighth,
      "Station",
    ]);
  });
});

it("notes every page, and every subtitle page, in the inventory, which takes no page itself", () => {
  const { memory, write, send, bytes } = receiving({}, 8);
  memory.bytes.fill(0);
  write("TXT0", 0x01);
  send(header(0x100), row(1, 20, "Text"), header(0x888, Control.subtitle), header(0x388));
  expect([bytes(8, 0)[0], bytes(8, 4)[8], bytes(8, 12)[8], bytes(8, 8)[0], bytes(8, 20)[0]]).toEqual([2, 9, 1, 0, 0]);
});

describe("packet 26", () => {
  it("puts in an accented letter that the row then leaves alone, and raises its flag", () => {
    const { send, bytes, read, write } = receiving();
    send(header(0x100), cafe, row(1, 1, "Cafe!"));
    expect([bytes(0, 1, 2, 5), read("TXT8")]).toEqual([[0x66, E_ACUTE, 0x21], 0x08]);
    write("TXT8", 0);
    expect(read("TXT8")).toBe(0);
  });

  it("works after the rows too, where packet 28 changes nothing", () => {
    const { send, text } = receiving();
    send(header(0x100), row(1, 1, "Cafe"), encodeTriplets(1, 28, 0, [at(1), put(0, ACUTE, "e")]), cafe);
    expect(text(0, 1)).toBe("Caf\xad");
  });

  it("guards a character only until the page is sent again", () => {
    const { send, text } = receiving();
    send(header(0x100), cafe, header(0x100), row(1, 1, "Tea!"));
    expect(text(0, 1)).toBe("Tea!");
  });

  it("lets headers roll over its characters after a new request", () => {
    const { send, text, request } = receiving();
    send(header(0x100), enhancement(63 | (7 << 6), put(8, ACUTE, "e")));
    request(0, "101");
    send(header(0x102, 0, "Title"));
    expect(text(0, 0, 8)).toBe("Title");
  });

  it("finds codes in the display's character set, and leaves the row's letter where there is none", () => {
    const { send, bytes, display } = receiving();
    const packets = [
      header(0x100),
      enhancement(at(1), put(0, 0x1f, "c"), put(1, 0x0f, "%"), put(2, 0x02, "]")),
      row(1, 1, "cY|"),
    ];
    send(...packets);
    expect(bytes(0, 1, 0, 3)).toEqual([0x63, 0xa3, 0xd9]);
    display.characters = { ...display.characters, east: true };
    send(...packets);
    expect(bytes(0, 1)[0]).toBe(0xe8);
  });

  it("draws G3's level line with the long dash, and leaves the row's own character for a corner", () => {
    const { send, bytes } = receiving();
    send(header(0x100), enhancement(at(1), put(0, 0x02, "Q"), put(1, 0x02, "R")), row(1, 1, "-+"));
    expect(bytes(0, 1, 0, 2)).toEqual([0xd2, 0x2b]);
  });

  it("reaches the header and the prompts, and stops at a terminator", () => {
    const { send, bytes } = receiving();
    const letter = put(9, ACUTE, "e");
    send(header(0x100), enhancement(63 | (7 << 6), letter, at(24), letter, 0x7ff, put(10, ACUTE, "e")));
    expect([bytes(0, 0)[9], ...bytes(9, 0, 9, 11)]).toEqual([E_ACUTE, E_ACUTE, 0x20]);
  });

  it("takes nothing from the objects after the terminator, in that packet or a later one, like libzvbi", () => {
    const { send, text } = receiving();
    const object = [40 | (0x15 << 6), at(2), put(0, ACUTE, "e")];
    send(header(0x100), enhancement(at(1), put(0, ACUTE, "e"), 0x7ff, ...object));
    send(encodeTriplets(1, 26, 1, object), encodeTriplets(1, 26, 3, object), row(1, 1, "e"), row(1, 2, "plain"));
    expect([text(0, 1), text(0, 2)]).toEqual(["\xad", "plain"]);
  });

  it("takes the header's mode only with the address 63", () => {
    const { send, bytes } = receiving();
    send(header(0x100), enhancement(at(1), 62 | (7 << 6), put(9, ACUTE, "e")));
    expect([bytes(0, 0)[9], bytes(0, 1)[9]]).toEqual([0x20, E_ACUTE]);
  });

  it("guards nothing in block 9 once that holds extension packets again", () => {
    const { send, write, bytes } = receiving({}, 9);
    const serviceData = row(8, 30, "x".repeat(40)).fill(encodeHamming84(0), 2, 3);
    write("TXT1", 0x80);
    send(header(0x100), enhancement(at(2), put(20, ACUTE, "e")));
    write("TXT1", 0);
    send(serviceData);
    expect(bytes(9, 2)[20]).toBe(0x78);
  });

  it.each([
    [1, E_ACUTE],
    [2, 0x20],
  ])("keeps its row into packet %i only if none was lost", (designation, code) => {
    const { send, bytes } = receiving();
    send(
      header(0x100),
      enhancement(...Array<number>(13).fill(at(5))),
      encodeTriplets(1, 26, designation, [put(0, ACUTE, "e")]),
    );
    expect(bytes(0, 5)[0]).toBe(code);
  });

  it.each([
    ["is ignored with X26 OFF", { TXT1: 0x10, TXT8: 0, language: 0, spanish: true }, "e"],
    ["works with EXT PKT OFF", { TXT1: 0x80, TXT8: 0, language: 0, spanish: true }, "\xad"],
    ["is overwritten with the flicker stopper disabled", { TXT1: 0, TXT8: 0x40, language: 0, spanish: true }, "e"],
    ["is overwritten on a Spanish page", { TXT1: 0, TXT8: 0, language: 5, spanish: true }, "e"],
    ["is guarded on a Spanish page with DISABLE SPANISH", { TXT1: 0, TXT8: 0x10, language: 5, spanish: true }, "\xad"],
    ["is guarded on a Spanish page without the Spanish set", { TXT1: 0, TXT8: 0, language: 5, spanish: false }, "\xad"],
  ])("%s", (_, { TXT1, TXT8, language, spanish }, letter) => {
    const { write, send, text } = receiving({ spanish });
    write("TXT1", TXT1);
    write("TXT8", TXT8);
    send(header(0x100, languageControl(language)), cafe, row(1, 1, "Cafe"));
    expect(text(0, 1)).toBe(`Caf${letter}`);
  });
});

describe("525-line teletext", () => {
  const short = (magazine: number, number: number, text: string) => row(magazine, number, text).slice(0, 34);
  const TAILS = "AAAAAAAABBBBBBBBCCCCCCCCDDDDDDDD";

  it("gives packet X/1/9 to the last columns of rows 8 to 11", () => {
    const { send, text, read } = receiving({ lines: 525 });
    send(header(0x100).slice(0, 34), short(1, 9, "x".repeat(32)), short(5, 9, TAILS));
    expect([8, 9, 10, 11].map((number) => text(0, number, 31)).join()).toBe(" AAAAAAAA,xBBBBBBBB, CCCCCCCC, DDDDDDDD");
    expect(read("TXT13") & 0x18).toBe(0x10);
  });

  it("takes the time from X/1/1 to X/1/3 of the right magazine, and ignores X/1/0", () => {
    const { send, text } = receiving({ lines: 525 });
    send(short(5, 3, TAILS), short(6, 1, "Wrong"), short(5, 0, "Wrong"));
    expect([text(0, 0, 32), text(0, 1)]).toEqual(["AAAAAAAA", ""]);
  });

  it("calls magazine 0 magazine 4", () => {
    const { request, send, bytes } = bench({ lines: 525 });
    request(0, "400");
    send(header(0x800).slice(0, 34));
    expect(bytes(0, 25)[8]).toBe(0x14);
  });

  it("fills a page, its prompts and the station name as 625 lines do", () => {
    const rows = Array.from({ length: 24 }, (_, index) => row(1, index + 1, `Row ${index + 1} `.repeat(7)));
    const letters = Array.from({ length: 16 * 13 }, (_, index) =>
      index % 2 ? put(index % 40, ACUTE, "e") : at(1 + (index % 23)),
    );
    const enhancements = Array.from({ length: 16 }, (_, code) => encodeTriplets(1, 26, code, letters.slice(13 * code)));
    const page: Page = {
      page: 0x100,
      subcode: 0,
      control: 0,
      packets: [encodeLinks(1, [0x123]), ...enhancements, ...rows],
    };
    const [long, cut] = ([625, 525] as const).map((lines) => {
      const { send, bytes } = receiving({ lines });
      const carousel = new Carousel([page], { lines, station: "Twenty letters of it" });
      for (let index = 0; index < 100; index++) send(carousel.packet(index) ?? row(7, 25));
      return [
        ...Array.from({ length: 26 }, (_, number) => bytes(0, number, 0, number < 25 ? 40 : 10)),
        bytes(9, 0),
        bytes(9, 2),
        bytes(9, 1, 0, 31),
      ];
    });
    expect(cut).toEqual(long);
    expect(String.fromCharCode(...cut[27].slice(20))).toBe("Twenty letters of it");
  });
});
