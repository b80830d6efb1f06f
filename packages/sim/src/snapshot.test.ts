import fc from "fast-check";
import { expect, test } from "vitest";
import { Circuit } from "./index.js";

/** A circuit that logs into RAM and toggles a pin at uneven times. */
function wire(ramSize = 16) {
  const circuit = new Circuit();
  circuit.xdata.ram("log", 0, ramSize);
  const driver = circuit.pin("P").driver();
  const state = circuit.keep("beat", { count: 0, recent: [], copy: new Uint16Array(ramSize) });
  const alarm = circuit.alarm("beat", () => {
    circuit.xdata.write(state.count++ % ramSize, circuit.clock.now & 0xff);
    state.recent = [...state.recent, { at: circuit.clock.now }].slice(-(1 + (state.count % 3)));
    driver.drive(driver.pin.level ? "low" : "released");
    alarm.after(1 + (state.count % 7));
  });
  alarm.at(0);
  return circuit;
}

test("a snapshot restored into another circuit goes on as the unbroken run does", () => {
  fc.assert(
    fc.property(fc.nat(200), fc.nat(200), (pause, elsewhere) => {
      const [unbroken, restored] = [wire(), wire()];
      unbroken.clock.runTo(pause);
      const snapshot = unbroken.save();
      unbroken.clock.runTo(300);
      restored.clock.runTo(elsewhere);
      restored.restore(snapshot);
      restored.clock.runTo(300);
      const [expected, actual] = [unbroken.save(), restored.save()];
      for (const name of ["beat", "pin P", "alarm beat", "clock"]) expect(actual[name]).toEqual(expected[name]);
      expect(restored.xdata.bytes.subarray(0, 16)).toEqual(unbroken.xdata.bytes.subarray(0, 16));
    }),
    { numRuns: 20 },
  );
});

test("a snapshot of another circuit is refused, and changes nothing", () => {
  const [circuit, other] = [wire(), wire(8)];
  other.clock.runTo(50);
  expect(() => circuit.restore(other.save())).toThrow("beat.copy is Uint16Array of 8, not Uint16Array of 16");
  expect(() => circuit.restore({ ...wire().save(), extra: {} })).toThrow(/extra/);
  expect(circuit.clock.now).toBe(0);
});

test("two blocks cannot share a name", () => {
  expect(() => wire().keep("beat", {})).toThrow('two blocks are both named "beat"');
});
