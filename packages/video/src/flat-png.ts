/**
 * A PNG writer for pictures of flat colour, such as text. It looks for repeats among whole pixels and uses deflate's
 * fixed codes (RFC 1951, 3.2.6), and so takes a twentieth of a general compressor's time. A photograph would not shrink.
 */
import crc32 from "crc-32";
import type { Picture } from "./picture.js";

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const EIGHT_BIT_RGB = [8, 2, 0, 0, 0];
/** The zlib header, then the bits that open a last block with fixed codes. */
const OPENING = { bits: 0x0178 | (0b011 << 16), count: 19 };
const END_OF_BLOCK = 256;
const LONGEST_MATCH = 258;
const WINDOW_BYTES = 32_768;
const HASH_BITS = 12;
const ADLER_MODULUS = 65_521;

function reversed(code: number, count: number): number {
  let result = 0;
  for (let bit = 0; bit < count; bit++) result = (result << 1) | ((code >> bit) & 1);
  return result;
}

/** Of each literal or length symbol: its code, lowest bit first, above four bits that hold the code's length. */
const SYMBOLS = Uint16Array.from({ length: 286 }, (_, symbol) => {
  const [code, count] =
    symbol < 144
      ? [symbol + 0x30, 8]
      : symbol < 256
        ? [symbol + 0x100, 9]
        : symbol < 280
          ? [symbol - 256, 7]
          : [symbol - 88, 8];
  return (reversed(code, count) << 4) | count;
});
const DISTANCE_CODES = Uint8Array.from({ length: 30 }, (_, symbol) => reversed(symbol, 5));

let scratch = new Uint8Array();

class DeflateStream {
  readonly bytes: Uint8Array;
  length = 0;
  #bits = 0;
  #count = 0;

  constructor(mostBytes: number) {
    this.bytes = scratch = scratch.length < mostBytes ? new Uint8Array(mostBytes) : scratch;
    this.put(OPENING.bits, OPENING.count);
  }

  put(bits: number, count: number): void {
    this.#bits |= bits << this.#count;
    for (this.#count += count; this.#count >= 8; this.#count -= 8, this.#bits >>>= 8)
      this.bytes[this.length++] = this.#bits;
  }

  symbol(symbol: number): void {
    this.put(SYMBOLS[symbol] >> 4, SYMBOLS[symbol] & 0xf);
  }

  /** Lengths and distances are each a symbol for their highest bits, followed by the rest. */
  match(length: number, distance: number): void {
    const lengthBits = length === LONGEST_MATCH ? 0 : Math.max(0, 29 - Math.clz32(length - 3));
    this.symbol(length === LONGEST_MATCH ? 285 : 257 + 4 * lengthBits + ((length - 3) >> lengthBits));
    this.put((length - 3) & ((1 << lengthBits) - 1), lengthBits);
    const distanceBits = Math.max(0, 30 - Math.clz32(distance - 1));
    this.put(DISTANCE_CODES[2 * distanceBits + ((distance - 1) >> distanceBits)], 5);
    this.put((distance - 1) & ((1 << distanceBits) - 1), distanceBits);
  }
}

function repeats(pixels: Int32Array, at: number, from: number, most: number): number {
  let count = 0;
  if (from >= 0) while (count < most && pixels[at + count] === pixels[from + count]) count++;
  return count;
}

/** The Adler-32 sum of the rows, which need not be added up again when they repeat. */
class RowSum {
  #low = 1;
  #high = 0;
  #sum = 0;
  #weighted = 0;

  get value(): number {
    return (this.#high << 16) | this.#low;
  }

  add(row: Int32Array, isRepeat: boolean): void {
    if (!isRepeat) this.#addUp(row);
    this.#high = (this.#high + (3 * row.length + 1) * this.#low + this.#weighted) % ADLER_MODULUS;
    this.#low = (this.#low + this.#sum) % ADLER_MODULUS;
  }

  #addUp(row: Int32Array): void {
    let sum = 0;
    let weighted = 0;
    for (let at = 0; at < row.length;) {
      const pixel = row[at];
      const start = at;
      while (++at < row.length && row[at] === pixel);
      const count = at - start;
      const red = pixel & 0xff;
      const green = (pixel >> 8) & 0xff;
      const all = red + green + ((pixel >> 16) & 0xff);
      weighted += count * (3 * sum + all + 2 * red + green) + (3 * all * count * (count - 1)) / 2;
      sum += count * all;
    }
    this.#sum = sum;
    this.#weighted = weighted;
  }
}

/**
 * Writes a row as copies of the row above, of the last pixel, or of pixels that were seen to start alike.
 * Each row has a zero before it, for its filter, so no copy runs over the end of one. Says whether it repeats the last.
 */
function compressRow(pixels: Int32Array, width: number, row: number, seen: Int32Array, stream: DeflateStream): boolean {
  const start = row * width;
  let isRepeat = true;
  stream.symbol(0);
  for (let at = start; at < start + width;) {
    const most = Math.min(start + width - at, LONGEST_MATCH / 3);
    let from = at - width;
    let count = 3 * width < WINDOW_BYTES ? repeats(pixels, at, from, most) : 0;
    if (count < most) {
      isRepeat = false;
      const key = pixels[at] + 31 * pixels[at + Math.min(1, most - 1)] + 961 * pixels[at + Math.min(3, most - 1)];
      const hash = Math.imul(key, 0x9e3779b1) >>> (32 - HASH_BITS);
      const earlier = at - seen[hash] < WINDOW_BYTES / 4 ? seen[hash] : -1;
      const run = at > start ? repeats(pixels, at, at - 1, most) : 0;
      const copied = repeats(pixels, at, earlier, Math.min(most, width - (earlier % width)));
      if (Math.max(run, copied) > count) from = run >= copied ? at - 1 : earlier;
      count = Math.max(count, run, copied);
      seen[hash] = at;
    }
    if (count > 0) stream.match(3 * count, 3 * (at - from) + row - Math.floor(from / width));
    else for (let shift = 0; shift < 24; shift += 8) stream.symbol((pixels[at] >> shift) & 0xff);
    at += count || 1;
  }
  return isRepeat;
}

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >> shift) & 0xff);

export function writeFlatPng({ width, height, pixels: unsigned }: Picture): Uint8Array {
  const pixels = new Int32Array(unsigned.buffer, unsigned.byteOffset, unsigned.length);
  const stream = new DeflateStream(4 * pixels.length + height + 16);
  const seen = new Int32Array(1 << HASH_BITS).fill(-1);
  const sum = new RowSum();
  for (let row = 0; row < height; row++) {
    sum.add(pixels.subarray(row * width, (row + 1) * width), compressRow(pixels, width, row, seen, stream));
  }
  stream.symbol(END_OF_BLOCK);
  stream.put(0, 7);
  stream.bytes.set(bigEndian(sum.value), stream.length);
  const chunks = Object.entries({
    IHDR: [...bigEndian(width), ...bigEndian(height), ...EIGHT_BIT_RGB],
    IDAT: stream.bytes.subarray(0, stream.length + 4),
    IEND: [],
  });
  const file = new Uint8Array(chunks.reduce((sum, [, data]) => sum + 12 + data.length, SIGNATURE.length));
  file.set(SIGNATURE);
  let at = SIGNATURE.length;
  for (const [name, data] of chunks) {
    const end = at + 8 + data.length;
    file.set([...bigEndian(data.length), ...Array.from(name, (letter) => letter.charCodeAt(0))], at);
    file.set(data, at + 8);
    file.set(bigEndian(crc32.buf(file.subarray(at + 4, end))), end);
    at = end + 4;
  }
  return file;
}
