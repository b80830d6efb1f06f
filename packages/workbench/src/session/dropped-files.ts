/** What each file that a visitor brings is, and what it changes in the set. */
import { findBoard, type Machine } from "@tv/chassis";
import {
  measureSamples,
  playing,
  readInput,
  signalFormatOf,
  type Input,
  type SampleOptions,
} from "@tv/chassis/input-file";
import { isSnapshot, readSnapshot, type SavedSet } from "@tv/chassis/snapshot-file";
import type { ImageFile } from "@tv/mcs51-core";
import { decodeText, InputError, wholeOf, type ByteSource } from "@tv/sim";
import type { Picture } from "@tv/video";
import type { Demo } from "../demo.js";
import { demoProgram, withBoard, type Setup } from "./setup.js";

/** For all but signals, which are read a piece at a time. */
const MOST_MEGABYTES = 64;
const HEAD_BYTES = 64;

/** A file from the visitor. */
export interface DroppedFile {
  readonly name: string;
  readonly source: ByteSource;
  /** Its picture, if the host has decoded it. */
  readonly picture?: Picture;
}

/** What the visitor says that a file is, where its content and name do not tell. */
export interface OpenAs extends SampleOptions {
  readonly kind?: "firmware" | "eeprom" | "font";
}

/** A set as some files would have it. */
export interface Change {
  readonly setup: Setup;
  readonly saved?: SavedSet;
  /** Whether the set plays on as it is, as when only symbols came. */
  readonly live: boolean;
  /** What was done, a sentence for each file. */
  readonly notes: readonly string[];
}

/** In the order in which they are taken, as later ones build on earlier ones. */
const KINDS = ["firmware", "font", "eeprom", "signal", "snapshot", "symbols", "source", "metadata"] as const;
type Kind = (typeof KINDS)[number];

const INTEL_HEX = /\.(hex|ihx|ihex)$/i;
const EXTENSIONS: readonly (readonly [RegExp, Kind])[] = [
  [/\.(cdb|map|noi)$/i, "symbols"],
  [/\.[ch]$/i, "source"],
  [/\.tbc\.json$/i, "metadata"],
  [/\.(eep|eeprom|e2p)$/i, "eeprom"],
  [INTEL_HEX, "firmware"],
  [/\.(tvsnap|snap|snapshot)$/i, "snapshot"],
];

function kindOf({ name, source }: DroppedFile, { eeprom, chip }: Machine, as: OpenAs): Kind {
  const head = new Uint8Array(HEAD_BYTES);
  source.read(0, head);
  if (isSnapshot(head)) return "snapshot";
  const named = EXTENSIONS.find(([pattern]) => pattern.test(name))?.[1];
  if (named === "symbols" || named === "source" || named === "metadata") return named;
  const told = as.kind ?? (as.layout ? "signal" : named);
  // A signal under another name is still a signal, and one that is opened as something else is a mistake.
  const format = told === "signal" ? undefined : signalFormatOf({ name, source });
  if (format && as.kind) throw new InputError(`this is ${format}; set "Open as" back to take it as a signal`);
  if (format) return "signal";
  if (told) return told;
  if (/^\s*:[\da-f]{10}/i.test(decodeText(head))) return "firmware";
  if (!chip.cpu || !/\.(bin|rom)$/i.test(name)) return "signal";
  return source.size === eeprom?.bytes.length ? "eeprom" : "firmware";
}

/** Does some work on a file, so that whatever is wrong with it is reported under its name. */
export async function onFile<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

function openingFor({ kind }: Input, { opening }: Demo): string | undefined {
  if (kind === "captions") return opening?.captions;
  return kind === "packets" || kind === "pages" ? opening?.teletext : undefined;
}

class Reader implements Change {
  setup: Setup;
  saved: SavedSet | undefined;
  live = true;
  readonly notes: string[] = [];
  readonly #demo: Demo;
  readonly #machine: Machine;
  readonly #files: readonly DroppedFile[];
  readonly #as: OpenAs;
  readonly #taken = { banks: [] as ImageFile[], symbols: [] as Uint8Array[], pages: [] as Uint8Array[] };
  readonly #tuned: number;
  #channel: number;

  constructor(demo: Demo, setup: Setup, machine: Machine, files: readonly DroppedFile[], as: OpenAs) {
    const { channels, signal } = machine.tuner;
    this.setup = setup;
    this.#demo = demo;
    this.#machine = machine;
    this.#files = files;
    this.#as = as;
    this.#channel = this.#tuned = signal ? channels.indexOf(signal) : 0;
  }

