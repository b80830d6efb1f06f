/** Input files: what each is, by its content and then by its extension, and the signal that it makes. */
import { popOnTrack, readScc, readSrt, FRAME_SECONDS, type CaptionTrack } from "@tv/captions";
import { captionSignal, looped, teletextSignal } from "@tv/chassis";
import { decodeText, InputError, type ByteSource } from "@tv/sim";
import {
  Carousel,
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
  RAW_LAYOUTS,
  readRaw,
  readY4m,
  stillSignal,
  tbcComposite,
  type DecodedSignal,
  type LayoutName,
  type LineStandard,
  type Picture,
  type SampleFormat,
  type VideoSignal,
} from "@tv/video";
import { Option, type Command } from "commander";
import { existsSync, readdirSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { hertzFrom } from "./flags.js";
import { onFile } from "./io/errors.js";
import { openFile, parseFile, readFile, wholeOf } from "./io/input.js";
import { tell } from "./io/terminal.js";

/** Formats that are read whole take up to this many megabytes. */
const MOST_MEGABYTES = { tti: 64, captions: 32, png: 256, tbcJson: 512 };
const HEAD_BYTES = 8192;
/** Captions that start later than this, as on a tape whose time code starts at an hour, are played from their start. */
const LONGEST_CAPTION_WAIT_SECONDS = 600;

const ACCEPTED =
  "The formats are T42, TTI (a file or a folder), DVB transport stream, SCC, SRT, Y4M, PNG, " +
  `and raw samples with --layout ${Object.keys(RAW_LAYOUTS).join("|")}`;

/** The flags that describe a file of raw samples. */
export interface SampleFlags {
  readonly layout?: LayoutName;
  readonly rate?: number;
  readonly sample?: SampleFormat;
  readonly lines?: "625" | "525";
}

export function addSampleFlags(command: Command): Command {
  return command
    .addOption(new Option("--layout <name>", "raw samples: their layout").choices(Object.keys(RAW_LAYOUTS)))
    .option("--rate <hz>", "raw samples: how many a second", hertzFrom(1e6, 200e6))
    .addOption(new Option("--sample <type>", "raw samples: their type").choices(["u8", "s16", "u16", "f32"]))
    .addOption(new Option("--lines <count>", "raw samples: the line standard").choices(["625", "525"]));
}

/** What a file holds. */
export type Input =
  | { readonly kind: "packets"; readonly packets: PacketRecording }
  | { readonly kind: "pages"; readonly pages: Page[] }
  | { readonly kind: "captions"; readonly track: CaptionTrack }
  | { readonly kind: "still"; readonly picture: Picture }
  | { readonly kind: "film"; readonly signal: DecodedSignal }
  | {
      readonly kind: "samples";
      readonly layout: LayoutName;
      readonly source: ByteSource;
      readonly signal: Exclude<VideoSignal, DecodedSignal>;
    };

interface OpenFile {
  readonly path: string;
  readonly source: ByteSource;
  readonly head: Uint8Array;
  /** The head as text. */
  readonly text: string;
  readonly flags: SampleFlags;
}

interface Format {
  readonly extensions: readonly string[];
  recognises?(file: OpenFile): boolean;
  read(file: OpenFile): Input | Promise<Input>;
}

const linesOf = ({ lines }: SampleFlags): 625 | 525 | undefined => lines && (lines === "625" ? 625 : 525);

function readSamples(
  { path, source, flags }: OpenFile,
  usual: Pick<SampleFlags, "sample"> & { layout: LayoutName },
): Input {
  const { layout = usual.layout, sample = usual.sample, rate } = flags;
  const metadata = `${path}.json`;
  const tbcJson = layout === "tbc" && existsSync(metadata) ? readFile(metadata, MOST_MEGABYTES.tbcJson) : undefined;
  const signal = readRaw(source, { layout, sample, rate, lines: linesOf(flags), tbcJson });
  return { kind: "samples", layout, source, signal };
}

function withProblems(path: string, problems: readonly InputError[], track: CaptionTrack): Input {
  for (const { message } of problems) tell(`warning: ${path}: ${message}`);
  return { kind: "captions", track };
}

/** In the order in which their contents are tried. */
const FORMATS: readonly Format[] = [
  {
    extensions: [".png"],
    recognises: ({ head }) => Buffer.from(head).toString("latin1").startsWith("\x89PNG"),
    async read({ path, source }) {
      const { readPng } = await import("@tv/video/png");
      return { kind: "still", picture: onFile(path, () => readPng(wholeOf(source, MOST_MEGABYTES.png))) };
    },
  },
  {
    extensions: [".y4m"],
    recognises: ({ text }) => text.startsWith("YUV4MPEG2"),
    read: ({ source, flags }) => ({ kind: "film", signal: readY4m(source, { lines: linesOf(flags) }) }),
  },
  {
    extensions: [".scc"],
    recognises: ({ text }) => /^\s*scenarist_scc|^\s*\d\d([:;.]\d\d){3}[ \t]+[\da-f]{4}\b/i.test(text),
    read({ path, source }) {
      const { track, problems } = readScc(wholeOf(source, MOST_MEGABYTES.captions));
      return withProblems(path, problems, track);
    },
  },
  {
    extensions: [".srt"],
    recognises: ({ text }) => /^\s*(\d+\s+)?\d+:\d\d:\d\d[,.]\d+\s*-->/.test(text),
    read({ path, source }) {
      const { cues, problems } = readSrt(wholeOf(source, MOST_MEGABYTES.captions));
      return withProblems(path, problems, popOnTrack(cues));
    },
  },
  {
    extensions: [".tti", ".ttix"],
    recognises: ({ head }) => isTti(head),
    read: ({ source }) => ({ kind: "pages", pages: readTti(wholeOf(source, MOST_MEGABYTES.tti)) }),
  },
  {
    extensions: [".ts", ".m2ts", ".mts"],
    recognises: ({ source }) => isTransportStream(source),
    read: ({ source }) => ({ kind: "packets", packets: readTransportStream(source) }),
  },
  {
    extensions: [".t42"],
    recognises: ({ source }) => isT42(source),
    read: ({ source }) => ({ kind: "packets", packets: readT42(source) }),
  },
  { extensions: [".vbi"], read: (file) => readSamples(file, { layout: "bt8x8" }) },
  { extensions: [".tbc"], read: (file) => readSamples(file, { layout: "tbc" }) },
  { extensions: [".iq"], read: (file) => readSamples(file, { layout: "iq" }) },
  { extensions: [".cvbs"], read: (file) => readSamples(file, { layout: "cvbs" }) },
  ...(["u8", "s16", "u16", "f32"] as const).map((sample) => ({
    extensions: [`.${sample}`],
    read: (file: OpenFile) => readSamples(file, { layout: "cvbs", sample }),
  })),
];

function headOf(source: ByteSource): Uint8Array {
  const head = new Uint8Array(HEAD_BYTES);
  return head.subarray(0, source.read(0, head));
}

/** Every TTI file in or below a folder. One that cannot be read is reported and left out. */
function readFolder(folder: string): Input {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const pages = names.flatMap((name) => {
    const path = join(folder, name);
    if (/(^|[\\/])\./.test(name) || !statSync(path, { throwIfNoEntry: false })?.isFile()) return [];
    try {
      return parseFile(path, MOST_MEGABYTES.tti, (bytes) =>
        isTti(bytes) || /\.ttix?$/i.test(name) ? readTti(bytes) : [],
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      tell(`warning: ${error.message}; the file is skipped`);
      return [];
    }
  });
  if (pages.length === 0) throw new InputError("the folder holds no TTI pages");
  return { kind: "pages", pages };
}

/** Opens a file, a folder of TTI files, or `-`. */
export async function openInput(path: string, flags: SampleFlags = {}): Promise<Input> {
  return onFile(path, () => {
    if (path !== "-" && statSync(path).isDirectory()) return readFolder(path);
    const source = openFile(path);
    const head = headOf(source);
    if (head.length === 0) throw new InputError("the file is empty");
    const file = { path, source, head, text: decodeText(head), flags };
    const format =
      FORMATS.find((each) => each.recognises?.(file)) ??
      (flags.layout ? undefined : FORMATS.find(({ extensions }) => extensions.includes(extname(path).toLowerCase())));
    if (format) return format.read(file);
    if (flags.layout) return readSamples(file, { layout: flags.layout });
    throw new InputError(`this is no signal that tv knows. ${ACCEPTED}`);
  });
}

/** An input as a set receives it: teletext and recordings go round again, and a still has the set's own standard. */
export function playing(input: Input, home: LineStandard): VideoSignal {
  switch (input.kind) {
    case "packets":
      return teletextSignal(input.packets);
    case "pages":
      return teletextSignal(new Carousel(input.pages));
    case "captions": {
      const first = input.track.bursts.reduce((least, { frame }) => Math.min(least, frame), input.track.frames);
      const late = first * FRAME_SECONDS > LONGEST_CAPTION_WAIT_SECONDS;
      return captionSignal(input.track, undefined, late ? first - Math.round(1 / FRAME_SECONDS) : 0);
    }
    case "still":
      return stillSignal(home, input.picture);
    case "film":
      return input.signal;
    case "samples": {
      const { layout, source, signal } = input;
      const whole = layout === "tbc" && signal.depth === "lines" ? tbcComposite(signal) : signal;
      return Number.isFinite(source.size) ? looped(whole) : whole;
    }
  }
}
