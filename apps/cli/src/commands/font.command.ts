import { convertFont, type FontOutput } from "@tv/session/font-sheet";
import type { Command } from "commander";
import { loadBoard } from "../boards.js";
import { numberFrom } from "../flags.js";
import { namedFile } from "../io/input.js";
import { writeFile } from "../io/output.js";

const LARGEST_SCALE = 8;

const HELP = `
A sheet has 16 characters to a row, in the order of the ROM, light on dark.
Draw on it, and save it as any kind of PNG, enlarged by any whole factor.

Examples:
  tv font 83c055 -o font.png               the part's own characters as a sheet
  tv font 83c055 old.hex -o font.png       those of a ROM file
  tv font 83c055 font.png -o font.bin      a sheet as a ROM file (font.hex for Intel HEX)
  tv run 83c055 --char-rom font.bin`;

function formatOf(path: string): FontOutput["format"] {
  if (path === "-") return undefined;
  return /\.png$/i.test(path) ? "sheet" : /\.(hex|ihx)$/i.test(path) ? "hex" : "rom";
}

async function convert(
  part: string,
  input: string | undefined,
  flags: { output: string; scale: number },
): Promise<void> {
  const { output, scale } = flags;
  const board = await loadBoard(part);
  const file = input === undefined ? undefined : namedFile(input);
  writeFile(output, convertFont(board, file, { format: formatOf(output), scale }));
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
