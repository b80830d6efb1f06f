import { Circuit, InputError } from "@tv/sim";
import { describe, expect, it } from "vitest";
import {
  Eeprom,
  OutsideMaster,
  RegisterDevice,
  TunerPll,
  type EepromType,
  type I2cResult,
  type TunerPllOptions,
} from "./index.js";
import { bitBanger, MILLISECOND, run, simpleDevice, transfersOn, wires } from "./testing/bench.js";

function bitBanged() {
  const circuit = new Circuit();
  const bus = wires(circuit);
  const pins = bitBanger(circuit, bus);
  const transfer = (bytes: number[], count = 0) => {
    pins.start();
    const result = pins.write(...bytes) && (count === 0 || pins.read(count));
    pins.stop();
    return result;
  };
  return { circuit, bus, pins, transfer };
}

describe("the EEPROM", () => {
  function withEeprom(type: EepromType) {
    const parts = bitBanged();
    return { ...parts, eeprom: new Eeprom(parts.circuit, { bus: parts.bus, type }) };
  }

  it.each([
    ["24C01", 128, [0xa0]],
    ["24C02", 256, [0xa0]],
    ["24C04", 512, [0xa0, 0xa2]],
    ["24C08", 1024, [0xa0, 0xa2, 0xa4, 0xa6]],
    ["24C16", 2048, [0xa0, 0xa2, 0xa4, 0xa6, 0xa8, 0xaa, 0xac, 0xae]],
    ["24C32", 4096, [0xa0]],
    ["24C256", 32768, [0xa0]],
  ] as const)("%s is blank, and has an address for each block", (type, size, addresses) => {
    const { eeprom, transfer } = withEeprom(type);
    expect(eeprom.bytes).toEqual(new Uint8Array(size).fill(0xff));
    expect(Array.from({ length: 128 }, (_, n) => 2 * n).filter((byte) => transfer([byte]))).toEqual(addresses);
  });

  it("acknowledges nothing for 3.5 ms after a write, and then tells its listener", () => {
    const { circuit, eeprom, transfer } = withEeprom("24C08");
    const written: unknown[] = [];
    eeprom.onWrite((page) => written.push([page, eeprom.bytes[0x234]]));
    transfer([0xa4, 0x34, 0x5a]);
    run(circuit, 3.3 * MILLISECOND);
    expect([transfer([0xa0]), written]).toEqual([false, []]);
    run(circuit, 0.1 * MILLISECOND);
    expect([transfer([0xa0]), written]).toEqual([true, [[{ start: 0x230, size: 16 }, 0x5a]]]);
  });

  it.each([
    ["24C02", 0x18],
    ["24C16", 0x10],
  ] as const)("%s wraps a write within its page", (type, pageStart) => {
    const { circuit, eeprom, transfer } = withEeprom(type);
    transfer([0xa0, 0x1e, 1, 2, 3]);
    run(circuit, 4 * MILLISECOND);
    expect([0x1e, 0x1f, pageStart, pageStart + 1, 0x20].map((at) => eeprom.bytes[at])).toEqual([1, 2, 3, 0xff, 0xff]);
  });

  it.each([
    ["24C01", [0xff], 0x7f, 0x78],
    ["24C32", [0xf2, 0x3f], 0x23f, 0x220],
    ["24C256", [0xf2, 0x3f], 0x723f, 0x7200],
  ] as const)("%s takes its address bytes, ignores their spare bits and wraps in its page", (type, place, at, page) => {
    const { circuit, eeprom, pins, transfer } = withEeprom(type);
    transfer([0xa0, ...place, 1, 2]);
    run(circuit, 4 * MILLISECOND);
    expect([eeprom.bytes[at], eeprom.bytes[page]]).toEqual([1, 2]);
    pins.start();
    pins.write(0xa0, ...place);
    expect(transfer([0xa1], 1)).toEqual([1]);
  });

  it("reads on from the address that was set, round the whole array", () => {
    const { eeprom, pins, transfer } = withEeprom("24C04");
    eeprom.bytes.set([1, 2], 0x1fe);
    eeprom.bytes.set([3, 4]);
    pins.start();
    pins.write(0xa2, 0xfe);
    expect([transfer([0xa3], 3), transfer([0xa1], 1)]).toEqual([[1, 2, 3], [4]]);
  });

  it("writes nothing without data, or without a STOP", () => {
    const { circuit, pins, transfer, eeprom } = withEeprom("24C02");
    transfer([0xa0, 5]);
    pins.start();
    expect(pins.write(0xa0, 5, 0x11)).toBe(true);
    transfer([0x40]);
    run(circuit, 5 * MILLISECOND);
    expect(eeprom.bytes[5]).toBe(0xff);
  });
});

