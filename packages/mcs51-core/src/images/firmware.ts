/** Firmware files in the forms that compilers and programmers make, known by their content. */
import { decodeText, hex, InputError } from "@tv/sim";
import { BANK_SIZE, CODE_SPACE } from "../cpu/program-rom.js";
import { extractBytes, readHex, type Segment } from "./intel-hex.js";
import { isOmf, readOmf } from "./omf.js";
import { symbolFormatOf } from "./symbol-formats.js";

/** The contents of a file. Text is always taken as Intel HEX. */
export type ImageFile = Uint8Array | string;

const LARGEST_ROM = 256 * BANK_SIZE;
/** Enough of a file to tell text from code. */
const HEAD = 1024;
/** Fewer printable bytes than this may well be code. */
const SHORTEST_TEXT = 16;

/** Files that get given by mistake, by their first bytes. No program starts with any of these. */
const OTHER_KINDS = {
  "\x7fELF": "an ELF file",
  "!<arch>\n": "a library of object files",
  "MZ\x90\0": "a Windows program",
  "\xcf\xfa\xed\xfe": "a Mach-O file",
  "\x89PNG": "a PNG picture",
  "\xff\xd8\xff": "a JPEG picture",
  GIF8: "a GIF picture",
  RIFF: "a WAV, AVI or WebP file",
  "\xfd7zXZ": "an xz archive",
  "PK\x03\x04": "a ZIP archive",
  "\x1f\x8b\x08": "a gzip archive",
  "7z\xbc\xaf": "a 7-Zip archive",
  "Rar!\x1a": "a RAR archive",
  "%PDF-": "a PDF document",
  TVSNAP: "a snapshot",
};

/** The same for text. */
const OTHER_TEXTS: readonly [RegExp, string][] = [
  [/^(;.*\s+)?X[HL][234]?\s+H [\dA-F]+ areas/, "one of SDCC's object files, which has not been linked"],
  [/^S[0-3][\dA-F]{8}/, "a file of Motorola S-records"],
];

export const endOf = ({ address, bytes }: Segment): number => address + bytes.length;
export const highestEnd = (segments: readonly Segment[]): number =>
  segments.reduce((end, it) => Math.max(end, endOf(it)), 0);

/** Whether a file is meant as Intel HEX. Other text counts, so that a damaged file is refused, not run. */
function isText(file: ImageFile): boolean {
  if (typeof file === "string") return true;
  const head = decodeText(file.subarray(0, HEAD));
  return (
    /^\s*:[\da-f]{8}/i.test(head) ||
    (/^[\t\r\n -~]*[\r\n]/.exec(head)?.[0].length ?? 0) >= SHORTEST_TEXT ||
    (head.length >= SHORTEST_TEXT && /^[\t -~]*[\r\n][\t\r\n -~]*$/.test(head)) ||
    /^;.*[\r\n]\s*[;:]/.test(head)
  );
}

/** What a file is, if it is known to be no image. */
function otherKindOf(file: ImageFile): string | undefined {
  const start = typeof file === "string" ? "" : String.fromCharCode(...file.subarray(0, SHORTEST_TEXT));
  const binary = Object.entries(OTHER_KINDS).find(([magic]) => start.startsWith(magic));
  if (binary || !isText(file)) return binary?.[1];
  const head = decodeText(file.slice(0, HEAD));
  return OTHER_TEXTS.find(([sign]) => sign.test(head))?.[1] ?? (symbolFormatOf(file) && "a symbol file");
}

/** The data of an Intel HEX or absolute OMF-51 file, or a binary file as one segment at address 0. */
export function readImage(file: ImageFile): Segment[] {
  if (file.length === 0) throw new InputError("the file is empty");
  if (typeof file !== "string" && isOmf(file)) return readOmf(file);
  const kind = otherKindOf(file);
  if (kind) throw new InputError(`this is ${kind}; an image must be Intel HEX, absolute OMF-51 or plain binary`);
  return typeof file === "string" || isText(file) ? readHex(file) : [{ address: 0, bytes: file }];
}

