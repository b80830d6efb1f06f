import { expect, test } from "vitest";
import { differenceLines } from "./text.js";

test("two images differ in runs of up to eight bytes, as far as the shorter goes", () => {
  expect(differenceLines(new Uint8Array(11), Uint8Array.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 5))).toEqual([
    "0001  00 00 00 00 00 00 00 00 -> 01 02 03 04 05 06 07 08",
    "0009  00 -> 09  (bits 3, 0)",
    "9 of 11 bytes differ",
    "The sizes differ: 11 and 12 bytes",
  ]);
});
