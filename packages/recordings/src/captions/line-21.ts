/** Line 21 of any input, by field and in the input's own time. */
import { CaptionTrack, FRAME_SECONDS } from "@tv/captions";
import { demodulated, signalOf, type Input, type SampleInput } from "@tv/signal-files";
import { InputError } from "@tv/sim";
import { sliceSignal } from "@tv/vbi-slicer";
import { fieldLine, LINES_525, type DataLine } from "@tv/video";

const CAPTION_LINE = 21;

/** The services of line 21, in the order in which a remote control's captions key goes through them. */
export const CAPTION_SERVICES = ["CC1", "CC2", "CC3", "CC4", "T1", "T2", "T3", "T4", "XDS"] as const;
/** One of {@link CAPTION_SERVICES}. */
export type CaptionService = (typeof CAPTION_SERVICES)[number];

export const fieldOf = (service: CaptionService): 1 | 2 => (/[12]$/.test(service) ? 1 : 2);

export interface Line21 {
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
    frameSeconds: FRAME_SECONDS,
    frames: track.frames,
    bytes: (field) => track.bytes(field),
    nextFrame: (frame) => track.nextFrame(frame),
  };
}

/** A capture card may count lines one or two off, so the captions nearest to their proper line are taken. */
export function nearestCaptions(lines: readonly DataLine[]): Uint8Array | undefined {
  const distance = ({ line }: DataLine): number => Math.abs(fieldLine(LINES_525, line) - CAPTION_LINE);
  const captions = lines.filter(({ service }) => service === "caption");
  return captions.sort((a, b) => distance(a) - distance(b)).at(0)?.bytes;
}

async function ofSamples(input: SampleInput): Promise<Line21> {
  const sliced = sliceSignal(await demodulated(signalOf(input)), { services: ["caption"] });
  return {
    frameSeconds: 2 * sliced.standard.fieldSeconds,
    get frames() {
      return Math.ceil(sliced.fields / 2);
    },
    bytes: (field) => nearestCaptions(sliced.dataLines(field)),
    nextFrame: (frame) => (2 * frame < sliced.fields ? frame : Infinity),
  };
}

/** @param xds - Whether XDS is wanted. A caption file does not name its field, so it is then taken as the second. */
export async function line21Of(input: Input, xds: boolean): Promise<Line21> {
  if (input.kind === "samples") return ofSamples(input);
  if (input.kind !== "captions") {
    const why = input.kind === "film" ? "line 21 is not read from a Y4M film's picture" : "this input has no line 21";
    throw new InputError(`${why}; give an SCC or SRT file, or samples of the video signal`);
  }
  const { track } = input;
  return ofTrack(xds ? new CaptionTrack(track.bursts.map((burst) => ({ ...burst, field: 2 }))) : track);
}
