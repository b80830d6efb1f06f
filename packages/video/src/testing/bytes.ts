import { InputError, type ByteSource } from "@tv/sim";
import fc from "fast-check";
import { expect } from "vitest";
import type { Picture, SampleStream } from "../index.js";

/** Bytes whose size is unknown until a read reaches their end. */
export function pipeOf(bytes: Uint8Array): ByteSource {
  const pipe = {
    size: Infinity,
    read(offset: number, into: Uint8Array) {
      const piece = bytes.subarray(offset, offset + into.length);
      into.set(piece);
      if (piece.length < into.length) pipe.size = bytes.length;
      return piece.length;
    },
  };
  return pipe;
}

/** Overwrites bytes of a good file and cuts it short, and expects a result or an InputError. */
export function survivesMutation(good: Uint8Array, read: (file: Uint8Array) => unknown) {
  const changes = fc.array(fc.tuple(fc.nat(good.length - 1), fc.nat(255)));
  fc.assert(
    fc.property(changes, fc.option(fc.nat(good.length), { freq: 2, nil: undefined }), (bytes, length) => {
      const file = Uint8Array.from(good);
      for (const [at, byte] of bytes) file[at] = byte;
      try {
        read(file.subarray(0, length));
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
  );
}

export const levelsOf = (pixel: number) => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];

export const smallPictures: fc.Arbitrary<Picture> = fc
  .tuple(
    fc.integer({ min: 1, max: 9 }),
    fc.integer({ min: 1, max: 9 }),
    fc.uint32Array({ minLength: 81, maxLength: 81 }),
  )
  .map(([width, height, noise]) => ({
    width,
    height,
    pixels: noise.slice(0, width * height).map((bits) => bits | 0xff000000),
  }));

export function samplesOf(signal: SampleStream, start: number, length: number) {
  const samples = new Float32Array(length);
  return samples.subarray(0, signal.read(start, samples));
}

/** The largest difference between two lists of the same length. */
export function distance(a: ArrayLike<number>, b: ArrayLike<number>) {
  expect(a.length).toBe(b.length);
  return Array.from(a).reduce((most, level, at) => Math.max(most, Math.abs(level - b[at])), 0);
}
