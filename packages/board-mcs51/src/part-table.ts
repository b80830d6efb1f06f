/** The plain parts, for 8051 work that has nothing to do with television. */
import type { PartLabel } from "@tv/chassis";

/** What tells one plain part from another. */
export interface Mcs51Part {
  readonly part: string;
  /** The 80C52 has twice the internal RAM, and timer 2. */
  readonly core: "80C51" | "80C52";
}

/** A row for each part number. */
export const PARTS: readonly Mcs51Part[] = [
  { part: "80C51", core: "80C51" },
  { part: "80C52", core: "80C52" },
];

const ABOUT = {
  "80C51": "64 KB ROM, 128 bytes of RAM, 64 KB of external RAM, UART",
  "80C52": "64 KB ROM, 256 bytes of RAM, 64 KB of external RAM, UART, timer 2",
};

/** How a row is listed. */
export function labelOf({ part, core }: Mcs51Part): PartLabel {
  return { part, board: "mcs51", about: ABOUT[core] };
}

/** The list of parts, which needs none of their blocks loaded. */
export const LABELS: readonly PartLabel[] = PARTS.map(labelOf);
