/** A character ROM as a PNG sheet to draw on, and back. */
import type { Board, FontFormat } from "@tv/chassis";
import { writeHex } from "@tv/mcs51-core";
import { headOf, type UserFile } from "@tv/signal-files";
import { InputError, onFile, readWhole } from "@tv/sim";
import { createPicture, rgb, type Picture } from "@tv/video";
import { readPng, writePng } from "@tv/video/png";

const PNG_SIGNATURE = "\x89PNG";

/** A sheet has this many characters in a row, with a line of the grid around each. */
const ACROSS = 16;
const [GRID, PAPER, INK] = [rgb(48, 64, 128), rgb(0, 0, 0), rgb(255, 255, 255)];

function sheetSize({ width, height }: FontFormat, count: number): [width: number, height: number] {
  return [ACROSS * (width + 1) + 1, Math.ceil(count / ACROSS) * (height + 1) + 1];
}

/** Calls `visit` for each dot of each character, with its place on a sheet and its bit of the character's row. */
function forEachDot(
  { width, height }: FontFormat,
  characters: readonly Uint16Array[],
  visit: (x: number, y: number, rows: Uint16Array, row: number, bit: number) => void,
): void {
  characters.forEach((rows, index) => {
    const left = 1 + (index % ACROSS) * (width + 1);
    const top = 1 + Math.floor(index / ACROSS) * (height + 1);
    for (let row = 0; row < height; row++) {
      for (let dot = 0; dot < width; dot++) visit(left + dot, top + row, rows, row, 1 << (width - 1 - dot));
    }
  });
}

function drawSheet(font: FontFormat, characters: readonly Uint16Array[], scale: number): Picture {
  const [width, height] = sheetSize(font, characters.length);
  const sheet = createPicture(width * scale, height * scale);
  sheet.pixels.fill(GRID);
  forEachDot(font, characters, (x, y, rows, row, bit) => {
    for (let line = y * scale; line < (y + 1) * scale; line++) {
      const start = line * sheet.width + x * scale;
      sheet.pixels.fill(rows[row] & bit ? INK : PAPER, start, start + scale);
    }
  });
  return sheet;
}

/** Ink is any colour with a bright part: one of red, green and blue is above half. */
function readSheet(font: FontFormat, sheet: Picture): Uint16Array[] {
  const characters = font.read().map(() => new Uint16Array(font.height));
  const [width, height] = sheetSize(font, characters.length);
  const scale = sheet.width / width;
  if (!Number.isInteger(scale) || sheet.height !== height * scale) {
    const size = `${sheet.width} x ${sheet.height}`;
    throw new InputError(`this part's sheet is ${width} x ${height} pixels or a whole multiple of that, not ${size}`);
  }
  const middle = (dot: number): number => Math.floor((dot + 0.5) * scale);
  const aboveHalf = rgb(128, 128, 128) ^ PAPER;
  forEachDot(font, characters, (x, y, rows, row, bit) => {
    if (sheet.pixels[middle(y) * sheet.width + middle(x)] & aboveHalf) rows[row] |= bit;
  });
  return characters;
}

/** What {@link convertFont} makes. */
export interface FontOutput {
  /** `hex` is Intel HEX, or binary for a ROM that has no address. By default a sheet becomes a ROM, and all else a sheet. */
  readonly format?: "sheet" | "rom" | "hex";
  /** The pixels across a dot of a sheet. */
  readonly scale?: number;
}

/** Turns a character ROM file or a sheet, or with no file the part's own characters, into either. */
export function convertFont(
  { font, part }: Board,
  file?: UserFile,
  { format, scale = 1 }: FontOutput = {},
): Uint8Array | string {
  if (!font) throw new InputError(`the ${part} has no character ROM`);
  const isSheet = file && String.fromCharCode(...headOf(file.source).subarray(0, 4)) === PNG_SIGNATURE;
  const characters = onFile(file?.name ?? part, () =>
    isSheet
      ? readSheet(font, readPng(readWhole(file.source, "png")))
      : font.read(file && readWhole(file.source, "characterRom")),
  );
  if (format ? format === "sheet" : !isSheet) return writePng(drawSheet(font, characters, scale));
  const { address } = font;
  const bytes = font.write(characters);
  return format === "hex" && address !== undefined ? writeHex([{ address, bytes }]) : bytes;
}
