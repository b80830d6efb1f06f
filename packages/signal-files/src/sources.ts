/** Signals made from what people have on file. */
import type { CaptionTrack } from "@tv/captions";
import { checkArgument, InputError } from "@tv/sim";
import { PACKET_BYTES, type PacketSource } from "@tv/teletext";
import {
  frameLine,
  LINES_525,
  LINES_625,
  stillSignal,
  wholeFrames,
  type DataLine,
  type DecodedSignal,
  type VideoSignal,
} from "@tv/video";

const FIRST_TELETEXT_LINE = 7;
const PACKETS_A_FIELD = 16;
const CAPTION_LINE = 21;

/** Teletext on lines 7 to 22 of each field, from the start again when it ends, over a test card or another picture. */
export function teletextSignal(packets: PacketSource, over: DecodedSignal = stillSignal(LINES_625)): DecodedSignal {
  checkArgument(
    typeof packets?.packet === "function",
    "teletextSignal takes packets, as from readT42 or a Carousel",
    packets,
  );
  const slots = [0, 1].map((field) =>
    Array.from({ length: PACKETS_A_FIELD }, (_, slot): DataLine => ({
      service: "teletext",
      line: frameLine(over.standard, field, FIRST_TELETEXT_LINE + slot),
      bytes: new Uint8Array(PACKET_BYTES),
    })),
  );
  return {
    ...over,
    dataLines: (field) =>
      slots[field % 2].filter(({ bytes }, slot) => {
        const index = field * PACKETS_A_FIELD + slot;
        // A pipe's length is known only once a read has run into its end.
        const packet = packets.packet(index % packets.length) ?? packets.packet(index % packets.length);
        if (packet) bytes.set(packet);
        return packet !== undefined;
      }),
  };
}

/** Captions on line 21 of both fields, from a frame of the track on, over a test card or another picture. */
export function captionSignal(
  track: CaptionTrack,
  over: DecodedSignal = stillSignal(LINES_525),
  firstFrame = 0,
): DecodedSignal {
  checkArgument(typeof track?.bytes === "function", "captionSignal takes a CaptionTrack", track);
  const dataLines = (field: number): DataLine[] => [
    {
      service: "caption",
      line: frameLine(over.standard, field, CAPTION_LINE),
      bytes: track.bytes(field + 2 * firstFrame),
    },
  ];
  return { ...over, dataLines };
}

/** A recording that starts again after its last whole frame. */
export function looped(signal: VideoSignal): VideoSignal {
  checkArgument(typeof signal?.depth === "string", "looped takes a video signal", signal);
  if (signal.depth === "decoded") return signal;
  const tooShort = signal.depth === "lines" ? signal.fields === 0 : signal.length < signal.rate * LINES_525.lineSeconds;
  if (tooShort) throw new InputError("the samples are shorter than one line of video");
  if (signal.depth === "lines") {
    const fields = 2 * Math.ceil(signal.fields / 2);
    return { ...signal, fields: Infinity, lines: (field) => signal.lines(field % fields) };
  }
  const whole = wholeFrames(signal);
  const numbersASample = signal.depth === "iq" ? 2 : 1;
  return {
    ...signal,
    length: Infinity,
    read(start, into) {
      let count = 0;
      while (count * numbersASample < into.length) {
        const more = whole.read((start + count) % whole.length, into.subarray(count * numbersASample));
        if (more === 0) break;
        count += more;
      }
      return count;
    },
  };
}
