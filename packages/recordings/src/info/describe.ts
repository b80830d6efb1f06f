/** What a recording of any kind holds. */
import {
  headOf,
  isCompressedVideo,
  reportSilence,
  signalFormatOf,
  type Input,
  type UserFile,
  type UserFolder,
} from "@tv/signal-files";
import { onFile } from "@tv/sim";
import { isTransportStream, sendOnce, type PacketRecording, type Page } from "@tv/teletext";
import { line21Of } from "../captions/line-21.js";
import { openWithCaptions } from "../captions/sources.js";
import { counted } from "../counted.js";
import { fileOf, goesOn, type ReadOptions, type Recording } from "../options.js";
import { isStream, packetFeed } from "../packets.js";
import { teletextFilesOf } from "../pages/folders.js";
import { collectPages } from "../pages/read-pages.js";
import { CaptionSurvey } from "./caption-survey.js";
import type { RecordingInfo } from "./facts.js";
import { surveySamples } from "./sample-survey.js";
import { TeletextSurvey } from "./teletext-survey.js";

type Facts = Partial<RecordingInfo>;

const FRAMES_A_STEP = 1000;
/** Compressed video is slow to decode, so its captions are looked for only at its start. */
const VIDEO_SECONDS = 120;

async function surveyPackets(packets: PacketRecording, options: ReadOptions): Promise<Facts> {
  const feed = await packetFeed({ kind: "packets", packets }, options, true);
  const survey = new TeletextSurvey(feed);
  for (let done = 0; done < 1;) {
    done = feed.step(survey);
    if (!(await goesOn(options, done, counted(survey.packets, "packet")))) break;
  }
  const { pids = [undefined], otherPids = [], announced = [] } = isStream(packets) ? packets : {};
  const read = [...new Set(pids)];
  return {
    seconds: feed.seconds,
    secondsAreAssumed: (!isStream(packets) && feed.warnings().length > 0) || undefined,
    services: [
      ...read.map((pid) => ({
        service: "teletext" as const,
        pid,
        count: read.length > 1 ? undefined : survey.packets,
      })),
      ...otherPids.map((pid) => ({ service: "teletext" as const, pid })),
    ],
    ...survey.facts(
      announced,
      read.filter((pid) => pid !== undefined),
    ),
    labels: survey.labels.credible.map((label) => ({ from: "8/30", ...label })),
    quality: { parity: survey.parity, damagedPackets: feed.skipped },
  };
}

function surveyPages(pages: readonly Page[]): Facts {
  const source = sendOnce(pages);
  const survey = new TeletextSurvey({ lines: 625, seconds: 0 });
  for (let index = 0; index < source.length; index++) survey.receive(source.packet(index) as Uint8Array);
  return { services: [{ service: "teletext" }], ...survey.facts() };
}

async function surveyLine21(input: Input, options: ReadOptions): Promise<Facts> {
  const line21 = await line21Of(input, false);
  const survey = new CaptionSurvey();
  for (let frame = line21.nextFrame(0), count = 1; frame < Infinity; frame = line21.nextFrame(frame + 1), count++) {
    for (const field of [0, 1]) survey.add(field, line21.bytes(2 * frame + field));
    if (count % FRAMES_A_STEP === 0 && !(await goesOn(options, frame / line21.frames, counted(frame, "frame")))) break;
  }
  const { channels } = survey;
  const seconds = line21.frames * line21.frameSeconds || undefined;
  return { seconds, services: channels.length > 0 ? [{ service: "captions" }] : [], captionChannels: channels };
}

async function surveyFile(file: UserFile, options: ReadOptions): Promise<Facts> {
  const named = signalFormatOf(file);
  const input = await openWithCaptions(file, options, VIDEO_SECONDS);
  if (input.kind === "samples") {
    const facts = await surveySamples(input, options);
    if (facts.services?.length === 0)
      reportSilence("data", { name: file.name, input, options }, options.warn ?? (() => {}));
    return { format: "a file of raw samples", ...facts };
  }
  if (input.kind === "captions" && (isCompressedVideo(headOf(file.source)) || isTransportStream(file.source))) {
    return { format: named ?? "compressed video", ...(await surveyLine21(input, options)), seconds: undefined };
  }
  const format = named ?? "a recording";
  if (input.kind === "packets") return { format, ...(await surveyPackets(input.packets, options)) };
  if (input.kind === "pages") return { format, ...surveyPages(input.pages) };
  return { format, ...(input.kind !== "still" && (await surveyLine21(input, options))) };
}

async function surveyFolder(folder: UserFolder, options: ReadOptions): Promise<Facts> {
  const files = teletextFilesOf(folder, options);
  const { pages } = await collectPages({ ...folder, files }, options);
  return { format: `a folder of ${counted(files.length, "file")}`, ...surveyPages(pages.map((page) => page.toPage())) };
}

/** Without its unknown members, and with its fractions to four places. */
const tidied = (info: RecordingInfo): RecordingInfo =>
  JSON.parse(JSON.stringify(info), (_, value: unknown) =>
    typeof value === "number" ? Number(value.toFixed(4)) : value,
  ) as RecordingInfo;

/** The layout and length of a recording, its services, what its station says of itself, and the signal's quality. */
export async function describeRecording(recording: Recording, options: ReadOptions = {}): Promise<RecordingInfo> {
  const file = fileOf(recording);
  const facts = await onFile(file.name, () =>
    "files" in file ? surveyFolder(file, options) : surveyFile(file, options),
  );
  const size = "files" in file ? undefined : file.source.size;
  return tidied({ name: file.name, format: "", bytes: size === Infinity ? undefined : size, services: [], ...facts });
}
