import { LINES_525, type IqSignal } from "@tv/video";
import { describe, expect, test } from "vitest";
import type { SettingChanges, Transmission } from "../index.js";
import { Bench, EVERYTHING } from "../testing/bench.js";
import { decibels, expectNear, painted, rms, tone } from "../testing/instruments.js";
import { bars, channel, mapped, sine } from "../testing/signals.js";

const still = painted(() => 0);
const sent = (transmission: Transmission, version = EVERYTHING) =>
  new Bench(still, { version, transmission: () => transmission }).switchOn();
const frontEndVolts = (tv: Bench, changes?: SettingChanges) => rms(tv.set(changes).listen(2, "de-emphasis"));
/** 54% of the deviation that gives 500 mV. */
const TEST_TONE_VOLTS = 0.27;
const AM = { VISION_IF_0: { MOD: 1 }, SOUND_1: { QSS: 1 } };

describe("the sound demodulators on IQ", () => {
  const video = mapped(bars(), () => 0);
  function heard(signal: IqSignal, changes: SettingChanges, hz = 1000) {
    const tv = new Bench().switchOn(changes);
    tv.tuner.signal = signal;
    return { ...tone(tv.fields(1).listen(2, "de-emphasis").slice(480), hz), FML: tv.status().FML };
  }
  const deemphasis = (hz: number, seconds: number) => 1 / Math.hypot(1, 2 * Math.PI * hz * seconds);

  test.each([
    [0, 5.5e6, 50e3, 50e-6],
    [2, 4.5e6, 25e3, 75e-6],
  ])(
    "FM bits of %i give 500 mV at %i Hz and ±%i Hz, less a de-emphasis of %f s",
    (FM, soundHz, deviationHz, seconds) => {
      for (const toneHz of [1000, 5000]) {
        const result = heard(
          channel({ video, soundHz, deviationHz, toneHz, carrierHz: 30e3 }),
          { SOUND_0: { FM } },
          toneHz,
        );
        expectNear(decibels(result.volts / (0.5 * deemphasis(toneHz, seconds))), 0, 0.3);
        expect([result.FML, result.aboveRestDb > 40]).toEqual([1, true]);
      }
    },
  );

  test("the PLL locks to neither another carrier nor the colour subcarrier", () => {
    const tv = new Bench(channel({ video: bars(), soundHz: 6e6, deviationHz: 50e3 }));
    expect([0, 1, 2, 3, 4].map((FM) => tv.send([0x29, FM]).fields(1).status().FML)).toEqual([0, 1, 0, 0, 0]);
  });

  test("AM gives 500 mV at 54%", () => {
    expectNear(heard(channel({ video, positive: true, soundHz: 6.5e6, depth: 0.54 }), AM).volts, 0.5, 0.02);
  });

  test.each([
    [5, 7, -5.5e6],
    [7, 5, -4.5e6],
  ])("FM radio, with IF bits of %i and FM bits of %i, hears a station on the sound IF", (IF, FM, offsetHz) => {
    const tv = new Bench().switchOn({ VISION_IF_0: { IF }, SOUND_0: { FM }, SOUND_1: { FMR: 1, QSS: 1, FMI: 1 } });
    Object.assign(tv.tuner, { signal: channel({ soundHz: 0, deviationHz: 50e3 }), offsetHz });
    expectNear(tone(tv.fields(1).listen(1, "de-emphasis")).volts, 0.48, 0.02);
    tv.tuner.offsetHz += 400e3;
    expect(tv.fields(1).status().FML).toBe(0);
  });

  test("SIF and FMD take a tuner's 10.7 MHz from the sound IF input", () => {
    const soundIf = () => ({ signal: channel({ soundHz: 0.7e6, deviationHz: 50e3 }), centreHz: 10e6 });
    const tv = new Bench(undefined, { soundIf }).switchOn();
    const locks = (SIF: number, FMD: number) => tv.set({ VISION_IF_1: { SIF }, SOUND_1: { FMD } }).status().FML;
    expect([locks(0, 1), locks(1, 0), locks(1, 1)]).toEqual([0, 0, 1]);
    expectNear(tone(tv.listen(1, "de-emphasis")).volts, 0.48, 0.02);
  });

  test("pin 27 is the sound IF input only while CMB is 0 (Table 72)", () => {
    const soundIf = () => ({ signal: channel({ soundHz: 0.5e6 }), centreHz: 5e6 });
    const tv = new Bench(undefined, { soundIf }).switchOn();
    const locks = (CMB: number) => tv.set({ VISION_IF_1: { SIF: 1 }, AV_SWITCH_0: { CMB } }).status().FML;
    expect([0, 1, 2, 3].map(locks)).toEqual([1, 0, 0, 0]);
  });

  test.each([
    [still, TEST_TONE_VOLTS],
    [channel({ video, carrierHz: 200e3, soundHz: 5.5e6, deviationHz: 50e3 }), 0.5],
  ])(
    "INTC puts the intercarrier of a $depth signal on pin 37, to be led back to pin 27 (Table 112)",
    (signal, volts) => {
      const tv: Bench = new Bench(signal, { soundIf: () => tv.processor.intercarrierOutput }).switchOn();
      const loop = (INTC: number, QSS: number) =>
        tv.set({ CONTROL_0: { INTC }, SOUND_1: { QSS, FMI: 1 }, VISION_IF_1: { SIF: 1 } }).status().FML;
      expect([loop(0, 1), loop(1, 0), loop(1, 1)]).toEqual([0, 0, 1]);
      expectNear(tone(tv.listen(2, "de-emphasis").slice(480)).volts, volts * deemphasis(1000, 50e-6), 0.02);
    },
  );
});

