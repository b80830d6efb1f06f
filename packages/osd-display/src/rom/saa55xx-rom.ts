/** The character ROM: which character each code is, and its glyph in each matrix (SAA55xx, 19.10 and 19.11). */
import { BASIC_CHARACTERS, SPECIAL_CHARACTERS } from "@tv/captions";
import { BasicSet, characterTable, type CharacterSelection } from "@tv/teletext";
import { font12x10, font12x13, font12x16, OSD_SHAPES, type Font } from "../fonts/index.js";
import { firstGlyphWord, GLYPH_WORDS, type Matrix } from "../shared/painter.js";

/** Codes 80H to 9FH are a bank of the set maker's own shapes. */
export const FIRST_SHAPE = 0x80;
export const BANK_SHAPES = 32;
export const isShape = (code: number): boolean => code >= FIRST_SHAPE && code < FIRST_SHAPE + BANK_SHAPES;

/** The caption set's 16 special characters come just before the space (Fig. 37). */
const FIRST_CAPTION_CODE = 0x10;

const FONTS = { 10: font12x10, 13: font12x13, 16: font12x16 };

/** Codes that stand for other characters than the built-in ones, wherever all the conditions given are met. */
export interface CodeChanges extends Partial<CharacterSelection> {
  /** The caption set, the 64 OSD shapes by number, or the teletext sets. Only those have conditions. */
  readonly table: "captions" | "shapes" | "teletext";
  /** C12, C13 and C14 as a number. */
  readonly language?: number;
  readonly characters: ReadonlyMap<number, string>;
}

/** How a ROM differs from the built-in one. */
export interface RomChanges {
  /** Later ones win. */
  readonly codes?: readonly CodeChanges[];
  /** Fonts 12 dots wide and 10, 13 or 16 high, whose glyphs replace or add to the built-in ones. Earlier ones win. */
  readonly fonts?: readonly Font[];
}

/** The character ROM of the SAA55xx and the TDA955x. With no changes it is the one drawn for this project. */
export class Saa55xxRom {
  readonly changes: RomChanges;
  /** The two banks of 32 OSD shapes, one after the other. */
  readonly shapes: readonly string[];
  readonly #teletext = new Map<Uint16Array, readonly string[]>();
  readonly #glyphs: Record<Matrix, Map<string, Uint16Array>> = { 10: new Map(), 13: new Map(), 16: new Map() };

  constructor(changes: RomChanges = {}) {
    this.changes = changes;
    this.shapes = this.#changed(OSD_SHAPES.flat(), ({ table }) => table === "shapes");
  }

  /** The character of each of the 256 codes in TXT mode. Attributes and OSD shapes are spaces. */
  teletext(selection: CharacterSelection, language: number): readonly string[] {
    const codePoints = characterTable(selection, language);
    let characters = this.#teletext.get(codePoints);
    if (!characters) {
      characters = this.#changed(
        Array.from(codePoints, (codePoint) => (codePoint ? String.fromCodePoint(codePoint) : " ")),
        (change) => change.table === "teletext" && meets(change, selection, language),
      );
      this.#teletext.set(codePoints, characters);
    }
    return characters;
  }

  /** The same for CC mode, where the caption set takes the place of the lower half of set 0. */
  captions(selection: CharacterSelection, language: number): readonly string[] {
    const characters = this.teletext(selection, language);
    if (selection.basicSet !== BasicSet.latin) return characters;
    const captions = [...(SPECIAL_CHARACTERS + BASIC_CHARACTERS).replace("\u00a0", " ")];
    return this.#changed(
      characters.map((character, code) => captions[code - FIRST_CAPTION_CODE] ?? character),
      ({ table }) => table === "captions",
    );
  }

  /** 16 words with the leftmost dot in bit 11, laid out like a redefinable character. Blank where none is drawn. */
  glyph(character: string, matrix: Matrix): Uint16Array {
    const glyphs = this.#glyphs[matrix];
    let words = glyphs.get(character);
    if (!words) {
      const own = this.changes.fonts?.find((font) => font.height === matrix && font.glyph(character));
      words = new Uint16Array(GLYPH_WORDS);
      words.set((own ?? FONTS[matrix]()).glyph(character) ?? [], firstGlyphWord(matrix));
      glyphs.set(character, words);
    }
    return words;
  }

  #changed(characters: string[], applies: (change: CodeChanges) => boolean): string[] {
    for (const change of this.changes.codes?.filter(applies) ?? []) {
      for (const [code, character] of change.characters) characters[code] = character;
    }
    return characters;
  }
}

function meets(change: CodeChanges, { basicSet, nationalTable, east }: CharacterSelection, language: number): boolean {
  return (
    (change.basicSet ?? basicSet) === basicSet &&
    (change.nationalTable ?? nationalTable) === nationalTable &&
    (change.east ?? east) === east &&
    (change.language ?? language) === language
  );
}

let builtIn: Saa55xxRom | undefined;

/** The unchanged ROM, shared by all who bring none of their own. */
export const builtInRom = (): Saa55xxRom => (builtIn ??= new Saa55xxRom());
