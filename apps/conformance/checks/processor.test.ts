/** The TV processor on signals from hacktv. */
import { AUDIO_RATE, demodulateIq, type SettingChanges } from "@tv/tv-processor";
import { sliceSignal } from "@tv/vbi-slicer";
import { createPicture, LINES_625, readRaw, resize, stillSignal, testCard, type Picture } from "@tv/video";
import { readPng, writePng } from "@tv/video/png";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Bench, EVERYTHING } from "../../../packages/tv-processor/src/testing/bench.js";
import { barError, isMonochrome, pixel, tone } from "../../../packages/tv-processor/src/testing/instruments.js";
import { root, run, scratch } from "./support/outside.js";

const file = scratch();

/** Table 136, with FSI. */
const COMPOSITE = { pal: [2, 0], ntsc: [7, 1], secam: [10, 0], "525pal": [6, 1] };
const CHANNELS: Record<string, SettingChanges> = {
  i: { SOUND_0: { FM: 1 } },
  g: {},
  l: { VISION_IF_0: { MOD: 1 }, SOUND_1: { QSS: 1 } },
  m: { SOUND_0: { FM: 2 } },
};

/** Rows 1 to 16 of magazine 1, each full of one letter with odd parity. */
const HAMMING = [0x15, 0x02, 0x49, 0x5e, 0x64, 0x73, 0x38, 0x2f, 0xd0, 0xc7, 0x8c, 0x9b, 0xa1, 0xb6, 0xfd, 0xea];
const PACKETS = [..."CEFIJLOQRTWXabdg"].map((letter, index) =>
  Buffer.from([HAMMING[1 + 8 * ((index + 1) % 2)], HAMMING[(index + 1) >> 1], ...Buffer.from(letter.repeat(40))]),
);

beforeAll(() => {
  const sound = ["-f", "lavfi", "-i", "sine=1000:r=48000,volume=4"];
  const output = ["-t", "0.48", "-c:v", "ffv1", "-c:a", "pcm_s16le"];
  run("ffmpeg", [
    "-v",
    "error",
    "-f",
    "lavfi",
    "-i",
    "pal75bars=s=720x576,format=rgb24,setdar=4/3",
    ...sound,
    ...output,
    file("bars.mkv"),
  ]);
  writeFileSync(file("card.png"), writePng(testCard(LINES_625)));
  run("ffmpeg", ["-v", "error", "-loop", "1", "-i", file("card.png"), ...sound, ...output, file("card.mkv")]);
  writeFileSync(file("rows.t42"), Buffer.concat(Array(30).fill(PACKETS).flat()));
});

function hacktv(mode: string, rate: number, flags: string[] = [], video = "bars.mkv") {
  run("hacktv", ["-o", `file:${file("out")}`, "-t", "int16", "-m", mode, "-s", `${rate}`, ...flags, file(video)]);
  return readRaw(readFileSync(file("out")), { layout: mode in CHANNELS ? "iq" : "cvbs", rate, sample: "s16" });
}

describe("hacktv's composite colour bars", () => {
  test.each(Object.entries(COMPOSITE))("%s is identified, and within 24 of 255", (mode, [CD, FSI]) => {
    const tv = new Bench(hacktv(mode, 13.5e6)).switchOn();
    expect(tv.status()).toMatchObject({ IFI: 1, SL: 1, CD, FSI, SN: 3 });
    expect(barError(tv.picture())).toBeLessThanOrEqual(24);
  });

  test.each([
    ["pal", 10e6],
    ["pal", 20.25e6],
    ["secam", 16e6],
    ["ntsc", 14_318_181],
  ])("%s at %i samples a second is within 24 of 255", (mode, rate) => {
    expect(barError(new Bench(hacktv(mode, rate)).switchOn().picture())).toBeLessThanOrEqual(24);
  });

  test("a version like the TDA9550 shows SECAM in black and white", () => {
    const tv = new Bench(hacktv("secam", 13.5e6), { version: { ...EVERYTHING, secam: false } }).switchOn();
    const picture = tv.picture();
    expect([tv.status().CD, isMonochrome(picture)]).toEqual([0, true]);
    expect(pixel(picture, 48, 100)[0]).toBeGreaterThan(200);
  });
});

