/** Compressed video as a channel of a set, through a real ffmpeg. */
import { decode } from "fast-png";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { haveSamples, root, run, sample, scratch, tv } from "./support/outside.js";

const path = scratch();
const FILM = "a b';[c].mp4";
const ffmpeg = (...args: string[]) => run("ffmpeg", ["-v", "error", ...args], { cwd: path() });

/** Five seconds of 16:9, black but for the fourth, which is white. Only the first frame is a key frame. */
beforeAll(() => {
  const source = "color=black:s=64x36:r=30:d=5,drawbox=c=white:t=fill:enable='between(t,3,4)'";
  ffmpeg("-f", "lavfi", "-i", source, "-sc_threshold", "0", `file:${FILM}`);
  ffmpeg("-i", `file:${FILM}`, "-c", "copy", "film.ts");
});

/** Whether the screen is lit near its top, and in its middle. */
function litAt(input: string, seconds: number) {
  const args = ["run", "saa5565", "--input", input, "--seconds", String(seconds), "--screenshot", "-"];
  const { data, width, channels } = decode(tv(args, { cwd: path() }));
  return [20, 288].map((row) => data[(row * width + width / 2) * channels] > 100);
}

test.each([
  [FILM, 8.5],
  ["film.ts", 3.5],
])("%s is shown at its time and in its own shape, and goes round again", (input, seconds) => {
  expect(litAt(input, seconds)).toEqual([false, true]);
});

test("without ffmpeg, the command that is given makes a file that plays", () => {
  const args = [join(root, "apps/cli/bin/tv.js"), "run", "saa5565", "--input", FILM];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: path(), env: { PATH: "" }, encoding: "utf8" });
  expect(status).toBe(2);
  run("sh", ["-c", /ffmpeg -i .*/.exec(stderr)[0]], { cwd: path() });
  expect(litAt("film.y4m", 3.5)[1]).toBe(true);
});

test.runIf(haveSamples)("the captions in an H.264 stream reach a set's line 21", () => {
  const screen = tv(["run", "p83c770", "--input", sample("video/h264-608.m2t"), "--seconds", "3"]);
  expect(String(screen)).toContain("PERIOD, FOLKS.");
});