test("audio fed into the de-emphasis pin reaches the output with 9 dB of gain (note 23, G.2.6)", () => {
  const tv = new Bench(still, { deemphasis: () => sine(0.5) });
  tv.switchOn({ SOUND_0: { SM1: 1, SM0: 0 }, VOLUME: { A: 0x3f } }).fields(1);
  expectNear(decibels(tone(tv.listen(1)).volts / 0.5), 9, 0.1);
});

describe("the sound of a signal that is not IQ", () => {
  test.each([5.5, 6, 4.5, 6.5, 5.74, 6.75, 4.74, 8.6].map((megahertz, FM) => [FM, megahertz]))(
    "only FM bits of %i lock to %f MHz",
    (FM, megahertz) => {
      const tv = sent({ soundHz: megahertz * 1e6 });
      expect([0, 1, 2, 3, 4, 5, 6, 7].filter((bits) => tv.set({ SOUND_0: { FM: bits } }).status().FML)).toEqual([FM]);
    },
  );

  test("is a tone of 1 kHz at 5.5 MHz on 625 lines, and at 4.5 MHz on 525", () => {
    expectNear(tone(sent({}).listen(2, "de-emphasis")).volts, TEST_TONE_VOLTS, 0.001);
    const american = new Bench(painted(() => 0, LINES_525)).switchOn();
    expect([american.status().FML, frontEndVolts(american)]).toEqual([0, 0]);
    expectNear(frontEndVolts(american, { SOUND_0: { FM: 2 } }), TEST_TONE_VOLTS, 0.005);
  });

  test("FMWS widens the window, and the mute follows Table 107", () => {
    const tv = sent({ soundHz: 5.65e6 });
    expect([0, 1].map((FMWS) => tv.set({ SOUND_0: { FMWS } }).status().FMW)).toEqual([1, 0]);
    const sounds = (SM1: number, SM0: number, FMWS: number) => frontEndVolts(tv, { SOUND_0: { SM1, SM0, FMWS } }) > 0;
    expect([sounds(0, 1, 0), sounds(0, 1, 1), sounds(1, 0, 1), sounds(1, 1, 0)]).toEqual([false, true, false, true]);
  });

  test("AGN adds 6 dB", () => {
    expectNear(decibels(frontEndVolts(sent({}), { SOUND_0: { AGN: 1 } }) / TEST_TONE_VOLTS), 6, 0.1);
  });

  test("positive modulation and stand-by mute FM; VSW mutes it unless it comes by QSS", () => {
    const quiet = { VISION_IF_0: { VSW: 1 } };
    const cases = [
      { VISION_IF_0: { MOD: 1 } },
      { SYNC_0: { STB: 0 } },
      quiet,
      { ...quiet, SOUND_1: { QSS: 1, FMI: 1 } },
    ];
    expect(cases.map((changes) => frontEndVolts(sent({}), changes) > 0)).toEqual([false, false, false, true]);
  });

  test("AM needs a version with QSS, and reaches the de-emphasis pin as Table 1 says", () => {
    const french: Transmission = { soundHz: 6.5e6, sound: "am" };
    expectNear(frontEndVolts(sent(french), AM), 0.5, 0.01);
    expect(frontEndVolts(sent(french, { ...EVERYTHING, qss: false }), AM)).toBe(0);
    const onPin = (bit: number) =>
      frontEndVolts(sent(french), { ...AM, AV_SWITCH_0: { CMB: 1 }, SOUND_0: { AM: bit } }) > 0;
    expect([onPin(0), onPin(1)]).toEqual([false, true]);
  });
});

