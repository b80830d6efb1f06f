/** The characters of a merged page that its copies left in doubt. */
import type { Cell } from "@tv/osd-display";
import { COLUMNS, DATA_START, packetAddress, ROWS, TABULATION_BIT } from "@tv/teletext";
import type { SquashedPage } from "@tv/vbi-slicer";
import { numberOf, type Place, type StoredPage } from "./stored-page.js";

const WHITE = 7;
const MAGENTA = 5;

/** With 525 lines, a packet with the tabulation bit has this many columns of each of four rows. */
const TAIL_COLUMNS = 8;

export function doubtsOf({ packets, doubts }: SquashedPage, lines: 625 | 525): Place[] {
  const places = packets.flatMap((packet, index) => {
    const row = numberOf(packet);
    const isTail = lines === 525 && row > 0 && (packetAddress(packet) & TABULATION_BIT) !== 0;
    return doubts[index].map((byte): Place => {
      const at = byte - DATA_START;
      return isTail
        ? [(row & ~3) + Math.floor(at / TAIL_COLUMNS), COLUMNS - TAIL_COLUMNS + (at % TAIL_COLUMNS)]
        : [row, at];
    });
  });
  return places.filter(([row]) => row < ROWS).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

/** Shows a page's doubts in its cells, if it is to: as white on magenta. */
export function markDoubts({ doubts = [], marksDoubts }: StoredPage, rows: Cell[][]): Cell[][] {
  for (const [row, column] of marksDoubts ? doubts : [])
    rows[row][column] = { ...rows[row][column], foreground: WHITE, background: MAGENTA, conceal: false };
  return rows;
}
