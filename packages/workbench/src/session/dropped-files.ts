/** What the files that a visitor brings change in the set. `@tv/session` tells what they are, and reads them. */
import { findBoard, type Board } from "@tv/chassis";
import { symbolFormatOf } from "@tv/mcs51-core";
import { readDescription, readFiles } from "@tv/session/core";
import type { Channel, Contents, Description, LoadedSnapshot, Notify } from "@tv/session/core";
import type { SampleOptions } from "@tv/signal-files";
import { decodeText, InputError, type ByteSource } from "@tv/sim";
import type { Picture } from "@tv/video";
import type { Demo } from "../demo.js";
import { demoProgram, tunedChannel, withBoard, type Program, type Setup } from "./setup.js";

/** A file from the visitor. */
export interface DroppedFile {
  readonly name: string;
  readonly source: ByteSource;
  /** Its picture, if the host has decoded it. */
  readonly picture?: Picture;
}

/** A folder from the visitor, with the files in and below it: a build of firmware, or a service of TTI files. */
export interface DroppedFolder {
  readonly name: string;
  readonly files: readonly DroppedFile[];
}

/** What the visitor says that a file is, where its content and name do not tell. */
export interface OpenAs extends SampleOptions {
  readonly kind?: "firmware" | "eeprom" | "font";
}

/** A set as some files would have it. */
export interface Change {
  readonly setup: Setup;
  /** Whether the set plays on as it is, as when only symbols came. */
  readonly live: boolean;
  /** What was done, a sentence for each file. */
  readonly notes: readonly string[];
}

const ROLES = { firmware: "firmware", eeprom: "eeprom", font: "characterRom" } as const;

function boardFor(demo: Demo, { name, part, isModule }: Description): Board {
  const board = demo.boards.find((it) => (isModule ? demo.isModule : it.part.toLowerCase() === part.toLowerCase()));
  if (board) return board;
  const parts = demo.boards.map((it) => it.part).join(", ");
  throw new InputError(
    isModule
      ? `${name}: its part is a board module, which a page cannot load; this page has ${parts}`
      : `${name}: the set has a ${part}, and this page has only ${parts}; open it on that part's page`,
  );
}

/** In the order of their names, with `bank10` after `bank9`. A set file comes first, as it names the part. */
export async function readDropped(
  demo: Demo,
  setup: Setup,
  files: readonly (DroppedFile | DroppedFolder)[],
  { kind, ...samples }: OpenAs,
  notify: Notify,
): Promise<Contents> {
  const sorted = [...files].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const usualRole = kind ? ROLES[kind] : samples.layout && "input";
  const description = await readDescription(sorted, notify);
  const board = description ? boardFor(demo, description) : setup.board;
  return readFiles(board, sorted, { samples, usualRole, description, notify });
}

/** Another set has another EEPROM. */
async function withDescription(demo: Demo, setup: Setup, description: Description): Promise<Setup> {
  const board = boardFor(demo, description);
  const program = setup.program.name === undefined ? await demoProgram(demo, board) : setup.program;
  return { ...withBoard(demo, setup, board), program, description, made: undefined, eeprom: undefined };
}

