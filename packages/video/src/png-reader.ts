/**
 * PNG in (ISO/IEC 15948). fast-png's decoder is not used, as it misreads interlaced pictures of under 8 bits
 * and inflates without limit. Not applied: gamma, colour profiles, animation and checksums.
 */
import { checkArgument, InputError } from "@tv/sim";
import { hasPngSignature } from "fast-png";
import { Unzlib } from "fflate";
import { checkPictureSize, clampLevel, createPicture, rgb, type Picture } from "./picture.js";

const SIGNATURE_BYTES = 8;
const HEADER_BYTES = 13;
const INFLATE_STEP = 16_384;
const INDEXED = 3;

const COLOUR_TYPES: Partial<Record<number, { channels: number; depths: number[] }>> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

/** The left, top, step across and step down of each pass. */
const ADAM7 = ["0088", "4088", "0448", "2044", "0224", "1022", "0112"];
const NOT_INTERLACED = ["0011"];

interface Chunks {
  IHDR?: Uint8Array;
  PLTE?: Uint8Array;
  tRNS?: Uint8Array;
  IDAT: Uint8Array[];
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function chunksOf(file: Uint8Array): Chunks {
  const chunks: Chunks = { IDAT: [] };
  const view = viewOf(file);
  for (let offset = SIGNATURE_BYTES; offset + 8 <= file.length;) {
    const end = offset + 8 + view.getUint32(offset);
    if (end > file.length) throw new InputError("the PNG file is cut short", { offset });
    const type = String.fromCharCode(...file.subarray(offset + 4, offset + 8));
    const body = file.subarray(offset + 8, end);
    if (type === "IEND") break;
    if (type === "IDAT") chunks.IDAT.push(body);
    if (type === "IHDR" || type === "PLTE" || type === "tRNS") chunks[type] ??= body;
    offset = end + 4;
  }
  return chunks;
}

/** Stops as soon as it has `size` bytes. */
function inflate(pieces: Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const inflator = new Unzlib((piece) => {
    if (filled < size) bytes.set(piece.subarray(0, size - filled), filled);
    filled += piece.length;
  });
  try {
    for (const piece of pieces) {
      for (let at = 0; at < piece.length && filled < size; at += INFLATE_STEP) {
        inflator.push(piece.subarray(at, at + INFLATE_STEP));
      }
    }
    if (filled < size) inflator.push(new Uint8Array(0), true);
  } catch {
    filled = 0;
  }
  if (filled < size) throw new InputError("the PNG file's pixels are damaged or missing");
  return bytes;
}

function paeth(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  return fromLeft <= fromAbove && fromLeft <= fromCorner ? left : fromAbove <= fromCorner ? above : corner;
}

function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter > 4) throw new InputError(`the PNG file has a row with the unknown filter ${filter}`);
  for (let at = 0; filter && at < row.length; at++) {
    const left = at < step ? 0 : row[at - step];
    if (filter === 4) row[at] += paeth(left, above[at], at < step ? 0 : above[at - step]);
    else row[at] += filter === 1 ? left : filter === 2 ? above[at] : (left + above[at]) >> 1;
  }
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 16) return (row[2 * index] << 8) | row[2 * index + 1];
  const bit = index * depth;
  return (row[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

const dimmed = (red: number, green: number, blue: number, gain: number): number =>
  rgb(clampLevel(red * gain), clampLevel(green * gain), clampLevel(blue * gain));

type PixelReader = (row: Uint8Array, x: number) => number;

function indexedPixels({ PLTE, tRNS }: Chunks, depth: number): PixelReader {
  if (!PLTE) throw new InputError("the PNG file has no palette");
  const colours = Uint32Array.from({ length: 256 }, (_, index) =>
    dimmed(PLTE[3 * index], PLTE[3 * index + 1], PLTE[3 * index + 2], (tRNS?.[index] ?? 255) / 255),
  );
  return (row, x) => colours[sampleAt(row, x, depth)];
}

function directPixels({ tRNS }: Chunks, depth: number, channels: number): PixelReader {
  const top = 2 ** depth - 1;
  const step = channels > 2 ? 1 : 0;
  const clear = [0, step, 2 * step].map((index) => (tRNS ? sampleAt(tRNS, index, 16) : -1));
  return (row, x) => {
    const red = sampleAt(row, x * channels, depth);
    const green = sampleAt(row, x * channels + step, depth);
    const blue = sampleAt(row, x * channels + 2 * step, depth);
    const isClear = red === clear[0] && green === clear[1] && blue === clear[2];
    const opacity = channels % 2 ? Number(!isClear) : sampleAt(row, (x + 1) * channels - 1, depth) / top;
    return dimmed(red, green, blue, (255 / top) * opacity);
  };
}

/** Reads a PNG of any colour type, over black where it is transparent. Limits: 16,384 a side and 40 million pixels. */
export function readPng(file: Uint8Array): Picture {
  checkArgument(ArrayBuffer.isView(file), "readPng takes the bytes of a file", file);
  if (!hasPngSignature(file)) throw new InputError("not a PNG file");
  const chunks = chunksOf(file);
  if (chunks.IHDR?.length !== HEADER_BYTES) throw new InputError("the PNG file has no header");
  const [width, height] = [viewOf(chunks.IHDR).getUint32(0), viewOf(chunks.IHDR).getUint32(4)];
  const [depth, colourType, , , interlaced] = chunks.IHDR.subarray(8);
  checkPictureSize(width, height);
  const type = COLOUR_TYPES[colourType];
  if (!type?.depths.includes(depth)) throw new InputError(`PNG has no colour type ${colourType} of ${depth} bits`);
  const pixelAt = colourType === INDEXED ? indexedPixels(chunks, depth) : directPixels(chunks, depth, type.channels);
  const pixelBytes = (type.channels * depth) / 8;

  const passes = (interlaced ? ADAM7 : NOT_INTERLACED).map((digits) => {
    const [left, top, across, down] = Array.from(digits, Number);
    const columns = Math.ceil((width - left) / across);
    const rows = columns > 0 ? Math.ceil((height - top) / down) : 0;
    return { left, top, across, down, columns, rows, rowBytes: Math.ceil(columns * pixelBytes) };
  });
  const bytes = inflate(
    chunks.IDAT,
    passes.reduce((sum, pass) => sum + pass.rows * (1 + pass.rowBytes), 0),
  );

  const picture = createPicture(width, height);
  let offset = 0;
  for (const { left, top, across, down, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++, offset += 1 + rowBytes) {
      const row = bytes.subarray(offset + 1, offset + 1 + rowBytes);
      unfilter(bytes[offset], row, above, Math.ceil(pixelBytes));
      for (let x = 0; x < columns; x++) picture.pixels[(top + y * down) * width + left + x * across] = pixelAt(row, x);
      above = row;
    }
  }
  return picture;
}
