import { Circuit } from "@tv/sim";
import { describe, expect, it } from "vitest";
import { Pwm, TuningDac, type PwmOptions, type TuningDacOptions } from "./index.js";
import { mtv83c055, p8xcx70, saa55xx } from "./testing/chips.js";

const [TDACL, TDACH] = [0xd2, 0xd3];

function bench(options: PwmOptions | TuningDacOptions, pull: "up" | "down" = "up") {
  const circuit = new Circuit();
  const pin = circuit.pin("output", pull);
  const running = circuit.signal("running", true);
  const wired = { ...options, output: pin.driver(), running };
  const block = "address" in wired ? new Pwm(circuit, wired) : new TuningDac(circuit, wired);
  const writeAt = (tick: number, address: number, value: number) => {
    circuit.clock.runTo(tick);
    circuit.sfr.write(address, value);
  };
  /** Starts watching; each whole pulse is added as [start, width] in ticks. */
  const watch = () => {
    const pulses: [number, number][] = [];
    let rose = -1;
    pin.watch((high) => {
      if (high) rose = circuit.clock.now;
      else if (rose >= 0) pulses.push([rose, circuit.clock.now - rose]);
    });
    return pulses;
  };
  return { circuit, pin, running, block, writeAt, watch };
}

describe("a PWM", () => {
  it.each([
    ["SAA55xx: 21.33 µs", saa55xx.pwm(0), 256, 0, 10 / 64],
    ["P8xCx70: 128 counts", p8xcx70.pwm(8), 512, 0, 10 / 128],
    ["83C055: not delayed", mtv83c055.pwm(0), 256, 0, 10 / 64],
    ["83C055: one count late", mtv83c055.pwm(1), 256, 4, 10 / 64],
    ["83C055: two counts late", mtv83c055.pwm(2), 256, 8, 10 / 64],
  ])("is high for 4 crystal periods a step (%s)", (_, options, period, late, mean) => {
    const { circuit, block, writeAt, watch } = bench(options);
    writeAt(100, options.address, 0x80 | 10);
    const pulses = watch();
    circuit.clock.runTo(3 * period - 1);
    expect(pulses).toEqual([1, 2].map((n) => [n * period + late, 40]));
    expect([block.mean.value, block.enabled.value]).toEqual([mean, true]);
  });

  it("sets no alarm unless its pin is watched, and still reads right", () => {
    const { circuit, pin, writeAt } = bench(saa55xx.pwm(0));
    writeAt(0, 0xd5, 0x80 | 63);
    pin.watch(() => {})();
    expect(circuit.clock.nextDue).toBe(Infinity);
    const levels = [0, 251, 252, 255, 256].map((tick) => {
      circuit.clock.runTo(256_000 + tick);
      return pin.level;
    });
    expect(levels).toEqual([true, true, false, false, true]);
  });

  it("stays low at 0, and leaves the pin alone when disabled or reset", () => {
    const { circuit, pin, block, writeAt, watch } = bench(saa55xx.pwm(0));
    const pulses = watch();
    writeAt(0, 0xd5, 0x80);
    circuit.clock.runTo(1000);
    expect([pin.level, pulses, circuit.sfr.read(0xd5)]).toEqual([false, [], 0xc0]);
    writeAt(1000, 0xd5, 0x20);
    expect([pin.level, block.mean.value]).toEqual([true, 0]);
    writeAt(1000, 0xd5, 0xa0);
    circuit.reset();
    expect([pin.level, block.mean.value, block.enabled.value, circuit.sfr.read(0xd5)]).toEqual([true, 0, false, 0x40]);
  });

  it("drives its pulses high, so that a port can tell them from a disabled output", () => {
    const { circuit, pin, writeAt } = bench(saa55xx.pwm(0), "down");
    writeAt(0, 0xd5, 0xa0);
    circuit.clock.runTo(256);
    expect(pin.level).toBe(true);
    writeAt(256, 0xd5, 0x20);
    expect(pin.level).toBe(false);
  });

  it("misses the match when the value falls below the counter during a pulse", () => {
    const { circuit, writeAt, watch } = bench(mtv83c055.pwm(0));
    writeAt(0, 0xd4, 0x80 | 40);
    const pulses = watch();
    writeAt(256 + 80, 0xd4, 0x80 | 10);
    circuit.clock.runTo(700);
    expect(pulses).toEqual([[256, 256 + 40]]);
  });

  it("stands still without a clock", () => {
    const { circuit, running, block, writeAt, watch } = bench(saa55xx.pwm(0));
    writeAt(0, 0xd5, 0xa0);
    const pulses = watch();
    circuit.clock.runTo(300);
    running.set(false);
    expect([block.mean.value, circuit.clock.nextDue]).toEqual([1, Infinity]);
    circuit.clock.runTo(1300);
    running.set(true);
    circuit.clock.runTo(1500);
    expect([block.mean.value, pulses]).toEqual([0.5, [[256, 1128]]]);
  });
});

