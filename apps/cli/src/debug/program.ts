/** Finds the symbols and the sources of the firmware that a machine runs. */
import type { Machine } from "@tv/chassis";
import { Symbols } from "@tv/debugger";
import type { TelevisionSet } from "@tv/session";
import { FILE_LIMITS, textLines } from "@tv/sim";
import { readFile } from "../io/input.js";
import type { SetFlags } from "../set.js";
import { findSource, isFile, onlyLabels, projectFolders, readSymbolFile, symbolFiles } from "./project-files.js";

export interface Program {
  readonly symbols: Symbols;
  /** The lines of a source file, if it can be found. */
  readonly source: (file: string) => string[] | undefined;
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
  return {
    symbols: new Symbols(cdb, ...labels),
    source: (file) => (Object.hasOwn(sources, file) ? textLines(sources[file]) : undefined),
  };
}

export async function openProgram(
  { tv, contents }: TelevisionSet,
  flags: SetFlags & { sources?: string[] },
): Promise<Program> {
  const named = flags.symbols?.map(readSymbolFile) ?? [];
  const files = symbolFiles(contents.firmware ?? [], named, contents.symbols);
  const bytes = files.map((file) => file.bytes);
  const bundled = !flags.firmware && onlyLabels(files) ? await bundledProgram(tv, bytes) : undefined;
  if (bundled) return bundled;
  const roots = [...(flags.sources ?? []), ...files.flatMap(({ name }) => projectFolders(name)), "."];
  const sources = new Map<string, string[] | undefined>();
  const read = (path: string | undefined): string[] | undefined =>
    path === undefined ? path : textLines(readFile(path, FILE_LIMITS.source.megabytes));
  return {
    symbols: new Symbols(...bytes),
    source(file) {
      if (!sources.has(file)) sources.set(file, read(findSource(file, roots)));
      return sources.get(file);
    },
  };
}
