/** Tells code from data, from the surest evidence to the weakest: runs, the reset vector, names, interrupts, looks. */
import { addressTables } from "./address-tables.js";
import { CodeMap, USE } from "./code-map.js";
import { findStrings, findTables, isPrintable, startsText } from "./data-references.js";
import type { BankSelector } from "./evaluator.js";
import { Prober, type Probe } from "./probe.js";
import { BLANK, endOf, type Rom } from "./rom.js";
import { Tracer } from "./tracer.js";

/** What is known beforehand, as places in the image. */
export interface Hints {
  /** Instructions that have run, or that the user says are such. */
  readonly code: readonly number[];
  /** Bytes that the user says are data. */
  readonly tables: readonly number[];
  /** Bytes that runs have read. */
  readonly read: readonly number[];
  /** Places with a name, which are code if they can be. */
  readonly named: readonly number[];
  readonly selector: BankSelector;
  /** Whether to take for code what only looks like it. */
  readonly guess: boolean;
}

const [FIRST_VECTOR, VECTOR_STEP, LAST_VECTOR] = [0x03, 8, 0xfb];
const LAST_STANDARD_VECTOR = 0x2b;
const PUSH_PSW = "PUSH 208";
/** The bits of evidence that a guess needs: between two pieces of code, after one, and amid unknown bytes. */
const NEEDED = { between: 1, after: 12, amid: 30 };
/** Data that runs on into a routine has the evidence of that routine, but starts as badly as this. */
const WORST_START = -8;

function isHandler(vector: number, { ops, evidence }: Probe): boolean {
  if (ops.length === 0) return false;
  const startsWithJump = ops[0].flow === "jump";
  const returns = ops.some(({ mnemonic, values }) => mnemonic === "RETI" || `${mnemonic} ${values[0]}` === PUSH_PSW);
  if (vector > LAST_STANDARD_VECTOR) return startsWithJump && returns && evidence > 0;
  return ops.length === 1 ? returns || startsWithJump : (returns || startsWithJump) && evidence > -NEEDED.after;
}

/** The evidence that a guess at a place needs, if the place is one where a routine may start. */
function neededAt(map: CodeMap, place: number): number | undefined {
  const { rom, use } = map;
  if (use[place] !== USE.unknown || rom.bytes[place] === BLANK) return undefined;
  if (map.isCode(place - 1) || use[place - 1] === USE.table || !rom.has(place - 1)) return NEEDED.after;
  return rom.followsEnd(place) || rom.bytes[place - 1] === BLANK || rom.bytes[place - 1] === 0
    ? NEEDED.amid
    : undefined;
}

function looksLikeCode(map: CodeMap, place: number, needed: number, { ops, evidence, lowest }: Probe): boolean {
  if (lowest < WORST_START) return false;
  const { bytes } = map.rom;
  if (ops.length > 1 && ops.every((op) => bytes.subarray(op.offset, endOf(op)).every(isPrintable))) return false;
  const ends = new Map(ops.map((op) => [op.offset, endOf(op)]));
  let end = place;
  for (let next = ends.get(end); next !== undefined; next = ends.get(end)) end = next;
  const fillsGap = needed === NEEDED.after && map.opAt(end) !== undefined;
  return evidence >= (fillsGap ? NEEDED.between : needed);
}

function followAddressTables(map: CodeMap, prober: Prober, tracer: Tracer): void {
  for (const table of addressTables(map, prober)) {
    for (const { at, place, highFirst } of table) {
      for (const byte of [at, at + 1]) map.addData(byte, USE.table);
      if (highFirst) map.words.set(at, place);
      if (!map.isCode(place)) map.guessed.add(place);
      map.refer(place, "call", at);
    }
    tracer.follow(table.map(({ place }) => place));
  }
}

/** One pass over what is left. Says whether it found anything. */
function guessCode(map: CodeMap, prober: Prober, tracer: Tracer): boolean {
  const before = map.guessed.size;
  for (let place = 0; place < map.use.length; place++) {
    const needed = neededAt(map, place);
    const probe = needed === undefined ? undefined : prober.probe(place, { withCalls: true });
    if (!needed || !probe || !looksLikeCode(map, place, needed, probe)) continue;
    map.guessed.add(place);
    tracer.follow([place]);
  }
  return map.guessed.size > before;
}

export function analyse(rom: Rom, hints: Hints): CodeMap {
  const map = new CodeMap(rom);
  const prober = new Prober(map, hints.selector);
  const tracer = new Tracer(map, prober, hints.selector);
  const settle = (): void => {
    prober.learn();
    tracer.settle();
    findTables(map, hints.selector);
    prober.learn();
  };
  for (const place of hints.tables) map.addData(place, USE.table);
  for (const place of hints.read) map.addData(place, USE.data);
  // A file that is a patch or an extension has no reset vector, and most often starts with code.
  const first = rom.isBlank(0) ? rom.bytes.findIndex((byte) => byte !== BLANK) : 0;
  tracer.follow([...hints.code, ...(first === 0 || prober.probe(first) ? [first] : [])]);
  settle();
  for (const place of hints.named) if (map.use[place] === USE.unknown && prober.probe(place)) tracer.follow([place]);
  for (let vector = FIRST_VECTOR; vector <= LAST_VECTOR; vector += VECTOR_STEP) {
    const probe = startsText(map, vector) ? undefined : prober.probe(vector);
    const hasRun = probe && map.opAt(vector) && !map.references.has(vector);
    if (!hasRun && !(probe && isHandler(vector, probe))) continue;
    map.vectors.add(vector);
    tracer.follow([vector]);
  }
  settle();
  if (hints.guess) followAddressTables(map, prober, tracer);
  do settle();
  while (hints.guess && guessCode(map, prober, tracer));
  findStrings(map);
  return map;
}
