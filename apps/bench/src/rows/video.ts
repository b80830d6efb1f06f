/** A whole TDA9563 set decoding what hacktv encodes, from the start of each, and then for each further second. */
import type { Picture } from "@tv/video";
import { check, cpuSeconds, withCpuSeconds, type Bench } from "../bench.js";
import { colourSet, encode, PAL, SETTLING_SECONDS, type Transmission } from "../sets.js";
import type { Result } from "../table.js";

const SECONDS = 5;
/** hacktv's file ends a frame before its film. */
const FRAME_SECONDS = 0.04;

const SIGNALS: readonly (Transmission & { name: string; most: number })[] = [
  { ...PAL, name: "PAL at 13.5 MHz", most: 1.5 },
  { ...PAL, mode: "secam", name: "SECAM at 13.5 MHz", most: 2 },
  { mode: "g", layout: "iq", rate: 16e6, name: "IQ at 16 MHz with sound", most: 2 },
];

function hasColour({ pixels }: Picture): boolean {
  const coloured = pixels.filter((pixel) => Math.abs((pixel & 0xff) - ((pixel >> 16) & 0xff)) > 64);
  return coloured.length > pixels.length / 5;
}

export function video(bench: Bench): Result[] {
  const path = bench.file("signal");
  const further = SECONDS - SETTLING_SECONDS;
  return SIGNALS.flatMap((signal): Result[] => {
    const { ours, hacktv, ourPace, hacktvPace } = bench.medians(() => {
      const hacktvStart = encode(bench, signal, SETTLING_SECONDS + FRAME_SECONDS, path);
      const hacktv = encode(bench, signal, SECONDS + FRAME_SECONDS, path);
      const [machine, start] = withCpuSeconds(() => colourSet(signal, path));
      const runHalf = (): number => cpuSeconds(() => machine.run({ seconds: further / 2 }));
      const firstHalf = runHalf();
      check(hasColour(machine.screenshot()), `${signal.name} gives a picture in colour`);
      const rest = firstHalf + runHalf();
      return { ours: start + rest, hacktv, ourPace: rest / further, hacktvPace: (hacktv - hacktvStart) / further };
    });
    const work = `TDA9563, all stages on: ${SECONDS} s of ${signal.name}`;
    const whole: Result = { work, ours, peer: ["hacktv", hacktv], unit: "s", target: { most: signal.most } };
    const realTime: Result = { ...whole, work: "The same", peer: ["real time", SECONDS], target: { most: 1 } };
    const pace: Result = {
      work: "Each second after the first",
      ours: ourPace,
      peer: ["hacktv", hacktvPace],
      unit: "s",
    };
    return signal.mode === PAL.mode ? [whole, realTime, pace] : [whole, pace];
  });
}
