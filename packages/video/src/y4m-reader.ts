/** YUV4MPEG2 in. Not applied: chroma siting, pixel aspect (a picture fills the screen), field order and alpha. */
import { byteSource, InputError, type ByteSource } from "@tv/sim";
import { YUV } from "./colour-systems.js";
import { lineStandard } from "./line-standard.js";
import { checkPictureSize, clampLevel, createPicture, rgb, type Picture } from "./picture.js";
import type { DecodedSignal } from "./signals.js";
import { STUDIO_RANGE } from "./y4m-writer.js";

/** A film, shown at the frame rate of its line standard. A file loops; a pipe ends on its last frame. */
export interface Y4mSignal extends DecodedSignal {
  /** How long it lasts; `Infinity` for a pipe until its end is reached. */
  readonly fields: number;
}

/** A film whose rows can be read without making a picture of them. */
export interface Y4mRows {
  /** The luminance of the first rows of a field's frame, in the file's own levels; none past the end. */
  topRows(field: number, count: number): (Uint8Array | Uint16Array)[];
}

const MOST_HEADER_BYTES = 1024;
const MOST_FRAMES_A_SECOND = 1000;
const MARKER = "FRAME";
const HIGH_DEFINITION = { height: 720, red: 0.2126, green: 0.7152, blue: 0.0722 };

/** How many times each chroma plane is halved across and down, and the planes after luminance. */
const SUBSAMPLING: Record<string, [number, number, number]> = {
  "410": [2, 2, 2],
  "411": [2, 0, 2],
  "420": [1, 1, 2],
  "422": [1, 0, 2],
  "444": [0, 0, 2],
  "444alpha": [0, 0, 3],
  mono: [0, 0, 0],
};

interface Format {
  width: number;
  height: number;
  framesPerSecond: number;
  bits: number;
  fullRange: boolean;
  across: number;
  down: number;
  chromaWidth: number;
  chromaArea: number;
  samples: number;
}

function lineAt(source: ByteSource, offset: number): string | undefined {
  const bytes = new Uint8Array(MOST_HEADER_BYTES);
  const text = String.fromCharCode(...bytes.subarray(0, source.read(offset, bytes)));
  return text.includes("\n") ? text.slice(0, text.indexOf("\n")) : undefined;
}

function formatOf(header: string): Format {
  const words = header.trim().split(" ").slice(1);
  const value = (tag: string): string | undefined => words.find((word) => word.startsWith(tag))?.slice(1);
  const [width, height] = [Number(value("W") ?? 0), Number(value("H") ?? 0)];
  checkPictureSize(width, height);
  const [frames, seconds = 1] = (value("F") ?? "0:0").split(":").map(Number);
  const framesPerSecond = frames === 0 && seconds === 0 ? 25 : frames / seconds;
  if (!(framesPerSecond > 0 && framesPerSecond <= MOST_FRAMES_A_SECOND)) {
    throw new InputError(`the Y4M frame rate must be above 0 and at most ${MOST_FRAMES_A_SECOND}`);
  }
  const chroma = /^(41[01]|42[02]|444alpha|444|mono)(?:jpeg|mpeg2|paldv|p?(9|1[0246]))?$/.exec(value("C") ?? "420");
  if (!chroma) throw new InputError("the Y4M colour layout is unknown; convert it to yuv420p");
  const [across, down, planes] = SUBSAMPLING[chroma[1]];
  const chromaWidth = Math.ceil(width / 2 ** across);
  const chromaArea = planes && chromaWidth * Math.ceil(height / 2 ** down);
  const samples = width * height + planes * chromaArea;
  const fullRange = words.includes("XCOLORRANGE=FULL");
  return {
    width,
    height,
    framesPerSecond,
    bits: Number(chroma[2] ?? 8),
    fullRange,
    across,
    down,
    chromaWidth,
    chromaArea,
    samples,
  };
}

