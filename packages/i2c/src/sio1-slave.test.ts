import { Circuit } from "@tv/sim";
import { describe, expect, it } from "vitest";
import { OutsideMaster, type I2cResult } from "./index.js";
import { AA, bench, bitBanger, Firmware, MILLISECOND, run, simpleDevice, STA, STO, wires } from "./testing/bench.js";
import { tda955x } from "./testing/chips.js";

/** Our controller at address 31H, and a second SIO1 on the same bus. */
function twoControllers(s1adr = 0x63) {
  const parts = bench();
  const addresses = { S1CON: 0xc0, S1STA: 0xc1, S1DAT: 0xc2, S1ADR: 0xc3 };
  const rates = [[120, 3200, 80, 60, 480, 6400, 320, 240]];
  const rival = new Firmware(parts.circuit, { name: "rival", ports: [parts.bus], rates, addresses });
  parts.firmware.listen(s1adr);
  return { ...parts, ours: parts.firmware, rival };
}

function addressedBy(byte: number, s1adr?: number) {
  const parts = twoControllers(s1adr);
  parts.rival.step(STA);
  parts.rival.step(0, byte);
  return parts;
}

/** Both make a START at once, and send these address bytes. */
function contest(ourByte: number, rivalByte: number) {
  const parts = twoControllers();
  const { ours, rival } = parts;
  ours.set(STA | AA);
  expect([rival.step(STA), ours.wait()]).toEqual([0x08, 0x08]);
  ours.set(AA, ourByte);
  rival.step(0, rivalByte);
  return parts;
}

describe("the slave", () => {
  it.each([
    ["its own address", 0x62, [0x60, 0x80, 0x88]],
    ["the general call", 0x00, [0x70, 0x90, 0x98]],
  ])("receives at %s until it refuses a byte", (_, address, [addressed, taken, refused]) => {
    const { ours, rival } = addressedBy(address);
    expect([rival.status, ours.status, ours.data]).toEqual([0x18, addressed, address]);
    ours.set(AA);
    expect([rival.step(0, 0x12), ours.status, ours.data]).toEqual([0x28, taken, 0x12]);
    ours.set(0);
    expect([rival.step(0, 0x34), ours.status, ours.data]).toEqual([0x30, refused, 0x34]);
    ours.set(AA);
    expect([rival.step(0, 0x56), rival.step(STO), ours.status]).toEqual([0x30, 0xf8, 0xf8]);
  });

  it.each([0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80])("compares the address bit %i with that of S1ADR", (bit) => {
    const answers = [0x62 ^ bit, 0x62].map((address) => addressedBy(address, 0x62 ^ bit).rival.status);
    expect(answers).toEqual([0x18, 0x20]);
  });

  it("gives A0H for a STOP, and leaves the bus free", () => {
    const { ours, rival, bus } = addressedBy(0x62);
    ours.set(AA);
    rival.step(STO);
    expect([ours.status, bus.scl.level]).toEqual([0xa0, true]);
  });

  it("gives A0H for a repeated START, and holds the next address back until SI is cleared", () => {
    const { ours, rival } = addressedBy(0x62);
    ours.set(AA);
    expect([rival.step(STA), rival.step(0, 0x63), ours.status]).toEqual([0x10, 0xf8, 0xa0]);
    expect([ours.step(AA), rival.status]).toEqual([0xa8, 0x40]);
  });

  it("transmits: A8H, B8H, and C0H when the master has had enough", () => {
    const { ours, rival } = addressedBy(0x63);
    expect(ours.status).toBe(0xa8);
    rival.set(AA);
    expect([ours.step(AA, 0x35), rival.data]).toEqual([0xb8, 0x35]);
    rival.set(0);
    expect([ours.step(AA, 0x96), rival.data]).toEqual([0xc0, 0x96]);
  });

  it("gives C8H when its last byte is acknowledged, and the master then reads ones", () => {
    const { ours, rival } = addressedBy(0x63);
    rival.set(AA);
    expect(ours.step(0, 0x35)).toBe(0xc8);
    ours.set(AA);
    expect([rival.step(0), rival.data, ours.status]).toEqual([0x58, 0xff, 0xf8]);
  });

  it.each([
    ["another address", 0x64, 0x63],
    ["the general call without GC", 0x00, 0x62],
    ["the general call when its own address is 0", 0x00, 0x00],
  ])("ignores %s", (_, byte, s1adr) => {
    const { ours, rival } = addressedBy(byte, s1adr);
    expect([rival.status, ours.status]).toEqual([0x20, 0xf8]);
  });

  it("ignores its own address while AA is 0", () => {
    const { ours, rival } = twoControllers();
    ours.set(0);
    expect([...rival.write(0x62), ours.status]).toEqual([0x20, 0xf8]);
  });

  it("answers nothing without a clock", () => {
    const circuit = new Circuit();
    const bus = wires(circuit);
    new Firmware(circuit, { ...tda955x(bus), running: circuit.signal("running", false) }).listen(0x62);
    const pins = bitBanger(circuit, bus);
    pins.start();
    expect(pins.write(0x62)).toBe(false);
  });

  it("gives 00H for a STOP in mid-byte only while it is addressed", () => {
    const statuses = [0x62, 0x40].map((address) => {
      const { circuit, bus, ours } = twoControllers();
      const pins = bitBanger(circuit, bus);
      pins.start();
      pins.write(address);
      ours.set(AA);
      [1, 0, 1].forEach(pins.pulse);
      pins.stop();
      return ours.status;
    });
    expect(statuses).toEqual([0x00, 0xf8]);
  });

  it("lets go and is no longer addressed after STO, without making a STOP", () => {
    const { ours, rival, transfers } = addressedBy(0x62);
    ours.set(STO | AA);
    expect([ours.control & STO, rival.step(0, 1), ours.status, transfers]).toEqual([0, 0x30, 0xf8, []]);
  });

  it("serves an outside master from an interrupt routine", () => {
    const { circuit, bus, firmware } = bench();
    const outside = new OutsideMaster(circuit, { bus });
    const results: I2cResult[] = [];
    outside.watch((result) => results.push(result));
    const statuses: number[] = [];
    let next = 0;
    const routine = circuit.alarm("routine", () => {
      const { status } = firmware;
      statuses.push(status);
      if (status === 0x80) next = firmware.data;
      firmware.set(AA, status === 0xa8 || status === 0xb8 ? ++next : undefined);
    });
    firmware.sio1.interrupt.watch((requested) => requested && routine.after(500));
    firmware.listen(0x62);
    outside.send({ address: 0x31, write: [0x7e], read: 2 });
    run(circuit, 2 * MILLISECOND);
    expect(statuses).toEqual([0x60, 0x80, 0xa0, 0xa8, 0xb8, 0xc0]);
    expect(results).toEqual([{ address: 0x31, acknowledged: true, bytes: [0x7f, 0x80] }]);
  });
});