function withProgram(present: Program, { firmware, symbols, sources = [] }: Contents): Program {
  const program: Program = firmware ? { name: firmware.at(-1)?.name, firmware, sources: {} } : present;
  // SDCC records no folders.
  const texts = sources.map(({ name, bytes }) => [name.replace(/.*\//, ""), decodeText(bytes)] as const);
  // A user's own names go with the program's symbols, and replace only their earlier ones.
  const areLabels = ({ bytes }: { bytes: Uint8Array | string }): boolean => symbolFormatOf(bytes) === "labels";
  const kept = symbols?.every(areLabels) ? (program.symbols ?? []).filter((it) => !areLabels(it)) : [];
  return {
    ...program,
    ...(symbols && { symbols: [...kept, ...symbols] }),
    sources: { ...program.sources, ...Object.fromEntries(texts) },
  };
}

/** A snapshot brings its part and its ROMs. If its firmware is one that is known, that keeps its symbols. */
async function withSnapshot(demo: Demo, setup: Setup, snapshot: LoadedSnapshot): Promise<Setup> {
  const { name, saved } = snapshot;
  if (!demo.boards.some(({ part }) => part === saved.part)) {
    throw new InputError(`${name}: the snapshot is for the ${saved.part}, which is no ${demo.title}`);
  }
  const board = findBoard(demo.boards, saved.part);
  const files = [saved.firmware].flat();
  const known = [setup.program, await demoProgram(demo, board)].find(
    ({ firmware }) => !firmware || String(firmware.map(({ bytes }) => bytes)) === String(files),
  );
  const program = known ?? { name, firmware: files.map((bytes) => ({ name, bytes })), sources: {} };
  const characterRom = saved.characterRom && { name, bytes: saved.characterRom };
  const made = { set: saved.set, crystalHz: saved.crystalHz, boardOptions: saved.boardOptions };
  const own = { program, characterRom, made, snapshot, description: undefined, eeprom: undefined };
  return { ...withBoard(demo, setup, board), ...own };
}

/** The keys that show what a signal carries: for teletext without a page 100, its first page. */
function openingFor({ service, otherPages: [page = ""] = [] }: Channel, { opening = {} }: Demo): string | undefined {
  const keys = service && opening[service];
  return keys && [keys, ...page].join(" ");
}

function notesOn(contents: Contents, firstChannel: number): string[] {
  const {
    firmware = [],
    characterRom,
    eeprom,
    channels = [],
    pages = [],
    snapshot,
    symbols = [],
    sources = [],
  } = contents;
  const said = (file: object | undefined, words: string): string[] =>
    file && "name" in file ? [`${String(file.name)} ${words}.`] : [];
  return [
    ...said(contents.description, "describes the set"),
    ...firmware.flatMap((file, bank) => said(file, bank > 0 ? `is bank ${bank}` : "is the firmware")),
    ...said(characterRom, "is the character ROM"),
    ...said(eeprom, "is in the EEPROM"),
    ...channels.flatMap((channel, at) => said(channel, `is on channel ${firstChannel + at + 1}`)),
    ...said(contents.av, "is on the AV socket"),
    ...pages.flatMap((file) => said(file, "is in page memory")),
    ...said(snapshot, "is restored"),
    ...symbols.flatMap((file) => said(file, "gives the symbols")),
    ...said(sources[0], sources.length > 1 ? `and ${sources.length - 1} more are the sources` : "is among the sources"),
  ];
}

/** Puts what some files hold into a setup. Signals take the channel that the set will show, and those after it. */
export async function change(demo: Demo, present: Setup, contents: Contents): Promise<Change> {
  const { description, snapshot, channels: added } = contents;
  // What was seen of the earlier channels has been told already.
  const channels = present.channels.map(
    (it): Channel | undefined => it && { ...it, service: undefined, otherPages: undefined },
  );
  let setup: Setup = { ...present, channels };
  if (description) setup = await withDescription(demo, setup, description);
  if (snapshot) setup = await withSnapshot(demo, setup, snapshot);
  const { characterRom = setup.characterRom, eeprom = setup.eeprom, pages = setup.pages } = contents;
  const { av = setup.av, serial = setup.serial } = contents;
  setup = { ...setup, characterRom, eeprom, pages, av, serial, program: withProgram(setup.program, contents) };

  const first = added ? tunedChannel(setup) : 0;
  if (added?.[0]) {
    const { channels: earlier } = setup;
    const length = Math.max(earlier.length, first + added.length);
    const all = Array.from({ length }, (_, at) => added[at - first] ?? earlier[at]);
    setup = { ...setup, channels: all, opening: openingFor(added[0], demo) };
  }
  const live = Object.entries(contents).every(([role, files]) => !files || role === "symbols" || role === "sources");
  return { setup, live, notes: notesOn(contents, first) };
}
