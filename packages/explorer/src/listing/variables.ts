/** The cross-reference of registers, bits and variables: where instructions read and write each by its address. */
import { hex } from "@tv/sim";
import type { CodeMap } from "./code-map.js";
import { spaceOf } from "./data-references.js";
import { placeText, type Names } from "./names.js";
import { endOf, type Op } from "./rom.js";

type Access = "read" | "written";

interface Variable extends Record<Access, number[]> {
  readonly space: string;
  readonly address: number;
  readonly name: string;
}

const SPACES = ["iram", "sfr", "bit", "xdata"];
/** SP, DPL, DPH, PSW, ACC and B, and their bits: nearly every routine uses them. */
const CPU_REGISTERS = [0x81, 0x82, 0x83, 0xd0, 0xe0, 0xf0];
const ONLY_READING = ["PUSH", "JB", "JNB", "CJNE"];
const PLACES_IN_LINE = 16;

const accessOf = ({ mnemonic }: Op, index: number): Access =>
  mnemonic === "XCH" || (index === 0 && !ONLY_READING.includes(mnemonic)) ? "written" : "read";

function variablesOf(map: CodeMap, names: Names): Variable[] {
  const variables = new Map<string, Variable>();
  const note = (space: string, address: number, name: string, access: Access, op: Op): void => {
    const key = `${space} ${address}`;
    const variable = variables.get(key) ?? {
      space,
      address,
      name: /^\d\w*$/.test(name) ? "" : name,
      read: [],
      written: [],
    };
    variables.set(key, variable);
    variable[access].push(op.offset);
  };
  for (const op of map.ops()) {
    op.operands.forEach((operand, index) => {
      const address = op.values[index];
      const space = operand.endsWith("bit")
        ? "bit"
        : operand !== "direct"
          ? undefined
          : address < 0x80
            ? "iram"
            : "sfr";
      if (!space || CPU_REGISTERS.includes(space === "bit" ? address & 0xf8 : address)) return;
      note(space, address, names.operands(op)[index].replace("/", ""), accessOf(op, index), op);
    });
    if (spaceOf(map.rom, op) !== "xdata") continue;
    for (const use of map.rom.straightFrom(endOf(op), PLACES_IN_LINE)) {
      if (!use.operands.includes("@DPTR")) continue;
      note(
        "xdata",
        op.values[1],
        names.external(op.values[1]) ?? "",
        accessOf(use, use.operands.indexOf("@DPTR")),
        use,
      );
      break;
    }
  }
  return [...variables.values()].sort(
    (a, b) => SPACES.indexOf(a.space) - SPACES.indexOf(b.space) || a.address - b.address,
  );
}

export function* crossReferenceOf(map: CodeMap, names: Names): Generator<string, void> {
  for (const variable of variablesOf(map, names)) {
    const { space, address, name } = variable;
    yield `${space} ${hex(address, space === "xdata" ? 4 : 2)} ${name}`.trimEnd();
    for (const access of ["written", "read"] as const) {
      for (let at = 0; at < variable[access].length; at += PLACES_IN_LINE) {
        const places = variable[access].slice(at, at + PLACES_IN_LINE).map(placeText);
        yield `  ${(at === 0 ? access : "").padEnd(8)} ${places.join(" ")}`;
      }
    }
  }
}
