/** Bytes that are read a piece at a time, so that a file of any size takes the same memory. */
export interface ByteSource {
  /** In bytes. `Infinity` for a pipe until its end is reached; a pipe can go back only a little. */
  readonly size: number;
  /** Fills `into` from `offset` on, and returns the count, which is short only at the end. */
  read(offset: number, into: Uint8Array): number;
}

/** Lets a reader take either bytes in memory or a source. */
export function byteSource(bytes: Uint8Array | ByteSource): ByteSource {
  if (!ArrayBuffer.isView(bytes)) return bytes;
  return {
    size: bytes.length,
    read(offset, into) {
      const piece = bytes.subarray(offset, offset + into.length);
      into.set(piece);
      return piece.length;
    },
  };
}
