/** A file as a channel of a set: its signal, the slicer that reads it, and what it carries. */
import {
  explainSilence,
  flagsOf,
  measureSamples,
  openForSet,
  playing,
  type Input,
  type SampleOptions,
  type Samples,
} from "@tv/signal-files";
import { onFile } from "@tv/sim";
import type { SlicerMode } from "@tv/vbi-slicer";
import type { LineStandard, VideoSignal } from "@tv/video";
import { note, warning, type Notify } from "./notices.js";
import type { Streamed } from "./roles.js";
import { surveyOf, trySlicer, type Survey } from "./survey.js";

/** A signal that a set can be tuned to. */
export interface Channel extends Survey {
  readonly name: string;
  readonly signal: VideoSignal;
  /** What its file held. A signal that came from no file has none. */
  readonly kind?: Input["kind"];
  /** The slicer that it needs, where the chip's own cannot read it. */
  readonly slicer?: SlicerMode;
}

/** How signal files are read. */
export interface ChannelOptions {
  /** What raw samples do not say of themselves. */
  readonly samples?: SampleOptions;
  /** How teletext is read from samples. By default it is `plain`, as in the chips, unless `auto` reads far more. */
  readonly slicer?: SlicerMode;
  readonly notify?: Notify;
}

type Reading = Survey & { readonly input: Input; readonly slicer?: SlicerMode };

/** A worn tape gives the chip's slicer a few packets too. The other takes over if it reads this many times as many. */
const BETTER_SLICER_GAIN = 2;

/**
 * Finds how a set should read some samples. A rate or a type that was not given is measured if the usual one shows
 * nothing. Samples in which nothing shows may still be run, as an empty channel may.
 */
function readSamples(samples: Samples, asked: SlicerMode | undefined, notify: Notify): Reading {
  const { name, input, options } = samples;
  const usual = trySlicer(input, asked ?? "plain");
  const learnt = (asked ?? "plain") === "plain" && !usual.isClean ? trySlicer(input, "auto") : usual;
  if (learnt.goodPackets > BETTER_SLICER_GAIN * usual.goodPackets) {
    const cause = `${name}: the chip's slicer cannot read this teletext`;
    notify(asked ? warning(`${cause}; try --mode auto`) : note(`${cause}, so the set uses the one for tapes`));
    return asked ? { input, ...usual.survey } : { input, slicer: "auto", ...learnt.survey };
  }
  if (usual.hasSignal) return { input, ...usual.survey };
  const measured = measureSamples(input, options);
  if (measured) {
    const { rate } = measured.input.signal;
    notify(note(`${name}: the samples are read as they measure: ${flagsOf(measured.guess)}`));
    return readSamples({ name, input: measured.input, options: { ...options, rate } }, asked, notify);
  }
  const { message, verdict } = explainSilence(samples);
  if (verdict !== "fits") notify(warning(`${name}: no signal found: ${message}`));
  return { input };
}

/** @param home - The set's standard, which a still picture and compressed video take. */
export async function openChannel(file: Streamed, home: LineStandard, given: ChannelOptions): Promise<Channel> {
  const { name, picture } = file;
  const { samples: options = {}, slicer, notify = () => {} } = given;
  const warn = (message: string): void => notify(warning(message));
  const opened: Input = picture ? { kind: "still", picture } : await openForSet(file, home, { ...options, warn });
  return onFile(name, () => {
    // Samples that cannot be played are refused before anything is said of them.
    const signal = playing(opened, home, (message) => warn(`${name}: ${message}`));
    const { input, ...facts }: Reading =
      opened.kind === "samples"
        ? readSamples({ name, input: opened, options }, slicer, notify)
        : { input: opened, ...surveyOf(opened, "source" in file ? file.source.size : 0) };
    return { name, kind: input.kind, signal: input === opened ? signal : playing(input, home), ...facts };
  });
}
