/** The files that hold pages for an SAA5155: page memory images and Antiope streams. See docs/saa5155.md. */
import { checkArgument, checkFileSize, InputError } from "@tv/sim";
import { isT42 } from "@tv/teletext";
import { COLUMNS, MODE, PAGE_WORDS, ROWS, SCREEN, SCREEN_WORD, USUAL_SCREEN } from "./page-memory.js";
import { readStream, startsLikeStream, type AntiopePages } from "./stream.js";

/** A page is one or two kilobytes. */

/** An image ends after the displayed rows, after 25 rows, after the screen attributes, or with the memory. */
const IMAGE_WORDS = [ROWS * COLUMNS, SCREEN_WORD, SCREEN_WORD + 1, PAGE_WORDS];

/** A stream has seven bits a byte and perhaps a parity bit, which is right in at least this share of its bytes. */
const LEAST_REGULAR = 0.8;

function readImage(file: Uint8Array): Uint16Array | undefined {
  const words = file.length / 2;
  if (!IMAGE_WORDS.includes(words)) return undefined;
  const page = new Uint16Array(PAGE_WORDS).map((_, at) => (at < words ? file[2 * at] | (file[2 * at + 1] << 8) : 0));
  const validScreen = words > SCREEN_WORD && !(page[SCREEN_WORD] & SCREEN.unused);
  if (words <= SCREEN_WORD) page[SCREEN_WORD] = USUAL_SCREEN | MODE.textOnly;
  return validScreen || !startsLikeStream(file) ? page : undefined;
}

function hasSevenBits(file: Uint8Array): boolean {
  let plain = 0;
  let odd = 0;
  for (const byte of file) {
    if (byte < 0x80) plain++;
    for (let rest = byte, sign = 1; rest; rest &= rest - 1, sign = -sign) odd += sign;
  }
  return Math.max(plain, odd, file.length - odd) >= LEAST_REGULAR * file.length;
}

function readFile(file: Uint8Array): AntiopePages {
  checkFileSize(file.length, "antiope");
  const image = readImage(file);
  if (image) return { pages: [image], skipped: 0 };
  if (!startsLikeStream(file) && isT42(file)) throw new InputError("these are teletext packets, not Antiope pages");
  if (!hasSevenBits(file)) {
    throw new InputError(`neither an Antiope stream nor a page memory image of ${2 * PAGE_WORDS} bytes`);
  }
  const stream = readStream(file);
  if (stream.pages.length === 0) throw new InputError("the stream has nothing to display");
  return stream;
}

/** Reads page memory images and Antiope streams, known by their content. Limits: 2 MB and 2,000 pages a file. */
export function readAntiopePages(files: Uint8Array | readonly Uint8Array[]): AntiopePages {
  const read = [files].flat().map(readFile);
  return { pages: read.flatMap(({ pages }) => pages), skipped: read.reduce((sum, { skipped }) => sum + skipped, 0) };
}

/** A page as a page memory image of 2,048 bytes. */
export function writeAntiopePage(page: Uint16Array): Uint8Array {
  checkArgument(typeof page === "object" && page?.length >= 0, "writeAntiopePage takes the words of a page", page);
  return new Uint8Array(2 * PAGE_WORDS).map((_, at) => page[at >> 1] >> (at % 2 ? 8 : 0));
}
