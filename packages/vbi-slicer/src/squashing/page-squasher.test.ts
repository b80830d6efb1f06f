import { Control, createPacket, encodeHeader, encodeParity, encodeTriplets } from "@tv/teletext";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { PageSquasher } from "../index.js";
import { randomFrom } from "../testing/signals.js";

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

const WORDS = "harbour bridge opens rain cup extra time council votes fares rise today after talks on the".split(" ");

/** A page of a dozen rows of words, and a packet 26. */
function pageOf(page: number, seed = page) {
  const random = randomFrom(seed);
  const line = () => Array.from({ length: 7 }, () => WORDS[Math.floor(random() * WORDS.length)]).join(" ");
  return [
    encodeHeader({ page, subcode: 0, control: Control.erase }, `SERVICE ${page.toString(16)} Mon 01 Jan  12:00/00`),
    ...Array.from({ length: 12 }, (_, row) => createPacket(page >> 8, row + 1, line())),
    encodeTriplets(page >> 8, 26, 0, [page, 2, 3]),
  ];
}

const SERVICE = [0x100, 0x101, 0x102, 0x200].flatMap((page) => pageOf(page));
const times = <T>(count: number, items: T[]) => Array.from({ length: count }, () => items).flat();

/** A packet through Gaussian noise, where a bit is ±1: 0.55 leaves 75% of bytes right. */
function receive(packet: Uint8Array, noise: number, random: () => number) {
  const bytes = new Uint8Array(packet.length);
  const weights = Int8Array.from({ length: 8 * packet.length }, (_, bit) => {
    const gaussian = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
    const value = 2 * ((packet[bit >> 3] >> (bit & 7)) & 1) - 1 + noise * gaussian;
    bytes[bit >> 3] |= +(value > 0) << (bit & 7);
    return Math.max(-127, Math.min(127, Math.round((8 * value) / noise ** 2)));
  });
  return { bytes, weights };
}

function pagesOf(sent: Uint8Array[], { noise = 0, soft = true, seed = 1, loss = 0 } = {}) {
  const random = randomFrom(seed);
  const squasher = new PageSquasher();
  for (const packet of sent.filter(() => random() >= loss)) {
    const { bytes, weights } = noise > 0 ? receive(packet, noise, random) : { bytes: packet, weights: undefined };
    squasher.add(bytes, 1, soft ? weights : undefined);
  }
  return squasher.pages();
}

const packetsOf = (pages: { packets: readonly Uint8Array[] }[]) => pages.flatMap(({ packets }) => packets);

describe("squashing through noise", () => {
  it.each([
    ["soft bits", true],
    ["plain packets", false],
  ])("gives every packet and no false page from 30 copies with a quarter of their bytes wrong: %s", (_, soft) => {
    expect(packetsOf(pagesOf(times(30, SERVICE), { noise: 0.55, soft }))).toEqual(SERVICE);
  });

  it("gives the right best contents where a decoder has given every wrong byte good parity", () => {
    const random = randomFrom(1);
    const spoil = (byte: number) => (random() < 0.25 ? byte ^ (3 << Math.floor(7 * random())) : byte);
    const received = times(30, SERVICE).map((packet) => packet.map((byte, at) => (at < 10 ? byte : spoil(byte))));
    expect(packetsOf(pagesOf(received).filter(({ best }) => best))).toEqual(SERVICE);
  });

  it("is not misled when a fifth of the packets are lost, headers among them", () => {
    expect(packetsOf(pagesOf(times(20, SERVICE), { noise: 0.45, loss: 0.2 }))).toEqual(SERVICE);
  });

  it("never makes a page worse with more copies", () => {
    const page = pageOf(0x100);
    const property = fc.property(fc.nat(), fc.integer({ min: 30, max: 62 }), fc.boolean(), (seed, noise, soft) => {
      const right = [1, 4, 16, 40].map((copies) => {
        const best = pagesOf(times(copies, page), { noise: noise / 100, soft, seed }).filter(({ best }) => best);
        const found = new Set(packetsOf(best).map(String));
        return page.filter((packet) => found.has(String(packet))).length;
      });
      expect(right).toEqual([...right].sort((a, b) => a - b));
    });
    fc.assert(property, { seed: 1, numRuns: 8 });
  });

  it("tells a page that changed by one word from a noisy one", () => {
    const [before, after] = ["Rovers 1 United 0 at half time", "Rovers 1 United 0 at full time"].map((text) =>
      pageOf(0x100).with(5, createPacket(1, 5, text)),
    );
    const pages = pagesOf([...times(20, before), ...times(8, after)], { noise: 0.55 });
    expect(pages.map(({ packets }) => packets)).toEqual([before, after]);
  });

  it("merges the steady rows of a page whose other row changes every time", () => {
    const sent = Array.from({ length: 12 }, (_, seed) => pageOf(0x100).with(1, pageOf(0x100, seed)[1]));
    for (const { packets } of pagesOf(sent.flat(), { noise: 0.5 })) expect(packets.slice(2)).toEqual(sent[0].slice(2));
  });

  it("marks what one copy leaves in doubt, and gives a dropout no vote", () => {
    const weights = (packet: Uint8Array) => receive(packet, 0.3, randomFrom(1)).weights;
    const spoilt = changed(NEWS, 5, encodeParity(0x23));
    const squasher = new PageSquasher();
    const send = (packet: Uint8Array, soft: Int8Array) => {
      squasher.add(header(0x100));
      squasher.add(packet, 0, soft);
      return squasher.pages()[0];
    };
    for (let copy = 0; copy < 3; copy++)
      expect(send(spoilt, weights(spoilt).fill(0, 40, 48)).doubts).toEqual([[], [5]]);
    expect(send(NEWS, weights(NEWS))).toMatchObject({ packets: [header(0x100), NEWS], doubts: [[], []] });
  });
});

