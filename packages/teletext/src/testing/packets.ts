import { InputError } from "@tv/sim";
import fc from "fast-check";
import { createPacket, type PacketSource } from "../index.js";

/** Rows that differ in address and text. */
export const someRows = (count: number) =>
  Array.from({ length: count }, (_, index) => createPacket(1 + (index % 8), 1 + (index % 23), `Row ${index}`));

export const join = (...parts: Iterable<number>[]) => Uint8Array.from(parts.flatMap((part) => [...part]));

export const textOf = (packet: Uint8Array, column = 0) =>
  String.fromCharCode(...packet.subarray(2 + column).map((byte) => byte & 0x7f)).trimEnd();

export function packetsOf(source: PacketSource, lines = Infinity) {
  const packets: Uint8Array[] = [];
  for (let index = 0; index < Math.min(lines, source.length); index++) {
    const packet = source.packet(index);
    if (packet) packets.push(packet.slice());
  }
  return packets;
}

export const noise = (length: number, seed = 1) =>
  Uint8Array.from(fc.sample(fc.noBias(fc.nat(255)), { seed, numRuns: length }));

/** Fails unless `read` gives a result or an InputError for each of many damaged copies of a file. */
export function survivesDamage(file: Uint8Array, read: (file: Uint8Array) => unknown) {
  const edit = fc.tuple(fc.nat(file.length), fc.nat(50), fc.uint8Array({ maxLength: 50 }));
  const property = fc.property(fc.array(edit, { maxLength: 6 }), (edits) => {
    const damaged = edits.reduce(
      (bytes, [at, lost, added]) => join(bytes.subarray(0, at), added, bytes.subarray(at + lost)),
      file,
    );
    try {
      read(damaged);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
}

/** A source whose size is known only once its end has been read, and that cannot go back far. */
export function pipe(bytes: Uint8Array) {
  let furthest = 0;
  const source = {
    size: Infinity,
    read(offset: number, into: Uint8Array) {
      if (offset < furthest - 0x20000) throw new Error("a pipe cannot go back");
      const piece = bytes.subarray(offset, offset + into.length);
      into.set(piece);
      furthest = Math.max(furthest, offset + piece.length);
      if (piece.length < into.length) source.size = bytes.length;
      return piece.length;
    },
  };
  return source;
}
