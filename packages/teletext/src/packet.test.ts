import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { encodeCharacterDesignation } from "./enhancement.js";
import * as teletext from "./index.js";

const { cellOffset, Control, decodeHamming2418, decodeHamming84, encodeHamming84, UNREADABLE } = teletext;

describe("error codes", () => {
  it("make parity odd, and refuse even parity", () => {
    expect([0x20, 0x41].map(teletext.encodeParity)).toEqual([0x20, 0xc1]);
    expect([0xc1, 0x41].map(teletext.decodeParity)).toEqual([0x41, UNREADABLE]);
  });

  it("correct one wrong bit of Hamming 8/4 and detect two", () => {
    for (let nibble = 0; nibble < 16; nibble++) {
      for (let wrong = 0; wrong < 64; wrong++) {
        const flips = (1 << (wrong & 7)) | (1 << (wrong >> 3));
        expect(decodeHamming84(encodeHamming84(nibble) ^ flips)).toBe(flips & (flips - 1) ? UNREADABLE : nibble);
      }
    }
  });

  it("correct one wrong bit of Hamming 24/18 and detect two", () => {
    const position = fc.integer({ min: 0, max: 23 });
    const property = fc.property(fc.nat(0x3ffff), position, position, (data, first, second) => {
      const bytes = new Uint8Array(3);
      teletext.encodeHamming2418(data, bytes, 0);
      for (const wrong of new Set([first, second])) bytes[wrong >> 3] ^= 1 << (wrong & 7);
      return decodeHamming2418(bytes, 0) === (first === second ? data : UNREADABLE);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it("send the usual terminator of packet 26 as 74 FF 80", () => {
    expect(decodeHamming2418(Uint8Array.of(0x74, 0xff, 0x80), 0)).toBe(0x7ff);
  });
});

describe("headers", () => {
  it("put each digit and control bit where the standard has it", () => {
    const control = Control.erase | Control.subtitle | Control.serial | teletext.languageControl(1);
    const header = { page: 0x8a5, subcode: 0x2359, control };
    const packet = teletext.encodeHeader(header, "A");
    expect(Array.from(packet.subarray(0, 10), decodeHamming84)).toEqual([0, 0, 5, 10, 9, 8 + 5, 3, 8 + 2, 0, 8 + 1]);
    expect(packet[10]).toBe(0xc1);
    expect(teletext.decodeHeader(packet)).toEqual(header);
    expect(teletext.languageOf(control)).toBe(1);
  });

  it("are not found in a row, or in a damaged packet", () => {
    expect(teletext.decodeHeader(teletext.createPacket(1, 1))).toBeUndefined();
    expect(
      teletext.decodeHeader(teletext.encodeHeader({ page: 0x100, subcode: 0, control: 0 }).fill(1, 4, 5)),
    ).toBeUndefined();
  });
});

it("finds the character set in packet 28, and not in packet 26", () => {
  const greek = { region: 6, language: 7 };
  expect(teletext.decodeCharacterDesignation(encodeCharacterDesignation(1, greek))).toEqual({ first: greek });
  const twisted = [(0b0100100 << 7) | (0b0001 << 14), 0b010];
  expect(teletext.decodeCharacterDesignation(teletext.encodeTriplets(1, 29, 4, twisted))?.second).toEqual({
    region: 4,
    language: 1,
  });
  expect(teletext.decodeCharacterDesignation(teletext.encodeTriplets(1, 26, 0, twisted))).toBeUndefined();
});

it("lays a block out as Table 12 of the data sheet does", () => {
  const places = [cellOffset(0, 31), cellOffset(0, 32), cellOffset(1, 39), cellOffset(24, 32), cellOffset(25, 23)];
  expect(places).toEqual([0x01f, 0x3f8, 0x3f7, 0x338, 0x337]);
});
