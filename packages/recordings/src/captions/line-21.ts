/** Line 21 of any input, by field and in the input's own time. */
import { CaptionTrack, FRAME_SECONDS } from "@tv/captions";
import { demodulated, signalOf, type Input, type SampleInput } from "@tv/signal-files";
import { InputError } from "@tv/sim";
import { sliceSignal } from "@tv/vbi-slicer";
import { fieldLine, type DataLine, type LineStandard, type Y4mRows, type Y4mSignal } from "@tv/video";
import { RowReader, TOP_ROWS } from "./picture-rows.js";

const CAPTION_LINE = { 525: 21, 625: 22 };
/** The first frames are read twice, which a pipe may not allow, so they are kept. */
export const OPENING_FRAMES = 900;

/** The services of line 21, in the order in which a remote control's captions key goes through them. */
export const CAPTION_SERVICES = ["CC1", "CC2", "CC3", "CC4", "T1", "T2", "T3", "T4", "XDS"] as const;
/** One of {@link CAPTION_SERVICES}. */
export type CaptionService = (typeof CAPTION_SERVICES)[number];

export const fieldOf = (service: CaptionService): 1 | 2 => (/[12]$/.test(service) ? 1 : 2);

export interface Line21 {
  readonly lines: 625 | 525;
  readonly frameSeconds: number;
  /** How many frames there are; `Infinity` while that is not known. */
  readonly frames: number;
  /** The two bytes of a field, or nothing where the line is missing. They are valid until the next call. */
  bytes(field: number): Uint8Array | undefined;
  /** The first frame from this one on that may carry something, or `Infinity` at the end. */
  nextFrame(frame: number): number;
}

function ofTrack(track: CaptionTrack): Line21 {
  return {
    lines: 525,
    frameSeconds: FRAME_SECONDS,
    frames: track.frames,
    bytes: (field) => track.bytes(field),
    nextFrame: (frame) => track.nextFrame(frame),
  };
}

/** A capture card may count lines one or two off, so the captions nearest to their proper line are taken. */
export function nearestCaptions(lines: readonly DataLine[], standard: LineStandard): Uint8Array | undefined {
  const distance = ({ line }: DataLine): number => Math.abs(fieldLine(standard, line) - CAPTION_LINE[standard.lines]);
  const captions = lines.filter(({ service }) => service === "caption");
  return captions.sort((a, b) => distance(a) - distance(b)).at(0)?.bytes;
}

/** @param read - Is asked for each field in order, and for none of the opening twice. */
function ofFields(video: { standard: LineStandard; fields: number }, read: Line21["bytes"]): Line21 {
  const opening: (Uint8Array | undefined)[] = [];
  return {
    lines: video.standard.lines,
    frameSeconds: 2 * video.standard.fieldSeconds,
    get frames() {
      return Math.ceil(video.fields / 2);
    },
    bytes(field) {
      if (field >= 2 * OPENING_FRAMES) return read(field);
      while (opening.length <= field) opening.push(read(opening.length)?.slice());
      return opening[field];
    },
    nextFrame: (frame) => (2 * frame < video.fields ? frame : Infinity),
  };
}

async function ofSamples(input: SampleInput): Promise<Line21> {
  const sliced = sliceSignal(await demodulated(signalOf(input)), { services: ["caption"] });
  return ofFields(sliced, (field) => nearestCaptions(sliced.dataLines(field), sliced.standard));
}

function ofFilm(film: Y4mSignal & Y4mRows): Line21 {
  const reader = new RowReader();
  let held = { frame: -1, words: [] as (Uint8Array | undefined)[] };
  return ofFields(film, (field) => {
    if (held.frame !== field >> 1) held = { frame: field >> 1, words: reader.read(film.topRows(field, TOP_ROWS)) };
    return held.words[field % 2];
  });
}

/** @param xds - Whether XDS is wanted. A caption file does not name its field, so it is then taken as the second. */
export async function line21Of(input: Input, xds: boolean): Promise<Line21> {
  if (input.kind === "samples") return ofSamples(input);
  if (input.kind === "film") return ofFilm(input.signal as Y4mSignal & Y4mRows);
  if (input.kind !== "captions") {
    throw new InputError("this input has no line 21; give an SCC, MCC or SRT file, a video, or samples of the signal");
  }
  const { track } = input;
  return ofTrack(xds ? new CaptionTrack(track.bursts.map((burst) => ({ ...burst, field: 2 }))) : track);
}
