/**
 * The body of a snapshot file: deflated MessagePack. A few kilobytes of either can describe gigabytes, so the sizes,
 * the depth and the counts are checked before anything is built.
 */
import { decode, encode, ExtensionCodec } from "@msgpack/msgpack";
import { InputError } from "@tv/sim";
import { Inflate } from "fflate";

/** A set has about 2,000 values, 4 deep. Waveforms and bytes that wait for the UART add numbers. */
const SNAPSHOT_LIMITS = { depth: 32, values: 4_000_000, objects: 200_000 } as const;

/** Deflate packs 1,032 bytes into one at most, so a piece unpacks to no more than about 4 MB. */
const PIECE_BYTES = 4096;

/** Each one's index is its MessagePack extension type. A `Uint8Array` is plain binary. */
const ARRAY_TYPES = [
  Int8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
];

type Kind = "scalar" | "bytes" | "array" | "map";
/** The bytes that hold a value's length, and those that follow them whatever that is. */
type Format = readonly [kind: Kind, lengthBytes: number, fixedBytes: number];

const scalars = (...sizes: number[]): Format[] => sizes.map((size) => ["scalar", 0, size]);
const counted = (kind: Kind, sizes: number[], fixed = 0): Format[] => sizes.map((size) => [kind, size, fixed]);

/** MessagePack's formats from C0H to DFH, in the order of its specification. */
const FORMATS: readonly Format[] = [
  ...scalars(0, 0, 0, 0), // nil, unused, false, true
  ...counted("bytes", [1, 2, 4]), // bin
  ...counted("bytes", [1, 2, 4], 1), // ext
  ...scalars(4, 8, 1, 2, 4, 8, 1, 2, 4, 8), // float, uint, int
  ...[1, 2, 4, 8, 16].map((size): Format => ["bytes", 0, 1 + size]), // fixext
  ...counted("bytes", [1, 2, 4]), // str
  ...counted("array", [2, 4]),
  ...counted("map", [2, 4]),
];

export const damaged = (why?: string): InputError =>
  new InputError(`the snapshot is damaged${why ? `: ${why}` : " or cut short"}`);

function typedArrays(): ExtensionCodec {
  const codec = new ExtensionCodec();
  ARRAY_TYPES.forEach((Type, type) =>
    codec.register({
      type,
      encode: (value) =>
        value instanceof Type ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : null,
      decode: (bytes) => new Type(bytes.slice().buffer),
    }),
  );
  return codec;
}

/** Walks MessagePack without building it, and says how it is past the limits, if it is. */
function excessOf(packed: Uint8Array): string | undefined {
  const counts = { depth: 0, values: 1, objects: 0 };
  /** How many items each open array or map still has to come. */
  const open = [1];
  for (let at = 0; open.length > 0;) {
    if (at >= packed.length) throw damaged();
    const first = packed[at++];
    let kind: Kind = first < 0x80 || first >= 0xe0 ? "scalar" : first < 0x90 ? "map" : first < 0xa0 ? "array" : "bytes";
    let length = kind === "scalar" ? 0 : first & (kind === "bytes" ? 0x1f : 0x0f);
    if (first >= 0xc0 && first < 0xe0) {
      const format = FORMATS[first - 0xc0];
      kind = format[0];
      length = 0;
      for (const end = at + format[1]; at < end; at++) length = length * 256 + (packed[at] ?? 0);
      at += format[2];
    }
    open[open.length - 1]--;
    if (kind !== "scalar") {
      const items = kind === "bytes" ? 0 : kind === "map" ? 2 * length : length;
      if (kind === "bytes") at += length;
      counts.depth = open.push(items);
      counts.values += items;
      // A map's key costs as much as an object, even if it is a number.
      counts.objects += 1 + (kind === "map" ? length : 0);
      if (counts.depth > SNAPSHOT_LIMITS.depth) return `it is nested more than ${SNAPSHOT_LIMITS.depth} deep`;
      for (const name of ["values", "objects"] as const) {
        if (counts[name] > SNAPSHOT_LIMITS[name]) return `it holds more than ${SNAPSHOT_LIMITS[name]} ${name}`;
      }
    }
    while (open.at(-1) === 0) open.pop();
  }
  return undefined;
}

/** It stops as soon as there is more than the header promised. */
function inflate(body: Uint8Array, length: number): Uint8Array {
  const packed = new Uint8Array(length);
  let filled = 0;
  const stream = new Inflate((piece) => {
    packed.set(piece, filled);
    filled += piece.length;
  });
  for (let at = 0; at < body.length; at += PIECE_BYTES) {
    stream.push(body.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= body.length);
  }
  return packed.subarray(0, filled);
}

/** As floats, every number comes back exactly, -0 too. What could not be read again is refused. */
export function pack(value: unknown): Uint8Array {
  const packed = encode(value, { extensionCodec: typedArrays(), ignoreUndefined: true, forceIntegerToFloat: true });
  const excess = excessOf(packed);
  if (excess) throw new InputError(`the set is too large for a snapshot: ${excess}`);
  return packed;
}

/** @param length - Of the MessagePack. */
export function unpack(body: Uint8Array, length: number): unknown {
  try {
    const packed = inflate(body, length);
    const excess = excessOf(packed);
    if (excess) throw damaged(excess);
    return decode(packed, { extensionCodec: typedArrays() });
  } catch (error) {
    // The libraries throw plain errors for bad data.
    throw error instanceof InputError ? error : damaged();
  }
}
