/** The slicer and libzvbi's on the same lines, held in memory. Ours is warm, but must learn the channel in each round. */
import { sliceSignal, type SlicerMode } from "@tv/vbi-slicer";
import { readRaw, type LineRecording } from "@tv/video";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check, cpuSeconds, OWN_PROGRAMS, run, type Bench } from "../bench.js";
import { capture, tapeCapture, ZVBI } from "../inputs.js";
import type { Result } from "../table.js";

const PASSES = 64;
const LINES_A_FIELD = 16;
const REAL_TIME = 50 * LINES_A_FIELD;
const TAPE_FIELDS = 400;
const UNIT = "lines/s";

const CHANNELS: readonly { mode: SlicerMode; name: string; faults: string[]; least: number }[] = [
  { mode: "plain", name: "clean lines", faults: [], least: 1 },
  { mode: "plain", name: "noisy lines", faults: ["noise=8"], least: 1 },
  { mode: "equalised", name: "clean lines", faults: [], least: 0.25 },
  { mode: "equalised", name: "lines with an echo", faults: ["echo=-0.4@600", "noise=4"], least: 0.25 },
];

/** A capture's lines, over and over. */
function inMemory(path: string, length: (fields: number) => number): LineRecording {
  const recording = readRaw(readFileSync(path), { layout: "bt8x8" });
  const held = Array.from({ length: recording.fields }, (_, field) =>
    recording.lines(field).map(({ line, samples }) => ({ line, samples: samples.slice() })),
  );
  const fields = length(held.length);
  return { ...recording, fields, lines: (field) => (field < fields ? held[field % held.length] : []) };
}

/** Only the lines that give a packet count. */
function packetsASecond(recording: LineRecording, mode: SlicerMode): number {
  let packets = 0;
  const seconds = cpuSeconds(() => {
    const sliced = sliceSignal(recording, { mode, services: ["teletext"] });
    for (let field = 0; field < recording.fields; field++) packets += sliced.dataLines(field).length;
  });
  check(packets > 0, `the ${mode} slicer finds packets`);
  return packets / seconds;
}

export function slicer(bench: Bench): Result[] {
  const zvbi = bench.native(join(OWN_PROGRAMS, "zvbi-time.c"), ...ZVBI);
  const results = CHANNELS.map(({ mode, name, faults, least }): Result => {
    const files = { from: capture(bench, ...faults), to: bench.file("microseconds") };
    const recording = inMemory(files.from, (fields) => PASSES * fields);
    packetsASecond(recording, mode);
    const { ours, peer } = bench.medians(() => {
      run([zvbi, String(PASSES)], files);
      return { peer: 1e6 / Number(readFileSync(files.to, "utf8")), ours: packetsASecond(recording, mode) };
    });
    return { work: `\`${mode}\` slicing of ${name}`, ours, peer: ["libzvbi", peer], unit: UNIT, target: { least } };
  });

  const tape = inMemory(tapeCapture(bench), () => TAPE_FIELDS);
  const { ours } = bench.medians(() => ({ ours: packetsASecond(tape, "tape") }));
  return [
    ...results,
    { work: "`tape` slicing", ours, peer: ["real time", REAL_TIME], unit: UNIT, target: { least: 2 } },
  ];
}
