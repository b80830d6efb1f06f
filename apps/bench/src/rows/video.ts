/** A TDA9563 set decoding what hacktv encodes. Each is a whole process, and each is timed by the CPU that it uses. */
import { fileURLToPath } from "node:url";
import type { Bench } from "../bench.js";
import { SETTLING_SECONDS } from "../colour-set.js";
import { encodeBars, encodeFilm, PAL, type Transmission } from "../hacktv.js";
import type { Result } from "../table.js";

const SECONDS = 5;
/** hacktv's file ends a frame before its film. */
const FRAME_SECONDS = 0.04;
/** The build puts it beside this code. */
const PLAY = fileURLToPath(new URL("play.js", import.meta.url));

const SIGNALS: readonly (Transmission & { name: string; most: number })[] = [
  { ...PAL, name: "PAL at 13.5 MHz", most: 1.5 },
  { ...PAL, mode: "secam", name: "SECAM at 13.5 MHz", most: 2 },
  { mode: "g", layout: "iq", rate: 16e6, name: "IQ at 16 MHz with sound", most: 2 },
];

/** The CPU times of hacktv making some seconds of a signal, and of our set showing them. */
function race(
  bench: Bench,
  encode: typeof encodeFilm,
  signal: Transmission,
  seconds: number,
): Record<"ours" | "hacktv", number> {
  const path = bench.file("signal");
  const hacktv = encode(bench, signal, seconds + FRAME_SECONDS, path);
  const ours = bench.usage([process.execPath, PLAY, path, signal.layout, String(signal.rate), String(seconds)]).cpu;
  return { ours, hacktv };
}

const line = (work: string, ours: number, hacktv: number): Result => ({
  work,
  ours,
  peer: ["hacktv", hacktv],
  unit: "s",
});

export function video(bench: Bench): Result[] {
  const further = SECONDS - SETTLING_SECONDS;
  return SIGNALS.flatMap((signal): Result[] => {
    const { ours, hacktv, ourPace, hacktvPace } = bench.medians(() => {
      const start = race(bench, encodeFilm, signal, SETTLING_SECONDS);
      const { ours, hacktv } = race(bench, encodeFilm, signal, SECONDS);
      return { ours, hacktv, ourPace: (ours - start.ours) / further, hacktvPace: (hacktv - start.hacktv) / further };
    });
    const work = `TDA9563, all stages on: ${SECONDS} s of ${signal.name}`;
    const whole: Result = { ...line(work, ours, hacktv), target: { most: signal.most } };
    const pace = line("Each second after the first", ourPace, hacktvPace);
    if (signal.mode !== PAL.mode) return [whole, pace];

    const realTime: Result = { ...whole, work: "The same", peer: ["real time", SECONDS], target: { most: 1 } };
    const bars = bench.medians(() => race(bench, encodeBars, signal, SECONDS));
    return [
      whole,
      realTime,
      pace,
      line(`${SECONDS} s of PAL from hacktv's colour bars, with no film`, bars.ours, bars.hacktv),
    ];
  });
}
