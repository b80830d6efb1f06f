/** The forms in which `tv slice` writes what it finds. */
import { hex } from "@tv/sim";
import { PACKET_BYTES, SPACE } from "@tv/teletext";
import { PageSquasher } from "@tv/vbi-slicer";
import { frameLine, type DataLine, type LineStandard } from "@tv/video";
import { nearestCaptions } from "../captions/line-21.js";
import { SccFile } from "../captions/scc-file.js";
import type { Output } from "../io/output.js";
import type { SlicedField } from "./fields.js";

export interface Writer {
  write(field: SlicedField): void;
  end?(): void;
}

const EMPTY_PACKET = new Uint8Array(PACKET_BYTES);

/** A T42 file of whole video has this many lines a field, from these on. */
const T42_LINES = 16;
const FIRST_T42_LINE = { 625: 7, 525: 10 } as const;

/** A packet of 525 lines is filled out with spaces. */
function asT42({ bytes }: DataLine): Uint8Array {
  if (bytes.length === PACKET_BYTES) return bytes;
  const packet = new Uint8Array(PACKET_BYTES).fill(SPACE);
  packet.set(bytes);
  return packet;
}

export function t42Writer(output: Output): Writer {
  return { write: ({ data }) => data.forEach((line) => output.write(asT42(line))) };
}

/** Writes a packet for each line of a capture card's file, or for the usual lines of `wholeVideo`. */
export function paddedT42Writer(output: Output, wholeVideo: LineStandard | undefined): Writer {
  return {
    write({ field, lineNumbers, data }) {
      const slots = wholeVideo
        ? Array.from({ length: T42_LINES }, (_, index) =>
            frameLine(wholeVideo, field, FIRST_T42_LINE[wholeVideo.lines] + index),
          )
        : lineNumbers;
      const packets = new Map<number, Uint8Array>(slots.map((line) => [line, EMPTY_PACKET]));
      for (const line of data) packets.set(line.line, asT42(line));
      for (const [, packet] of [...packets].sort(([a], [b]) => a - b)) output.write(packet);
    },
  };
}

export function squashingWriter(output: Output): Writer {
  const squasher = new PageSquasher();
  return {
    write: ({ data }) => data.forEach((line) => squasher.add(asT42(line), line.confidence)),
    end() {
      for (const packet of squasher.packets()) output.write(packet);
    },
  };
}

export function sccWriter(output: Output, wanted: 1 | 2): Writer {
  const file = new SccFile();
  return {
    write({ field, data }) {
      if ((field % 2) + 1 === wanted) file.add(Math.floor(field / 2), nearestCaptions(data));
    },
    end: () => output.write(file.text()),
  };
}

/** By the lowest three bits of a WSS code (ETSI EN 300 294, table 1). */
const ASPECTS = [
  "4:3",
  "14:9 letterbox, centre",
  "14:9 letterbox, top",
  "16:9 letterbox, centre",
  "16:9 letterbox, top",
  "wider than 16:9 letterbox, centre",
  "14:9 full format",
  "16:9 anamorphic",
];

/** The programme label in bytes 11 to 15 of VPS (ETSI EN 300 231, 8.2.2). */
function labelOf(bytes: Uint8Array): object {
  const word = new DataView(bytes.buffer, bytes.byteOffset).getUint32(8);
  const take = (lowest: number, count: number): number => (word >>> lowest) & ((1 << count) - 1);
  const cni = (take(6, 4) << 8) | (take(30, 2) << 6) | take(0, 6);
  return {
    cni: hex(cni, 3),
    day: take(25, 5),
    month: take(21, 4),
    hour: take(16, 5),
    minute: take(10, 6),
    type: bytes[12],
  };
}

function meaningOf({ service, bytes }: DataLine): object {
  if (service === "wss") return { code: bytes[0] | (bytes[1] << 8), aspect: ASPECTS[bytes[0] % ASPECTS.length] };
  return service === "vps" ? labelOf(bytes) : {};
}

export function jsonWriter(output: Output): Writer {
  const text = (bytes: Uint8Array): string => Buffer.from(bytes).toString("hex");
  return {
    write({ field, data }) {
      for (const each of data) {
        const { service, line, bytes, errors, confidence = 1 } = each;
        const doubts = errors?.some(Boolean) ? { errors: text(errors) } : {};
        const record = { field, line, service, bytes: text(bytes), ...doubts, confidence: +confidence.toFixed(3) };
        output.write(`${JSON.stringify({ ...record, ...meaningOf(each) })}\n`);
      }
    },
  };
}