describe("a stand-in device", () => {
  it("answers only its address, stores from the subaddress on, and reads that back", () => {
    const { circuit, bus, transfer } = bitBanged();
    const { space } = new RegisterDevice(circuit, { bus, address: 0x40, name: "sound" });
    expect([transfer([0x82]), transfer([0x80, 0xff, 7, 8])]).toEqual([false, true]);
    expect([space.peek(0xff), space.peek(0)]).toEqual([7, 8]);
    transfer([0x80, 0xff]);
    expect(transfer([0x81], 3)).toEqual([7, 8, 0]);
  });

  it("answers each read from its list, whose last byte repeats", () => {
    const { circuit, bus, transfer } = bitBanged();
    new RegisterDevice(circuit, { bus, address: 0x40, name: "sound", reads: [0x20, 5] });
    expect([transfer([0x81], 3), transfer([0x81], 1)]).toEqual([[0x20, 5, 5], [0x20]]);
  });
});

describe("the tuner PLL", () => {
  function withTuner(options: Partial<TunerPllOptions> = {}) {
    const parts = bitBanged();
    return { ...parts, tuner: new TunerPll(parts.circuit, { bus: parts.bus, ...options }) };
  }

  it.each([
    [0x8e, 8162, 471_225_000],
    [0x88, 10203, 471_250_000],
    [0x8c, 10203, 471_250_000],
    [0x8a, 16325, 471_256_250],
    [0x8f, 8162, 0],
  ])("with control byte %i and divider %i tunes %i Hz", (control, divider, hz) => {
    const { tuner, transfer } = withTuner();
    transfer([0xc0, divider >> 8, divider & 0xff, control, 0x04]);
    expect([tuner.frequency.value, tuner.band.value]).toEqual([hz, 0x04]);
  });

  it("takes the control pair first too, and a divider only whole", () => {
    const { tuner, transfer } = withTuner({ intermediateHz: 45_750_000 });
    transfer([0xc2, 0x8e, 0xa0, 0x06, 0xb0]);
    transfer([0xc2, 0x1f]);
    expect([tuner.frequency.value, tuner.band.value]).toEqual([61_250_000, 0xa0]);
  });

  it("shows POR until it is read, and FL once it has locked", () => {
    const { circuit, transfer } = withTuner();
    const flags = () => (transfer([0xc1], 1) as number[])[0] & 0xc0;
    expect([flags(), flags()]).toEqual([0x80, 0x00]);
    transfer([0xc0, 0x1f, 0xe2]);
    expect(flags()).toBe(0x00);
    run(circuit, 10 * MILLISECOND);
    expect(flags()).toBe(0x40);
  });

  it("reports the AFC level", () => {
    const { circuit, bus, transfer } = bitBanged();
    new TunerPll(circuit, { bus, afcLevel: circuit.signal("AFC", 4) });
    expect(transfer([0xc1], 1)).toEqual([0xbc]);
  });
});

describe("the outside master and the monitor", () => {
  function withMaster() {
    const parts = bitBanged();
    const { circuit, bus } = parts;
    simpleDevice(circuit, bus, 0x20);
    const master = new OutsideMaster(circuit, { bus });
    const results: I2cResult[] = [];
    master.watch((result) => results.push(result));
    return { ...parts, master, results, transfers: transfersOn(circuit, bus) };
  }

  it("makes requests in order, and ends one at a refusal", () => {
    const { circuit, master, results, transfers } = withMaster();
    master.send({ address: 0x20, write: [1, 0xee, 2], read: 1 });
    master.send({ address: 0x21 });
    master.send({ address: 0x20, read: 2 });
    expect(master.busy).toBe(true);
    run(circuit, MILLISECOND);
    expect(master.busy).toBe(false);
    expect(results).toEqual([
      { address: 0x20, acknowledged: false, bytes: [] },
      { address: 0x21, acknowledged: false, bytes: [] },
      { address: 0x20, acknowledged: true, bytes: [0xc1, 0xc2] },
    ]);
    // At 100 kHz: half a bit of free bus, half a bit of START, 27 bits, and one for the STOP.
    expect(transfers[0]).toEqual({
      address: 0x20,
      reading: false,
      addressAcknowledged: true,
      bytes: [1, 0xee],
      acknowledges: [true, false],
      start: 60,
      end: 29 * 120,
      endedBy: "stop",
    });
  });

  it("waits for another master's STOP", () => {
    const { circuit, pins, master, transfers } = withMaster();
    pins.start();
    master.send({ address: 0x20, write: [2] });
    pins.write(0x40, 0xff);
    pins.stop();
    run(circuit, MILLISECOND);
    expect(transfers.map(({ bytes }) => bytes)).toEqual([[0xff], [2]]);
  });

  it.each([{ address: 0x8a }, { address: 1, write: [256] }, { address: 1, read: -1 }])("refuses %j", (request) => {
    expect(() => withMaster().master.send(request)).toThrow(InputError);
  });
});
