/** SRT and WebVTT out, a cue at a time. Whatever a caption says, it stays text. */
import { COLUMNS, ROWS, rowText, type CaptionColour, type Cue, type CueRow, type Span } from "./cue.js";
import { timestampOf } from "./time-code.js";

export const HTML_COLOURS: Record<CaptionColour, string> = {
  white: "#ffffff",
  green: "#00ff00",
  blue: "#0000ff",
  cyan: "#00ffff",
  red: "#ff0000",
  yellow: "#ffff00",
  magenta: "#ff00ff",
  black: "#000000",
};

const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, " ");

/** An empty line would end the cue. */
const visibleRows = (cue: Cue): CueRow[] => cue.rows.filter((row) => oneLine(rowText(row)).trim());

const timing = (cue: Cue, point: string): string =>
  `${timestampOf(cue.startSeconds, point)} --> ${timestampOf(cue.endSeconds, point)}`;

function emphasised(text: string, { italic, underline }: Span): string {
  const inner = underline ? `<u>${text}</u>` : text;
  return italic ? `<i>${inner}</i>` : inner;
}

/** SRT has no escapes that players agree on, so an invisible word joiner follows whatever would start markup. */
const SRT_MARKUP = /<(?=[ /]*[a-z]|\/?>)|-(?=->)|\{(?=\\|[a-z]:)|\\(?=[nh])|&(?=#?\w+;)/gi;
const WORD_JOINER = "\u2060";

function srtRow(row: CueRow): string {
  const marks = new Set(Array.from(oneLine(rowText(row)).matchAll(SRT_MARKUP), (match) => match.index));
  let at = 0;
  const spans = row.spans.map((span) => {
    const safe = oneLine(span.text).replace(/./gs, (unit) => (marks.has(at++) ? unit + WORD_JOINER : unit));
    const text = emphasised(safe, span);
    return span.colour && span.colour !== "white" ? `<font color="${HTML_COLOURS[span.colour]}">${text}</font>` : text;
  });
  return spans.join("");
}

/** A cue of an SRT file, with its colours, italics and underlining. `number` counts from 1. A blank cue gives "". */
export function srtCue(cue: Cue, number: number): string {
  const rows = visibleRows(cue);
  return rows.length ? `${number}\n${timing(cue, ",")}\n${rows.map(srtRow).join("\n")}\n\n` : "";
}

/** The start of a WebVTT file. */
export const WEBVTT_HEADER = "WEBVTT\n\n";

/** WebVTT's own class for full green. */
const className = (colour: CaptionColour): string => (colour === "green" ? "lime" : colour);

function webVttSpan(span: Span): string {
  const { colour = "white", background = "black", flash } = span;
  const text = emphasised(
    oneLine(span.text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;"),
    span,
  );
  const classes = [
    colour !== "white" && className(colour),
    background !== "black" && `bg_${className(background)}`,
    flash && "flash",
  ].filter(Boolean);
  return classes.length ? `<c.${classes.join(".")}>${text}</c>` : text;
}

/** The caption screen fills the middle 80% of the picture each way. */
const percent = (share: number): string => `${Number((10 + 80 * Math.max(0, Math.min(1, share))).toFixed(2))}%`;

/** Rows that share a centre are centred there, which suits any font. Others are indented with no-break spaces. */
function webVttBlock(cue: Cue, rows: readonly CueRow[]): string {
  const screen = cue.screen ?? { rows: ROWS, columns: COLUMNS };
  const left = Math.min(...rows.map((row) => row.column));
  const centres = rows.map((row) => row.column + rowText(row).length / 2);
  const centred = rows.some((row) => row.column !== left) && Math.max(...centres) - Math.min(...centres) <= 1;
  const across = centred
    ? `${percent(centres[0] / screen.columns)} align:center`
    : `${percent(left / screen.columns)} align:left`;
  const lines = rows.map(
    (row) => "&nbsp;".repeat(centred ? 0 : row.column - left) + row.spans.map(webVttSpan).join(""),
  );
  return `${timing(cue, ".")} line:${percent((rows[0].row - 1) / screen.rows)} position:${across}\n${lines.join("\n")}\n\n`;
}

/** A cue of a WebVTT file, with its place and styles. Rows that are apart on the screen become cues of their own. */
export function webVttCue(cue: Cue): string {
  // Teletext subtitles are in double height.
  const pitch = cue.screen ? 2 : 1;
  const blocks: CueRow[][] = [];
  visibleRows(cue).forEach((row, index, rows) => {
    if (index === 0 || row.row - rows[index - 1].row > pitch || row.row <= rows[index - 1].row) blocks.push([]);
    blocks[blocks.length - 1].push(row);
  });
  return blocks.map((rows) => webVttBlock(cue, rows)).join("");
}
