import { createPacket } from "@tv/teletext";
import {
  DATA_SERVICES,
  frameLine,
  LINES_625,
  stillSignal,
  type CompositeSignal,
  type DataLine,
  type DecodedSignal,
  type LineStandard,
  type Service,
} from "@tv/video";
import type { SlicedSignal } from "../index.js";

/** Numbers from 0 to 1 that depend only on the seed. */
export function randomFrom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    const mixed = Math.imul(state ^ (state >>> 15), state | 1);
    return ((mixed ^ (mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61))) >>> 0) / 2 ** 32;
  };
}

/** A line whose bytes depend only on its field and number. */
export function lineOf(service: Service, field: number, line: number): DataLine {
  const random = randomFrom(1000 * field + line);
  const length = Math.ceil(DATA_SERVICES[service].bits / 8);
  const text = Array.from({ length: 40 }, () => 0x20 + Math.floor(0x60 * random()));
  const bytes = service.startsWith("teletext")
    ? createPacket(1 + (field % 8), 1 + (line % 23), text).slice(0, length)
    : Uint8Array.from({ length }, () => 256 * random());
  if (service === "wss") bytes[1] &= 0x3f;
  return { service, line, bytes };
}

/** A test card with every service of its standard. Line 16 has VPS in first fields and teletext in second ones. */
export function broadcast(standard: LineStandard = LINES_625): DecodedSignal {
  const serviceOn = (field: number, line: number): Service | undefined => {
    if (standard.lines === 525) return line === 21 ? "caption" : line >= 12 && line <= 18 ? "teletext-525" : undefined;
    if (field % 2 === 0 && line === 16) return "vps";
    return line < 23 ? "teletext" : field % 2 === 0 ? "wss" : undefined;
  };
  return {
    ...stillSignal(standard),
    dataLines: (field) =>
      Array.from({ length: 17 }, (_, index) => index + 7).flatMap((line) => {
        const service = serviceOn(field, line);
        return service ? [lineOf(service, field, frameLine(standard, field, line))] : [];
      }),
  };
}

/** What was sent, without what a slicer adds. */
export const essence = (lines: readonly DataLine[]) =>
  lines.map(({ service, line, bytes }) => ({ service, line, bytes }));

/** The share of the teletext packets of some fields that were read exactly. */
export function exactShare(sliced: SlicedSignal, sent: DecodedSignal, fields: number) {
  const matches = Array.from({ length: fields }, (_, field) => {
    const read = sliced.dataLines(field);
    const packets = sent.dataLines(field).filter(({ service }) => service.startsWith("teletext"));
    return packets.map(({ line, bytes }) =>
      read.some((each) => each.line === line && each.bytes.join() === bytes.join()),
    );
  }).flat();
  return matches.filter(Boolean).length / matches.length;
}

export function samplesOf(signal: CompositeSignal, fromSeconds: number, seconds: number) {
  const samples = new Float32Array(Math.round(seconds * signal.rate));
  signal.read(Math.round(fromSeconds * signal.rate), samples);
  return samples;
}

export function compositeOf(samples: Float32Array, rate: number): CompositeSignal {
  return {
    depth: "composite",
    rate,
    length: samples.length,
    read(start, into) {
      const piece = samples.subarray(start, start + into.length);
      into.set(piece);
      return piece.length;
    },
  };
}
