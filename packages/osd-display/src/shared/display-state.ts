import type { CharacterSelection } from "@tv/teletext";
import type { Glyphs } from "./glyphs.js";
import type { CursorPosition } from "./row.js";

/** What a block gives each of its generators, and keeps up to date for them. */
export interface DisplayState {
  readonly memory: Uint8Array;
  readonly glyphs: Glyphs;
  /** The dot for each entry of the colour table. */
  readonly colours: Uint32Array;
  readonly selection: CharacterSelection;
  /** The block of page memory that is displayed; negative for none. */
  readonly block: number;
  /** Counts the changes to the settings. */
  readonly edition: number;
  /** Where the cursor is, if it is on. */
  cursor(): CursorPosition | undefined;
}
