/** Finds the symbols and the sources of the firmware that a machine runs. */
import type { Machine } from "@tv/chassis";
import { Symbols } from "@tv/debugger";
import type { TelevisionSet } from "@tv/session";
import { textLines } from "@tv/sim";
import { existsSync, readdirSync, type Dirent } from "node:fs";
import { dirname, extname, join } from "node:path";
import { isInputError, onFile } from "../io/errors.js";
import { readFile } from "../io/input.js";
import { tell } from "../io/terminal.js";
import type { SetFlags } from "../set.js";

const SYMBOL_EXTENSIONS = [".cdb", ".map", ".noi"];
const MOST_MEGABYTES = 64;
const MOST_FOLDERS = 500;

type SymbolFlags = Pick<SetFlags, "firmware" | "symbols">;

export interface Program {
  readonly symbols: Symbols;
  /** The lines of a C file, if it can be found. */
  readonly source: (file: string) => string[] | undefined;
}

/** The symbol files that are named, or else those beside the firmware. */
function symbolPaths({ symbols, firmware = [] }: SymbolFlags): string[] {
  if (symbols) return symbols;
  const stems = firmware.map((path) => path.slice(0, path.length - extname(path).length));
  return stems.flatMap((stem) => SYMBOL_EXTENSIONS.map((extension) => stem + extension)).filter(existsSync);
}

/** A bad file that was only found beside the firmware, as another linker's `.map`, is reported and left out. */
export function readSymbols(flags: SymbolFlags): Symbols {
  const files = symbolPaths(flags).flatMap((path) => {
    try {
      const file = readFile(path, MOST_MEGABYTES);
      onFile(path, () => new Symbols(file));
      return [file];
    } catch (error) {
      if (flags.symbols || !isInputError(error)) throw error;
      tell(`warning: ${error.message}`);
      return [];
    }
  });
  return new Symbols(...files);
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // A folder that cannot be read has no source to give.
  }
}

/** SDCC records no folders, so this is the nearest file of the name in or below some folders. */
function findFile(name: string, roots: readonly string[]): string | undefined {
  const folders = [...roots];
  for (let index = 0; index < Math.min(folders.length, MOST_FOLDERS); index++) {
    for (const entry of entriesOf(folders[index])) {
      const path = join(folders[index], entry.name);
      if (entry.name === name && entry.isFile()) return path;
      if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) folders.push(path);
    }
  }
  return undefined;
}

async function bundledProgram({ board, roms }: Machine): Promise<Program | undefined> {
  const demo = await (await import("@tv/firmware")).demoFirmware(board.board, board.part);
  if (demo?.hex !== roms.firmware) return undefined;
  const { cdb, sources } = await demo.debugInfo();
  return {
    symbols: new Symbols(cdb),
    source: (file) => (Object.hasOwn(sources, file) ? textLines(sources[file]) : undefined),
  };
}

export async function openProgram(
  { tv: machine, contents }: TelevisionSet,
  flags: SetFlags & { sources?: string[] },
): Promise<Program> {
  const bundled = flags.symbols || flags.firmware ? undefined : await bundledProgram(machine);
  if (bundled) return bundled;
  // A build folder brings its own.
  const built = flags.symbols ? undefined : contents.symbols;
  const paths = built?.map(({ name }) => name) ?? symbolPaths(flags);
  const roots = [...(flags.sources ?? []), ...paths.map((path) => dirname(path)), "."];
  const sources = new Map<string, string[] | undefined>();
  return {
    symbols: built ? new Symbols(...built.map(({ bytes }) => bytes)) : readSymbols(flags),
    source(file) {
      const path = sources.has(file) ? undefined : findFile(file, roots);
      if (!sources.has(file)) sources.set(file, path === undefined ? path : textLines(readFile(path, MOST_MEGABYTES)));
      return sources.get(file);
    },
  };
}
