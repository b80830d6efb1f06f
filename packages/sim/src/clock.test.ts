import fc from "fast-check";
import { expect, test } from "vitest";
import { Circuit } from "./index.js";

test("alarms fire at their own ticks, and ties fire in the order the alarms were made", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(20), { maxLength: 12 }), (dues) => {
      const circuit = new Circuit();
      const fired = [];
      const alarms = dues.map((_, index) => circuit.alarm(`${index}`, () => fired.push([circuit.clock.now, index])));
      for (let index = dues.length - 1; index >= 0; index--) alarms[index].at(dues[index]);
      circuit.clock.runTo(20);
      expect(fired).toEqual(dues.map((due, index) => [due, index]).sort((a, b) => a[0] - b[0]));
    }),
  );
});

test("an alarm that is moved or cancelled does not fire at its old time", () => {
  const circuit = new Circuit();
  const fired = [];
  const moved = circuit.alarm("moved", () => fired.push(circuit.clock.now));
  const cancelled = circuit.alarm("cancelled", () => fired.push("cancelled"));
  moved.at(5);
  cancelled.at(7);
  moved.at(9);
  expect(circuit.clock.nextDue).toBe(7);
  cancelled.cancel();
  circuit.clock.runTo(100);
  expect(fired).toEqual([9]);
  expect(circuit.clock.nextDue).toBe(Infinity);
});

test("an alarm can set itself again, and time never goes back", () => {
  const circuit = new Circuit({ crystalHz: 1000 });
  const fired = [];
  const alarm = circuit.alarm("beat", () => {
    fired.push(circuit.clock.now);
    alarm.after(circuit.clock.ticks(0.25));
  });
  alarm.at(-5);
  circuit.clock.runTo(600);
  circuit.clock.runTo(10);
  expect(fired).toEqual([0, 250, 500]);
  expect(circuit.clock.now).toBe(600);
});
