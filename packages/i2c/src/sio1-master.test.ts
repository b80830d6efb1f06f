import { Circuit, WiringError } from "@tv/sim";
import { describe, expect, it } from "vitest";
import { OutsideMaster, Sio1, type I2cBus } from "./index.js";
import { AA, bench, bitBanger, ENS, Firmware, MILLISECOND, run, SI, simpleDevice, STA, STO } from "./testing/bench.js";
import { transfersOn, wires } from "./testing/bench.js";
import { p8xcx70, saa55xx, tda955x } from "./testing/chips.js";

const rules = (circuit: Circuit) => circuit.findings.all.map(({ rule }) => rule);

describe("the master", () => {
  it("has the data sheet's reset values", () => {
    const { circuit } = bench();
    expect([0xd8, 0xd9, 0xda, 0xdb, 0xb5].map((address) => circuit.sfr.read(address))).toEqual([0, 0xf8, 0, 0, 0x02]);
  });

  it("transmits: 08H, 18H, 28H, and 30H for a refused byte", () => {
    const { circuit, firmware, device } = bench();
    expect(firmware.step(STA)).toBe(0x08);
    expect([0x40, 0x5a, 0xee].map((byte) => firmware.step(0, byte))).toEqual([0x18, 0x28, 0x30]);
    expect(firmware.step(STO)).toBe(0xf8);
    expect(device).toMatchObject({ got: [0x5a, 0xee], stops: 1 });
    expect(rules(circuit)).toEqual([]);
  });

  it("receives after a repeated START: 10H, 40H, 50H, 58H", () => {
    const { circuit, firmware, transfers } = bench();
    firmware.step(STA);
    firmware.step(0, 0x40);
    expect([firmware.step(STA), firmware.step(0, 0x41)]).toEqual([0x10, 0x40]);
    expect([firmware.step(AA), firmware.data, firmware.step(0), firmware.data]).toEqual([0x50, 0xc1, 0x58, 0xc2]);
    firmware.step(STO);
    expect(transfers).toMatchObject([
      { address: 0x20, reading: false, bytes: [], endedBy: "restart" },
      { address: 0x20, reading: true, bytes: [0xc1, 0xc2], acknowledges: [true, false], endedBy: "stop" },
    ]);
    expect(rules(circuit)).toEqual([]);
  });

  it("finds nobody at an address: 20H and 48H", () => {
    const { firmware } = bench();
    expect([...firmware.write(0x42), ...firmware.write(0x43)]).toEqual([0x20, 0x48]);
  });

  it("sends the address although STA is still set after a START", () => {
    const { firmware } = bench();
    expect([firmware.step(STA), firmware.step(STA, 0x40), firmware.step(STA)]).toEqual([0x08, 0x18, 0x10]);
  });

  it.each([
    ["STO", STO, 0xf8, "stop"],
    ["STA", STA, 0x10, "restart"],
  ])("takes %s just after SI is cleared, before SCL rises", (_, flag, status, endedBy) => {
    const { circuit, firmware, transfers } = bench();
    firmware.step(STA);
    firmware.step(0, 0x40);
    firmware.set(0);
    run(circuit, 24);
    expect(firmware.step(flag)).toBe(status);
    expect(transfers).toMatchObject([{ address: 0x20, bytes: [], endedBy }]);
    expect(rules(circuit)).toEqual([]);
  });

  it("sends one more byte, with a finding, if STO comes after SCL has risen", () => {
    const { circuit, firmware } = bench();
    firmware.step(STA);
    firmware.step(0, 0x40);
    firmware.set(0);
    run(circuit, 72);
    expect(firmware.step(STO)).toBe(0x28);
    expect(rules(circuit)).toEqual(["i2c-stop-too-late"]);
  });

  it("keeps STO set until the STOP is on the bus", () => {
    const { circuit, firmware } = bench();
    firmware.step(STA);
    firmware.step(0, 0x40);
    firmware.set(STO);
    run(circuit, 119);
    expect(firmware.control).toBe(ENS | STO);
    run(circuit, 1);
    expect(firmware.control).toBe(ENS);
  });

  it.each([
    ["together", [STA | STO]],
    ["one straight after the other", [STO, STA]],
  ])("makes a STOP and then a START when STO and STA are set %s", (_, writes) => {
    const { firmware, device } = bench();
    firmware.step(STA);
    firmware.step(0, 0x40);
    for (const flags of writes) firmware.set(flags);
    expect([firmware.wait(), device.stops]).toEqual([0x08, 1]);
  });

  it("holds SCL low and requests an interrupt for as long as SI is set", () => {
    const { circuit, bus, firmware } = bench();
    firmware.step(STA);
    firmware.set(SI, 0x40);
    run(circuit, MILLISECOND);
    expect([bus.scl.level, firmware.sio1.interrupt.value, firmware.status]).toEqual([false, true, 0x08]);
    firmware.set(0);
    expect([firmware.sio1.interrupt.value, firmware.status]).toEqual([false, 0xf8]);
  });

  it("waits for a slave that stretches the clock", () => {
    const { circuit, bus, firmware, transfers } = bench();
    const slow = simpleDevice(circuit, bus, 0x30, () => 0.001);
    firmware.write(0x40, 0x77);
    firmware.write(0x60, 0x77);
    const [plain, stretched] = transfers.map(({ start, end }) => end - start);
    // Each stretch takes the place of a low time of 60 ticks.
    expect(stretched - plain).toBe(2 * (MILLISECOND - 60));
    expect(slow.got).toEqual([0x77]);
  });

  it("waits for a busy bus, unless STO forces access", () => {
    const { circuit, bus, firmware } = bench();
    firmware.set(0);
    const [scl, sda] = [bus.scl.driver(), bus.sda.driver()];
    for (const drive of ["low", "released"] as const) {
      sda.drive(drive);
      scl.drive(drive);
    }
    expect(firmware.step(STA)).toBe(0xf8);
    expect(firmware.step(STA | STO)).toBe(0x08);
    expect(rules(circuit)).toEqual([]);
  });

  it("reports a START or STOP in mid-byte as a bus error, 00H, and recovers by STO", () => {
    const { circuit, bus, firmware } = bench();
    firmware.step(STA);
    firmware.set(0, 0xff);
    run(circuit, 3 * 120 + 90);
    const glitch = bus.sda.driver();
    glitch.drive("low");
    glitch.drive("released");
    expect([firmware.wait(), bus.scl.level, bus.sda.level]).toEqual([0x00, true, true]);
    expect([firmware.step(STO), firmware.control]).toEqual([0xf8, ENS]);
    expect(firmware.write(0x40)).toEqual([0x18]);
  });

  it("lets go at a reset, and then clocks free a slave that was left holding SDA", () => {
    const { circuit, bus, firmware } = bench();
    firmware.step(STA);
    firmware.step(0, 0x41);
    firmware.set(AA);
    run(circuit, 2 * 120 + 10);
    circuit.reset();
    expect([bus.scl.level, bus.sda.level, firmware.status]).toEqual([true, false, 0xf8]);
    expect(firmware.write(0x40, 1)).toEqual([0x18, 0x28]);
  });

  it("leaves the pins to bit-banging firmware while it is disabled", () => {
    const { circuit, bus, firmware } = bench();
    circuit.sfr.write(0xd8, STA | AA);
    const pins = bitBanger(circuit, bus);
    pins.start();
    expect([pins.write(0x40, 7), firmware.status]).toEqual([true, 0xf8]);
  });

  it("stands still without a clock", () => {
    const circuit = new Circuit();
    const bus = wires(circuit);
    const running = circuit.signal("running", true);
    const firmware = new Firmware(circuit, { ...tda955x(bus), running });
    simpleDevice(circuit, bus, 0x20);
    firmware.step(STA);
    firmware.set(0, 0x40);
    run(circuit, 400);
    running.set(false);
    expect(firmware.wait()).toBe(0xf8);
    running.set(true);
    expect(firmware.wait()).toBe(0x18);
  });

  it("reports firmware that overwrites a byte in flight, or stops a read that it has acknowledged", () => {
    const { circuit, firmware } = bench();
    firmware.step(STA);
    firmware.set(0, 0x41);
    run(circuit, 150);
    firmware.step(0, firmware.data);
    firmware.step(STO);
    expect(rules(circuit)).toEqual(["i2c-data-overwritten", "i2c-read-not-ended"]);
  });
});

