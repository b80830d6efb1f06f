/** Picture, sound and subtitle files, exchanged with ffmpeg; and real SCC and VBI files. */
import { popOnTrack, readScc, readSrt, srtCue, WEBVTT_HEADER, webVttCue, writeScc } from "@tv/captions";
import {
  colourBars,
  LINES_525,
  LINES_625,
  readRaw,
  readY4m,
  testCard,
  wavHeader,
  wavSamples,
  y4mFrame,
  y4mHeader,
  type Picture,
} from "@tv/video";
import { readPng, writePng } from "@tv/video/png";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { haveSamples, run, sample, samplesOf } from "./support/outside.js";

const ffmpeg = (input: Uint8Array | string, args: string) =>
  run("ffmpeg", ["-v", "error", ...args.split(" "), "-"], { input });
const rgbaOf = (file: Uint8Array) => ffmpeg(file, "-i - -pix_fmt rgba -f rawvideo");
const bytesOf = ({ pixels }: Picture) => Buffer.from(pixels.buffer);
const worst = (ours: Uint8Array, theirs: Uint8Array) =>
  ours.reduce((most, level, at) => Math.max(most, Math.abs(level - theirs[at])), 0);

describe("pictures and sound", () => {
  const card = writePng(testCard(LINES_525));
  const bars = colourBars(LINES_625);

  it("ffmpeg reads our PNG exactly", () => expect(worst(bytesOf(testCard(LINES_525)), rgbaOf(card))).toBe(0));

  it.each(["rgb24", "rgba", "rgb48be", "pal8", "gray", "ya8", "gray16be", "monob"])(
    "we read ffmpeg's %s PNG, plain and interlaced",
    (format) => {
      const encoded = (flags: string) =>
        ffmpeg(card, `-i - -vf scale=77:51 -pix_fmt ${format} -pred mixed -flags ${flags} -c png -f image2pipe`);
      const plain = encoded("-ildct");
      expect(worst(bytesOf(readPng(plain)), rgbaOf(plain))).toBeLessThanOrEqual(format.endsWith("be") ? 2 : 0);
      expect(readPng(encoded("+ildct"))).toEqual(readPng(plain));
    },
  );

  it.each(["yuv420p", "yuv411p", "yuv422p", "yuv444p", "yuvj420p", "yuva444p", "yuv420p10le", "yuv444p16le"])(
    "we read ffmpeg's %s Y4M",
    (format) => {
      const { pixels } = readY4m(ffmpeg(writePng(bars), `-i - -pix_fmt ${format} -strict -1 -f yuv4mpegpipe`)).picture(
        0,
      );
      const centres = (all: Uint32Array) => new Uint8Array(all.filter((_, at) => at % 96 === 48).buffer);
      expect(worst(centres(pixels), centres(bars.pixels))).toBeLessThanOrEqual(3);
    },
  );

  it("ffmpeg reads our Y4M", () => {
    expect(
      worst(bytesOf(bars), rgbaOf(Buffer.concat([y4mHeader(LINES_625, bars), y4mFrame(bars)]))),
    ).toBeLessThanOrEqual(2);
  });

  it.each([undefined, 2])("ffmpeg reads our WAV of length %s", (length) => {
    const file = Buffer.concat([
      wavHeader({ rate: 48_000, channels: 2, length }),
      wavSamples(Float32Array.of(0, 1, -2, 0.25)),
    ]);
    const samples = ffmpeg(file, "-i - -ar 48000 -ac 2 -f s16be");
    expect(samples.toString("hex")).toBe("00007fff80012000");
  });
});

describe("subtitles", () => {
  const plain = (subtitles: Buffer) => subtitles.toString().replace(/<[^>]*>|\{[^}]*\}|\\h/g, "");

  it("ffmpeg decodes the SCC that we make from SRT", () => {
    const srt =
      "1\n00:00:03,000 --> 00:00:05,000\n¿Qué tal, <i>señor</i> Müller?\n♪ Ça va ♪\n\n2\n00:00:08,000 --> 00:00:09,000\nBye";
    const decoded = plain(ffmpeg(writeScc(popOnTrack(readSrt(srt).cues)), "-f scc -i - -f srt"));
    const lines = decoded
      .split("\n")
      .map((line) => line.trim())
      .filter((line) => !/^\d|^$/.test(line));
    expect(lines).toEqual(["¿Qué tal, señor Müller?", "♪ Ça va ♪", "Bye"]);
  });

  it("markup in a caption is still text when ffmpeg has read our SRT and WebVTT", () => {
    const text = "<i>a</i> --> b & <font>";
    const cue = { startSeconds: 1, endSeconds: 2, rows: [{ row: 15, column: 0, spans: [{ text }] }] };
    for (const [format, file] of [
      ["srt", srtCue(cue, 1)],
      ["webvtt", WEBVTT_HEADER + webVttCue(cue)],
    ]) {
      expect(ffmpeg(file, `-f ${format} -i - -f ass`).toString().replaceAll("\u2060", "")).toContain(`,,${text}`);
    }
  });
});

describe.runIf(haveSamples)("real files", () => {
  it.each(samplesOf("scc"))("every word of %s is on its track, in first fields", (name) => {
    const file = readFileSync(sample(name));
    const { track, problems } = readScc(file);
    const written = Array.from(file.toString().matchAll(/\b[0-9a-f]{4}\b/gi), ([word]) => parseInt(word, 16));
    // One file has its text as plain ASCII, to which the reader adds the odd parity of line 21.
    const odd = (byte: number) => (byte.toString(2).replaceAll("0", "").length % 2 ? byte : byte | 0x80);
    const words = name.endsWith("ttconv-paint-on.scc")
      ? written.map((word) => (odd((word >> 8) & 0x7f) << 8) | odd(word & 0x7f))
      : written;
    const sent = Array.from({ length: track.frames }, (_, frame) => track.word(2 * frame));
    expect(problems).toEqual([]);
    expect(sent.filter((word) => word !== 0x8080)).toEqual(words.filter((word) => word !== 0x8080));
  });

  it("the VHS capture has five frames of 16 lines a field", () => {
    const recording = readRaw(readFileSync(sample("vbi/vhs-bt8x8-pal.vbi")), { layout: "bt8x8" });
    expect([recording.fields, recording.lines(9).at(-1)?.line]).toEqual([10, 335]);
  });
});
