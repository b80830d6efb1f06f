import type { IqSignal, LineRecording } from "@tv/video";
import { describe, expect, test } from "vitest";
import { CompositeDecoder, demodulateIq, type SettingChanges } from "../index.js";
import { Bench } from "../testing/bench.js";
import { barError, centre, isDark, painted, rms, rowOf } from "../testing/instruments.js";
import { bars, channel } from "../testing/signals.js";

const grey = painted(() => 128);
const snowOn = (tv: Bench) => rms(rowOf(tv.picture()).map((level) => level - 128));

describe("tuning", () => {
  const tv = new Bench(grey).switchOn();
  function statusAt(offsetHz: number, changes?: SettingChanges, microvolts?: number) {
    Object.assign(tv.tuner, { offsetHz, microvolts });
    return tv.set(changes).status();
  }
  const afcAt = (offsets: number[], changes?: SettingChanges) =>
    offsets
      .map((kilohertz) => statusAt(1000 * kilohertz, changes))
      .map(({ AFA, AFB }) => `${AFA}${AFB}`)
      .join(" ");

  test("the AFC window is 125 kHz wide, or 275 kHz with AFW, and AFN switches the AFC off", () => {
    expect(afcAt([-65, -60, 60, 65])).toBe("00 10 11 01");
    expect(afcAt([-140, -135, 135, 140], { VISION_IF_0: { AFW: 1 } })).toBe("00 10 11 01");
    expect(afcAt([-60, 60], { DEFLECTION: { AFN: 1 } })).toBe("00 00");
  });

  test("the PLL catches within 1 MHz", () => {
    for (const sign of [-1, 1]) {
      expect(statusAt(sign * 0.95e6)).toMatchObject({ LOCK: 1, IFI: 1, SL: 1, SN: 0 });
      expect(statusAt(sign * 1.05e6)).toMatchObject({ LOCK: 0, IFI: 0, SL: 0, CD: 0 });
    }
  });

  test("snow grows with mistuning, and fills the screen between channels", () => {
    const [tuned, near, far, lost] = [0.1e6, 0.5e6, 0.9e6, 2e6].map((offsetHz) => (statusAt(offsetHz), snowOn(tv)));
    expect(tuned).toBe(0);
    expect(near).toBeGreaterThan(1);
    expect(far).toBeGreaterThan(4 * near);
    expect(lost).toBeGreaterThan(50);
  });

  test("the sensitivity is 35 µV; IFS reduces it, and STM that of the identification", () => {
    expect([30, 40].map((level) => statusAt(0, {}, level).LOCK)).toEqual([0, 1]);
    expect([300, 400].map((level) => statusAt(0, { VISION_IF_0: { IFS: 1 } }, level).LOCK)).toEqual([0, 1]);
    expect([0, 1].map((STM) => statusAt(0, { VISION_IF_0: { STM } }, 60).IFI)).toEqual([1, 0]);
  });

  test.each([
    [0, 400],
    [0x3f, 80_000],
  ])("at a setting of %i the tuner's AGC takes over at %i µV", (A, microvolts) => {
    expect([0.95, 1.05].map((share) => statusAt(0, { AGC_TAKE_OVER: { A } }, share * microvolts).AGC)).toEqual([1, 0]);
  });

  test("VSW mutes the video and leaves the lock; SVO and an absent external reference stop both", () => {
    expect([statusAt(0, { VISION_IF_0: { VSW: 1 } }), isDark(tv.picture())]).toMatchObject([{ LOCK: 1, IFI: 0 }, true]);
    expect(statusAt(0, { AV_SWITCH_0: { SVO: 1 } })).toMatchObject({ LOCK: 0, IFI: 0 });
    expect(statusAt(0, { VISION_IF_1: { IFE: 1 } })).toMatchObject({ LOCK: 0, IFI: 0 });
  });

  test.each([58.75, 45.75, 38.9, 38, 33.4, 42, 33.9, 48].map((megahertz, IF) => [IF, megahertz]))(
    "IF bits of %i put the PLL at %f MHz",
    (IF, megahertz) => {
      const set = new Bench(grey, { ifHz: megahertz * 1e6 }).switchOn();
      expect([0, 1, 2, 3, 4, 5, 6, 7].filter((bits) => set.set({ VISION_IF_0: { IF: bits } }).status().AFA)).toEqual([
        IF,
      ]);
    },
  );

  test("a transmission that names its modulation needs MOD to match", () => {
    const set = new Bench(grey, { transmission: () => ({ modulation: "positive" }) }).switchOn();
    expect([0, 1].map((MOD) => set.set({ VISION_IF_0: { MOD } }).status().IFI)).toEqual([0, 1]);
  });
});