describe("bit rates in kHz at 12 MHz", () => {
  const nominal = [100, 3.75, 150, 200, 25, 1.875, 37.5, 50];
  const fast = [200, 7.5, 300, 400, 50, 3.75, 75, 100];
  const slow = [50, 1.875, 75, 100, 12.5, 0.9375, 18.75, 25];

  it.each([
    ["SAA55xx", (bus: I2cBus) => ({ ...saa55xx(bus, bus), ports: [bus] }), [0xda, 0], nominal],
    ["P8xCx70", p8xcx70, [0xf4, 0x10], fast],
    ["TDA955x nominal", tda955x, [0xfb, 0x00], nominal],
    ["TDA955x fast", tda955x, [0xfb, 0x20], fast],
    ["TDA955x slow", tda955x, [0xfb, 0x40], slow],
  ])("%s", (_, options, [address, value], expected) => {
    const circuit = new Circuit();
    const bus = wires(circuit);
    const firmware = new Firmware(circuit, options(bus));
    circuit.sfr.write(address, value);
    const rises: number[] = [];
    bus.scl.watch((high) => high && rises.unshift(circuit.clock.now));
    const measured = expected.map((_, rate) => {
      firmware.rate = rate;
      firmware.write(0x40);
      return MILLISECOND / ((rises[1] - rises[9]) / 8);
    });
    expect(measured).toEqual(expected);
  });

  it("reports the reserved table, and refuses a table that is too short", () => {
    const circuit = new Circuit();
    expect(new Firmware(circuit, tda955x(wires(circuit))).step(STA)).toBe(0x08);
    circuit.sfr.write(0xfb, 0x60);
    expect(rules(circuit)).toEqual(["i2c-reserved-rate-table"]);
    expect(() => new Sio1(new Circuit(), { ports: [], rates: [[120]] })).toThrow(WiringError);
  });
});

