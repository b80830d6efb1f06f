/** Finds the tables and strings that code reads, and the addresses of external RAM that it names. */
import { USE, type CodeMap } from "./code-map.js";
import { runPath } from "./computed-jumps.js";
import { Evaluator, type BankSelector } from "./evaluator.js";
import { bankOf, endOf, offsetOf, type Op, type Rom } from "./rom.js";

const LOOK_AROUND = 12;
const SHORTEST_STRING = 4;

export const isPrintable = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;
const isText = (byte: number): boolean => isPrintable(byte) || byte === 0x0d || byte === 0x0a;
const loadsDptr = ({ mnemonic, operands }: Op): boolean => mnemonic === "MOV" && operands[0] === "DPTR";

/** The memory in which the address of a `MOV DPTR` is next used, if the instructions after it show that. */
export function spaceOf(rom: Rom, load: Op): "code" | "xdata" | undefined {
  if (!loadsDptr(load)) return undefined;
  for (const op of rom.straightFrom(endOf(load), LOOK_AROUND)) {
    if (op.operands.includes("@DPTR")) return "xdata";
    if (op.operands.includes("@A+DPTR")) return "code";
    if (loadsDptr(op) || op.flow === "call") break;
  }
  return undefined;
}

/** Whether enough characters for a string are here, outside code. */
export function startsText(map: CodeMap, place: number): boolean {
  for (let at = place; at < place + SHORTEST_STRING; at++)
    if (map.isCode(at) || !isText(map.rom.bytes[at])) return false;
  return true;
}

const startsString = (map: CodeMap, place: number): boolean => startsText(map, place) && !startsText(map, place - 1);

/** Marks the start of each table that a MOVC reads. */
export function findTables(map: CodeMap, selector: BankSelector): void {
  for (const op of map.ops()) {
    const isNear = op.operands[1] === "@A+PC";
    if (spaceOf(map.rom, op) === "code") {
      const place = map.operands.get(op.offset) ?? map.rom.seenFrom(op, op.values[1]);
      if (place === undefined) continue;
      map.operands.set(op.offset, place);
      if (!map.isCode(place)) map.refer(place, "read", op.offset);
      map.addData(place, USE.data);
    } else if (op.mnemonic === "MOVC" && !map.steering.has(op.offset)) {
      const path = map.extendBack([op], LOOK_AROUND);
      if (!isNear && path.some(loadsDptr)) continue;
      const evaluator = new Evaluator(map.rom, selector, path[0]);
      runPath(evaluator, path);
      const place = evaluator.reads[evaluator.reads.length - 1].n;
      // Below 100H, it is the offset of a member from a pointer that comes from elsewhere.
      if ((!isNear && place <= 0xff) || map.isCode(place) || map.rom.seenFrom(op, place) === undefined) continue;
      map.refer(place, "read", op.offset);
      map.addData(place, USE.data);
    }
  }
}

/** Notes where the address of a string is loaded for a routine to use: into DPTR, or a byte at a time. */
export function findStrings(map: CodeMap): void {
  let previous: Op | undefined;
  for (const op of map.ops()) {
    if (op.mnemonic !== "MOV" || !op.operands[1].startsWith("#")) continue;
    const byte = op.values[1];
    const other = previous && op.offset - endOf(previous) <= 2 ? previous.values[1] : undefined;
    const halves = other === undefined ? [] : [(other << 8) | byte, (byte << 8) | other].filter((it) => it > 0xff);
    const addresses = loadsDptr(op) ? (spaceOf(map.rom, op) ? [] : [byte]) : halves;
    const place = addresses.map((it) => offsetOf(it, bankOf(op.offset))).find((it) => startsString(map, it));
    previous = loadsDptr(op) || place !== undefined ? undefined : op;
    if (place === undefined) continue;
    map.operands.set(op.offset, place);
    map.refer(place, "read", op.offset);
  }
}
