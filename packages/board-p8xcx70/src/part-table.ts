/** The part numbers (P8xCx70 data sheet, 3). The sheet's RAM sizes include the 256 internal bytes. */
import type { PartLabel } from "@tv/chassis";

/** What tells one P8xCx70 from another. */
export interface P8xCx70Part {
  readonly part: string;
  readonly romKilobytes: number;
  /** The RAM that MOVX reaches from address 0. */
  readonly auxiliaryRamBytes: number;
  /** Whether the ROM is one-time programmable, not masked. */
  readonly otp?: boolean;
}

/** A row for each part number. */
export const PARTS: readonly P8xCx70Part[] = [
  { part: "P83C270", romKilobytes: 24, auxiliaryRamBytes: 256 },
  { part: "P83C370", romKilobytes: 32, auxiliaryRamBytes: 256 },
  { part: "P83C570", romKilobytes: 48, auxiliaryRamBytes: 768 },
  { part: "P83C770", romKilobytes: 64, auxiliaryRamBytes: 768 },
  { part: "P87C770", romKilobytes: 64, auxiliaryRamBytes: 768, otp: true },
];

/** How a row is listed. */
export function labelOf({ part, romKilobytes, auxiliaryRamBytes, otp }: P8xCx70Part): PartLabel {
  const about = `${romKilobytes} KB ${otp ? "OTP" : "ROM"}, 256 + ${auxiliaryRamBytes} bytes of RAM, captions, V-chip`;
  return { part, board: "p8xcx70", about };
}

/** The list of parts, which needs none of their blocks loaded. */
export const LABELS: readonly PartLabel[] = PARTS.map(labelOf);
