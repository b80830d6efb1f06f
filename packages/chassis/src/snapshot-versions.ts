/** How a snapshot of an earlier release becomes one of this release. docs/debugging.md says when to add a step. */
import type { Migration, SavedSet } from "./migrations/migration.js";
import { toVersion2 } from "./migrations/version-2.js";

export type { Migration, SavedSet };

/** The first turns version 1 into version 2, and so on. A step that has been released never changes. */
const MIGRATIONS: readonly Migration[] = [toVersion2];

export const VERSION = MIGRATIONS.length + 1;

export function migrate(saved: SavedSet, version: number, steps = MIGRATIONS): SavedSet {
  return steps.slice(version - 1).reduce((earlier, step) => step(earlier), saved);
}
