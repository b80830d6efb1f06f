/** The captions or teletext subtitles of any input, as cues or as the text of a subtitle file. */
import type { Cue } from "@tv/captions";
import { reportSilence, type Input } from "@tv/signal-files";
import { InputError, onFile } from "@tv/sim";
import { counted } from "../counted.js";
import { checkChoice, fileOf, goesOn, type ReadOptions, type Recording } from "../options.js";
import { packetFeed, type TeletextInput } from "../packets.js";
import { parseCharset } from "../pages/character-set.js";
import { parsePageNumber } from "../pages/selection.js";
import { decodeCaptions } from "./decode-captions.js";
import { CUE_WRITERS, type CueBatch } from "./formats.js";
import { CAPTION_SERVICES, fieldOf, type CaptionService, type Line21 } from "./line-21.js";
import { SccFile } from "./scc-file.js";
import { subtitleSource } from "./sources.js";
import { decodeSubtitles } from "./teletext-subtitles.js";

/** The formats of {@link subtitleFile}. */
export const SUBTITLE_FORMATS = ["srt", "vtt", "json", "scc"] as const;
const FRAMES_A_STEP = 100;

/** The options of {@link readCues}. */
export interface CueOptions extends ReadOptions {
  /** The service of line 21; `CC1` by default. */
  readonly channel?: CaptionService;
  /** The teletext page, such as `888`. By default, an input with teletext gives its only page of subtitles. */
  readonly page?: string;
  /** As for {@link collectPages}. */
  readonly charset?: string;
  /** Whether roll-up captions give a cue for each line, as by default, or for each screen. */
  readonly rollup?: "lines" | "screen";
}

/** The options of {@link subtitleFile}. */
export interface SubtitleOptions extends CueOptions {
  /** `srt` by default. `scc` is not decoded: it is every word of the service's field. */
  readonly format?: (typeof SUBTITLE_FORMATS)[number];
}

interface Opened {
  readonly name: string;
  readonly input: Input;
  /** Without it, the subtitles are in teletext. */
  readonly line21?: Line21;
}

async function open(recording: Recording, options: CueOptions): Promise<Opened> {
  checkChoice("channel", options.channel, CAPTION_SERVICES);
  checkChoice("rollup", options.rollup, ["lines", "screen"]);
  const file = fileOf(recording);
  return { name: file.name, ...(await subtitleSource(file, options)) };
}

function reportNoCaptions({ name, input }: Opened, options: CueOptions): void {
  const { channel = "CC1", warn = () => {} } = options;
  if (input.kind === "samples") reportSilence(`${channel} captions`, { name, input, options }, warn);
  warn(`nothing was found on ${channel}; --channel chooses another service`);
}

async function* teletextBatches({ name, input }: Opened, options: CueOptions): AsyncGenerator<CueBatch> {
  const batches = decodeSubtitles(await onFile(name, () => packetFeed(input as TeletextInput, options, true)), {
    page: options.page === undefined ? undefined : parsePageNumber(options.page).page,
    charset: options.charset === undefined ? undefined : parseCharset(options.charset),
    isStopped: () => options.signal?.aborted ?? false,
    warn: (message) => options.warn?.(`${name}: ${message}`),
  });
  for (let next; !(next = onFile(name, () => batches.next())).done;) yield next.value;
}

async function* batchesOf(opened: Opened, options: CueOptions): AsyncGenerator<readonly Cue[]> {
  const { name, input, line21 } = opened;
  const { channel = "CC1", rollup, warn = () => {} } = options;
  const batches = line21 ? decodeCaptions(line21, channel, rollup !== "screen") : teletextBatches(opened, options);
  let count = 0;
  for await (const { fraction, cues } of batches) {
    count += cues.length;
    if (cues.length > 0) yield cues;
    // Teletext stops by itself, and then gives the cues that it has held back.
    if (!(await goesOn(options, fraction, counted(count, line21 ? "caption" : "subtitle"))) && line21) return;
  }
  if (count > 0 || options.signal?.aborted) return;
  if (line21) reportNoCaptions(opened, options);
  else if (input.kind === "samples") reportSilence("subtitles or captions", { name, input, options }, warn);
}

async function sccOf(opened: Opened, line21: Line21, options: CueOptions): Promise<string> {
  const field = fieldOf(options.channel ?? "CC1");
  const file = new SccFile(line21.frameSeconds);
  for (let frame = line21.nextFrame(0), count = 1; frame < Infinity; frame = line21.nextFrame(frame + 1), count++) {
    file.add(frame, line21.bytes(2 * frame + field - 1));
    if (count % FRAMES_A_STEP > 0) continue;
    if (!(await goesOn(options, frame / line21.frames, counted(file.lines, "line")))) return file.text();
  }
  if (file.lines === 0) reportNoCaptions(opened, options);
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
  const opened = await open(recording, options);
  if (format === "scc") {
    if (!opened.line21) throw new InputError("SCC holds line 21; write teletext subtitles as srt, vtt or json");
    yield "";
    yield await sccOf(opened, opened.line21, options);
    return;
  }
  yield CUE_WRITERS[format].start;
  let number = 0;
  for await (const cues of batchesOf(opened, options))
    yield cues.map((cue) => CUE_WRITERS[format].cue(cue, ++number)).join("");
}