function pictureOf(planes: Uint8Array | Uint16Array, format: Format): Picture {
  const { width, height, across, down, chromaWidth, chromaArea, fullRange, bits } = format;
  const unit = 2 ** (bits - 8);
  const black = fullRange ? 0 : STUDIO_RANGE.black * unit;
  const noColour = STUDIO_RANGE.noColour * unit;
  const lumaGain = 255 / (fullRange ? 2 ** bits - 1 : STUDIO_RANGE.lumaSwing * unit);
  const chromaGain = 510 / (fullRange ? 2 ** bits - 1 : STUDIO_RANGE.chromaSwing * unit);
  const weights = height >= HIGH_DEFINITION.height ? HIGH_DEFINITION : YUV;
  const [blueGain, redGain] = [chromaGain * (1 - weights.blue), chromaGain * (1 - weights.red)];
  const [blueInGreen, redInGreen] = [weights.blue / weights.green, weights.red / weights.green];
  const pixels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    const chromaRow = width * height + (y >> down) * chromaWidth;
    for (let x = 0; x < width; x++) {
      const luma = (planes[y * width + x] - black) * lumaGain;
      const blue = chromaArea && (planes[chromaRow + (x >> across)] - noColour) * blueGain;
      const red = chromaArea && (planes[chromaRow + chromaArea + (x >> across)] - noColour) * redGain;
      const green = -blueInGreen * blue - redInGreen * red;
      pixels[y * width + x] = rgb(clampLevel(luma + red), clampLevel(luma + green), clampLevel(luma + blue));
    }
  }
  return { width, height, pixels };
}

/** Film and the rates near 30 and 60 belong to 525 lines. */
const usualLines = (framesPerSecond: number): 625 | 525 =>
  [24, 30, 60].includes(Math.round(framesPerSecond)) ? 525 : 625;

/**
 * Reads a Y4M file of 8 to 16 bits in any chroma layout, a frame at a time. Frames are repeated or dropped to suit
 * `lines`, which by default follows the frame rate. Limits: 16,384 a side, 40 million pixels, 1,000 frames a second.
 */
export function readY4m(file: Uint8Array | ByteSource, { lines }: { lines?: 625 | 525 } = {}): Y4mSignal & Y4mRows {
  const source = byteSource(file);
  const isPipe = source.size === Infinity;
  const header = lineAt(source, 0);
  if (!header?.startsWith("YUV4MPEG2 ")) throw new InputError("not a Y4M file");
  const format = formatOf(header);
  const standard = lineStandard(lines ?? usualLines(format.framesPerSecond));
  const first = header.length + 1;
  const marker = new Uint8Array((lineAt(source, first) ?? MARKER).length + 1);
  const frameBytes = marker.length + format.samples * (format.bits > 8 ? 2 : 1);
  const frames = (): number => Math.floor((source.size - first) / frameBytes);
  if (frames() < 1) throw new InputError("the Y4M file has no whole frame");
  const planes = format.bits > 8 ? new Uint16Array(format.samples) : new Uint8Array(format.samples);
  const framesPerField = format.framesPerSecond * standard.fieldSeconds;
  const frameOf = (field: number): number => Math.floor((field - (field % 2)) * framesPerField + 1e-6);
  let shown = -1;
  let picture: Picture | undefined;

  function load(frame: number): Picture | undefined {
    const offset = first + frame * frameBytes;
    const count = source.read(offset, marker) + source.read(offset + marker.length, new Uint8Array(planes.buffer));
    if (count < frameBytes) return undefined;
    if (!String.fromCharCode(...marker).startsWith(MARKER))
      throw new InputError("a Y4M frame should start here", { offset });
    return pictureOf(planes, format);
  }

  return {
    depth: "decoded",
    standard,
    get fields() {
      return Math.round(frames() / framesPerField);
    },
    dataLines: () => [],
    topRows(field, count) {
      const { width, height, bits } = format;
      const rows = new (bits > 8 ? Uint16Array : Uint8Array)(width * Math.min(count, height));
      const read = source.read(first + frameOf(field) * frameBytes + marker.length, new Uint8Array(rows.buffer));
      const length = read < rows.byteLength ? 0 : rows.length / width;
      return Array.from({ length }, (_, row) => rows.subarray(row * width, (row + 1) * width));
    },
    picture(field) {
      const due = frameOf(field);
      const frame = isPipe ? due : due % frames();
      if (frame !== shown && frame < frames()) picture = load(frame) ?? picture;
      shown = frame;
      return (picture ??= createPicture(format.width, format.height));
    },
  };
}
