/** Files to write. Each appears whole or not at all, and never replaces an input. `-` is standard output. */
import { InputError } from "@tv/sim";
import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  statSync,
  writeSync,
  type BigIntStats,
} from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { setImmediate } from "node:timers/promises";
import { writeWhole } from "./blocking.js";
import { onFile, systemCode } from "./errors.js";
import { isInput } from "./input.js";
import { addUnfinished, dropUnfinished, expectStalls } from "./unfinished.js";

const STDOUT = 1;
const BUFFER_BYTES = 2 ** 16;

/** The reader of standard output has gone, as `head` does; the command ends quietly. */
export class PipeClosed extends Error {}

/**
 * Lets a Ctrl-C that has come take effect. Await it before closing the outputs of long work: Ctrl-C also ends a program
 * that feeds a pipe, which would otherwise look like the input's proper end.
 */
export async function heedSignals(): Promise<void> {
  // Signals are polled between one turn of the event loop and the next.
  await setImmediate();
  await setImmediate();
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  try {
    writeWhole(descriptor, bytes);
  } catch (error) {
    throw systemCode(error) === "EPIPE" ? new PipeClosed() : error;
  }
}

const temporaryOf = (target: string): string => `${target}.${process.pid}.part`;

/** A pipe's reader can keep its writer waiting. */
function beforeWriting(stats: BigIntStats): void {
  if (stats.isFIFO() || stats.isSocket()) expectStalls();
}

/** Where a file is or will be, past every link. */
function realPathOf(path: string): string {
  const folder = realpathSync.native(dirname(path));
  const real = join(folder, basename(path));
  const isLink = lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realPathOf(resolve(folder, readlinkSync(real))) : real;
}

/** Opens a temporary file beside the real one. A device or a named pipe is written directly. */
function create(path: string): { descriptor: number; target?: string } {
  if (path === "-") {
    // With plain numbers, a look at a pipe makes Node's next import stop following links.
    beforeWriting(fstatSync(STDOUT, { bigint: true }));
    return { descriptor: STDOUT };
  }
  if (path.endsWith("/") || path.endsWith(sep)) throw new InputError("this names a folder, not a file");
  const existing = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (existing) beforeWriting(existing);
  if (existing && !existing.isFile()) return { descriptor: openSync(path, "w") };
  if (existing && isInput(existing)) throw new InputError("this is an input; choose another name for the output");
  if (existing) accessSync(path, constants.W_OK);
  const target = realPathOf(path);
  if (!addUnfinished(temporaryOf(target))) throw new InputError("two outputs have this name");
  return { descriptor: openSync(temporaryOf(target), "w", existing && Number(existing.mode)), target };
}

/**
 * A file that is written piece by piece. Open it after the inputs and before the work, so that a bad name is refused
 * at once. While it is open, long work must `await` its `Progress` for Ctrl-C to be heard.
 */
export class Output {
  readonly #name: string;
  readonly #descriptor: number;
  readonly #target: string | undefined;
  readonly #buffer = new Uint8Array(BUFFER_BYTES);
  #buffered = 0;

  constructor(path: string) {
    this.#name = path === "-" ? "standard output" : path;
    const { descriptor, target } = onFile(this.#name, () => create(path));
    this.#descriptor = descriptor;
    this.#target = target;
  }

  write(data: Uint8Array | string): void {
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    if (this.#buffered + bytes.length > BUFFER_BYTES) this.flush();
    if (bytes.length > BUFFER_BYTES) return onFile(this.#name, () => writeAll(this.#descriptor, bytes));
    this.#buffer.set(bytes, this.#buffered);
    this.#buffered += bytes.length;
  }

  flush(): void {
    onFile(this.#name, () => writeAll(this.#descriptor, this.#buffer.subarray(0, this.#buffered)));
    this.#buffered = 0;
  }

  /** Replaces the first bytes, for a header that holds a length. A pipe keeps the header it was first given. */
  rewriteStart(bytes: Uint8Array): void {
    this.flush();
    if (this.#target) onFile(this.#name, () => writeSync(this.#descriptor, bytes, 0, bytes.length, 0));
  }

  /** Completes the file and gives it its name. */
  close(): void {
    this.flush();
    const target = this.#target;
    if (!target) return;
    const temporary = temporaryOf(target);
    onFile(this.#name, () => {
      fsyncSync(this.#descriptor);
      closeSync(this.#descriptor);
      renameSync(temporary, target);
    });
    dropUnfinished(temporary);
  }
}

export function writeFile(path: string, data: Uint8Array | string): void {
  const output = new Output(path);
  output.write(data);
  output.close();
}

/** Writes a result and a line end to standard output. */
export function print(text: string): void {
  onFile("standard output", () => writeAll(create("-").descriptor, Buffer.from(`${text}\n`)));
}
