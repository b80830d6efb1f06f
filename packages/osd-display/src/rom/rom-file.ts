/** The text file that holds a character ROM. The format is in docs/character-rom.md. */
import { checkFileSize, hex, InputError, textLines } from "@tv/sim";
import { SPACE } from "@tv/teletext";
import { parseFont, type Font } from "../fonts/index.js";
import { CELL_WIDTH } from "../shared/cell.js";
import { firstGlyphWord, type Matrix } from "../shared/painter.js";
import { BANK_SHAPES, Saa55xxRom, isShape, type CodeChanges } from "./saa55xx-rom.js";

const MOST_SECTIONS = 2048;

export const MATRICES: readonly Matrix[] = [10, 13, 16];
const GLYPHS_ACROSS = 8;
const CODES_ACROSS = 16;

const HEADING = /^\[([a-z]{4,}[^\]]*)\]$/i;
const COMMENT = "//";
const HEADINGS = "[font 12x10], [font 12x13], [font 12x16], [shapes], [captions] or [teletext]";

/** The numbers that a `[teletext]` heading can ask for, and how many values each has. */
const CONDITIONS = [
  { word: "set", key: "basicSet", values: 4 },
  { word: "table", key: "nationalTable", values: 16 },
  { word: "language", key: "language", values: 8 },
] as const;

/** The codes that each table has. */
const CODES = {
  shapes: { allows: (code: number) => code < 2 * BANK_SHAPES, range: "00 to 3F" },
  captions: { allows: (code: number) => code <= 0xff && !isShape(code), range: "00 to 7F and A0 to FF" },
  teletext: {
    allows: (code: number) => code >= SPACE && code <= 0xff && !isShape(code),
    range: "20 to 7F and A0 to FF",
  },
};

interface Section {
  /** The words of the heading, in lower case. */
  readonly heading: string[];
  /** The number of the heading's line. */
  readonly line: number;
  readonly body: string[];
}

/** Reads a character ROM file. Whatever it leaves out stays as in the built-in ROM. */
export function readSaa55xxRom(file: Uint8Array | string): Saa55xxRom {
  checkFileSize(file.length, "characterRom");
  const codes: CodeChanges[] = [];
  const fonts: Font[] = [];
  for (const section of sectionsOf(file)) {
    const [name] = section.heading;
    if (name === "font") fonts.push(readFont(section, fonts));
    else if (name === "shapes" || name === "captions" || name === "teletext") codes.push(readCodes(name, section));
    else throw new InputError(`expected ${HEADINGS}`, section);
  }
  return new Saa55xxRom({ codes, fonts });
}

function sectionsOf(file: Uint8Array | string): Section[] {
  const sections: Section[] = [];
  for (const [index, untrimmed] of textLines(file).entries()) {
    const line = index + 1;
    const content = untrimmed.trim().startsWith(COMMENT) ? "" : untrimmed.trim();
    const heading = HEADING.exec(content)?.[1].toLowerCase().trim().split(/\s+/);
    const section = sections.at(-1);
    if (heading) sections.push({ heading, line, body: [] });
    else if (section) section.body.push(content.replace(/u\+[\da-f]{4,6}/gi, (label) => label.toUpperCase()));
    else if (content) throw new InputError(`a character ROM file starts with ${HEADINGS}`, { line });
    if (sections.length > MOST_SECTIONS) throw new InputError(`more than ${MOST_SECTIONS} sections`, { line });
  }
  if (sections.length === 0) throw new InputError(`a character ROM file has at least one of ${HEADINGS}`);
  return sections;
}

function readFont({ heading, line, body }: Section, earlier: readonly Font[]): Font {
  const matrix = MATRICES.find((height) => heading.slice(1).join("") === `${CELL_WIDTH}x${height}`);
  if (!matrix) throw new InputError("a font is 12x10, 12x13 or 12x16", { line });
  if (earlier.some(({ height }) => height === matrix)) throw new InputError("a second font of this size", { line });
  return parseFont("\n".repeat(line) + body.join("\n"), CELL_WIDTH, matrix);
}

function readCodes(table: CodeChanges["table"], section: Section): CodeChanges {
  const characters = new Map<number, string>();
  const conditions = readConditions(table, section);
  for (const [index, content] of section.body.entries()) {
    if (!content) continue;
    const line = section.line + 1 + index;
    const [first, ...labels] = content.split(/\s+/);
    if (!/^[\da-f]{2}$/i.test(first) || labels.length === 0) {
      throw new InputError("expected a code of two hexadecimal digits, then its character", { line });
    }
    for (const [offset, label] of labels.entries()) {
      const code = parseInt(first, 16) + offset;
      if (!CODES[table].allows(code)) {
        throw new InputError(`[${table}] has the codes ${CODES[table].range}, not ${hex(code)}`, { line });
      }
      characters.set(code, readCharacter(label, line));
    }
  }
  return { table, ...conditions, characters };
}

