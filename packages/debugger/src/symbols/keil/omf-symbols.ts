/**
 * The symbols of an absolute OMF-51 file: Intel's scope and debug item records, and those that Keil adds for types,
 * source names and banks.
 */
import { omfRecords } from "@tv/mcs51-core";
import { BANK_STEP, FIRST_BANKED } from "../../banks.js";
import type { Member } from "../c-types.js";
import { noDebugInfo, storageAt, type DebugInfo, type Variable } from "../debug-info.js";
import { arrivals, functionName, isInternal, isNoise } from "./conventions.js";
import { OmfSources } from "./omf-sources.js";
import { LABEL, TypeTable, UNTYPED } from "./omf-types.js";
import { RecordReader } from "./record-reader.js";

const RECORD = { content: 0x06, scope: 0x10, items: 0x12, types: 0x20, typedItems: 0x22, source: 0x24 };
const ITEMS = { local: 0, public: 1, segment: 2, line: 3 };
/** The scopes that begin; any other number from 3 to 5 ends one. A function in bank n begins with 10H + n. */
const SCOPE = { module: 0, block: 1, function: 2 };
const FIRST_BANK = 0x10;

/** By an item's usage. 5 is a plain number, and 9 to 11 are the stacks of reentrant functions. */
const SPACES: Record<number, string | undefined> = {
  0: "code",
  1: "xdata",
  2: "direct",
  3: "iram",
  4: "bit",
  9: "unknown",
  10: "unknown",
  11: "unknown",
};
const ON_STACK = "it is on the stack of a reentrant function, which is not followed";
const NO_TYPE = "the file has no type for it; this is its first byte";

/** A symbol in program memory. */
interface CodeItem {
  readonly symbol: string;
  readonly address: number;
  readonly isPublic: boolean;
  /** Absent for an assembler's label. */
  readonly parameters?: readonly Member[];
}

/** A module, a function or a block that has begun. */
interface Scope {
  readonly kind: number;
  readonly name: string;
  readonly variables: Variable[];
  /** How many of the program's lines came before it. */
  readonly firstLine: number;
  /** The first and last address of each run of its code. */
  readonly contents: [number, number][];
}

const rangeOf = ({ contents }: Scope): [number, number] => [
  contents.reduce((least, [first]) => Math.min(least, first), Infinity),
  contents.reduce((most, [, last]) => Math.max(most, last), -1),
];

const sameFile = (a: string, b: string): boolean => a.toUpperCase() === b.toUpperCase();

class OmfSymbols {
  readonly info = noDebugInfo();
  readonly #bank: number;
  readonly #sources: OmfSources;
  readonly #scopes: Scope[] = [];
  /** The rest are of the present module. */
  #types = new TypeTable();
  #code: CodeItem[] = [];
  #ends = new Map<number, number>();
  #file = "";

  constructor(file: Uint8Array, bank: number) {
    this.#bank = bank;
    const records = omfRecords(file);
    this.#sources = new OmfSources(records);
    for (const record of records) {
      const reader = new RecordReader(record);
      if (record.type === RECORD.scope) this.#readScope(reader);
      else if (record.type === RECORD.content) this.#readContent(reader, record.body.length - 3);
      else if (record.type === RECORD.types) this.#types = new TypeTable(reader);
      else if (record.type === RECORD.source) this.#readSource(reader);
      else if (record.type === RECORD.items) this.#readItems(reader, false);
      else if (record.type === RECORD.typedItems) this.#readItems(reader, true);
    }
    while (this.#scopes.length > 0) this.#endScope();
  }

  #readSource(reader: RecordReader): void {
    reader.bytes(3);
    this.#file = this.#sources.spelling(reader.name());
  }

