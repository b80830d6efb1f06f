/** The files that cues are written to, a piece at a time. */
import { rowText, srtCue, WEBVTT_HEADER, webVttCue, type Cue } from "@tv/captions";

/** The cues that end in a piece of an input, and how much of the input has then been read. */
export interface CueBatch {
  readonly fraction: number;
  readonly cues: readonly Cue[];
}

interface CueFormat {
  readonly start: string;
  /** `number` counts from 1. */
  cue(cue: Cue, number: number): string;
}

const toMilliseconds = (seconds: number): number => Math.round(1000 * seconds) / 1000;

function jsonCue({ startSeconds, endSeconds, rows }: Cue): string {
  const times = { start: toMilliseconds(startSeconds), end: toMilliseconds(endSeconds) };
  return `${JSON.stringify({ ...times, text: rows.map(rowText).join("\n"), rows })}\n`;
}

export const CUE_WRITERS = {
  srt: { start: "", cue: srtCue },
  vtt: { start: WEBVTT_HEADER, cue: webVttCue },
  json: { start: "", cue: jsonCue },
} satisfies Record<string, CueFormat>;
