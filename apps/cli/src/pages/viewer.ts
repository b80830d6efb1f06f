/** A page as a set shows it: through data capture with its packet 26 engine, and then the display. */
import {
  drawTeletext,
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
  encodeHeader,
  HEADER_CONTROL_BYTES,
  languageOf,
  PacketNumber,
  selectionFor,
  SPACE,
  type CharacterSelection,
  type Page,
} from "@tv/teletext";
import { createPicture, LINES_625, squarePixels, type Picture } from "@tv/video";
import { Capture } from "./capture.js";
import { numberOf } from "./character-set.js";
import { blankBlock, codesOf, type StoredPage } from "./stored-page.js";

/** The 52 µs of a line's picture, in dots of the display's 12 MHz clock. */
const SCREEN_DOTS = 624;

/** Whether a code's character depends on TXT4.EAST/WEST (data sheet, Fig. 30). */
const isEastWest = (code: number): boolean => code >= 0xd0;

const isEnhancement = (packet: Uint8Array): boolean => numberOf(packet) === PacketNumber.enhancement;

/** What the display is given: the codes in page memory, and their character sets. */
interface View extends TeletextCellsOptions<never> {
  readonly codes: Uint8Array;
}

/** All 25 rows of a page, with concealed text. Each result lasts until the next of its kind. */
export class PageViewer {
  #capture: Capture | undefined;
  /** The last results for each view. */
  readonly #cells: Cell[][][] = [];
  readonly #texts: TeletextText[] = [];

  cells(page: StoredPage): Cell[][] {
    const [usual, other] = this.#views(page).map(
      (view, index) => (this.#cells[index] = teletextCells(view.codes, { ...view, reuse: this.#cells[index] })),
    );
    if (!other) return usual;
    return usual.map((cells, row) =>
      cells.map((cell, column) => (isEastWest(other[row][column].code) ? other[row][column] : cell)),
    );
  }

  text(page: StoredPage): TeletextText {
    const [usual, other] = this.#views(page).map(
      (view, index) => (this.#texts[index] = teletextText(view.codes, { ...view, reuse: this.#texts[index] })),
    );
    if (other) takeEastWest(usual, other);
    return usual;
  }

  /**
   * A chip has either the eastern letters or the western ones at a time, so a page with packet 26 is shown with each,
   * and takes from the second view the letters that the first lacks.
   */
  #views(page: StoredPage): View[] {
    const sets = page.packets.map(decodeCharacterDesignation).find(Boolean);
    const language = languageOf(page.control);
    const usual = selectionFor(sets?.first.region ?? 0, language);
    const second = sets?.second;
    const twist = second && { selection: selectionFor(second.region, second.language), language: second.language };
    const enhanced = page.packets.some(isEnhancement);
    return (enhanced ? [usual, { ...usual, east: !usual.east }] : [usual]).map((selection) => {
      const codes = codesOf(page.block && !enhanced ? page.block : this.#acquire(page, selection));
      showHeader(codes, page);
      return { codes, selection, language, twist };
    });
  }

  #acquire({ page, control, headerText, packets, block }: StoredPage, selection: CharacterSelection): Uint8Array {
    const magazine = page >> 8;
    const kept = control & ~Control.erase;
    // Any page number will do, and an editor's file may have xFF, which the request would pass over.
    const header = block ? [] : [encodeHeader({ page: magazine << 8, subcode: 0, control: kept }, headerText)];
    // Packet 26 goes last, since on a Spanish page nothing guards its characters from the rows.
    const sent = [...header, ...packets.filter((packet) => !isEnhancement(packet)), ...packets.filter(isEnhancement)];
    this.#capture ??= new Capture(625);
    this.#capture.characters = selection;
    return this.#capture.store(magazine, block ?? blankBlock(), kept, sent);
  }
}

/** A header starts with the page's number. The standard allows it no double height, which would hide the first row. */
function showHeader(codes: Uint8Array, { page }: Page): void {
  const number = ` ${hex(page, 3)}`.padEnd(HEADER_CONTROL_BYTES);
  for (let column = 0; column < COLUMNS; column++) {
    if (column < number.length) codes[column] = number.charCodeAt(column);
    else if (codes[column] === Attribute.doubleHeight || codes[column] === Attribute.doubleSize) codes[column] = SPACE;
  }
}

function takeEastWest(text: TeletextText, other: TeletextText): void {
  for (let at = 0; at < other.codes.length; at++) {
    if (!isEastWest(other.codes[at])) continue;
    text.codes[at] = other.codes[at];
    text.codePoints[at] = other.codePoints[at];
    text.foreground[at] = other.foreground[at];
    text.background[at] = other.background[at];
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
