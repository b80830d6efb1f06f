import { describe, expect, it } from "vitest";
import {
  Carousel,
  Control,
  decodeHamming84,
  decodeHeader,
  magazineOf,
  packetAddress,
  readTti,
  sendOnce,
} from "./index.js";
import { packetsOf, textOf } from "./testing/packets.js";

const pages = readTti("PN,20000\nOL,1,c\nPN,10001\nCT,2,T\nOL,0,        Own\nOL,1,a\nPN,10002\nCT,1,T\nOL,1,b\nOL,2,b");
const headersOf = (packets: Uint8Array[]) => packets.flatMap((packet) => decodeHeader(packet) ?? []);

describe("the carousel", () => {
  it("sends pages in the order of their numbers, and closes the last", () => {
    const headers = headersOf(packetsOf(new Carousel(pages), 9));
    expect(headers.map(({ page }) => page)).toEqual([0x100, 0x200, 0x2ff, 0x100]);
    expect(headers.every(({ control }) => control & Control.serial)).toBe(true);
  });

  it("lets the magazines take turns in parallel transmission", () => {
    const packets = packetsOf(new Carousel(pages, { transmission: "parallel" }), 5).slice(1);
    expect(packets.map((packet) => magazineOf(packetAddress(packet)))).toEqual([1, 2, 1, 2]);
    expect(headersOf(packets).some(({ control }) => control & Control.serial)).toBe(false);
  });

  it("shows each subpage for its time, and erases only when one replaces another", () => {
    const carousel = new Carousel(pages);
    const changes = Array.from({ length: 5000 }, (_, index) => ({
      index,
      header: decodeHeader(carousel.packet(index) ?? new Uint8Array(42).fill(1)),
    }))
      .filter(({ header }) => header && header.control & Control.erase)
      .map(({ index, header }) => `${header?.subcode} at ${(index / 800).toFixed(1)}`);
    expect(changes).toEqual(["1 at 0.0", "2 at 2.0", "1 at 3.0", "2 at 5.0", "1 at 6.0"]);
  });

  it("has the time of its position in the headers and in 8/30", () => {
    const carousel = new Carousel(pages.slice(0, 1), { station: "Test card", start: new Date("1982-01-31T23:58:59Z") });
    const [service, header] = packetsOf({ length: 4, packet: (index) => carousel.packet(800 * 3 + index) });
    expect(textOf(header, 8)).toBe("Test car 200 Sun 31 Jan\x0323:59:02");
    expect(textOf(service, 20)).toBe("Test card");
    expect(Array.from(service.subarray(0, 9), decodeHamming84)).toEqual([0, 15, 0, 0, 0, 15, 7, 15, 7]);
    // EN 300 706 gives that day as Modified Julian Date 45000.
    expect([...service.subarray(12, 18)]).toEqual([0x05, 0x61, 0x11, 0x34, 0x6a, 0x13]);
  });

  it("refuses to broadcast nothing", () => {
    expect(() => new Carousel([])).toThrow("no pages");
  });
});

it("sends each page once with its own header, erasing and then closing it", () => {
  const packets = packetsOf(sendOnce(pages.slice(1, 2)));
  expect(headersOf(packets)).toMatchObject([{ page: 0x100, subcode: 1, control: Control.erase }, { page: 0x1ff }]);
  expect([textOf(packets[0], 8), textOf(packets[1])]).toEqual(["Own", "a"]);
});
