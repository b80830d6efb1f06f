/** The whole TDA955x set through `tv run`, on signals from ffmpeg and hacktv. */
import { AUDIO_RATE } from "@tv/tv-processor";
import { readPng } from "@tv/video/png";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { barError, isDark, isMonochrome, tone } from "../../../packages/tv-processor/src/testing/instruments.js";
import { program, root, run, scratch, tv } from "./support/outside.js";

const file = scratch();
const SECONDS = { cvbs: 0.48, iq: 1 };
const WAV_HEADER_BYTES = 44;

beforeAll(() => {
  const sources = "-f lavfi -i pal75bars=s=720x576,format=rgb24,setdar=4/3 -f lavfi -i sine=1000:r=48000,volume=4";
  for (const [layout, seconds] of Object.entries(SECONDS)) {
    const output = `-t ${seconds + 0.08} -c:v ffv1 -c:a pcm_s16le`;
    run("ffmpeg", [...`-v error ${sources} ${output}`.split(" "), file(`${layout}.mkv`)]);
  }
  writeFileSync(file("100.tti"), "PN,10000\r\nPS,8000\r\nOL,5,Sent by another program\r\n");
});

/** Encodes the bars, and gives the flags that read them. */
function hacktv(mode: string, layout: "cvbs" | "iq", rate: number, flags: string[] = []) {
  run("hacktv", [
    "-o",
    `file:${file("signal")}`,
    "-t",
    "int16",
    "-m",
    mode,
    "-s",
    `${rate}`,
    ...flags,
    file(`${layout}.mkv`),
  ]);
  return ["--input", file("signal"), "--layout", layout, "--rate", `${rate}`, "--sample", "s16"];
}

function watch(part: string, flags: string[], seconds = SECONDS.iq) {
  const outputs = ["--screenshot", file("out.png"), "--audio", file("out.wav"), "--i2c-trace", file("trace.txt")];
  const state = JSON.parse(String(tv(["run", part, ...flags, "--seconds", `${seconds}`, "--json", ...outputs])));
  const statusLines = readFileSync(file("trace.txt"), "utf8").match(/ 8B 0[01] .*/g) ?? [];
  const status = statusLines.slice(-2).join(" ");
  const wav = new Uint8Array(readFileSync(file("out.wav"))).buffer;
  return {
    ...state,
    picture: readPng(readFileSync(file("out.png"))),
    sound: Array.from(new Int16Array(wav, WAV_HEADER_BYTES)),
    /** A field of the first two status bytes, as the firmware last read it. The trace leaves out those that are 0. */
    status: (name: string) => Number(new RegExp(`\\b${name}=(\\d+)`).exec(status)?.[1] ?? 0),
  };
}

describe("composite colour bars", () => {
  // Table 136.
  test.each([
    ["pal", 2, 0],
    ["ntsc", 7, 1],
    ["secam", 10, 0],
    ["525pal", 6, 1],
  ])("%s gives CD %i and FSI %i, and is within 24 of 255", (mode, cd, fsi) => {
    const input = hacktv(mode, "cvbs", 13.5e6);
    const { picture, status, findings } = watch("tda9563", input, SECONDS.cvbs);
    expect([status("CD"), status("FSI"), findings]).toEqual([cd, fsi, []]);
    expect(barError(picture)).toBeLessThanOrEqual(24);
  });

  test("a TDA9550 shows SECAM in black and white", () => {
    const { picture, status } = watch("tda9550", hacktv("secam", "cvbs", 13.5e6), SECONDS.cvbs);
    expect([status("SL"), status("CD")]).toEqual([1, 0]);
    expect([isMonochrome(picture), isDark(picture)]).toEqual([true, false]);
  });
});

