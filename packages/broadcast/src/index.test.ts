import {
  accentedCharacter,
  Attribute,
  BasicSet,
  characterTable,
  Control,
  DATA_START,
  decodeHeader,
  decodeLinks,
  decodeParity,
  packetAddress,
  PacketNumber,
  packetNumberOf,
  SPACE,
  STATUS_COLUMN,
  supplementaryCharacter,
  tripletOf,
  TRIPLETS,
  type Page,
} from "@tv/teletext";
import { expect, test } from "vitest";
import { broadcastPages, createBroadcast } from "./index.js";

const pages = broadcastPages();
const numbers = [...new Set(pages.map(({ page }) => page))];
const subpagesOf = (number: number) => pages.filter(({ page }) => page === number);
const numberOf = (packet: Uint8Array) => packetNumberOf(packetAddress(packet));
const codesOf = (packet: Uint8Array) => Array.from(packet.subarray(DATA_START), decodeParity);
const rowsOf = ({ packets }: Page) =>
  new Map(packets.filter((packet) => numberOf(packet) <= 24).map((packet) => [numberOf(packet), codesOf(packet)]));
const allCodes = (page: Page) => [...rowsOf(page).values()].flat();
const textOf = (codes: number[]) => String.fromCharCode(...codes.map((code) => Math.max(code, SPACE)));

/** What goes out in the first seconds, at the default 800 packets a second. */
function onAir(seconds: number, options = {}) {
  const broadcast = createBroadcast(options);
  return Array.from({ length: 800 * seconds }, (_, index) => broadcast.packet(index) ?? []).flat();
}

test("the index lists every other page", () => {
  const listed = textOf(allCodes(pages[0])).match(/(?<=\. )\d{3}/g);
  expect(listed).toEqual(numbers.slice(1).map((page) => page.toString(16)));
});

test("each colour key has a prompt and leads to another page of the service", () => {
  for (const page of pages.filter(({ control }) => !(control & (Control.newsflash | Control.subtitle)))) {
    const links = page.packets.flatMap((packet) => decodeLinks(packet) ?? []);
    const colours = rowsOf(page)
      .get(24)
      ?.filter((code) => code < SPACE);
    expect(colours).toEqual([Attribute.alphaRed, Attribute.alphaGreen, Attribute.alphaYellow, Attribute.alphaCyan]);
    expect(links.slice(0, 4).filter((link) => link !== page.page && numbers.includes(link))).toHaveLength(4);
    expect(links[5]).toBe(0x100);
  }
});

test("no page uses the black foreground codes, which Level 1 sets lack", () => {
  const codes = new Set(pages.flatMap(allCodes));
  expect([codes.has(Attribute.alphaBlack), codes.has(Attribute.mosaicBlack)]).toEqual([false, false]);
});

test("nothing is written in the row under double height, where it would be lost", () => {
  for (const rows of pages.map(rowsOf)) {
    const lost = [...rows.keys()].filter((row) => rows.get(row - 1)?.includes(Attribute.doubleHeight));
    expect(lost).toEqual([]);
  }
});

test("the test page has every Level 1 attribute and every character", () => {
  const codes = allCodes(subpagesOf(0x777)[0]);
  const absent = Array.from({ length: 128 }, (_, code) => code).filter((code) => !codes.includes(code));
  expect(absent).toEqual([Attribute.alphaBlack, Attribute.doubleWidth, Attribute.doubleSize, Attribute.mosaicBlack]);
});

test("the quiz conceals its five answers and flashes its prompt", () => {
  const codes = allCodes(subpagesOf(0x300)[0]);
  expect(codes.filter((code) => code === Attribute.conceal)).toHaveLength(5);
  expect(codes).toContain(Attribute.flash);
});

test.each([
  { name: "the newsflash", number: 0x150, bit: Control.newsflash },
  { name: "each subtitle", number: 0x888, bit: Control.subtitle },
])("$name has its control bit, and all its words in boxes", ({ number, bit }) => {
  const { startBox, endBox } = Attribute;
  expect(numbers).toContain(number);
  for (const page of subpagesOf(number)) {
    expect(page.control & bit).toBe(bit);
    for (const codes of rowsOf(page).values()) {
      const [start, end] = [codes.indexOf(startBox), codes.indexOf(endBox)];
      expect(codes[start + 1]).toBe(startBox);
      expect(textOf(codes.slice(start, end)).trim()).toBe(textOf(codes).trim());
    }
  }
});

test("packet 26 completes the languages page with letters that a western set has", () => {
  const [ROW_ADDRESS, FROM_G2, ACCENTED] = [40, 15, 16];
  const west = { basicSet: BasicSet.latin, nationalTable: 0, east: false };
  const [page] = subpagesOf(0x400);
  const rows = rowsOf(page);
  let row: number[] = [];
  for (const packet of page.packets.filter((each) => numberOf(each) === PacketNumber.enhancement)) {
    for (let index = 0; index < TRIPLETS; index++) {
      const triplet = tripletOf(packet, index);
      const [address, mode, data] = [triplet & 0x3f, (triplet >> 6) & 0x1f, triplet >> 11];
      if (address >= ROW_ADDRESS) row = rows.get(address - ROW_ADDRESS) ?? [];
      else if (mode === FROM_G2) row[address] = supplementaryCharacter(BasicSet.latin, data);
      else row[address] = accentedCharacter(west, 0, data, mode - ACCENTED);
    }
  }
  const codes = [...rows.values()].flat();
  expect(textOf(codes)).toMatch(/Noël à la fenêtre.*¿Qué tal\? ¡Hasta mañana!.*Æbler og rødgrød.*Það er sól í dag/);
  expect(codes.filter((code) => code > 0x7f && !characterTable(west, 0).includes(code))).toEqual([]);
});

test("packet 8/30 names the station, unless the caller names another", () => {
  const nameIn = (packets: Uint8Array[]) =>
    packets
      .filter((packet) => numberOf(packet) === PacketNumber.serviceData)
      .map((packet) => textOf(codesOf(packet).slice(STATUS_COLUMN)).trim());
  expect(nameIn(onAir(1))).toEqual(["@tv TEXT"]);
  expect(nameIn(onAir(1, { station: "Mine" }))).toEqual(["Mine"]);
});

test("every page goes out within a second, and page 102 turns through five subpages", () => {
  const headers = (seconds: number) => onAir(seconds).flatMap((packet) => decodeHeader(packet) ?? []);
  expect(headers(1).map(({ page }) => page)).toEqual(expect.arrayContaining(numbers));
  const subcodes = headers(40).flatMap(({ page, subcode }) => (page === 0x102 ? [subcode] : []));
  expect([...new Set(subcodes)]).toEqual([1, 2, 3, 4, 5]);
});

test("the pages keep distinct numbers on 525 lines, where there are four magazines", () => {
  expect(new Set(numbers.map((page) => page % 0x400)).size).toBe(numbers.length);
});
