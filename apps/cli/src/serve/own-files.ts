/** The files that the page needs for a user's set: no others are served. */
import { symbolFormatOf } from "@tv/mcs51-core";
import { isModulePath, readFiles, type Contents, type Description } from "@tv/session";
import { InputError } from "@tv/sim";
import { existsSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { descriptionOf, forgetDescriptions, loadBoard } from "../boards.js";
import { openProgram, symbolFilesOf } from "../debug/program.js";
import { isFile } from "../debug/project-files.js";
import { userFile } from "../io/input.js";
import { moduleGraph, type Module } from "./module-graph.js";

export interface OwnFlags {
  readonly firmware?: string[];
  readonly symbols?: string[];
  readonly sources?: string[];
  readonly input?: string[];
}

export interface OwnFiles {
  readonly part: string;
  readonly family: string;
  readonly hasFirmware: boolean;
  readonly files: readonly { readonly name: string; readonly path: string }[];
  readonly modules?: readonly Module[];
}

const NO_FILES = { firmware: [], symbols: [], input: [], av: [], eeprom: [], characterRom: [] };

/** The page takes files in the order of their names, so banks and channels that are in another are numbered. */
function named(paths: readonly string[]): OwnFiles["files"] {
  const names = paths.map((path) => basename(path));
  const inOrder = names.every((name, at) => at === 0 || names[at - 1].localeCompare(name, "en", { numeric: true }) < 0);
  return paths.map((path, at) => ({ path, name: inOrder ? names[at] : `${at + 1}/${names[at]}` }));
}

/** A settings memory need not be there yet. */
function othersOf(description: Description | undefined): string[] {
  if (!description) return [];
  const roles = Object.entries<readonly string[]>(description.files);
  const others = roles.filter(([role]) => !["firmware", "symbols", "input"].includes(role));
  const paths = others.flatMap(([role, list]) => list.filter((path) => role !== "eeprom" || existsSync(path)));
  return [description.name, ...description.taken, ...paths];
}

/** The page would take an OMF file beside its HEX for one more bank, so one of the two stands for both. */
function programFiles(contents: Contents, flags: OwnFlags): Record<"firmware" | "symbols", string[]> {
  const images = contents.firmware?.map(({ name }) => name) ?? [];
  const found = symbolFilesOf(contents, flags).map(({ name, bytes }) => ({ name, format: symbolFormatOf(bytes) }));
  const objects = found.filter(({ format }) => format === "omf").map(({ name }) => name);
  const needsObjects = objects.length === images.length && !found.some(({ format }) => format === "cdb");
  return {
    firmware: needsObjects ? objects : images,
    symbols: found.filter(({ format }) => format !== "omf").map(({ name }) => name),
  };
}

/** Reads the set as it stands on disk now. */
export async function ownFiles(part: string, given: OwnFlags): Promise<OwnFiles> {
  forgetDescriptions();
  const [board, description] = [await loadBoard(part), await descriptionOf(part)];
  const pathsOf = (role: "firmware" | "symbols" | "input"): string[] =>
    given[role] ?? [...(description?.files[role] ?? [])];
  const flags = { firmware: pathsOf("firmware"), symbols: pathsOf("symbols"), sources: given.sources };
  const contents = await readFiles(
    board,
    flags.firmware.map((path) => ({ ...userFile(path), as: "firmware" })),
    { description: description && { ...description, files: NO_FILES } },
  );
  const hasFirmware = flags.firmware.length > 0;
  const program = hasFirmware ? await openProgram({ contents }, flags, [dirname(part)]) : undefined;
  const { firmware, symbols } = programFiles(contents, flags);
  const rest = [
    ...othersOf(description),
    ...symbols,
    ...(program?.symbols.files.flatMap((file) => program.path(file) ?? []) ?? []),
  ];
  const files = [
    ...named(firmware),
    ...named(pathsOf("input")),
    ...[...new Set(rest)].filter((path) => !firmware.includes(path)).flatMap((path) => named([path])),
  ];
  const odd = files.find(({ path }) => !isFile(path));
  if (odd) {
    const cause = statSync(odd.path, { throwIfNoEntry: false }) ? "only a plain file can be served" : "no such file";
    throw new InputError(`${odd.path}: ${cause}`);
  }
  const module = description?.part ?? part;
  const modules = isModulePath(module) ? await moduleGraph(module) : undefined;
  return { part: board.part, family: board.board, hasFirmware, files, modules };
}
