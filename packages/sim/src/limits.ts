/** The largest file of each kind that is read whole. The checks, their messages and docs/formats.md follow this table. */
import type { ByteSource } from "./byte-source.js";
import { InputError } from "./errors.js";

const MEGABYTE = 2 ** 20;

/** Each is far above real use: an hour of SCC is 0.6 MB, and a 128 KB part is under 2 MB of HEX at a byte a record. */
export const FILE_LIMITS = {
  firmware: { name: "a firmware file", megabytes: 4 },
  hex: { name: "an Intel HEX file", megabytes: 4 },
  characterRom: { name: "a character ROM file", megabytes: 8 },
  eeprom: { name: "an EEPROM image that is not for a set", megabytes: 16 },
  snapshot: { name: "a snapshot", megabytes: 64 },
  symbols: { name: "a symbol file", megabytes: 64 },
  codeLog: { name: "a code/data log", megabytes: 16 },
  source: { name: "a source file", megabytes: 64 },
  antiope: { name: "a file of Antiope pages", megabytes: 2 },
  serial: { name: "serial input", megabytes: 16 },
  set: { name: "a set file", megabytes: 1 },
  attachment: { name: "a VCD or LIRC file", megabytes: 128 },
  tti: { name: "a TTI file", megabytes: 64 },
  scc: { name: "an SCC file", megabytes: 32 },
  mcc: { name: "an MCC file", megabytes: 128 },
  srt: { name: "an SRT file", megabytes: 8 },
  png: { name: "a PNG file", megabytes: 256 },
  tbcJson: { name: "a .tbc.json file", megabytes: 400 },
} as const;

/** A row of {@link FILE_LIMITS}. */
export type LimitedKind = keyof typeof FILE_LIMITS;

/** Refuses a file of so many bytes if that is too many for its kind. */
export function checkFileSize(bytes: number, kind: LimitedKind): void {
  const { name, megabytes } = FILE_LIMITS[kind];
  if (bytes > megabytes * MEGABYTE) throw new InputError(`${name} may be at most ${megabytes} MB`);
}

/** All the bytes of a file. One that is too large for its kind is refused unread, and a pipe as it passes the limit. */
export function readWhole(source: ByteSource, kind: LimitedKind): Uint8Array {
  if (Number.isFinite(source.size)) checkFileSize(source.size, kind);
  const bytes = new Uint8Array(Math.min(source.size, FILE_LIMITS[kind].megabytes * MEGABYTE + 1));
  const count = source.read(0, bytes);
  checkFileSize(count, kind);
  return bytes.subarray(0, count);
}
