/** A TDA9563 set decoding what hacktv encodes. Each is a whole process. */
import { devNull } from "node:os";
import { fileURLToPath } from "node:url";
import { tv, type Bench } from "../bench.js";
import { SETTLING_SECONDS } from "../colour-set.js";
import { encodeBars, encodeFilm, PAL, type Transmission } from "../hacktv.js";
import type { Result } from "../table.js";

const SECONDS = 5;
const BARS_SECONDS = 6;
const MOST_FOR_PAL = 1.5;
/** hacktv's file ends a frame before its film. */
const FRAME_SECONDS = 0.04;
/** The build puts it beside this code. */
const PLAY = fileURLToPath(new URL("play.js", import.meta.url));

const SIGNALS: readonly (Transmission & { name: string; most: number })[] = [
  { ...PAL, name: "PAL at 13.5 MHz", most: MOST_FOR_PAL },
  { ...PAL, mode: "secam", name: "SECAM at 13.5 MHz", most: 2 },
  { mode: "g", layout: "iq", rate: 16e6, name: "IQ at 16 MHz with sound", most: 2 },
];

/** The CPU times of hacktv making some seconds of a signal, and of our set showing them. */
function race(bench: Bench, signal: Transmission, seconds: number): Record<"ours" | "hacktv", number> {
  const path = bench.file("signal");
  const hacktv = encodeFilm(bench, signal, seconds + FRAME_SECONDS, path).cpu;
  const ours = bench.usage([process.execPath, PLAY, path, signal.layout, String(signal.rate), String(seconds)]).cpu;
  return { ours, hacktv };
}

const line = (work: string, ours: number, hacktv: number): Result => ({
  work,
  ours,
  peer: ["hacktv", hacktv],
  unit: "s",
});

/** `tv run --record` on hacktv's colour bars, as a user waits for it and by the CPU that it uses. */
function recordedBars(bench: Bench): Result[] {
  const path = bench.file("signal");
  const flags = ["--rate", String(PAL.rate), "--seconds", String(BARS_SECONDS), "--record", devNull];
  const { ours, hacktv, ourCpu, hacktvCpu } = bench.medians(() => {
    const peer = encodeBars(bench, PAL, BARS_SECONDS, path);
    const own = bench.usage(tv("run", "tda9563", "--input", path, "--layout", PAL.layout, ...flags));
    return { ours: bench.waited(own), hacktv: bench.waited(peer), ourCpu: own.cpu, hacktvCpu: peer.cpu };
  });
  const work = `\`tv run tda9563 --record\`: ${BARS_SECONDS} s of PAL colour bars`;
  return [
    { ...line(work, ours, hacktv), target: { most: MOST_FOR_PAL } },
    line("The same by CPU time", ourCpu, hacktvCpu),
  ];
}

export function video(bench: Bench): Result[] {
  const further = SECONDS - SETTLING_SECONDS;
  return SIGNALS.flatMap((signal): Result[] => {
    const { ours, hacktv, ourPace, hacktvPace } = bench.medians(() => {
      const start = race(bench, signal, SETTLING_SECONDS);
      const { ours, hacktv } = race(bench, signal, SECONDS);
      return { ours, hacktv, ourPace: (ours - start.ours) / further, hacktvPace: (hacktv - start.hacktv) / further };
    });
    const work = `TDA9563, all stages on: ${SECONDS} s of ${signal.name}`;
    const whole: Result = { ...line(work, ours, hacktv), target: { most: signal.most } };
    const pace = line("Each second after the first", ourPace, hacktvPace);
    if (signal.mode !== PAL.mode) return [whole, pace];

    const realTime: Result = { ...whole, work: "The same", peer: ["real time", SECONDS], target: { most: 1 } };
    return [whole, realTime, { ...pace, target: { most: MOST_FOR_PAL } }, ...recordedBars(bench)];
  });
}
