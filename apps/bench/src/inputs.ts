/** The files that the rows read. */
import { createBroadcast } from "@tv/broadcast";
import * as captions from "@tv/captions";
import { PACKET_BYTES } from "@tv/teletext";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { run, sample, SHARED_PROGRAMS, type Bench } from "./bench.js";

const REAL_T42 = sample("t42/BBC1-19940218-sq.t42");
const REAL_TAPE = sample("vbi/vhs-bt8x8-pal.vbi");
export const ZVBI = ["-lzvbi", "-lm"];

const BUNDLED_PACKETS = 10_000;
const MODULATED_PACKETS = 3200;

export function describeInputs(): string {
  const teletext = REAL_T42 ? basename(REAL_T42) : "the bundled broadcast (set TV_SAMPLES for a real one)";
  return `Teletext: ${teletext}. Tape: ${REAL_TAPE ? basename(REAL_TAPE) : "that teletext, blurred"}.`;
}

export function t42(): Uint8Array {
  if (REAL_T42) return readFileSync(REAL_T42);
  const broadcast = createBroadcast();
  const bytes = new Uint8Array(BUNDLED_PACKETS * PACKET_BYTES);
  for (let index = 0; index < BUNDLED_PACKETS; index++) bytes.set(broadcast.packet(index) ?? [], index * PACKET_BYTES);
  return bytes;
}

/** Writes `bytes` as often as it takes to make a file of some megabytes, or once, and returns its path. */
export function written(bench: Bench, name: string, bytes: Uint8Array, megabytes = 0): string {
  const path = bench.file(name);
  writeFileSync(path, bytes);
  for (let size = bytes.length; size < megabytes * 1e6; size += bytes.length) appendFileSync(path, bytes);
  return path;
}

/** The path of a bt8x8 capture with a packet on every line, as libzvbi modulates them, through a channel's faults. */
export function capture(bench: Bench, ...faults: string[]): string {
  const from = written(bench, "lines.t42", t42().subarray(0, MODULATED_PACKETS * PACKET_BYTES));
  const to = bench.file("lines.vbi");
  run([bench.native(join(SHARED_PROGRAMS, "zvbi-ref.c"), ...ZVBI), "modulate", ...faults], { from, to });
  return to;
}

export const tapeCapture = (bench: Bench): string => REAL_TAPE ?? capture(bench, "lowpass=1.5", "noise=3");

const codes = (...names: Parameters<typeof captions.controlWord>[0][]): number[] =>
  captions.doubled(...names.map((name) => captions.controlWord(name)));
const rowOfText = (row: number, cue: number): number[] => [
  ...captions.doubled(captions.preambleWord({ row })),
  ...captions.textWords(`${cue} THE QUICK BROWN FOX JUMPS OVER`.slice(0, 32)),
];

/** The words of a numbered caption in each style. */
export const CAPTION_STYLES = {
  "pop-on": (cue: number) => [...codes("RCL", "ENM"), ...rowOfText(14, cue), ...rowOfText(15, cue), ...codes("EOC")],
  "roll-up": (cue: number) => [...codes("RU3", "CR"), ...rowOfText(15, cue)],
};

/** Writes an SCC file with a word in every frame. */
export function denseCaptions(
  bench: Bench,
  wordsOf: (cue: number) => number[],
  seconds: number,
): { path: string; cues: number } {
  const bursts: { frame: number; words: number[] }[] = [];
  for (let frame = 0; frame * captions.FRAME_SECONDS < seconds; frame += bursts[bursts.length - 1].words.length) {
    bursts.push({ frame, words: wordsOf(bursts.length) });
  }
  const path = bench.file(`${seconds}.scc`);
  writeFileSync(path, captions.writeScc(new captions.CaptionTrack(bursts)));
  return { path, cues: bursts.length };
}
