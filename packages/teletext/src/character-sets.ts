/** Which character a code is, by the SAA55xx's character set registers (data sheet, 19.10.2 and Tables 28 and 29). */
import {
  ACCENTS,
  ARABIC,
  ARABIC_G2,
  COMMON_EXTRAS,
  CYRILLIC,
  CYRILLIC_G2,
  EXTRAS,
  GREEK,
  GREEK_G2,
  LATIN,
  LATIN_G2,
  NATIONAL_CODES,
  NATIONAL_SUBSETS,
} from "./alphabets.js";
import { SPACE } from "./attributes.js";

/** The values of TXT18.BS and TXT19.TS. */
export const BasicSet = { latin: 0, greek: 1, cyrillic: 2, arabic: 3 } as const;

/** The registers that choose the characters, beside a page's own language bits. */
export interface CharacterSelection {
  /** TXT18.BS, a {@link BasicSet}. */
  readonly basicSet: number;
  /** TXT18.NOT, from 0 to 15. */
  readonly nationalTable: number;
  /** TXT4.EAST/WEST. */
  readonly east: boolean;
}

/** An entry of a national option table. `serbian` has both Latin and Cyrillic letters. */
export type NationalOption =
  | "none"
  | "czech"
  | "english"
  | "estonian"
  | "french"
  | "german"
  | "italian"
  | "lettish"
  | "polish"
  | "romanian"
  | "serbian"
  | "spanish"
  | "swedish"
  | "turkish"
  | "russian"
  | "ukrainian"
  | "greek"
  | "arabic";

/**
 * By NOT, then by language. Tables 0 to 2 and 14 are the data sheet's. The first three are also the regions of those
 * numbers in EN 300 706 Table 32, so the standard's other regions fill the gap.
 */
const NATIONAL_TABLES: Readonly<Record<number, readonly NationalOption[] | undefined>> = {
  0: ["english", "german", "swedish", "italian", "french", "spanish", "czech"],
  1: ["polish", "german", "swedish", "italian", "french", "none", "czech"],
  2: ["english", "german", "swedish", "italian", "french", "spanish", "turkish"],
  3: ["none", "none", "none", "none", "none", "serbian", "none", "romanian"],
  4: ["serbian", "german", "estonian", "lettish", "russian", "ukrainian", "czech"],
  6: ["none", "none", "none", "none", "none", "none", "turkish", "greek"],
  8: ["english", "none", "none", "none", "french", "none", "none", "arabic"],
  10: ["none", "none", "none", "none", "none", "none", "none", "arabic"],
  14: ["polish", "german", "estonian", "lettish", "russian", "serbian", "czech"],
};

/** The option that a language, 0 to 7, has in a table. A table that is not defined is like table 0. */
export function nationalOption(nationalTable: number, language: number): NationalOption {
  return (NATIONAL_TABLES[nationalTable] ?? NATIONAL_TABLES[0])?.[language] ?? "none";
}

const has = <Table extends object>(table: Table, key: PropertyKey): key is keyof Table => key in table;

function latinWith(option: NationalOption): string {
  const subset = NATIONAL_SUBSETS[has(NATIONAL_SUBSETS, option) ? option : "none"];
  return Array.from(LATIN, (plain, index) => subset[NATIONAL_CODES.indexOf(SPACE + index)] ?? plain).join("");
}

/** The characters of codes 20H to 7FH, and of D0H to FFH. */
function alphabet({ basicSet, east }: CharacterSelection, option: NationalOption): [string, string] {
  switch (basicSet) {
    case BasicSet.greek:
      return [GREEK, EXTRAS.greek];
    case BasicSet.cyrillic:
      return [CYRILLIC[has(CYRILLIC, option) ? option : "russian"], EXTRAS.cyrillic];
    case BasicSet.arabic:
      return [ARABIC, EXTRAS.arabic];
    default:
      return [latinWith(option), east ? EXTRAS.east : EXTRAS.west];
  }
}

const tables = new Map<number, Uint16Array>();

/**
 * The Unicode code point of each of the 256 codes, for a page in a language of 0 to 7. Attributes and the set maker's
 * own shapes, 80H to 9FH, are 0. The same choice gives the same array, which must not be changed.
 */
export function characterTable(selection: CharacterSelection, language: number): Uint16Array {
  const key = (selection.nationalTable << 6) | (selection.basicSet << 4) | (Number(selection.east) << 3) | language;
  let table = tables.get(key);
  if (!table) {
    const [basic, extras] = alphabet(selection, nationalOption(selection.nationalTable, language));
    const none = "\0".repeat(SPACE);
    table = Uint16Array.from(none + basic + none + COMMON_EXTRAS + extras, (character) => character.charCodeAt(0));
    tables.set(key, table);
  }
  return table;
}

const EASTERN_OPTIONS: readonly NationalOption[] = ["czech", "polish", "romanian", "serbian", "estonian", "lettish"];
const EASTERN_REGIONS = [1, 3, 4];
const CYRILLIC_REGION = 4;

/**
 * The registers that show a page as its broadcaster meant it.
 * @param region - The upper four bits of a character set designation; 0 where none is sent.
 * @param language - From the page's header.
 */
export function selectionFor(region: number, language: number): CharacterSelection {
  const option = nationalOption(region, language);
  const cyrillic = has(CYRILLIC, option) && (option !== "serbian" || region === CYRILLIC_REGION);
  const basicSet = cyrillic ? BasicSet.cyrillic : has(BasicSet, option) ? BasicSet[option] : BasicSet.latin;
  return {
    basicSet,
    nationalTable: region,
    east: EASTERN_REGIONS.includes(region) || EASTERN_OPTIONS.includes(option),
  };
}

const G2_SETS = [LATIN_G2, GREEK_G2, CYRILLIC_G2, ARABIC_G2];

/** The code point of a code, 20H to 7FH, in the G2 set that goes with a basic set. */
export function supplementaryCharacter(basicSet: number, code: number): number {
  return G2_SETS[basicSet].charCodeAt(code - SPACE);
}

/**
 * The code point of a G0 code, 20H to 7FH, with an accent of 0 to 15, as packet 26 sends it: no national option
 * applies, and a plain `*` means `@`. It is 0 where Unicode has no such single character.
 */
export function accentedCharacter(
  selection: CharacterSelection,
  language: number,
  code: number,
  accent: number,
): number {
  const plain =
    selection.basicSet === BasicSet.latin
      ? LATIN[code - SPACE]
      : String.fromCharCode(characterTable(selection, language)[code]);
  const character = accent ? (plain + ACCENTS[accent - 1]).normalize() : plain.replace("*", "@");
  return character.length === 1 ? character.charCodeAt(0) : 0;
}
