/** Where each variable of a program lives, and its type. */
import { bitsType, BYTE, typeOf, type CType } from "./c-types.js";
import type { Declaration, Label, Records } from "./records.js";

/** A C variable, or a label of data. */
export interface Variable {
  readonly name: string;
  /** For a local, its function. */
  readonly function?: string;
  /** For a `static` outside any function, its module. */
  readonly module?: string;
  /** SDCC's number for the block that declares it. */
  readonly block: number;
  readonly type: CType;
  /** An address space; or `stack`, with an offset from the frame pointer; or `registers`. */
  readonly space: string;
  readonly address: number;
  /** Which of R0 to R7 hold it, from the lowest byte up. */
  readonly registers?: readonly number[];
  /** Whether SDCC lists it last of its block. Of a function's parameters, that is the first. */
  readonly listedLast?: boolean;
}

const FIRST_SFR = 0x80;
const FIRST_BIT_BYTE = 0x20;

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
export function partsOf(key: string): Pick<Variable, "name" | "function" | "module" | "block"> {
  const [scope, name = "", , block = ""] = key.split("$");
  const owner = scope.slice(1);
  return {
    name,
    block: Number(block) || 0,
    function: scope.startsWith("L") ? owner.slice(owner.lastIndexOf(".") + 1) : undefined,
    module: scope.startsWith("F") ? owner : undefined,
  };
}

function stored(space: string, address: number, type: CType): Pick<Variable, "space" | "address" | "type"> {
  if (space === "direct") return { space: address < FIRST_SFR ? "iram" : "sfr", address, type };
  if (space !== "bit") return { space, address, type };
  return { space: "iram", address: FIRST_BIT_BYTE + (address >> 3), type: bitsType(address & 7, 1) };
}

function declared(it: Declaration, address: number | undefined, { structures }: Records): Variable[] {
  if (it.chain.startsWith("DF")) return [];
  const type = typeOf(it.chain, it.size, (tag) => structures.get(`${it.module}$${tag}`) ?? []);
  const names = partsOf(it.key);
  const space = SPACES[it.space];
  if (space && address !== undefined) return [{ ...names, ...stored(space, address, type) }];
  if (it.space === "B") return [{ ...names, type, space: "stack", address: it.stackOffset }];
  if (it.registers.length === 0) return [];
  return [{ ...names, type, space: "registers", address: 0, registers: it.registers }];
}

function labelled([name, { address, space }]: [string, Label]): Variable[] {
  return space && space !== "code" ? [{ name: name.replace(/^_/, ""), block: 0, ...stored(space, address, BYTE) }] : [];
}

/** Those with a type come first. */
export function variablesOf(records: Records): Variable[] {
  const addresses = new Map(records.links);
  const declarations = [...records.declarations.values()];
  const blockOf = ({ key }: Declaration): string => key.replace(/\$[^$]*/, "");
  const lastOfBlock = new Map(declarations.map((it) => [blockOf(it), it]));
  return [
    ...declarations.flatMap((it) =>
      declared(it, addresses.get(it.key), records).map((variable) => ({
        ...variable,
        listedLast: lastOfBlock.get(blockOf(it)) === it,
      })),
    ),
    ...[...records.labels].flatMap(labelled).filter(({ space }) => space !== "sfr"),
  ];
}
