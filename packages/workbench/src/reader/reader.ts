/** The worker's side of the reader: it streams recordings through `@tv/recordings`, and makes files of what it found. */
import {
  charsetNames,
  collectPages,
  describeRecording,
  htmlArchive,
  subtitleFile,
  t42Of,
  ttiFiles,
} from "@tv/recordings";
import type { CueOptions, PageOptions, Progress, ReadOptions, RecordedPage, RecordingInfo } from "@tv/recordings";
import { InputError, isInputError } from "@tv/sim";
import { Control, type Page } from "@tv/teletext";
import { Job } from "./job.js";
import { recordingsIn, type Recording } from "./recordings.js";
import { zipped } from "./zip.js";

/** The first look at a recording ends after this many pieces and this long, or in any case after the longer time. */
const LOOK = { pieces: 128, milliseconds: 1000, mostMilliseconds: 4000 };

export type Choices = Omit<PageOptions, "warn" | "onProgress" | "onPage" | "signal" | "pages">;

/** A subpage as it goes to the page. */
export type SentPage = readonly [page: Page, version?: number];

/** What is new since the last report. */
export interface Report extends Progress {
  readonly pages?: readonly SentPage[];
  readonly facts?: readonly RecordingInfo[];
  readonly warnings?: readonly string[];
}

/** Subtitles that a recording may have: a teletext page, or a service of line 21. */
export interface Track extends Pick<CueOptions, "page" | "channel"> {
  /** Its place among the recordings, and its name. */
  readonly recording: number;
  readonly name: string;
  readonly language?: string;
}

export interface Outcome {
  readonly pages: readonly SentPage[];
  readonly tracks: readonly Track[];
  readonly skipped: number;
  readonly passedOver: number;
  readonly stopped: boolean;
}

export type Wanted = "t42" | "tti" | "html" | { readonly track: Track; readonly format: "srt" | "vtt" };

type Listener = (report: Report) => unknown;

