import { Circuit } from "@tv/sim";
import { describe, expect, it } from "vitest";
import { AftAdc, SoftwareAdc } from "./index.js";
import { mtv83c055, saa55xx } from "./testing/chips.js";

/** Instructions that reach a register as they end. */
function bench(...volts: number[]) {
  const circuit = new Circuit();
  const { clock, sfr, findings } = circuit;
  const cycles = (count: number) => clock.runTo(clock.now + 12 * count);
  const read = (address: number) => (cycles(1), sfr.read(address));
  return {
    circuit,
    inputs: volts.map((value, n) => circuit.signal(`input ${n}`, value)),
    cycles,
    read,
    write: (address: number, value: number) => (cycles(1), sfr.write(address, value)),
    setBits: (address: number, mask: number) => sfr.write(address, read(address) | mask),
    rules: () => (cycles(2000), findings.all.map(({ rule }) => rule)),
  };
}

function approximate(bits: number, above: (value: number) => number) {
  let value = 0;
  for (let trial = 1 << (bits - 1); trial; trial >>= 1) if (above(value | trial)) value |= trial;
  return value;
}

describe("the SAA55xx's ADC", () => {
  const [SAD, SADB, ST, VHI] = [0xe8, 0x98, 0x10, 0x80];

  function withAdc(...volts: number[]) {
    const cpu = bench(...volts);
    const adc = new SoftwareAdc(cpu.circuit, saa55xx.adc(cpu.inputs));
    const start = (channel: number, value: number) => {
      cpu.write(SADB, value & 15);
      cpu.write(SAD, (channel << 5) | (value >> 4));
      cpu.setBits(SAD, ST);
    };
    const convert = (channel: number) =>
      approximate(8, (value) => {
        start(channel, value);
        cpu.cycles(1);
        return cpu.read(SAD) & VHI;
      });
    return { ...cpu, adc, start, convert };
  }

  it("converts in steps of 3.3 V / 256, with CH = 0 for ADC3", () => {
    const { convert, rules } = withAdc(0.5, 1, 2, 2.5);
    expect([0, 1, 2, 3].map(convert)).toEqual([193, 38, 77, 155]);
    expect(rules()).toEqual([]);
  });

  it("gives one result for all inputs within 0.6 V of the supply", () => {
    expect([1, 2, 3].map(withAdc(2.7, 3.3, 5).convert)).toEqual([209, 209, 209]);
  });

  it("reports a result that is read in the instruction after ST, at that instruction", () => {
    const { circuit, start, read, rules } = withAdc(1);
    start(1, 0);
    circuit.findings.locate = () => ({ pc: 0x123, cycle: 4 });
    read(SAD);
    circuit.findings.locate = () => ({ pc: 0x456, cycle: 9 });
    expect(rules()).toEqual(["adc-read-too-early"]);
    expect(circuit.findings.all[0]).toMatchObject({ pc: 0x123, cycle: 4 });
  });

  it("reports an early read at once when the firmware ends after it", () => {
    const { circuit, start, read } = withAdc(1);
    start(1, 0);
    read(SAD);
    circuit.findings.conclude();
    expect(circuit.findings.all).toMatchObject([{ rule: "adc-read-too-early" }]);
  });

  it("does not take the next read-modify-write for a read in time", () => {
    const { start, read, cycles, setBits, rules } = withAdc(1);
    start(1, 0);
    read(SAD);
    cycles(5);
    setBits(SAD, 1);
    expect(rules()).toEqual(["adc-read-too-early"]);
  });

  it("lets firmware poll ST, which hardware clears", () => {
    const { start, read, rules } = withAdc(1);
    start(1, 0);
    expect([read(SAD) & ST, read(SAD)]).toEqual([ST, VHI | 0x20]);
    expect(rules()).toEqual([]);
  });

  it("reports ST set together with a new value", () => {
    const { write, rules } = withAdc(1);
    write(SAD, ST | 8);
    expect(rules()).toEqual(["adc-started-too-early"]);
  });

  it("requests an interrupt in DC compare mode while the chosen input is below the DAC", () => {
    const { circuit, adc, inputs, write } = withAdc(3.3, 3.3);
    const seen: boolean[] = [];
    adc.dcCompare.watch((below) => seen.push(below));
    write(SAD, 0x28);
    inputs[0].set(1);
    inputs[0].set(1.7);
    write(SADB, 0x10);
    inputs[1].set(0);
    expect(seen).toEqual([]);
    inputs[0].set(1.6);
    write(SADB, 0);
    write(SADB, 0x10);
    circuit.reset();
    expect(seen).toEqual([true, false, true, false]);
  });

  it("finishes a comparison after a snapshot", () => {
    const [first, second] = [withAdc(1), withAdc(0)];
    first.start(1, 10);
    second.circuit.restore(first.circuit.save());
    second.cycles(1);
    expect(second.read(SAD)).toBe(VHI | 0x20);
  });
});

