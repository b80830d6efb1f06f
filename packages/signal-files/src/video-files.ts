/**
 * Compressed video, which is left to the user's ffmpeg: how to know it, what a front end must do to decode it, and the
 * commands that do the same by hand.
 */
import { hex, InputError } from "@tv/sim";

/** MP4 and QuickTime, Matroska, AVI, MPEG program and video streams, H.264, ASF, FLV, MXF, NUT and DV. */
const STARTS =
  /^(.{8}(66747970|6d6f6f76|6d646174|77696465)|1a45dfa3|52494646.{8}415649|000001(ba|b3)|00000001(67|09)|3026b275|464c5601|060e2b34|6e75742f|1f0700[3b]f)/;

/** Some data of a video, and when it is shown. */
export interface TimedData {
  readonly seconds: number;
  readonly data: Uint8Array;
}

/** The size, rate and length of a clip. */
export interface ClipFormat {
  readonly width: number;
  readonly height: number;
  readonly framesPerSecond: number;
  readonly frames: number;
}

/** What a front end with ffmpeg can get out of a file. */
export interface VideoDecoder {
  /** How long the video lasts; 0 if there is none. */
  seconds(): number;
  /** A Y4M file of the frames from a time on, in their own shape with black bars to fill the size. */
  clip(startSeconds: number, format: ClipFormat): Uint8Array;
  /** The `cc_data` of each picture that has any, up to a time if one is given. */
  ccData(endSeconds?: number): AsyncIterable<TimedData>;
  /** The luminance of each picture's first rows, stretched to a width. */
  topRows(width: number, rows: number): AsyncIterable<TimedData>;
}

/** Whether a file that starts so is compressed video. A transport stream, which may be just teletext, is not counted. */
export function isCompressedVideo(head: Uint8Array): boolean {
  return STARTS.test(Array.from(head.subarray(0, 12), (byte) => hex(byte).toLowerCase()).join(""));
}

/** ffmpeg's source for a file's pictures with their captions. A name in a filter graph is unescaped twice. */
export function captionSource(path: string, endSeconds?: number): string {
  const escaped = (text: string): string => text.replace(/[\s\\':,;[\]=]/g, "\\$&");
  const trim = endSeconds === undefined ? "" : `,setpts=PTS-STARTPTS,trim=end=${endSeconds}`;
  return `movie=${escaped(escaped(path.includes(":") ? `file:${path}` : path))}${trim}[out0+subcc]`;
}

const quoted = (word: string): string =>
  /^[\w./+][\w./+-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

const BY_HAND = {
  captions: (name: string) => `ffmpeg -f lavfi -i ${quoted(captionSource(name))} -map 0:s -c:s copy captions.scc`,
  film: (name: string) => `ffmpeg -i ${quoted(/^-|:/.test(name) ? `file:${name}` : name)} -pix_fmt yuv420p film.y4m`,
};

/** The error for compressed video that cannot be decoded here, with a command that gives a file which can be read. */
export function needsFfmpeg(name: string, wanted: keyof typeof BY_HAND): InputError {
  return new InputError(
    `this is compressed video, which needs ffmpeg; give the file that this makes: ${BY_HAND[wanted](name)}`,
  );
}

/** @throws InputError if the file's front end has none. */
export function videoDecoder(
  file: { readonly name: string; readonly decoder?: () => VideoDecoder | undefined },
  wanted: keyof typeof BY_HAND,
): VideoDecoder {
  const decoder = file.decoder?.();
  if (!decoder) throw needsFfmpeg(file.name, wanted);
  return decoder;
}
