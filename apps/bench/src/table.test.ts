import { expect, test } from "vitest";
import { median } from "./bench.js";
import { resultLine, type Result } from "./table.js";

const cells = (change: Partial<Result>) =>
  resultLine("row", { work: "work", ours: 1234, peer: ["s51", 50], unit: "s", ...change })
    .split("|")
    .slice(3, -1)
    .map((cell) => cell.trim());

test("a ratio is held against a lower or an upper target before it is rounded", () => {
  expect(cells({ target: { least: 24 } })).toEqual(["1,230 s", "s51: 50", "24.7", "at least 24", "met"]);
  expect(cells({ ratio: 24.999, target: { least: 25 } }).slice(2)).toEqual(["25", "at least 25", "short"]);
  expect(cells({ target: { most: 24 } }).slice(3)).toEqual(["at most 24", "short"]);
  expect(cells({ target: { most: 25 } }).slice(3)).toEqual(["at most 25", "met"]);
});

test("a measurement that failed is short, and one without a target has no verdict", () => {
  expect(cells({ ours: NaN, target: { most: 3 } }).at(-1)).toBe("short");
  expect(cells({}).slice(3)).toEqual(["", ""]);
});

test("the median is the middle value, or halfway between two", () => {
  expect(median([10, 9, 100])).toBe(10);
  expect(median([4, 1, 100, 2])).toBe(3);
});
