/**
 * What reaches a set, at four depths. Every signal is read by position and keeps no state that matters,
 * so a snapshot needs only the time. What a call returns may be reused by the next.
 */
import type { LineStandard } from "./line-standard.js";
import type { Picture } from "./picture.js";

/**
 * The data services, and the bytes of a line of each:
 * - `teletext`: the 42 bytes after the framing code, as in a T42 file; `teletext-525`: 34 such bytes.
 * - `vps`: bytes 3 to 15, the first bit sent in each being its highest.
 * - `wss`: 2 bytes with the 14 bits, the first sent being the lowest.
 * - `caption`: 2 bytes with their parity bits.
 */
export type Service = "teletext" | "teletext-525" | "vps" | "wss" | "caption";

/** The data of one line. */
export interface DataLine {
  readonly service: Service;
  /** The number in the frame, from 1 to 625 or 525. */
  readonly line: number;
  readonly bytes: Uint8Array;
  /** For the biphase services `vps` and `wss`: a 1 for each bit of `bytes` whose two halves were alike. */
  readonly errors?: Uint8Array;
  /** Where a slicer read the line: the chance, from 0 to 1, that all its bytes are right. */
  readonly confidence?: number;
}

/** Sliced bytes and RGB: the fast depth. */
export interface DecodedSignal {
  readonly depth: "decoded";
  readonly standard: LineStandard;
  /** The data lines of a field, from the top down. */
  dataLines(field: number): readonly DataLine[];
  /** The frame that a field is part of. A still gives the same object each time; a changed frame is another object. */
  picture(field: number): Picture;
}

/** Chosen lines of each field as samples: a VBI capture, or the fields of a time base corrector. */
export interface LineRecording {
  readonly depth: "lines";
  readonly standard: LineStandard;
  /** Samples a second. */
  readonly rate: number;
  readonly samplesPerLine: number;
  /** When a line's first sample was taken, after the leading edge of sync. Captures keep to this only roughly. */
  readonly startSeconds: number;
  /** How many whole or partial fields there are; `Infinity` for a pipe until its end is reached. */
  readonly fields: number;
  /** The recorded lines of a field, from the top down, in the file's own levels. None past the end. */
  lines(field: number): readonly SampledLine[];
}

/** One line of a {@link LineRecording}. */
export interface SampledLine {
  /** The number in the frame. */
  readonly line: number;
  readonly samples: Uint8Array | Uint16Array | Int16Array | Float32Array;
}

/** Samples without a break, which may start anywhere in a frame. */
export interface SampleStream {
  /** Samples a second. */
  readonly rate: number;
  /** In samples; `Infinity` for a signal without end, and for a pipe until its end is reached. */
  readonly length: number;
  /** Fills `into` from sample `start` on, and returns how many samples there were. */
  read(start: number, into: Float32Array): number;
}

/** Composite video. Nominally blanking is 0, white 0.7 and the sync tip -0.3, but a file's levels may be anything. */
export interface CompositeSignal extends SampleStream {
  readonly depth: "composite";
}

/** A modulated channel with its vision carrier near 0 Hz. Each sample is two numbers, I then Q, within ±1. */
export interface IqSignal extends SampleStream {
  readonly depth: "iq";
}

/** A signal of any depth; `depth` tells which. */
export type VideoSignal = DecodedSignal | LineRecording | CompositeSignal | IqSignal;
