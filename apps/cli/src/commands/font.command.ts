import type { FontFormat } from "@tv/chassis";
import { writeHex } from "@tv/mcs51-core";
import { InputError } from "@tv/sim";
import { createPicture, rgb, type Picture } from "@tv/video";
import { readPng, writePng } from "@tv/video/png";
import type { Command } from "commander";
import { loadBoard } from "../boards.js";
import { numberFrom } from "../flags.js";
import { onFile } from "../io/errors.js";
import { readFile } from "../io/input.js";
import { writeFile } from "../io/output.js";

const MOST_MEGABYTES = 64;
const LARGEST_SCALE = 8;
const PNG_SIGNATURE = "\x89PNG";

/** A sheet has this many characters in a row, with a line of the grid around each. */
const ACROSS = 16;
const [GRID, PAPER, INK] = [rgb(48, 64, 128), rgb(0, 0, 0), rgb(255, 255, 255)];

const HELP = `
A sheet has ${ACROSS} characters to a row, in the order of the ROM, light on dark.
Draw on it, and save it as any kind of PNG, enlarged by any whole factor.

Examples:
  tv font 83c055 -o font.png               the part's own characters as a sheet
  tv font 83c055 old.hex -o font.png       those of a ROM file
  tv font 83c055 font.png -o font.bin      a sheet as a ROM file (font.hex for Intel HEX)
  tv run 83c055 --char-rom font.bin`;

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

function romFile(font: FontFormat, characters: readonly Uint16Array[], name: string): Uint8Array | string {
  const { address } = font;
  const bytes = font.write(characters);
  return address !== undefined && /\.(hex|ihx)$/i.test(name) ? writeHex([{ address, bytes }]) : bytes;
}

async function convert(
  part: string,
  input: string | undefined,
  flags: { output: string; scale: number },
): Promise<void> {
  const { font, part: name } = await loadBoard(part);
  if (!font) throw new InputError(`the ${name} has no character ROM`);
  const { output, scale } = flags;
  const file = input === undefined ? undefined : readFile(input, MOST_MEGABYTES);
  const sheet = file && String.fromCharCode(...file.subarray(0, PNG_SIGNATURE.length)) === PNG_SIGNATURE;
  const characters = onFile(input ?? name, () => (sheet ? readSheet(font, readPng(file)) : font.read(file)));
  const wantsSheet = output === "-" ? !sheet : /\.png$/i.test(output);
  writeFile(output, wantsSheet ? writePng(drawSheet(font, characters, scale)) : romFile(font, characters, output));
}

export function define(command: Command): void {
  command
    .argument("<part>", "a part number (see tv parts), or a module whose default export is a board")
    .argument("[file]", "a character ROM file or a PNG sheet (default: the part's own characters)")
    .requiredOption("-o, --output <file>", "a sheet if its name ends in .png, and otherwise a character ROM file")
    .option("--scale <n>", "pixels across a dot of the sheet", numberFrom(1, LARGEST_SCALE, { whole: true }), 1)
    .addHelpText("after", HELP)
    .action(convert);
}
