/** What is on the caption screen, which has 15 rows of 32 columns. */

export const ROWS = 15;
export const COLUMNS = 32;

/** The colours, in the order of their codes. */
export const CAPTION_COLOURS = ["white", "green", "blue", "cyan", "red", "yellow", "magenta", "black"] as const;

/** One of {@link CAPTION_COLOURS}. */
export type CaptionColour = (typeof CAPTION_COLOURS)[number];

/** How text looks. With nothing set it is white on black. */
export interface CaptionStyle {
  readonly colour?: CaptionColour;
  readonly background?: CaptionColour;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly flash?: boolean;
}

/** Text of one style. */
export interface Span extends CaptionStyle {
  readonly text: string;
}

/** The text of one row. */
export interface CueRow {
  /** From 1 at the top to 15. */
  readonly row: number;
  /** Where the first span starts, from 0 to 31. */
  readonly column: number;
  readonly spans: readonly Span[];
}

/** A caption, and when it is shown. */
export interface Cue {
  readonly startSeconds: number;
  readonly endSeconds: number;
  /** From the top down. */
  readonly rows: readonly CueRow[];
  /** The grid that its rows and columns are in, if that is not line 21's: teletext has 24 rows of 40. */
  readonly screen?: { readonly rows: number; readonly columns: number };
}

/** A row without its styles. */
export const rowText = ({ spans }: CueRow): string => spans.map((span) => span.text).join("");
