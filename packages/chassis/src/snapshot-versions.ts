/** How a snapshot of an earlier release becomes one of this release. docs/debugging.md says when to add a step. */
import type { ImageFile } from "@tv/mcs51-core";
import type { Snapshot } from "@tv/sim";
import type { OptionValues } from "./board-options.js";

/** What a snapshot file holds: all of a set but its signals. */
export interface SavedSet {
  readonly part: string;
  readonly crystalHz: number;
  readonly firmware: ImageFile | readonly ImageFile[];
  readonly characterRom?: Uint8Array;
  /** An option that it lacks has its default. */
  readonly boardOptions?: OptionValues;
  /** Whatever the program that saved it wants to remember, such as where its signals came from. */
  readonly labels: Readonly<Record<string, string>>;
  readonly state: Snapshot;
}

export type Migration = (saved: SavedSet) => SavedSet;

/** The first turns version 1 into version 2, and so on. A step that has been released never changes. */
const MIGRATIONS: readonly Migration[] = [];

export const VERSION = MIGRATIONS.length + 1;

export function migrate(saved: SavedSet, version: number, steps = MIGRATIONS): SavedSet {
  return steps.slice(version - 1).reduce((earlier, step) => step(earlier), saved);
}
