/** The video in a file of raw samples. */
import { guessLayout, type LayoutGuess } from "@tv/vbi-slicer";
import { readRaw, tbcComposite, type CompositeSignal, type LineRecording } from "@tv/video";
import type { Input, SampleInput, SampleOptions } from "./formats.js";

/**
 * Composite samples do not say their rate. This reads them again at the rate and of the type that they show. It gives
 * nothing for any other input, for a pipe, if a rate was given, or if what was given does not fit.
 */
export function measureSamples(
  input: Input,
  { rate, sample, lines }: SampleOptions = {},
): { input: SampleInput; guess: LayoutGuess } | undefined {
  if (input.kind !== "samples" || input.layout !== "cvbs" || rate !== undefined) return undefined;
  const guess = Number.isFinite(input.source.size) ? guessLayout(input.source) : undefined;
  if (guess?.layout !== "cvbs") return undefined;
  if ((sample && sample !== guess.sample) || (lines && lines !== guess.lines)) return undefined;
  return { input: { ...input, signal: readRaw(input.source, guess) }, guess };
}

/** Samples played once, with their sync if they have any: the lines of a TBC file are joined into composite video. */
export function signalOf({ layout, signal }: SampleInput): SampleInput["signal"] {
  return layout === "tbc" && signal.depth === "lines" ? tbcComposite(signal) : signal;
}

/** The video in any samples. The receiver is loaded only for IQ. */
export async function demodulated(signal: SampleInput["signal"]): Promise<CompositeSignal | LineRecording> {
  return signal.depth === "iq" ? (await import("@tv/tv-processor")).demodulateIq(signal) : signal;
}
