/** Where each variable of a program that SDCC has linked lives, and its type. */
import { BYTE } from "../c-types.js";
import { storageAt, type Storage, type Variable } from "../debug-info.js";
import type { Declaration, Label, Records } from "./records.js";
import { typeOf } from "./types.js";

/** DPL, DPH, B and ACC, in which a function is passed its first parameter. */
const ARGUMENT_REGISTERS = [0x82, 0x83, 0xf0, 0xe0];

/** SDCC's letters. Registers of the chip (I and J) come from its tables instead. */
const SPACES: Record<string, string | undefined> = {
  C: "code",
  D: "code",
  E: "iram",
  F: "xdata",
  G: "iram",
  H: "bit",
  P: "xdata",
};

/** The parts of a key: `G$name$…` is global, `Fmodule$name$…` static and `Lmodule.function$name$…` local. */
export function partsOf(key: string): Pick<Variable, "name" | "function" | "module"> & { block: number } {
  const [scope, name = "", , block = ""] = key.split("$");
  const owner = scope.slice(1);
  const dot = owner.lastIndexOf(".");
  const names = { name, block: Number(block) || 0 };
  if (scope.startsWith("L"))
    return { ...names, function: owner.slice(dot + 1), module: owner.slice(0, Math.max(0, dot)) || undefined };
  return { ...names, module: scope.startsWith("F") ? owner : undefined };
}

function storageOf(it: Declaration, address: number | undefined, { structures }: Records): Storage | undefined {
  if (it.chain.startsWith("DF")) return undefined;
  const type = typeOf(it.chain, it.size, (tag) => structures.get(`${it.module}$${tag}`) ?? []);
  const space = SPACES[it.space];
  if (space && address !== undefined) return storageAt(space, address, type);
  if (it.space === "B") return { type, space: "stack", address: it.stackOffset };
  return it.registers.length > 0 ? { type, space: "registers", address: 0, scattered: it.registers } : undefined;
}

function arrivalOf({ type }: Storage): Storage | undefined {
  if (type.kind === "bits" || type.size > ARGUMENT_REGISTERS.length) return undefined;
  return { type, space: "sfr", address: ARGUMENT_REGISTERS[0], scattered: ARGUMENT_REGISTERS.slice(0, type.size) };
}

/** @param bodyBlock - The number of the block that is a function's body. Its parameters are in one before it. */
function declared(records: Records, bodyBlock: (local: Variable) => number): Variable[] {
  const addresses = new Map(records.links);
  const declarations = [...records.declarations.values()];
  const blockOf = ({ key }: Declaration): string => key.replace(/\$[^$]*/, "");
  const lastOfBlock = new Map(declarations.map((it) => [blockOf(it), it]));
  return declarations.flatMap((it) => {
    const storage = storageOf(it, addresses.get(it.key), records);
    if (!storage) return [];
    const variable = { ...partsOf(it.key), ...storage };
    // The first parameter is listed last.
    const first = variable.function && lastOfBlock.get(blockOf(it)) === it && variable.block < bodyBlock(variable);
    const role = /^(__|sloc\d)/.test(variable.name) ? "internal" : undefined;
    return [{ ...variable, role, arrival: first ? arrivalOf(storage) : undefined }];
  });
}

/** The declared variables, and then the linker's labels. Beside declarations, those are the tools' own, or bits. */
export function variablesOf(records: Records, bodyBlock: (local: Variable) => number): Variable[] {
  const typed = declared(records, bodyBlock);
  const labelled = ([label, { address, space }]: [string, Label]): Variable[] => {
    if (!space || space === "code") return [];
    const name = label.replace(/^_/, "");
    const own = /^_[a-z]/i.test(label) && !/_PARM_\d+$|^bp$/.test(name) && (typed.length === 0 || space === "bit");
    return [{ name, role: own ? undefined : "internal", ...storageAt(space, address, BYTE) }];
  };
  return [...typed, ...[...records.labels].flatMap(labelled)];
}