describe("two masters", () => {
  it.each([
    ["another device's address: 38H", 0x40, 0x38, 0x18],
    ["its own address and W: 68H", 0x62, 0x68, 0x18],
    ["the general call: 78H", 0x00, 0x78, 0x18],
    ["its own address and R: B0H", 0x63, 0xb0, 0x40],
  ])("one loses to %s", (_, rivalByte, lost, won) => {
    const { ours, rival } = contest(0xa0, rivalByte);
    expect([ours.status, ours.data, rival.status]).toEqual([lost, rivalByte, won]);
  });

  it("the loser goes on as the addressed slave", () => {
    const { ours, rival } = contest(0xa0, 0x62);
    ours.set(STA | AA);
    expect([rival.step(0, 0x99), ours.status, ours.data]).toEqual([0x28, 0x80, 0x99]);
    ours.set(STA | AA);
    expect([rival.step(STO), ours.status, ours.step(STA | AA)]).toEqual([0xf8, 0xa0, 0x08]);
  });

  it("one loses in a data byte, spoils nothing, and starts again when the bus is free", () => {
    const { ours, rival, device } = contest(0x40, 0x40);
    ours.set(0, 0x58);
    expect([rival.step(0, 0x57), ours.status]).toEqual([0x28, 0x38]);
    ours.set(STA);
    expect([rival.step(0, 0x01), ours.status]).toEqual([0x28, 0xf8]);
    expect([rival.step(STO), ours.wait(), device.got]).toEqual([0xf8, 0x08, [0x57, 0x01]]);
  });

  it("a receiver loses when it refuses a byte that the other acknowledges: 38H", () => {
    const { ours, rival } = contest(0x41, 0x41);
    ours.set(0);
    expect([rival.step(AA), rival.data, ours.status]).toEqual([0x50, 0xc1, 0x38]);
  });

  it("both go on through a repeated START and a STOP while they agree", () => {
    const { ours, rival, device } = contest(0x40, 0x40);
    ours.rate = 4;
    ours.set(STA);
    expect([rival.step(STA), ours.wait()]).toEqual([0x10, 0x10]);
    ours.set(0, 0x40);
    expect([rival.step(0, 0x40), ours.status]).toEqual([0x18, 0x18]);
    ours.set(STO);
    expect([rival.step(STO), ours.control & STO, rival.control & STO, device.stops]).toEqual([0xf8, 0, 0, 1]);
  });

  it("share a clock with the longer low time and the shorter high time", () => {
    const { circuit, bus, ours, rival } = contest(0x40, 0x40);
    const edges: number[] = [];
    bus.scl.watch(() => edges.push(circuit.clock.now));
    ours.rate = 4;
    ours.set(0, 0x11);
    rival.step(0, 0x11);
    expect([edges[1] - edges[0], edges[2] - edges[1]]).toEqual([60, 240]);
  });

  it("an outside master that loses tries again", () => {
    const { circuit, bus, firmware, transfers } = bench();
    simpleDevice(circuit, bus, 0x50);
    new OutsideMaster(circuit, { bus }).send({ address: 0x50, write: [2] });
    expect(firmware.write(0x40, 1)).toEqual([0x18, 0x28]);
    expect(transfers.map(({ address, bytes }) => [address, ...bytes])).toEqual([
      [0x20, 1],
      [0x50, 2],
    ]);
  });
});
