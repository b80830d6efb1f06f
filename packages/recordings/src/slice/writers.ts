/** The forms in which sliced lines are written. */
import { hex } from "@tv/sim";
import { PACKET_BYTES, SPACE } from "@tv/teletext";
import { PageSquasher } from "@tv/vbi-slicer";
import { frameLine, type DataLine, type LineStandard } from "@tv/video";
import { nearestCaptions } from "../captions/line-21.js";
import { SccFile } from "../captions/scc-file.js";
import { labelOf, wssOf } from "../station-data.js";
import type { SlicedField } from "./sliced-field.js";

export type Write = (data: Uint8Array | string) => void;

export interface Writer {
  write(field: SlicedField): void;
  /** The signal breaks off. */
  interrupt?(): void;
  end?(): void;
}

const EMPTY_PACKET = new Uint8Array(PACKET_BYTES);

/** A T42 file of whole video has this many lines a field, from these on. */
const T42_LINES = 16;
const FIRST_T42_LINE = { 625: 7, 525: 10 } as const;

/** A packet of 525 lines is filled out with spaces. */
function asT42(bytes: Uint8Array): Uint8Array {
  if (bytes.length === PACKET_BYTES) return bytes;
  const packet = new Uint8Array(PACKET_BYTES).fill(SPACE);
  packet.set(bytes);
  return packet;
}

export function t42Writer(write: Write): Writer {
  return { write: ({ data }) => data.forEach((line) => write(asT42(line.bytes))) };
}

/** Writes a packet for each line of a capture card's file, or for the usual lines of `wholeVideo`. */
export function paddedT42Writer(write: Write, wholeVideo: LineStandard | undefined): Writer {
  return {
    write({ field, lineNumbers, data }) {
      const slots = wholeVideo
        ? Array.from({ length: T42_LINES }, (_, index) =>
            frameLine(wholeVideo, field, FIRST_T42_LINE[wholeVideo.lines] + index),
          )
        : lineNumbers;
      const packets = new Map<number, Uint8Array>(slots.map((line) => [line, EMPTY_PACKET]));
      for (const line of data) packets.set(line.line, asT42(line.bytes));
      for (const [, packet] of [...packets].sort(([a], [b]) => a - b)) write(packet);
    },
  };
}

export function squashingWriter(write: Write): Writer {
  const squasher = new PageSquasher();
  return {
    write: ({ data }) => data.forEach((line) => squasher.add(line.bytes, line.confidence, line.weights)),
    interrupt: () => squasher.interrupt(),
    end() {
      for (const packet of squasher.packets()) write(asT42(packet));
    },
  };
}

export function sccWriter(write: Write, wanted: 1 | 2, standard: LineStandard): Writer {
  const file = new SccFile(2 * standard.fieldSeconds);
  return {
    write({ field, data }) {
      if ((field % 2) + 1 === wanted) file.add(Math.floor(field / 2), nearestCaptions(data, standard));
    },
    end: () => write(file.text()),
  };
}

function meaningOf({ service, bytes }: DataLine): object {
  if (service === "wss") return wssOf(bytes);
  return service === "vps" ? labelOf(bytes) : {};
}

const HEX = /* @__PURE__ */ Array.from({ length: 256 }, (_, byte) => hex(byte).toLowerCase());

export function jsonWriter(write: Write): Writer {
  const text = (bytes: Uint8Array): string => bytes.reduce((digits, byte) => digits + HEX[byte], "");
  return {
    write({ field, data }) {
      for (const each of data) {
        const { service, line, bytes, errors, dropouts, confidence = 1 } = each;
        const doubts = errors?.some(Boolean) ? { errors: text(errors) } : {};
        const record = {
          field,
          line,
          service,
          bytes: text(bytes),
          ...doubts,
          dropouts,
          confidence: +confidence.toFixed(3),
        };
        write(`${JSON.stringify({ ...record, ...meaningOf(each) })}\n`);
      }
    },
  };
}
