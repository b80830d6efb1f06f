/** Finds tables of the addresses of routines whose user is not known, as when a dispatcher is handed the table. */
import { USE, type CodeMap } from "./code-map.js";
import type { Prober } from "./probe.js";
import { bankOf, BLANK, offsetOf } from "./rom.js";

/** An entry of such a table. */
export interface Pointer {
  readonly at: number;
  readonly place: number;
  readonly highFirst: boolean;
}

/** Few numbers are by chance the address of what follows the end of a routine. */
const LEAST = { starts: 6, shareOfStarts: 0.6, evidence: -12 };
/** Padding repeats a word without end, so a table must have shown its different entries by this length. */
const LONGEST_START = 32;

function pointersFrom(map: CodeMap, isSound: (place: number) => boolean, start: number, highFirst: boolean): Pointer[] {
  const { rom, use } = map;
  const isFree = (at: number): boolean => use[at] === USE.unknown || use[at] === USE.data;
  const pointers: Pointer[] = [];
  const distinct = new Set<number>();
  let starts = 0;
  for (let at = start; isFree(at) && isFree(at + 1); at += 2) {
    const [high, low] = highFirst ? [rom.bytes[at], rom.bytes[at + 1]] : [rom.bytes[at + 1], rom.bytes[at]];
    const place = offsetOf((high << 8) | low, bankOf(at));
    if (high === 0 || high === BLANK || (pointers.length >= LONGEST_START && distinct.size < LEAST.starts)) break;
    const isStart = rom.followsEnd(place);
    if (isStart) starts++;
    if (starts < LEAST.shareOfStarts * (pointers.length + 1)) break;
    if (!isSound(place)) break;
    if (isStart) distinct.add(place);
    pointers.push({ at, place, highFirst });
  }
  while (pointers.length > 0 && !rom.followsEnd(pointers[pointers.length - 1].place)) pointers.pop();
  return distinct.size >= LEAST.starts ? pointers : [];
}

/** Each table in turn. The caller may mark one before it asks for the next. */
export function* addressTables(map: CodeMap, prober: Prober): Generator<Pointer[], void> {
  const sound = new Map<number, boolean>();
  const isSound = (place: number): boolean => {
    if (!sound.has(place)) sound.set(place, (prober.probe(place)?.evidence ?? -Infinity) >= LEAST.evidence);
    return sound.get(place) === true;
  };
  for (let at = 0; at < map.use.length; at++) {
    if (map.isCode(at) || !map.rom.has(at)) continue;
    const table = [true, false].map((order) => pointersFrom(map, isSound, at, order)).find((it) => it.length > 0);
    if (table) yield table;
  }
}
