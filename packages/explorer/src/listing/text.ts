/** Rows as a listing to read: addresses, bytes, and Intel's notation. */
import { hex } from "@tv/sim";
import type { CodeMap } from "./code-map.js";
import { blankLine, listedLine } from "./linear.js";
import type { Names } from "./names.js";
import { addressOf, isTarget, type Op } from "./rom.js";
import { commented, type Row } from "./rows.js";

const intel = (value: number, digits = 2): string => `${hex(value, digits)}H`.replace(/^[A-F]/, "0$&");

function instructionText(map: CodeMap, names: Names, op: Op): string {
  const label = names.labels.get(map.operands.get(op.offset) ?? -1);
  const operands = names.operands(op).map((text, index) => {
    if (label && op.operands[index] === "#data16") return `#${label}`;
    return label && isTarget(op.operands[index]) ? label : text;
  });
  return `${op.mnemonic} ${operands.join(",")}`.trimEnd();
}

function rowText(map: CodeMap, names: Names, { kind, offset, bytes, op }: Row): string {
  const address = addressOf(offset);
  if (op) return listedLine(address, bytes, instructionText(map, names, op));
  if (kind === "blank" || kind === "gap") return blankLine(address, bytes.length);
  if (kind === "text") return listedLine(address, [], `DB "${String.fromCharCode(...bytes)}"`);
  if (kind === "bytes") return listedLine(address, [], `DB ${Array.from(bytes, (byte) => intel(byte)).join(",")}`);
  const label = names.labels.get(map.words.get(offset) ?? -1);
  return listedLine(address, bytes, `DW ${label ?? intel((bytes[0] << 8) | bytes[1], 4)}`);
}

export function* textOf(map: CodeMap, names: Names, rows: Iterable<Row>): Generator<string, void> {
  let isFirst = true;
  for (const row of rows) {
    if (row.opens && !isFirst) yield "";
    if (row.label) yield commented(`${row.label}:`, row.references);
    yield commented(rowText(map, names, row), row.comment);
    isFirst = false;
  }
}
