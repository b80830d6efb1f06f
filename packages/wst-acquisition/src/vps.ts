/** Where the VPS data of line 16 goes in row 25 of block 9 (SAA55xx data sheet, 18.1.6.11). */
import { EXTENSION_BLOCK, Row25 } from "@tv/teletext";
import type { DataLine } from "@tv/video";
import type { PageMemory } from "./page-memory.js";

export const VPS_LINE = 16;
/** The bytes that are kept, by their numbers in the line, in the order of their columns. Each takes two. */
const KEPT_BYTES = [11, 12, 13, 14, 15, 4, 5];
const FIRST_BYTE = 3;
const BIPHASE_ERROR = 0x10;

export function storeVps({ bytes: memory, layout }: PageMemory, { bytes, errors }: DataLine): void {
  let offset = layout.blockOffset(EXTENSION_BLOCK) + layout.cellOffset(Row25.row, Row25.vpsColumn);
  for (const number of KEPT_BYTES) {
    const byte = bytes[number - FIRST_BYTE];
    const wrong = errors?.[number - FIRST_BYTE] ?? 0;
    memory[offset++] = (byte >> 4) | (wrong >> 4 ? BIPHASE_ERROR : 0);
    memory[offset++] = (byte & 0xf) | (wrong & 0xf ? BIPHASE_ERROR : 0);
  }
}
