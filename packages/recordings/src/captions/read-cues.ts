/** The captions of any input, as cues or as the text of a subtitle file. */
import type { Cue } from "@tv/captions";
import { openInput, reportSilence, type Input } from "@tv/signal-files";
import { onFile } from "@tv/sim";
import { counted } from "../counted.js";
import { checkChoice, fileOf, goesOn, type ReadOptions, type Recording } from "../options.js";
import { decodeCaptions } from "./decode-captions.js";
import { CUE_WRITERS } from "./formats.js";
import { CAPTION_SERVICES, fieldOf, line21Of, type CaptionService, type Line21 } from "./line-21.js";
import { SccFile } from "./scc-file.js";

/** The formats of {@link subtitleFile}. */
export const SUBTITLE_FORMATS = ["srt", "vtt", "json", "scc"] as const;
const FRAMES_A_STEP = 100;

/** The options of {@link readCues}. */
export interface CueOptions extends ReadOptions {
  /** The service of line 21; `CC1` by default. */
  readonly channel?: CaptionService;
  /** Whether roll-up captions give a cue for each line, as by default, or for each screen. */
  readonly rollup?: "lines" | "screen";
}

/** The options of {@link subtitleFile}. */
export interface SubtitleOptions extends CueOptions {
  /** `srt` by default. `scc` is not decoded: it is every word of the service's field. */
  readonly format?: (typeof SUBTITLE_FORMATS)[number];
}

interface Captions {
  readonly name: string;
  readonly input: Input;
  readonly line21: Line21;
  readonly channel: CaptionService;
}

async function open(recording: Recording, options: CueOptions): Promise<Captions> {
  const { channel = "CC1" } = options;
  checkChoice("channel", channel, CAPTION_SERVICES);
  checkChoice("rollup", options.rollup, ["lines", "screen"]);
  const file = fileOf(recording);
  const input = await openInput(file, options);
  return { name: file.name, input, channel, line21: await onFile(file.name, () => line21Of(input, channel === "XDS")) };
}

function reportNothing({ name, input, channel }: Captions, options: CueOptions): void {
  const { warn = () => {} } = options;
  if (input.kind === "samples") reportSilence(`${channel} captions`, { name, input, options }, warn);
  warn(`nothing was found on ${channel}; --channel chooses another service`);
}

async function* batchesOf(captions: Captions, options: CueOptions): AsyncGenerator<readonly Cue[]> {
  let count = 0;
  for await (const { fraction, cues } of decodeCaptions(
    captions.line21,
    captions.channel,
    options.rollup !== "screen",
  )) {
    count += cues.length;
    if (cues.length > 0) yield cues;
    if (!(await goesOn(options, fraction, counted(count, "caption")))) return;
  }
  if (count === 0) reportNothing(captions, options);
}

async function sccOf(captions: Captions, options: CueOptions): Promise<string> {
  const { line21, channel } = captions;
  const file = new SccFile();
  for (let frame = line21.nextFrame(0), count = 1; frame < Infinity; frame = line21.nextFrame(frame + 1), count++) {
    file.add(frame, line21.bytes(2 * frame + fieldOf(channel) - 1));
    if (count % FRAMES_A_STEP > 0) continue;
    if (!(await goesOn(options, frame / line21.frames, counted(file.lines, "line")))) return file.text();
  }
  if (file.lines === 0) reportNothing(captions, options);
  return file.text();
}

/** Each cue as soon as it ends, with the input's own times. */
export async function* readCues(recording: Recording, options: CueOptions = {}): AsyncGenerator<Cue> {
  for await (const cues of batchesOf(await open(recording, options), options)) yield* cues;
}

/** The text of a subtitle file, piece by piece. The first piece, which may be empty, comes once the input is open. */
export async function* subtitleFile(recording: Recording, options: SubtitleOptions = {}): AsyncGenerator<string> {
  const { format = "srt" } = options;
  checkChoice("format", format, SUBTITLE_FORMATS);
  const captions = await open(recording, options);
  yield format === "scc" ? "" : CUE_WRITERS[format].start;
  if (format === "scc") return void (yield await sccOf(captions, options));
  let number = 0;
  for await (const cues of batchesOf(captions, options))
    yield cues.map((cue) => CUE_WRITERS[format].cue(cue, ++number)).join("");
}
