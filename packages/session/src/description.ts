/** A set file among a user's files, and the other files that it names. */
import type { SetFile } from "@tv/chassis/set-file";
import type { UserFile } from "@tv/signal-files";
import { InputError, isInputError, onFile, readWhole } from "@tv/sim";
import { warning, type Notify } from "./notices.js";
import { streamed, type GivenFile, type Role, type Streamed } from "./roles.js";

/** A set file that has been read. The paths in it count from where its own name does. */
export interface Description extends SetFile {
  readonly name: string;
  /** Whether its `part` is the path of a board module. */
  readonly isModule: boolean;
  /** The LIRC and VCD files that it took from those that came with it. */
  readonly taken: readonly string[];
  readonly beside?: UserFile["beside"];
}

/** Whether a file is a set file, by its name. */
export const isSetFileName = (name: string): boolean => /\.set\.jsonc?$/i.test(name);

/** Whether what stands for a part is the path of a board module. */
export const isModulePath = (part: string): boolean => /[\\/]|\.[cm]?[jt]s$/i.test(part);

const isSetFile = ({ name, as }: GivenFile): boolean => (as ? as === "set" : isSetFileName(name));
const baseName = (path: string): string => path.replace(/^.*[\\/]/, "").toLowerCase();
const filesIn = (files: readonly Streamed[]): (UserFile & Streamed)[] =>
  files.flatMap((file) => ("source" in file ? [file] : file.as ? [] : file.files));
const missing = (path: string, beside: UserFile["beside"]): string =>
  `${path}: ${beside ? "there is no such file" : "give it with the set file"}`;

/** A path as any system writes it, from the folder of a file. */
function resolve(from: string, path: string): string {
  const plain = path.replaceAll("\\", "/");
  return /^([a-z]:)?\//i.test(plain) ? plain : from.replace(/[^\\/]*$/, "") + plain;
}

/** Reads the set file among some files, if there is one. The LIRC and VCD files that it names are beside it, or among them. */
export async function readDescription(files: readonly GivenFile[], notify?: Notify): Promise<Description | undefined> {
  const all = filesIn(files.map(streamed));
  const [file, second] = all.filter(isSetFile);
  if (second) throw new InputError(`${second.name}: ${file.name} is a set file too; give only one`);
  if (!file) return undefined;
  const { name, beside } = file;
  const taken: string[] = [];
  const read = (path: string): Uint8Array => {
    const found = beside?.(resolve(name, path)) ?? all.find((it) => baseName(it.name) === baseName(path));
    if (!found) throw new InputError(missing(path, beside));
    taken.push(found.name);
    return onFile(found.name, () => readWhole(found.source, "attachment"));
  };
  const blame = (error: unknown): unknown =>
    isInputError(error) ? new InputError(`${name}: ${error.message}`) : error;
  const { readSetFile } = await import("@tv/chassis/set-file");
  const bytes = onFile(name, () => readWhole(file.source, "set"));
  const warn = (message: string): void => notify?.(warning(message));
  const {
    part,
    files: named,
    set,
    locate,
  } = await readSetFile(bytes, { read, warn }).catch((error: unknown) => {
    throw blame(error);
  });
  const paths = Object.entries(named).map(([role, list]) => [role, list.map((path) => resolve(name, path))]);
  return {
    name,
    part: isModulePath(part) ? resolve(name, part) : part,
    isModule: isModulePath(part),
    files: Object.fromEntries(paths) as SetFile["files"],
    set,
    locate: (error) => (locate(error) === error ? error : blame(locate(error))),
    taken,
    beside,
  };
}

/** The files without the set file and what it took. One that it names has the role that it gives it. */
export function besideDescription(files: readonly Streamed[], { name, taken, files: named }: Description): Streamed[] {
  const isLeft = (file: Streamed): boolean => file.name !== name && !taken.includes(file.name);
  const roleOf = (file: Streamed): Role | undefined =>
    Object.entries(named).find(([, paths]) =>
      paths.some((path) => baseName(path) === baseName(file.name)),
    )?.[0] as Role;
  return files
    .filter(isLeft)
    .map((file) =>
      "source" in file ? { ...file, as: file.as ?? roleOf(file) } : { ...file, files: file.files.filter(isLeft) },
    );
}

/** The files that a set file names, for the roles that nothing else was given. A settings memory need not be there yet. */
export function namedFiles({ name, files, beside }: Description, given: readonly Role[]): (UserFile & { as: Role })[] {
  return (Object.entries(files) as [Role, readonly string[]][])
    .filter(([role]) => !given.includes(role))
    .flatMap(([as, paths]) =>
      paths.flatMap((path) => {
        const file = beside?.(path);
        if (file || as === "eeprom") return file ? [{ ...file, as }] : [];
        throw new InputError(`${name}: ${as}: ${missing(path, beside)}`);
      }),
    );
}
