/**
 * The codes of line 21 (CTA-608; 47 CFR 79.101). A word is the two bytes of a field with their parity bits,
 * the first sent being the higher, as an SCC file writes them: End Of Caption is 0x942f.
 */
import { checkArgument } from "@tv/sim";
import { BASIC_CHARACTERS, basicText, captionText, EXTENDED_CHARACTERS, SPECIAL_CHARACTERS } from "./characters.js";
import { CAPTION_COLOURS, COLUMNS, ROWS, type CaptionColour, type CaptionStyle } from "./cue.js";

/** 1 and 2 are sent in first fields, 3 and 4 in second fields. Each carries captions (CC) and text (T). */
export type CaptionChannel = 1 | 2 | 3 | 4;

/** What a field carries when there is nothing to say. */
export const NULL_WORD = 0x8080;

/** The second bytes of the miscellaneous control codes, by their names in the standard. */
// prettier-ignore
export const CONTROL_CODES = {
  RCL: 0x20, BS: 0x21, AOF: 0x22, AON: 0x23, DER: 0x24, RU2: 0x25, RU3: 0x26, RU4: 0x27,
  FON: 0x28, RDC: 0x29, TR: 0x2a, RTD: 0x2b, EDM: 0x2c, CR: 0x2d, ENM: 0x2e, EOC: 0x2f,
} as const;

/** The lowest code of each group, on channel 1 and without parity. */
const GROUPS = {
  background: 0x1020,
  midRow: 0x1120,
  special: 0x1130,
  extended: [0x1220, 0x1320],
  control: [0x1400, 0x1500],
  tab: 0x1720,
  // prettier-ignore
  preamble: [
    0x1140, 0x1160, 0x1240, 0x1260, 0x1540, 0x1560, 0x1640, 0x1660, 0x1740, 0x1760, 0x1040, 0x1340, 0x1360, 0x1440, 0x1460,
  ],
};

const SECOND_CHANNEL = 0x0800;
const WITHOUT_PARITY = 0x7f7f;
const ITALICS = 7;
const INDENTS = 8;
export const FIRST_BASIC = 0x20;
const EXTENDED_GROUP_SIZE = 32;

function oddParity(code: number): number {
  let ones = 0;
  for (let bit = 0; bit < 7; bit++) ones += (code >> bit) & 1;
  return (code & 0x7f) | (ones % 2 ? 0 : 0x80);
}

/** The word of two 7-bit codes. */
export const captionWord = (first: number, second = 0): number => (oddParity(first) << 8) | oddParity(second);

const onChannel = (code: number, channel: CaptionChannel): number =>
  captionWord((code | (channel % 2 ? 0 : SECOND_CHANNEL)) >> 8, code);

/** The field of a frame, 1 or 2, that carries a channel. */
export const fieldOfChannel = (channel: CaptionChannel): 1 | 2 => (channel > 2 ? 2 : 1);

/** The field that a word belongs in, if it is a miscellaneous control code. */
export function fieldOfControl(word: number): 1 | 2 | undefined {
  const code = (word & WITHOUT_PARITY & ~SECOND_CHANNEL) - CONTROL_CODES.RCL;
  return ([1, 2] as const).find((field) => code >> 4 === GROUPS.control[field - 1] >> 4);
}

function checkRange(name: string, value: number, lowest: number, highest: number): void {
  if (Number.isInteger(value) && value >= lowest && value <= highest) return;
  throw new RangeError(`a caption's ${name} must be from ${lowest} to ${highest}, not ${value}`);
}

/** A miscellaneous control code. Like every code, it is usually sent twice; see {@link doubled}. */
export function controlWord(name: keyof typeof CONTROL_CODES, channel: CaptionChannel = 1): number {
  checkArgument(Object.hasOwn(CONTROL_CODES, name), "controlWord takes the name of a control code", name);
  return onChannel(GROUPS.control[fieldOfChannel(channel) - 1] | CONTROL_CODES[name], channel);
}

/** Each code twice, as broadcasters send them. */
export const doubled = (...words: number[]): number[] => words.flatMap((word) => [word, word]);

