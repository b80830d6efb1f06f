/** Why raw samples may give nothing: what was assumed of them, and the flags that fit them if others do. */
import { InputError, onFile } from "@tv/sim";
import { guessLayout, type LayoutGuess } from "@tv/vbi-slicer";
import { RAW_LAYOUTS } from "@tv/video";
import type { SampleInput, SampleOptions } from "./formats.js";

const RATE_TOLERANCE = 0.003;

/** A file of samples, and the options that it was opened with. */
export interface Samples {
  readonly name: string;
  readonly input: SampleInput;
  readonly options: SampleOptions;
}

/** What was assumed of some samples, and what fits them. */
export interface Explanation {
  readonly message: string;
  /** Whether the samples show a signal as they were read, with other flags, or not at all. */
  readonly verdict: "fits" | "misread" | "unknown";
}

/** A layout as the flags of the `tv` command give it. */
export function flagsOf({ layout, lines, rate, sample }: LayoutGuess): string {
  return layout === "cvbs" ? `--layout cvbs --rate ${rate} --sample ${sample}` : `--layout ${layout} --lines ${lines}`;
}

/** Why some samples may have given nothing. */
export function explainSilence({ name, input: { layout, source, signal }, options }: Samples): Explanation {
  // Continuous video shows its own standard, unless a flag says.
  const lines = signal.depth === "lines" ? signal.standard.lines : options.lines;
  const named = options.layout ? undefined : /\.(u8|s16|u16|f32)$/i.exec(name)?.[1].toLowerCase();
  const type = options.sample ?? named ?? RAW_LAYOUTS[layout][625].sample;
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
export function reportSilence(service: string, samples: Samples, warn: (message: string) => void): void {
  const { message, verdict } = explainSilence(samples);
  const text = `no ${service} found: ${message}`;
  onFile(samples.name, () => {
    if (verdict === "misread") throw new InputError(text);
  });
  warn(`${samples.name}: ${text}`);
}