describe("the audio circuit", () => {
  const withInput = (volts: number, eastWest = true) =>
    new Bench(still, {
      version: { ...EVERYTHING, eastWest },
      audio2: () => sine(volts, 400),
      audio3: () => sine(volts, 700),
    }).switchOn();
  const loud = { VOLUME: { A: 0x3f } };

  test("the volume spans 80 dB, below a gain of 9 dB", () => {
    const gainDb = (A: number) =>
      decibels(
        rms(
          withInput(0.5)
            .set({ VOLUME: { A }, SOUND_1: { ADX2: 1 } })
            .listen(),
        ) / 0.5,
      );
    expectNear(gainDb(0x3f), 9, 0.1);
    expectNear(gainDb(0), 9 - 80, 0.1);
  });

  test("ADX2 and ADX3 choose the input, which reaches the de-emphasis pin only with E2D", () => {
    const tv = withInput(0.5);
    const pitch = (SOUND_1: object, E2D: number, pin: "output" | "de-emphasis") => {
      const volts = tv.set({ ...loud, SOUND_1, AV_SWITCH_1: { E2D } }).listen(2, pin);
      return [1000, 400, 700].find((hz) => tone(volts, hz).aboveRestDb > 50);
    };
    expect([{}, { ADX2: 1 }, { ADX3: 1 }].map((bits) => pitch(bits, 0, "output"))).toEqual([1000, 400, 700]);
    expect([0, 1].map((E2D) => pitch({ ADX2: 1 }, E2D, "de-emphasis"))).toEqual([1000, 400]);
  });

  function avlDb(volts: number, CMB = 0, eastWest = true) {
    const tv = withInput(volts, eastWest).set({ ...loud, SOUND_1: { ADX2: 1, AVL: 1 }, AV_SWITCH_0: { CMB } });
    tv.listen(volts < 0.3 ? 110 : 1);
    return decibels(rms(tv.listen()) / volts) - 9;
  }

  test.each([
    [0.1, 6],
    [0.15, 6],
    [0.3, 0],
    [1.5, -14],
    [2, -14],
  ])("AVL gives %f V a gain of %i dB", (volts, expected) => expectNear(avlDb(volts), expected, 0.2));

  test("a version with east-west has AVL only while pin 27 is free for its capacitor", () => {
    expectNear(avlDb(0.6, 1), 0, 0.1);
    expectNear(avlDb(0.6, 1, false), -6, 0.2);
  });
});
