/** The lines of SDCC's .cdb, .map and .noi files. Any line that is none of these is passed over. */
import { textLines } from "@tv/sim";
import type { Structures } from "./types.js";

const LONGEST_LINE = 65_536;
const LONGEST_CHAIN = 200;

/** An `S:` record. */
export interface Declaration {
  /** Such as `Lmain.draw$row$1_0$23`: the scope, the name, the level and the block. */
  readonly key: string;
  readonly module: string;
  readonly size: number;
  readonly chain: string;
  /** SDCC's letter for the address space. */
  readonly space: string;
  readonly stackOffset: number;
  readonly registers: readonly number[];
}

/** A name of the linker's. A .noi file does not say which space it is in. */
export interface Label {
  readonly address: number;
  readonly space?: "code" | "xdata" | "direct" | "bit";
}

export interface Records {
  readonly declarations: Map<string, Declaration>;
  /** By module and tag, as `main$point`. */
  readonly structures: Map<string, ReturnType<Structures>>;
  /** The addresses of functions, their ends, variables and lines, by their keys. */
  readonly links: [key: string, address: number][];
  readonly labels: Map<string, Label>;
  /** Whether the linker wrote any of the files, as its own names show. */
  linked: boolean;
}

const DECLARATION = /^S:([^(]+)\(\{(\d{1,5})\}([^)]*)\),(\w),\d,(-?\d+)(?:,\[(.*)\])?/;
const MEMBER = /\(\{(\d{1,5})\}S:S\$(\w+)\$[\w$]*\(\{(\d{1,5})\}([^()]{1,200})\)/g;
const DEFINITION = /^\s*DEF\s+(\S+)\s+(?:0x|\$)?([\da-f]{1,8})h?\s*(?:;|$)/i;
const MAP_AREA = /^\S+ +[\dA-F]+ +[\dA-F]+ = +\d+\. bytes \((.*)\)/;
const MAP_SYMBOL = /^(?:([CD]):)? +([\dA-F]{4,8}) +([^\s=]+)/;

function readDeclaration(line: string, module: string, { declarations }: Records): void {
  const [, key, size, chain, space, stackOffset, names = ""] = DECLARATION.exec(line) ?? [];
  if (!key || chain.length > LONGEST_CHAIN) return;
  const registers = [...names.matchAll(/r([0-7])/g)].map(([, number]) => Number(number));
  const declaration = { key, module, size: Number(size), chain, space, stackOffset: Number(stackOffset), registers };
  // An `extern` array may be declared without its length.
  if (declaration.size >= (declarations.get(key)?.size ?? 0)) declarations.set(key, declaration);
}

function readStructure(line: string, { structures }: Records): void {
  const members = [...line.matchAll(MEMBER)].map(([, offset, name, size, chain]) => ({
    offset: Number(offset),
    name,
    size: Number(size),
    chain,
  }));
  structures.set(line.slice("T:F".length, line.indexOf("[")), members);
}

function readFile(file: Uint8Array | string, records: Records): void {
  let module = "";
  let inBitArea = false;
  const place = (name: string, digits: string, space?: Label["space"]): void => {
    const address = parseInt(digits, 16);
    if (name.includes("$")) records.links.push([name, address]);
    // The linker's own names give the start and the length of each area.
    else if (/^[sl]_[A-Z._]/.test(name)) records.linked = true;
    else if (!records.labels.get(name)?.space) records.labels.set(name, { address, space });
  };
  for (const line of textLines(file)) {
    if (line.length > LONGEST_LINE) continue;
    const link = /^L:([^:]+):([\da-f]{1,8})\s*$/i.exec(line) ?? DEFINITION.exec(line);
    const area = MAP_AREA.exec(line);
    const symbol = MAP_SYMBOL.exec(line);
    if (link) place(link[1], link[2]);
    else if (line.startsWith("M:")) module = line.slice(2).trim();
    else if (line.startsWith("S:")) readDeclaration(line, module, records);
    else if (line.startsWith("T:F")) readStructure(line, records);
    else if (area) inBitArea = area[1].includes("BIT");
    else if (symbol) {
      const [, prefix, digits, name] = symbol;
      place(name, digits, prefix === "C" ? "code" : prefix === "D" ? "xdata" : inBitArea ? "bit" : "direct");
    }
  }
}

export function readRecords(files: readonly (Uint8Array | string)[]): Records {
  const records: Records = {
    declarations: new Map(),
    structures: new Map(),
    links: [],
    labels: new Map(),
    linked: false,
  };
  for (const file of files) readFile(file, records);
  return records;
}
