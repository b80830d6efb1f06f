/** A page as a set shows it: through data capture with its packet 26 engine, and then the display. */
import { drawTeletext, teletextCells, type Cell } from "@tv/osd-display";
import { hex } from "@tv/sim";
import {
  Attribute,
  COLUMNS,
  Control,
  decodeCharacterDesignation,
  encodeHeader,
  HEADER_CONTROL_BYTES,
  languageOf,
  PacketNumber,
  selectionFor,
  SPACE,
  type CharacterSelection,
  type Designation,
  type Page,
} from "@tv/teletext";
import { createPicture, LINES_625, squarePixels, type Picture } from "@tv/video";
import { Capture } from "./capture.js";
import { numberOf } from "./character-set.js";
import { blankBlock, codesOf, type StoredPage } from "./stored-page.js";

/** The 52 µs of a line's picture, in dots of the display's 12 MHz clock. */
const SCREEN_DOTS = 624;

/** The standard allows no double height in a header, where it would hide the page's first row. */
const DOUBLE_HEIGHT_CODES: readonly number[] = [Attribute.doubleHeight, Attribute.doubleSize];

/** The codes from here up depend on TXT4.EAST/WEST (data sheet, Fig. 30). */
const FIRST_EAST_WEST_CODE = 0xd0;

const isEnhancement = (packet: Uint8Array): boolean => numberOf(packet) === PacketNumber.enhancement;

export class PageViewer {
  readonly #capture = new Capture(625);
  /** The last page's cells, with its usual letters and with the others. */
  #usual: Cell[][] = [];
  #other: Cell[][] = [];

  /**
   * All 25 rows, with concealed text. A chip has either the eastern letters or the western ones at a time, so a page
   * with packet 26 is shown with each, and takes from the second the letters that the first lacks. The next call
   * overwrites the cells.
   */
  cells(page: StoredPage): Cell[][] {
    const sets = page.packets.map(decodeCharacterDesignation).find(Boolean);
    const usual = selectionFor(sets?.first.region ?? 0, languageOf(page.control));
    const rows = (this.#usual = this.#show(page, usual, sets?.second, this.#usual));
    if (!page.packets.some(isEnhancement)) return rows;
    const other = (this.#other = this.#show(page, { ...usual, east: !usual.east }, sets?.second, this.#other));
    return rows.map((cells, row) =>
      cells.map((cell, column) => (other[row][column].code >= FIRST_EAST_WEST_CODE ? other[row][column] : cell)),
    );
  }

  #show(page: StoredPage, selection: CharacterSelection, second: Designation | undefined, reuse: Cell[][]): Cell[][] {
    const codes = this.#acquire(page, selection);
    codes.set(Buffer.from(` ${hex(page.page, 3)}`.padEnd(HEADER_CONTROL_BYTES)));
    codes.set(codes.subarray(0, COLUMNS).map((code) => (DOUBLE_HEIGHT_CODES.includes(code) ? SPACE : code)));
    const twist = second && { selection: selectionFor(second.region, second.language), language: second.language };
    return teletextCells(codes, { selection, language: languageOf(page.control), twist, reuse });
  }

  #acquire({ page, control, headerText, packets, block }: StoredPage, selection: CharacterSelection): Uint8Array {
    const magazine = page >> 8;
    const kept = control & ~Control.erase;
    // Any page number will do, and an editor's file may have xFF, which the request would pass over.
    const header = block ? [] : [encodeHeader({ page: magazine << 8, subcode: 0, control: kept }, headerText)];
    // Packet 26 goes last, since on a Spanish page nothing guards its characters from the rows.
    const sent = [...header, ...packets.filter((packet) => !isEnhancement(packet)), ...packets.filter(isEnhancement)];
    this.#capture.characters = selection;
    return codesOf(this.#capture.store(magazine, block ?? blankBlock(), kept, sent));
  }
}

/** The whole 4:3 screen. A suppressed header is left out, and so is all that is outside a subtitle's or newsflash's boxes. */
export function pictureOf({ control }: Page, rows: readonly (readonly Cell[])[], reveal: boolean): Picture {
  const boxed = (cell: Cell): boolean => cell.box !== "none";
  const boxesOnly = control & (Control.subtitle | Control.newsflash) && rows.some((cells) => cells.some(boxed));
  const [[blank]] = teletextCells(new Uint8Array(COLUMNS).fill(SPACE));
  const seen = rows.map((cells, row) =>
    cells.map((cell) =>
      (row === 0 && control & Control.suppressHeader) || (boxesOnly && !boxed(cell)) ? blank : cell,
    ),
  );
  const { width, height, pixels } = drawTeletext(seen, { reveal });
  const screen = createPicture(SCREEN_DOTS, 2 * LINES_625.activeLines);
  const corner = ((screen.height - height) / 2) * screen.width + (screen.width - width) / 2;
  for (let line = 0; line < height; line++) {
    screen.pixels.set(pixels.subarray(line * width, (line + 1) * width), corner + line * screen.width);
  }
  return squarePixels(screen, LINES_625);
}
