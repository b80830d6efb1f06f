/** The part numbers (83C055 data sheet, Tables 1 and 32). */
import type { PartLabel } from "@tv/chassis";

/** What tells one part of the family from another. */
export interface Mtv83c055Part {
  readonly part: string;
  readonly romKilobytes: number;
  /** The signature bytes of a part that can be programmed, by their address. */
  readonly signature?: Readonly<Record<number, number>>;
}

/** A row for each part number. */
export const PARTS: readonly Mtv83c055Part[] = [
  { part: "83C845", romKilobytes: 8 },
  { part: "83C145", romKilobytes: 12 },
  { part: "83C055", romKilobytes: 16 },
  { part: "87C055", romKilobytes: 16, signature: { 0x30: 0x15, 0x31: 0x4b } },
];

/** How a row is listed. */
export function labelOf({ part, romKilobytes, signature }: Mtv83c055Part): PartLabel {
  const about = `${romKilobytes} KB ${signature ? "OTP" : "ROM"}, 256 bytes of RAM, 128-character on-screen display`;
  return { part, board: "83c055", about };
}

/** The list of parts, which needs none of their blocks loaded. */
export const LABELS: readonly PartLabel[] = PARTS.map(labelOf);
