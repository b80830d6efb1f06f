/** Compressed video, decoded by the ffmpeg that is on the PATH. No shell sees a file's name. */
import { captionSource, type TimedData, type VideoDecoder } from "@tv/signal-files";
import { InputError } from "@tv/sim";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import type { Readable } from "node:stream";

const QUIET = ["-nostdin", "-loglevel", "error"];
/** The time and size of each packet go to standard output, and its bytes to descriptor 3. */
const TWO_PIPES = ["-f", "tee", "[f=framecrc:flush_packets=1]pipe:1|[f=data:flush_packets=1]pipe:3"];
const MOST_COMPLAINT = 2000;

function findFfmpeg(): string | undefined {
  const name = process.platform === "win32" ? "ffmpeg.exe" : "ffmpeg";
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, name)).find(existsSync);
}

/** The packets of the one stream that some arguments choose. */
async function* packetsOf(ffmpeg: string, args: readonly string[]): AsyncGenerator<TimedData> {
  const [{ spawn }, { createInterface }] = await Promise.all([import("node:child_process"), import("node:readline")]);
  const child = spawn(ffmpeg, [...QUIET, ...args, ...TWO_PIPES], { stdio: ["ignore", "pipe", "pipe", "pipe"] });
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
    const cause = (): string =>
      complaint
        .trim()
        .split("\n")[0]
        .replace(/^\[.*?\] */, "");
    if (!(await closed)) throw new InputError(`ffmpeg could not read it: ${cause()}`);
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
  return {
    ccData: () => packetsOf(ffmpeg, ["-f", "lavfi", "-i", captionSource(whole), "-map", "0:s", "-c:s", "copy"]),
    topRows(width, rows) {
      const filter = `format=gray,crop=iw:min(ih\\,${rows}):0:0,scale=${width}:ih`;
      return packetsOf(ffmpeg, ["-i", `file:${whole}`, "-map", "0:v:0", "-vf", filter, "-c:v", "rawvideo"]);
    },
  };
}
