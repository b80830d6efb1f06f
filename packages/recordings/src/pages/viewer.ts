/** A page as a set shows it, through the display's decoder, but with every character of Level 1.5. */
import {
  drawTeletext,
  Saa55xxRom,
  teletextCells,
  teletextText,
  type Cell,
  type TeletextCellsOptions,
  type TeletextText,
} from "@tv/osd-display";
import { hex } from "@tv/sim";
import {
  Attribute,
  COLUMNS,
  Control,
  decodeCharacterDesignation,
  enhancedCharacters,
  HEADER_CONTROL_BYTES,
  languageOf,
  PacketNumber,
  ROWS,
  selectionFor,
  SPACE,
  type CharacterSelection,
  type Page,
} from "@tv/teletext";
import { createPicture, LINES_625, squarePixels, type Picture } from "@tv/video";
import { markDoubts } from "./doubts.js";
import { blockOf, codesOf, numberOf, type StoredPage } from "./stored-page.js";

/** The 52 µs of a line's picture, in dots of the display's 12 MHz clock. */
const SCREEN_DOTS = 624;
const COLOURS = 8;
const DIGIT_ZERO = 0x30;

/** The 25 rows of a page, each as 40 code points of text and as a digit for each cell's colours. */
export type PageText = Record<"text" | "foreground" | "background", string[]>;

/** What the display is given: the codes in page memory, and their character sets. */
interface View extends TeletextCellsOptions<never> {
  readonly codes: Uint8Array;
  readonly selection: CharacterSelection;
  readonly language: number;
}

const isTallCode = (code: number): boolean => code === Attribute.doubleHeight || code === Attribute.doubleSize;

/** A header starts with the page's number. The standard allows it no double height, which would hide the first row. */
function showHeader(codes: Uint8Array, { page }: Page): void {
  const number = ` ${hex(page, 3)}`.padEnd(HEADER_CONTROL_BYTES);
  for (let column = 0; column < COLUMNS; column++) {
    if (column < number.length) codes[column] = number.charCodeAt(column);
    else if (isTallCode(codes[column])) codes[column] = SPACE;
  }
}

function viewOf(page: StoredPage): View {
  const sets = page.packets.map(decodeCharacterDesignation).find(Boolean);
  const language = languageOf(page.control);
  const second = sets?.second;
  const twist = second && { selection: selectionFor(second.region, second.language), language: second.language };
  const codes = codesOf(blockOf(page));
  showHeader(codes, page);
  return { codes, selection: selectionFor(sets?.first.region ?? 0, language), language, twist };
}

/** Whether a row takes up the one below it as well. Rows 23 and 24 never do. */
function isTall(codes: Uint8Array, row: number): boolean {
  if (row < 0 || row >= ROWS - 2) return false;
  return codes.subarray(row * COLUMNS, (row + 1) * COLUMNS).some(isTallCode) && !isTall(codes, row - 1);
}

/**
 * All 25 rows, with concealed text.
 * @param shows - Whether a character of packet 26 is to replace the one in its row.
 */
export function cellsOf(page: StoredPage, shows: (character: string) => boolean = () => true): Cell[][] {
  const view = viewOf(page);
  const rows = teletextCells(view.codes, view);
  for (const { row, column, character } of enhancedCharacters(page.packets, view.selection, view.language)) {
    const { across, width, height } = rows[row][column];
    const isHidden = across > 0 || (row === 0 ? column < HEADER_CONTROL_BYTES : isTall(view.codes, row - 1));
    if (isHidden || !shows(character)) continue;
    for (const cells of rows.slice(row, row + height)) {
      for (const cell of cells.slice(column, column + width)) Object.assign(cell, { character, mosaic: false });
    }
  }
  return rows;
}

function linesOf(plane: Uint8Array | Uint32Array, base = 0): string[] {
  const lines = [];
  const points = new Array<number>(COLUMNS);
  for (let start = 0; start < plane.length; start += COLUMNS) {
    for (let column = 0; column < COLUMNS; column++) points[column] = base + plane[start + column];
    lines.push(base ? String.fromCharCode(...points) : String.fromCodePoint(...points));
  }
  return lines;
}

let lastText: TeletextText | undefined;

export function textOf(page: StoredPage): PageText {
  if (page.packets.some((packet) => numberOf(packet) === PacketNumber.enhancement)) {
    const rows = cellsOf(page);
    const plane = (of: (cell: Cell) => string | number): string[] => rows.map((cells) => cells.map(of).join(""));
    return {
      text: plane((cell) => cell.character),
      foreground: plane((cell) => cell.foreground),
      background: plane((cell) => cell.background % COLOURS),
    };
  }
  // Most pages need no cells, and are many times quicker without.
  const view = viewOf(page);
  const { codePoints, foreground, background } = (lastText = teletextText(view.codes, { ...view, reuse: lastText }));
  return {
    text: linesOf(codePoints),
    foreground: linesOf(foreground, DIGIT_ZERO),
    background: linesOf(background, DIGIT_ZERO),
  };
}

/** The cells that a viewer sees: no suppressed header, and nothing outside a subtitle's or newsflash's boxes. */
export function onScreen({ control }: Page, rows: readonly (readonly Cell[])[]): Cell[][] {
  const boxed = (cell: Cell): boolean => cell.box !== "none";
  const boxesOnly = control & (Control.subtitle | Control.newsflash) && rows.some((cells) => cells.some(boxed));
  const [[blank]] = teletextCells(new Uint8Array(COLUMNS).fill(SPACE));
  return rows.map((cells, row) =>
    cells.map((cell) =>
      (row === 0 && control & Control.suppressHeader) || (boxesOnly && !boxed(cell)) ? blank : cell,
    ),
  );
}

const rom = /* @__PURE__ */ new Saa55xxRom();
export const isDrawn = (character: string): boolean => character === " " || rom.glyph(character, 10).some(Boolean);

/** Each page is drawn over the last. */
let screen: Picture | undefined;

/** The whole 4:3 screen. Where the font lacks a character of packet 26, the row's own stands in. */
export function pictureOf(page: StoredPage, reveal: boolean, reuse?: Picture): Picture {
  const { width, height, pixels } = drawTeletext(onScreen(page, markDoubts(page, cellsOf(page, isDrawn))), {
    reveal,
    rom,
  });
  screen ??= createPicture(SCREEN_DOTS, 2 * LINES_625.activeLines);
  const corner = ((screen.height - height) / 2) * screen.width + (screen.width - width) / 2;
  for (let line = 0; line < height; line++) {
    screen.pixels.set(pixels.subarray(line * width, (line + 1) * width), corner + line * screen.width);
  }
  return squarePixels(screen, LINES_625, reuse);
}
