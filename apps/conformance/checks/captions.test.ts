/** `tv captions` against @svta/cml-608 and ffmpeg, and through composite video. docs/captions.md has the differences. */
import { controlWord, FRAME_SECONDS, readScc, type CaptionTrack } from "@tv/captions";
import { captionSignal } from "@tv/chassis";
import { encodeComposite, LINES_525 } from "@tv/video";
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { cmlLines, cuesOf, ffmpegLines, ourLines } from "./support/caption-references.js";
import { haveSamples, run, sample, samplesOf, scratch, tv } from "./support/outside.js";

const folder = scratch();

/** The lines that neither reference has, by file. They are without their spaces. */
const OWN_LINES: Record<string, string[]> = {
  // Past column 32, each character replaces the last.
  "dashif-offsets.scc": ["01234567890123456789012345678904"],
  "dashif-strange_stuff.scc": ["01234567890123456789012345678904"],
  "libcaption-tos.scc": ["Look;", ".", "y?", "s", "...by.", "!", "I.", "Ofc.", "W.", "...a.", "Oka!", "Ther."],
  "ttconv-paint-on.scc": ["Pellentesqueinterdumlacin.", "Integerluctusetligulaac."],
  "ttconv-pop-on.scc": ["(hornho)"],
  // The same, since mid-row codes and Flash On take a cell.
  "dashif-midrow_flash.scc": ["yellowflashingwhitestatc"],
  // The same; and paint-on changes the caption that is displayed.
  "gst-608-all-features.scc": ["(runningtime:4min.15sec)", "Here'sapop-oncaption...", "roll-upcaption...followedby"],
};

/** The lines that both references have and we do not, by the same rules. */
const THEIR_LINES: Record<string, string[]> = {
  "dashif-midrow_flash.scc": ["yellowflashingwhitestatic"],
  "gst-608-all-features.scc": ["pop-on", "followedby"],
};

/** The times of the End Of Caption codes of CC1, without their doubles. */
function endsOfCaption(track: CaptionTrack) {
  const isEnd = (frame: number) => track.word(2 * frame) === controlWord("EOC");
  return track.bursts
    .flatMap(({ frame, words }) => Array.from(words, (_, index) => frame + index))
    .filter((frame) => isEnd(frame) && !isEnd(frame - 1))
    .map((frame) => frame * FRAME_SECONDS);
}

describe.runIf(haveSamples)("real caption files", () => {
  it.each(samplesOf("scc"))("%s has the text of cml-608 or ffmpeg, at the times of its codes", (name) => {
    const path = sample(name);
    const cues = cuesOf([path]);
    const [ours, cml, ffmpeg] = [ourLines(cues), cmlLines(path), ffmpegLines(path)];
    expect(ours.filter((line) => !cml.includes(line) && !ffmpeg.includes(line))).toEqual(
      OWN_LINES[basename(name)] ?? [],
    );
    const lost = cml.filter((line) => ffmpeg.includes(line) && !ours.includes(line));
    expect(lost).toEqual(THEIR_LINES[basename(name)] ?? []);

    const { track } = readScc(readFileSync(path));
    const edges = cues.flatMap(({ start, end }) => [start, end]);
    const ends = endsOfCaption(track);
    const near = (times: number[]) => (time: number) => times.some((it) => Math.abs(it - time) < FRAME_SECONDS / 2);
    // Some files end by swapping two empty memories.
    expect(ends.filter((time) => time < Math.max(...edges) && !near(edges)(time))).toEqual([]);
    const onlyPopOn = !track.bursts.some(({ words }) =>
      Array.from(words).some((word) => /^94(2[569]|a7)$/.test(word.toString(16))),
    );
    if (onlyPopOn) expect(cues.filter(({ start }) => !near(ends)(start))).toEqual([]);
  });
});

describe("through composite NTSC", () => {
  const WIDTH = 858;
  const FRAMES = 75;
  const SRT = "1\n00:00:00,800 --> 00:00:01,400\nÇa <i>marche</i> ♪\n\n2\n00:00:01,900 --> 00:00:02,300\nSecond\n";
  writeFileSync(folder("in.scc"), tv(["captions", "-", "--format", "scc"], { input: SRT }));
  const { track } = readScc(readFileSync(folder("in.scc")));
  const volts = new Float32Array(FRAMES * LINES_525.lines * WIDTH);
  encodeComposite(captionSignal(track), { rate: 13.5e6 }).read(0, volts);
  writeFileSync(folder("in.u8"), new Uint8Array(volts.map((level) => 72 + 200 * level)));
  const flags = [folder("in.u8"), "--rate", "13.5M", "--lines", "525"];

  it("the same captions come out, at the same times, and the same words", () => {
    const cues = cuesOf([folder("in.scc")]);
    expect(cues.map(({ text }) => text)).toEqual(["Ça marche ♪", "Second"]);
    expect(cuesOf(flags)).toEqual(cues);
    expect(tv(["captions", ...flags, "--format", "scc"]).toString()).toBe(readFileSync(folder("in.scc"), "utf8"));
  });

  it("ffmpeg's readeia608 reads every word", () => {
    const input = ["-f", "rawvideo", "-pix_fmt", "gray", "-s", `${WIDTH}x525`, "-i", folder("in.u8")];
    const filters = "crop=720:1:122:20,readeia608=scan_max=0,metadata=print:file=-";
    const printed = run("ffmpeg", ["-v", "error", ...input, "-vf", filters, "-f", "null", "-"]).toString();
    const words = [...printed.matchAll(/0\.cc=(0x\w+)/g)].map(([, word]) => Number(word));
    expect(words).toEqual(Array.from({ length: FRAMES }, (_, frame) => track.word(2 * frame)));
  });
});