describe("the tuning DAC", () => {
  /** The widths, in counts, of the pulses in periods 128 to 255. */
  function widths(options: TuningDacOptions, low: number, high: number) {
    const { circuit, writeAt, watch } = bench(options);
    writeAt(0, TDACL, low);
    writeAt(0, TDACH, 0x80 | high);
    circuit.clock.runTo(128 * 512 - 1);
    const pulses = watch();
    circuit.clock.runTo(256 * 512 - 1);
    return pulses.map(([, ticks]) => ticks / 4);
  }

  it("is high for as many of 16384 counts as its value", () => {
    for (const value of [128, 129, 0x1555, 0x2aaa, 0x3eff]) {
      const all = widths(saa55xx.dac, value & 0xff, value >> 8);
      expect([all.length, all.reduce((sum, width) => sum + width)]).toEqual([128, value]);
    }
  });

  it.each([
    ["64", 0x01, 2],
    ["32", 0x02, 4],
    ["1", 0x40, 128],
  ])("on the 83C055, the bit of value %s, at TDACL = %i, stretches one pulse in %i", (_, low, every) => {
    const expected = Array.from({ length: 128 }, (_, n) => (n % every === every / 2 ? 65 : 64));
    expect(widths(mtv83c055.dac, low, 0x20)).toEqual(expected);
  });

  it("has TD7 at the top of TDACL on the 83C055 too", () => {
    expect(new Set(widths(mtv83c055.dac, 0x80, 0x20))).toEqual(new Set([65]));
  });

  it.each([saa55xx.dac, mtv83c055.dac])("takes a new value only when TDACH is written ($enableField)", (options) => {
    const { block, writeAt } = bench(options);
    writeAt(0, TDACH, 0x90);
    writeAt(1000, TDACL, 0x80);
    expect(block.mean.value).toBe(0x1000 / 0x4000);
    writeAt(2000, TDACH, 0x90);
    expect(block.mean.value).toBe(0x1080 / 0x4000);
  });

  it("on the 83C055 latches at the roll-over, unless TDACL has been written again", () => {
    const { circuit, writeAt, watch } = bench({ ...mtv83c055.dac, delay: 0 });
    writeAt(0, TDACH, 0x80 | 5);
    const pulses = watch();
    writeAt(512 + 4, TDACH, 0x80 | 10);
    writeAt(1024 + 4, TDACH, 0x80 | 15);
    writeAt(1024 + 8, TDACL, 0);
    writeAt(1536 + 4, TDACH, 0x80 | 20);
    circuit.clock.runTo(2500);
    expect(pulses.map(([, ticks]) => ticks / 4)).toEqual([10, 20, 20, 40]);
  });

  it("goes on identically from a snapshot that was taken unwatched, in mid-pulse", () => {
    const [first, second] = [bench(mtv83c055.dac), bench(mtv83c055.dac)];
    first.writeAt(0, TDACH, 0x90);
    first.writeAt(530, TDACL, 0x03);
    first.writeAt(540, TDACH, 0xa0);
    const restored = second.watch();
    second.circuit.restore(first.circuit.save());
    const original = first.watch();
    for (const { circuit } of [first, second]) circuit.clock.runTo(5000);
    expect(original).toHaveLength(8);
    expect(restored.slice(-8)).toEqual(original);
  });
});
