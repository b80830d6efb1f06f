/** Finds the symbols and the sources of the firmware that a machine runs. */
import type { Machine } from "@tv/chassis";
import { Symbols } from "@tv/debugger";
import type { Contents, TelevisionSet } from "@tv/session";
import { FILE_LIMITS, textLines } from "@tv/sim";
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { readFile } from "../io/input.js";
import type { SetFlags } from "../set.js";
import { findSource, isFile, onlyLabels, projectFolders, readSymbolFile, symbolFiles } from "./project-files.js";

export interface Program {
  readonly symbols: Symbols;
  /** The lines of a source file, if it can be found. */
  readonly source: (file: string) => string[] | undefined;
  /** Its absolute path. */
  readonly path: (file: string) => string | undefined;
}

export type ProgramFlags = Pick<SetFlags, "firmware" | "symbols" | "sources">;

const readSource = (path: string): string[] => textLines(readFile(path, FILE_LIMITS.source.megabytes));

function remembered<Result>(work: (file: string) => Result): (file: string) => Result {
  const results = new Map<string, Result>();
  return (file) => (results.has(file) ? results : results.set(file, work(file))).get(file) as Result;
}

/** The demos' C files. A command that is installed from git is one bundle, and has none. */
function bundledPaths(): string[] {
  try {
    const folder = join(dirname(createRequire(import.meta.url).resolve("@tv/firmware")), "../c");
    return readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** For a command that switches no set on. */
export function readSymbols({ firmware = [], symbols = [] }: Pick<SetFlags, "firmware" | "symbols">): Symbols {
  const files = symbolFiles(firmware.filter(isFile).map(readSymbolFile), symbols.map(readSymbolFile));
  return new Symbols(...files.map(({ bytes }) => bytes));
}

async function bundledProgram({ board, roms }: Machine, labels: (Uint8Array | string)[]): Promise<Program | undefined> {
  const demo = await (await import("@tv/firmware")).demoFirmware(board.board, board.part);
  if (demo?.hex !== roms.firmware) return undefined;
  const { cdb, sources } = await demo.debugInfo();
  const source: Program["source"] = (file) => (Object.hasOwn(sources, file) ? textLines(sources[file]) : undefined);
  return {
    symbols: new Symbols(cdb, ...labels),
    source,
    // Several demos have a file of one name.
    path: remembered((file) =>
      bundledPaths().find((it) => basename(it) === file && String(readSource(it)) === String(source(file))),
    ),
  };
}

export function symbolFilesOf(contents: Contents, flags: ProgramFlags): ReturnType<typeof symbolFiles> {
  return symbolFiles(contents.firmware ?? [], flags.symbols?.map(readSymbolFile) ?? [], contents.symbols);
}

export async function openProgram(
  { tv, contents }: Pick<TelevisionSet, "contents"> & Partial<TelevisionSet>,
  flags: ProgramFlags,
  otherFolders: readonly string[] = [],
): Promise<Program> {
  const files = symbolFilesOf(contents, flags);
  const bytes = files.map((file) => file.bytes);
  const bundled = tv && !flags.firmware && onlyLabels(files) ? await bundledProgram(tv, bytes) : undefined;
  if (bundled) return bundled;
  const roots = [...(flags.sources ?? []), ...files.flatMap(({ name }) => projectFolders(name)), ...otherFolders, "."];
  const path = remembered((file) => {
    const found = findSource(file, roots);
    return found && resolve(found);
  });
  const source = remembered((file) => {
    const found = path(file);
    return found === undefined ? found : readSource(found);
  });
  return { symbols: new Symbols(...bytes), source, path };
}
