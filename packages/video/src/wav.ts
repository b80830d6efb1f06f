/** WAV out, as 16-bit PCM: write the header, then the samples in pieces. */
import { checkArgument } from "@tv/sim";
import { ascii } from "./ascii.js";

const HEADER_BYTES = 44;
const UNKNOWN_SIZE = 0xffffffff;
const PCM = 1;

/** What a WAV file holds. */
export interface WavFormat {
  /** Samples a second in each channel. */
  readonly rate: number;
  /** Default 1. */
  readonly channels?: number;
  /** Samples in each channel. Without it, players read to the end of the file. */
  readonly length?: number;
}

/** The start of a WAV file. It is always 44 bytes, so it can be written again when the length is known. */
export function wavHeader({ rate, channels = 1, length = Infinity }: WavFormat): Uint8Array {
  checkArgument(typeof rate === "number", "wavHeader takes { rate } with a number", rate);
  const bytes = new Uint8Array(HEADER_BYTES);
  const view = new DataView(bytes.buffer);
  const frameBytes = 2 * channels;
  bytes.set(ascii("RIFF"));
  view.setUint32(4, Math.min(UNKNOWN_SIZE, HEADER_BYTES - 8 + length * frameBytes), true);
  bytes.set(ascii("WAVEfmt "), 8);
  view.setUint32(16, 16, true);
  view.setUint16(20, PCM, true);
  view.setUint16(22, channels, true);
  view.setUint32(24, rate, true);
  view.setUint32(28, rate * frameBytes, true);
  view.setUint16(32, frameBytes, true);
  view.setUint16(34, 16, true);
  bytes.set(ascii("data"), 36);
  view.setUint32(40, Math.min(UNKNOWN_SIZE, length * frameBytes), true);
  return bytes;
}

/** The bytes of samples from -1 to 1, with channels interleaved. Louder ones are clipped. */
export function wavSamples(samples: Float32Array): Uint8Array {
  checkArgument(typeof samples === "object" && samples?.length >= 0, "wavSamples takes an array of samples", samples);
  const view = new DataView(new ArrayBuffer(2 * samples.length));
  for (let index = 0; index < samples.length; index++) {
    view.setInt16(2 * index, Math.round(32767 * Math.max(-1, Math.min(1, samples[index]))), true);
  }
  return new Uint8Array(view.buffer);
}
