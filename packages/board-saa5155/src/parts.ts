import type { PartLabel } from "@tv/chassis";

/** The list of parts, which needs none of their blocks loaded. */
export const LABELS: readonly PartLabel[] = [
  { part: "SAA5155", board: "saa5155", about: "Antiope character generator with no CPU, 21 rows of 40 cells" },
];