  #linked(segment: number, address: number): number {
    const bank = segment >= FIRST_BANK ? segment - FIRST_BANK : this.#bank;
    return address >= FIRST_BANKED ? bank * BANK_STEP + address : address;
  }

  #readContent(reader: RecordReader, length: number): void {
    const first = this.#linked(reader.byte(), reader.word());
    for (const { contents } of this.#scopes) contents.push([first, first + length - 1]);
  }

  #readScope(reader: RecordReader): void {
    const number = reader.byte();
    const kind = number >= FIRST_BANK ? SCOPE.function : number;
    if (kind > SCOPE.function) return this.#endScope();
    const name = reader.name();
    this.#scopes.push({ kind, name, variables: [], contents: [], firstLine: this.info.lines.length });
    if (kind !== SCOPE.module) return;
    // Without a source name record, as from SDCC, the module's name is all there is to go by.
    this.#file = `${name}.c`;
    this.#code = [];
    this.#ends = new Map();
  }

  #readItems(reader: RecordReader, typed: boolean): void {
    const kind = reader.byte();
    while (reader.more) {
      const segment = reader.byte();
      if (kind === ITEMS.line) {
        this.info.lines.push({ address: this.#linked(segment, reader.word()), line: reader.word(), file: this.#file });
        continue;
      }
      const usage = reader.byte() & (typed ? 0xff : 0x07);
      const address = reader.word();
      const index = typed ? reader.typeIndex() : reader.byte() & UNTYPED;
      const symbol = reader.name();
      const space = SPACES[usage >= FIRST_BANK ? 0 : usage];
      if (symbol === "?STACK") this.info.stackStart = address;
      if (kind === ITEMS.segment || !space || index === LABEL || isNoise(symbol)) continue;
      const linked = space === "code" ? this.#linked(Math.max(segment, usage), address) : address;
      this.#add(symbol, space, linked, index, kind === ITEMS.public);
    }
  }

  #add(symbol: string, space: string, address: number, index: number, isPublic: boolean): void {
    const parameters = this.#types.parametersOf(index);
    if (space === "code" && (parameters || index === UNTYPED)) {
      this.#code.push({ symbol, address, isPublic, parameters });
      return;
    }
    this.#scopes.at(-1)?.variables.push({
      name: symbol,
      module: isPublic ? undefined : this.#scopes[0].name,
      role: isInternal(symbol) ? "internal" : undefined,
      note: space === "unknown" ? ON_STACK : index === UNTYPED && space !== "bit" ? NO_TYPE : undefined,
      ...storageAt(space, address, this.#types.type(index)),
    });
  }

  #endScope(): void {
    const scope = this.#scopes.pop();
    if (scope?.kind === SCOPE.module) this.#endModule(scope);
    if (scope?.kind === SCOPE.function) this.#endFunction(scope);
    if (scope?.kind !== SCOPE.block) return;
    // A function's outermost block is in view throughout, so that its variables can be watched from the start.
    const outer = this.#scopes.at(-1);
    const range = outer?.kind === SCOPE.block && scope.contents.length > 0 ? rangeOf(scope) : undefined;
    const block = this.#scopes.length;
    outer?.variables.push(...scope.variables.map((it) => ({ block, range, ...it })));
  }

  /** A scope's name is in capitals; the function's own symbol has it as it was written. */
  #endFunction(scope: Scope): void {
    const item = this.#code.find(({ symbol }) => symbol.toUpperCase() === scope.name.toUpperCase());
    if (!item) return;
    if (scope.contents.length > 0) this.#ends.set(item.address, rangeOf(scope)[1]);
    const name = functionName(item.symbol);
    const lines = this.info.lines.splice(scope.firstLine);
    const file = this.#sources.fileOf(name, lines[0]?.line) ?? this.#file;
    for (const line of lines) this.info.lines.push({ ...line, file: sameFile(file, this.#file) ? this.#file : file });
    const inRegisters = arrivals(name === item.symbol ? [] : (item.parameters ?? []));
    for (const local of scope.variables) {
      const arrival = local.block === undefined ? inRegisters.get(local.name) : undefined;
      this.info.variables.push({ ...local, function: name, arrival });
    }
  }

  #endModule({ name: module, variables, contents }: Scope): void {
    for (const variable of variables) this.info.variables.push(variable);
    for (const { symbol, address, isPublic } of this.#code) {
      const end = this.#ends.get(address) ?? contents.find(([first, last]) => address >= first && address <= last)?.[1];
      this.info.routines.push({ name: functionName(symbol), address, end, module: isPublic ? undefined : module });
    }
  }
}

/** @param bank - For one of OC51's files, which each hold the common area and one bank, and do not say which. */
export function readOmfSymbols(file: Uint8Array, bank = 0): DebugInfo {
  return new OmfSymbols(file, bank).info;
}