function readConditions(table: CodeChanges["table"], { heading, line }: Section): Partial<CodeChanges> {
  const entries = heading.slice(1).map((word): [string, number | boolean] => {
    if (table !== "teletext") throw new InputError(`[${table}] takes no conditions`, { line });
    if (word === "east" || word === "west") return ["east", word === "east"];
    const [, name, value] = /^([a-z]+)=(\d+)$/.exec(word) ?? [];
    const condition = CONDITIONS.find((known) => known.word === name && Number(value) < known.values);
    if (condition) return [condition.key, Number(value)];
    throw new InputError("a condition is set=0 to 3, table=0 to 15, language=0 to 7, east or west", { line });
  });
  return Object.fromEntries(entries);
}

/** Control characters are refused, since a cell's character ends up in terminals and files. */
function readCharacter(label: string, line: number): string {
  const number = /^U\+(10[\dA-F]{4}|[\dA-F]{4,5})$/.exec(label)?.[1];
  const character = number ? String.fromCodePoint(parseInt(number, 16)) : label;
  if (/^[^\p{Cc}\p{Cs}\p{Zl}\p{Zp}]$/u.test(character)) return character;
  throw new InputError("expected printable characters with spaces between, each as itself or as U+0020", { line });
}

/** A file to edit: the ROM's shapes, its changed codes, and every glyph that it can display, in all three matrices. */
export function writeSaa55xxRom(rom = new Saa55xxRom()): string {
  const shapes = { table: "shapes", characters: new Map(rom.shapes.entries()) } as const;
  const codes = [shapes, ...(rom.changes.codes ?? []).filter(({ table }) => table !== "shapes")];
  const characters = repertoireOf(rom);
  return [...codes.map(writeCodes), ...MATRICES.map((matrix) => writeFont(rom, matrix, characters))].join("\n");
}

/** Every character that a ROM can display, in the order of its file. */
export function repertoireOf(rom: Saa55xxRom): string[] {
  const [sets, tables, languages] = CONDITIONS.map(({ values }) => [...Array(values).keys()]);
  const found = new Set(rom.shapes);
  for (const basicSet of sets) {
    for (const nationalTable of tables) {
      for (const language of languages) {
        for (const east of [false, true]) {
          const selection = { basicSet, nationalTable, east };
          for (const character of rom.teletext(selection, language)) found.add(character);
          for (const character of rom.captions(selection, language)) found.add(character);
        }
      }
    }
  }
  return [...found].sort();
}

/** Spaces, marks and letters that run from right to left are numbered, so that an editor keeps the columns. */
function labelOf(character: string): string {
  const plain = /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) && !/[\p{scx=Arabic}\p{scx=Hebrew}]/u.test(character);
  return plain ? character : `U+${hex(character.codePointAt(0) ?? 0, 4)}`;
}

function writeCodes(changes: CodeChanges): string {
  const numbers = CONDITIONS.flatMap(({ word, key }) => (changes[key] === undefined ? [] : `${word}=${changes[key]}`));
  const side = changes.east === undefined ? [] : [changes.east ? "east" : "west"];
  let text = `[${[changes.table, ...numbers, ...side].join(" ")}]`;
  for (const [code, character] of [...changes.characters].sort(([a], [b]) => a - b)) {
    if (code % CODES_ACROSS === 0 || !changes.characters.has(code - 1)) text += `\n${hex(code)}`;
    text += ` ${labelOf(character)}`;
  }
  return `${text}\n`;
}

function writeFont(rom: Saa55xxRom, matrix: Matrix, characters: readonly string[]): string {
  const lines = [`[font ${CELL_WIDTH}x${matrix}]`];
  const art = (word: number): string =>
    word.toString(2).padStart(CELL_WIDTH, "0").replaceAll("0", ".").replaceAll("1", "#");
  for (let first = 0; first < characters.length; first += GLYPHS_ACROSS) {
    const group = characters.slice(first, first + GLYPHS_ACROSS);
    lines.push(
      group
        .map((character) => labelOf(character).padEnd(CELL_WIDTH))
        .join(" ")
        .trimEnd(),
    );
    for (let line = 0; line < matrix; line++) {
      lines.push(group.map((character) => art(rom.glyph(character, matrix)[firstGlyphWord(matrix) + line])).join(" "));
    }
    lines.push("");
  }
  return lines.join("\n");
}
