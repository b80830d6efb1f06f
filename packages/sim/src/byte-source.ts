import { checkArgument } from "./arguments.js";
import { InputError } from "./errors.js";

/** Bytes that are read a piece at a time, so that a file of any size takes the same memory. */
export interface ByteSource {
  /** In bytes. `Infinity` for a pipe until its end is reached; a pipe can go back only a little. */
  readonly size: number;
  /** Fills `into` from `offset` on, and returns the count, which is short only at the end. */
  read(offset: number, into: Uint8Array): number;
}

/** Lets a reader take either bytes in memory or a source. */
export function byteSource(bytes: Uint8Array | ByteSource): ByteSource {
  if (!ArrayBuffer.isView(bytes)) {
    checkArgument(typeof bytes?.read === "function", "bytes must be a Uint8Array or a ByteSource", bytes);
    return bytes;
  }
  return {
    size: bytes.length,
    read(offset, into) {
      const piece = bytes.subarray(offset, offset + into.length);
      into.set(piece);
      return piece.length;
    },
  };
}

/** All the bytes of a source, unless there are more than `megabytes` of them. */
export function wholeOf(source: ByteSource, megabytes: number): Uint8Array {
  checkArgument(megabytes > 0, "wholeOf takes a source and then a limit in megabytes", megabytes);
  const limit = megabytes * 2 ** 20;
  const tooLarge = new InputError(`the file is larger than the limit of ${megabytes} MB for its kind`);
  if (source.size > limit && Number.isFinite(source.size)) throw tooLarge;
  const bytes = new Uint8Array(Math.min(source.size, limit + 1));
  const count = source.read(0, bytes);
  if (count > limit) throw tooLarge;
  return bytes.subarray(0, count);
}