describe("ports", () => {
  it.each([
    [0x00, [0x20, 0x20], [0, 0]],
    [0x02, [0x18, 0x20], [2, 0]],
    [0x08, [0x20, 0x18], [0, 2]],
    [0x0a, [0x18, 0x18], [2, 2]],
  ])("TXT21 = %i reaches the enabled ones", (txt21, statuses, counts) => {
    const { circuit, other, firmware, transfers } = bench();
    simpleDevice(circuit, other, 0x30);
    const second = transfersOn(circuit, other, "second");
    circuit.sfr.write(0xb5, txt21);
    expect([...firmware.write(0x40), ...firmware.write(0x60)]).toEqual(statuses);
    expect([transfers.length, second.length]).toEqual(counts);
  });

  it("does not pass what one port receives to the other", () => {
    const { circuit, other, firmware } = bench();
    const second = transfersOn(circuit, other, "second");
    circuit.sfr.write(0xb5, 0x0a);
    firmware.step(STA);
    firmware.step(0, 0x41);
    firmware.step(0);
    firmware.step(STO);
    expect(firmware.data).toBe(0xc1);
    expect(second).toMatchObject([{ address: 0x20, addressAcknowledged: false, bytes: [0xff] }]);
  });

  it("reaches a device inside the chip always, and lets the outside reach it through an enabled port", () => {
    const circuit = new Circuit();
    const bus = wires(circuit);
    const firmware = new Firmware(circuit, tda955x(bus));
    const processor = simpleDevice(circuit, firmware.sio1.bus, 0x45);
    const outside = new OutsideMaster(circuit, { bus });
    for (const txt21 of [0, 2]) {
      circuit.sfr.write(0xb5, txt21);
      firmware.write(0x8a, 0x10 + txt21);
      outside.send({ address: 0x45, write: [0x20 + txt21] });
      run(circuit, MILLISECOND);
    }
    expect(processor.got).toEqual([0x10, 0x12, 0x22]);
  });
});