/** Cuts segments at each multiple of 32 KB. */
function inHalves(segments: readonly Segment[]): Segment[] {
  return segments.flatMap(({ address, bytes }) => {
    const pieces: Segment[] = [];
    for (let done = 0; done < bytes.length; done += pieces[pieces.length - 1].bytes.length) {
      const room = BANK_SIZE - ((address + done) % BANK_SIZE);
      pieces.push({ address: address + done, bytes: bytes.subarray(done, done + room) });
    }
    return pieces;
  });
}

/**
 * Linkers put bank n at n × 10000H + 8000H. SDCC leaves the 32 KB below it empty, and Keil's HEX-386 has the common
 * area there again, from its reset vector on. With anything else there, the image is a plain dump of the ROM.
 */
function fromLinkedBanks(segments: readonly Segment[]): readonly Segment[] {
  const pieces = inHalves(segments);
  const copies = pieces.filter(({ address }) => address >= CODE_SPACE && address % CODE_SPACE < BANK_SIZE);
  const common = extractBytes(segments, 0, BANK_SIZE);
  const repeated =
    copies.some(({ address, bytes }) => address % CODE_SPACE === 0 && bytes.some((byte) => byte !== bytes[0])) &&
    copies.every(({ address, bytes }) => bytes.every((byte, at) => byte === common[(address % CODE_SPACE) + at]));
  if (copies.length > 0 && !repeated) return segments;
  return pieces
    .filter(({ address }) => address < CODE_SPACE || address % CODE_SPACE >= BANK_SIZE)
    .map(({ address, bytes }) => ({ address: address - Math.floor(address / CODE_SPACE) * BANK_SIZE, bytes }));
}

/** Each file is the 64 KB in view with its bank selected; or, if all are binaries of up to 32 KB, the next 32 KB. */
function fromBankFiles(files: readonly ImageFile[]): Segment[] {
  const pieces = files.every(
    (file) => typeof file !== "string" && !isText(file) && !isOmf(file) && file.length <= BANK_SIZE,
  );
  const common = new Int16Array(BANK_SIZE).fill(-1);
  return files.flatMap((file, bank) =>
    readImage(file).flatMap(({ address, bytes }) => {
      if (pieces) return [{ address: bank * BANK_SIZE, bytes }];
      if (address + bytes.length > CODE_SPACE) throw new InputError(`the file of bank ${bank} has data above FFFFH`);
      const low = bytes.subarray(0, Math.max(0, BANK_SIZE - address));
      low.forEach((byte, index) => {
        if (common[address + index] >= 0 && common[address + index] !== byte) {
          throw new InputError(
            `the file of bank ${bank} differs from the others at ${hex(address + index, 4)}H, in the common area`,
          );
        }
        common[address + index] = byte;
      });
      const high = { address: address + low.length + bank * BANK_SIZE, bytes: bytes.subarray(low.length) };
      return [{ address, bytes: low }, high].filter((it) => it.bytes.length > 0);
    }),
  );
}

/**
 * Reads firmware: Intel HEX, absolute OMF-51 or binary, as one file or as a list with a file for each bank. The result is the common
 * area and then each bank, 32 KB each, up to the last byte of data, with FFH in the gaps.
 *
 * @param size - The bytes of ROM that the part has; 8 MB by default. More is an `InputError`.
 */
export function readFirmware(files: ImageFile | readonly ImageFile[], size = LARGEST_ROM): Uint8Array {
  const list = typeof files === "string" || ArrayBuffer.isView(files) ? [files] : files;
  const read = list.length === 1 ? readImage(list[0]) : fromBankFiles(list);
  const segments = list.length === 1 && size > CODE_SPACE ? fromLinkedBanks(read) : read;
  const end = highestEnd(segments);
  if (end === 0) throw new InputError("the file holds no data");
  if (end > size) {
    throw new InputError(
      `the image is too big: it reaches ${hex(highestEnd(read) - 1, 4)}H, but the part has ${size / 1024} KB of ROM`,
    );
  }
  return extractBytes(segments, 0, end);
}
