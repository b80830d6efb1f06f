import type { Cell } from "./cell.js";
import type { Pen } from "./painter.js";
import type { RowLine } from "./row.js";

/** One way of reading display memory: the rows of the text area, and how they are to be painted. */
export interface Generator extends Pen {
  /** The size of the text area, in cells and in scan lines. */
  readonly columns: number;
  readonly lines: number;
  /** The dot for the rest of the screen. */
  readonly screenDot: number;
  /** Whether the settings ask for any characters, and for any video. */
  readonly showsText: boolean;
  readonly showsVideo: boolean;
  /** Takes in the settings. Call it after any change to them, before anything else. */
  update(): void;
  /** What a line of the text area shows as memory stands now. The result is valid until the next call. */
  rowAt(line: number): RowLine | undefined;
  /** Copies of the displayed rows, as a viewer reads them. A background that is not displayed is black. */
  cells(): Cell[][];
}
