/** The teletext packets of any input, in the order in which they were sent. Here alone, fields become packets. */
import { demodulated, type Input } from "@tv/signal-files";
import { PACKET_BYTES, type PacketRecording } from "@tv/teletext";
import { sliceSignal, type SlicedLine, type SlicedSignal } from "@tv/vbi-slicer";
import type { ReadOptions } from "./options.js";

const PACKETS_A_STEP = 20_000;

export interface PacketSink {
  /**
   * Takes packets of 42 bytes, end to end, or a shorter one of 525 lines. They last until the next call.
   * A packet from samples comes alone, with all that the slicer knows of it.
   */
  receive(packets: Uint8Array, sliced?: SlicedLine): void;
  /** The signal breaks off, so every open page ends. */
  interrupt(): void;
}

export interface PacketFeed {
  readonly lines: 625 | 525;
  /** How many damaged pieces of the file have been left out. */
  readonly skipped: number;
  /** Sends a piece of the input. Gives the fraction that has been read, which is 1 or more at the end. */
  step(sink: PacketSink): number;
}

function recordedFeed(packets: PacketRecording): PacketFeed {
  let next = 0;
  return {
    lines: 625,
    get skipped() {
      return packets.skipped;
    },
    step(sink) {
      for (const end = Math.min(next + PACKETS_A_STEP, packets.length); next < end;) {
        const run = packets.run ? packets.run(next) : packets.packet(next);
        if (run) sink.receive(run);
        next += run ? run.length / PACKET_BYTES : 1;
      }
      return next / packets.length;
    },
  };
}

function slicedFeed(signal: SlicedSignal): PacketFeed {
  let next = 0;
  return {
    lines: signal.standard.lines,
    skipped: 0,
    step(sink) {
      for (const line of signal.dataLines(next++)) sink.receive(line.bytes, line);
      return next / signal.fields;
    },
  };
}

export async function packetFeed(
  input: Extract<Input, { kind: "packets" | "samples" }>,
  { mode = "auto", fullField }: ReadOptions,
): Promise<PacketFeed> {
  if (input.kind === "packets") return recordedFeed(input.packets);
  const video = await demodulated(input.signal);
  return slicedFeed(sliceSignal(video, { mode, fullField, services: ["teletext", "teletext-525"] }));
}
