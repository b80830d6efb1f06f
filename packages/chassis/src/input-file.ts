/** The earlier home of what `@tv/signal-files` exports. */
import { FILE_LIMITS } from "@tv/sim";

export { measureSamples, playing, readInput, signalFormatOf, signalOf } from "@tv/signal-files";
export type { Input, InputFile, SampleInput, SampleOptions } from "@tv/signal-files";

/** @deprecated `FILE_LIMITS` in `@tv/sim` has the limit of every kind of file. */
export const MOST_MEGABYTES = {
  tti: FILE_LIMITS.tti.megabytes,
  captions: FILE_LIMITS.scc.megabytes,
  png: FILE_LIMITS.png.megabytes,
  tbcJson: 512,
} as const;