describe("IQ, with no key pressed to choose the standard", () => {
  test.each([
    ["i", 16e6, 40],
    ["g", 16e6, 40],
    ["l", 16e6, 30],
    ["m", 13.5e6, 40],
  ])(
    "%s at %i samples a second gives the picture, any teletext, and a tone %i dB above the rest",
    (mode, rate, decibels) => {
      const input = hacktv(mode, "iq", rate, mode === "m" ? [] : ["--teletext", file("100.tti")]);
      const { picture, sound, findings } = watch("tda9565", input);
      expect(findings).toEqual([]);
      expect(barError(picture)).toBeLessThanOrEqual(24);
      expect(tone(sound.slice(-0.4 * AUDIO_RATE)).aboveRestDb).toBeGreaterThanOrEqual(decibels);
      if (mode !== "m") expect(watch("tda9565", [...input, "--keys", "text"]).screen[5]).toContain("Sent by another");
    },
  );
});

test("a snapshot of a set that is still looking for the standard of IQ goes on identically", () => {
  const flags = [...hacktv("l", "iq", 16e6, ["--teletext", file("100.tti")]), "--keys", "text"];
  const whole = watch("tda9565", flags, 0.8);
  const wholeSound = whole.sound.slice(-0.5 * AUDIO_RATE);
  watch("tda9565", [...flags, "--save", file("early.tvsnap")], 0.13);
  const rest = watch("tda9565", [...flags.slice(0, -2), "--load", file("early.tvsnap")], 0.67);
  expect(rest.screen[5]).toContain("Sent by another");
  expect([rest.iram, rest.sfr, rest.screen]).toEqual([whole.iram, whole.sfr, whole.screen]);
  expect(Buffer.from(rest.picture.pixels.buffer).equals(Buffer.from(whole.picture.pixels.buffer))).toBe(true);
  expect(rest.sound.slice(-wholeSound.length).join()).toBe(wholeSound.join());
});

test("any video can be piped through ffmpeg and hacktv into the set", () => {
  const pipeline = `ffmpeg -v quiet -i "$1" -c copy -f matroska - | hacktv -m g -s 16000000 -t int16 -o file:- ffmpeg:- 2>/dev/null |
    "$2" "$3/apps/cli/bin/tv.js" run tda9565 --input - --layout iq --rate 16e6 --seconds ${SECONDS.cvbs} --screenshot - `;
  const png = run("sh", ["-c", pipeline, "sh", file("cvbs.mkv"), process.execPath, root]);
  expect(barError(readPng(png))).toBeLessThanOrEqual(24);
});

test("ffmpeg reads the sound file, which lasts as long as the run", () => {
  watch("tda9550", [], 0.5);
  const entries = ["-show_entries", "stream=sample_rate,channels,duration", "-of", "csv=p=0"];
  const [rate, channels, seconds] = String(run("ffprobe", ["-v", "error", ...entries, file("out.wav")])).split(",");
  expect([rate, channels, Number(seconds)]).toEqual(["48000", "1", expect.closeTo(0.5, 1)]);
});

test("--audio is refused for a part that makes no sound, and no file is left", () => {
  expect(() => tv(["run", "saa5565", "--audio", file("none.wav")])).toThrow("the SAA5565 makes no sound");
  expect(existsSync(file("none.wav"))).toBe(false);
});

describe("the start-up sequence, in a program written from the data sheet", () => {
  function brightestWith(skipped: string) {
    run("sdcc", [`-DSKIP_${skipped}`, program("tda955x-start-up.c"), "-o", file("start.ihx")]);
    const { picture } = watch("tda9563", ["--firmware", file("start.ihx")], 0.4);
    return new Uint8Array(picture.pixels.map((pixel) => pixel & 0xffffff).buffer).reduce((a, b) => Math.max(a, b));
  }

  test("lights the screen", () => expect(brightestWith("NOTHING")).toBeGreaterThan(200));
  test.each(["STATUS", "SUBADDRESS", "STB"])("leaves it dark without %s", (step) =>
    expect(brightestWith(step)).toBe(0),
  );
});
