/** Input files: what each is, by its content and then by its extension, and the signal that it makes. */
import type { CaptionTrack } from "@tv/captions";
import { decodeText, hex, InputError, readWhole, type ByteSource } from "@tv/sim";
import {
  isT42,
  isTransportStream,
  isTti,
  readT42,
  readTransportStream,
  readTti,
  type PacketRecording,
  type Page,
} from "@tv/teletext";
import {
  readRaw,
  readY4m,
  type DecodedSignal,
  type LayoutName,
  type Picture,
  type SampleFormat,
  type VideoSignal,
} from "@tv/video";
import { findMisfit } from "./misfit.js";
import { isCompressedVideo, needsFfmpeg } from "./video-files.js";

const HEAD_BYTES = 8192;

/** What a file of raw samples does not say of itself. */
export interface SampleOptions {
  /** Of a transport stream: the PID whose teletext is wanted. */
  readonly pid?: number;
  readonly layout?: LayoutName;
  readonly rate?: number;
  readonly sample?: SampleFormat;
  readonly lines?: 625 | 525;
  /** The standard to assume where nothing else tells; 625 lines by default. */
  readonly likelyLines?: 625 | 525;
  /** The samples that are stored for each line. */
  readonly lineSamples?: number;
}

/** A file of raw samples. */
export interface SampleInput {
  readonly kind: "samples";
  readonly layout: LayoutName;
  readonly source: ByteSource;
  readonly signal: Exclude<VideoSignal, DecodedSignal>;
}

/** What a file holds. */
export type Input =
  | { readonly kind: "packets"; readonly packets: PacketRecording }
  | { readonly kind: "pages"; readonly pages: Page[] }
  | { readonly kind: "captions"; readonly track: CaptionTrack }
  | { readonly kind: "still"; readonly picture: Picture }
  | { readonly kind: "film"; readonly signal: DecodedSignal }
  | SampleInput;

/** A file that may hold a signal. */
export interface InputFile {
  readonly name: string;
  readonly source: ByteSource;
  readonly options?: SampleOptions;
  /** Gives the `.json` file that lies beside a TBC file, if there is one. */
  readonly tbcJson?: () => Uint8Array | undefined;
  /** Hears of each line that is skipped. */
  readonly warn?: (message: string) => void;
}

interface OpenFile extends InputFile {
  readonly options: SampleOptions;
  readonly head: Uint8Array;
  /** The head as text. */
  readonly text: string;
}

interface Format {
  /** What a message calls such a file. */
  readonly name: string;
  readonly extensions: readonly string[];
  recognises?(file: OpenFile): boolean;
  read(file: OpenFile): Input | Promise<Input>;
}

function readSamples(file: OpenFile, usual: Pick<SampleOptions, "sample"> & { layout: LayoutName }): Input {
  const { source, options } = file;
  const { layout = usual.layout, sample = usual.sample, rate, lines, likelyLines, lineSamples } = options;
  const tbcJson = layout.startsWith("tbc") ? file.tbcJson?.() : undefined;
  const assumed = { layout, sample, rate, lines, likelyLines, lineSamples, tbcJson };
  const signal = readRaw(source, assumed);
  const misfit = signal.depth === "lines" ? findMisfit(source, assumed, signal) : undefined;
  // What the user has said stands.
  const isOverruled = misfit && !options[misfit.option];
  if (misfit) file.warn?.(`${misfit.cause}; ${isOverruled ? "the file is read with" : "try"} ${misfit.flag}`);
  if (lineSamples && signal.depth !== "lines") {
    file.warn?.(`--line-samples has no effect, as layout ${layout} is not stored in lines`);
  }
  if (!isOverruled) return { kind: "samples", layout, source, signal };
  return { kind: "samples", layout: misfit.better.layout, source, signal: readRaw(source, misfit.better) };
}

function withProblems(warn: InputFile["warn"], problems: readonly InputError[], track: CaptionTrack): Input {
  for (const { message } of problems) warn?.(message);
  return { kind: "captions", track };
}

const SAMPLES = "a file of raw samples";

