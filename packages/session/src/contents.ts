/** Reads a user's files into what a set is built from. */
import { Machine, type Board, type MachineOptions } from "@tv/chassis";
import type { SavedSet } from "@tv/chassis/snapshot-file";
import { readImage, type ImageFile } from "@tv/mcs51-core";
import type { UserFile } from "@tv/signal-files";
import { InputError, onFile } from "@tv/sim";
import { openChannel, type Channel, type ChannelOptions } from "./channels.js";
import { readChipFile, readFirmwareFile, type Loaded } from "./chip-files.js";
import { besideDescription, namedFiles, readDescription, type Description } from "./description.js";
import { warning, type Notify } from "./notices.js";
import { INTEL_HEX, roleOf, ROLES, streamed, type Role, type GivenFile } from "./roles.js";
import { sortFiles, type Sorted } from "./sorting.js";

/** A snapshot that has been read. */
export interface LoadedSnapshot {
  readonly name: string;
  readonly saved: SavedSet;
  /** A new machine that goes on from it. */
  resume(board: Board, options: MachineOptions): Machine;
}

/** What goes into a set. It is plain data, so a front end can put one drop of files over another. */
export interface Contents {
  /** What is on the chip's pins; without it, the board's default set. */
  readonly description?: Description;
  /** A file for each bank, or one for all. */
  readonly firmware?: readonly Loaded<ImageFile>[];
  readonly characterRom?: Loaded;
  /** A channel that is left out is empty. */
  readonly channels?: readonly (Channel | undefined)[];
  readonly av?: Channel;
  /** For a board that takes files in place of video. */
  readonly pages?: readonly Loaded[];
  /** A file, which is read once the memory's size is known; or what a set remembered. */
  readonly eeprom?: UserFile | Uint8Array;
  readonly snapshot?: LoadedSnapshot;
  readonly serial?: Loaded;
  /** These two are for a debugger. */
  readonly symbols?: readonly Loaded<Uint8Array | string>[];
  readonly sources?: readonly Loaded[];
}

/** How {@link readFiles} reads. */
export interface ReadOptions extends ChannelOptions {
  /** The role of each file that has no `as`, and is plainly no snapshot, symbol file or source. */
  readonly usualRole?: Role;
  /** The set file, if it was read first for its part. */
  readonly description?: Description;
}

async function readSnapshotFile(file: UserFile): Promise<LoadedSnapshot> {
  const { readSnapshot, resume } = await import("@tv/chassis/snapshot-file");
  const { name, bytes } = readChipFile(file, "snapshot");
  const saved = onFile(name, () => readSnapshot(bytes));
  return { name, saved, resume: (board, options) => resume(board, saved, options) };
}

/** Programmers do write binary dumps under such names, but so does a failed download. */
function warnOfBinaryHex({ name, bytes }: Loaded, notify: Notify): void {
  if (!INTEL_HEX.test(name) || readImage(bytes)[0]?.bytes !== bytes) return;
  notify(warning(`${name}: this is not Intel HEX, whatever its name; it is run as a binary image`));
}

/** A set with no files in it. A fault in its set file is an `InputError` with the line. */
export function checkedSet(board: Board, description?: Description, options: MachineOptions = {}): Machine {
  try {
    return new Machine(board, { set: description?.set, ...options });
  } catch (error) {
    throw description?.locate(error) ?? error;
  }
}

/** The files of one role. */
class Files {
  readonly all: readonly Sorted[];
  readonly #role: Role;

  constructor(sorted: readonly Sorted[], role: Role) {
    this.all = sorted.filter(({ as }) => as === role);
    this.#role = role;
  }

  /** Nothing if there are none. */
  each<Result>(read: (file: UserFile) => Result): Result[] | undefined {
    if (this.all.length === 0) return undefined;
    return this.all.map((file) => {
      if ("source" in file) return read(file);
      throw new InputError(`${file.name}: this is a folder, not a file`);
    });
  }

  /** For a role of which a set takes one. */
  only(): this {
    const [first, second] = this.all;
    if (second) throw new InputError(`${second.name}: ${first.name} is ${ROLES[this.#role]} too; give only one`);
    return this;
  }
}

/** Tells what each file is, and reads it. A bad one is an `InputError` that names it. */
export async function readFiles(
  board: Board,
  files: readonly GivenFile[],
  options: ReadOptions = {},
): Promise<Contents> {
  if (!(files instanceof Array)) throw new TypeError("files is an array of files");
  const { usualRole, notify = () => {} } = options;
  const description = options.description ?? (await readDescription(files, notify));
  const others = description ? besideDescription(files.map(streamed), description) : files.map(streamed);
  let probe: Machine | undefined;
  const emptySet = (): Machine => (probe ??= checkedSet(board, description));
  const sorted = sortFiles(others, (file) => roleOf(file, emptySet, usualRole), notify);
  if (description)
    sorted.push(
      ...namedFiles(
        description,
        sorted.map(({ as }) => as),
      ),
    );
  const of = (role: Role): Files => new Files(sorted, role);
  const one = <Result>(role: Role, read: (file: UserFile) => Result): Result | undefined =>
    of(role).only().each(read)?.[0];
  const tune = async ({ all }: Files): Promise<Channel[] | undefined> => {
    const channels: Channel[] = [];
    for (const file of all) channels.push(await openChannel(file, board.standard, options));
    return channels.length > 0 ? channels : undefined;
  };

  const firmware = of("firmware").each(readFirmwareFile);
  for (const file of firmware ?? []) warnOfBinaryHex(file, notify);
  const readPages = (file: UserFile): Loaded => readChipFile(file, "antiope", `pages for the ${board.part}`);
  return {
    description,
    firmware,
    characterRom: one("characterRom", (file) => readChipFile(file, "characterRom", ROLES.characterRom)),
    snapshot: await one("snapshot", readSnapshotFile),
    channels: board.takesFiles ? undefined : await tune(of("input")),
    pages: board.takesFiles ? of("input").each(readPages) : undefined,
    av: (await tune(of("av").only()))?.[0],
    eeprom: one("eeprom", (file) => file),
    serial: one("serial", (file) => readChipFile(file, "serial")),
    symbols: of("symbols").each((file) => readChipFile(file, "symbols")),
    sources: of("source").each((file) => readChipFile(file, "source")),
  };
}
