/** The teletext packets of any input, in the order in which they were sent. Here alone, fields become packets. */
import { demodulated, type Input, type SampleInput } from "@tv/signal-files";
import { PACKET_BYTES, type PacketRecording, type TransportFacts } from "@tv/teletext";
import { sliceSignal, type SlicedLine } from "@tv/vbi-slicer";
import type { ReadOptions } from "./options.js";
import { SignalLosses } from "./signal-losses.js";
import { T42Clock } from "./t42-clock.js";

const LINES_A_STEP = 20_000;
/** Few, since megabytes of pictures may lie between two. */
const STREAM_PACKETS_A_STEP = 64;

export interface PacketSink {
  /**
   * Takes packets of 42 bytes, end to end, or a shorter one of 525 lines. They last until the next call.
   * A packet from samples comes alone, with all that the slicer knows of it.
   */
  receive(packets: Uint8Array, sliced?: SlicedLine): void;
  /** A packet may have been lost here, and it may have been a header. */
  lose(): void;
  /** The signal breaks off, so every open page ends. */
  interrupt(): void;
}

export interface PacketFeed {
  readonly lines: 625 | 525;
  /** How many damaged pieces of the file have been left out. */
  readonly skipped: number;
  /** The time of the packet that is being sent, and after a step of the last. A T42 file has it only if it is `timed`. */
  readonly seconds: number;
  /** Sends a piece of the input. Gives the fraction that has been read, which is 1 or more at the end. */
  step(sink: PacketSink): number;
  /** What the user should know of the reading, once it is over. */
  warnings(): string[];
}

export type TeletextInput = Extract<Input, { kind: "packets" | "samples" }>;

export const isStream = (packets: PacketRecording): packets is PacketRecording & TransportFacts => "pids" in packets;

abstract class RecordedFeed<Packets extends PacketRecording> {
  readonly lines = 625;
  skipped = 0;
  protected next = 0;
  protected readonly packets: Packets;

  constructor(packets: Packets) {
    this.packets = packets;
  }

  protected send(run: Uint8Array | undefined, sink: PacketSink): void {
    if (this.packets.skipped > this.skipped) sink.lose();
    this.skipped = this.packets.skipped;
    if (run) sink.receive(run);
    this.next += run ? run.length / PACKET_BYTES : 1;
  }
}

class T42Feed extends RecordedFeed<PacketRecording> implements PacketFeed {
  seconds = 0;
  readonly #clock: T42Clock | undefined;

  constructor(packets: PacketRecording, timed: boolean) {
    super(packets);
    this.#clock = timed ? new T42Clock(packets) : undefined;
  }

  step(sink: PacketSink): number {
    const { packets } = this;
    for (const end = Math.min(this.next + LINES_A_STEP, packets.length); this.next < end;) {
      const run = packets.run && !this.#clock ? packets.run(this.next) : packets.packet(this.next);
      if (this.#clock) this.seconds = this.#clock.secondsOf(this.next, run);
      this.send(run, sink);
    }
    return this.next / packets.length;
  }

  warnings(): string[] {
    return this.#clock?.isGuess
      ? ["T42 has no time stamps and this has no running clock, so times assume 16 lines a field"]
      : [];
  }
}

class StreamFeed extends RecordedFeed<PacketRecording & TransportFacts> implements PacketFeed {
  readonly #isChosen: boolean;

  constructor(packets: PacketRecording & TransportFacts, isChosen: boolean) {
    super(packets);
    this.#isChosen = isChosen;
  }

  get seconds(): number {
    return this.packets.seconds;
  }

  step(sink: PacketSink): number {
    for (let count = 0; count < STREAM_PACKETS_A_STEP; count++) {
      const packet = this.packets.packet(this.next);
      this.send(packet, sink);
      if (!packet) return 1;
    }
    // Packets may wait when the file has been read.
    return Math.min(this.packets.fraction, 0.999);
  }

  warnings(): string[] {
    const { pids, otherPids } = this.packets;
    const others = `teletext is on PID ${otherPids.join(", ")} too; ${pids.join(" and ")} was read, and --pid chooses another`;
    return [
      ...(pids.length > 1 ? [`the teletext moves from PID ${pids.slice(0, 10).join(" to ")}, and was followed`] : []),
      ...(otherPids.length > 0 && !this.#isChosen ? [others] : []),
    ];
  }
}

async function slicedFeed(input: SampleInput, { mode = "auto", fullField }: ReadOptions): Promise<PacketFeed> {
  const video = await demodulated(input.signal);
  const signal = sliceSignal(video, { mode, fullField, services: ["teletext", "teletext-525"] });
  const losses = new SignalLosses(signal.standard.fieldSeconds, mode);
  let next = 0;
  return {
    lines: signal.standard.lines,
    skipped: 0,
    get seconds() {
      return next * signal.standard.fieldSeconds;
    },
    step(sink) {
      // A line that could not be read looks like one that was empty.
      sink.lose();
      const data = signal.dataLines(next);
      for (const line of data) sink.receive(line.bytes, line);
      if (losses.add(data, signal.locked(next))) sink.interrupt();
      return ++next / signal.fields;
    },
    warnings: () => losses.warnings(false),
  };
}

/** @param timed - Whether the feed's `seconds` are wanted. Each packet then comes alone. */
export async function packetFeed(input: TeletextInput, options: ReadOptions, timed = false): Promise<PacketFeed> {
  if (input.kind === "samples") return slicedFeed(input, options);
  const { packets } = input;
  return isStream(packets) ? new StreamFeed(packets, options.pid !== undefined) : new T42Feed(packets, timed);
}
