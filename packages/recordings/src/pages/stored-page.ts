/** A subpage whose rows are in a block of page memory, where data capture has put them. */
import {
  BLOCK_BYTES,
  cellOffset,
  COLUMNS,
  createPacket,
  DATA_START,
  decodeParity,
  HEADER_CONTROL_BYTES,
  packetAddress,
  packetNumberOf,
  ROWS,
  SPACE,
  type Page,
  type PageHeader,
} from "@tv/teletext";

/** A cell of a page, counted from 0. */
export type Place = readonly [row: number, column: number];

export interface StoredPage extends Page {
  /** Without it, as from an editor's file, the rows are among the packets. */
  readonly block?: Uint8Array;
  /** What merging left in doubt, and whether that is to be shown. */
  readonly doubts?: readonly Place[];
  readonly marksDoubts?: boolean;
}

/** A number for a subpage, in the order of pages and then subcodes. */
export const subpageKey = ({ page, subcode }: PageHeader): number => (page << 16) | subcode;

export const numberOf = (packet: Uint8Array): number => packetNumberOf(packetAddress(packet));

export const blankBlock = (): Uint8Array => new Uint8Array(BLOCK_BYTES).fill(SPACE);

const CELL_OFFSETS = /* @__PURE__ */ new Uint16Array(ROWS * COLUMNS).map((_, cell) =>
  cellOffset(Math.floor(cell / COLUMNS), cell % COLUMNS),
);

/** The codes in the first rows of a block, one row after another. */
export function codesOf(block: Uint8Array, rows = ROWS): Uint8Array {
  const codes = new Uint8Array(rows * COLUMNS);
  for (let cell = 0; cell < codes.length; cell++) codes[cell] = block[CELL_OFFSETS[cell]];
  return codes;
}

/** A page's block, which for an editor's page is made from its packets. */
export function blockOf({ block, headerText = new Uint8Array(), packets }: StoredPage): Uint8Array {
  if (block) return block;
  const made = blankBlock();
  headerText.forEach((code, index) => (made[cellOffset(0, HEADER_CONTROL_BYTES + index)] = code));
  for (const packet of packets.filter((it) => numberOf(it) < ROWS)) {
    for (let column = 0; column < COLUMNS; column++) {
      made[cellOffset(numberOf(packet), column)] = decodeParity(packet[DATA_START + column]);
    }
  }
  return made;
}

const FNV_PRIME = 0x01000193;
/** Rows 1 to 24 lie in two runs of a block. */
const BODY = [
  [cellOffset(1, 0), cellOffset(ROWS - 1, 31) + 1],
  [cellOffset(ROWS - 1, 32), cellOffset(1, COLUMNS - 1) + 1],
];

/** A number that tells one content of a subpage from another. The header, with its clock, has no part in it. */
export function fingerprintOf(words: Int32Array): number {
  let hash = 0;
  for (const [start, end] of BODY) {
    for (let at = start / 4; at < end / 4; at++) hash = Math.imul((hash >>> 15) ^ hash ^ words[at], FNV_PRIME);
  }
  return hash;
}

/** What a packet 26 adds to that number. */
export function fingerprintOfPacket(packet: Uint8Array): number {
  let hash = 1;
  for (let index = 0; index < packet.length; index++) hash = Math.imul(hash ^ packet[index], FNV_PRIME);
  return hash;
}

/** The page with a packet for each row that is not blank. */
export function asPackets({ block, ...page }: StoredPage): Page {
  if (!block) return page;
  const codes = codesOf(block);
  const packets = [...page.packets];
  for (let row = 1; row < ROWS; row++) {
    const text = codes.subarray(row * COLUMNS, (row + 1) * COLUMNS);
    if (text.some((code) => code !== SPACE)) packets.push(createPacket(page.page >> 8, row, text));
  }
  return { ...page, packets };
}
