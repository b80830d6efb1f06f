/**
 * The packet 26 ROM: which code of the character set a triplet asks for (SAA55xx data sheet, 18.1.6.7; EN 300 706, 12.3).
 * Not modelled, as on the chip: the attributes, objects and colours of Level 2.5.
 */
import {
  accentedCharacter,
  characterTable,
  COLUMNS,
  PacketNumber,
  SPACE,
  supplementaryCharacter,
  type CharacterSelection,
} from "@tv/teletext";

/** The row of a page's triplets before one is named, and after a loss. */
export const NO_ROW = -1;
/** The row after the terminator. What follows that defines objects, whose rows and columns are not the page's. */
export const TERMINATED = -2;

/** The only address with which a triplet names the header. */
const HEADER_ADDRESS = 0x3f;

const RowMode = { fullRowColour: 0x01, activePosition: 0x04, headerRow: 0x07, terminator: 0x1f } as const;
const ColumnMode = { g3: 0x02, g2: 0x0f, firstAccent: 0x10 } as const;

/**
 * The level line, the arrows and the space of G3. Its other lines are only among the second bank of OSD shapes, which
 * no code reaches unless firmware has enabled that bank and the row is in graphics mode.
 */
const G3_CHARACTERS: Partial<Record<number, string>> = {
  0x51: "—",
  0x5b: "→",
  0x5c: "←",
  0x5d: "↑",
  0x5e: "↓",
  0x5f: " ",
};

/** A column, or from 40 up a row. */
export const addressOf = (triplet: number): number => triplet & 0x3f;
const modeOf = (triplet: number): number => (triplet >> 6) & 0x1f;

/** The row that is active after a triplet with a row address. */
export function rowAfter(triplet: number, row: number): number {
  switch (modeOf(triplet)) {
    case RowMode.fullRowColour:
    case RowMode.activePosition:
      return addressOf(triplet) - COLUMNS || PacketNumber.prompts;
    case RowMode.headerRow:
      return addressOf(triplet) === HEADER_ADDRESS ? PacketNumber.header : row;
    case RowMode.terminator:
      return TERMINATED;
    default:
      return row;
  }
}

function characterOf(triplet: number, selection: CharacterSelection, language: number): number {
  const mode = modeOf(triplet);
  const code = triplet >> 11;
  if (code < SPACE) return 0;
  if (mode >= ColumnMode.firstAccent)
    return accentedCharacter(selection, language, code, mode - ColumnMode.firstAccent);
  if (mode === ColumnMode.g2) return supplementaryCharacter(selection.basicSet, code);
  return mode === ColumnMode.g3 ? (G3_CHARACTERS[code]?.charCodeAt(0) ?? 0) : 0;
}

const NOT_LOOKED_UP = -1;

export class Packet26Rom {
  /** For each character table: the code for each mode and data, as far as they have been asked for. */
  readonly #codes = new Map<Uint16Array, Int16Array>();

  /** The code for a triplet with a column address, or 0 if the set has no such character. */
  codeOf(triplet: number, selection: CharacterSelection, language: number): number {
    const table = characterTable(selection, language);
    let codes = this.#codes.get(table);
    if (!codes) this.#codes.set(table, (codes = new Int16Array(1 << 12).fill(NOT_LOOKED_UP)));
    const key = triplet >> 6;
    if (codes[key] === NOT_LOOKED_UP) codes[key] = this.#find(characterOf(triplet, selection, language), table);
    return codes[key];
  }

  /** The highest code wins, since those from A0H stay letters among mosaics. */
  #find(character: number, table: Uint16Array): number {
    return character && Math.max(table.lastIndexOf(character), 0);
  }
}
