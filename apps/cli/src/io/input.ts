/** Files and pipes to read. `-` is standard input. */
import type { UserFile, UserFolder, VideoDecoder } from "@tv/signal-files";
import { InputError, wholeOf, type ByteSource } from "@tv/sim";
import { closeSync, existsSync, fstatSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { join } from "node:path";
import { blocking } from "./blocking.js";
import { claimInput, type Rewritable } from "./claims.js";
import { nameOf, onFile } from "./errors.js";
import { ffmpegDecoder } from "./ffmpeg.js";
import { expectStalls } from "./unfinished.js";

const STDIN = 0;
const MEGABYTE = 2 ** 20;

/** How far back a pipe can be read again: several frames of IQ samples. */
const PIPE_MEMORY = 64 * MEGABYTE;

let stdinTaken = false;

function fileSource(path: string, descriptor: number, size: number): ByteSource {
  return {
    size,
    read: (offset, into) =>
      offset >= size ? 0 : onFile(path, () => readSync(descriptor, into, 0, into.length, offset)),
  };
}

/** A pipe, whose latest bytes are kept in a ring. */
class PipeSource implements ByteSource {
  size = Infinity;
  readonly #path: string;
  readonly #descriptor: number;
  readonly #ring = new Uint8Array(PIPE_MEMORY);
  #received = 0;

  constructor(path: string, descriptor: number) {
    this.#path = path;
    this.#descriptor = descriptor;
    expectStalls();
  }

  read(offset: number, into: Uint8Array): number {
    return onFile(this.#path, () => {
      let filled = 0;
      while (filled < into.length && offset + filled < this.size) {
        const position = offset + filled;
        if (position >= this.#received) this.#receive();
        else filled += this.#copy(position, into.subarray(filled));
      }
      return filled;
    });
  }

  #receive(): void {
    const start = this.#received % PIPE_MEMORY;
    const room = Math.min(MEGABYTE, PIPE_MEMORY - start);
    const count = blocking(() => readSync(this.#descriptor, this.#ring, start, room, null));
    this.#received += count;
    if (count === 0) this.size = this.#received;
  }

  #copy(position: number, into: Uint8Array): number {
    if (position < this.#received - PIPE_MEMORY) {
      throw new InputError(`a pipe cannot go back more than ${PIPE_MEMORY / MEGABYTE} MB; save it to a file first`);
    }
    const start = position % PIPE_MEMORY;
    const piece = this.#ring.subarray(start, start + Math.min(into.length, this.#received - position));
    into.set(piece);
    return piece.length;
  }
}

export interface OpenOptions {
  /** The kind of output that may replace it. */
  readonly rewritable?: Rewritable;
}

/** Opens a file of any size. From then on no output may replace it. */
export function openFile(path: string, { rewritable }: OpenOptions = {}): ByteSource & { close(): void } {
  return onFile(path, () => {
    if (path === "-" && stdinTaken) throw new InputError("only one input can come from it");
    stdinTaken ||= path === "-";
    if (path !== "-" && statSync(path, { bigint: true }).isFIFO()) expectStalls();
    const descriptor = path === "-" ? STDIN : openSync(path, "r");
    const stats = fstatSync(descriptor, { bigint: true });
    if (stats.isDirectory()) throw new InputError("this is a folder, not a file");
    if (stats.isFile()) claimInput(stats, rewritable);
    const source = stats.isFile() ? fileSource(path, descriptor, Number(stats.size)) : new PipeSource(path, descriptor);
    return Object.assign(source, { close: () => descriptor !== STDIN && closeSync(descriptor) });
  });
}

/** Opens a file, reads from it and closes it; errors name the file. */
function withFile<T>(path: string, read: (source: ByteSource) => T, options?: OpenOptions): T {
  const source = openFile(path, options);
  try {
    return onFile(path, () => read(source));
  } finally {
    source.close();
  }
}

/** Reads a small file whole. */
export function readFile(path: string, megabytes: number, options?: OpenOptions): Uint8Array {
  return withFile(path, (source) => wholeOf(source, megabytes), options);
}

/** One of what may be thousands, so it is open only while it is read. */
function fileOfFolder(path: string): UserFile[] {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (stats) claimInput(stats);
  if (!stats?.isFile()) return [];
  const read: ByteSource["read"] = (offset, into) => withFile(path, (source) => source.read(offset, into));
  return [{ name: path, source: { size: Number(stats.size), read } }];
}

/** A file, or `-`, as the libraries take it. */
export function namedFile(path: string, options?: OpenOptions): UserFile {
  const beside = (name: string): UserFile | undefined => (existsSync(name) ? namedFile(name) : undefined);
  const source = openFile(path, options);
  const isPipe = path === "-" || source.size === Infinity;
  const decoder = (): VideoDecoder | undefined => {
    if (isPipe) throw new InputError("compressed video cannot be decoded from a pipe; give the file's name");
    return ffmpegDecoder(path);
  };
  return { name: nameOf(path), source, beside, decoder };
}

/** The same, or a folder with every file in and below it that is not hidden. */
export function userFile(path: string, options?: OpenOptions): UserFile | UserFolder {
  return onFile(path, () => {
    if (path === "-" || !statSync(path, { bigint: true }).isDirectory()) return namedFile(path, options);
    claimInput(statSync(path, { bigint: true }));
    const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) => !/(^|[\\/])\./.test(name));
    return { name: path, files: names.sort().flatMap((name) => fileOfFolder(join(path, name))) };
  });
}
