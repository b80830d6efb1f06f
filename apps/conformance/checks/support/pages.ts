/** `tv pages` beside `zvbi-ref pages`, cell by cell. */
import { mosaicCharacter } from "@tv/teletext";
import { tv } from "./outside.js";

type ZvbiCell = [point: number, foreground: number, background: number, size: number];
type Name = Record<"page" | "subpage", string>;
export type TvPage = Name & Record<"text" | "foreground" | "background", string[]>;

/** libzvbi's private codes for the block mosaics, contiguous and separated. */
const MOSAICS = { first: 0xee00, last: 0xee7f };
const characterOf = ([point]: ZvbiCell) =>
  String.fromCodePoint(
    point >= MOSAICS.first && point <= MOSAICS.last ? mosaicCharacter((point & 0x7f) | 0x20) : point,
  );

/** The last line that each subpage has, parsed. */
function lastOfEach<Page>(output: Buffer) {
  const lines = output.toString().split("\n").filter(Boolean);
  const last = new Map(
    lines.map((line) => [
      line
        .split('"', 8)
        .filter((_, at) => at % 4 === 3)
        .join("/"),
      line,
    ]),
  );
  return new Map([...last].map(([name, line]) => [name, JSON.parse(line) as Page]));
}

export const tvPages = (args: string[], input?: Uint8Array) =>
  lastOfEach<TvPage>(tv(["pages", ...args, "--json"], { input }));

/** The output of `zvbi-ref pages`, with colours from 0 to 7. */
export function zvbiPages(output: Buffer) {
  const cell = (it: ZvbiCell) => ({ character: characterOf(it), colours: `${it[1] % 8}${it[2] % 8}`, size: it[3] });
  return new Map(
    [...lastOfEach<{ rows: ZvbiCell[][] }>(output)].map(([name, { rows }]) => [name, rows.map((row) => row.map(cell))]),
  );
}

/** How many cells of rows 1 to 23 libzvbi has, and those that differ. A page that we lack differs everywhere. */
export function compare(theirs: ReturnType<typeof zvbiPages>, ours: Map<string, TvPage>) {
  const differences = [...theirs].flatMap(([name, rows]) =>
    rows.slice(1, 24).flatMap((cells, index) => {
      const { text = [], foreground = [], background = [] } = ours.get(name) ?? {};
      const row = index + 1;
      const characters = [...(text[row] ?? "")];
      return cells.flatMap((cell, column) => {
        const our = {
          character: characters[column],
          colours: `${foreground[row]?.[column]}${background[row]?.[column]}`,
        };
        const agrees = our.character === cell.character && our.colours === cell.colours;
        return agrees ? [] : [{ name, row, column, our, their: cell, theirAbove: rows[row - 1][column] }];
      });
    }),
  );
  return { cells: theirs.size * 23 * 40, differences };
}
