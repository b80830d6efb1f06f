import { expect, test } from "vitest";
import { Circuit } from "./index.js";

test.each([
  ["up", "released", "released", true],
  ["down", "released", "released", false],
  ["down", "high", "released", true],
  ["up", "released", "low", false],
  ["up", "high", "low", false],
])("a pin pulled %s with outputs %s and %s reads %s", (pull, first, second, level) => {
  const pin = new Circuit().pin("P", pull);
  pin.driver().drive(first);
  pin.driver().drive(second);
  expect(pin.level).toBe(level);
});

test("every watcher hears edges in order when one of them drives the pin", () => {
  const pin = new Circuit().pin("P");
  const driver = pin.driver();
  const heard = [];
  pin.watch(() => driver.drive("released"));
  pin.watch((level) => heard.push(level));
  driver.drive("low");
  expect(heard).toEqual([false, true]);
});

test("a lazy output is asked for its level, and told when it is watched", () => {
  const pin = new Circuit().pin("P");
  const driver = pin.driver();
  const watched = [];
  pin.onDemand({
    moving: () => true,
    sample: () => driver.drive("low"),
    watchChanged: () => watched.push(pin.watched),
  });
  expect(pin.level).toBe(false);
  const leave = [pin.watch(() => {}), pin.watch(() => {})];
  leave.forEach((stop) => stop());
  expect(watched).toEqual([true, false]);
});

test("a signal tells its watchers of changes only", () => {
  const volts = new Circuit().signal("volts", 0);
  const heard = [];
  volts.watch((value) => heard.push(value));
  [0, 2, 2, 3].forEach((value) => volts.set(value));
  expect(heard).toEqual([2, 3]);
});

test("a derived signal follows each of its inputs", () => {
  const circuit = new Circuit();
  const inputs = [circuit.signal("a", true), circuit.signal("b", false)];
  const both = circuit.derive("both", inputs, () => inputs.every(({ value }) => value));
  const heard = [];
  both.watch((value) => heard.push(value));
  inputs[1].set(true);
  inputs[0].set(false);
  expect(heard).toEqual([true, false]);
});