const sent = (page: RecordedPage): SentPage => [page.toPage(), page.version];
const carries = ({ services }: RecordingInfo, wanted: string): boolean => services.some((it) => it.service === wanted);
const stemOf = (name: string): string => name.replace(/^.*\//, "").replace(/(?<=.)\.[^.]*$/, "");

/** What the start of a recording says of itself. Counts that need the whole of it are left out if it was not reached. */
async function lookAt(recording: Recording, options: ReadOptions, job: Job): Promise<RecordingInfo> {
  const start = performance.now();
  const signal = { aborted: false };
  let pieces = 0;
  const info = await describeRecording(recording, {
    ...options,
    signal,
    async onProgress({ fraction }) {
      await job.onProgress({ fraction: 0, text: `Looking at ${recording.name}` });
      const limit = ++pieces < LOOK.pieces ? LOOK.mostMilliseconds : LOOK.milliseconds;
      signal.aborted = job.signal.aborted || (fraction < 1 && performance.now() - start > limit);
    },
  });
  return signal.aborted && !info.layout ? { ...info, seconds: undefined } : info;
}

/** The first look may have ended before the first subtitle, so the pages that were marked as subtitles count too. */
function tracksOf(facts: readonly RecordingInfo[], pages: readonly RecordedPage[]): Track[] {
  const marked = pages.filter((page) => page.toPage().control & Control.subtitle).map(({ number }) => number);
  return facts.flatMap((info, recording): Track[] => {
    const { name, subtitlePages = [], captionChannels = [], seconds, examinedSeconds, services } = info;
    const isSent = services.some(({ service, count, pid }) => service === "teletext" && (count ?? pid) !== undefined);
    const wasAllSeen = seconds !== undefined && examinedSeconds === undefined;
    const withText = subtitlePages.filter(({ hasText }) => hasText).map(({ page }) => page);
    const numbers = isSent ? new Set(wasAllSeen ? withText : [...withText, ...marked]) : [];
    const languageOf = (page: string): string | undefined => subtitlePages.find((it) => it.page === page)?.language;
    return [
      ...[...numbers].map((page) => ({ recording, name, page, language: languageOf(page) })),
      ...captionChannels.map((channel) => ({ recording, name, channel: channel as Track["channel"] })),
    ];
  });
}

/** It does one job at a time. `Given` is a file as the page has it. */
export class Reader<Given> {
  readonly #open: (given: Given) => Recording | Promise<Recording>;
  #job: Job | undefined;
  #found = { recordings: [] as Recording[], pages: [] as RecordedPage[], choices: {} as Choices, title: "" };

  constructor(open: (given: Given) => Recording | Promise<Recording>) {
    this.#open = open;
  }

  alphabets(): string[] {
    return [...charsetNames()];
  }

  /** Ends the job. A reading keeps what it has found. */
  stop(): void {
    if (this.#job) this.#job.signal.aborted = true;
  }

  /** Reads files as one service. One of several that cannot be read is skipped, with a warning. */
  async read(given: readonly Given[], choices: Choices, listener: Listener): Promise<Outcome> {
    const arrived = new Map<string, RecordedPage>();
    const facts: RecordingInfo[] = [];
    const warnings = new Set<string>();
    const report = (progress: Progress): unknown => {
      const pages = [...arrived.values()].map(sent);
      arrived.clear();
      return listener({ ...progress, pages, facts, warnings: [...warnings] });
    };
    const job = (this.#job = new Job(report));
    const warn = (message: string): void => void warnings.add(message);
    const all = recordingsIn(await Promise.all(given.map(async (it) => this.#open(it))));
    const recordings: Recording[] = [];
    try {
      for (const recording of all) {
        if (job.signal.aborted) break;
        try {
          // Whatever the look would warn of, the reading does too, and knows better.
          facts.push(await lookAt(recording, choices, job));
          recordings.push(recording);
        } catch (error) {
          if (all.length === 1 || !isInputError(error)) throw error;
          warn(`${error.message}; the file is skipped`);
        }
      }
      if (recordings.length === 0 && !job.signal.aborted) throw new InputError("none of the files can be read");
      const withPages = recordings.filter((_, at) => carries(facts[at], "teletext") || !carries(facts[at], "captions"));
      const onPage = (page: RecordedPage): void => void arrived.set(page.name, page);
      const { pages, skipped, passedOver } =
        withPages.length > 0
          ? await collectPages(withPages, { ...choices, signal: job.signal, onProgress: job.onProgress, warn, onPage })
          : { pages: [], skipped: 0, passedOver: 0 };
      this.#found = { recordings, pages, choices, title: facts.find((it) => it.station)?.station ?? "" };
      const tracks = tracksOf(facts, pages);
      return { pages: pages.map(sent), tracks, skipped, passedOver, stopped: job.signal.aborted };
    } finally {
      arrived.clear();
      await report({ fraction: 1, text: "" });
    }
  }

  /** A file of the last reading. Subtitles are read from the recording again; any other file that is stopped is none. */
  async file(wanted: Wanted, listener: Listener): Promise<File | undefined> {
    const job = (this.#job = new Job(listener));
    const { recordings, pages, title } = this.#found;
    if (typeof wanted === "object") return this.#subtitles(wanted.track, wanted.format, job, listener);
    const stem = stemOf(recordings[0].name);
    // Another name than the recording's, which may be a T42 file in the same folder.
    if (wanted === "t42") return new File([t42Of(pages).slice()], `${stem}-pages.t42`);
    const files = wanted === "tti" ? ttiFiles(pages) : htmlArchive(pages, { title: title || stem });
    const total = new Set(pages.map(({ number }) => number)).size;
    const pieces = await zipped(`${stem}-${wanted}`, files, async (count) => {
      await job.onProgress({ fraction: Math.min(1, count / total), text: `Packing file ${count}` });
      return !job.signal.aborted;
    });
    return pieces && new File(pieces, `${stem}-${wanted}.zip`);
  }

  async #subtitles(track: Track, format: "srt" | "vtt", job: Job, listener: Listener): Promise<File> {
    const { recordings, choices } = this.#found;
    const { recording, name, page, channel } = track;
    const warnings: string[] = [];
    const warn = (message: string): void => void warnings.push(message);
    const options = { ...choices, page, channel, format, warn, signal: job.signal, onProgress: job.onProgress };
    const pieces: string[] = [];
    for await (const piece of subtitleFile(recordings[recording], options)) pieces.push(piece);
    if (!pieces.some((piece) => piece.includes("-->")))
      throw new InputError(`${name}: no subtitle was found on ${channel ?? `page ${page}`}`);
    if (job.signal.aborted) warn(`${name}: the subtitles end where the reading was stopped`);
    await listener({ fraction: 1, text: "", warnings });
    return new File(pieces, `${stemOf(name)}-${channel ?? page}.${format}`);
  }
}
