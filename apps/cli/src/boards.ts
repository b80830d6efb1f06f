/** What stands for PART on the command line. */
import type { Board } from "@tv/chassis";
import {
  boardOf,
  isBoard,
  isModulePath,
  isSetFileName,
  loadBoard as loadPart,
  noticeText,
  readDescription,
  type Description,
} from "@tv/session";
import { InputError } from "@tv/sim";
import { pathToFileURL } from "node:url";
import { namedFile, openFile } from "./io/input.js";
import { tell } from "./io/terminal.js";

const descriptions = new Map<string, Promise<Description | undefined>>();

/** The set file that stands for PART, if one does. It is read once. */
export async function descriptionOf(part: string): Promise<Description | undefined> {
  if (isSetFileName(part) && !descriptions.has(part)) {
    descriptions.set(
      part,
      readDescription([namedFile(part)], (notice) => tell(noticeText(notice))),
    );
  }
  return descriptions.get(part);
}

/** Has set files read again, as after an edit. */
export const forgetDescriptions = (): void => descriptions.clear();

async function importBoard(path: string): Promise<Board> {
  openFile(path).close();
  const module = (await import(pathToFileURL(path).href).catch((error: unknown) => {
    throw new InputError(
      `${path}: the module cannot be loaded: ${error instanceof Error ? error.message : "it threw"}`,
    );
  })) as { default?: unknown };
  if (isBoard(module.default)) return module.default;
  throw new InputError(`${path}: its default export must be a board, with a part, a standard and a wire function`);
}

/** The board for a part number or a set file, or the default export of a module. */
export async function loadBoard(part: string): Promise<Board> {
  if (/\.(hex|ihx|bin)$/i.test(part)) {
    throw new InputError(`${part}: a part number goes here, before any file; tv parts lists them`);
  }
  const description = await descriptionOf(part);
  if (description) return description.isModule ? importBoard(description.part) : boardOf(description);
  if (/\.jsonc?$/i.test(part)) throw new InputError(`${part}: the name of a set file ends in .set.json`);
  return isModulePath(part) ? importBoard(part) : loadPart(part);
}
