/** Divides an image into the rows of a listing, each with its label and what there is to say of it. */
import type { Area } from "./areas.js";
import { USE, type CodeMap, type ReferenceKind } from "./code-map.js";
import { isPrintable, startsText } from "./data-references.js";
import { placeText, type Names } from "./names.js";
import { BLANK, type Op } from "./rom.js";

/** A `word` is the address of code. A `gap` is not in the image's file, and `blank` is there as FFH. */
export type RowKind = "code" | "bytes" | "text" | "word" | "blank" | "gap";

export interface Row {
  readonly kind: RowKind;
  readonly offset: number;
  readonly bytes: Uint8Array;
  readonly op?: Op;
  readonly label?: string;
  /** Whether a routine or a piece of data starts here. */
  readonly opens: boolean;
  /** What refers to the label. */
  readonly references: string;
  readonly comment: string;
}

const LONGEST = { bytes: 8, text: 48, quote: 40, list: 6 };
/** Fewer FFH than this may well be part of a table. */
const SHORTEST_BLANK_ROW = 8;
const COMMENT_COLUMN = 48;
const VERBS: Partial<Record<ReferenceKind, string>> = { call: "called from", jump: "from", read: "used at" };

export const commented = (line: string, comment: string): string =>
  comment ? `${line.padEnd(COMMENT_COLUMN - 1)} ; ${comment}` : line;

function listOf(items: readonly string[]): string {
  const more = items.length - LONGEST.list;
  return more > 1 ? `${items.slice(0, LONGEST.list).join(" ")} and ${more} more` : items.join(" ");
}

function referencesTo(map: CodeMap, place: number): string {
  const all = map.references.get(place) ?? [];
  const lists = Object.entries(VERBS).flatMap(([kind, verb]) => {
    const places = all.filter((it) => it.kind === kind).map(({ from }) => from);
    return places.length > 0 ? `${verb} ${listOf(places.sort((a, b) => a - b).map(placeText))}` : [];
  });
  return lists.length === 0 && map.guessed.has(place) ? "nothing is known to lead here" : lists.join("; ");
}

function noteOn(map: CodeMap, names: Names, { offset }: Op): string | undefined {
  const leads = map.leads.get(offset);
  if (leads) return `to ${listOf([...leads].map((place) => names.of(place)))}`;
  if (map.unresolved.has(offset)) return "to where is not known";
  const place = map.operands.get(offset);
  if (place === undefined || !startsText(map, place)) return undefined;
  const bytes = map.rom.bytes.subarray(place, place + LONGEST.quote);
  const end = bytes.findIndex((byte) => !isPrintable(byte) && byte !== 0x0d && byte !== 0x0a);
  return JSON.stringify(String.fromCharCode(...bytes.subarray(0, end < 0 ? undefined : end)));
}

/** The kind and the length of the row of data that starts at a place. */
function dataRow(map: CodeMap, names: Names, start: number, end: number): [RowKind, number] {
  const { rom, words } = map;
  const breaks = (at: number): boolean =>
    at >= end ||
    map.isCode(at) ||
    names.labels.has(at) ||
    names.comments.has(at) ||
    words.has(at) ||
    rom.has(at) !== rom.has(start);
  const run = (from: number, most: number, holds: (at: number) => boolean): number => {
    let length = 0;
    while (length < most && (from + length === start || !breaks(from + length)) && holds(from + length)) length++;
    return length;
  };
  const blanks = (from: number, most: number): number => run(from, most, (at) => rom.bytes[at] === BLANK);
  const isLetter = (at: number): boolean =>
    isPrintable(rom.bytes[at]) && rom.bytes[at] !== 0x22 && rom.bytes[at] !== 0x5c;
  const opensText = (at: number): boolean => isLetter(at) && startsText(map, at);
  const opensBlank = (at: number): boolean => blanks(at, SHORTEST_BLANK_ROW) === SHORTEST_BLANK_ROW;
  if (!rom.has(start)) return ["gap", blanks(start, Infinity)];
  if (words.has(start) && !breaks(start + 1)) return ["word", 2];
  if (opensBlank(start)) return ["blank", blanks(start, Infinity)];
  if (opensText(start)) return ["text", run(start, LONGEST.text, isLetter)];
  return ["bytes", run(start, LONGEST.bytes, (at) => at === start || !(opensText(at) || opensBlank(at)))];
}

/** The rows that start in an area. */
export function* rowsOf(map: CodeMap, names: Names, { start, end }: Area): Generator<Row, void> {
  let offset = start;
  while (map.use[offset] === USE.operand) offset++;
  while (offset < end) {
    const op = map.opAt(offset);
    const [kind, length] = op ? (["code", op.length] as const) : dataRow(map, names, offset, end);
    const label = names.labels.get(offset);
    const own = Array.from({ length: op?.length ?? 1 }, (_, at) => names.comments.get(offset + at));
    yield {
      kind,
      offset,
      bytes: map.rom.bytes.subarray(offset, offset + length),
      op,
      label,
      opens: label !== undefined && !label.startsWith("loc_"),
      references: label === undefined ? "" : referencesTo(map, offset),
      comment: [...own, op && noteOn(map, names, op)].filter(Boolean).join("; "),
    };
    offset += length;
  }
}
