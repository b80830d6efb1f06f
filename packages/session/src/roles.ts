/** What each of a user's files is for: as the user says, or by its content, or else by its name. */
import type { Machine } from "@tv/chassis";
import { symbolFormatOf } from "@tv/mcs51-core";
import { headOf, signalFormatOf, type UserFile, type UserFolder } from "@tv/signal-files";
import { byteSource, decodeText, type ByteSource } from "@tv/sim";
import type { Picture } from "@tv/video";

/** What a file can be to a set, and what messages call each. `input` is a signal on a channel of its own. */
export const ROLES = {
  firmware: "firmware",
  characterRom: "a character ROM",
  eeprom: "a settings memory",
  input: "a signal",
  av: "a signal",
  snapshot: "a snapshot",
  symbols: "symbols",
  source: "a source file",
  serial: "serial input",
  set: "a set file",
} as const;

/** A key of `ROLES`. */
export type Role = keyof typeof ROLES;

/** A file that is already in memory. Text counts as UTF-8. */
export interface MemoryFile {
  readonly name: string;
  readonly bytes: Uint8Array | string;
}

/** A file or a folder for a set. */
export type GivenFile = (UserFile | UserFolder | MemoryFile) & {
  /** What it is for. Without this, its content and its name tell. */
  readonly as?: Role;
  /** Its picture, if the host has decoded a format that the kit does not read. */
  readonly picture?: Picture;
};

/** A {@link GivenFile} that is read a piece at a time. */
export type Streamed = Exclude<GivenFile, MemoryFile>;

// Every JavaScript host has it, but the language's own types do not.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

export const INTEL_HEX = /\.(hex|ihx|ihex)$/i;
const SYMBOL_FILE = /\.(cdb|map|noi|m51|labels)$/i;
const SYMBOL_HEAD_BYTES = 128 * 1024;
const SNAPSHOT_START = "TVSNAP\r\n";

/** These are text of no fixed start, so only their names tell. */
const TEXT_EXTENSIONS: readonly (readonly [RegExp, Role])[] = [
  [SYMBOL_FILE, "symbols"],
  [/\.([ch]|a51|asm)$/i, "source"],
];

const EXTENSIONS: readonly (readonly [RegExp, Role])[] = [
  [/\.(eep|eeprom|e2p)$/i, "eeprom"],
  [INTEL_HEX, "firmware"],
  [/\.(tvsnap|snap|snapshot)$/i, "snapshot"],
  [/\.(t42|ttix?|scc|srt|png|y4m|m2?ts|ts)$/i, "input"],
];

/** Checks a file's shape, which plain JavaScript may get wrong, and gives it a source. */
export function streamed(file: GivenFile): Streamed {
  const { name, bytes, source, files, as } = Object(file) as Partial<MemoryFile & UserFile & UserFolder & GivenFile>;
  if (as !== undefined && !Object.hasOwn(ROLES, as)) {
    throw new TypeError(`a file's "as" is one of ${Object.keys(ROLES).join(", ")}`);
  }
  if (typeof name === "string") {
    if (typeof bytes === "string") return { ...file, source: byteSource(new TextEncoder().encode(bytes)) };
    if (bytes instanceof Uint8Array) return { ...file, source: byteSource(bytes) };
    if (typeof source?.read === "function") return file as Streamed;
    if (files instanceof Array) return { ...file, files: files.map(streamed) as UserFile[] };
  }
  throw new TypeError('a file is an object with a name and its bytes, such as { name: "a.hex", bytes }');
}

/** Keil gives its OMF-51 file no extension, and its first record may be long. */
export function isOmf(source: ByteSource): boolean {
  const start = new Uint8Array(SYMBOL_HEAD_BYTES);
  return symbolFormatOf(start.subarray(0, source.read(0, start))) === "omf";
}

/**
 * What a file is for, if anything shows it.
 * @param emptySet - Gives the set, to tell a dump of its EEPROM from firmware by its size.
 * @param usual - What it is unless it is a snapshot, symbols or a source.
 */
export function roleOf({ name, source }: UserFile, emptySet: () => Machine, usual?: Role): Role | undefined {
  const among = (extensions: typeof EXTENSIONS): Role | undefined => extensions.find(([it]) => it.test(name))?.[1];
  const head = headOf(source);
  if (String.fromCharCode(...head.subarray(0, SNAPSHOT_START.length)) === SNAPSHOT_START) return "snapshot";
  const named = among(TEXT_EXTENSIONS) ?? usual ?? (signalFormatOf({ name, source }) ? "input" : among(EXTENSIONS));
  if (named) return named;
  if (/^\s*:[\da-f]{10}/i.test(decodeText(head)) || isOmf(source)) return "firmware";
  if (symbolFormatOf(head)) return "symbols";
  if (!/\.(bin|rom)$/i.test(name) || !emptySet().chip.cpu) return undefined;
  return source.size === emptySet().eeprom?.bytes.length ? "eeprom" : "firmware";
}
