import { InputError } from "@tv/sim";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readEprom, readFirmwareAndEprom, writeHex } from "../index.js";

const ROM_SIZE = 0x4000;
const LAYOUT = { name: "character EPROM", address: 0xc000, size: 0x100, besideProgram: true };
const UNDER = new Uint8Array(LAYOUT.size).fill(0x5a);
const PROGRAM = { address: 0, bytes: Uint8Array.of(0x80, 0xfe) };

test("a file changes the bytes that it has and no others, alone or beside a program", () => {
  const property = fc.property(fc.nat(0x80), fc.uint8Array({ minLength: 1, maxLength: 0x80 }), (offset, bytes) => {
    const expected = UNDER.slice();
    expected.set(bytes, offset);
    const placed = { address: LAYOUT.address + offset, bytes };
    expect(readEprom(writeHex([placed]), LAYOUT, UNDER)).toEqual(expected);
    expect(readEprom(writeHex([{ address: offset, bytes }]), LAYOUT, UNDER)).toEqual(expected);
    const { program, eprom } = readFirmwareAndEprom(writeHex([PROGRAM, placed]), ROM_SIZE, LAYOUT, UNDER);
    expect([program.subarray(0, 2), eprom]).toEqual([PROGRAM.bytes, expected]);
  });
  fc.assert(property);
});

test("records at any address, with any damage, give a whole EPROM or an InputError", () => {
  const segment = fc.record({ address: fc.nat(0x11000), bytes: fc.uint8Array({ minLength: 1, maxLength: 600 }) });
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 2 });
  const readers = [
    (file) => readEprom(file, LAYOUT, UNDER),
    (file) => readFirmwareAndEprom(file, ROM_SIZE, LAYOUT, UNDER).eprom,
  ];
  const property = fc.property(segment, changes, fc.constantFrom(...readers), (other, damage, read) => {
    const file = new TextEncoder().encode(writeHex([PROGRAM, other, { ...PROGRAM, address: LAYOUT.address }]));
    for (const [offset, byte] of damage) file[offset % file.length] = byte;
    try {
      expect(read(file)).toHaveLength(LAYOUT.size);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { numRuns: 300 });
});
