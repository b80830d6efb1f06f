import { createPacket, encodeHeader, encodeParity } from "@tv/teletext";
import { describe, expect, it } from "vitest";
import { PageSquasher } from "./index.js";

const header = (page: number, subcode = 0) => encodeHeader({ page, subcode, control: 0 }, "SERVICE");
const NEWS = createPacket(1, 1, "The harbour bridge opens again today");
const SPORT = createPacket(1, 1, "Rovers win the cup in extra time");
const changed = (packet: Uint8Array, index: number, byte: number) =>
  packet.map((old, at) => (at === index ? byte : old));

function squash(...packets: (Uint8Array | [Uint8Array, number])[]) {
  const squasher = new PageSquasher();
  for (const each of packets) squasher.add(...(Array.isArray(each) ? each : ([each, 1] as [Uint8Array, number])));
  return [...squasher.packets()];
}

describe("squashing", () => {
  it("makes a whole row from copies that are all damaged", () => {
    const copies = [5, 9, 14].flatMap((index) => [header(0x100), changed(NEWS, index, encodeParity(0x23))]);
    expect(squash(...copies)).toEqual([header(0x100), NEWS]);
  });

  it("believes the more confident copy, unless its byte has bad parity", () => {
    const wrong = changed(NEWS, 5, encodeParity(0x23));
    expect(squash(header(0x100), [wrong, 0.3], header(0x100), [NEWS, 0.9])[1]).toEqual(NEWS);
    expect(squash(header(0x100), [wrong, 0.9], header(0x100), [NEWS, 0.3])[1]).toEqual(wrong);
    expect(squash(header(0x100), [changed(NEWS, 5, NEWS[5] ^ 1), 0.9], header(0x100), [NEWS, 0.3])[1]).toEqual(NEWS);
  });

  it("sorts out interleaved magazines, pages and subpages, and drops fillers", () => {
    const weather = createPacket(2, 3, "Rain");
    const sent = [header(0x200), header(0x100, 2), weather, SPORT, header(0x100, 1), NEWS, header(0x1ff), SPORT];
    expect(squash(...sent, ...sent)).toEqual([header(0x100, 1), NEWS, header(0x100, 2), SPORT, header(0x200), weather]);
  });

  it("keeps apart the contents of a page that changed", () => {
    const [before, after] = [NEWS, SPORT].map((row) => [header(0x100), row]);
    expect(squash(...before, ...before, ...after)).toEqual([...before, ...after]);
  });

  it("does not give a page the rows of the next, whose header was lost", () => {
    expect(squash(header(0x100), NEWS, SPORT, createPacket(1, 2, "Full report"))).toEqual([header(0x100), NEWS]);
  });
});
