/** `tv captions`, which runs the decoder's firmware on a P8xCx70, on an hour with a word in every frame. */
import { readFileSync } from "node:fs";
import { check, tv, type Bench } from "../bench.js";
import { CAPTION_STYLES, denseCaptions } from "../inputs.js";
import type { Result } from "../table.js";

const HOUR = 3600;

export function captions(bench: Bench): Result[] {
  return Object.entries(CAPTION_STYLES).map(([style, wordsOf]) => {
    const { path, cues } = denseCaptions(bench, wordsOf, HOUR);
    const to = bench.file("cues.srt");
    const { ours } = bench.medians(() => ({ ours: bench.waited(bench.usage(tv("captions", path), { to })) }));
    check(readFileSync(to, "utf8").split("-->").length > cues, "every caption gives a cue");
    const work = `\`tv captions\` on an hour of dense ${style} captions`;
    return { work, ours, peer: ["real time", HOUR], unit: "s", ratio: HOUR / ours, target: { least: 300 } };
  });
}