describe("IQ", () => {
  test.each([0, 1])("is demodulated only when MOD is %i, as it was sent", (MOD) => {
    const tv = new Bench().switchOn();
    tv.tuner.signal = channel({
      video: bars(),
      positive: MOD === 1,
      carrierHz: -200e3,
      soundHz: 5.5e6,
      deviationHz: 50e3,
    });
    expect(tv.set({ VISION_IF_0: { MOD: 1 - MOD } }).status()).toMatchObject({ LOCK: 1, IFI: 0 });
    expect(tv.set({ VISION_IF_0: { MOD } }).status()).toMatchObject({ LOCK: 1, IFI: 1, CD: 2, AFA: 0, AFB: 1 });
    tv.tuner.offsetHz = -210e3;
    expect(tv.status()).toMatchObject({ AFA: 1, AFB: 0 });
    expect(barError(tv.picture())).toBeLessThan(12);
  });

  test.each(["ntsc", "pal-n"] as const)("sound at 4.5 MHz stays out of %s, wherever the sound PLL is set", (system) => {
    const tv = new Bench(channel({ video: bars(system), soundHz: 4.5e6, deviationHz: 25e3 })).fields(1);
    expect(tv.status()).toMatchObject({ IFI: 1, SN: 3, FML: 0 });
  });

  test("gives a slicer the same samples however it reads them", () => {
    const { processor } = new Bench(channel({ video: bars(), carrierHz: 50e3 })).fields(1);
    const video = processor.selectedVideo;
    if (video?.depth !== "composite") throw new Error("no video");
    const [whole, part] = [new Float32Array(5000), new Float32Array(1000)];
    expect([video.read(7000, whole), video.read(9345, part)]).toEqual([5000, 1000]);
    expect(part).toEqual(whole.slice(2345, 3345));
    expect(processor.selectedVideo).toBe(video);
  });

  test.each([
    ["ntsc", false, 4.5e6],
    ["secam", true, 6.5e6],
  ] as const)("demodulateIq finds the carrier and the polarity of %s", (system, positive, soundHz) => {
    const video = demodulateIq(channel({ video: bars(system), positive, soundHz, carrierHz: 700e3 }));
    expect(barError(new CompositeDecoder(video).picture(0))).toBeLessThan(16);
  });

  test("demodulateIq refuses samples with no channel", () => {
    expect(() => demodulateIq(channel({}))).toThrow("no television channel");
    expect(() => demodulateIq({ ...channel({}), rate: 1e6 })).toThrow("cannot hold video");
  });

  test("peaks that overflowed their integers are mended", () => {
    const white = (into: Float32Array, start: number, peak: number) =>
      into.forEach((_, index) => (into[index] = index % 2 ? 0 : (start + index / 2) % 100 === 50 ? peak : 0.8));
    const [wrapped, whole] = [-0.95, 1.05].map((peak) => {
      const signal: IqSignal = { ...channel({}), read: (start, into) => (white(into, start, peak), into.length / 2) };
      const samples = new Float32Array(1000);
      const video = new Bench(signal).fields(1).processor.selectedVideo;
      expect(video?.depth === "composite" && video.read(2000, samples)).toBe(1000);
      return samples;
    });
    expect(rms([...wrapped].map((value, index) => value - whole[index]))).toBeLessThan(1e-4);
  });

  test("does not lock without a carrier, or past its end", () => {
    const ended: IqSignal = { depth: "iq", rate: 16e6, length: 0, read: () => 0 };
    for (const signal of [channel({ soundHz: 5.5e6, deviationHz: 50e3 }), ended]) {
      expect(new Bench(signal).fields(2).status()).toMatchObject({ LOCK: 0, IFI: 0, FML: 0 });
    }
  });
});

describe("the source switch", () => {
  const [first, second, third] = [50, 100, 150].map((level) => painted(() => level));
  const tv = new Bench(first, { cvbs2: () => second, cvbs3: () => third }).switchOn();

  test("INA to INC choose the picture; in comb filter mode CS1A to CS1C do", () => {
    const shown = [0, 1, 2, 3, 4, 5].map((IN) => centre(tv.show({ AV_SWITCH_0: { IN }, AV_SWITCH_1: { CS1: 2 } }))[0]);
    expect(shown).toEqual([50, 50, 100, 150, 150, 100]);
    expect([tv.processor.source, tv.processor.selectedVideo === second]).toEqual(["cvbs2", true]);
  });

  test("CS1A to CS1C choose the CVBS output", () => {
    const outputs = [0, 1, 2, 3, 4, 7].map((CS1) => tv.set({ AV_SWITCH_1: { CS1 } }).processor.cvbsOutput);
    expect(outputs.map((output) => [first, second, third].findIndex((input) => input === output))).toEqual([
      0, 0, 1, 2, 2, 2,
    ]);
  });

  test.each([first, bars()])(
    "VIM moves identification from a $depth signal on the tuner to an empty input",
    (signal) => {
      const set = new Bench(signal).switchOn();
      expect([0, 1].map((VIM) => set.set({ AV_SWITCH_0: { IN: 2 }, SYNC_0: { VIM } }).status().IFI)).toEqual([1, 0]);
      expect(isDark(set.picture())).toBe(true);
    },
  );

  test("CMB1 and CMB0 set the switch output", () => {
    expect([0, 1, 2, 3].map((CMB) => tv.set({ AV_SWITCH_0: { CMB } }).processor.switchVolts)).toEqual([
      undefined,
      2.3,
      0,
      4.5,
    ]);
  });

  test("a recording of lines is a black picture in sync", () => {
    const { standard } = first;
    const recording: LineRecording = {
      depth: "lines",
      standard,
      rate: 27e6,
      samplesPerLine: 1440,
      startSeconds: 0,
      fields: 1,
      lines: () => [],
    };
    const set = new Bench(recording).switchOn();
    expect([set.status(), isDark(set.picture())]).toMatchObject([{ IFI: 1, SL: 1 }, true]);
  });
});
