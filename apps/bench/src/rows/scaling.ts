/** Each command that streams, on some work and on ten times as much. */
import { readFileSync } from "node:fs";
import { devNull } from "node:os";
import { tv, type Bench } from "../bench.js";
import { encodeFilm, PAL } from "../hacktv.js";
import { CAPTION_STYLES, capture, denseCaptions, t42, tapeCapture, written } from "../inputs.js";
import { PAGE_KEYS } from "../sets.js";
import type { Result } from "../table.js";

interface Work {
  readonly name: string;
  /** The smaller amount, and its unit. */
  readonly size: readonly [number, string];
  /** Makes the input for an amount, and gives the arguments of `tv`. */
  prepare(bench: Bench, size: number): string[];
}

const WORK: readonly Work[] = [
  {
    name: "`tv run saa5565`",
    size: [100, "s"],
    prepare(bench, seconds) {
      const input = written(bench, "input.t42", t42());
      return ["run", "saa5565", "--input", input, "--keys", PAGE_KEYS, "--seconds", String(seconds)];
    },
  },
  {
    name: "`tv run tda9563 --record` on PAL",
    size: [1, "s"],
    prepare(bench, seconds) {
      const input = bench.file(`${seconds}.s16`);
      encodeFilm(bench, PAL, seconds, input);
      const signal = ["--input", input, "--rate", String(PAL.rate)];
      return ["run", "tda9563", ...signal, "--seconds", String(seconds), "--record", devNull];
    },
  },
  {
    name: "`tv pages`",
    size: [20, "MB"],
    prepare: (bench, megabytes) => ["pages", written(bench, `${megabytes}.t42`, t42(), megabytes), "--json"],
  },
  {
    name: "`tv captions --page 888`",
    size: [5, "MB"],
    prepare: (bench, megabytes) => ["captions", written(bench, `${megabytes}.t42`, t42(), megabytes), "--page", "888"],
  },
  {
    name: "`tv info`",
    size: [5, "MB"],
    prepare: (bench, megabytes) => ["info", written(bench, `${megabytes}.t42`, t42(), megabytes)],
  },
  {
    name: "`tv slice`",
    size: [100, "MB"],
    prepare: (bench, megabytes) => [
      "slice",
      written(bench, `${megabytes}.vbi`, readFileSync(capture(bench)), megabytes),
    ],
  },
  {
    name: "`tv slice --jobs 2` on a tape",
    size: [100, "MB"],
    prepare(bench, megabytes) {
      const input = written(bench, `${megabytes}.vbi`, readFileSync(tapeCapture(bench)), megabytes);
      return ["slice", input, "--mode", "tape", "--jobs", "2"];
    },
  },
  {
    name: "`tv captions`",
    size: [6, "min"],
    prepare: (bench, minutes) => ["captions", denseCaptions(bench, CAPTION_STYLES["pop-on"], 60 * minutes).path],
  },
];

export function scaling(bench: Bench): Result[] {
  return WORK.flatMap((work): Result[] => {
    const [size, unit] = work.size;
    const commands = [size, 10 * size].map((amount) => tv(...work.prepare(bench, amount)));
    const { time, longTime, memory, longMemory } = bench.medians(() => {
      const [short, long] = commands.map((command) => bench.usage(command));
      const times = { time: bench.waited(short), longTime: bench.waited(long) };
      return { ...times, memory: short.megabytes, longMemory: long.megabytes };
    });
    const [name, peer] = [`${work.name}, ${10 * size} ${unit}`, `${size} ${unit}`];
    return [
      { work: `${name}: time`, ours: longTime, peer: [peer, time], unit: "s", target: { most: 11 } },
      { work: `${name}: peak memory`, ours: longMemory, peer: [peer, memory], unit: "MB", target: { most: 1.2 } },
    ];
  });
}
