/** The rows of the caption display as styled text. */
import type { CaptionColour, CaptionStyle, CueRow, Span } from "@tv/captions";
import type { Cell, DisplayedRow } from "@tv/osd-display";

/** The firmware's colour table. */
const COLOURS: readonly CaptionColour[] = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];
const COLUMNS = 32;

/** A row that has some text. */
export interface Line extends CueRow {
  /** Its place in display memory, which stays the same when it moves or is written to. */
  readonly id: number;
  /** All 32 columns. */
  readonly text: string;
}

type Text = Omit<Line, "id" | "row">;

function styleOf({ foreground, background, box, italic, underline, flash }: Cell): CaptionStyle {
  const colour = COLOURS[foreground % COLOURS.length];
  const behind = box === "none" ? "black" : COLOURS[background % COLOURS.length];
  return {
    ...(colour !== "white" && { colour }),
    ...(behind !== "black" && { background: behind }),
    ...(italic && { italic }),
    ...(underline && { underline }),
    ...(flash && { flash }),
  };
}

const looksAlike = (a: Cell, b: Cell): boolean =>
  a.foreground === b.foreground &&
  a.background === b.background &&
  a.box === b.box &&
  a.italic === b.italic &&
  a.underline === b.underline &&
  a.flash === b.flash;

/** The spaces between two styles belong to neither. */
export function spansOf(row: readonly Cell[]): Text {
  const spans: { text: string }[] = [];
  let text = "";
  let gap = "";
  let before: Cell | undefined;
  for (const cell of row) {
    text += cell.character;
    if (cell.character === " ") {
      gap += " ";
      continue;
    }
    if (before && looksAlike(before, cell)) {
      spans[spans.length - 1].text += gap + cell.character;
    } else {
      if (before && gap) spans.push({ text: gap });
      spans.push({ text: cell.character, ...styleOf(cell) });
    }
    before = cell;
    gap = "";
  }
  return { text, column: text.search(/\S/), spans: joinedPlain(spans) };
}

function joinedPlain(spans: readonly Span[]): Span[] {
  const isPlain = (span: Span): boolean => Object.keys(span).length === 1;
  const joined: Span[] = [];
  for (const span of spans) {
    const last = joined.at(-1);
    if (last && isPlain(last) && isPlain(span)) joined[joined.length - 1] = { text: last.text + span.text };
    else joined.push(span);
  }
  return joined;
}

const texts = new WeakMap<readonly Cell[], Text>();

/** Row 0 is the set's own banner. */
export function linesOf(rows: readonly DisplayedRow[]): Line[] {
  const lines: Line[] = [];
  for (const { place, start, cells } of rows) {
    if (place === 0) continue;
    // The row's first cell and its last hold only attributes.
    const found = texts.get(cells) ?? spansOf(cells.slice(1, 1 + COLUMNS));
    texts.set(cells, found);
    const { text, column, spans } = found;
    if (spans.length > 0) lines.push({ id: start, row: place, text, column, spans });
  }
  return lines;
}