/** In the order in which their contents are tried. */
const FORMATS: readonly Format[] = [
  {
    name: "a PNG picture",
    extensions: [".png"],
    recognises: ({ head }) => String.fromCharCode(...head.subarray(0, 4)).startsWith("\x89PNG"),
    async read({ source }) {
      const { readPng } = await import("@tv/video/png");
      return { kind: "still", picture: readPng(readWhole(source, "png")) };
    },
  },
  {
    name: "a Y4M film",
    extensions: [".y4m"],
    recognises: ({ text }) => text.startsWith("YUV4MPEG2"),
    read: ({ source, options }) => ({ kind: "film", signal: readY4m(source, { lines: options.lines }) }),
  },
  {
    name: "an SCC caption file",
    extensions: [".scc"],
    recognises: ({ text }) => /^\s*scenarist_scc|^\s*\d\d([:;.]\d\d){3}[ \t]+[\da-f]{4}\b/i.test(text),
    async read({ source, warn }) {
      const { readScc } = await import("@tv/captions");
      const { track, problems } = readScc(readWhole(source, "scc"));
      return withProblems(warn, problems, track);
    },
  },
  {
    name: "an MCC caption file",
    extensions: [".mcc"],
    recognises: ({ text }) => /^\s*file format=maccaption_mcc/i.test(text),
    async read({ source, warn }) {
      const { readMcc } = await import("@tv/captions");
      const { track, problems } = readMcc(readWhole(source, "mcc"));
      return withProblems(warn, problems, track);
    },
  },
  {
    name: "an SRT subtitle file",
    extensions: [".srt"],
    recognises: ({ text }) => /^\s*(\d+\s+)?\d+:\d\d:\d\d[,.]\d+\s*-->/.test(text),
    async read({ source, warn }) {
      const { popOnTrack, readSrt } = await import("@tv/captions");
      const { cues, problems } = readSrt(readWhole(source, "srt"));
      return withProblems(warn, problems, popOnTrack(cues));
    },
  },
  {
    name: "a TTI page file",
    extensions: [".tti", ".ttix"],
    recognises: ({ head }) => isTti(head),
    read: ({ source, warn }) => ({ kind: "pages", pages: readTti(readWhole(source, "tti"), { warn }) }),
  },
  {
    name: "a transport stream",
    extensions: [".ts", ".m2ts", ".mts"],
    recognises: ({ source }) => isTransportStream(source),
    read: ({ source, options }) => ({ kind: "packets", packets: readTransportStream(source, options) }),
  },
  {
    name: "a T42 recording",
    extensions: [".t42"],
    recognises: ({ source }) => isT42(source),
    read: ({ source }) => ({ kind: "packets", packets: readT42(source) }),
  },
  { name: SAMPLES, extensions: [".vbi"], read: (file) => readSamples(file, { layout: "bt8x8" }) },
  { name: SAMPLES, extensions: [".tbc"], read: (file) => readSamples(file, { layout: "tbc" }) },
  { name: SAMPLES, extensions: [".iq"], read: (file) => readSamples(file, { layout: "iq" }) },
  { name: SAMPLES, extensions: [".cvbs"], read: (file) => readSamples(file, { layout: "cvbs" }) },
  ...(["u8", "s16", "u16", "f32"] as const).map((sample) => ({
    name: SAMPLES,
    extensions: [`.${sample}`],
    read: (file: OpenFile) => readSamples(file, { layout: "cvbs", sample }),
  })),
];

/** What people have their signals in, by its first bytes, and how to get them out. */
const WRAPPINGS: readonly (readonly [RegExp, string])[] = [
  [/^(1f8b08|504b0304|fd377a585a|377abcaf|28b52ffd|425a683.314159|526172211a)/, "an archive; unpack it first"],
  [/^(664c6143|4f676753)/, "FLAC or Ogg; decode it to raw samples first, as with ffmpeg -f s16le"],
  [/^(ffd8ffe|47494638|52494646.{8}57454250)/, "a picture, but no PNG; convert it first"],
];

function refuseWrapping({ name, head }: OpenFile): void {
  if (isCompressedVideo(head)) throw needsFfmpeg(name, "film");
  const digits = Array.from(head.subarray(0, 12), (byte) => hex(byte))
    .join("")
    .toLowerCase();
  const wrapping = WRAPPINGS.find(([start]) => start.test(digits));
  if (wrapping) throw new InputError(`this is ${wrapping[1]}`);
}

/** The first bytes of a file, which are enough to tell its format. */
export function headOf(source: ByteSource): Uint8Array {
  const head = new Uint8Array(HEAD_BYTES);
  return head.subarray(0, source.read(0, head));
}

function opened({ options = {}, ...given }: InputFile): OpenFile {
  const head = headOf(given.source);
  return { ...given, options, head, text: decodeText(head) };
}

const byContent = (file: OpenFile): Format | undefined => FORMATS.find((each) => each.recognises?.(file));

const byExtension = ({ name }: OpenFile): Format | undefined =>
  FORMATS.find(({ extensions }) => extensions.some((extension) => name.toLowerCase().endsWith(extension)));

/** What to call a file that holds a signal, such as "a T42 recording"; nothing for any other file. */
export function signalFormatOf(given: InputFile): string | undefined {
  const file = opened(given);
  const named = byExtension(file);
  // Only raw samples have to be known by their name, and they are never Intel HEX.
  const isSamples = named?.name === SAMPLES && !/^\s*[:;]/.test(file.text);
  return byContent(file)?.name ?? (isSamples ? SAMPLES : undefined);
}

/** What a file holds, or nothing if it is of no known format. A damaged one is an `InputError`. */
export async function readInput(given: InputFile): Promise<Input | undefined> {
  const file = opened(given);
  if (file.head.length === 0) throw new InputError("the file is empty");
  refuseWrapping(file);
  const known = byContent(file);
  if (known) return known.read(file);
  if (file.options.layout) return readSamples(file, { layout: file.options.layout });
  return byExtension(file)?.read(file);
}