/** What a preamble or a mid-row code can set: a colour or italics, and underlining. */
export interface CaptionPen {
  readonly colour?: Exclude<CaptionColour, "black">;
  readonly italic?: boolean;
  readonly underline?: boolean;
}

const attribute = (index: number, lowBit = false): number => 2 * index + Number(lowBit);
const penIndex = ({ colour = "white", italic }: CaptionPen): number =>
  italic ? ITALICS : CAPTION_COLOURS.indexOf(colour);

/** A preamble address code. `indent` is a multiple of 4; text at an indent above 0 is white and upright. */
export function preambleWord(
  place: CaptionPen & { row: number; indent?: number },
  channel: CaptionChannel = 1,
): number {
  const { row, indent = 0, underline } = place;
  checkRange("row", row, 1, ROWS);
  checkRange("indent, in fours,", indent / 4, 0, COLUMNS / 4 - 1);
  const index = indent || !penIndex(place) ? INDENTS + indent / 4 : penIndex(place);
  return onChannel(GROUPS.preamble[row - 1] | attribute(index, underline), channel);
}

/** Moves the cursor to the right. */
export const tabWord = (columns: 1 | 2 | 3, channel: CaptionChannel = 1): number =>
  onChannel(GROUPS.tab | columns, channel);

/** A mid-row code, which takes a cell. Italics keep the colour; a colour ends italics. */
export const midRowWord = (pen: CaptionPen, channel: CaptionChannel = 1): number =>
  onChannel(GROUPS.midRow | attribute(penIndex(pen), pen.underline), channel);

/** A background attribute code. It replaces the character before it, which should be a space. */
export function backgroundWord(
  background: { colour: CaptionColour; translucent?: boolean },
  channel: CaptionChannel = 1,
): number {
  checkArgument(typeof background?.colour === "string", "backgroundWord takes { colour }", background);
  const { colour, translucent } = background;
  return onChannel(GROUPS.background | attribute(CAPTION_COLOURS.indexOf(colour), translucent), channel);
}

/** The part of a style that pop-on captions send. */
function penOf({ colour = "white", italic = false, underline = false }: CaptionStyle): Required<CaptionPen> {
  return { colour: colour === "black" ? "white" : colour, italic, underline };
}

/** The mid-row codes, none to two, that change one style into another. */
export function penChanges(from: CaptionStyle, to: CaptionStyle): CaptionPen[] {
  const [old, pen] = [penOf(from), penOf(to)];
  if (old.colour !== pen.colour) return pen.italic ? [{ colour: pen.colour }, pen] : [pen];
  return old.italic === pen.italic && old.underline === pen.underline ? [] : [pen];
}

/** The 7-bit codes of text, which is first spelt in basic characters. */
export const basicCodes = (text: string): number[] =>
  Array.from(basicText(text), (character) => FIRST_BASIC + BASIC_CHARACTERS.indexOf(character));

/** 7-bit codes two to a word, with a null after an odd one out. */
export const pairedWords = (codes: readonly number[]): number[] =>
  Array.from({ length: Math.ceil(codes.length / 2) }, (_, pair) => captionWord(codes[2 * pair], codes[2 * pair + 1]));

/** The words of text. Special and extended characters are doubled, and a basic stand-in precedes an extended one. */
export function textWords(text: string, channel: CaptionChannel = 1): number[] {
  const words: number[][] = [];
  let waiting = "";
  for (const character of captionText(text)) {
    const special = SPECIAL_CHARACTERS.indexOf(character);
    const extended = EXTENDED_CHARACTERS.indexOf(character);
    if (special < 0) waiting += basicText(character)[0];
    if (special < 0 && extended < 0) continue;
    const code =
      special >= 0
        ? GROUPS.special + special
        : GROUPS.extended[Math.floor(extended / EXTENDED_GROUP_SIZE)] + (extended % EXTENDED_GROUP_SIZE);
    words.push(pairedWords(basicCodes(waiting)), doubled(onChannel(code, channel)));
    waiting = "";
  }
  return [...words.flat(), ...pairedWords(basicCodes(waiting))];
}
