/**
 * The symbols in a listing of BL51 or LX51. A listing names modules, not source files, and has few types or none; so
 * a file's name is its object file's, and a variable's size is the room that the linker gave it.
 */
import { arrayOf, BYTE, unsigned, type CType } from "../c-types.js";
import { noDebugInfo, storageAt, type DebugInfo, type Variable } from "../debug-info.js";
import { functionName, isInternal, isNoise } from "./conventions.js";
import { listingRows, type Row, type SymbolRow } from "./listing-rows.js";

type Segment = Row & { kind: "segment" };

/** A symbol, with the function that it is local to. */
type Owned = SymbolRow & { readonly inside?: string };

interface Module {
  readonly name: string;
  readonly symbols: Owned[];
  readonly lines: { address: number; line: number }[];
  /** The addresses of its C functions. */
  readonly functions: Set<number>;
}

/** Directly and indirectly addressed RAM are one memory. */
const memoryOf = (space: string): string => (space === "direct" ? "iram" : space);

function modulesOf(rows: readonly Row[]): Module[] {
  const modules: Module[] = [];
  let inside: string | undefined;
  for (const row of rows) {
    if (row.kind === "module") modules.push({ name: row.name, symbols: [], lines: [], functions: new Set() });
    const module = modules.at(-1);
    if (row.kind === "module" || row.kind === "function-end") inside = undefined;
    else if (row.kind === "line") module?.lines.push(row);
    else if (row.kind === "public" || row.kind === "local") {
      if (!isNoise(row.name)) module?.symbols.push({ ...row, inside });
    } else if (row.kind === "function") {
      const own = module?.symbols.find(
        (it) =>
          it.space === "code" && (it.address === row.address || it.name.toUpperCase() === row.name?.toUpperCase()),
      );
      if (own) module?.functions.add(own.address);
      inside = functionName(own?.name ?? row.name ?? "?");
    }
  }
  return modules;
}

/** The distance to the next symbol or to the segment's end. Locals share their segment, so the last has no known end. */
function roomOf(symbol: Owned, { symbols }: Module, segment: Segment | undefined): number | undefined {
  if (!segment) return undefined;
  const end = segment.address + segment.size;
  const shared = segment.name.endsWith("_GROUP_");
  const next = symbols
    .filter((it) => memoryOf(it.space) === memoryOf(symbol.space) && (!shared || it.inside === symbol.inside))
    .reduce((least, { address }) => (address > symbol.address ? Math.min(least, address) : least), end);
  return next === end && shared ? undefined : next - symbol.address;
}

function guessedType(room: number | undefined): { type: CType; note?: string } {
  if (room === undefined) return { type: BYTE, note: "the listing has no type or size for it; this is its first byte" };
  if (room === 1) return { type: BYTE };
  if (room !== 2 && room !== 4) return { type: arrayOf(BYTE, room) };
  return {
    type: unsigned(room, true),
    note: `the listing has no type for it; its ${room} bytes are taken as a number`,
  };
}

function variableOf(symbol: Owned, module: Module, segment: Segment | undefined): Variable {
  const { name, kind, space, address, inside } = symbol;
  const plain = space === "bit" || (space === "direct" && address >= 0x80);
  const { type, note } =
    symbol.type || plain ? { type: symbol.type ?? BYTE } : guessedType(roomOf(symbol, module, segment));
  const role = isInternal(name) ? "internal" : undefined;
  const owner = kind === "public" ? undefined : module.name;
  return { name, function: inside, module: owner, role, note, ...storageAt(space, address, type) };
}

export function readListing(file: Uint8Array | string, linker: "m51" | "lx51-map"): DebugInfo {
  const rows = listingRows(file, linker);
  const segments = rows.filter((row) => row.kind === "segment");
  const stems = new Map(rows.filter((row) => row.kind === "object").map(({ module, stem }) => [module, stem]));
  const segmentOf = ({ space, address }: SymbolRow): Segment | undefined =>
    segments.find(
      (it) => address >= it.address && address < it.address + it.size && memoryOf(it.space) === memoryOf(space),
    );

  const info = { ...noDebugInfo(), stackStart: segments.find(({ name }) => name === "?STACK")?.address };
  for (const module of modulesOf(rows)) {
    const file = `${stems.get(module.name) ?? module.name}.${module.functions.size > 0 ? "c" : "a51"}`;
    for (const { address, line } of module.lines) info.lines.push({ file, line, address });
    for (const symbol of module.symbols) {
      const { name, kind, space, address, inside } = symbol;
      const segment = space === "bit" ? undefined : segmentOf(symbol);
      const constant = segment?.name.startsWith("?CO?") && !isInternal(name);
      if (space !== "code" || constant) info.variables.push(variableOf(symbol, module, segment));
      else if (inside === undefined) {
        const end = segment && segment.address + segment.size - 1;
        info.routines.push({
          name: functionName(name),
          address,
          end,
          module: kind === "public" ? undefined : module.name,
        });
      }
    }
  }
  return info;
}
