/** The part number. */
import type { PartLabel } from "@tv/chassis";

/** A row of the part table. The family has one member, so only its name is here. */
export interface Saa5155Part {
  readonly part: string;
}

/** A row for each part number. */
export const PARTS: readonly Saa5155Part[] = [{ part: "SAA5155" }];

/** How a row is listed. */
export function labelOf({ part }: Saa5155Part): PartLabel {
  return { part, board: "saa5155", about: "Antiope character generator with no CPU, 21 rows of 40 cells" };
}

/** The list of parts, which needs none of their blocks loaded. */
export const LABELS: readonly PartLabel[] = PARTS.map(labelOf);
