import { sliceSignal, type SlicerMode } from "@tv/vbi-slicer";
import type { SampleInput } from "./formats.js";
import { measureSamples, signalOf } from "./samples.js";
import { explainSilence, flagsOf, type Samples } from "./silence.js";

const FIELDS_TRIED = 6;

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
export function checkSamples(
  samples: Samples,
  mode: SlicerMode = "plain",
  warn: (message: string) => void,
  tell: (message: string) => void,
): SampleInput {
  const { input, name } = samples;
  if (startsWithSignal(input, mode)) return input;
  if (mode === "plain" && startsWithSignal(input, "auto")) {
    warn(`${name}: the chip's slicer cannot read this teletext; try --mode auto`);
    return input;
  }
  const measured = measureSamples(input, samples.options);
  if (measured) {
    tell(`${name}: the samples are read as they measure: ${flagsOf(measured.guess)}`);
    return measured.input;
  }
  const { message, verdict } = explainSilence(samples);
  if (verdict !== "fits") warn(`${name}: no signal found: ${message}`);
  return input;
}
