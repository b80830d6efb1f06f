/**
 * The characters that packet 26 puts on a page at Level 1.5 (EN 300 706, 12.3), as Unicode.
 * Left out: the attributes, objects and colours of Level 2.5, which are only noticed.
 */
import { G3 } from "./alphabets.js";
import { SPACE } from "./attributes.js";
import { accentedCharacter, supplementaryCharacter, type CharacterSelection } from "./character-sets.js";
import { designationOf, tripletOf, TRIPLETS } from "./enhancement.js";
import { packetAddress, PacketNumber, packetNumberOf } from "./packet.js";
import { COLUMNS } from "./page.js";

/** The row of a page's triplets before one is named, and after a loss. */
const NO_ROW = -1;
/** The row after the terminator. What follows that defines objects, whose rows and columns are not the page's. */
const TERMINATED = -2;
/** The only address with which a triplet names the header. */
const HEADER_ADDRESS = 0x3f;

const RowMode = { fullRowColour: 0x01, activePosition: 0x04, headerRow: 0x07, terminator: 0x1f } as const;
const ColumnMode = { g3: 0x02, g2: 0x0f, firstAccent: 0x10 } as const;

/** Screen and row colours, and the calls of objects; then colours, mosaics, flashing, attributes and redefined characters. */
const LEVEL_25_MODES = {
  row: [0x00, 0x01, 0x11, 0x12, 0x13],
  column: [0x00, 0x01, 0x03, 0x07, 0x09, 0x0b, 0x0c, 0x0d],
};

/** A character that takes the place of the one in a page's row. */
export interface EnhancedCharacter {
  readonly row: number;
  readonly column: number;
  /** One code point. */
  readonly character: string;
}

function rowAfter(address: number, mode: number, row: number): number {
  if (mode === RowMode.fullRowColour || mode === RowMode.activePosition)
    return address - COLUMNS || PacketNumber.prompts;
  if (mode === RowMode.headerRow && address === HEADER_ADDRESS) return PacketNumber.header;
  return mode === RowMode.terminator ? TERMINATED : row;
}

/** The triplets up to the terminator, each with the row that is then active. An address is a column, or from 40 a row. */
function* tripletsOf(packets: readonly Uint8Array[]): Generator<Record<"row" | "address" | "mode" | "data", number>> {
  let row = NO_ROW;
  let expected = 0;
  for (const packet of packets) {
    if (packetNumberOf(packetAddress(packet)) !== PacketNumber.enhancement) continue;
    if (designationOf(packet) !== expected) row = NO_ROW;
    expected = designationOf(packet) + 1;
    for (let index = 0; index < TRIPLETS; index++) {
      const triplet = tripletOf(packet, index);
      const [address, mode, data] = [triplet & 0x3f, (triplet >> 6) & 0x1f, triplet >> 11];
      if (address >= COLUMNS) row = triplet < 0 ? NO_ROW : rowAfter(address, mode, row);
      if (row === TERMINATED) return;
      if (triplet >= 0) yield { row, address, mode, data };
    }
  }
}

/**
 * Every accented letter and every character of the G2 and G3 sets that a page's packets 26 give, whether or not a
 * chip's ROM has it. A letter whose accent Unicode cannot join to it is left out.
 * @param packets - A page's packets, those numbered 26 in the order of their designation codes.
 */
export function enhancedCharacters(
  packets: readonly Uint8Array[],
  selection: CharacterSelection,
  language: number,
): EnhancedCharacter[] {
  const characters: EnhancedCharacter[] = [];
  for (const { row, address: column, mode, data } of tripletsOf(packets)) {
    if (column >= COLUMNS || row === NO_ROW || data < SPACE) continue;
    let point = 0;
    if (mode >= ColumnMode.firstAccent)
      point = accentedCharacter(selection, language, data, mode - ColumnMode.firstAccent);
    else if (mode === ColumnMode.g2) point = supplementaryCharacter(selection.basicSet, data);
    else if (mode === ColumnMode.g3) point = [...G3][data - SPACE].codePointAt(0) ?? 0;
    if (point) characters.push({ row, column, character: String.fromCodePoint(point) });
  }
  return characters;
}

/** Whether a page's packets 26 ask for anything that only a decoder of Level 2.5 or more shows. */
export function usesLevel25(packets: readonly Uint8Array[]): boolean {
  for (const { address, mode, data } of tripletsOf(packets)) {
    const isRow = address >= COLUMNS;
    // Level 1.5 pages may name a row by giving it the colour black.
    if (LEVEL_25_MODES[isRow ? "row" : "column"].includes(mode) && !(isRow && mode <= 1 && data === 0)) return true;
  }
  return false;
}
