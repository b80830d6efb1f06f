import { InputError } from "@tv/sim";
import fc from "fast-check";
import { expect, test } from "vitest";
import { setWith } from "./testing/boards.js";

const HALF_BIT = 888.89e-6;

/** A set whose receiver is decoded as the RC-5 standard has it: 14 bits, a 1 being carrier in its second half. */
function listening() {
  const edges = [];
  let keypad;
  const tv = setWith((chassis) => {
    keypad = chassis.keypad;
    return { remote: chassis.circuit.pin("INT1") };
  });
  tv.chip.remote.watch((level) => edges.push({ at: tv.seconds, level }));
  const frames = () =>
    edges
      .filter((edge, index) => index === 0 || edge.at - edges[index - 1].at > 0.01)
      .map(({ at }) => {
        const low = (half) => !edges.findLast((edge) => edge.at < at + (half - 0.5) * HALF_BIT).level;
        const bits = Array.from({ length: 14 }, (_, bit) => Number(low(2 * bit + 1))).join("");
        const command = parseInt(bits.slice(8), 2) + (bits[1] === "0" ? 64 : 0);
        return { start: at - HALF_BIT, toggle: bits[2], system: parseInt(bits.slice(3, 8), 2), command };
      });
  return { tv, frames, keypad };
}

test("any RC-5 code arrives as biphase pulses, active low", () => {
  fc.assert(
    fc.property(fc.nat(31), fc.nat(127), (system, command) => {
      const { tv, frames } = listening();
      tv.press(`${system}:${command}`);
      tv.run({ seconds: 1 });
      expect(frames()).toMatchObject([{ system, command }]);
      expect(tv.chip.remote.level).toBe(true);
    }),
    { numRuns: 30 },
  );
});

test("keys are sent from 0.5 s on, 0.25 s apart, with waits, and each press turns the toggle bit", () => {
  const { tv, frames } = listening();
  tv.press("TEXT 1", "1 +2s mix");
  tv.run({ seconds: 5 });
  expect(frames().map(({ start, command }) => [start.toFixed(3), command])).toEqual([
    ["0.500", 60],
    ["0.750", 1],
    ["1.000", 1],
    ["3.250", 46],
  ]);
  expect(
    frames()
      .map(({ toggle }) => toggle)
      .join(""),
  ).toBe("1010");
});

test("a held key repeats every 113.8 ms with the same toggle bit", () => {
  const { tv, frames } = listening();
  tv.controls.hold("volume+");
  tv.run({ seconds: 0.3 });
  tv.controls.release();
  tv.run({ seconds: 1 });
  expect(frames().map(({ start, toggle }) => [Math.round(start * 1e4), toggle])).toEqual(
    [
      [0, "1"],
      [1138, "1"],
      [2276, "1"],
    ].map(([start, toggle]) => [expect.closeTo(start), toggle]),
  );
});

test("a panel key pulls the ladder down while it is pressed", () => {
  const { tv, keypad } = listening();
  const volts = [];
  keypad.watch((value) => volts.push([tv.seconds, value]));
  tv.press("panel:volume+");
  tv.run({ seconds: 1 });
  expect(volts).toEqual([
    [0.5, 1.35],
    [0.6, 3.3],
  ]);
});

test.each([
  ["txet", 'unknown key "txet"; did you mean "text"?'],
  ["101", 'did you mean "1 0 1"?'],
  ["constructor", "unknown key"],
  ["+2", "write it as +2s"],
  ["32:1", "addresses go up to 31"],
])("the script %s is refused, and queues nothing", (script, message) => {
  const { tv, frames } = listening();
  expect(() => tv.press("1", script)).toThrow(message);
  tv.run({ seconds: 1 });
  expect(frames()).toEqual([]);
});

test("any script is queued for a bounded time, or gives an InputError", () => {
  const pieces = fc.constantFrom("text", "panel:", "+", "2", "9999", ".", "s", "ms", ":", " ", ",", "constructor");
  const scripts = fc.array(fc.oneof({ arbitrary: pieces, weight: 5 }, fc.string({ unit: "binary", maxLength: 3 })));
  fc.assert(
    fc.property(scripts, (words) => {
      const { tv } = listening();
      try {
        tv.press(words.join(""));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
      expect(tv.controls.busyUntil).toBeLessThanOrEqual(1 + 24 * 3600 * words.length);
    }),
  );
});
