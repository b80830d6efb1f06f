/** The IF's loops and its output pins. */
import type { CompositeSignal, IqSignal } from "@tv/video";
import { describe, expect, test } from "vitest";
import type { BasebandVideo, SettingChanges } from "../index.js";
import { Bench } from "../testing/bench.js";
import { expectNear, painted, rms } from "../testing/instruments.js";
import { bars, channel, mapped } from "../testing/signals.js";

const TURN = 2 * Math.PI;
const RATE = 13.5e6;
const grey = painted(() => 128);

function samplesOf(video: BasebandVideo | undefined, start = 100_000, length = 5400) {
  const samples = new Float32Array(length);
  (video as CompositeSignal).read(start, samples);
  return [...samples];
}

/** The phase of one frequency in samples, in turns. */
function phaseOf(samples: number[], hz: number) {
  const part = (wave: (angle: number) => number) =>
    samples.reduce((total, value, index) => total + value * wave((TURN * hz * index) / RATE), 0);
  return Math.atan2(-part(Math.sin), part(Math.cos)) / TURN;
}

const toneAt = (hz: number) => mapped(bars(), (_, position) => 0.3 * Math.cos((TURN * hz * position) / RATE));

describe("the AGC (M.4.3, M.4.4, Table 104)", () => {
  /** The tuner's take-over is at 0.4 mV, and the level falls by 52 dB to just below that. */
  function afterFading(changes: SettingChanges) {
    const tv = new Bench(grey);
    tv.tuner.microvolts = 150_000;
    tv.switchOn({ AGC_TAKE_OVER: { A: 0 }, ...changes }).fields(1).tuner.microvolts = 150_000 / 398;
    return Array.from({ length: 12 }, () => tv.wait(0.01).status());
  }

  test.each([
    [{ VISION_IF_1: { AGC: 0 } }, 80],
    [{ VISION_IF_1: { AGC: 1 } }, 50],
    [{ VISION_IF_1: { AGC: 2 } }, 20],
    [{ VISION_IF_1: { AGC: 3 } }, 10],
    [{ VISION_IF_0: { MOD: 1 } }, 100],
    [{ VISION_IF_1: { AGCM: 1 } }, 100],
  ])("with %j gives the tuner its gain back within %i ms", (changes, milliseconds) => {
    expect(10 * (afterFading(changes).findIndex(({ AGC }) => AGC) + 1)).toBe(milliseconds);
  });

  test("loses the video until it has nearly recovered", () => {
    const identified = (AGC: number) =>
      afterFading({ VISION_IF_1: { AGC } })
        .map(({ IFI }) => IFI)
        .slice(0, 6)
        .join("");
    expect([identified(1), identified(3)]).toEqual(["000111", "111111"]);
  });

  test("takes the tuner from 8 V to 0.3 V over 2 dB (M.6)", () => {
    const tv = new Bench(grey).switchOn({ AGC_TAKE_OVER: { A: 0x3f } });
    const voltsAt = (decibels: number) => (
      (tv.tuner.microvolts = 80_000 * 10 ** (decibels / 20)),
      tv.fields(1).processor.tunerAgcVolts
    );
    expect([-1, 1, 3].map(voltsAt)).toEqual([8, expect.closeTo(4.15), 0.3]);
  });
});

describe("the PLL", () => {
  test("without calibration catches around a frequency that is 500 kHz out (Table 103, M.2.1)", () => {
    const tv = new Bench(grey).switchOn();
    const locks = (IFLH: number) =>
      [-0.7e6, 0, 1.3e6].map(
        (offsetHz) => ((tv.tuner.offsetHz = offsetHz), tv.set({ VISION_IF_1: { IFLH } }).status().LOCK),
      );
    expect([locks(0), locks(1)].join(" ")).toBe("1,1,0 0,1,1");
  });

  test("with FFI follows a carrier whose phase swings (Table 105)", () => {
    const steady = channel({ video: bars() });
    const swinging: IqSignal = {
      ...steady,
      read(start, into) {
        const count = steady.read(start, into);
        for (let index = 0; index < count; index++) {
          const angle = 0.5 * Math.sin((TURN * 5000 * (start + index)) / RATE);
          const [x, y] = into.subarray(2 * index);
          into.set([x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)], 2 * index);
        }
        return count;
      },
    };
    const [normal, fast] = [0, 1].map((FFI) => {
      const [clean, disturbed] = [steady, swinging].map((signal) =>
        samplesOf(new Bench(signal).switchOn({ VISION_IF_1: { FFI } }).processor.ifVideoOutput),
      );
      return rms(clean.map((value, index) => value - disturbed[index]));
    });
    expect(fast).toBeLessThan(normal / 2);
  });

  test("subaddress 05H turns the demodulator's phase, which moves what has only one sideband (Table 39)", () => {
    const tv = new Bench(channel({ video: toneAt(2.7e6) })).switchOn();
    const [low, middle, high] = [0, 0x20, 0x3f].map((A) =>
      phaseOf(samplesOf(tv.set({ IF_OFFSET: { A } }).processor.ifVideoOutput), 2.7e6),
    );
    expect([middle, (low + high) / 2]).toEqual([expect.closeTo(0), expect.closeTo(0)]);
    expect(Math.abs(high - low)).toBeGreaterThan(0.02);
  });
});

describe("the video output pins", () => {
  /** The slope of a pin's phase about a frequency. */
  function groupDelayNs(
    hz: number,
    changes: SettingChanges,
    pin: "secondIfVideoOutput" | "cvbsOutput" | "ifVideoOutput",
  ) {
    const [below, above] = [hz - 50e3, hz + 50e3].map((each) =>
      phaseOf(samplesOf(new Bench(toneAt(each)).set(changes).processor[pin], 27_000), each),
    );
    return ((below - above) / 100e3) * 1e9;
  }

  test.each([
    [{ AV_SWITCH_0: { TGO: 1 } }, "secondIfVideoOutput", 170],
    [{ AV_SWITCH_0: { TGO: 0 } }, "secondIfVideoOutput", 0],
    [{ AV_SWITCH_1: { CS1: 1 } }, "cvbsOutput", 170],
    [{ AV_SWITCH_0: { TGO: 1, IN: 1 } }, "ifVideoOutput", 0],
  ] as const)("with %j, %s has %i ns of group delay at 4 MHz (F.5.1, Tables 70 and 74)", (changes, pin, expected) => {
    expectNear(groupDelayNs(4e6, changes, pin), expected, 10);
    expectNear(groupDelayNs(1e6, changes, pin), 0, 10);
  });

  test("SVO puts the selected signal on pin 38 (Table 71)", () => {
    const tv = new Bench(grey, { cvbs2: () => bars() });
    const onPin = (SVO: number) => tv.set({ AV_SWITCH_0: { SVO, IN: 2 } }).processor.ifVideoOutput;
    expect([onPin(0) === grey, onPin(1) === bars()]).toEqual([true, true]);
  });
});
