/** What a snapshot holds, and the steps that bring an earlier one up to date. */
import type { ImageFile } from "@tv/mcs51-core";
import type { Snapshot } from "@tv/sim";
import type { OptionValues } from "../board-options.js";
import type { SetDescription } from "../set/description.js";

/** What a snapshot file holds: all of a set but its signals. */
export interface SavedSet {
  readonly part: string;
  readonly crystalHz: number;
  readonly firmware: ImageFile | readonly ImageFile[];
  readonly characterRom?: Uint8Array;
  /** An option that it lacks has its default. */
  readonly boardOptions?: OptionValues;
  /** The whole wiring of its set; without it, the board's default. */
  readonly set?: SetDescription;
  /** Whatever the program that saved it wants to remember, such as where its signals came from. */
  readonly labels: Readonly<Record<string, string>>;
  readonly state: Snapshot;
}

export type Migration = (saved: SavedSet) => SavedSet;

/** The kept state of one block. */
export type BlockState = Readonly<Record<string, unknown>>;

/** A step that changes the state of one block, in the sets that have it. */
export function changeBlock(name: string, change: (block: BlockState, saved: SavedSet) => object): Migration {
  return (saved) => {
    const block = saved.state[name] as BlockState | undefined;
    return block ? { ...saved, state: { ...saved.state, [name]: change(block, saved) } } : saved;
  };
}

/** A step that adds kept state to the sets that have the block named `beside`. */
export function addBeside(beside: string, added: (saved: SavedSet) => Snapshot): Migration {
  return (saved) => (beside in saved.state ? { ...saved, state: { ...saved.state, ...added(saved) } } : saved);
}
