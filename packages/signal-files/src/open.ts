/** Opens the files and folders that a user brings. Every error and warning names its file. */
import { InputError, isInputError, onFile, readWhole, type ByteSource } from "@tv/sim";
import { isTti, readTti, type Page } from "@tv/teletext";
import { RAW_LAYOUTS } from "@tv/video";
import { headOf, readInput, type Input, type SampleOptions } from "./formats.js";
import type { VideoDecoder } from "./video-files.js";

/** A file from a disk, a pipe or a browser. */
export interface UserFile {
  /** What messages call it. Its extension counts where its content does not tell its format. */
  readonly name: string;
  readonly source: ByteSource;
  /** Finds a file that belongs with this one, by a name that is made from this one's. */
  readonly beside?: (name: string) => UserFile | undefined;
  /** Gives a way to decode it as compressed video, if the front end has one. */
  readonly decoder?: () => VideoDecoder | undefined;
}

/** The files in and below a folder, or any that are to count as one. */
export interface UserFolder {
  readonly name: string;
  readonly files: readonly UserFile[];
}

/** How {@link openInput} reads a file. */
export interface OpenOptions extends SampleOptions {
  /** Hears of whatever is skipped. */
  readonly warn?: (message: string) => void;
}

const ACCEPTED =
  "The formats are T42, TTI (a file or a folder), DVB transport stream, SCC, MCC, SRT, Y4M, PNG, " +
  `and raw samples with --layout ${Object.keys(RAW_LAYOUTS).join("|")}`;

/** Whether a file is meant as TTI, by its name or its content. */
export function isTtiFile({ name, source }: UserFile): boolean {
  return /\.ttix?$/i.test(name) || isTti(headOf(source));
}

/** The pages of a folder's file. One that cannot be read is reported and left out. */
function pagesOf(file: UserFile, { warn }: OpenOptions): Page[] {
  try {
    return onFile(file.name, () =>
      isTtiFile(file)
        ? readTti(readWhole(file.source, "tti"), { warn: (message) => warn?.(`${file.name}: ${message}`) })
        : [],
    );
  } catch (error) {
    if (!isInputError(error)) throw error;
    warn?.(`${error.message}; the file is skipped`);
    return [];
  }
}

function openFolder({ files }: UserFolder, options: OpenOptions): Input {
  const pages = files.flatMap((file) => pagesOf(file, options));
  if (pages.length === 0) throw new InputError("the folder holds no TTI pages");
  return { kind: "pages", pages };
}

async function openFile({ name, source, beside }: UserFile, options: OpenOptions): Promise<Input> {
  const tbcJson = (): Uint8Array | undefined => {
    const metadata = beside?.(`${name}.json`);
    return metadata && onFile(metadata.name, () => readWhole(metadata.source, "tbcJson"));
  };
  const warn = (message: string): void => options.warn?.(`${name}: ${message}`);
  const input = await readInput({ name, source, options, tbcJson, warn });
  if (!input) throw new InputError(`this is no signal that tv knows. ${ACCEPTED}`);
  return input;
}

/** The signal in a file, or the one service in a folder of TTI files. Anything else is an `InputError`. */
export function openInput(given: UserFile | UserFolder, options: OpenOptions = {}): Promise<Input> {
  return onFile(given.name, async () => ("files" in given ? openFolder(given, options) : openFile(given, options)));
}
