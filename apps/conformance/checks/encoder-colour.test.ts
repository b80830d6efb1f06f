/** Our composite encoder beside hacktv's, on the same colour bars. */
import {
  COLOUR_SYSTEMS,
  colourBars,
  encodeComposite,
  readRaw,
  stillSignal,
  y4mFrame,
  y4mHeader,
  type ColourSystem,
  type CompositeSignal,
} from "@tv/video";
import { readFileSync, writeFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { run, scratch } from "./support/outside.js";

const folder = scratch();
const RATE = 13.5e6;

function hacktv(mode: string, { standard }: ColourSystem) {
  const bars = colourBars(standard);
  writeFileSync(folder("bars.y4m"), Buffer.concat([y4mHeader(standard, bars), ...Array(8).fill(y4mFrame(bars))]));
  run("hacktv", ["-o", `file:${folder("bars.s16")}`, "-t", "int16", "-m", mode, "-s", `${RATE}`, folder("bars.y4m")]);
  return readRaw(readFileSync(folder("bars.s16")), { layout: "cvbs", rate: RATE });
}

/** Measures the third and fourth frames of a signal that starts at the sync of line 1. */
function probe(signal: CompositeSignal, { standard, subcarrierHz }: ColourSystem) {
  const width = Math.round(RATE * standard.lineSeconds);
  const samples = new Float32Array(2 * standard.lines * width);
  expect(signal.read(samples.length, samples)).toBe(samples.length);

  /** The level, and the amplitude and phase at a frequency, under a Hann window. */
  function measure(line: number, middleSeconds: number, seconds: number, hz = subcarrierHz) {
    const count = Math.round(seconds * RATE);
    const first = (line - 1) * width + Math.round((middleSeconds - seconds / 2) * RATE);
    const mean = (of: (level: number, angle: number) => number) =>
      samples.subarray(first, first + count).reduce((sum, level, index) => {
        const weight = (1 - Math.cos((2 * Math.PI * (index + 0.5)) / count)) / count;
        return sum + weight * of(level, (2 * Math.PI * hz * (first + index)) / RATE);
      }, 0);
    const level = mean((each) => each);
    const [u, v] = [Math.sin, Math.cos].map((wave) => 2 * mean((each, angle) => (each - level) * wave(angle)));
    return { level, amplitude: Math.hypot(u, v), degrees: (180 / Math.PI) * Math.atan2(v, u) };
  }

  const bar = (line: number, index: number, hz?: number) =>
    measure(line, standard.activeStartSeconds + ((index + 0.65) / 8) * standard.activeSeconds, 3e-6, hz);

  return {
    bar,
    burst: (line: number) => measure(line, 6.8e-6, 1.4e-6),
    /** How many microseconds each half line of a frame spends below half of the sync level. */
    pulses: () =>
      Array.from({ length: 2 * standard.lines }, (_, half) => {
        const sync = samples.subarray((half * width) / 2, ((half + 1) * width) / 2 - 8);
        const end = sync.findIndex((level, index) => index > 4 && level > -0.145);
        return (end * 1e6) / RATE;
      }),
    strongestHz(line: number, index: number) {
      const tried = Array.from({ length: 500 }, (_, step) => 3.85e6 + 2000 * step);
      const strengths = tried.map((hz) => bar(line, index, hz).amplitude);
      return tried[strengths.indexOf(Math.max(...strengths))];
    },
  };
}

const BARS = [0, 1, 2, 3, 4, 5, 6, 7];
const near = (ours: number, theirs: number, within: number, what: string) =>
  expect(Math.abs(ours - theirs), `${what}: ${ours} and ${theirs}`).toBeLessThan(within);
const wrapped = (degrees: number) => ((degrees + 540) % 360) - 180;

describe.each([
  ["pal", COLOUR_SYSTEMS.pal],
  ["525pal", COLOUR_SYSTEMS["pal-m"]],
  ["ntsc", COLOUR_SYSTEMS.ntsc],
  ["secam", COLOUR_SYSTEMS.secam],
])("beside hacktv's %s", (mode, system) => {
  let ours: ReturnType<typeof probe>;
  let theirs: typeof ours;
  beforeAll(() => {
    const bars = stillSignal(system.standard, colourBars(system.standard));
    ours = probe(encodeComposite(bars, { system: system.name, rate: RATE }), system);
    theirs = probe(hacktv(mode, system), system);
  });

  // hacktv's 525pal has the levels of 625 lines: no set-up, and a larger burst. The picture's are scaled to ours.
  const { blackLevel, whiteLevel } = system;
  const [setUp, scale, burstWithin] =
    mode === "525pal" ? [blackLevel, (whiteLevel - blackLevel) / 0.7, 0.02] : [0, 1, 0.01];

  it("every sync pulse of a frame is as long, within 0.15 µs", () => {
    const expected = theirs.pulses();
    ours.pulses().forEach((length, half) => near(length, expected[half], 0.15, `half line ${half}`));
  });

  it("each bar has the same luminance, within 10 mV", () => {
    for (const bar of BARS)
      near(ours.bar(100, bar).level, setUp + scale * theirs.bar(100, bar).level, 0.01, `bar ${bar}`);
  });

  /** The two may start the alternation of lines differently, so each pair of lines is put in order by `key`. */
  const pairOf = (key: (line: number) => number) => [100, 101].sort((a, b) => key(a) - key(b));

  if (system.modulation === "secam") {
    it("each bar has the same two frequencies within 10 kHz, and their amplitudes within 10 mV", () => {
      const [ourLines, theirLines] = [ours, theirs].map((each) => pairOf((line) => each.strongestHz(line, 0)));
      for (const side of [0, 1]) {
        for (const bar of BARS) {
          const [ourHz, theirHz] = [ours.strongestHz(ourLines[side], bar), theirs.strongestHz(theirLines[side], bar)];
          near(ourHz, theirHz, 10e3, `bar ${bar}`);
          near(
            ours.bar(ourLines[side], bar, ourHz).amplitude,
            theirs.bar(theirLines[side], bar, theirHz).amplitude,
            0.01,
            `bar ${bar}`,
          );
        }
      }
    });
  } else {
    it("each bar has the same amplitude within 10 mV, and phase from the burst within 2°", () => {
      const phase = (of: typeof ours, line: number, bar: number) =>
        wrapped(of.bar(line, bar).degrees - of.burst(line).degrees);
      const [ourLines, theirLines] = [ours, theirs].map((each) => pairOf((line) => phase(each, line, 1)));
      for (const side of [0, 1]) {
        const [our, their] = [ourLines[side], theirLines[side]];
        near(ours.burst(our).amplitude, theirs.burst(their).amplitude, burstWithin, "burst");
        for (const bar of BARS)
          near(ours.bar(our, bar).amplitude, scale * theirs.bar(their, bar).amplitude, 0.01, `bar ${bar}`);
        for (const bar of BARS.slice(1, 7))
          near(wrapped(phase(ours, our, bar) - phase(theirs, their, bar)), 0, 2, `bar ${bar}`);
      }
    });

    it("the subcarrier drifts from theirs by under 3° in a frame", () => {
      const apart = (line: number) => ours.burst(line).degrees - theirs.burst(line).degrees;
      near(wrapped(apart(100) - apart(101 + system.standard.lines)), 0, 3, "drift");
    });
  }
});
