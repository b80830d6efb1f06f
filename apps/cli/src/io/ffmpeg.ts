/** Compressed video, decoded by the ffmpeg that is on the PATH. No shell sees a file's name. */
import { captionSource, type ClipFormat, type TimedData, type VideoDecoder } from "@tv/signal-files";
import { InputError } from "@tv/sim";
import type * as ChildProcess from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join, resolve } from "node:path";
import type { Readable } from "node:stream";

const QUIET = ["-nostdin", "-loglevel", "error"];
/** The time and size of each packet go to standard output, and its bytes to descriptor 3. */
const TWO_PIPES = ["-f", "tee", "[f=framecrc:flush_packets=1]pipe:1|[f=data:flush_packets=1]pipe:3"];
/** MPEG's program and transport streams have no index, and x264 leaves up to 250 frames between key frames. */
const UNINDEXED_RUN_UP_SECONDS = 11;
const MOST_COMPLAINT = 2000;
/** ffmpeg's exit status after a signal. */
const INTERRUPTED = 255;

/** It is slow to load, and few runs need it. */
const run = (): typeof ChildProcess => createRequire(import.meta.url)("node:child_process") as typeof ChildProcess;

function findFfmpeg(): string | undefined {
  const name = process.platform === "win32" ? "ffmpeg.exe" : "ffmpeg";
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

function refusal(complaint: string): InputError {
  const [cause] = complaint.trim().split("\n");
  return new InputError(`ffmpeg could not read it: ${cause.replace(/^\[.*?\] */, "")}`);
}

/** What ffmpeg writes for the first video stream of a file that is no cover picture. */
function videoOf(ffmpeg: string, input: readonly string[], output: readonly string[]): Buffer {
  const args = [...QUIET, ...input, "-map", "0:V:0", ...output];
  const { status, signal, stdout, stderr, error } = run().spawnSync(ffmpeg, args, { maxBuffer: Infinity });
  // A terminal's Ctrl-C ends ffmpeg too, and then the command is about to end.
  if (signal === "SIGINT" || status === INTERRUPTED) return Buffer.alloc(0);
  if (status === 0) return stdout;
  throw /matches no streams/.test(String(stderr))
    ? new InputError("it has no video")
    : refusal(error?.message ?? String(stderr));
}

interface Extent {
  readonly seconds: number;
  /** How long before a time to start reading, to be sure of a key frame. */
  readonly runUp: number;
}

/** A file with no length in its header, such as a bare H.264 stream, is decoded whole to find it, and cannot seek. */
function extentOf(ffmpeg: string, input: readonly string[]): Extent {
  videoOf(ffmpeg, input, ["-frames:v", "1", "-f", "null", "-"]);
  const header = String(run().spawnSync(ffmpeg, ["-nostdin", "-hide_banner", ...input]).stderr);
  const [, ...parts] = /^ {2}Duration: (\d+):(\d\d):([\d.]+),/m.exec(header) ?? [];
  if (parts.length > 0) {
    const runUp = /^Input #0, mpeg/m.test(header) ? UNINDEXED_RUN_UP_SECONDS : 0;
    return { seconds: parts.reduce((sum, part) => 60 * sum + Number(part), 0), runUp };
  }
  const progress = String(videoOf(ffmpeg, input, ["-progress", "pipe:1", "-f", "null", "-"]));
  return { seconds: Number([...progress.matchAll(/^out_time_us=(\d+)/gm)].at(-1)?.[1] ?? 0) / 1e6, runUp: Infinity };
}

function clipOf(
  ffmpeg: string,
  input: readonly string[],
  start: number,
  runUp: number,
  format: ClipFormat,
): Uint8Array {
  const { width, height, framesPerSecond, frames } = format;
  const from = Math.max(0, start - runUp);
  const timing = `fps=${framesPerSecond}:start_time=${(start - from).toFixed(6)}`;
  const size = `'2*trunc(min(${width},${height}*dar)/2)':'2*trunc(min(${height},${width}/dar)/2)'`;
  const filter = `${timing},scale=${size}:out_color_matrix=bt601,pad=${width}:${height}:-1:-1`;
  const output = ["-vf", filter, "-frames:v", String(frames), "-pix_fmt", "yuv420p", "-f", "yuv4mpegpipe", "-"];
  return videoOf(ffmpeg, [...(from > 0 ? ["-ss", from.toFixed(6)] : []), ...input], output);
}

/** The packets of the one stream that some arguments choose. */
async function* packetsOf(ffmpeg: string, args: readonly string[]): AsyncGenerator<TimedData> {
  const { createInterface } = await import("node:readline");
  const child = run().spawn(ffmpeg, [...QUIET, ...args, ...TWO_PIPES], { stdio: ["ignore", "pipe", "pipe", "pipe"] });
  const [, times, complaints, data] = child.stdio as unknown as Readable[];
  const closed = once(child, "close").then(
    ([status]) => status === 0,
    (error: Error) => ((complaint = error.message), false),
  );
  let complaint = "";
  complaints.on("data", (text: Buffer) => (complaint = (complaint + text.toString()).slice(0, MOST_COMPLAINT)));
  const chunks = data[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  let held = Buffer.alloc(0);
  let tick = 1;
  try {
    for await (const line of createInterface(times)) {
      const base = /^#tb 0: (\d+)\/(\d+)/.exec(line);
      if (base) tick = Number(base[1]) / Number(base[2]);
      if (line.startsWith("#")) continue;
      const [, , stamp, , size] = line.split(",").map(Number);
      for (let chunk; held.length < size && (chunk = (await chunks.next()).value);) held = Buffer.concat([held, chunk]);
      if (held.length >= size) yield { seconds: stamp * tick, data: held.subarray(0, size) };
      held = held.subarray(size);
    }
    while (!(await chunks.next()).done);
    if (!(await closed)) throw refusal(complaint);
  } finally {
    child.kill("SIGKILL");
    data.destroy();
  }
}

/** Nothing if there is no ffmpeg. */
export function ffmpegDecoder(path: string): VideoDecoder | undefined {
  const ffmpeg = findFfmpeg();
  if (!ffmpeg) return undefined;
  const whole = resolve(path);
  const input = ["-i", `file:${whole}`];
  let known: Extent | undefined;
  const extent = (): Extent => (known ??= extentOf(ffmpeg, input));
  return {
    seconds: () => extent().seconds,
    clip: (start, format) => clipOf(ffmpeg, input, start, extent().runUp, format),
    ccData(end) {
      const source = captionSource(whole, end);
      return packetsOf(ffmpeg, ["-f", "lavfi", "-i", source, "-map", "0:s", "-c:s", "copy"]);
    },
    topRows(width, rows) {
      const filter = `format=gray,crop=iw:min(ih\\,${rows}):0:0,scale=${width}:ih`;
      return packetsOf(ffmpeg, [...input, "-map", "0:v:0", "-vf", filter, "-c:v", "rawvideo"]);
    },
  };
}
