import { LINES_625 } from "@tv/video";
import { expect, test } from "vitest";
import { Machine } from "./index.js";
import { readSnapshot, resume, writeSnapshot } from "./snapshot-file.js";

const ERRATA = { name: "errata", about: "", default: false };
const DOTS = { name: "dot-clock", about: "", default: 8e6, range: [5e6, 10e6] } as const;
const SYNC = { name: "sync", about: "", default: "high", choices: ["high", "low"] };

const board = {
  part: "TEST",
  board: "test",
  about: "",
  standard: LINES_625,
  options: [ERRATA, DOTS, SYNC],
  wire: (chassis) => ({ seen: [chassis.option(ERRATA), chassis.option(DOTS), chassis.option(SYNC)] }),
};

test("a board gets the value that is given for an option, or else its default", () => {
  expect(new Machine(board, { boardOptions: { "dot-clock": 5e6 } }).chip.seen).toEqual([false, 5e6, "high"]);
});

test.each([
  [{ erata: true }, 'unknown option "erata"; did you mean "errata"?'],
  [{ errata: 1 }, "errata must be on or off"],
  [{ "dot-clock": 11e6 }, "dot-clock must be a number from 5000000 to 10000000"],
  [{ "dot-clock": NaN }, "dot-clock must be a number"],
  [{ sync: "sideways" }, "sync must be one of high, low"],
])("%j is refused", (boardOptions, message) => {
  expect(() => new Machine(board, { boardOptions })).toThrow(message);
});

test("a board that asks for an option must list it", () => {
  expect(() => new Machine({ ...board, options: [] })).toThrow('the TEST does not list its option "errata"');
});

test("a snapshot keeps every option, even if a default has changed since", () => {
  const saved = readSnapshot(writeSnapshot(new Machine(board, { boardOptions: { errata: true } })));
  const later = { ...board, options: [ERRATA, DOTS, { ...SYNC, default: "low" }] };
  expect(resume(later, saved).chip.seen).toEqual([true, 8e6, "high"]);
});
