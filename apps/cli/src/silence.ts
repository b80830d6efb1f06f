/** Why raw samples may give nothing: what was assumed of them, and the flags that fit them if others do. */
import { measureSamples, signalOf } from "@tv/chassis/input-file";
import { InputError } from "@tv/sim";
import { guessLayout, sliceSignal, type LayoutGuess, type SlicerMode } from "@tv/vbi-slicer";
import { RAW_LAYOUTS } from "@tv/video";
import { nameOf } from "./io/errors.js";
import { tell } from "./io/terminal.js";
import type { SampleFlags, SampleInput } from "./signals.js";

/** Enough for sync to be found, and few enough for a pipe to go back over. */
const FIELDS_TRIED = 6;
const RATE_TOLERANCE = 0.003;

/** A file of samples, and the flags that it was opened with. */
export interface Samples {
  readonly path: string;
  readonly input: SampleInput;
  readonly flags: SampleFlags;
}

interface Explanation {
  readonly message: string;
  /** Whether the samples show a signal as they were read, with other flags, or not at all. */
  readonly verdict: "fits" | "misread" | "unknown";
}

function flagsOf({ layout, lines, rate, sample }: LayoutGuess): string {
  return layout === "cvbs" ? `--layout cvbs --rate ${rate} --sample ${sample}` : `--layout ${layout} --lines ${lines}`;
}

export function explainSilence({ path, input: { layout, source, signal }, flags }: Samples): Explanation {
  // Continuous video shows its own standard, unless a flag says.
  const lines = signal.depth === "lines" ? signal.standard.lines : flags.lines;
  const named = flags.layout ? undefined : /\.(u8|s16|u16|f32)$/i.exec(path)?.[1].toLowerCase();
  const type = flags.sample ?? named ?? RAW_LAYOUTS[layout][625].sample;
  const assumed = `the samples were read as layout ${layout}, ${lines ? `${lines} lines, ` : ""}${type} at ${signal.rate} Hz`;
  // IQ is refused as it is tuned, unless it holds a channel.
  if (signal.depth === "iq") return { message: assumed, verdict: "fits" };
  if (!Number.isFinite(source.size)) return { message: assumed, verdict: "unknown" };
  const guess = guessLayout(source);
  if (!guess) return { message: `${assumed}, and no other layout or rate shows a signal`, verdict: "unknown" };
  const rate = guess.rate ?? RAW_LAYOUTS[guess.layout][guess.lines].rate;
  const isVideo = layout === "cvbs" || layout === "tbc";
  const sameKind = guess.layout === "cvbs" ? isVideo && guess.sample === type : layout !== "cvbs";
  const fits = sameKind && guess.lines === (lines ?? guess.lines) && Math.abs(rate / signal.rate - 1) < RATE_TOLERANCE;
  const carried = guess.services.length > 0 ? guess.services.join(" and ") : "no data";
  if (fits) return { message: `${assumed}, which fits; they carry ${carried}`, verdict: "fits" };
  return { message: `${assumed}; try ${flagsOf(guess)}, which shows a signal with ${carried}`, verdict: "misread" };
}

/** Says that a service was not found. That is an error if other flags fit the samples, and otherwise a warning. */
export function reportSilence(service: string, samples: Samples): void {
  const { message, verdict } = explainSilence(samples);
  const text = `${nameOf(samples.path)}: no ${service} found: ${message}`;
  if (verdict === "misread") throw new InputError(text);
  tell(`warning: ${text}`);
}

/** Whether the first fields have sync or, in a capture that holds no sync, any data. */
function startsWithSignal(input: SampleInput, mode?: SlicerMode): boolean {
  const video = signalOf(input);
  if (video.depth === "iq") return true;
  const sliced = sliceSignal(video, { mode });
  const hasSignal = (field: number): boolean =>
    video.depth === "lines" ? sliced.dataLines(field).length > 0 : sliced.locked(field);
  return Array.from({ length: FIELDS_TRIED }, (_, field) => field).some(hasSignal);
}

/**
 * The samples as a set that slices in this mode should have them. A rate or a type that no flag gives is measured if
 * the usual one shows nothing. Samples in which nothing shows may still be run, as an empty channel may.
 */
export function checkSamples(samples: Samples, mode: SlicerMode = "plain"): SampleInput {
  const { input } = samples;
  const name = nameOf(samples.path);
  if (startsWithSignal(input, mode)) return input;
  if (mode === "plain" && startsWithSignal(input, "auto")) {
    tell(`warning: ${name}: the chip's slicer cannot read this teletext; try --mode auto`);
    return input;
  }
  const measured = measureSamples(input, samples.flags);
  if (measured) {
    tell(`${name}: the samples are read as they measure: ${flagsOf(measured.guess)}`);
    return measured.input;
  }
  const { message, verdict } = explainSilence(samples);
  if (verdict !== "fits") tell(`warning: ${name}: no signal found: ${message}`);
  return input;
}
