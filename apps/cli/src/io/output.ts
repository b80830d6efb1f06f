/** Files to write. Each appears whole or not at all, and never replaces an input. `-` is standard output. */
import { InputError } from "@tv/sim";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
  type BigIntStats,
} from "node:fs";
import { sep } from "node:path";
import { setImmediate } from "node:timers/promises";
import { pause, writeWhole } from "./blocking.js";
import { checkFolder, claimOutput, releaseOutput, type Rewritable } from "./claims.js";
import { onFile, systemCode } from "./errors.js";
import { addUnfinished, dropUnfinished, expectStalls } from "./unfinished.js";

const STDOUT = 1;
const BUFFER_BYTES = 2 ** 16;

/** A lock is held for a few milliseconds, so one that stays this long was left by a process that died. */
const STALE_LOCK_MILLISECONDS = 2000;

/** The reader of the command's only result has gone, as `head` does; the command ends quietly. */
export class PipeClosed extends Error {}

/** The outputs that are open, and that somebody may still read. */
const wanted = new Set<Output>();
let hasOtherWork = false;

/** Says that there is a check to make, or a file to open later, so that a closed pipe ends only its own output. */
export function outliveClosedPipes(): void {
  hasOtherWork = true;
}

/**
 * Takes a folder for files with an extension. Call it before the work, when the inputs and other outputs are open.
 */
export function claimFolder(path: string, extension: string): void {
  onFile(path, () => checkFolder(path, extension));
  outliveClosedPipes();
}

/**
 * Lets a Ctrl-C that has come take effect. Await it before closing the outputs of long work: Ctrl-C also ends a program
 * that feeds a pipe, which would otherwise look like the input's proper end.
 */
export async function heedSignals(): Promise<void> {
  // Signals are polled between one turn of the event loop and the next.
  await setImmediate();
  await setImmediate();
}

const temporaryOf = (target: string): string => `${target}.${process.pid}.part`;

/** A pipe's reader can keep its writer waiting. */
function beforeWriting(stats: BigIntStats): void {
  if (stats.isFIFO() || stats.isSocket()) expectStalls();
}

/** Opens a temporary file beside the real one. A device or a named pipe is written directly. */
function create(path: string, replaces?: Rewritable): { descriptor: number; target?: string } {
  if (path === "-") {
    // With plain numbers, a look at a pipe makes Node's next import stop following links.
    beforeWriting(fstatSync(STDOUT, { bigint: true }));
    return { descriptor: STDOUT };
  }
  if (path.endsWith("/") || path.endsWith(sep)) throw new InputError("this names a folder, not a file");
  const existing = statSync(path, { bigint: true, throwIfNoEntry: false });
  if (existing) beforeWriting(existing);
  if (existing && !existing.isFile()) return { descriptor: openSync(path, "w") };
  const target = claimOutput(path, replaces);
  if (existing) accessSync(path, constants.W_OK);
  addUnfinished(temporaryOf(target));
  return { descriptor: openSync(temporaryOf(target), "w", existing && Number(existing.mode)), target };
}

/** Whether the lock file could be made. */
function takeLock(path: string): boolean {
  try {
    closeSync(openSync(path, "wx"));
    return true;
  } catch (error) {
    if (systemCode(error) === "EEXIST") return false;
    throw error;
  }
}

export interface OutputOptions {
  /** The kind of input that it may replace. */
  readonly replaces?: Rewritable;
  /** One of hundreds, which does not wait for the disk unless it replaces a file. */
  readonly isOneOfMany?: boolean;
}

/**
 * A file that is written piece by piece. Open it after the inputs and before the work, so that a bad name is refused
 * at once. While it is open, long work must `await` its `Progress` for Ctrl-C to be heard.
 */
export class Output {
  readonly keepsNothing = true;
  readonly #name: string;
  readonly #descriptor: number;
  readonly #target: string | undefined;
  readonly #buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  readonly #isOneOfMany: boolean;
  #buffered = 0;

  constructor(path: string, { replaces, isOneOfMany = false }: OutputOptions = {}) {
    this.#isOneOfMany = isOneOfMany;
    this.#name = path === "-" ? "standard output" : path;
    const { descriptor, target } = onFile(this.#name, () => create(path, replaces));
    this.#descriptor = descriptor;
    this.#target = target;
    wanted.add(this);
  }

  /** False for a pipe or a device. */
  get isFile(): boolean {
    return this.#target !== undefined;
  }

  write(data: Uint8Array | string): void {
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    if (this.#buffered + bytes.length > BUFFER_BYTES) this.flush();
    if (bytes.length > BUFFER_BYTES) return this.#send(bytes);
    this.#buffer.set(bytes, this.#buffered);
    this.#buffered += bytes.length;
  }

  flush(): void {
    this.#send(this.#buffer.subarray(0, this.#buffered));
    this.#buffered = 0;
  }

  /** Replaces the first bytes, for a header that holds a length. A pipe keeps the header it was first given. */
  rewriteStart(bytes: Uint8Array): void {
    this.flush();
    if (this.#target) onFile(this.#name, () => writeSync(this.#descriptor, bytes, 0, bytes.length, 0));
  }

  /** Keeps other runs of the command from replacing the file during some brief work. */
  whileLocked(work: () => void): void {
    if (!this.#target) return work();
    const lock = `${this.#target}.lock`;
    const patience = performance.now() + STALE_LOCK_MILLISECONDS;
    while (!onFile(this.#name, () => takeLock(lock)) && performance.now() < patience) pause();
    try {
      work();
    } finally {
      rmSync(lock, { force: true });
    }
  }

  /** Completes the file and gives it its name. */
  close(): void {
    this.flush();
    wanted.delete(this);
    const target = this.#target;
    if (!target) return;
    const temporary = temporaryOf(target);
    onFile(this.#name, () => {
      if (!this.#isOneOfMany || existsSync(target)) fsyncSync(this.#descriptor);
      closeSync(this.#descriptor);
      renameSync(temporary, target);
    });
    dropUnfinished(temporary);
    releaseOutput(target);
  }

  #send(bytes: Uint8Array): void {
    if (!wanted.has(this)) return;
    onFile(this.#name, () => {
      try {
        writeWhole(this.#descriptor, bytes);
      } catch (error) {
        if (systemCode(error) !== "EPIPE") throw error;
        wanted.delete(this);
        if (wanted.size === 0 && !hasOtherWork) throw new PipeClosed();
      }
    });
  }
}

export function writeFile(path: string, data: Uint8Array | string, options?: OutputOptions): void {
  const output = new Output(path, options);
  output.write(data);
  output.close();
}

/** Writes a result and a line end to standard output. */
export function print(text: string): void {
  writeFile("-", `${text}\n`);
}

/** JSON that cannot command a terminal: `JSON.stringify` leaves DEL and the C1 controls as they are. */
export function jsonText(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
