/** hacktv, which makes the signals of the `video` row and is its peer. Each function gives what hacktv took. */
import { existsSync } from "node:fs";
import { run, type Bench, type Usage } from "./bench.js";
import type { Samples } from "./colour-set.js";
import { t42, written } from "./inputs.js";

/** A signal that hacktv makes. */
export interface Transmission extends Samples {
  readonly mode: string;
}

export const PAL: Transmission = { mode: "pal", layout: "cvbs", rate: 13.5e6 };

function hacktv({ mode, rate }: Transmission, path: string, ...source: string[]): string[] {
  return ["hacktv", "-o", `file:${path}`, "-t", "int16", "-m", mode, "-s", String(rate), ...source];
}

/** Encodes some seconds of a moving test film, with teletext, into a file. */
export function encodeFilm(bench: Bench, signal: Transmission, seconds: number, path: string): Usage {
  const film = bench.file(`${seconds}.mkv`);
  const sources = [`testsrc2=s=720x576:r=25:d=${seconds}`, `sine=d=${seconds}`];
  const inputs = sources.flatMap((source) => ["-f", "lavfi", "-i", source]);
  if (!existsSync(film)) run(["ffmpeg", ...inputs, "-c:v", "mpeg2video", "-q:v", "3", "-c:a", "mp2", film]);
  return bench.usage(hacktv(signal, path, "--teletext", `raw:${written(bench, "input.t42", t42())}`, film));
}

/** hacktv's own colour bars, for which it decodes nothing. They never end, so `head` cuts them off. */
export function encodeBars(bench: Bench, signal: Transmission, seconds: number, path: string): Usage {
  const bytes = Math.round(seconds * signal.rate) * (signal.layout === "iq" ? 4 : 2);
  const command = bench.timed(hacktv(signal, "-", "test:colourbars"));
  return JSON.parse(run(["sh", "-c", `"$@" | head -c ${bytes}`, "sh", ...command], { to: path })) as Usage;
}
