/** Outside slicers read the data lines of our composite encoder. */
import { controlWord, textWords } from "@tv/captions";
import {
  encodeComposite,
  frameLine,
  LINES_525,
  LINES_625,
  stillSignal,
  type DataLine,
  type LineStandard,
  type Service,
} from "@tv/video";
import { createHash } from "node:crypto";
import { beforeAll, describe, expect, it } from "vitest";
import { program, run, scratch } from "./support/outside.js";

const folder = scratch();
const FRAMES = 4;

function dataLine(service: Service, line: number, field: number, length: number): DataLine {
  const bytes = createHash("sha512").update(`${field} ${line}`).digest().subarray(0, length);
  if (service === "wss") bytes[1] &= 0x3f;
  return { service, line, bytes };
}

function linesOf(standard: LineStandard, field: number) {
  const at = (service: Service, line: number, length: number) =>
    dataLine(service, frameLine(standard, field, line), field, length);
  if (standard.lines === 525) return [at("teletext-525", 10, 34), at("teletext-525", 18, 34), at("caption", 21, 2)];
  const [top, bottom] = [at("teletext", 7, 42), at("teletext", 22, 42)];
  return field % 2 ? [top, bottom] : [top, at("vps", 16, 13), bottom, at("wss", 23, 2)];
}

/** Whole frames of 8-bit samples, with blanking at 60 and white at 200. */
function framesOf(standard: LineStandard, width: number, frames: number, dataLines: (field: number) => DataLine[]) {
  const volts = new Float32Array(frames * standard.lines * width);
  encodeComposite({ ...stillSignal(standard), dataLines }, { rate: width / standard.lineSeconds }).read(0, volts);
  return new Uint8Array(volts.map((level) => 60.5 + 200 * level));
}

describe("libzvbi", () => {
  beforeAll(() => void run("cc", ["-O2", program("zvbi-slice-frames.c"), "-lzvbi", "-o", folder("zvbi-slice-frames")]));

  describe.each([LINES_625, LINES_525])("of $lines lines", (standard) => {
    it.each([864, 1135, 1728, 2270])("reads every service at %i samples a line", (width) => {
      const input = framesOf(standard, width, FRAMES, (field) => linesOf(standard, field));
      const read = run(folder("zvbi-slice-frames"), [`${standard.lines}`, `${width}`], { input });
      const sent = Array.from({ length: 2 * FRAMES }, (_, field) => linesOf(standard, field)).flat();
      expect(read.toString().trim().split("\n")).toEqual(
        sent.map(({ service, line, bytes }) => `${service} ${line} ${Buffer.from(bytes).toString("hex")}`),
      );
    });
  });
});

it("ffmpeg's readeia608 reads line 21 of both fields", () => {
  const words = [controlWord("RCL"), ...textWords("Line 21, ♪ read back"), 0x8080, 0x7f7f, controlWord("EOC", 3)];
  const input = framesOf(LINES_525, 858, words.length / 2, (field) => [
    {
      service: "caption",
      line: frameLine(LINES_525, field, 21),
      bytes: Uint8Array.of(words[field] >> 8, words[field]),
    },
  ]);
  // BT.601 keeps 720 samples from the 122nd on.
  const lines = "split[a][b];[a]crop=720:1:122:20[one];[b]crop=720:1:122:283[two];[one][two]vstack";
  const filters = `${lines},readeia608=scan_max=1:chp=1,metadata=print:file=-`;
  const raw = ["-f", "rawvideo", "-pix_fmt", "gray", "-s", "858x525", "-i", "-"];
  const printed = run("ffmpeg", ["-v", "error", ...raw, "-filter_complex", filters, "-f", "null", "-"], { input });
  expect(Array.from(printed.toString().matchAll(/\.cc=(0x\w+)/g), (match) => Number(match[1]))).toEqual(words);
});
