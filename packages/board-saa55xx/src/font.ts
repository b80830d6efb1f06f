/** The character ROM as dots, for `tv font`. A character is its three matrices, 10, 13 and 16 lines, one below another. */
import type { FontFormat } from "@tv/chassis";
import { readSaa55xxRom, writeSaa55xxRom } from "@tv/osd-display";
import { InputError } from "@tv/sim";

const WIDTH = 12;
const MATRICES = [10, 13, 16];

/** In a ROM file, a line of some glyphs side by side, and a group of such lines. */
const ART_LINE = `[.#]{${WIDTH}}(?: [.#]{${WIDTH}})*`;
const GROUP = new RegExp(`^${ART_LINE}(?:\\n${ART_LINE})+`, "gm");

/** Passes each line of each glyph in a whole ROM file through `change`, with its character and its row in that. */
function redraw(file: string, change: (art: string, character: number, row: number) => string): string {
  const seen = MATRICES.map(() => 0);
  return file.replace(GROUP, (group) => {
    const lines = group.split("\n").map((line) => line.split(" "));
    const matrix = MATRICES.indexOf(lines.length);
    const top = MATRICES.slice(0, matrix).reduce((sum, height) => sum + height, 0);
    const first = seen[matrix];
    seen[matrix] += lines[0].length;
    return lines.map((line, row) => line.map((art, at) => change(art, first + at, top + row)).join(" ")).join("\n");
  });
}

/** The character ROM of the SAA55xx and the TDA955x. */
export const FONT: FontFormat = {
  width: WIDTH,
  height: MATRICES.reduce((sum, height) => sum + height),
  read(file) {
    const whole = writeSaa55xxRom(file && readSaa55xxRom(file));
    if (file && whole.replace(GROUP, "") !== writeSaa55xxRom().replace(GROUP, "")) {
      throw new InputError("this ROM gives some codes other characters, and a sheet holds only dots; edit it as text");
    }
    const characters: Uint16Array[] = [];
    redraw(whole, (art, character, row) => {
      characters[character] ??= new Uint16Array(FONT.height);
      characters[character][row] = parseInt(art.replaceAll(".", "0").replaceAll("#", "1"), 2);
      return art;
    });
    return characters;
  },
  write(characters) {
    const text = redraw(writeSaa55xxRom(), (art, character, row) =>
      art.replace(/./g, (_, dot: number) => ((characters[character][row] >> (WIDTH - 1 - dot)) & 1 ? "#" : ".")),
    );
    return new TextEncoder().encode(text);
  },
};

// Every JavaScript host has it, but the language's own types do not.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
