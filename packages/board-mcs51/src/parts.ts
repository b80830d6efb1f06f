import type { PartLabel } from "@tv/chassis";

/** The list of parts, which needs none of their blocks loaded. */
export const LABELS: readonly PartLabel[] = [
  { part: "80C51", board: "mcs51", about: "64 KB ROM, 128 bytes of RAM, 64 KB of external RAM, UART" },
  { part: "80C52", board: "mcs51", about: "64 KB ROM, 256 bytes of RAM, 64 KB of external RAM, UART, timer 2" },
];
