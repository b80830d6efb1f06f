import fc from "fast-check";
import { expect, it } from "vitest";
import { Eeprom, OutsideMaster, TunerPll } from "./index.js";
import { AA, bench, MILLISECOND, run, simpleDevice, STA, STO } from "./testing/bench.js";

/** Everything on one bus. The controller, run by an interrupt routine, writes to the tuner; it is also slave 31H. */
function busySet() {
  const parts = bench();
  const { circuit, bus, firmware } = parts;
  simpleDevice(circuit, bus, 0x30, () => 30e-6);
  const eeprom = new Eeprom(circuit, { bus, type: "24C08", writeSeconds: 300e-6 });
  const tuner = new TunerPll(circuit, { bus });
  const outside = new OutsideMaster(circuit, { bus });
  const state = circuit.keep("routine", { sent: 0 });
  const message = [0xc0, 0x1f, 0xe2];
  const routine = circuit.alarm("routine", () => {
    const { status } = firmware;
    if (status === 0x08) state.sent = 0;
    if (status >= 0x38) firmware.set(AA | (state.sent < message.length ? STA : 0), 0x55);
    else if (state.sent < message.length) firmware.set(AA, message[state.sent++]);
    else firmware.set(AA | STO);
  });
  firmware.sio1.interrupt.watch((requested) => requested && routine.after(100));
  return { ...parts, eeprom, tuner, outside };
}

it("goes on identically from a snapshot taken at any moment", () => {
  const END = 1.6 * MILLISECOND;
  const first = busySet();
  first.firmware.listen(0x62);
  first.firmware.set(STA | AA);
  first.outside.send({ address: 0x50, write: [3, 0x77] });
  first.outside.send({ address: 0x31, write: [9], read: 1 });
  first.outside.send({ address: 0x30, read: 1 });
  const snapshots = [];
  for (let tick = 0; tick < END; tick += 173) {
    first.circuit.clock.runTo(tick);
    snapshots.push({ snapshot: first.circuit.save(), reported: first.transfers.length });
  }
  first.circuit.clock.runTo(END);
  expect([first.eeprom.bytes[3], first.tuner.frequency.value, first.outside.busy]).toEqual([0x77, 471_225_000, false]);

  for (const { snapshot, reported } of snapshots) {
    const second = busySet();
    second.circuit.restore(snapshot);
    second.circuit.clock.runTo(END);
    expect(second.transfers).toEqual(first.transfers.slice(reported));
    expect([second.eeprom.bytes[3], second.tuner.frequency.value]).toEqual([0x77, 471_225_000]);
  }
});

it("survives any register writes and any noise on the pins, and works after a reset", () => {
  const action = fc.tuple(fc.constantFrom(0xd8, 0xd8, 0xd8, 0xda, 0xdb, 0xb5, 0, 1), fc.nat(255), fc.nat(600));
  const property = fc.property(fc.array(action, { maxLength: 200, size: "max" }), (actions) => {
    const { circuit, bus, firmware } = bench();
    const noise = [bus.scl.driver(), bus.sda.driver()];
    for (const [target, value, ticks] of actions) {
      if (target < noise.length) noise[target].drive(value < 64 ? "low" : "released");
      else circuit.sfr.write(target, value);
      run(circuit, ticks);
    }
    for (const driver of noise) driver.drive("released");
    circuit.reset();
    expect(firmware.write(0x40, 1)).toEqual([0x18, 0x28]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
