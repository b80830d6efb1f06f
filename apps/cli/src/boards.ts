/** What stands for PART on the command line. */
import type { Board } from "@tv/chassis";
import { isBoard, loadBoard as loadPart } from "@tv/session";
import { InputError } from "@tv/sim";
import { pathToFileURL } from "node:url";
import { openFile } from "./io/input.js";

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

/** The board for a part number, or the default export of a module. */
export async function loadBoard(part: string): Promise<Board> {
  if (/\.(hex|ihx|bin)$/i.test(part)) {
    throw new InputError(`${part}: a part number goes here, before any file; tv parts lists them`);
  }
  return /[\\/]|\.[cm]?[jt]s$/i.test(part) ? importBoard(part) : loadPart(part);
}
