/** Gives a role to each of the files that came together: a build folder's program, TTI files as one service. */
import { isTtiFile, type UserFile, type UserFolder } from "@tv/signal-files";
import { InputError, onFile } from "@tv/sim";
import { note, someOf, type Notify } from "./notices.js";
import { isOmf, type Role, type Streamed } from "./roles.js";

/** A file with its role. One of no known kind is tried as a signal, whose refusal lists the formats. */
export type Sorted = Streamed & { readonly as: Role };

type RoleOf = (file: UserFile) => Role | undefined;
type Told = Streamed & { readonly as: Role | undefined };

/**
 * A build leaves one program in several forms. The first of these that is there counts. The first is Keil's OMF-51
 * file, and the last two are its files for each bank.
 */
const IMAGE_EXTENSIONS = [
  /^$/,
  /^.ihx$/i,
  /^.hex$/i,
  /^.ihex$/i,
  /^.(omf|abs)$/i,
  /^.bin$/i,
  /^.rom$/i,
  /^.b\d\d$/i,
  /^.h\d\d$/i,
];
/** What compilers and librarians make for the linker. */
const UNLINKED = /\.(obj|lib)$/i;
/** Listings and the like, some of which look like symbols. */
const BY_PRODUCTS = /\.(adb|lst|rst|rel|sym|lk|lnk|lnp|mem)$/i;
/** What is taken from a build folder. Its other files may be anything, such as a test's recording. */
const PROGRAM_ROLES: readonly (Role | undefined)[] = ["firmware", "symbols", "source"];
const NAMES_SHOWN = 3;

const isFile = <File extends Streamed>(file: File): file is File & UserFile => "source" in file;
const stemOf = (name: string): string => name.replace(/\.[^./\\]*$/, "");
const namesOf = (files: readonly Streamed[]): string[] => files.map(({ name }) => name);

function withOneFormOfEach(files: readonly Told[]): Told[] {
  const rank = ({ name }: Told): number => IMAGE_EXTENSIONS.findIndex((it) => it.test(name.slice(stemOf(name).length)));
  const linked = files.some(({ as, name }) => as === "firmware" && !UNLINKED.test(name));
  const images = files.filter((file) => file.as === "firmware" && rank(file) >= 0);
  const isBetter = (other: Told, file: Told): boolean =>
    stemOf(other.name) === stemOf(file.name) && rank(other) < rank(file);
  return files
    .filter((file) => !BY_PRODUCTS.test(file.name))
    .filter((file) => !(linked && UNLINKED.test(file.name)))
    .filter((file) => !images.includes(file) || !images.some((other) => isBetter(other, file)));
}

/** A folder's images are the banks of one program only if their names differ in nothing but a number. */
function checkOneProgram(files: readonly Told[]): void {
  const names = namesOf(files.filter(({ as }) => as === "firmware"));
  if (names.length === 0) throw new InputError("the folder holds no firmware");
  if (new Set(names.map((name) => name.replace(/\d+(?=\D*$)/, ""))).size === 1) return;
  throw new InputError(`the folder holds several programs (${someOf(names, NAMES_SHOWN)}); give one of them`);
}

/** Files that must be with another, which reads them: `a.tbc.json` with `a.tbc`. */
function withCompanions(files: readonly Streamed[]): Streamed[] {
  const companions = files.filter(isFile).filter(({ name, as }) => !as && /\.tbc\.json$/i.test(name));
  for (const { name } of companions) {
    if (!files.some((file) => `${file.name}.json` === name))
      throw new InputError(`${name}: give it with its .tbc file`);
  }
  const beside: UserFile["beside"] = (wanted) => companions.find(({ name }) => name === wanted);
  return files.filter((file) => !companions.some((it) => it === file)).map((file) => ({ beside, ...file }));
}

class Sorter {
  readonly #roleOf: RoleOf;
  readonly #notify: Notify;

  constructor(roleOf: RoleOf, notify: Notify) {
    this.#roleOf = roleOf;
    this.#notify = notify;
  }

  /** Files that nobody has given a role. */
  loose(files: readonly UserFile[]): Told[] {
    const told = files.map((file) => this.#tell(file));
    const hasFirmware = told.some(({ as }) => as === "firmware");
    const used = hasFirmware ? withOneFormOfEach(told.filter(({ as }) => as !== undefined)) : told;
    this.#passOver(told, used);
    const pages = used.filter(isFile).filter((file) => file.as === "input" && isTtiFile(file));
    if (pages.length < 2) return used;
    const service: Told = { name: someOf(namesOf(pages), 1), files: pages, as: "input" };
    return used.flatMap((file) => (file === pages[0] ? [service] : pages.some((it) => it === file) ? [] : [file]));
  }

  /** A folder is a build of firmware if it holds any, and otherwise one signal. */
  folder(folder: UserFolder & Streamed): Told[] {
    const { as } = folder;
    if (as === "input" || as === "av") return [{ ...folder, as }];
    if (as !== undefined && as !== "firmware") throw new InputError("this is a folder, not a file");
    const told = folder.files.map((file) => this.#tell(file));
    if (!as && !told.some((file) => file.as === "firmware")) return [{ ...folder, as: "input" }];
    const used = withOneFormOfEach(told.filter((file) => PROGRAM_ROLES.includes(file.as)));
    checkOneProgram(used);
    this.#passOver(told, used);
    return used;
  }

  #tell(file: UserFile & Streamed): Told {
    return { ...file, as: file.picture ? "input" : onFile(file.name, () => this.#roleOf(file)) };
  }

  #passOver(all: readonly Told[], used: readonly Told[]): void {
    const kept = new Set(used);
    const others = namesOf(all.filter((file) => !kept.has(file)));
    if (others.length > 0) this.#notify(note(`the set has no use for ${someOf(others, NAMES_SHOWN)}`));
  }
}

/** Each file with its role, those that were given one first. Firmware in OMF-51 is there as symbols too. */
export function sortFiles(given: readonly Streamed[], roleOf: RoleOf, notify: Notify): Sorted[] {
  const sorter = new Sorter(roleOf, notify);
  const files = withCompanions(given);
  const told = files.flatMap((file): Told[] => {
    if (!isFile(file)) return onFile(file.name, () => sorter.folder(file));
    return file.as ? [{ ...file, as: file.as }] : [];
  });
  const loose = sorter.loose(files.filter(isFile).filter(({ as }) => !as));
  return [...told, ...loose].flatMap((file): Sorted[] => {
    const hasSymbols = file.as === "firmware" && isFile(file) && onFile(file.name, () => isOmf(file.source));
    return [{ ...file, as: file.as ?? "input" }, ...(hasSymbols ? [{ ...file, as: "symbols" as const }] : [])];
  });
}
