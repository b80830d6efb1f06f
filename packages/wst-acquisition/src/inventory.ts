/** The inventory page: a bit for each page that has been sent (SAA55xx data sheet, 18.1.6.6). */
import { blockOffset, cellOffset, INVENTORY_BLOCK } from "@tv/teletext";

/** The first rows of the Transmitted Page Table and the Subtitle Page Table. Each is 8 rows of 32 bytes. */
const TPT_ROW = 0;
const SPT_ROW = 8;

/** @param digits - The page's tens and units. */
export function noteInInventory(memory: Uint8Array, magazine: number, digits: number, subtitle: boolean): void {
  const start = blockOffset(INVENTORY_BLOCK) + digits;
  const mask = 1 << (magazine % 8);
  memory[start + cellOffset(TPT_ROW, 0)] |= mask;
  if (subtitle) memory[start + cellOffset(SPT_ROW, 0)] |= mask;
}
