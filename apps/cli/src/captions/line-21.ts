/** Line 21 of any input, by field and in the input's own time. */
import { CaptionTrack, FRAME_SECONDS, NULL_WORD, type Burst } from "@tv/captions";
import { signalOf } from "@tv/chassis/input-file";
import { InputError } from "@tv/sim";
import { sliceSignal } from "@tv/vbi-slicer";
import { fieldLine, type DataLine, type LineStandard } from "@tv/video";
import { demodulated, type Input, type SampleInput } from "../signals.js";

const CAPTION_LINES = { 525: 21, 625: 22 };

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
function nearestCaptions(lines: readonly DataLine[], standard: LineStandard): Uint8Array | undefined {
  const distance = ({ line }: DataLine): number => Math.abs(fieldLine(standard, line) - CAPTION_LINES[standard.lines]);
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
    bytes: (field) => nearestCaptions(sliced.dataLines(field), sliced.standard),
    nextFrame: (frame) => (2 * frame < sliced.fields ? frame : Infinity),
  };
}

/** @param xds - Whether XDS is wanted. A caption file does not name its field, so it is then taken as the second. */
export async function line21Of(input: Input, xds: boolean): Promise<Line21> {
  if (input.kind === "samples") return ofSamples(input);
  if (input.kind !== "captions") {
    throw new InputError("this input has no line 21; give an SCC or SRT file, or samples of the video signal");
  }
  const { track } = input;
  return ofTrack(xds ? new CaptionTrack(track.bursts.map((burst) => ({ ...burst, field: 2 }))) : track);
}

/** The words of one field of each frame, without the nulls between them. */
export function* burstsOf(line21: Line21, field: 1 | 2): Generator<Burst | undefined> {
  let burst: { frame: number; field: 1 | 2; words: number[] } | undefined;
  for (let frame = line21.nextFrame(0); frame < Infinity; frame = line21.nextFrame(frame + 1)) {
    const bytes = line21.bytes(2 * frame + field - 1);
    const word = bytes ? (bytes[0] << 8) | bytes[1] : NULL_WORD;
    const continues = word !== NULL_WORD && burst && burst.frame + burst.words.length === frame;
    yield continues ? undefined : burst;
    if (!continues) burst = word === NULL_WORD ? undefined : { frame, field, words: [] };
    burst?.words.push(word);
  }
  yield burst;
}
