/** A whole TDA9563 set decoding what hacktv encodes. Neither side's start-up counts. */
import type { Picture } from "@tv/video";
import { check, cpuSeconds, type Bench } from "../bench.js";
import { colourSet, encode, PAL, SETTLING_SECONDS, type Transmission } from "../sets.js";
import type { Result } from "../table.js";

const SECONDS = 3;
/** hacktv's time for this much is taken as its start-up, in which it builds large tables. */
const START_SECONDS = 0.1;
const UNIT = "s a second";

const SIGNALS: readonly (Transmission & { name: string; most: number })[] = [
  { ...PAL, name: "PAL composite at 13.5 MHz", most: 1.5 },
  { ...PAL, mode: "secam", name: "SECAM composite at 13.5 MHz", most: 2 },
  { mode: "g", layout: "iq", rate: 16e6, name: "PAL G as IQ at 16 MHz, with sound", most: 2 },
];

function hasColour({ pixels }: Picture): boolean {
  const coloured = pixels.filter((pixel) => Math.abs((pixel & 0xff) - ((pixel >> 16) & 0xff)) > 64);
  return coloured.length > pixels.length / 5;
}

export function video(bench: Bench): Result[] {
  const path = bench.file("signal");
  const length = SETTLING_SECONDS + SECONDS + START_SECONDS;
  return SIGNALS.flatMap((signal): Result[] => {
    const { ours, hacktv } = bench.medians(() => {
      const start = encode(bench, signal, START_SECONDS, path);
      const hacktv = (encode(bench, signal, length, path) - start) / (length - START_SECONDS);
      const machine = colourSet(signal, path);
      const ours = cpuSeconds(() => machine.run({ seconds: SECONDS })) / SECONDS;
      check(hasColour(machine.screenshot()), `${signal.name} gives a picture in colour`);
      return { ours, hacktv };
    });
    const work = `TDA9563, all stages on: ${signal.name}`;
    const result: Result = { work, ours, peer: ["hacktv", hacktv], unit: UNIT, target: { most: signal.most } };
    const realTime: Result = { ...result, work: "The same, on one core", peer: ["real time", 1], target: { most: 1 } };
    return signal.mode === PAL.mode ? [result, realTime] : [result];
  });
}
