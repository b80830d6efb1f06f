/** The inventory page: a bit for each page that has been sent (SAA55xx data sheet, 18.1.6.6). */
import { INVENTORY_BLOCK } from "@tv/teletext";
import type { PageMemory } from "./page-memory.js";

/** The first rows of the Transmitted Page Table and the Subtitle Page Table. Each is 8 rows of 32 bytes. */
const TPT_ROW = 0;
const SPT_ROW = 8;

/** @param digits - The page's tens and units. */
export function noteInInventory(
  { bytes, layout }: PageMemory,
  magazine: number,
  digits: number,
  subtitle: boolean,
): void {
  const start = layout.blockOffset(INVENTORY_BLOCK);
  const [row, column] = [digits >> 5, digits & 0x1f];
  const mask = 1 << (magazine % 8);
  bytes[start + layout.cellOffset(TPT_ROW + row, column)] |= mask;
  if (subtitle) bytes[start + layout.cellOffset(SPT_ROW + row, column)] |= mask;
}
