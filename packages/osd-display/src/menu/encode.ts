/** Text and attributes to the 12-bit words of CC mode (SAA55xx data sheet, 19.4.1, 19.7.2 and Tables 21, 22 and 25). */
import { checkArgument } from "@tv/sim";
import { BasicSet, SPACE } from "@tv/teletext";
import { MAP_ENTRIES, MapWord, MOST_COLUMNS } from "../caption/generator.js";
import { Mode0, Mode1, Parallel, Serial } from "../caption/row-decoder.js";
import { BANK_SHAPES, builtInRom, FIRST_SHAPE, type Saa55xxRom } from "../rom/saa55xx-rom.js";
import { BLACK_BACKGROUND } from "../shared/cell.js";

const COLOURS = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"] as const;
const SIZES = { normal: 0, wide: Mode1.wide, tall: Mode1.tall, double: Mode1.wide | Mode1.tall };
export const MENU_COLUMNS = 32;
const LATIN = { basicSet: BasicSet.latin, nationalTable: 0, east: false };

/** One of the eight colours of text, and of the eight of backgrounds. */
export type MenuColour = "black" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan" | "white";

/** Some text of a menu, and its attributes. None is taken over from the span before. */
export interface MenuSpan {
  readonly text: string;
  /** White by default. */
  readonly colour?: MenuColour;
  /** Without one, the video shows. That of a row's last span runs on to the end of the row. */
  readonly background?: MenuColour;
  readonly underline?: boolean;
  readonly overline?: boolean;
  readonly italic?: boolean;
  readonly flash?: boolean;
  /** A black edge, for text on the video. */
  readonly fringe?: boolean;
  /** Of the whole row, so only its first span can have one. */
  readonly size?: "normal" | "wide" | "tall" | "double";
}

/** A row of a menu: plain text, one span, or several of either. An empty row shows nothing. */
export type MenuRow = string | MenuSpan | readonly (string | MenuSpan)[];

/** Options of {@link encodeMenu}. */
export interface EncodeMenuOptions {
  /** The width of the text area, up to 48 and 32 by default. A row that does not fit is refused. */
  readonly columns?: number;
  readonly rom?: Saa55xxRom;
}

export function colourNumber(colour: MenuColour): number {
  checkArgument(COLOURS.includes(colour), `a colour is one of ${COLOURS.join(", ")}`, colour);
  return COLOURS.indexOf(colour);
}

/** The bits that both serial modes have. */
const paperOf = ({ background }: MenuSpan): number =>
  Serial.marker |
  (background === undefined ? BLACK_BACKGROUND : Serial.box | (BLACK_BACKGROUND + colourNumber(background)));

function attributeOf(span: MenuSpan): number {
  const lines = (span.underline ? Serial.underline : 0) | (span.overline ? Serial.overline : 0);
  const style = (span.flash ? Mode0.flash : 0) | (span.italic ? Mode0.italic : 0) | (span.fringe ? Mode0.fringe : 0);
  return paperOf(span) | lines | style;
}

function spansOf(row: MenuRow): MenuSpan[] {
  return [row].flat().map((span, index) => {
    if (typeof span === "string") return { text: span };
    checkArgument(typeof span?.text === "string", "a row is text, { text, … }, or a list of those", span);
    const { size = "normal" } = span;
    checkArgument(Object.hasOwn(SIZES, size), `a size is one of ${Object.keys(SIZES).join(", ")}`, size);
    checkArgument(index === 0 || span.size === undefined, "only a row's first span can have a size", span.size);
    return span;
  });
}

/** An attribute fills a cell. It takes the place of a space on either side of the change, if there is one. */
function encodeRow(spans: readonly MenuSpan[], codeOf: (character: string) => number): number[] {
  const [first] = spans;
  const size = SIZES[first.size ?? "normal"];
  const words = [size ? paperOf(first) | Serial.mode1 | size : attributeOf(first)];
  let attribute = size ? paperOf(first) : attributeOf(first);
  for (const span of spans) {
    const colour = colourNumber(span.colour ?? "white") << Parallel.colourShift;
    const characters = Array.from(span.text.normalize(), (character) => colour | codeOf(character));
    if (attributeOf(span) !== attribute) {
      if (isSpace(characters.at(0))) characters.shift();
      else if (isSpace(words.at(-1))) words.pop();
      words.push((attribute = attributeOf(span)));
    }
    words.push(...characters);
  }
  return words;
}

const isSpace = (word: number | undefined): boolean => word !== undefined && (word & ~Parallel.colour) === SPACE;

/**
 * The display memory of a menu, as MOVX would write it from 8000H: the display map, then the rows. Each row starts
 * with the cell of its first attribute, so its text starts in column 1.
 * @throws RangeError for too many rows, a row that is too long, or a character that the ROM lacks.
 */
export function encodeMenu(rows: readonly MenuRow[], options: EncodeMenuOptions = {}): Uint8Array {
  const { columns = MENU_COLUMNS, rom = builtInRom() } = options;
  checkArgument(Array.isArray(rows), "a menu is a list of rows", rows);
  checkArgument(
    Number.isInteger(columns) && columns >= 1 && columns <= MOST_COLUMNS,
    "columns is from 1 to 48",
    columns,
  );
  if (rows.length > MAP_ENTRIES) throw new RangeError(`a menu has at most ${MAP_ENTRIES} rows, not ${rows.length}`);
  const characters = [...rom.captions(LATIN, 0)];
  characters.splice(FIRST_SHAPE, BANK_SHAPES, ...rom.shapes.slice(0, BANK_SHAPES));

  const words = Array<number>(MAP_ENTRIES).fill(0);
  rows.forEach((row, number) => {
    const spans = spansOf(row);
    const last = spans.at(-1);
    if (!last) return;
    const codeOf = (character: string): number => {
      const code = character === " " ? SPACE : characters.indexOf(character);
      if (code < 0) throw new RangeError(`row ${number} has "${character}", which the character ROM lacks`);
      return code;
    };
    const encoded = encodeRow(spans, codeOf);
    const width = encoded.length * (SIZES[spans[0].size ?? "normal"] & Mode1.wide ? 2 : 1);
    if (width > columns)
      throw new RangeError(`row ${number} takes ${width} columns with its attributes, of ${columns}`);
    // With duration the row has cells to its end, into which italics can lean.
    const end = paperOf(last) | Serial.mode1 | Mode1.endOfRow | Mode1.duration;
    words[number] = MapWord.enabled | words.length;
    // A space must follow the end of a row (19.3.11).
    words.push(...encoded, end, SPACE);
  });
  return Uint8Array.from(words.flatMap((word) => [word & 0xff, word >> 8]));
}
