/** Lays subtitles out on the caption screen: wrapped, centred, and at most four rows at a time. */
import { captionText } from "./characters.js";
import { penChanges } from "./codes.js";
import { COLUMNS, ROWS, type CaptionStyle, type Cue, type CueRow, type Span } from "./cue.js";

const MOST_ROWS = 4;

/** A subtitle before it has a place. Line ends in its spans are kept. */
export interface Subtitle {
  readonly startSeconds: number;
  readonly endSeconds: number;
  readonly spans: readonly Span[];
  readonly atTop: boolean;
}

/** The words of each line. A change of style takes a cell, so a word has one style: that of its first letter. */
function wordsOf(spans: readonly Span[]): Span[][] {
  const lines: Span[][] = [[]];
  let word: Span | undefined;
  let hasLetter = false;
  for (const span of [...spans, { text: " " }]) {
    for (const piece of span.text.split(/(\s)/)) {
      if (/\s/.test(piece)) {
        if (word?.text) lines[lines.length - 1].push(word);
        if (piece === "\n") lines.push([]);
        word = undefined;
        hasLetter = false;
      } else if (piece) {
        word = { ...(hasLetter ? word : span), text: (word?.text ?? "") + captionText(piece) };
        hasLetter ||= /[\p{L}\p{N}]/u.test(piece);
      }
    }
  }
  return lines;
}

/** The cells that a second mid-row code takes before a word; the first stands in a space or a preamble. */
const extraCells = (before: CaptionStyle, word: CaptionStyle): number =>
  Math.max(0, penChanges(before, word).length - 1);

interface Line {
  readonly spans: Span[];
  width: number;
}

function wrap(words: readonly Span[]): Line[] {
  const lines: Line[] = [];
  for (const word of words) {
    const room = COLUMNS - extraCells({}, word);
    for (let from = 0; from < word.text.length; from += room) {
      const text = word.text.slice(from, from + room);
      const line = lines.at(-1);
      const last = line?.spans.at(-1) ?? { text: "" };
      const width = (line?.width ?? Infinity) + 1 + extraCells(last, word) + text.length;
      if (line && width <= COLUMNS) {
        const spaced = { ...last, text: `${last.text} ` };
        const joined = penChanges(last, word).length
          ? [spaced, { ...word, text }]
          : [{ ...last, text: spaced.text + text }];
        line.spans.splice(-1, 1, ...joined);
        line.width = width;
      } else {
        lines.push({ spans: [{ ...word, text }], width: extraCells({}, word) + text.length });
      }
    }
  }
  return lines;
}

/** A subtitle's own line ends are given up if they make it too tall; if it still is, it becomes several cues. */
export function layOut({ startSeconds, endSeconds, spans, atTop }: Subtitle): Cue[] {
  const words = wordsOf(spans);
  const asWritten = words.flatMap(wrap);
  const lines = asWritten.length > MOST_ROWS ? wrap(words.flat()) : asWritten;
  const count = Math.ceil(lines.length / MOST_ROWS);
  const timeOf = (line: number): number => startSeconds + ((endSeconds - startSeconds) * line) / lines.length;
  return Array.from({ length: count }, (_, part) => {
    const [from, to] = [part, part + 1].map((each) => Math.ceil((each * lines.length) / count));
    const top = atTop ? 1 : ROWS + 1 - (to - from);
    const rows = lines.slice(from, to).map((line, index): CueRow => {
      const column = Math.floor((COLUMNS - line.width) / 2) + extraCells({}, line.spans[0]);
      return { row: top + index, column, spans: line.spans };
    });
    return { startSeconds: timeOf(from), endSeconds: to === lines.length ? endSeconds : timeOf(to), rows };
  });
}