describe("the 83C055's ADC", () => {
  function compare(volts: number, sad: number, between = 6) {
    const cpu = bench(volts);
    new SoftwareAdc(cpu.circuit, mtv83c055.adc(cpu.inputs));
    cpu.write(0xd8, 0x10 | sad);
    cpu.cycles(between);
    return [cpu.read(0xd8) >> 7, ...cpu.rules()];
  }

  it("has references from 0.15625 V to 4.84375 V", () => {
    const results = [compare(0.15, 0x20), compare(0.16, 0x20), compare(4.84, 0x2f), compare(4.85, 0x2f)];
    expect(results).toEqual([[0], [1], [0], [1]]);
  });

  it("has no pin on channel 0", () => {
    expect(compare(5, 0x00)).toEqual([0]);
  });

  it("needs 6 machine cycles, and shows the old result before", () => {
    expect(compare(5, 0x20, 2)).toEqual([0, "adc-read-too-early"]);
    expect(compare(5, 0x20, 5)).toContain("adc-read-too-early");
  });
});

describe("the P8xCx70's AFT inputs", () => {
  const [AFCON, P1SEL] = [0xea, 0xf4];

  function withAft(p1sel: number, ...volts: number[]) {
    const cpu = bench(...volts);
    const running = cpu.circuit.signal("running", true);
    new AftAdc(cpu.circuit, { inputs: cpu.inputs, supplyVolts: 5, running });
    cpu.write(P1SEL, p1sel);
    const compare = (channel: number, level: number, between = 7) => {
      cpu.write(AFCON, (channel << 5) | (level << 1));
      cpu.cycles(between);
      return cpu.read(AFCON) & 1;
    };
    return { ...cpu, running, compare };
  }

  it("compares with (level + 1) / 16 of the supply", () => {
    const { compare, rules } = withAft(7, 0.32, 2.4, 4.7);
    expect([0, 1, 2].map((channel) => approximate(4, (level) => compare(channel, level)))).toEqual([0, 6, 14]);
    expect([compare(0, 0), ...rules()]).toEqual([1]);
  });

  it("follows its input without a new write, except in standby", () => {
    const { compare, inputs, running, read } = withAft(1, 1);
    expect(compare(0, 7)).toBe(0);
    inputs[0].set(3);
    expect(read(AFCON) & 1).toBe(1);
    running.set(false);
    expect(read(AFCON) & 1).toBe(0);
  });

  it("shows the old result for 8 µs", () => {
    const { compare, rules } = withAft(1, 1);
    expect([compare(0, 15, 6), ...rules()]).toEqual([1, "adc-read-too-early"]);
  });

  it("lets firmware set AFCON a field at a time, in one instruction or in several, before P1SEL too", () => {
    const { write, read, setBits, cycles, rules } = withAft(0, 0, 3);
    setBits(AFCON, 0x20);
    write(P1SEL, 2);
    for (let round = 0; round < 10; round++) {
      write(AFCON, 0);
      write(AFCON, (read(AFCON) & 0x9f) | 0x20);
      write(AFCON, (read(AFCON) & 0xe1) | 0x0e);
      cycles(5000);
      expect(read(AFCON) & 1).toBe(1);
    }
    expect(rules()).toEqual([]);
  });

  it.each([4, 100])("reports %i comparisons in a row that never wait", (count) => {
    const { compare, write, rules } = withAft(1, 1);
    for (let level = 1; level <= count; level++) compare(0, level % 16, 0);
    if (count > 4) write(AFCON, 0);
    expect(rules()).toEqual(["adc-read-too-early"]);
  });

  it("reports a pin that is still a port, and the illegal channel", () => {
    const { compare, rules } = withAft(1, 5, 5);
    expect([compare(1, 0), ...rules()]).toEqual([0, "aft-input-not-selected"]);
    expect([compare(3, 0), ...rules()]).toEqual([0, "aft-input-not-selected", "aft-illegal-channel"]);
  });
});
