/** What every job takes: a file, how to read it, and who hears how it goes. */
import {
  headOf,
  isCompressedVideo,
  openInput,
  type Input,
  type SampleOptions,
  type UserFile,
  type UserFolder,
} from "@tv/signal-files";
import { byteSource, InputError, onFile } from "@tv/sim";
import type { SlicerMode } from "@tv/vbi-slicer";

/** A file or a folder. A file that is in memory may give its bytes as its source. */
export type Recording = UserFile | UserFolder | { readonly name: string; readonly source: Uint8Array };

/** A recording as `@tv/signal-files` takes it. */
export function fileOf(recording: Recording): UserFile | UserFolder {
  const given = recording as Partial<UserFile & UserFolder> | undefined;
  const isFile = ArrayBuffer.isView(given?.source) || typeof given?.source?.read === "function";
  if (typeof given?.name !== "string" || !(isFile || Array.isArray(given.files))) {
    throw new TypeError("a recording is { name, source }, with a Uint8Array or a ByteSource, or { name, files }");
  }
  if ("files" in recording) return { ...recording, files: recording.files.map(fileOf) as UserFile[] };
  return { ...recording, source: byteSource(recording.source) };
}

/** Opens a file for a job that needs the field interval, which no film made from compressed video would have. */
export async function openSignal(file: UserFile | UserFolder, options: ReadOptions): Promise<Input> {
  onFile(file.name, () => {
    if ("files" in file || !isCompressedVideo(headOf(file.source))) return;
    throw new InputError(
      "compressed video has lost the lines that carry teletext; give the transport stream or the samples that it was " +
        "made from. tv captions reads its closed captions",
    );
  });
  return openInput(file, options);
}

/** Refuses an option that is none of its choices. */
export function checkChoice(option: string, value: unknown, choices: readonly unknown[]): void {
  if (value !== undefined && !choices.includes(value))
    throw new TypeError(`${option} must be one of ${choices.join(", ")}`);
}

/** How far a job has got. */
export interface Progress {
  /** From 0 to 1; 0 while the end of a pipe is not known. */
  readonly fraction: number;
  /** What has been found so far, such as "12 subpages". */
  readonly text: string;
}

/** The options of every job. */
export interface ReadOptions extends SampleOptions {
  /** How to slice teletext from samples; `auto` by default. */
  readonly mode?: SlicerMode;
  /** Looks for teletext on the picture's lines too. */
  readonly fullField?: boolean;
  /** Hears of whatever is skipped or guessed, in a sentence that names the file. */
  readonly warn?: (message: string) => void;
  /** Is called, and awaited, after each piece of the input. A worker that must hear messages can pause in it. */
  readonly onProgress?: (progress: Progress) => void | Promise<void>;
  /** An `AbortSignal`. Once it is aborted, the job ends as if its input did, and keeps what it has found. */
  readonly signal?: { readonly aborted: boolean };
}

/** Reports progress, and says whether to go on. */
export async function goesOn({ onProgress, signal }: ReadOptions, fraction: number, text: string): Promise<boolean> {
  await onProgress?.({ fraction: Math.min(fraction, 1) || 0, text });
  return !signal?.aborted;
}