describe("squashing clean packets", () => {
  it("keeps a content that differs by one character, and calls the commonest best", () => {
    const [usual, other] = ["Fares rise 4%", "Fares rise 5%"].map((text) =>
      pageOf(0x100).with(1, createPacket(1, 1, text)),
    );
    expect(pagesOf([...times(10, usual), ...other])).toMatchObject([
      { packets: usual, copies: 10, best: true },
      { packets: other, copies: 1, best: false },
    ]);
  });

  it("keeps every subtitle, however little each differs from the last", () => {
    const subtitle = encodeHeader({ page: 0x888, subcode: 0, control: Control.erase | Control.subtitle });
    const cues = Array.from({ length: 200 }, (_, cue) => [subtitle, createPacket(8, cue % 2 ? 20 : 22, `Cue ${cue}`)]);
    expect(pagesOf(cues.flat()).map(({ packets }) => packets)).toEqual(cues);
  });

  it("joins copies that each lack rows", () => {
    const page = pageOf(0x100);
    const partial = [1, 2, 3].flatMap((lost) => page.filter((_, index) => index % 4 !== lost));
    expect(packetsOf(pagesOf(partial))).toEqual(page);
  });

  it("takes a header seen once for its twin seen twenty times, unless its rows or its text say otherwise", () => {
    const page = pageOf(0x100);
    const misread = page[0].with(3, header(0x170)[3]);
    const numbers = (odd: Uint8Array[]) => pagesOf([...odd, ...times(20, page)]).map(({ page }) => page);
    expect(numbers(page.with(0, misread))).toEqual([0x100]);
    expect(numbers(pageOf(0x170).with(0, misread))).toEqual([0x100, 0x170]);
    expect(numbers(pageOf(0x170, 0x100).slice(0, -1))).toEqual([0x100, 0x170]);
  });

  it("mends a header, and leaves bad parity that every copy has", () => {
    const odd = changed(NEWS, 5, NEWS[5] ^ 1);
    expect(squash(changed(header(0x101), 2, header(0x101)[2] ^ 4), odd)).toEqual([header(0x101), odd]);
  });

  it("ends every page at a gap, and counts what then has no header", () => {
    const squasher = new PageSquasher();
    squasher.add(header(0x100));
    squasher.interrupt();
    squasher.add(NEWS);
    expect([...squasher.packets()]).toEqual([header(0x100)]);
    expect(squasher.unplaced).toBe(1);
  });

  it("gives a page of 525 lines the packets that end its rows", () => {
    const sent = [header(0x100), NEWS, createPacket(5, 1, "the ends"), createPacket(1, 2, "Next")].map((packet) =>
      packet.slice(0, 34),
    );
    expect(squash(...sent, ...sent)).toEqual(sent);
  });

  it("refuses what is not a packet", () => {
    expect(() => new PageSquasher().add(new Uint8Array(40))).toThrow(TypeError);
    expect(() => new PageSquasher().add(NEWS, 1, new Int8Array(42))).toThrow(TypeError);
  });
});