  async take(file: DroppedFile, kind: Kind): Promise<void> {
    if (kind === "metadata") return this.#checkMetadata(file);
    if (file.source.size === 0) throw new InputError("the file is empty");
    this.live &&= kind === "symbols" || kind === "source";
    const isVideo = kind === "signal" && !this.setup.board.takesFiles;
    const done = isVideo
      ? await this.#tuneIn(file)
      : await this.#load(file.name, kind, wholeOf(file.source, MOST_MEGABYTES));
    this.notes.push(`${file.name} ${done}.`);
  }

  #change(changes: Partial<Setup>): void {
    this.setup = { ...this.setup, ...changes };
  }

  #checkMetadata({ name }: DroppedFile): void {
    if (!this.#files.some((file) => `${file.name}.json` === name)) throw new InputError("drop it with its .tbc file");
  }

  async #load(name: string, kind: Exclude<Kind, "metadata">, bytes: Uint8Array): Promise<string> {
    const { program, board } = this.setup;
    const { banks, symbols, pages } = this.#taken;
    switch (kind) {
      case "firmware":
        // As text, so that a damaged one is refused and not run as a binary.
        banks.push(INTEL_HEX.test(name) ? decodeText(bytes) : bytes);
        this.#change({ program: { name, image: banks, symbols: [], sources: {} } });
        return banks.length > 1 ? `is bank ${banks.length - 1}` : "is the firmware";
      case "font":
        this.#change({ characterRom: bytes });
        return "is the character ROM";
      case "eeprom": {
        const size = this.#machine.eeprom?.bytes.length;
        if (!size) throw new InputError(`a set with the ${board.part} has no settings memory`);
        if (bytes.length > size) throw new InputError(`it has ${bytes.length} bytes, but the EEPROM holds ${size}`);
        this.#change({ eeprom: bytes });
        return "is in the EEPROM";
      }
      case "signal":
        pages.push(bytes);
        this.#change({ files: pages });
        return "is in page memory";
      case "snapshot":
        return this.#restore(name, readSnapshot(bytes));
      case "symbols":
        symbols.push(bytes);
        this.#change({ program: { ...program, symbols } });
        return "gives the symbols";
      case "source":
        this.#change({ program: { ...program, sources: { ...program.sources, [name]: decodeText(bytes) } } });
        return "is among the sources";
    }
  }

  async #restore(name: string, saved: SavedSet): Promise<string> {
    const demo = this.#demo;
    if (!demo.boards.some(({ part }) => part === saved.part)) {
      throw new InputError(`the snapshot is for the ${saved.part}, which is no ${demo.title}`);
    }
    const board = findBoard(demo.boards, saved.part);
    const known = [this.setup.program, await demoProgram(demo, board)];
    const same = known.find(({ image }) => image === undefined || String(image) === String(saved.firmware));
    const program = same ?? { name, image: saved.firmware, symbols: [], sources: {} };
    this.#change({ ...withBoard(demo, this.setup, board), program, characterRom: saved.characterRom });
    this.saved = saved;
    return "is restored";
  }

  async #tuneIn({ name, source, picture }: DroppedFile): Promise<string> {
    const skipped: string[] = [];
    const metadata = this.#files.find((file) => file.name === `${name}.json`);
    const tbcJson = (): Uint8Array | undefined => metadata && wholeOf(metadata.source, MOST_MEGABYTES);
    const file = { name, source, options: this.#as, tbcJson, warn: (message: string) => skipped.push(message) };
    const input: Input | undefined = picture ? { kind: "still", picture } : await readInput(file);
    if (!input) {
      throw new InputError(
        "this is no file that the set knows. It takes firmware, T42, TTI, SCC, SRT, samples, pictures, an EEPROM " +
          'and snapshots. For a raw file, say what it is under "Open as".',
      );
    }
    const stations = [...this.setup.stations];
    const channel = this.#channel++;
    stations[channel] = {
      name,
      bundled: false,
      signal: playing(measureSamples(input, this.#as)?.input ?? input, this.setup.board.standard),
    };
    if (channel === this.#tuned) this.#change({ opening: openingFor(input, this.#demo) });
    this.#change({ stations });
    const warning = skipped.length > 0 ? `, without ${skipped.length} bad line(s); the first is ${skipped[0]}` : "";
    return `is on channel ${channel + 1}${warning}`;
  }
}

/** Reads files that came together. Signals take the channel that the set is tuned to, and those after it. */
export async function readFiles(
  demo: Demo,
  setup: Setup,
  machine: Machine,
  files: readonly DroppedFile[],
  as: OpenAs,
): Promise<Change> {
  const reader = new Reader(demo, setup, machine, files, as);
  const sorted = (
    await Promise.all(files.map((file) => onFile(file.name, () => ({ file, kind: kindOf(file, machine, as) }))))
  ).sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || a.file.name.localeCompare(b.file.name));
  for (const { file, kind } of sorted) await onFile(file.name, () => reader.take(file, kind));
  return reader;
}
