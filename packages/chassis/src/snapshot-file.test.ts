import { InputError } from "@tv/sim";
import { LINES_625 } from "@tv/video";
import CRC32 from "crc-32";
import fc from "fast-check";
import { deflateSync } from "fflate";
import { expect, test } from "vitest";
import { Machine, type Board } from "./index.js";
import { readSnapshot, resume, writeSnapshot } from "./snapshot-file.js";
import { migrate, type Migration } from "./snapshot-versions.js";

function boardWith(state: object, part = "TEST"): Board {
  return {
    part,
    board: "test",
    about: "",
    standard: LINES_625,
    wire: ({ circuit }) => (circuit.keep("block", state), {}),
  };
}

const file = writeSnapshot(new Machine(boardWith({ count: 1 }), { firmware: ":00000001FF", crystalHz: 6e6 }));

function withChecksum(bytes: Uint8Array) {
  new DataView(bytes.buffer).setInt32(8, CRC32.buf(bytes.subarray(12)), true);
  return bytes;
}

test("every kind of state comes back exactly", () => {
  const number = fc.oneof(fc.double(), fc.constantFrom(Infinity, -0, NaN));
  const arrays = fc.tuple(fc.uint8Array(), fc.int16Array(), fc.uint32Array(), fc.float32Array(), fc.float64Array());
  fc.assert(
    fc.property(number, arrays, fc.string(), (due, samples, name) => {
      const state = { due, samples, name };
      expect(readSnapshot(writeSnapshot(new Machine(boardWith(state)))).state.block).toEqual(state);
    }),
    { numRuns: 20 },
  );
});

test("a resumed machine has the firmware, the crystal and the state", () => {
  const state = { count: 0 };
  const { roms, circuit } = resume(boardWith(state), readSnapshot(file));
  expect([roms.firmware, circuit.clock.hz, state.count]).toEqual([":00000001FF", 6e6, 1]);
});

test("any changed bit and any cut is refused", () => {
  for (let index = 0; index < file.length; index++) {
    const changed = file.slice();
    changed[index] ^= 1 << (index % 8);
    expect(() => readSnapshot(changed)).toThrow(InputError);
    expect(() => readSnapshot(file.subarray(0, index))).toThrow(InputError);
  }
});

test("damage under a good checksum gives a machine or an InputError", () => {
  fc.assert(
    fc.property(fc.integer({ min: 12, max: file.length - 1 }), fc.nat(255), (index, byte) => {
      const changed = file.slice();
      changed[index] = byte;
      try {
        expect(resume(boardWith({ count: 0 }), readSnapshot(withChecksum(changed)))).toBeInstanceOf(Machine);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
  );
});

test.each([
  ["arrays within arrays", new Uint8Array(100_000).fill(0x91), "nested more than 32 deep"],
  ["an array that claims 4,000 million items", Uint8Array.of(0xdd, 0xff, 0xff, 0xff, 0xff), "more than 4000000 values"],
  [
    "a great many empty maps",
    new Uint8Array(2 ** 18 + 5).fill(0x80).map((it, at) => [0xdd, 0, 4, 0, 0][at] ?? it),
    "objects",
  ],
  ["more bytes than its header says", new Uint8Array(100_000), "damaged or cut short", 1],
])("a small snapshot of %s is refused before it is built", (_, packed, message, length = packed.length) => {
  const hostile = Uint8Array.from([...file.subarray(0, 20), ...deflateSync(packed)]);
  new DataView(hostile.buffer).setUint32(16, length, true);
  expect(() => readSnapshot(withChecksum(hostile))).toThrow(message);
});

test("a later version, another part and another shape are refused, and change nothing", () => {
  const later = file.slice();
  later[12] = 200;
  const state = { count: 0, more: 0 };
  expect(() => readSnapshot(withChecksum(later))).toThrow("version 200");
  expect(() => resume(boardWith(state, "OTHER"), readSnapshot(file))).toThrow("for the TEST, not the OTHER");
  expect(() => resume(boardWith(state), readSnapshot(file))).toThrow("does not fit");
  expect(state.count).toBe(0);
});

test("a snapshot goes through the steps from its own version on", () => {
  const steps = ["a", "b", "c"].map((letter): Migration => (saved) => ({ ...saved, part: saved.part + letter }));
  expect([1, 3, 4].map((version) => migrate(readSnapshot(file), version, steps).part)).toEqual([
    "TESTabc",
    "TESTc",
    "TEST",
  ]);
});
