/** Where the tools leave a program's symbol files and its sources, on disk. Letter case is ignored, as on Windows. */
import { Symbols } from "@tv/debugger";
import { readFirmware, symbolFormatOf } from "@tv/mcs51-core";
import { FILE_LIMITS, InputError } from "@tv/sim";
import { readdirSync, statSync, type Dirent } from "node:fs";
import { basename, dirname, extname, join, parse, resolve } from "node:path";
import { isInputError, onFile } from "../io/errors.js";
import { readFile } from "../io/input.js";
import { tell } from "../io/terminal.js";

/** Keil's OMF file has no extension. */
const SYMBOL_EXTENSIONS = [".cdb", ".map", ".noi", "", ".omf", ".abs", ".m51", ".labels"];
const ASSEMBLER_EXTENSIONS = [".a51", ".asm", ".src"];
/** The folders that projects are built into. */
const OUTPUT_FOLDER = /^(obj(ects)?|list(ings?)?|lst|out(put)?|build)$/i;
const MOST_FOLDERS = 500;

interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array | string;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // A folder that cannot be read has nothing to give.
  }
}

/** A pipe cannot be read a second time. */
export const isFile = (path: string): boolean =>
  path !== "-" && (statSync(path, { throwIfNoEntry: false })?.isFile() ?? false);

function fileIn(folder: string, entries: readonly Dirent[], name: string): string | undefined {
  const alike = entries.filter((it) => it.name.toLowerCase() === name.toLowerCase()).map((it) => join(folder, it.name));
  return [...alike.filter((it) => basename(it) === name), ...alike].find(isFile);
}

/** A built file's folder, and the project's own if that is only a folder for output. */
export function projectFolders(path: string): string[] {
  const folder = dirname(path);
  return OUTPUT_FOLDER.test(basename(resolve(folder))) ? [folder, join(folder, "..")] : [folder];
}

/** The files with the firmware's name that are beside it, or in another of the project's output folders. */
function companionsOf(firmware: string): string[] {
  const [folder, project] = projectFolders(firmware);
  const siblings = project ? entriesOf(project).filter(({ name }) => OUTPUT_FOLDER.test(name)) : [];
  const folders = [folder, ...siblings.map(({ name }) => join(project, name))].map(
    (it) => [it, entriesOf(it)] as const,
  );
  return SYMBOL_EXTENSIONS.flatMap(
    (extension) =>
      folders.map(([it, entries]) => fileIn(it, entries, parse(firmware).name + extension)).find(Boolean) ?? [],
  );
}

/** A file of labels may be written again, by `label save`. */
export function readSymbolFile(name: string): NamedFile {
  const rewritable = extname(name).toLowerCase() === ".labels" ? "labels" : undefined;
  return { name, bytes: readFile(name, FILE_LIMITS.symbols.megabytes, { rewritable }) };
}

const isOmf = ({ bytes }: NamedFile): boolean => symbolFormatOf(bytes) === "omf";

/** Whether the files add to a program's symbols, and do not replace them. */
export const onlyLabels = (files: readonly NamedFile[]): boolean =>
  files.every(({ bytes }) => symbolFormatOf(bytes) === "labels");

function checked(file: NamedFile): NamedFile {
  onFile(file.name, () => new Symbols(file.bytes));
  return file;
}

/** A bad file that was only found, as another linker's `.map` or the OMF file of an older build, is left out. */
function found(path: string, images: readonly NamedFile[]): NamedFile[] {
  try {
    const file = readSymbolFile(path);
    if (!isOmf(file)) return extname(path) === "" ? [] : [checked(file)];
    if (images.some(isOmf)) return [];
    const own = onFile(path, () => readFirmware(file.bytes));
    if (images.length === 1 && Buffer.compare(own, readFirmware(images[0].bytes).subarray(0, own.length)) !== 0) {
      throw new InputError(`${path}: its code is not the firmware's, so its symbols are not used`);
    }
    return [checked(file)];
  } catch (error) {
    if (!isInputError(error)) throw error;
    // LX51 leaves an OMF2 file beside its HEX and its listing, which say all that is needed.
    if (!error.message.includes("OMF2")) tell(`warning: ${error.message}`);
    return [];
  }
}

/**
 * The symbol files that are `named`; or else those that came `along` with the firmware or are found near it.
 * Firmware in OMF-51 is its own symbol file.
 */
export function symbolFiles(
  images: readonly NamedFile[],
  named: readonly NamedFile[],
  along: readonly NamedFile[] = [],
): NamedFile[] {
  if (!onlyLabels(named)) return named.map(checked);
  const given = [...images.filter(isOmf), ...along, ...named];
  const files = [...new Map(given.map((file) => [resolve(file.name), file])).values()].map(checked);
  const taken = new Set([...images, ...files].map(({ name }) => resolve(name)));
  const near = images.filter(({ name }) => isFile(name)).flatMap(({ name }) => companionsOf(name));
  return [
    ...files,
    ...[...new Set(near)].filter((path) => !taken.has(resolve(path))).flatMap((it) => found(it, images)),
  ];
}

function nearest(names: readonly string[], root: string): string | undefined {
  const folders = [root];
  for (let index = 0; index < Math.min(folders.length, MOST_FOLDERS); index++) {
    const entries = entriesOf(folders[index]);
    const path = names.map((it) => fileIn(folders[index], entries, it)).find(Boolean);
    if (path) return path;
    const inner = entries.filter((it) => it.isDirectory() && !/^(\.|node_modules$)/.test(it.name));
    folders.push(...inner.map((it) => join(folders[index], it.name)));
  }
  return undefined;
}

/** Symbols have no folders, so this is the nearest file of the name in or below the first of some folders to have one. */
export function findSource(name: string, roots: readonly string[]): string | undefined {
  // A listing does not say which extension an assembler's source has.
  const { name: stem, ext } = parse(name);
  const names = ext === ".a51" ? ASSEMBLER_EXTENSIONS.map((extension) => stem + extension) : [name];
  for (const root of new Set(roots)) {
    const path = nearest(names, root);
    if (path) return path;
  }
  return undefined;
}