describe("hacktv's IQ", () => {
  test.each([
    ["i", 16e6, [], 40],
    ["g", 16e6, [], 40],
    ["l", 16e6, [], 30],
    ["m", 13.5e6, [], 40],
    ["i", 20.25e6, ["--offset", "300000"], 40],
    ["g", 13.5e6, ["--filter"], 40],
    ["m", 16e6, ["--pixelrate", "13500000"], 40],
  ])(
    "%s at %i samples a second with %j gives the picture, any teletext, and a tone %i dB above the rest",
    (mode, rate, flags, decibels) => {
      const teletext = mode === "m" ? [] : ["--teletext", `raw:${file("rows.t42")}`];
      const signal = hacktv(mode, rate, [...flags, ...teletext]);
      const tv = new Bench(signal).switchOn(CHANNELS[mode]);
      const sound = tone(tv.listen(7).slice(AUDIO_RATE / 20));
      const error = barError(tv.picture());
      expect(tv.status()).toMatchObject({ LOCK: 1, IFI: 1, FML: Number(mode !== "l") });
      expect(sound.aboveRestDb).toBeGreaterThanOrEqual(decibels);
      expect(error).toBeLessThanOrEqual(24);
      if (mode === "m" || signal.depth !== "iq") return;
      for (const video of [tv.processor.selectedVideo, demodulateIq(signal)]) {
        const lines = video?.depth === "composite" ? sliceSignal(video).dataLines(4) : [];
        expect(lines.map(({ bytes }) => Buffer.from(bytes))).toEqual(PACKETS);
      }
    },
  );
});

describe("reference pictures", () => {
  const SIZE = { width: 160, height: 120 };

  /** Compares small pictures, side by side, with a stored file. TV_RENEW_PICTURES=1 renews it; look at it then. */
  function expectPictures(name: string, pictures: Picture[]) {
    const sheet = createPicture(SIZE.width * pictures.length, SIZE.height);
    pictures.forEach((picture, index) => {
      const { pixels } = resize(picture, SIZE.width, SIZE.height);
      // Five bits a gun keep the file small.
      pixels.forEach(
        (value, at) =>
          (sheet.pixels[Math.floor(at / SIZE.width) * sheet.width + index * SIZE.width + (at % SIZE.width)] =
            value & 0xfff8f8f8),
      );
    });
    const path = join(root, "apps/conformance/checks/pictures", `processor-${name}.png`);
    if (process.env.TV_RENEW_PICTURES) writeFileSync(path, writePng(sheet));
    expect(existsSync(path)).toBe(true);
    const [stored, made] = [readPng(readFileSync(path)), sheet].map(({ pixels }) => new Uint8Array(pixels.buffer));
    expect(made.filter((level, index) => Math.abs(level - stored[index]) > 16).length).toBeLessThan(20);
  }

  test("of each standard", () => {
    const modes = Object.keys(COMPOSITE);
    expectPictures(
      "standards",
      modes.map((mode) => new Bench(hacktv(mode, 13.5e6, [], "card.mkv")).switchOn().picture()),
    );
  });

  test("of a weak signal, a mistuned one, no signal and no line lock", () => {
    const tv = new Bench(stillSignal(LINES_625)).switchOn();
    const show = (tuner: object, changes?: SettingChanges) => (
      Object.assign(tv.tuner, { offsetHz: 0, microvolts: 10_000, ...tuner }),
      tv.set(changes).fields(2).picture()
    );
    expectPictures("reception", [
      show({ microvolts: 70 }),
      show({ offsetHz: 990e3 }),
      show({ offsetHz: 3e6 }),
      show({}, { SYNC_0: { POC: 1 } }),
    ]);
  });

  test.each([0, 0x3f])("of geometry at a setting of %i", (A) => {
    const tv = new Bench(stillSignal(LINES_625)).switchOn();
    const groups = [
      ["HORIZONTAL_SHIFT", "VERTICAL_SHIFT", "PARALLELOGRAM", "BOW"],
      ["EW_WIDTH", "VERTICAL_ZOOM"],
      ["EW_PARABOLA", "EW_TRAPEZIUM", "EW_UPPER_CORNER"],
      ["VERTICAL_SLOPE", "S_CORRECTION"],
    ];
    expectPictures(
      `geometry-${A ? "high" : "low"}`,
      groups.map((names) => tv.show(Object.fromEntries(names.map((name) => [name, { A }])))),
    );
  });
});
