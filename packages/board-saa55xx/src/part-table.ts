/** The part numbers (SAA55xx data sheet, 4). The sheet's RAM sizes include the 256 internal bytes. */
import type { PartLabel } from "@tv/chassis";

/** What tells one SAA55xx from another. */
export interface Saa55xxPart {
  readonly part: string;
  /** Up to 1056. Above 64, each 32 KB after the first is a bank, and ROMBK has as many bits as they need. */
  readonly romKilobytes: number;
  /** The RAM that MOVX reaches from address 0; up to 8192. */
  readonly auxiliaryRamBytes: number;
  /** 20 is the device of section 18.1, which has no part number there. */
  readonly pages: 1 | 10 | 20;
}

/** A row for each part number. */
export const PARTS: readonly Saa55xxPart[] = [
  { part: "SAA5530", romKilobytes: 16, auxiliaryRamBytes: 0, pages: 1 },
  { part: "SAA5531", romKilobytes: 32, auxiliaryRamBytes: 256, pages: 1 },
  { part: "SAA5532", romKilobytes: 48, auxiliaryRamBytes: 512, pages: 1 },
  { part: "SAA5533", romKilobytes: 64, auxiliaryRamBytes: 768, pages: 1 },
  { part: "SAA5561", romKilobytes: 32, auxiliaryRamBytes: 512, pages: 10 },
  { part: "SAA5562", romKilobytes: 48, auxiliaryRamBytes: 768, pages: 10 },
  { part: "SAA5563", romKilobytes: 64, auxiliaryRamBytes: 1024, pages: 10 },
  { part: "SAA5564", romKilobytes: 96, auxiliaryRamBytes: 1280, pages: 10 },
  { part: "SAA5565", romKilobytes: 128, auxiliaryRamBytes: 2048, pages: 10 },
];

/** How a row is listed. */
export function labelOf({ part, romKilobytes, auxiliaryRamBytes, pages }: Saa55xxPart): PartLabel {
  const about = `${romKilobytes} KB ROM, 256 + ${auxiliaryRamBytes} bytes of RAM, ${pages}-page teletext, captions`;
  return { part, board: "saa55xx", about };
}

/** The list of parts, which needs none of their blocks loaded. */
export const LABELS: readonly PartLabel[] = PARTS.map(labelOf);
