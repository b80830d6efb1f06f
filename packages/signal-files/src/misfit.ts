/**
 * Raw samples that give some teletext as they are read, but would give far more in another layout. Those that give none
 * are the matter of silence.ts.
 */
import type { ByteSource } from "@tv/sim";
import { LineSlicer } from "@tv/vbi-slicer";
import { DATA_SERVICES, RAW_LAYOUTS, readRaw, type LineRecording, type RawOptions } from "@tv/video";

/** What is looked at, from the start of the file: two fields of a TBC. */
const BYTES_TRIED = 1_500_000;
const SAMPLES_SEARCHED = 100_000;
/** Another layout is better if it gives this many times as many packets, and a few more. */
const GAIN = 1.5;
const MARGIN = 4;
/** The line rate of a tape is off by less than this. */
const JITTER = 0.02;
const LINES_APART = [1, 2, 3, 4];
const LEAST_RATE = 12e6;

export interface Misfit {
  readonly cause: string;
  /** The option that is wrong, and the flag of the command that puts it right. */
  readonly option: "layout" | "lineSamples";
  readonly flag: string;
  readonly better: RawOptions;
}

const teletextOf = ({ standard }: LineRecording): "teletext" | "teletext-525" =>
  standard.lines === 625 ? "teletext" : "teletext-525";

function countPackets(bytes: Uint8Array, options: RawOptions): number {
  const recording = readRaw(bytes, options) as LineRecording;
  const slicer = new LineSlicer({ service: teletextOf(recording), rate: recording.rate });
  let count = 0;
  for (let field = 0; field < recording.fields; field++) {
    // The lines of a picture do not count.
    for (const { samples } of recording.lines(field).slice(0, 23))
      count += Number(slicer.slice(samples, 0) !== undefined);
  }
  return count;
}

/** Where a clock run-in and a framing code stand out, each of their high bits above each of their low ones. */
function packetStarts(samples: Float32Array, period: number, preamble: string): number[] {
  const offsets = Int32Array.from(preamble, (_, bit) => Math.round(bit * period));
  const starts: number[] = [];
  for (let at = 0; at + offsets[offsets.length - 1] < samples.length; at++) {
    let [low, high, bit] = [-Infinity, Infinity, 0];
    for (; bit < offsets.length && high > low; bit++) {
      if (preamble[bit] === "1") high = Math.min(high, samples[at + offsets[bit]]);
      else low = Math.max(low, samples[at + offsets[bit]]);
    }
    if (high <= low) continue;
    starts.push(at);
    at += offsets[offsets.length - 1];
  }
  return starts;
}

/** The line lengths that the usual distance between packets allows, unless the one assumed is among them. */
function measuredLengths(bytes: Uint8Array, options: RawOptions, recording: LineRecording): number[] {
  const usual = RAW_LAYOUTS[options.layout][recording.standard.lines];
  const { elementHz, runIn, framing, bits } = DATA_SERVICES[teletextOf(recording)];
  const samples = new Float32Array(SAMPLES_SEARCHED);
  const count = readRaw(bytes, { layout: "cvbs", sample: options.sample ?? usual.sample }).read(0, samples);
  const period = recording.rate / elementHz;
  const starts = packetStarts(samples.subarray(0, count), period, runIn + framing);
  const distances = starts.slice(1).map((start, index) => start - starts[index]);
  const typical = distances.toSorted((a, b) => a - b)[distances.length >> 2];
  const near = distances.filter((distance) => Math.abs(distance / typical - 1) < JITTER);
  const distance = near.reduce((sum, each) => sum + each, 0) / near.length;
  const lengths = LINES_APART.map((lines) => Math.round(distance / lines));
  if (near.length < MARGIN || lengths.includes(recording.samplesPerLine)) return [];
  return lengths.filter((length) => length > bits * period && length < 4 * bits * period);
}

function misfitIn(
  bytes: Uint8Array,
  options: RawOptions,
  recording: LineRecording,
  mayBeCutDown: boolean,
): Misfit | undefined {
  const candidates = measuredLengths(bytes, options, recording).map((lineSamples): Misfit => {
    const cause = `the lines have ${lineSamples} samples`;
    return { cause, option: "lineSamples", flag: `--line-samples ${lineSamples}`, better: { ...options, lineSamples } };
  });
  if (mayBeCutDown) {
    const better = { ...options, layout: "tbc-vbi" } as const;
    candidates.push({ cause: "the fields have only 16 lines", option: "layout", flag: "--layout tbc-vbi", better });
  }
  if (candidates.length === 0) return undefined;
  const count = (it: RawOptions): number => countPackets(bytes, { ...it, lines: recording.standard.lines });
  const enough = GAIN * count(options) + MARGIN;
  const counts = candidates.map(({ better }) => count(better));
  return Math.max(...counts) > enough ? candidates[counts.indexOf(Math.max(...counts))] : undefined;
}

export function findMisfit(source: ByteSource, options: RawOptions, recording: LineRecording): Misfit | undefined {
  if (recording.rate < LEAST_RATE) return undefined;
  const bytes = new Uint8Array(BYTES_TRIED);
  // The metadata of a long TBC is slow to read again.
  const stated = options.tbcJson && { tbcJson: undefined, rate: recording.rate, lineSamples: recording.samplesPerLine };
  // Teletext on every line of a TBC would look the same, but such a file has whole fields.
  const fieldBytes = recording.samplesPerLine * (recording.standard.lines + 1);
  const mayBeCutDown = options.layout === "tbc" && source.size % fieldBytes !== 0;
  const misfit = misfitIn(bytes.subarray(0, source.read(0, bytes)), { ...options, ...stated }, recording, mayBeCutDown);
  return misfit && { ...misfit, better: { ...misfit.better, tbcJson: options.tbcJson } };
}
